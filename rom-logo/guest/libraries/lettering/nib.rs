//! An oval nib. Its prints overlap, so they are gathered into one run for each row before the blitter
//! draws them.

use zelva_prelude::{Address, native};

use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::blitter::{self, Size};
use crate::system::surface::Pixel;

/// The rows and columns that the blitter reaches.
pub const REACH: i16 = 1024;
/// For each row of the target, the first column of its waiting run and the one after its last.
const RUNS: Far = Bank::SCRATCH.at(0);
/// For each row of the nib, how many pixels it lacks at either end.
const INSETS: Far = RUNS.plus(4 * REACH as u16);

/// A nib, and the prints of it that wait to be drawn. They are kept in the scratch bank.
pub struct Nib {
    size: Size,
    /// The first row that has a run, and the one after the last.
    top: i16,
    bottom: i16,
}

impl Nib {
    /// One of up to 255 pixels each way.
    pub fn new(size: Size) -> Self {
        let (width, height) = (size.width as u32, size.height as u32);
        for row in 0..size.height {
            let twice_from_middle = (2 * row + 1 - size.height).unsigned_abs();
            let chord =
                (16 * (height * height - u32::from(twice_from_middle * twice_from_middle))).isqrt();
            let inset = (width * (4 * height - chord) + 4 * height) / (8 * height);
            INSETS.plus(row as u16).poke(inset.min((width - 1) / 2) as u8);
        }
        Self { size, top: 0, bottom: 0 }
    }

    /// Makes a print with this top left corner. Until [`Self::lift`], each must touch the one before.
    #[native]
    pub fn press(&mut self, corner: Pixel) {
        let (top, bottom) = (corner.y.max(0), (corner.y + self.size.height).min(REACH));
        if top >= bottom {
            return;
        }
        let shown = Bank::SCRATCH.show();
        self.cover(top, bottom);
        let mut inset = INSETS.address().plus((top - corner.y) as u16);
        let end = corner.x + self.size.width;
        for y in top..bottom {
            let margin = i16::from(inset.peek());
            add(y, corner.x + margin, end - margin);
            inset = inset.plus(1);
        }
        shown.show();
    }

    /// Draws all that waits.
    #[native]
    pub fn lift(&mut self) {
        let shown = Bank::SCRATCH.show();
        (self.top..self.bottom).for_each(draw);
        shown.show();
        self.bottom = self.top;
    }

    /// Gives an empty run to each of these rows that has none.
    #[native]
    fn cover(&mut self, top: i16, bottom: i16) {
        if self.top == self.bottom {
            (self.top, self.bottom) = (top, top);
        }
        while top < self.top {
            self.top -= 1;
            set(self.top, 0, 0);
        }
        while self.bottom < bottom {
            set(self.bottom, 0, 0);
            self.bottom += 1;
        }
    }
}

#[inline]
fn run_at(y: i16) -> Address {
    RUNS.address().plus(4 * y as u16)
}

#[inline]
fn get(y: i16) -> (i16, i16) {
    (run_at(y).peek_word() as i16, run_at(y).plus(2).peek_word() as i16)
}

#[inline]
fn set(y: i16, left: i16, right: i16) {
    run_at(y).poke_word(left as u16);
    run_at(y).plus(2).poke_word(right as u16);
}

#[native]
fn add(y: i16, left: i16, right: i16) {
    let (old_left, old_right) = get(y);
    if left <= old_right && old_left <= right {
        set(y, left.min(old_left), right.max(old_right));
    } else {
        draw(y);
        set(y, left, right);
    }
}

#[native]
fn draw(y: i16) {
    let (left, right) = get(y);
    if left != right {
        blitter::fill(Pixel { x: left, y }, Size { width: right - left, height: 1 });
    }
}
