//! The functions of a number.

use zelva_prelude::Global;

use super::super::errors::{Error, require};
use super::super::pace;
use super::stack::{pop, pop_real, push, push_real};
use crate::libraries::numbers::double::random;
use crate::libraries::numbers::pdp::Real;

static LAST_RANDOM: Global<Real> = Global::new(Real::ZERO);

fn apply(function: fn(Real) -> Real, milliseconds: u8) {
    push_real(function(pop_real()));
    pace::spend_milliseconds(milliseconds);
}

pub fn sqr() {
    let root = |number: Real| {
        require(!number.is_negative(), Error::IllegalCall);
        number.sqrt()
    };
    apply(root, 49);
}

pub fn log() {
    let logarithm = |number: Real| {
        require(!number.is_negative() && !number.is_zero(), Error::IllegalCall);
        number.ln()
    };
    apply(logarithm, 90);
}

pub fn exp() {
    apply(Real::exp, 93);
}

pub fn sin() {
    apply(Real::sin, 102);
}

pub fn cos() {
    apply(Real::cos, 102);
}

pub fn tan() {
    apply(Real::tan, 220);
}

pub fn atn() {
    apply(Real::atan, 112);
}

pub fn int() {
    apply(Real::floor, 2);
}

pub fn fix() {
    apply(Real::truncated, 2);
}

pub fn pi() {
    push_real(Real::PI);
}

pub fn abs_integer() {
    push(pop().wrapping_abs());
}

pub fn abs_real() {
    push_real(pop_real().abs());
}

pub fn sgn_integer() {
    push(pop().signum());
}

pub fn sgn_real() {
    let number = pop_real();
    let size = if number.is_zero() { number } else { Real::ONE };
    push_real(if number.is_negative() { -size } else { size });
}

/// A negative input starts the sequence that belongs to its digits, and 0 gives the last number again.
pub fn rnd() {
    let input = pop_real();
    if input.is_negative() {
        let digits = input.digits(9);
        random::start((0..9).fold(0, |seed, index| seed * 10 + i32::from(digits.digit(index))));
    } else if !random::is_seeded() {
        random::start(1);
    }
    if !input.is_zero() {
        LAST_RANDOM.set(Real::fraction(random::next() << 1));
    }
    push_real(LAST_RANDOM.get());
    pace::spend(620);
}
