//! The operators on numbers.

use core::cmp::Ordering;

use zelva_prelude::native;

use super::super::errors::{Error, fail, require};
use super::super::{code, pace};
use super::stack::{self, pop, pop_real, push, push_real};

/// The operand of a comparison has a bit for each outcome that makes it true.
pub const LESS: u8 = 1;
pub const EQUAL: u8 = 2;
pub const GREATER: u8 = 4;

/// Pushes whether the comparison that is running holds.
#[native]
pub fn conclude(order: Ordering) {
    let outcome = match order {
        Ordering::Less => LESS,
        Ordering::Equal => EQUAL,
        Ordering::Greater => GREATER,
    };
    stack::push_truth(code::take_byte() & outcome != 0);
}

#[inline(always)]
fn on_integers(microseconds: u16, operation: impl Fn(i16, i16) -> Option<i16>) {
    let right = pop();
    let Some(result) = operation(pop(), right) else { fail(Error::Overflow) };
    push(result);
    pace::spend(microseconds);
}

#[inline(always)]
fn on_bits(operation: impl Fn(i16, i16) -> i16) {
    on_integers(45, |left, right| Some(operation(left, right)));
}

#[inline]
fn nonzero(divisor: i16) -> i16 {
    require(divisor != 0, Error::DivisionByZero);
    divisor
}

#[native]
pub fn add_integers() {
    on_integers(35, i16::checked_add);
}

#[native]
pub fn subtract_integers() {
    on_integers(35, i16::checked_sub);
}

#[native]
pub fn multiply_integers() {
    on_integers(235, i16::checked_mul);
}

/// `\`.
#[native]
pub fn quotient() {
    on_integers(255, |left, right| left.checked_div(nonzero(right)));
}

/// MOD.
#[native]
pub fn remainder() {
    on_integers(255, |left, right| Some(left.wrapping_rem(nonzero(right))));
}

/// As on a BK, -32768 stays as it is.
#[native]
pub fn negate_integer() {
    push(pop().wrapping_neg());
}

#[native]
pub fn compare_integers() {
    let right = pop();
    conclude(pop().cmp(&right));
    pace::spend(65);
}

#[native]
pub fn not() {
    push(!pop());
}

#[native]
pub fn and() {
    on_bits(|left, right| left & right);
}

#[native]
pub fn or() {
    on_bits(|left, right| left | right);
}

pub fn xor() {
    on_bits(|left, right| left ^ right);
}

pub fn eqv() {
    on_bits(|left, right| !(left ^ right));
}

pub fn imp() {
    on_bits(|left, right| !left | right);
}

#[native]
pub fn add_reals() {
    let right = pop_real();
    push_real(pop_real() + right);
    pace::spend(1100);
}

#[native]
pub fn subtract_reals() {
    negate_real();
    add_reals();
}

/// A BK is quicker with a short multiplier.
#[native]
pub fn multiply_reals() {
    let right = pop_real();
    push_real(pop_real() * right);
    pace::spend(if right.is_single() { 2400 } else { 8300 });
}

pub fn divide() {
    let right = pop_real();
    require(!right.is_zero(), Error::DivisionByZero);
    push_real(pop_real() / right);
    pace::spend(9300);
}

#[native]
pub fn negate_real() {
    push_real(-pop_real());
}

#[native]
pub fn compare_reals() {
    let right = pop_real();
    conclude(pop_real().compare(&right));
    pace::spend(115);
}

/// `^` with an integer on its right, which lets the base be negative.
pub fn whole_power() {
    let count = pop();
    let base = pop_real();
    require(!base.is_zero() || count >= 0, Error::DivisionByZero);
    push_real(base.whole_power(count));
    pace::spend(17_500);
}

/// `^` with any other number there. A BK goes by the base's logarithm, and so refuses 0^0 and (-2)^2.
pub fn power() {
    let exponent = pop_real();
    let base = pop_real();
    require(!base.is_zero() || !exponent.is_negative(), Error::DivisionByZero);
    require(!(base.is_negative() || base.is_zero() && exponent.is_zero()), Error::IllegalCall);
    push_real(if base.is_zero() { base } else { base.power(exponent) });
    pace::spend_milliseconds(175);
}
