//! PAINT, which spreads as far as dots of the border's colour or of its own.

use zelva_prelude::{Global, native};

use super::graphics::{self, colour_of};
use super::picture::{self, Colour};
use crate::libraries::drawing::fill;
use crate::system::surface::{Extent, Pixel, Rows, Run, Runs};

const OPEN: u8 = 0;
const CLOSED: u8 = 1;

static COLOUR: Global<Colour> = Global::new(Colour::BLACK);
static BORDER: Global<Colour> = Global::new(Colour::BLACK);

/// Paints the region around a dot. STOP ends it early.
pub fn paint(seed: Pixel, colour: u8, border: u8) {
    graphics::move_to(seed);
    COLOUR.set(colour_of(colour));
    BORDER.set(colour_of(border));
    if picture::contains(seed) {
        fill::solid(Region, seed, Rows { first: 0, end: Region::HEIGHT }, |_| CLOSED);
    }
}

/// The screen as the flood sees it, with two inks: open to the paint, and closed.
#[derive(Clone, Copy)]
struct Region;

impl Extent for Region {
    const WIDTH: i16 = 512;
    const HEIGHT: i16 = 240;
}

impl Region {
    /// The first column, going by `step`, whose ink is not that of `dot`. It may be outside.
    #[native]
    fn scan(self, mut dot: Pixel, step: i16) -> i16 {
        let ink = self.ink_at(dot);
        loop {
            dot.x += step;
            if !picture::contains(dot) || self.ink_at(dot) != ink {
                return dot.x;
            }
        }
    }
}

impl Runs for Region {
    #[native]
    fn ink_at(self, dot: Pixel) -> u8 {
        let (place, bits) = picture::locate(dot, picture::is_narrow());
        let byte = place.peek();
        let is_open = (byte ^ COLOUR.get().0) & bits != 0 && (byte ^ BORDER.get().0) & bits != 0;
        if is_open && picture::contains(dot) { OPEN } else { CLOSED }
    }

    fn run_start(self, dot: Pixel) -> i16 {
        self.scan(dot, -1) + 1
    }

    fn run_ahead(self, dot: Pixel) -> (u8, i16) {
        (self.ink_at(dot), self.scan(dot, 1))
    }

    fn set_run(self, Run { left, right, y }: Run, _: u8) {
        graphics::trace(Pixel { x: left, y }, Pixel { x: right - 1, y }, COLOUR.get());
    }
}
