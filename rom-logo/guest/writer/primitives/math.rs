//! Arithmetic, beyond the sums and comparisons of the kernel.

use zelva_prelude::native;

use crate::kernel::fault::reject;
use crate::kernel::{Value, arithmetic, random};
use crate::libraries::numbers::fixed::{self, Number};
use crate::writer::faults::Trouble;
use crate::writer::values::POINT;

#[native]
pub fn product(left: Value, right: Value) -> Value {
    if is_natural(left) && is_natural(right) {
        let product = fixed::widening_mul(natural(left), natural(right));
        if product <= Value::GREATEST as u32 {
            return Value::small(product as i16);
        }
    }
    any_product(left, right)
}

fn any_product(left: Value, right: Value) -> Value {
    (Number::of(left) * Number::of(right)).value()
}

pub fn quotient(dividend: Value, divisor: Value) -> Value {
    if is_natural(dividend) && is_natural(divisor) && divisor != Value::ZERO {
        return Number::ratio(natural(dividend), natural(divisor)).value();
    }
    (Number::of(dividend) / not_zero(divisor)).value()
}

pub fn remainder(dividend: Value, divisor: Value) -> Value {
    if is_natural(dividend) && is_natural(divisor) && divisor != Value::ZERO {
        return Value::small(fixed::div_rem(natural(dividend).into(), natural(divisor)).1 as i16);
    }
    Number::of(dividend).remainder(not_zero(divisor)).value()
}

/// Whether a value is a whole number that is not negative and needs no cell.
#[native]
fn is_natural(value: Value) -> bool {
    value.is_small() && value.small_integer() >= 0
}

#[inline]
fn natural(value: Value) -> u16 {
    value.small_integer() as u16
}

fn not_zero(divisor: Value) -> Number {
    let number = Number::of(divisor);
    if number == Number::ZERO {
        Trouble::DivisionByZero.raise();
    }
    number
}

pub fn minus(number: Value) -> Value {
    arithmetic::subtract(Value::ZERO, number)
}

pub fn int(number: Value) -> Value {
    Number::of(number).truncate().value()
}

pub fn round(number: Value) -> Value {
    Number::of(number).round().value()
}

pub fn sqrt(input: Value) -> Value {
    let number = Number::of(input);
    if number.is_negative() {
        reject(input);
    }
    number.sqrt().value()
}

pub fn sin(degrees: Value) -> Value {
    Number::of(degrees).sin().value()
}

pub fn cos(degrees: Value) -> Value {
    Number::of(degrees).cos().value()
}

pub fn arctan(tangent: Value) -> Value {
    Number::of(tangent).atan2(Number::ONE).value()
}

pub fn random(limit: Value) -> Value {
    if is_natural(limit) && limit != Value::ZERO {
        return Value::small(random::below(natural(limit)) as i16);
    }
    let number = Number::of(limit);
    if number <= Number::ZERO {
        reject(limit);
    }
    number.random_below(random::below).value()
}

pub fn setpoint() {
    POINT.set(b'.');
}

pub fn setcomma() {
    POINT.set(b',');
}
