//! The four operations and comparison, on numbers in fixed places. An interpreter that fills these
//! places straight from its cells never copies a number to pass it. An operation may spoil all three.

use core::cmp::Ordering;

use zelva_prelude::{Global, assembly, native};

use super::wide::{self, Wide};
use super::{Number, SIGN, fractions};

pub static LEFT: Global<Number> = Global::new(Number::ZERO);
pub static RIGHT: Global<Number> = Global::new(Number::ZERO);
pub static RESULT: Global<Number> = Global::new(Number::ZERO);
#[allow(dead_code, reason = "the assembly uses it")]
static SIZE: Global<u32> = Global::new(0);
#[allow(dead_code, reason = "the assembly uses it")]
static QUOTIENT: Global<u32> = Global::new(0);

/// Does an operation of [`wide`] on the operands, whatever they are.
#[native]
pub(super) fn with_doubles(operation: fn()) {
    wide::unpack_operands();
    operation();
    wide::pack();
}

/// Makes both operands doubles.
#[native]
fn widen() {
    if LEFT.get().is_integer() && !widen_short(&LEFT) {
        widen_long(&LEFT);
    }
    if RIGHT.get().is_integer() && !widen_short(&RIGHT) {
        widen_long(&RIGHT);
    }
}

#[inline(never)]
fn widen_long(operand: &Global<Number>) {
    operand.set(Wide::of(operand.get()).rounded());
}

#[native]
pub fn add() {
    if !add_integers() {
        widen();
        add_doubles();
    }
}

#[native]
pub fn subtract() {
    if !subtract_integers() {
        widen();
        RIGHT.set(Number { top: RIGHT.get().top ^ SIGN, ..RIGHT.get() });
        add_doubles();
    }
}

#[inline]
fn add_doubles() {
    if !add_packed() {
        with_doubles(wide::add_registers);
    }
}

#[native]
pub fn multiply() {
    if !multiply_integers() {
        widen();
        fractions::multiply_doubles();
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
    if remainder_of_integers() {
        return;
    }
    widen();
    if compare_sizes().0 {
        RESULT.set(LEFT.get().simplified());
    } else {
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

/// How [`LEFT`] stands to [`RIGHT`].
#[native]
pub fn compare() -> Ordering {
    if !subtract_integers() {
        return compare_doubles();
    }
    if RESULT.get().middle >= SIGN {
        Ordering::Less
    } else if RESULT.get().middle | RESULT.get().low == 0 {
        Ordering::Equal
    } else {
        Ordering::Greater
    }
}

#[native]
fn compare_doubles() -> Ordering {
    widen();
    let (is_smaller, is_same_size) = compare_sizes();
    let is_negative = LEFT.get().top >= SIGN;
    let signs_differ = is_negative != (RIGHT.get().top >= SIGN);
    if is_same_size && (!signs_differ || LEFT.get().is_zero()) {
        Ordering::Equal
    } else if is_negative != (is_smaller && !signs_differ) {
        Ordering::Less
    } else {
        Ordering::Greater
    }
}

/// Makes a double of an integer whose size is below 65,536, or else returns false.
#[assembly(file = "packed.asm", inputs(hl), output(zero))]
fn widen_short(operand: &Global<Number>) -> bool {
    let integer = operand.get().bits() as i32;
    let is_short = integer.unsigned_abs() < 0x1_0000;
    if is_short {
        operand.set(twin::number(integer.into()));
    }
    is_short
}

/// Whether the double in [`LEFT`] is smaller in size than that in [`RIGHT`], and whether the same.
#[assembly(file = "packed.asm", output(carry, zero))]
fn compare_sizes() -> (bool, bool) {
    let (left, right) = (twin::double(&LEFT).abs(), twin::double(&RIGHT).abs());
    (left < right, left == right)
}

/// Adds two doubles, or returns false if the larger is huge or tiny.
#[assembly(file = "packed.asm", output(carry))]
fn add_packed() -> bool {
    let (left, right) = (twin::double(&LEFT), twin::double(&RIGHT));
    RESULT.set(twin::number(left + right));
    let larger = twin::number(left.abs().max(right.abs()));
    left.to_bits() == (-right).to_bits() || (0x0400..0x7F00).contains(&larger.top)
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
pub(super) mod twin {
    use super::{Global, LEFT, Number, RESULT, RIGHT};

    pub fn double(operand: &Global<Number>) -> f64 {
        let number = operand.get();
        let upper = u64::from(number.top) << 16 | u64::from(number.high);
        f64::from_bits(upper << 32 | u64::from(number.bits()))
    }

    pub fn number(double: f64) -> Number {
        let bits = double.to_bits();
        Number::from_words((bits >> 48) as u16, (bits >> 32) as u16, bits as u32)
    }

    pub fn apply(operation: fn(i32, i32) -> Option<i32>) -> bool {
        let (left, right) = (LEFT.get(), RIGHT.get());
        let are_integers = left.is_integer() && right.is_integer();
        let result =
            are_integers.then(|| operation(left.bits() as i32, right.bits() as i32)).flatten();
        result.inspect(|&integer| RESULT.set(Number::integer(integer))).is_some()
    }
}
