//! The four operations and comparison, on numbers in fixed places. An interpreter that fills these
//! places straight from its cells never copies a number to pass it.

use core::cmp::Ordering;

use zelva_prelude::{Global, assembly, native};

use super::wide::{self, Wide};
use super::{Number, SIGN};

pub static LEFT: Global<Number> = Global::new(Number::ZERO);
pub static RIGHT: Global<Number> = Global::new(Number::ZERO);
pub static RESULT: Global<Number> = Global::new(Number::ZERO);
#[allow(dead_code, reason = "the assembly uses it")]
static SIZE: Global<u32> = Global::new(0);
#[allow(dead_code, reason = "the assembly uses it")]
static QUOTIENT: Global<u32> = Global::new(0);

#[native]
fn with_doubles(operation: fn()) {
    wide::unpack_operands();
    operation();
    wide::pack();
}

#[native]
pub fn add() {
    if !add_integers() {
        with_doubles(wide::add_registers);
    }
}

#[native]
pub fn subtract() {
    if !subtract_integers() {
        with_doubles(wide::subtract_registers);
    }
}

#[native]
pub fn multiply() {
    if !multiply_integers() {
        with_doubles(wide::multiply_registers);
    }
}

/// [`RIGHT`] is not zero.
#[native]
pub fn divide() {
    if !divide_integers() {
        with_doubles(wide::divide_registers);
    }
}

/// What is left of the division, with the sign of [`LEFT`].
#[native]
pub fn remainder() {
    if !remainder_of_integers() {
        remainder_of_doubles();
    }
}

fn remainder_of_doubles() {
    let divisor = Wide::of(RIGHT.get()).with_sign(false);
    let mut rest = Wide::of(LEFT.get()).with_sign(false);
    let mut scale = rest.exponent() - divisor.exponent();
    while scale >= 0 && !rest.is_zero() {
        let less = rest - divisor.scaled(scale);
        if less.is_negative() {
            scale -= 1;
        } else {
            rest = less;
            scale = scale.min(rest.exponent() - divisor.exponent());
        }
    }
    RESULT.set(rest.with_sign(LEFT.get().is_negative()).rounded().simplified());
}

/// How [`LEFT`] stands to [`RIGHT`]. It spoils [`RESULT`].
#[native]
pub fn compare() -> Ordering {
    if !subtract_integers() {
        wide::unpack_operands();
        return wide::compare_registers();
    }
    if RESULT.get().middle >= SIGN {
        Ordering::Less
    } else if RESULT.get().middle | RESULT.get().low == 0 {
        Ordering::Equal
    } else {
        Ordering::Greater
    }
}

#[assembly(file = "integers.asm", output(zero))]
fn add_integers() -> bool {
    twin::apply(i32::checked_add)
}

#[assembly(file = "integers.asm", output(zero))]
fn subtract_integers() -> bool {
    twin::apply(|left, right| left.checked_add(right.checked_neg()?))
}

#[assembly(file = "integers.asm", output(zero))]
fn multiply_integers() -> bool {
    twin::apply(|left, right| {
        left.checked_abs()?.checked_mul(right.checked_abs()?).map(|_| left * right)
    })
}

#[assembly(file = "integers.asm", output(zero))]
fn divide_integers() -> bool {
    twin::apply(|left, right| {
        (left.checked_abs()? % right.checked_abs()? == 0).then(|| left / right)
    })
}

#[assembly(file = "integers.asm", output(zero))]
fn remainder_of_integers() -> bool {
    twin::apply(|left, right| Some(left.checked_abs()? % right.checked_abs()? * left.signum()))
}

/// What the twins share. None of it is compiled for the 8080.
mod twin {
    use super::{LEFT, Number, RESULT, RIGHT};

    pub fn apply(operation: fn(i32, i32) -> Option<i32>) -> bool {
        let (left, right) = (LEFT.get(), RIGHT.get());
        let are_integers = left.is_integer() && right.is_integer();
        let result =
            are_integers.then(|| operation(left.bits() as i32, right.bits() as i32)).flatten();
        result.inspect(|&integer| RESULT.set(Number::integer(integer))).is_some()
    }
}
