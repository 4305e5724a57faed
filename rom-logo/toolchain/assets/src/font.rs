//! Our two fonts, read from their drawings in `fonts/`.
//!
//! A drawing is a series of strips: a line that starts with `>` and names characters (as themselves
//! or as `U+0020`), then eight rows with those characters' glyphs side by side.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::picture::{Packing, drawn_lines};

/// The rows of a character, the top one first.
pub type Glyph = [u8; 8];

/// One of our fonts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// `6x8`, for the PMD 85's screen: ASCII, Czech and Slovak. Bit 0 is the leftmost pixel.
    Pmd,
    /// `8x8`, for the colour board: every character of every [`crate::CharacterSet`]. Bit 7 is the
    /// leftmost pixel.
    Board,
}

impl Font {
    /// The glyph of `character`, if the font has one.
    pub fn glyph(self, character: char) -> Option<Glyph> {
        static PMD: LazyLock<HashMap<char, Glyph>> =
            LazyLock::new(|| read_strips(include_str!("../fonts/6x8.txt"), Packing::Pmd, 6));
        static BOARD: LazyLock<HashMap<char, Glyph>> =
            LazyLock::new(|| read_strips(include_str!("../fonts/8x8.txt"), Packing::Mono, 8));
        match self {
            Self::Pmd => PMD.get(&character).copied(),
            Self::Board => BOARD.get(&character).copied(),
        }
    }
}

/// The drawings are part of this crate, so a fault in one is a panic that the tests meet.
fn read_strips(drawing: &str, packing: Packing, width: usize) -> HashMap<char, Glyph> {
    let mut glyphs = HashMap::new();
    let lines: Vec<_> = drawn_lines(drawing).collect();
    for strip in lines.chunks(1 + size_of::<Glyph>()) {
        let (line, heading) = strip[0];
        let names =
            heading.strip_prefix('>').unwrap_or_else(|| panic!("font line {line}: no heading"));
        for (column, name) in names.split_whitespace().enumerate() {
            let glyph = std::array::from_fn(|row| {
                let (line, cells) = strip[1 + row];
                let cell = cells.split_whitespace().nth(column).filter(|cell| cell.len() == width);
                let bytes = cell.and_then(|cell| packing.pack(cell).ok());
                bytes.unwrap_or_else(|| panic!("font line {line}: {name} needs {width} pixels"))[0]
            });
            let character =
                named(name).unwrap_or_else(|| panic!("font line {line}: what is {name}?"));
            assert!(glyphs.insert(character, glyph).is_none(), "font line {line}: {name} again");
        }
    }
    glyphs
}

fn named(name: &str) -> Option<char> {
    match name.strip_prefix("U+") {
        Some(digits) => char::from_u32(u32::from_str_radix(digits, 16).ok()?),
        None => name.parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::CharacterSet;

    fn shown(charset: CharacterSet) -> impl Iterator<Item = char> {
        (0..=255)
            .filter_map(move |code| charset.decode(code))
            .filter(|character| !character.is_control())
    }

    #[test]
    fn the_board_font_has_every_character_of_every_set() {
        for character in CharacterSet::ALL.iter().copied().flat_map(shown) {
            let glyph = Font::Board.glyph(character).unwrap_or_else(|| panic!("no {character}"));
            assert_eq!(glyph == [0; 8], character.is_whitespace(), "{character}");
        }
    }

    #[test]
    fn no_two_characters_of_koi8cs_look_alike() {
        for font in [Font::Pmd, Font::Board] {
            let mut seen = HashMap::new();
            for character in shown(CharacterSet::Koi8Cs) {
                assert_eq!(
                    seen.insert(font.glyph(character).unwrap(), character),
                    None,
                    "{character}"
                );
            }
        }
    }

    #[test]
    fn each_font_has_its_screens_order_of_bits() {
        assert_eq!(Font::Pmd.glyph('L'), Some([2, 2, 2, 2, 2, 2, 0x3E, 0]));
        assert_eq!(Font::Board.glyph('L'), Some([0xC0, 0xC0, 0xC0, 0xC0, 0xC0, 0xC0, 0xFE, 0]));
    }
}
