//! `filled`: the polygon through the points that the turtle visits, filled by the even-odd rule.
//!
//! Each edge flips one bit in each row that it crosses; a row is then filled from bit to bit.

use zelva_prelude::{Root, native};

use super::{colours, pen, view};
use crate::berkeley::Number;
use crate::berkeley::control::frames::{self, FILLED, run_under, take};
use crate::berkeley::data::numbers::{boxed, integer};
use crate::kernel::fault::reject;
use crate::kernel::turtle::{self, Pen, Pixel};
use crate::kernel::{List, Value, heap, stack};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::bitmap::{self, Brush, Point};

/// A bit for each pixel, and one for the crossings right of the screen.
const ROW_BYTES: u16 = bitmap::WIDTH / 8 + 1;

/// The corners so far as pairs of x and y, last first; nothing outside `filled`.
pub static CORNERS: Root<Value> = Root::new(Value::NOTHING);

/// Makes the turtle's place a corner, if a polygon is being drawn.
pub fn note_corner() {
    if !CORNERS.get().is_nothing() {
        let corner = heap::pair(coordinate(turtle::pixel().x), coordinate(turtle::pixel().y));
        CORNERS.set(heap::pair(corner, CORNERS.get()));
    }
}

fn coordinate(pixels: i16) -> Value {
    boxed(Number::from(pixels))
}

pub fn filled(colour: Value, instructions: Value) {
    if !CORNERS.get().is_nothing() {
        reject(instructions);
    }
    stack::push(colours::checked_colour(colour));
    run_under(FILLED, instructions);
    CORNERS.set(Value::EMPTY_LIST);
    note_corner();
}

pub fn abandon() {
    CORNERS.set(Value::NOTHING);
}

pub fn resume(value: Value) -> Value {
    frames::expect_nothing(FILLED, value);
    let brush = Brush::paint(colours::drawing_ink(take()));
    view::reveal();
    Bank::SCRATCH.at(0).fill(ROW_BYTES * u16::from(bitmap::HEIGHT), 0);
    for_each_edge(mark_crossings);
    for y in 0..bitmap::HEIGHT {
        fill_row(y, brush);
    }
    for_each_edge(|from, to| pen::draw_line(from, to, Pen::Down, false));
    abandon();
    Value::NOTHING
}

fn for_each_edge(visit: fn(Pixel, Pixel)) {
    let corners = List::assume(CORNERS.get());
    let mut previous = corners.without_first(corners.length() - 1).first();
    for corner in corners.items() {
        visit(pixel(previous), pixel(corner));
        previous = corner;
    }
}

fn pixel(corner: Value) -> Pixel {
    Pixel { x: integer(corner.head()) as i16, y: integer(corner.tail()) as i16 }
}

fn row(y: u8) -> Far {
    Bank::SCRATCH.at(u16::from(y) * ROW_BYTES)
}

fn mark_crossings(from: Pixel, to: Pixel) {
    let (top, bottom) = if from.y < to.y { (from, to) } else { (to, from) };
    let (first, end) = (top.y.max(0), bottom.y.min(bitmap::HEIGHT.into()));
    if first >= end {
        return;
    }
    // In 65536ths of a pixel.
    let slope = (i32::from(bottom.x - top.x) << 16) / i32::from(bottom.y - top.y);
    let mut x = (i32::from(top.x) << 16) + 0x8000 + slope * i32::from(first - top.y);
    for y in first..end {
        let column = ((x >> 16) as i16).clamp(0, bitmap::WIDTH as i16) as u16;
        let byte = row(y as u8).plus(column >> 3);
        byte.poke(byte.peek() ^ 0x80 >> (column & 7));
        x += slope;
    }
}

fn fill_row(y: u8, brush: Brush) {
    let mut left = next_crossing(row(y), 0);
    while left < bitmap::WIDTH {
        let right = next_crossing(row(y), left + 1).min(bitmap::WIDTH);
        bitmap::line(Point { x: left, y }, Point { x: right - 1, y }, brush);
        left = next_crossing(row(y), right + 1);
    }
}

/// The first column from `start` on whose bit is set, or one beyond the screen.
#[native]
fn next_crossing(row: Far, mut start: u16) -> u16 {
    while start < bitmap::WIDTH {
        let bits = row.plus(start >> 3).peek() << (start & 7);
        if bits >= 0x80 {
            break;
        }
        start = if bits == 0 { (start | 7) + 1 } else { start + 1 };
    }
    start
}
