//! Numbers as a program spells them, and as PRINT does.

use zelva_prelude::native;

use super::errors::{Error, fail, require};
use super::memory::Type;
use super::scanner;
use crate::libraries::numbers::pdp::Real;
use crate::libraries::numbers::pdp::decimal::Mantissa;

const SINGLE_DIGITS: u16 = 7;
const DOUBLE_DIGITS: u16 = 17;

/// A constant. The value of an integer is whole, and that of a single is rounded.
#[derive(Clone, Copy)]
pub struct Constant {
    pub value: Real,
    pub kind: Type,
}

/// A result, unless it has overflowed.
#[inline]
pub fn checked(result: Real) -> Real {
    require(!result.is_too_large(), Error::Overflow);
    result
}

/// The whole part of a number, which must fit an integer.
#[native]
pub fn to_integer(number: Real) -> i16 {
    let Some(integer) = number.to_integer() else { fail(Error::Overflow) };
    integer
}

/// Reads a constant without a sign, if one is next.
pub fn scan() -> Option<Constant> {
    if !scanner::accept(b'&') {
        return scan_decimal();
    }
    let base = match scanner::peek_adjacent() {
        b'H' => 16,
        b'O' => 8,
        b'B' => 2,
        _ => fail(Error::Syntax),
    };
    scanner::advance();
    let mut bits = 0u16;
    while let Some(digit) = scanner::adjacent_digit(base) {
        let Some(shifted) = bits.checked_mul(base.into()) else { fail(Error::Overflow) };
        bits = shifted | u16::from(digit);
    }
    Some(Constant { value: Real::from(bits as i16), kind: Type::Integer })
}

/// Reads a decimal number that may have a sign, if one is next.
pub fn scan_signed() -> Option<Real> {
    let is_negative = !scanner::accept(b'+') && scanner::accept(b'-');
    let size = scan_decimal()?.value;
    Some(if is_negative { -size } else { size })
}

fn scan_decimal() -> Option<Constant> {
    if !matches!(scanner::peek(), b'0'..=b'9' | b'.') {
        return None;
    }
    let (value, kind) = match scan_short() {
        Some(whole) => (Real::from(whole), scan_suffix()),
        None => scan_long(),
    };
    let value = match kind {
        Type::Integer => Real::from(to_integer(checked(value))),
        Type::Single => checked(checked(value).to_single()),
        _ => checked(value),
    };
    Some(Constant { value, kind })
}

/// Most constants are whole and small, and need no floating point.
#[native]
fn scan_short() -> Option<i16> {
    let (start, mut whole) = (scanner::position(), 0);
    while whole < 1000
        && let Some(digit) = scanner::adjacent_digit(10)
    {
        whole = whole * 10 + i16::from(digit);
    }
    if matches!(scanner::peek_adjacent(), b'0'..=b'9' | b'.' | b'D' | b'E') {
        scanner::go_to(start);
        return None;
    }
    Some(whole)
}

fn scan_long() -> (Real, Type) {
    let (mut mantissa, mut scale) = (Mantissa::empty(), 0);
    while let Some(digit) = scanner::adjacent_digit(10) {
        mantissa.push(digit);
    }
    if scanner::accept_adjacent(b'.') {
        while let Some(digit) = scanner::adjacent_digit(10) {
            mantissa.push(digit);
            scale -= 1;
        }
    }
    let letter = scanner::peek_adjacent();
    let starts_else_or_eqv =
        matches!(scanner::position().plus(1).peek().to_ascii_uppercase(), b'L' | b'Q');
    let kind = if letter == b'D' || letter == b'E' && !starts_else_or_eqv {
        scanner::advance();
        scale += scan_exponent();
        if letter == b'E' { Type::Single } else { Type::Double }
    } else {
        scan_suffix()
    };
    (Real::from_digits(&mut mantissa, scale), kind)
}

fn scan_exponent() -> i16 {
    let is_negative = !scanner::accept_adjacent(b'+') && scanner::accept_adjacent(b'-');
    let mut size = 0i16;
    while let Some(digit) = scanner::adjacent_digit(10) {
        size = size.min(999) * 10 + i16::from(digit);
    }
    if is_negative { -size } else { size }
}

/// Reads the mark of a numeric type, if one is next.
#[native]
pub fn scan_suffix() -> Type {
    if scanner::accept_adjacent(b'%') {
        Type::Integer
    } else if scanner::accept_adjacent(b'!') {
        Type::Single
    } else {
        scanner::accept_adjacent(b'#');
        Type::Double
    }
}

/// Spells a whole number in any base up to 16.
pub fn spell_whole(mut number: u16, base: u16, put: fn(u8)) {
    let (mut digits, mut count) = ([0u8; 16], 0);
    while number != 0 || count == 0 {
        digits[count] = (number % base) as u8;
        number /= base;
        count += 1;
    }
    for &digit in digits[..count].iter().rev() {
        put(if digit < 10 { b'0' + digit } else { b'A' - 10 + digit });
    }
}

/// Spells a number as PRINT does: its sign or a space, its digits, and a space.
pub fn spell(number: Real, kind: Type, put: fn(u8)) {
    put(if number.is_negative() { b'-' } else { b' ' });
    match number.to_integer() {
        Some(whole) if Real::from(whole) == number => spell_whole(whole.unsigned_abs(), 10, put),
        _ if kind == Type::Single => spell_size(number, SINGLE_DIGITS, b'E', put),
        _ => spell_size(number, DOUBLE_DIGITS, b'D', put),
    }
    put(b' ');
}

fn spell_size(number: Real, wanted: u16, exponent_letter: u8, put: fn(u8)) {
    let digits = number.digits(wanted);
    let has_exponent = digits.point < -1 || digits.point > wanted as i16;
    let point = if has_exponent { 1 } else { digits.point };
    for index in point.min(0)..point.max(digits.count as i16) {
        if index == point {
            put(b'.');
        }
        put(b'0' + digits.digit(index));
    }
    if has_exponent {
        let size = (digits.point - 1).unsigned_abs() as u8;
        put(exponent_letter);
        put(if digits.point < 1 { b'-' } else { b'+' });
        put(b'0' + size / 10);
        put(b'0' + size % 10);
    }
}
