//! The primitives of arithmetic. The kernel adds, subtracts and compares small integers itself.

use core::cmp::Ordering;

use zelva_prelude::native;

use super::numbers::{as_number, boxed, finite, integer, load, number, result};
use crate::berkeley::errors::refuse;
use crate::berkeley::table::checked;
use crate::kernel::arithmetic::{add, is_less, subtract};
use crate::kernel::fault::reject;
use crate::kernel::{List, ListBuilder, Value, patience};
use crate::libraries::numbers::double::{Number, operands, random};
use crate::system::colour::clock;

#[native]
pub fn add_large(left: Value, right: Value) -> Value {
    load(left, right);
    operands::add();
    result(right)
}

#[native]
pub fn subtract_large(left: Value, right: Value) -> Value {
    load(left, right);
    operands::subtract();
    result(right)
}

#[native]
pub fn is_less_large(left: Value, right: Value) -> bool {
    load(left, right);
    operands::compare() == Ordering::Less
}

/// `*`.
#[native]
pub fn multiply(left: Value, right: Value) -> Value {
    load(left, right);
    operands::multiply();
    result(right)
}

/// `/`.
#[native]
pub fn divide(left: Value, right: Value) -> Value {
    load_division(left, right);
    operands::divide();
    result(right)
}

#[native]
fn load_division(left: Value, right: Value) {
    load(left, right);
    if operands::RIGHT.get().is_zero() {
        refuse(right);
    }
}

fn divisor(value: Value) -> Number {
    load_division(Value::ONE, value);
    operands::RIGHT.get()
}

fn combine(inputs: List, start: Value, operation: fn(Value, Value) -> Value) -> Value {
    let mut total = start;
    for input in inputs.items() {
        total = operation(total, input);
    }
    total
}

pub fn sum(inputs: List) -> Value {
    combine(inputs, Value::ZERO, add)
}

pub fn sum_of_two(left: Value, right: Value) -> Value {
    add(add(Value::ZERO, left), right)
}

pub fn product_of_two(left: Value, right: Value) -> Value {
    multiply(multiply(Value::ONE, left), right)
}

pub fn product(inputs: List) -> Value {
    combine(inputs, Value::ONE, multiply)
}

pub fn quotient(inputs: List) -> Value {
    match checked(inputs) {
        (only, Value::NOTHING) => divide(Value::ONE, only),
        (left, right) => divide(left, right),
    }
}

pub fn minus(value: Value) -> Value {
    boxed(-number(value))
}

#[native]
pub fn remainder(left: Value, right: Value) -> Value {
    load_division(left, right);
    operands::remainder();
    result(right)
}

pub fn modulo(left: Value, right: Value) -> Value {
    boxed(number(left).modulo(divisor(right)))
}

pub fn int(value: Value) -> Value {
    boxed(number(value).truncated())
}

pub fn round(value: Value) -> Value {
    boxed(number(value).round())
}

fn not_negative(value: Value) -> Number {
    if number(value).is_negative() {
        reject(value);
    }
    number(value)
}

fn positive(value: Value) -> Number {
    not_negative(value);
    divisor(value)
}

pub fn sqrt(value: Value) -> Value {
    boxed(not_negative(value).sqrt().simplified())
}

pub fn power(base: Value, exponent: Value) -> Value {
    match number(base).power(number(exponent)) {
        Some(power) => finite(power, exponent),
        None => refuse(exponent),
    }
}

pub fn exp(value: Value) -> Value {
    finite(number(value).exp(), value)
}

pub fn ln(value: Value) -> Value {
    boxed(positive(value).ln())
}

pub fn log10(value: Value) -> Value {
    boxed(positive(value).log10())
}

pub fn sin(degrees: Value) -> Value {
    boxed(number(degrees).sin())
}

pub fn cos(degrees: Value) -> Value {
    boxed(number(degrees).cos())
}

pub fn radsin(radians: Value) -> Value {
    boxed(number(radians).radian_sin())
}

pub fn radcos(radians: Value) -> Value {
    boxed(number(radians).radian_cos())
}

fn angle(inputs: List, atan2: fn(Number, Number) -> Number) -> Value {
    boxed(match checked(inputs) {
        (slope, Value::NOTHING) => atan2(number(slope), Number::ONE),
        (x, y) => atan2(number(y), number(x)),
    })
}

pub fn arctan(inputs: List) -> Value {
    angle(inputs, Number::atan2)
}

pub fn radarctan(inputs: List) -> Value {
    angle(inputs, Number::radian_atan2)
}

pub fn iseq(from: Value, to: Value) -> Value {
    let step = if is_less(to, from) { Value::small(-1) } else { Value::ONE };
    let mut sequence = ListBuilder::new();
    let mut term = subtract(from, Value::ZERO);
    while !(if step == Value::ONE { is_less(to, term) } else { is_less(term, to) }) {
        patience::spend();
        sequence.push(term);
        term = add(term, step);
    }
    sequence.finish().value()
}

pub fn numberp(thing: Value) -> Value {
    as_number(thing).is_some().into()
}

pub fn random(inputs: List) -> Value {
    let (first, second) = checked(inputs);
    let (low, range) = if second.is_nothing() {
        if integer(first) < 0 {
            refuse(first);
        }
        (0, integer(first) as u32)
    } else if integer(first) < integer(second) {
        (integer(first), (integer(second).wrapping_sub(integer(first)) as u32).saturating_add(1))
    } else {
        (0, 0)
    };
    if range == 0 {
        refuse(inputs.value());
    }
    boxed(Number::integer(low.wrapping_add(random_below(range) as i32)))
}

/// A number chosen by chance from 0 to just below `range`.
pub fn random_below(range: u32) -> u32 {
    if !random::is_seeded() {
        random::start(i32::from(clock::noise()) << 8 | i32::from(clock::frames()));
    }
    random::next() % range
}

pub fn rerandom(inputs: List) -> Value {
    let (seed, _) = checked(inputs);
    random::start(if seed.is_nothing() { 1 } else { integer(seed) });
    Value::NOTHING
}

fn bits(integer: i32) -> Value {
    boxed(Number::integer(integer))
}

pub fn bitand(inputs: List) -> Value {
    combine(inputs, Value::small(-1), |left, right| bits(integer(left) & integer(right)))
}

pub fn bitor(inputs: List) -> Value {
    combine(inputs, Value::ZERO, |left, right| bits(integer(left) | integer(right)))
}

pub fn bitxor(inputs: List) -> Value {
    combine(inputs, Value::ZERO, |left, right| bits(integer(left) ^ integer(right)))
}

pub fn bitnot(value: Value) -> Value {
    bits(!integer(value))
}

pub fn ashift(value: Value, places: Value) -> Value {
    let (whole, left) = (integer(value), integer(places));
    if left >= 0 {
        return lshift(value, places);
    }
    bits(whole >> left.unsigned_abs().min(31) as u8)
}

pub fn lshift(value: Value, places: Value) -> Value {
    let (whole, left) = (integer(value) as u32, integer(places));
    let distance = left.unsigned_abs().min(32) as u8;
    bits(match distance {
        32 => 0,
        _ if left < 0 => (whole >> distance) as i32,
        _ => (whole << distance) as i32,
    })
}
