//! Filling a polygon by the even-odd rule.
//!
//! Each edge flips one bit of the scratch bank in each row that it crosses; a row is then filled
//! from bit to bit. A surface with more pixels than the bank has bits is done in bands of rows.

use zelva_prelude::{Global, native};

use crate::system::colour::banks::{Bank, Far};
use crate::system::surface::{Pixel, Rows, Surface};

/// The rows whose crossings are in the scratch bank.
static BAND: Global<Rows> = Global::new(Rows { first: 0, end: 0 });

/// Fills what shows of a polygon. `for_each_edge` calls its input with the two ends of every edge,
/// and may be called several times.
pub fn fill<S: Surface>(surface: S, brush: S::Brush, for_each_edge: fn(fn(Pixel, Pixel))) {
    fill_rows(surface, Rows { first: 0, end: S::HEIGHT }, brush, for_each_edge);
}

/// The same, but it first finds the rows that the polygon has, which pays on a large surface.
pub fn fill_own_rows<S: Surface>(surface: S, brush: S::Brush, for_each_edge: fn(fn(Pixel, Pixel))) {
    BAND.set(Rows { first: S::HEIGHT, end: 0 });
    for_each_edge(|corner, _| {
        BAND.set(Rows { first: BAND.get().first.min(corner.y), end: BAND.get().end.max(corner.y) });
    });
    let rows = Rows { first: BAND.get().first.max(0), end: BAND.get().end.min(S::HEIGHT) };
    fill_rows(surface, rows, brush, for_each_edge);
}

#[inline(always)]
fn fill_rows<S: Surface>(
    surface: S,
    rows: Rows,
    brush: S::Brush,
    for_each_edge: fn(fn(Pixel, Pixel)),
) {
    let mut y = rows.first;
    while y < rows.end {
        let end = rows.end.min(y + (Bank::SIZE / row_bytes::<S>()) as i16);
        BAND.set(Rows { first: y, end });
        let mut crossings = Bank::SCRATCH.at(0);
        crossings.fill((end - y) as u16 * row_bytes::<S>(), 0);
        for_each_edge(mark_crossings::<S>);
        while y < end {
            fill_row(surface, y, crossings, brush);
            crossings = crossings.plus(row_bytes::<S>());
            y += 1;
        }
    }
}

/// A bit for each pixel, and one for the crossings right of the surface.
#[inline(always)]
fn row_bytes<S: Surface>() -> u16 {
    S::WIDTH as u16 / 8 + 1
}

fn mark_crossings<S: Surface>(from: Pixel, to: Pixel) {
    let (top, bottom) = if from.y < to.y { (from, to) } else { (to, from) };
    let (first, end) = (top.y.max(BAND.get().first), bottom.y.min(BAND.get().end));
    if first >= end {
        return;
    }
    // In 65536ths of a pixel.
    let slope = (i32::from(bottom.x - top.x) << 16) / i32::from(bottom.y - top.y);
    let mut x = (i32::from(top.x) << 16) + 0x8000 + slope * i32::from(first - top.y);
    let mut crossings = Bank::SCRATCH.at((first - BAND.get().first) as u16 * row_bytes::<S>());
    for _ in first..end {
        let column = ((x >> 16) as i16).clamp(0, S::WIDTH) as u16;
        let byte = crossings.plus(column >> 3);
        byte.poke(byte.peek() ^ 0x80 >> (column & 7));
        x += slope;
        crossings = crossings.plus(row_bytes::<S>());
    }
}

fn fill_row<S: Surface>(surface: S, y: i16, crossings: Far, brush: S::Brush) {
    let mut left = next_crossing::<S>(crossings, 0);
    while left < S::WIDTH as u16 {
        let right = next_crossing::<S>(crossings, left + 1).min(S::WIDTH as u16);
        surface.line(Pixel { x: left as i16, y }, Pixel { x: right as i16 - 1, y }, brush);
        left = next_crossing::<S>(crossings, right + 1);
    }
}

/// The first column from `start` on whose bit is set, or one beyond the surface.
#[native]
fn next_crossing<S: Surface>(crossings: Far, mut start: u16) -> u16 {
    while start < S::WIDTH as u16 {
        let bits = crossings.plus(start >> 3).peek() << (start & 7);
        if bits >= 0x80 {
            break;
        }
        start = if bits == 0 { (start | 7) + 1 } else { start + 1 };
    }
    start
}
