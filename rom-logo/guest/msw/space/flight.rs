//! The turtle's moves and turns while `perspective` holds, and where it then shows.

use zelva_prelude::{Global, banked, native};

use super::orientation::{self, AHEAD, RIGHT, Turn};
use super::vector::{Vector, determinant};
use super::{camera, polygons, poses};
use crate::berkeley::Number;
use crate::berkeley::graphics::motion::{moved, turned};
use crate::berkeley::graphics::pen::out_of_bounds;
use crate::berkeley::graphics::view::IS_SHOWN;
use crate::kernel::turtle::{self, EDGE, Edge, PEN, Pen};
use crate::msw::graphics::stroke::Point;
use crate::system::surface::Pixel;

/// No coordinate reaches two to this power, so that no product of a few of them overflows.
pub const FURTHEST: i16 = 40;
/// Where a turtle behind the eye is taken to be.
const UNSEEN: Point = Point { x: Number::integer(-10_000), y: Number::integer(-10_000) };

static IS_ON: Global<bool> = Global::new(false);
/// The corner of a curve that the pen has come to.
#[banked]
static CORNER: Global<Vector> = Global::new(Vector::BLANK);

/// Whether the turtles are in space.
#[inline(always)]
pub fn is_on() -> bool {
    IS_ON.get()
}

pub fn perspective() {
    IS_ON.set(true);
    EDGE.set(Edge::Window);
    camera::reset_lens();
    poses::reset_viewers();
    moved();
}

/// Brings the turtles back to the flat screen. The chosen one keeps its heading.
pub fn land() {
    if is_on() {
        IS_ON.set(false);
        turtle::set_heading(orientation::heading());
        moved();
    }
}

/// Moves the turtle to a point, with its pen.
#[native]
#[inline(never)]
pub fn go_to(to: &Vector) {
    let from = poses::place();
    check_reach(to);
    poses::set_place(to);
    moved();
    draw_line(&from, to);
}

/// The same, keeping its z.
#[inline(never)]
pub fn walk_to(x: Number, y: Number) {
    go_to(&Vector { x, y, z: poses::z() });
}

#[native]
#[inline(never)]
pub fn advance(steps: &Number) {
    let mut to = poses::place();
    to.go_along(&AHEAD, steps);
    go_to(&to);
}

/// The same with no line.
#[inline(never)]
pub fn hop(steps: Number) {
    let mut to = poses::place();
    to.go_along(&AHEAD, &steps);
    poses::set_place(&to);
    moved();
}

#[native]
fn check_reach(point: &Vector) {
    if !point.is_below(FURTHEST) {
        out_of_bounds();
    }
}

#[native]
fn draw_line(from: &Vector, to: &Vector) {
    if PEN.get() != Pen::Up && !poses::is_viewer() {
        camera::aim();
        camera::draw_line(from, to);
        polygons::note_line(from, to);
    }
}

/// Takes the pen to a corner of a curve, which is so many steps to the turtle's right and ahead of it.
#[native]
#[inline(never)]
pub fn trace(corner: &Point, is_first: bool) {
    let mut to = poses::place();
    to.go_along(&RIGHT, &corner.x);
    to.go_along(&AHEAD, &corner.y);
    if !is_first {
        draw_line(&CORNER.get(), &to);
    }
    CORNER.set(to);
}

#[native]
pub fn rotate(turn: Turn, degrees: &Number) {
    poses::change();
    orientation::turn(turn, degrees);
    turned();
}

/// Lays the turtle level where it is.
pub fn level() {
    poses::change();
    orientation::level();
    turned();
}

/// Turns the turtle clockwise, in its own plane.
pub fn turn(degrees: Number) {
    rotate(Turn::Right, &degrees);
}

/// The turtle's heading, in space or not.
pub fn heading() -> Number {
    if is_on() { orientation::heading() } else { turtle::heading() }
}

/// The pixel on which the turtle shows.
pub fn pixel() -> Pixel {
    seen_place().pixel().within_reach()
}

/// Calls `show` while the flat turtle stands and points as this one is seen to.
#[inline(never)]
pub fn as_seen(show: fn()) {
    let (place, heading) = (Point::of_turtle(), turtle::heading());
    if IS_SHOWN.get() {
        turtle::set_heading(seen_heading());
        seen_place().place_turtle();
    }
    IS_ON.set(false);
    show();
    IS_ON.set(true);
    place.place_turtle();
    turtle::set_heading(heading);
}

#[inline(never)]
fn seen_place() -> Point {
    let mut shown = UNSEEN;
    camera::aim();
    camera::project(&poses::place(), &mut shown);
    shown
}

#[inline(never)]
fn seen_heading() -> Number {
    let (mut place, mut nose) = (poses::place(), AHEAD.get());
    camera::aim();
    camera::see(&mut place);
    camera::turn(&mut nose);
    let across = determinant(&nose.x, &nose.z, &place.x, &place.z);
    orientation::angle(&across, &determinant(&nose.y, &nose.z, &place.y, &place.z))
}
