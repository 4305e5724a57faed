//! Numbers as values, and values as words.

use zelva_prelude::{Address, Global, native};

use super::Number;
use super::messages::TOO_LARGE;
use crate::kernel::fault::{fail, reject};
use crate::kernel::{CellMemory, Cells, Kind, Value, Word, WordBuilder, heap};

impl Value {
    /// This as a number, or else the error of a bad input.
    #[native]
    pub fn number(self) -> Number {
        if self.is_small() {
            return Number::from(self.small_integer());
        }
        if !self.is(Kind::NUMBER) {
            reject(self);
        }
        Number { low: Cells::head(self.cell()), high: Cells::tail(self.cell()) }
    }

    /// This as a whole number from 0 to `greatest`, or else the error of a bad input.
    pub fn byte_up_to(self, greatest: u8) -> u8 {
        let whole = self.number().nearest() as u16;
        if whole > greatest.into() {
            reject(self);
        }
        whole as u8
    }
}

impl From<Number> for Value {
    /// It fails for a number that has overflowed.
    #[native]
    fn from(number: Number) -> Self {
        if let Some(whole) = number.exactly()
            && Self::small(whole).is_small()
        {
            return Self::small(whole);
        }
        if number.is_too_large() {
            fail(TOO_LARGE, Self::NOTHING);
        }
        heap::allocate_bits(Kind::NUMBER, number.low, number.high)
    }
}

/// The word that is being made. Its cells are young, so it needs no root.
static SPELLING: Global<WordBuilder> = Global::new(WordBuilder::new());

/// Starts a word, to be made by [`add_letter`] and taken by [`finish_word`] within one step.
pub fn begin_word() {
    SPELLING.set(WordBuilder::new());
}

/// Adds a character to the word.
pub fn add_letter(code: u8) {
    let mut word = SPELLING.get();
    word.push(code);
    SPELLING.set(word);
}

/// The word.
pub fn finish_word() -> Word {
    SPELLING.get().finish()
}

/// The word for a number or a truth.
pub fn spell(value: Value) -> Word {
    if value.is_truth() {
        return Word::from_text(if value == Value::TRUE { "TRUE" } else { "FALSE" });
    }
    begin_word();
    value.number().write(add_letter);
    finish_word()
}

impl Word {
    /// Fills `count` bytes with its characters, and with spaces after them.
    pub fn store(self, place: Address, count: u16) {
        let mut letters = self.letters();
        for index in 0..count {
            place.plus(index).poke(letters.read().max(b' '));
        }
    }
}
