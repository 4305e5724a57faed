//! The words that move and turn the turtle in space, and that ask about it. Those that it has on the
//! flat screen too are here only to choose between the two.

use zelva_prelude::native;

use super::flight::{self, FURTHEST, is_on, rotate};
use super::orientation::{self, Turn};
use super::poses;
use super::vector::{Vector, difference, is_below};
use crate::berkeley::Number;
use crate::berkeley::data::numbers::{as_number, boxed, number};
use crate::berkeley::graphics::motion::{self as flat, tidy};
use crate::kernel::fault::reject;
use crate::kernel::{List, Value};

/// An input that is a number within the turtles' reach.
#[native]
pub fn measure(input: Value) -> Number {
    let measure = number(input);
    if !is_below(&measure, FURTHEST) {
        reject(input);
    }
    measure
}

/// An input that is a list of three such numbers.
#[inline(never)]
fn three_of(input: Value) -> Vector {
    let list = input.list();
    if list.length() != 3 || !list.items().all(|item| as_number(item).is_some()) {
        reject(input);
    }
    let rest = list.rest();
    Vector { x: measure(list.first()), y: measure(rest.first()), z: measure(rest.rest().first()) }
}

fn list_of(first: Value, second: Value, third: Value) -> Value {
    List::of(third).with_first(second).with_first(first).value()
}

#[native]
fn negated(input: Value) -> Number {
    difference(&Number::ZERO, &number(input))
}

#[native]
pub fn forward(steps: Value) {
    if is_on() { flight::advance(&number(steps)) } else { flat::forward(steps) }
}

#[native]
pub fn back(steps: Value) {
    if is_on() { flight::advance(&negated(steps)) } else { flat::back(steps) }
}

#[native]
pub fn right(degrees: Value) {
    if is_on() { rotate(Turn::Right, &number(degrees)) } else { flat::right(degrees) }
}

#[native]
pub fn left(degrees: Value) {
    if is_on() { rotate(Turn::Right, &negated(degrees)) } else { flat::left(degrees) }
}

pub fn rightroll(degrees: Value) {
    rotate(Turn::Roll, &number(degrees));
}

pub fn leftroll(degrees: Value) {
    rotate(Turn::Roll, &negated(degrees));
}

pub fn uppitch(degrees: Value) {
    rotate(Turn::Pitch, &number(degrees));
}

pub fn downpitch(degrees: Value) {
    rotate(Turn::Pitch, &negated(degrees));
}

pub fn setheading(degrees: Value) {
    if is_on() {
        flight::turn(number(degrees) - flight::heading())
    } else {
        flat::setheading(degrees)
    }
}

pub fn setroll(degrees: Value) {
    rotate(Turn::Roll, &(number(degrees) - orientation::roll()));
}

pub fn setpitch(degrees: Value) {
    rotate(Turn::Pitch, &(number(degrees) - orientation::pitch()));
}

pub fn setorientation(angles: Value) {
    let angles = three_of(angles);
    flight::level();
    rotate(Turn::Roll, &angles.x);
    rotate(Turn::Pitch, &angles.y);
    setheading(boxed(angles.z));
}

pub fn heading() -> Value {
    boxed(flight::heading())
}

pub fn roll() -> Value {
    boxed(orientation::roll())
}

pub fn pitch() -> Value {
    boxed(orientation::pitch())
}

pub fn orientation() -> Value {
    list_of(roll(), pitch(), heading())
}

#[inline(never)]
fn way_to(point: Value) -> Vector {
    let mut way = three_of(point);
    way.subtract(&poses::place());
    way
}

/// As in MSWLogo, the turtle is to roll until the point is in its plane, and then to turn.
pub fn towardsxyz(point: Value) -> Value {
    let mut way = way_to(point);
    let ahead = core::mem::replace(&mut way.y, Number::ZERO);
    let aside = way.length();
    let roll = if aside.is_zero() { Number::integer(90) } else { (-way.z).atan2(way.x) };
    list_of(boxed(roll), Value::small(0), boxed(orientation::angle(&aside, &ahead)))
}

pub fn distancexyz(point: Value) -> Value {
    boxed(way_to(point).length())
}

/// On the flat screen, z is left out.
fn go_to(point: &Vector) {
    if is_on() { flight::go_to(point) } else { flat::move_to_point(point.x, point.y) }
}

pub fn setxyz(x: Value, y: Value, z: Value) {
    go_to(&Vector { x: measure(x), y: measure(y), z: measure(z) });
}

pub fn setposxyz(point: Value) {
    go_to(&three_of(point));
}

pub fn setz(z: Value) {
    go_to(&Vector { z: measure(z), ..poses::place() });
}

pub fn home() {
    if is_on() {
        flight::go_to(&Vector::ZERO);
        flight::level();
    } else {
        flat::home();
        poses::lay_flat();
    }
}

pub fn zcor() -> Value {
    tidy(poses::z())
}

pub fn posxyz() -> Value {
    list_of(flat::xcor(), flat::ycor(), zcor())
}

pub fn window() {
    flight::land();
    flat::window();
}

pub fn fence() {
    flight::land();
    flat::fence();
}
