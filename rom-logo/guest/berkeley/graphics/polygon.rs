//! `filled`: the polygon through the points that the turtle visits, filled by the even-odd rule.

use zelva_prelude::Root;

use super::{colours, view};
use crate::berkeley::Number;
use crate::berkeley::control::frames::{self, FILLED, run_under, take};
use crate::berkeley::data::numbers::{boxed, integer};
use crate::easel::strokes;
use crate::kernel::fault::reject;
use crate::kernel::turtle::{self, Pen};
use crate::kernel::{List, Value, heap, stack};
use crate::system::surface::Pixel;

/// The corners so far as pairs of x and y, last first; nothing outside `filled`.
pub static CORNERS: Root<Value> = Root::new(Value::NOTHING);

/// Makes the turtle's place a corner, if a polygon is being drawn.
#[inline]
pub fn note_corner() {
    if !CORNERS.get().is_nothing() {
        add_corner();
    }
}

#[inline(never)]
fn add_corner() {
    let corner = heap::pair(coordinate(turtle::pixel().x), coordinate(turtle::pixel().y));
    CORNERS.set(heap::pair(corner, CORNERS.get()));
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
    view::reveal();
    strokes::fill_polygon(take(), for_each_edge);
    for_each_edge(|from, to| strokes::draw_line(from, to, Pen::Down, false));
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
