//! Which way the chosen turtle faces in space.
//!
//! Its three angles are the turns that bring a level turtle there: first a roll to the right, then a
//! pitch upwards, and then a turn to the right. So a turn changes the heading alone.

use zelva_prelude::{Global, banked, native};

use super::vector::{Vector, difference, is_below, is_same};
use crate::berkeley::Number;

const FULL_TURN: Number = Number::integer(360);
/// An angle that misses a whole degree by less than two to this power is given as whole.
const ROUNDING: i16 = -36;
/// The turtle's back lies along the y axis if it leaves it by less than two to this power.
const ON_THE_AXIS: i16 = -30;

// The turtle's own three directions, each one step long.
#[banked]
pub static AHEAD: Global<Vector> = Global::new(Vector::BLANK);
#[banked]
pub static RIGHT: Global<Vector> = Global::new(Vector::BLANK);
/// Out of its back.
#[banked]
pub static TOP: Global<Vector> = Global::new(Vector::BLANK);

/// Those directions for a turtle that lies on the screen, and faces its top.
pub static LEVEL: [Vector; 3] =
    [Vector::whole(0, 1, 0), Vector::whole(1, 0, 0), Vector::whole(0, 0, 1)];
pub static AXES: [&Global<Vector>; 3] = [&AHEAD, &RIGHT, &TOP];

// The size of the latest turn. The next is often the same, and a sine is dear.
static LATEST_ANGLE: Global<Number> = Global::new(Number::ZERO);
static LATEST_SINE: Global<Number> = Global::new(Number::ZERO);
static LATEST_COSINE: Global<Number> = Global::new(Number::ONE);

/// One of the three ways to turn, each of which leaves one direction as it is.
#[derive(Clone, Copy)]
pub enum Turn {
    Right,
    Roll,
    Pitch,
}

#[inline(never)]
pub fn level() {
    for (axis, direction) in AXES.iter().zip(&LEVEL) {
        axis.set(*direction);
    }
}

#[native]
pub fn turn(turn: Turn, degrees: &Number) {
    let (size, is_negative) = (size_of(degrees), degrees.is_negative());
    if !is_same(&size, &LATEST_ANGLE.get()) {
        learn(&size);
    }
    let (mut sine, cosine) = (LATEST_SINE.get(), LATEST_COSINE.get());
    if is_negative {
        sine = difference(&Number::ZERO, &sine);
    }
    match turn {
        Turn::Right => rotate(&AHEAD, &RIGHT, &sine, &cosine),
        Turn::Roll => rotate(&TOP, &RIGHT, &sine, &cosine),
        Turn::Pitch => rotate(&AHEAD, &TOP, &sine, &cosine),
    }
}

#[native]
fn size_of(degrees: &Number) -> Number {
    if degrees.is_negative() { difference(&Number::ZERO, degrees) } else { *degrees }
}

#[native]
#[inline(never)]
fn learn(degrees: &Number) {
    LATEST_ANGLE.set(*degrees);
    LATEST_SINE.set(degrees.sin().simplified());
    LATEST_COSINE.set(degrees.cos().simplified());
}

/// Turns two directions in their plane, the first towards the second.
#[native]
#[inline(never)]
fn rotate(first: &Global<Vector>, second: &Global<Vector>, sine: &Number, cosine: &Number) {
    let (mut new_first, mut new_second) = (first.get(), second.get());
    new_first.scale(cosine);
    new_first.go_along(second, sine);
    new_second.scale(cosine);
    new_second.go_along(first, &difference(&Number::ZERO, sine));
    first.set(new_first);
    second.set(new_second);
}

#[inline(never)]
pub fn roll() -> Number {
    if is_edge_on() { Number::ZERO } else { angle(&TOP.get().x, &TOP.get().z) }
}

#[inline(never)]
pub fn pitch() -> Number {
    let mut top = TOP.get();
    let rise = -core::mem::replace(&mut top.y, Number::ZERO);
    angle(&rise, &top.length())
}

#[inline(never)]
pub fn heading() -> Number {
    if is_edge_on() {
        return angle(&AHEAD.get().x, &RIGHT.get().x);
    }
    angle(&-RIGHT.get().y, &AHEAD.get().y)
}

/// Whether the pitch is a right angle. A roll before it then does what a turn after it does.
#[inline(never)]
fn is_edge_on() -> bool {
    is_below(&TOP.get().x, ON_THE_AXIS) && is_below(&TOP.get().z, ON_THE_AXIS)
}

/// The angle, from 0 up to 360, whose sine and cosine are in this proportion.
#[inline(never)]
pub fn angle(sine: &Number, cosine: &Number) -> Number {
    let degrees = sine.atan2(*cosine);
    let whole = Number::from(degrees.nearest());
    (if is_below(&difference(&degrees, &whole), ROUNDING) { whole } else { degrees })
        .modulo(FULL_TURN)
}
