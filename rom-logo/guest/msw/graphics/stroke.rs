//! The pen's lines, and what the edge of the canvas does to them.
//!
//! As in Windows, a thin line lacks the pixel at its end. The turtle's world reaches 500 pixels from
//! home each way, so its last column and row lie just off the canvas.

use zelva_prelude::native;

pub use super::point::Point;
use crate::berkeley::Number;
use crate::berkeley::graphics::large::strokes::{WIDEST, brush_of};
use crate::berkeley::graphics::motion::moved;
use crate::berkeley::graphics::pen::{WIDTH, out_of_bounds};
use crate::kernel::patience;
use crate::kernel::turtle::{self, EDGE, Edge, PEN, Pen};
use crate::libraries::drawing::round;
use crate::system::colour2::canvas::{Canvas, SIDE};
use crate::system::surface::Pixel;

/// No coordinate is greater, in steps.
const FURTHEST: Number = Number::integer(1_000_000_000);
/// What lies so many pixels from home cannot show, even with the widest pen.
const HORIZON: i16 = SIDE / 2 + WIDEST;

/// Whether a pixel is less than `reach` from home each way.
#[native]
fn is_within(pixel: Pixel, reach: i16) -> bool {
    let is_near =
        |place: i16| (place.wrapping_add(reach - 1 - SIDE / 2) as u16) < 2 * reach as u16 - 1;
    is_near(pixel.x) && is_near(pixel.y)
}

/// Draws a line with the pen, unless that is up.
pub fn between(from: Pixel, to: Pixel) {
    draw(from, to, false);
}

#[native]
fn draw(from: Pixel, to: Pixel, is_joined: bool) {
    if PEN.get() == Pen::Up {
        return;
    }
    let brush = brush_of(PEN.get());
    if WIDTH.get() <= 1 {
        Canvas::selected().open_line(from, to, brush);
    } else {
        let is_joined = is_joined && PEN.get() != Pen::Reverse;
        round::line(Canvas::selected(), (from, to), WIDTH.get(), is_joined, brush);
    }
}

/// The same between two points, however far away, with no regard for the edge.
pub fn line(from: Point, to: Point) {
    let mut ends = [from, to];
    if !is_within(from.pixel(), HORIZON) || !is_within(to.pixel(), HORIZON) {
        let horizon = Point::corner_at(HORIZON);
        if !cut_off(&mut ends, &horizon.x) || !cut_off(&mut ends, &horizon.y) {
            return;
        }
    }
    between(ends[0].pixel(), ends[1].pixel());
}

/// Cuts a line down to where its x is within `limit`, and flips it. False if nothing is left.
#[inline(never)]
fn cut_off(ends: &mut [Point; 2], limit: &Number) -> bool {
    let sides = [ends[0].side(limit), ends[1].side(limit)];
    for end in 0..2 {
        let start = ends[1 - end];
        ends[end].stop_at(&start, limit);
    }
    ends[0].flip();
    ends[1].flip();
    sides[0] == 0 || sides[0] != sides[1]
}

/// Takes the turtle to a point with its pen. If the line `is_joined`, the pen has just drawn up to its
/// start.
#[native]
pub fn walk_to(to: &Point, is_joined: bool) {
    let pixel = to.pixel();
    if is_within(pixel, SIDE / 2) && is_within(turtle::pixel(), HORIZON) {
        draw(turtle::pixel(), pixel, is_joined);
        to.place_turtle();
    } else {
        walk_far(*to, PEN.get() != Pen::Up);
    }
}

/// The same with no line.
pub fn fly_to(to: &Point) {
    walk_far(*to, false);
}

#[inline(never)]
fn walk_far(mut to: Point, draws: bool) {
    if to.is_beyond(&FURTHEST) {
        out_of_bounds();
    }
    loop {
        let (mut exit, mut shift) = (to, Point::HOME);
        let leaves = EDGE.get() != Edge::Window && stop_at_edge(&mut exit, &mut shift);
        if draws {
            line(Point::of_turtle(), exit);
        }
        exit.place_turtle();
        if !leaves {
            return;
        }
        if EDGE.get() == Edge::Fence {
            moved();
            out_of_bounds();
        }
        exit.subtract(&shift);
        exit.place_turtle();
        to.subtract(&shift);
        patience::spend();
    }
}

/// Ends the turtle's line where it first leaves the world, and gives how far that is from where it
/// comes back. False if it stays inside.
#[inline(never)]
fn stop_at_edge(end: &mut Point, shift: &mut Point) -> bool {
    let (mut start, mut edges) = (Point::of_turtle(), Point::corner_at(SIDE / 2));
    let mut leaves = false;
    for _ in 0..2 {
        let side = end.side(&edges.x);
        if side != 0 {
            end.stop_at(&start, &edges.x);
            *shift = Point { x: edges.x * Number::from(2 * side), y: Number::ZERO };
            leaves = true;
        }
        start.flip();
        end.flip();
        edges.flip();
        shift.flip();
    }
    leaves
}
