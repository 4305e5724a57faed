//! The functions of numbers that Berkeley Logo lacks, and the time.

use zelva_prelude::Text;

use crate::berkeley::Number;
use crate::berkeley::data::numbers::{boxed, finite, number};
use crate::berkeley::data::words;
use crate::kernel::fault::reject;
use crate::kernel::{ListBuilder, Value, WordBuilder};
use crate::system::colour2::{calendar, milliseconds};

const WEEKDAYS: &str = "SunMonTueWedThuFriSat";
const MONTHS: &str = "JanFebMarAprMayJunJulAugSepOctNovDec";

pub fn abs(value: Value) -> Value {
    boxed(number(value).abs())
}

pub fn sign(value: Value) -> Value {
    let number = number(value);
    Value::small(if number.is_zero() { 0 } else { 1 - 2 * i16::from(number.is_negative()) })
}

fn half_turn() -> Number {
    Number::ZERO.radian_atan2(-Number::ONE)
}

pub fn pi() -> Value {
    boxed(half_turn())
}

/// At a right angle it gives the huge tangent of the nearest angle in radians, as MSWLogo does.
pub fn tan(degrees: Value) -> Value {
    let (sine, cosine) = (number(degrees).sin(), number(degrees).cos());
    if cosine.is_zero() {
        return radtan(boxed(sine * half_turn() / Number::integer(2)));
    }
    finite((sine / cosine).simplified(), degrees)
}

pub fn radtan(radians: Value) -> Value {
    finite(number(radians).radian_sin() / number(radians).radian_cos(), radians)
}

/// The other side of a right triangle whose longest is 1.
fn other_side(side: Value) -> Number {
    let square = (Number::ONE - number(side)) * (Number::ONE + number(side));
    if Number::ONE.is_less(number(side).abs()) {
        reject(side);
    }
    square.sqrt()
}

pub fn arcsin(sine: Value) -> Value {
    boxed(number(sine).atan2(other_side(sine)))
}

pub fn arccos(cosine: Value) -> Value {
    boxed(other_side(cosine).atan2(number(cosine)))
}

pub fn radarcsin(sine: Value) -> Value {
    boxed(number(sine).radian_atan2(other_side(sine)))
}

pub fn radarccos(cosine: Value) -> Value {
    boxed(other_side(cosine).radian_atan2(number(cosine)))
}

/// The codes from 128 up are negative.
pub fn rawascii(letter: Value) -> Value {
    Value::small((words::rawascii(letter).small_integer() as i8).into())
}

pub fn timemilli() -> Value {
    boxed(Number::integer((milliseconds::now() & i32::MAX as u32) as i32))
}

fn three_letters(names: &'static str, index: u8) -> Value {
    let mut word = WordBuilder::new();
    for offset in 0..3 {
        word.push(names.code(3 * index + offset));
    }
    word.finish().value()
}

/// Numbers of two digits, with colons between them.
fn two_digits_each(numbers: &[u8]) -> Value {
    let mut word = WordBuilder::new();
    for number in numbers {
        if !word.is_empty() {
            word.push(b':');
        }
        word.push(b'0' + *number / 10);
        word.push(b'0' + *number % 10);
    }
    word.finish().value()
}

pub fn time() -> Value {
    let now = calendar::now();
    let mut list = ListBuilder::new();
    list.push(three_letters(WEEKDAYS, now.weekday));
    list.push(three_letters(MONTHS, now.month - 1));
    list.push(two_digits_each(&[now.day]));
    list.push(two_digits_each(&[now.hour, now.minute, now.second]));
    list.push(Value::from_count(now.year));
    list.finish().value()
}
