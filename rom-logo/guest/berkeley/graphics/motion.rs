//! The primitives that move and turn the turtle, and that ask where it is.

use zelva_prelude::{Global, native};

use super::view::{self, two_of};
use super::{pen, polygon};
use crate::berkeley::data::numbers::{boxed, number};
use crate::berkeley::errors::refuse;
use crate::berkeley::{Edition, Number, This};
use crate::easel::marker;
use crate::easel::strokes::{self, Page};
use crate::kernel::primitives::lists;
use crate::kernel::turtle::{self, EDGE, Edge, PEN, Pen};
use crate::kernel::{Value, Word};
use crate::libraries::drawing::plane::Plane;
use crate::system::surface::{Extent, Pixel};

/// Positions and headings are reported in millionths, which hides the errors of sines and cosines.
const MILLION: Number = Number::integer(1_000_000);
const FULL_TURN: Number = Number::integer(360);

/// Whether the last move was to a point beyond the edge, and how far wrapping shifted that point.
static IS_SHIFTED: Global<bool> = Global::new(false);
static X_SHIFT: Global<Number> = Global::new(Number::ZERO);
static Y_SHIFT: Global<Number> = Global::new(Number::ZERO);

/// Does what follows on every move.
#[native]
pub fn moved() {
    forget_shift();
    view::reveal();
    marker::follow();
    polygon::note_corner();
}

/// The same for a turn.
#[native]
pub fn turned() {
    view::reveal();
    marker::turn();
}

#[inline]
fn move_to(x: Number, y: Number) {
    This::walk_to(x, y);
    moved();
}

/// Berkeley Logo's [`Edition::walk_to`].
#[inline(always)]
pub fn walk_to(x: Number, y: Number) {
    if EDGE.get() == Edge::Fence && !Page::contains(turtle::pixel_at(x, y)) {
        stop_at_fence(x, y);
    }
    turtle::move_to(x, y);
}

/// Moves to a point that the program names. The line starts from the point that it named last, even
/// if that was wrapped, so that a curve which leaves the page goes on at the opposite edge.
pub fn move_to_point(x: Number, y: Number) {
    if is_shifted() && PEN.get() != Pen::Up && !turtle::pixel_at(x, y).is_too_far() {
        let (near_x, near_y) = (x + X_SHIFT.get(), y + Y_SHIFT.get());
        if !turtle::pixel_at(near_x, near_y).is_too_far() {
            move_to(near_x, near_y);
            return note_shift(x, y);
        }
    }
    move_to(x, y);
    note_shift(x, y);
}

/// The next line starts from where the turtle is, whatever point was named last.
#[inline(always)]
pub fn forget_shift() {
    IS_SHIFTED.set(false);
}

fn is_shifted() -> bool {
    IS_SHIFTED.get() && EDGE.get() == Edge::Wrap
}

fn note_shift(x: Number, y: Number) {
    if turtle::x() != x || turtle::y() != y {
        IS_SHIFTED.set(true);
        X_SHIFT.set(turtle::x() - x);
        Y_SHIFT.set(turtle::y() - y);
    }
}

/// A coordinate as the program named it.
fn unshifted(coordinate: Number, shift: &Global<Number>) -> Number {
    if is_shifted() { coordinate - shift.get() } else { coordinate }
}

/// Goes towards a point as far as the edge, and raises the error.
fn stop_at_fence(x: Number, y: Number) -> ! {
    let (across, up) = (x - turtle::x(), y - turtle::y());
    let sideways = share_inside(turtle::x(), across, turtle::x_scale(), (Page::WIDTH - 1) / 2);
    let upwards = share_inside(turtle::y(), up, turtle::y_scale(), (Page::HEIGHT - 1) / 2);
    let share = if sideways.is_less(upwards) { sideways } else { upwards };
    turtle::move_to(turtle::x() + across * share, turtle::y() + up * share);
    moved();
    pen::out_of_bounds()
}

/// How much of a move along one axis stays within `pixels` of the middle.
fn share_inside(start: Number, distance: Number, scale: Number, pixels: i16) -> Number {
    let edge = (Number::from(pixels) / scale).abs();
    if distance.is_zero() || !edge.is_less((start + distance).abs()) {
        return Number::ONE;
    }
    ((if distance.is_negative() { -edge } else { edge }) - start) / distance
}

/// Moves the turtle along its heading.
#[native]
pub fn advance(steps: Number) {
    if This::IS_MSW {
        return move_to(turtle::x_ahead(steps), turtle::y_ahead(steps));
    }
    if EDGE.get() == Edge::Fence {
        return advance_inside_fence(steps);
    }
    turtle::forward(steps);
    moved();
}

