//! Moving the turtles, and where they are.

use zelva_prelude::{Global, native};

use crate::kernel::Value;
use crate::libraries::numbers::fixed::Number;
use crate::writer::turtles::{self, ACTIVE, Measure, REACH, Turtle};
use crate::writer::{attention, values};

const FULL_TURN: Number = Number::new(360, 0);

static IS_SLOW: Global<bool> = Global::new(false);

#[native]
pub fn forward(steps: Value) {
    walk(length(steps, false));
}

pub fn back(steps: Value) {
    walk(length(steps, true));
}

#[native]
pub fn right(degrees: Value) {
    turn(angle(degrees));
}

#[native]
pub fn left(degrees: Value) {
    turn(-angle(degrees));
}

pub fn seth(degrees: Value) {
    move_active(Turtle::set_heading, angle(degrees));
}

pub fn setx(x: Value) {
    move_active(|turtle, x| turtle.move_to(x, turtle.y()), coordinate(Number::of(x)));
}

pub fn sety(y: Value) {
    move_active(|turtle, y| turtle.move_to(turtle.x(), y), coordinate(Number::of(y)));
}

pub fn setpos(place: Value) {
    let (x, y) = values::pair(place);
    let (x, y) = (coordinate(x), coordinate(y));
    turtles::for_each(ACTIVE.get(), |turtle| turtle.move_to(x, y));
    dawdle();
}

pub fn home() {
    turtles::for_each(ACTIVE.get(), Turtle::go_home);
    dawdle();
}

#[native]
fn walk(steps: Measure) {
    turtles::walk(steps);
    dawdle();
}

#[native]
fn turn(degrees: Measure) {
    turtles::turn(degrees);
    dawdle();
}

fn move_active(action: fn(&Turtle, Measure), amount: Measure) {
    turtles::move_active(action, amount);
    dawdle();
}

#[inline]
fn dawdle() {
    if IS_SLOW.get() {
        attention::pause(2);
    }
}

/// The input of a walk, less what has had to be walked to bring that within reach.
#[native]
fn length(steps: Value, is_back: bool) -> Measure {
    if steps.is_small() && steps.small_integer().abs() <= REACH {
        let whole = steps.small_integer();
        return Measure::whole(if is_back { -whole } else { whole });
    }
    walk_within_reach(steps, is_back)
}

fn walk_within_reach(steps: Value, is_back: bool) -> Measure {
    let mut steps = if is_back { -Number::of(steps) } else { Number::of(steps) };
    loop {
        if let Some(near) = Measure::within(steps, REACH) {
            return near;
        }
        let stage = Measure::whole(if steps.is_negative() { -REACH } else { REACH });
        turtles::move_active(Turtle::forward, stage);
        steps = steps - stage.number();
        attention::check_stop();
    }
}

#[native]
fn angle(degrees: Value) -> Measure {
    if degrees.is_small() { Measure::whole(degrees.small_integer()) } else { any_angle(degrees) }
}

fn any_angle(degrees: Value) -> Measure {
    let degrees = Number::of(degrees);
    Measure::within(degrees, REACH).unwrap_or_else(|| coordinate(degrees.modulo(FULL_TURN)))
}

fn coordinate(number: Number) -> Measure {
    Measure::within(number, REACH).unwrap_or_else(|| turtles::out_of_bounds())
}

pub fn slowturtle() {
    IS_SLOW.set(true);
}

pub fn fastturtle() {
    IS_SLOW.set(false);
}

pub fn pos() -> Value {
    values::pair_value(turtles::first().x().number(), turtles::first().y().number())
}

pub fn xcor() -> Value {
    turtles::first().x().number().value()
}

pub fn ycor() -> Value {
    turtles::first().y().number().value()
}

pub fn heading() -> Value {
    turtles::first().heading().number().value()
}

pub fn towards(place: Value) -> Value {
    let (right, up) = offset(place);
    right.atan2(up).modulo(FULL_TURN).value()
}

pub fn distance(place: Value) -> Value {
    let (right, up) = offset(place);
    right.hypot(up).value()
}

/// How far a point is from the first active turtle, each way.
fn offset(place: Value) -> (Number, Number) {
    let (x, y) = values::pair(place);
    (x - turtles::first().x().number(), y - turtles::first().y().number())
}
