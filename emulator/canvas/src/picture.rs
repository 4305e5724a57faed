//! A picture, enlarged or shrunk. Its pixels stay sharp, and are blended only where the edge between
//! two of them falls inside one of the canvas's.

use crate::surface::{Rect, Surface, WHOLE, mix};

/// The part of each row that a scan line darkens, and by how much.
const GAP: f32 = 0.36;
const GAP_DARKNESS: f32 = 0.55;

/// A picture, and where it goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// What it is stretched over.
    pub rect: Rect,
    /// The pixels in one of its rows.
    pub width: usize,
    /// Indexes into the palette, row by row from the top.
    pub pixels: Vec<u8>,
    /// Colours as `0xRRGGBB`.
    pub palette: Vec<u32>,
    /// Whether a dark gap shows between the rows.
    pub scan_lines: bool,
}

/// The picture's pixels that a pixel of the canvas shows: the first, and the weights with which the
/// next two are mixed in, one after the other. A picture that is enlarged needs only one of those.
#[derive(Clone, Copy)]
struct Sample {
    first: usize,
    weights: [u32; 2],
}

impl Sample {
    fn at(place: i32, shown: i32, own: usize) -> Self {
        let (start, shown) = (place as usize * own, shown as usize);
        let first = start / shown;
        let beyond = |pixels: usize| (start + own).saturating_sub((first + pixels) * shown);
        let share = |part: usize, whole: usize| part as u32 * WHOLE / whole as u32;
        let (second, third) = (beyond(1) - beyond(2), beyond(2));
        Self { first, weights: [share(second, own - third), share(third, own)] }
    }

    /// The later pixels that count, with their weights.
    fn others(self) -> impl Iterator<Item = (usize, u32)> {
        (self.first + 1..).zip(self.weights).filter(|&(_, weight)| weight > 0)
    }
}

impl Picture {
    fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    pub(crate) fn is_laid_out_like(&self, other: &Self) -> bool {
        let layout = |it: &Self| (it.rect, it.width, it.pixels.len(), it.scan_lines);
        layout(self) == layout(other) && self.palette == other.palette
    }

    /// The areas of the canvas that differ from those of a picture laid out alike.
    pub(crate) fn changes_since(&self, before: &Self) -> Vec<Rect> {
        const BAND_ROWS: usize = 32;
        let size = BAND_ROWS * self.width;
        let bands = self.pixels.chunks(size).zip(before.pixels.chunks(size)).enumerate();
        let changed = bands.filter(|(_, (now, then))| now != then).map(|(band, (now, then))| {
            let differing =
                (0..now.len()).filter(|&at| now[at] != then[at]).map(|at| at % self.width);
            let (left, right) =
                differing.fold((self.width, 0), |(low, high), x| (low.min(x), high.max(x)));
            let across = |x: usize| (x * self.rect.width as usize / self.width) as i32;
            let down = |y: usize| (y * self.rect.height as usize / self.height()) as i32;
            let (x, y) = (across(left), down(band * BAND_ROWS));
            let (width, height) = (across(right + 1) + 1 - x, down((band + 1) * BAND_ROWS) + 1 - y);
            Rect { x: self.rect.x + x, y: self.rect.y + y, width, height }.intersection(self.rect)
        });
        changed.collect()
    }

    pub(crate) fn paint(&self, surface: &mut Surface) {
        let (area, rect) = (surface.clip, self.rect);
        let sample = |x| Sample::at(x - rect.x, rect.width, self.width);
        let columns: Vec<Sample> = (area.x..area.right()).map(sample).collect();
        let widened = |row: usize| -> Vec<u32> {
            let colour = |x: usize| self.palette[usize::from(self.pixels[row * self.width + x])];
            let mix_in = |sum, (x, weight)| mix(sum, colour(x), weight);
            columns.iter().map(|it| it.others().fold(colour(it.first), mix_in)).collect()
        };
        let mut last = (usize::MAX, Vec::new());
        for y in area.y..area.bottom() {
            let sample = Sample::at(y - rect.y, rect.height, self.height());
            if last.0 != sample.first {
                last = (sample.first, widened(sample.first));
            }
            let row = surface.row(area, y);
            row.copy_from_slice(&last.1);
            for (later, weight) in sample.others() {
                last = (later, widened(later));
                row.iter_mut().zip(&last.1).for_each(|(it, &below)| *it = mix(*it, below, weight));
            }
            if let darkness @ 1.. = self.darkness(y - rect.y) {
                row.iter_mut().for_each(|it| *it = mix(*it, 0, darkness));
            }
        }
    }

    /// How much of a row of the canvas lies in the gaps between scan lines, as a weight.
    fn darkness(&self, y: i32) -> u32 {
        let step = self.height() as f32 / self.rect.height as f32;
        if !self.scan_lines || step > 0.5 {
            return 0;
        }
        let gaps_above = |rows: f32| rows.floor() * GAP + (rows.fract() - (1.0 - GAP)).max(0.0);
        let part = (gaps_above((y + 1) as f32 * step) - gaps_above(y as f32 * step)) / step;
        (part * GAP_DARKNESS * WHOLE as f32) as u32
    }
}

#[test]
fn each_pixel_of_a_shrunken_picture_counts_the_same() {
    let mut shares = [0.0; 10];
    for sample in (0..7).map(|place| Sample::at(place, 7, 10)) {
        let [second, third] = sample.weights.map(|weight| weight as f32 / WHOLE as f32);
        let parts = [(1.0 - second) * (1.0 - third), second * (1.0 - third), third];
        shares[sample.first..].iter_mut().zip(parts).for_each(|(share, part)| *share += part);
    }
    assert!(shares.iter().all(|share| (share - 0.7f32).abs() < 0.02), "{shares:?}");
}
