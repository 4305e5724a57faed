//! Pictures drawn as text, and the three ways that the machines pack pixels into bytes.

/// How a row of pixels lies in memory.
#[derive(Clone, Copy, Debug)]
pub enum Packing {
    /// Six pixels a byte, the leftmost in bit 0: the PMD 85's screen.
    Pmd,
    /// Eight pixels a byte, the leftmost in bit 7: the colour board's glyphs and sprites.
    Mono,
    /// Four pixels a byte, the leftmost in bits 7 and 6: the colour board's bitmap.
    Colour,
}

impl Packing {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "pmd" => Some(Self::Pmd),
            "mono" => Some(Self::Mono),
            "colour" => Some(Self::Colour),
            _ => None,
        }
    }

    /// The bytes of one row, filled up with dark pixels. The error is a mark that is no pixel.
    pub fn pack(self, row: &str) -> Result<Vec<u8>, char> {
        let pixels: Vec<u8> = row.chars().map(|mark| self.pixel(mark)).collect::<Result<_, _>>()?;
        let shifts: &[u8] = match self {
            Self::Pmd => &[0, 1, 2, 3, 4, 5],
            Self::Mono => &[7, 6, 5, 4, 3, 2, 1, 0],
            Self::Colour => &[6, 4, 2, 0],
        };
        let byte =
            |pixels: &[u8]| pixels.iter().zip(shifts).map(|(pixel, shift)| pixel << shift).sum();
        Ok(pixels.chunks(shifts.len()).map(byte).collect())
    }

    fn pixel(self, mark: char) -> Result<u8, char> {
        match (mark, self) {
            ('.', _) => Ok(0),
            ('#', Self::Colour) => Ok(3),
            ('#', _) => Ok(1),
            ('0'..='3', Self::Colour) => Ok(mark as u8 - b'0'),
            _ => Err(mark),
        }
    }
}

/// The lines of a drawing with their numbers, less blank lines and `//` comments.
pub fn drawn_lines(drawing: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(drawing.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with("//"))
}

/// The bytes of a drawing, top row first. The error is a line's number and what is wrong with it.
pub fn pack_picture(drawing: &str, packing: Packing) -> Result<Vec<u8>, (usize, String)> {
    let mut bytes = Vec::new();
    let mut first_width = None;
    for (line, row) in drawn_lines(drawing) {
        bytes.extend(packing.pack(row).map_err(|mark| (line, format!("{mark:?} is not a pixel")))?);
        let width = *first_width.get_or_insert(row.len());
        if row.len() != width {
            return Err((
                line,
                format!("this row has {} pixels, and the first has {width}", row.len()),
            ));
        }
    }
    Ok(bytes)
}
