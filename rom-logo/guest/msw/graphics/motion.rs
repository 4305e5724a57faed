//! Moves and turns for the other parts, and the words for them that Berkeley Logo lacks.

use super::stroke::{self, Point};
use crate::berkeley::Number;
use crate::berkeley::data::numbers::{finite, number};
use crate::berkeley::graphics::motion::{self as shared, moved, turned};
use crate::berkeley::graphics::view::two_of;
use crate::kernel::Value;
use crate::kernel::turtle::{self, EDGE, Edge};
use crate::msw::space::{flight, poses};

/// Moves the turtle along its heading.
pub fn advance(steps: Number) {
    shared::advance(steps);
}

/// The same with no line.
pub fn hop(steps: Number) {
    if flight::is_on() {
        return flight::hop(steps);
    }
    stroke::fly_to(&Point { x: turtle::x_ahead(steps), y: turtle::y_ahead(steps) });
    moved();
}

/// Turns the turtle clockwise.
pub fn turn(degrees: Number) {
    if flight::is_on() {
        return flight::turn(degrees);
    }
    turtle::right(degrees);
    turned();
}

/// Turns the turtle to a heading.
pub fn face(degrees: Number) {
    turtle::set_heading(degrees);
    turned();
}

/// Moves the turtle to a point, with its pen.
pub fn go_to(point: Point) {
    shared::move_to_point(point.x, point.y);
}

/// Puts the turtle on a point, with no line.
pub fn jump_to(point: Point) {
    point.place_turtle();
    moved();
}

/// Puts the turtle at home, facing up, with no line.
pub fn jump_home() {
    jump_to(Point::HOME);
    face(Number::ZERO);
}

pub fn wrap() {
    flight::land();
    poses::lay_flat();
    EDGE.set(Edge::Wrap);
    jump_home();
}

pub fn distance(position: Value) -> Value {
    let (x, y) = two_of(position);
    let (across, up) = (number(x) - turtle::x(), number(y) - turtle::y());
    finite(hypotenuse(across, up), position)
}

/// The length of a move that goes so far each way. It is not finite if they are too great.
pub fn hypotenuse(across: Number, up: Number) -> Number {
    let square = across * across + up * up;
    if square.is_finite() { square.sqrt() } else { square }
}
