//! Stretching and turning. Each new pixel is the old one that lies under its middle, so no colour is new.

use zelva_prelude::native;

use super::mixing::copy_row;
use crate::berkeley::Number;
use crate::berkeley::control::events::obey_stop;
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::blitter::{Raster, Size};
use crate::system::colour2::palette;
use crate::system::colour2::registers::Page;
use crate::system::surface::Pixel;

const ROW: Far = Bank::SCRATCH.at(0);
/// For each row of the source, its page and how far into that it starts.
const ROW_STARTS: Far = Bank::SCRATCH.at(0x400);

/// A place or a step in the source, in 65,536ths of a pixel.
#[derive(Clone, Copy)]
struct Vector {
    x: i32,
    y: i32,
}

/// Fills a bitmap with another of any size. STOP may end it.
pub fn stretch(source: Raster, target: Raster) {
    let ratio = |old: i16, new: i16| (i32::from(old) << 16) / i32::from(new);
    let (x, y) = (
        ratio(source.size.width, target.size.width),
        ratio(source.size.height, target.size.height),
    );
    sample(source, target, Vector { x, y: 0 }, Vector { x: 0, y }, obey_stop);
}

/// Fills a bitmap with another, turned clockwise about its middle, on white.
pub fn turn(source: Raster, target: Raster, degrees: i16) {
    let part = |ratio: Number| i32::from((ratio * Number::from(0x4000)).nearest()) << 2;
    let (sine, cosine) = (part(Number::from(degrees).sin()), part(Number::from(degrees).cos()));
    sample(source, target, Vector { x: cosine, y: -sine }, Vector { x: sine, y: cosine }, || {});
}

/// The middles of the two coincide. `across` and `down` are the target's pixels, as steps in the source.
fn sample(source: Raster, target: Raster, across: Vector, down: Vector, between_rows: fn()) {
    note_rows(source);
    let Size { width, height } = target.size;
    let first = |side: i16, across: i32, down: i32| {
        (i32::from(side) << 15)
            - ((across * i32::from(width - 1) + down * i32::from(height - 1)) >> 1)
    };
    let mut start = Vector {
        x: first(source.size.width, across.x, down.x),
        y: first(source.size.height, across.y, down.y),
    };
    for y in 0..height {
        between_rows();
        sample_row(start, across, width as u16, source.size);
        copy_row(ROW, target.place(Pixel { x: 0, y }), width as u16);
        start = Vector { x: start.x + down.x, y: start.y + down.y };
    }
}

#[native]
fn note_rows(source: Raster) {
    let (mut page, mut offset) = (source.page, 0);
    let shown = Bank::SCRATCH.show();
    for y in 0..source.size.height as u16 {
        ROW_STARTS.address().plus(4 * y).poke_word(page.0);
        ROW_STARTS.address().plus(4 * y + 2).poke(offset as u8);
        offset += source.pitch;
        (page, offset) = (page.plus(offset >> 8), offset & 0xFF);
    }
    shown.show();
}

#[native]
fn sample_row(start: Vector, step: Vector, count: u16, size: Size) {
    let shown = Bank::SCRATCH.show();
    let (mut x, mut y) = (Halves::of(start.x), Halves::of(start.y));
    let (across, down) = (Halves::of(step.x), Halves::of(step.y));
    for index in 0..count {
        let is_inside = x.whole < size.width as u16 && y.whole < size.height as u16;
        let ink = if is_inside { source_ink(x.whole, y.whole) } else { palette::WHITE };
        ROW.address().plus(index).poke(ink);
        (x, y) = (x.plus(across), y.plus(down));
    }
    shown.show();
}

/// One part of a [`Vector`], in a form that the 8080 adds without a call.
#[derive(Clone, Copy)]
struct Halves {
    whole: u16,
    fraction: u16,
}

impl Halves {
    #[inline]
    fn of(part: i32) -> Self {
        Self { whole: (part >> 16) as u16, fraction: part as u16 }
    }

    #[inline]
    fn plus(self, step: Self) -> Self {
        let (fraction, carry) = self.fraction.overflowing_add(step.fraction);
        Self { whole: self.whole.wrapping_add(step.whole).wrapping_add(carry.into()), fraction }
    }
}

/// The scratch bank must be showing.
#[inline]
fn source_ink(x: u16, y: u16) -> u8 {
    let row = ROW_STARTS.address().plus(4 * y);
    let offset = x + u16::from(row.plus(2).peek());
    Page(row.peek_word()).plus(offset >> 8).start().plus(offset & 0xFF).peek()
}
