//! Numbers as values: in the value itself if small, and else in a cell.

use zelva_prelude::native;

use crate::berkeley::errors::refuse;
use crate::berkeley::specials::Special;
use crate::berkeley::streams::printer;
use crate::kernel::fault::reject;
use crate::kernel::{CellMemory, Cells, Kind, Value, Word, heap, patience};
use crate::libraries::numbers::double::operands::{LEFT, RESULT, RIGHT};
use crate::libraries::numbers::double::{Number, decimal};

/// The value of a finite number.
pub fn boxed(number: Number) -> Value {
    RESULT.set(number);
    result(Value::NOTHING)
}

/// The value of a number, or else the error that the primitive does not like `input`.
pub fn finite(number: Number, input: Value) -> Value {
    RESULT.set(number);
    result(input)
}

/// The value of [`RESULT`]; if that has overflowed, the error that `input` is to blame.
#[native]
pub fn result(input: Value) -> Value {
    if RESULT.get().is_integer() {
        let integer = RESULT.get().low as i16;
        let is_short = RESULT.get().middle == (integer >> 15) as u16;
        if is_short && (Value::SMALLEST..=Value::GREATEST).contains(&integer) {
            return Value::small(integer);
        }
    } else if !RESULT.get().is_finite() {
        refuse(input);
    }
    let value = heap::allocate_bits(Kind::NUMBER, RESULT.get().low, RESULT.get().middle);
    Cells::set_third(value.cell(), RESULT.get().high);
    Cells::set_fourth(value.cell(), RESULT.get().top);
    value
}

/// The number that an input is or spells, or else an error.
#[native]
#[inline]
pub fn number(value: Value) -> Number {
    load_right(value);
    RIGHT.get()
}

/// Puts the numbers of two inputs in the places of the operands.
#[native]
pub fn load(left: Value, right: Value) {
    if !(left.is_small() || left.is(Kind::NUMBER)) || !(right.is_small() || right.is(Kind::NUMBER))
    {
        return load_spelled(left, right);
    }
    load_right(left);
    LEFT.set(RIGHT.get());
    load_right(right);
}

/// Reading a word takes arithmetic, which would spoil an operand that was in place.
fn load_spelled(left: Value, right: Value) {
    let first = number(left);
    load_right(right);
    LEFT.set(first);
}

#[native]
fn load_right(value: Value) {
    if value.is_small() {
        RIGHT.set(Number::from(value.small_integer()));
    } else if value.is(Kind::NUMBER) {
        let cell = value.cell();
        let (low, middle) = (Cells::head(cell), Cells::tail(cell));
        RIGHT.set(Number { low, middle, high: Cells::third(cell), top: Cells::fourth(cell) });
    } else {
        load_word(value);
    }
}

fn load_word(value: Value) {
    match as_spelled_number(value) {
        Some(number) => RIGHT.set(number),
        None => reject(value),
    }
}

/// The number that a value is or spells.
pub fn as_number(value: Value) -> Option<Number> {
    if value.is_number() { Some(number(value)) } else { as_spelled_number(value) }
}

fn as_spelled_number(value: Value) -> Option<Number> {
    if value.is_text() { parse(Word::assume(value)) } else { None }
}

/// The number that a word spells.
#[inline]
pub fn parse(word: Word) -> Option<Number> {
    if (b'-'..=b'9').contains(&word.first()) { parse_numeral(word) } else { None }
}

#[inline(never)]
fn parse_numeral(word: Word) -> Option<Number> {
    if let Some(small) = small_numeral(word) {
        return Some(Number::from(small.small_integer()));
    }
    patience::spend();
    let mut letters = word.letters();
    decimal::parse(|| letters.read())
}

/// An input that must be an integer of 32 bits.
pub fn integer(value: Value) -> i32 {
    if value.is_small() {
        return i32::from(value.small_integer());
    }
    match number(value).to_integer() {
        Some(integer) => integer,
        None => reject(value),
    }
}

/// An input that must be an integer from 0 to 65535.
pub fn count(value: Value) -> u16 {
    let whole = integer(value);
    if whole as u32 > 0xFFFF {
        reject(value);
    }
    whole as u16
}

/// A word as a list keeps it: as a number, if that would be spelled the same.
#[native]
pub fn item_for(word: Word) -> Value {
    if (b'-'..=b'9').contains(&word.first()) { item_for_numeral(word) } else { word.value() }
}

fn item_for_numeral(word: Word) -> Value {
    if let Some(small) = small_numeral(word) {
        return small;
    }
    if let Some(number) = parse(word) {
        let value = boxed(number);
        if spell(value).matches(word, |code| code) {
            return value;
        }
    }
    word.value()
}

/// The usual case of [`item_for`]: four digits at most, with no zero in front.
#[native]
fn small_numeral(word: Word) -> Option<Value> {
    let mut sum = None;
    for code in word.letters() {
        let before = sum.unwrap_or(0i16);
        if !code.is_ascii_digit() || sum == Some(0) || before > 999 {
            return None;
        }
        sum = Some(before * 10 + i16::from(code - b'0'));
    }
    Some(Value::small(sum?))
}

/// The word for a number or a truth.
pub fn spell(value: Value) -> Word {
    if value.is_truth() {
        return (if value == Value::TRUE { Special::True } else { Special::False }).symbol().name();
    }
    let outer = printer::CAPTURED.get();
    printer::begin_capture();
    write(value, printer::capture);
    let word = printer::end_capture();
    printer::CAPTURED.set(outer);
    word
}

/// Writes a value that is kept as a number.
pub fn write(value: Value, put: fn(u8)) {
    if !value.is_small() {
        return decimal::spell(number(value), put);
    }
    if value.small_integer() < 0 {
        put(b'-');
    }
    write_digits(value.small_integer().unsigned_abs(), put);
}

#[native]
fn write_digits(size: u16, put: fn(u8)) {
    static PLACES: [u16; 4] = [10_000, 1000, 100, 10];
    let mut rest = size;
    for place in &PLACES {
        if size >= *place {
            let mut digit = b'0';
            while rest >= *place {
                rest -= *place;
                digit += 1;
            }
            put(digit);
        }
    }
    put(b'0' + rest as u8);
}
