//! Coarse figures of a picture, by which ours is compared with MSWLogo's.

use image::RgbImage;
use std::collections::HashMap;
use std::fmt::{self, Display};

/// In what a picture may differ from MSWLogo's.
#[derive(Clone, Copy)]
pub enum Difference {
    Rounding,
    Lettering,
    Chance,
    /// Chance also decides how far the drawing reaches.
    Extent,
}

/// *Ink* is every pixel that does not have the commonest colour.
pub struct Figures {
    /// That colour.
    paper: Vec<u32>,
    /// The ink's first column and row, and those after its last.
    extent: Vec<u32>,
    /// The ink's mean red, green and blue.
    colour: Vec<u32>,
    /// The pixels of ink in each ninth of the extent, row by row.
    ninths: Vec<u32>,
}

impl Figures {
    /// Reads them as they are displayed.
    pub fn parse(text: &str) -> Self {
        let numbers = |group: &str| group.split_whitespace().map(|n| n.parse().unwrap()).collect();
        let groups: Vec<Vec<u32>> = text.split('/').map(numbers).collect();
        let [paper, extent, colour, ninths] = groups.try_into().expect(text);
        Self { paper, extent, colour, ninths }
    }

    pub fn of(picture: &RgbImage) -> Self {
        let mut counts = HashMap::new();
        for run in picture.as_raw().as_chunks::<3>().0.chunk_by(|one, next| one == next) {
            *counts.entry(run[0]).or_insert(0) += run.len();
        }
        let paper = counts.into_iter().max_by_key(|&(colour, count)| (count, colour)).unwrap().0;
        let ink: Vec<_> = picture.enumerate_pixels().filter(|pixel| pixel.2.0 != paper).collect();
        let span = |places: Vec<u32>| {
            (places.iter().min().map_or(0, |&at| at), places.iter().max().map_or(0, |at| at + 1))
        };
        let (left, right) = span(ink.iter().map(|pixel| pixel.0).collect());
        let (top, bottom) = span(ink.iter().map(|pixel| pixel.1).collect());
        let mut ninths = vec![0; 9];
        for (x, y, _) in &ink {
            let (column, row) = ((x - left) * 3 / (right - left), (y - top) * 3 / (bottom - top));
            ninths[(row * 3 + column) as usize] += 1;
        }
        let mean = |part: usize| {
            ink.iter().map(|pixel| u32::from(pixel.2[part])).sum::<u32>() / ink.len().max(1) as u32
        };
        Self {
            paper: paper.map(u32::from).into(),
            extent: vec![left, top, right, bottom],
            colour: (0..3).map(mean).collect(),
            ninths,
        }
    }

    pub fn are_like(&self, real: &Self, difference: Difference) -> bool {
        let near = |ours: &[u32], real: &[u32], slack: u32, percent: u32| {
            let limit = |real: u32| slack + real * percent / 100;
            ours.iter().zip(real).all(|(&ours, &real)| ours.abs_diff(real) <= limit(real))
        };
        let within = |pixels, levels, ink, percent| {
            near(&self.extent, &real.extent, pixels, 0)
                && near(&self.colour, &real.colour, levels, 0)
                && near(&self.ninths, &real.ninths, ink, percent)
        };
        let total = |figures: &Self| [figures.ninths.iter().sum()];
        self.paper == real.paper
            && match difference {
                Difference::Rounding => within(3, 3, 20, 4),
                // Windows smooths its letters with greys, which lighten the mean.
                Difference::Lettering => within(12, 100, 300, 20),
                Difference::Extent => near(&total(self), &total(real), 0, 50),
                Difference::Chance => {
                    near(&self.extent, &real.extent, 100, 0)
                        && near(&total(self), &total(real), 0, 50)
                }
            }
    }
}

impl Display for Figures {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let group =
            |numbers: &Vec<u32>| numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
        let groups = [&self.paper, &self.extent, &self.colour, &self.ninths].map(group);
        out.write_str(&groups.join(" / "))
    }
}
