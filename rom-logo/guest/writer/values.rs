//! Numbers and truths as Logo's values, and the checks on the inputs of primitives.

use zelva_prelude::{Global, native};

use super::faults::Trouble;
use super::language::{self, spelling};
use crate::kernel::fault::reject;
use crate::kernel::{CellMemory, Cells, Kind, List, Value, Word, WordBuilder, heap};
use crate::libraries::numbers::fixed::{Number, Reading};

/// What is written before a fraction.
pub static POINT: Global<u8> = Global::new(b'.');

/// The word that [`collect`] is making.
static COLLECTED: Global<WordBuilder> = Global::new(WordBuilder::new());

impl Number {
    /// This as a value, or else the error of a number that is too big.
    #[native]
    pub fn value(self) -> Value {
        if self.is_whole()
            && let Some(whole) = self.floor()
            && (Value::SMALLEST..=Value::GREATEST).contains(&whole)
        {
            return Value::small(whole);
        }
        if self.is_too_big() {
            Trouble::NumberTooBig.raise();
        }
        let [fraction, units, myriads, top] = self.to_words();
        let value = heap::allocate_bits(Kind::NUMBER, fraction, units);
        Cells::set_third(value.cell(), myriads);
        Cells::set_fourth(value.cell(), top);
        value
    }

    /// The number that an input is or spells, or else an error.
    #[native]
    pub fn of(input: Value) -> Self {
        let input =
            if input.is_small() || input.is(Kind::NUMBER) { input } else { spelled_number(input) };
        if input.is_small() {
            return Self::from(input.small_integer());
        }
        let cell = input.cell();
        Self::from_words([
            Cells::head(cell),
            Cells::tail(cell),
            Cells::third(cell),
            Cells::fourth(cell),
        ])
    }
}

fn spelled_number(input: Value) -> Value {
    match as_spelled_number(input) {
        Some(number) => number.value(),
        None => reject(input),
    }
}

/// The number that a value is or spells. A spelled one may be too big.
pub fn as_number(value: Value) -> Option<Number> {
    if value.is_number() { Some(Number::of(value)) } else { as_spelled_number(value) }
}

fn as_spelled_number(value: Value) -> Option<Number> {
    if !value.is_text() || Word::assume(value).first() > b'9' {
        return None;
    }
    let mut reading = Reading::START;
    for code in Word::assume(value).letters() {
        if !reading.take(code) {
            return None;
        }
    }
    reading.finish()
}

/// The whole part of an input that must be from 0 to `most`.
pub fn whole_up_to(input: Value, most: u16) -> u16 {
    let floor =
        if input.is_small() { Some(input.small_integer()) } else { Number::of(input).floor() };
    match floor {
        Some(whole) if whole as u16 <= most => whole as u16,
        _ => reject(input),
    }
}

/// The same, for a limit that fits a byte.
pub fn byte_up_to(input: Value, most: u8) -> u8 {
    whole_up_to(input, most.into()) as u8
}

/// The same, for a limit below 100,000,000.
pub fn large_up_to(input: Value, most: u32) -> u32 {
    match Number::of(input).to_u32() {
        Some(whole) if whole <= most => whole,
        _ => reject(input),
    }
}

/// The numbers of an input that must be a list of two.
pub fn pair(input: Value) -> (Number, Number) {
    let list = input.list();
    if list.length() == 2
        && let Some(x) = as_number(list.first())
        && let Some(y) = as_number(list.rest().first())
        && !(x.is_too_big() || y.is_too_big())
    {
        return (x, y);
    }
    reject(input)
}

/// The list of two numbers.
pub fn pair_value(x: Number, y: Number) -> Value {
    List::of(y.value()).with_first(x.value()).value()
}

/// Whether a value is the word that `name` spells, in either letter case.
pub fn is_word(value: Value, name: &'static str) -> bool {
    value.is_text() && Word::assume(value).matches(Word::from_text(name), language::fold)
}

/// The truth that a value is or spells, in either language.
pub fn as_truth(value: Value) -> Option<bool> {
    if value == Value::TRUE || is_word(value, "true") || is_word(value, "истина") {
        Some(true)
    } else if value == Value::FALSE || is_word(value, "false") || is_word(value, "ложь") {
        Some(false)
    } else {
        None
    }
}

/// The word for a number or a truth.
pub fn spell(value: Value) -> Word {
    const TRUE: &str = spelling("true", "истина");
    const FALSE: &str = spelling("false", "ложь");
    if value.is_truth() {
        return Word::from_text(if value == Value::TRUE { TRUE } else { FALSE });
    }
    // A word that is being collected may have numbers in it.
    let outer = COLLECTED.get();
    let word = collect(|put| Number::of(value).write(POINT.get(), put));
    COLLECTED.set(outer);
    word
}

/// The word of all the characters that `write` gives to its input.
pub fn collect(write: impl Fn(fn(u8))) -> Word {
    COLLECTED.set(WordBuilder::new());
    write(add_to_collected);
    COLLECTED.get().finish()
}

fn add_to_collected(code: u8) {
    let mut word = COLLECTED.get();
    word.push(code);
    COLLECTED.set(word);
}

/// Whether two values that are not lists are equal: as numbers if either is one, and otherwise as
/// words whose characters `fold` has changed.
pub fn atoms_match(left: Value, right: Value, fold: fn(u8) -> u8) -> bool {
    if left.is_number() || right.is_number() {
        let (Some(left), Some(right)) = (as_number(left), as_number(right)) else { return false };
        return left == right;
    }
    if left.is_truth() || right.is_truth() {
        return as_truth(left) == as_truth(right);
    }
    left.word().matches(right.word(), fold)
}