#[inline(never)]
fn advance_inside_fence(steps: Number) {
    let heading = turtle::heading();
    move_to(turtle::x() + steps * heading.sin(), turtle::y() + steps * heading.cos());
}

#[native]
pub fn forward(steps: Value) {
    advance(number(steps));
}

pub fn back(steps: Value) {
    advance(-number(steps));
}

#[native]
pub fn right(degrees: Value) {
    turtle::right(number(degrees));
    turned();
}

pub fn left(degrees: Value) {
    turtle::right(-number(degrees));
    turned();
}

pub fn setheading(degrees: Value) {
    turtle::set_heading(number(degrees));
    turned();
}

pub fn setpos(position: Value) {
    let (x, y) = two_of(position);
    setxy(x, y);
}

pub fn setxy(x: Value, y: Value) {
    move_to_point(number(x), number(y));
}

pub fn setx(x: Value) {
    move_to_point(number(x), unshifted(turtle::y(), &Y_SHIFT));
}

pub fn sety(y: Value) {
    move_to_point(unshifted(turtle::x(), &X_SHIFT), number(y));
}

pub fn home() {
    move_to_point(Number::ZERO, Number::ZERO);
    turtle::set_heading(Number::ZERO);
    turned();
}

pub fn clearscreen() {
    let pen = PEN.get();
    PEN.set(Pen::Up);
    home();
    PEN.set(pen);
    view::clean();
}

/// The arc has a corner at whole degrees only, whose sines are at hand.
pub fn arc(angle: Value, radius: Value) {
    let (mut sweep, radius) = (number(angle), number(radius));
    let mut start = turtle::heading();
    if FULL_TURN.is_less(sweep.abs()) {
        sweep = FULL_TURN;
    } else if sweep.is_negative() {
        (start, sweep) = (start + sweep, -sweep);
    }
    let end = start + sweep;
    let step = match (radius * turtle::x_scale()).nearest().unsigned_abs() {
        0..8 => 15,
        8..40 => 10,
        40..120 => 5,
        _ => 2,
    };
    view::reveal();
    let mut previous = on_circle(start, radius);
    let mut corner = start.nearest();
    while start.is_less(end) {
        corner += step;
        start = if Number::from(corner).is_less(end) { Number::from(corner) } else { end };
        let next = on_circle(start, radius);
        if PEN.get() != Pen::Up {
            strokes::draw_line(previous, next, PEN.get(), EDGE.get() == Edge::Wrap);
        }
        previous = next;
    }
}

fn on_circle(heading: Number, radius: Number) -> Pixel {
    let pixel = turtle::pixel_at(
        turtle::x() + radius * heading.sin(),
        turtle::y() + radius * heading.cos(),
    );
    if pixel.is_too_far() {
        pen::out_of_bounds();
    }
    pixel
}

/// A coordinate as it is reported.
pub fn tidy(number: Number) -> Value {
    boxed(if number.is_integer() { number } else { (number * MILLION).round() / MILLION })
}

pub fn xcor() -> Value {
    tidy(turtle::x())
}

pub fn ycor() -> Value {
    tidy(turtle::y())
}

pub fn pos() -> Value {
    lists::list(xcor(), ycor())
}

pub fn heading() -> Value {
    boxed(turtle::heading())
}

pub fn towards(position: Value) -> Value {
    let (x, y) = two_of(position);
    boxed(turtle::towards(number(x), number(y)))
}

pub fn setscrunch(across: Value, up: Value) {
    for factor in [across, up] {
        if number(factor).is_zero() {
            refuse(factor);
        }
    }
    forget_shift();
    turtle::set_scale(number(across), number(up));
}

pub fn scrunch() -> Value {
    lists::list(boxed(turtle::x_scale()), boxed(turtle::y_scale()))
}

/// A turtle that is off the page goes home when the page gets an edge.
fn close_edge(edge: Edge) {
    if !Page::contains(turtle::pixel()) {
        let pen = PEN.get();
        PEN.set(Pen::Up);
        move_to(Number::ZERO, Number::ZERO);
        PEN.set(pen);
    }
    EDGE.set(edge);
}

pub fn wrap() {
    close_edge(Edge::Wrap);
}

pub fn fence() {
    close_edge(Edge::Fence);
}

pub fn window() {
    EDGE.set(Edge::Window);
}

pub fn turtlemode() -> Value {
    Word::from_text(match EDGE.get() {
        Edge::Wrap => "wrap",
        Edge::Fence => "fence",
        Edge::Window => "window",
    })
    .value()
}
