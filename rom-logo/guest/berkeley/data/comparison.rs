//! Which words are equal, which come first, and what is a member of what.

use core::cmp::Ordering;

use zelva_prelude::{Text, native};

use super::arrays::{Array, is_array};
use super::numbers::{as_number, load};
use crate::berkeley::phrase;
use crate::berkeley::specials::is_case_ignored;
use crate::berkeley::syntax::letters::{fold, plain};
use crate::kernel::equality::are_equal;
use crate::kernel::fault::reject;
use crate::kernel::{Letters, List, Value, Word, patience};
use crate::libraries::numbers::double::operands;

/// Whether a value is a word, in whatever form it is kept.
#[native]
pub fn is_word(thing: Value) -> bool {
    thing.is_text() || thing.is_number() || thing.is_truth()
}

/// Whether a value is the word `text`, in any letter case.
pub fn spells(value: Value, text: &'static str) -> bool {
    if !value.is_text() {
        return false;
    }
    let mut letters = Word::assume(value).letters();
    for index in 0..text.length() {
        if fold(letters.read()) != text.code(index) {
            return false;
        }
    }
    letters.read() == 0
}

/// The truth that a value is or spells.
pub fn truth_of(value: Value) -> Option<bool> {
    if value == Value::FALSE {
        Some(false)
    } else if value == Value::TRUE || spells(value, phrase("true", "vero")) {
        Some(true)
    } else if spells(value, phrase("false", "falso")) {
        Some(false)
    } else {
        None
    }
}

/// Whether two values, neither of them a list nor the same as the other, are equal.
#[native]
pub fn atoms_are_equal(left: Value, right: Value) -> bool {
    if left.is_text() && right.is_text() {
        let first = fold(Word::assume(left).first());
        return first == fold(Word::assume(right).first())
            && order(Word::assume(left), Word::assume(right)) == Ordering::Equal
            || (b'-'..=b'9').contains(&first) && are_equal_numbers(left, right);
    }
    if left.is_number() && right.is_number() {
        load(left, right);
        return operands::compare() == Ordering::Equal;
    }
    if left.is_truth() || right.is_truth() {
        return are_equal_truths(left, right);
    }
    are_equal_numbers(left, right)
}

fn are_equal_truths(left: Value, right: Value) -> bool {
    (left.is_text() || right.is_text()) && order(left.word(), right.word()) == Ordering::Equal
}

fn are_equal_numbers(left: Value, right: Value) -> bool {
    let (word, other) = if left.is_text() { (left, right) } else { (right, left) };
    let Some(number) = as_number(word) else { return false };
    as_number(other) == Some(number)
}

/// The order of two words, as `caseignoredp` has it.
#[native]
pub fn order(left: Word, right: Word) -> Ordering {
    let (mut these, mut those) = (left.letters(), right.letters());
    loop {
        let (this, that) = (these.read(), those.read());
        if this != that {
            let order = order_of_letters(this, that);
            if order != Ordering::Equal {
                return order;
            }
        } else if this == 0 {
            return Ordering::Equal;
        }
    }
}

#[native]
fn order_of_letters(this: u8, that: u8) -> Ordering {
    let (exact, blind) = (plain(this).cmp(&plain(that)), fold(this).cmp(&fold(that)));
    if exact == blind || is_case_ignored() { blind } else { exact }
}

pub fn beforep(left: Value, right: Value) -> Value {
    (order(left.word(), right.word()) == Ordering::Less).into()
}

/// `.eq`. Words never change, so those that are spelled alike count as one.
pub fn are_identical(left: Value, right: Value) -> Value {
    let are_words = left.is_text() && right.is_text();
    (left == right || are_words && left.word().matches(right.word(), |code| code)).into()
}

pub fn wordp(thing: Value) -> Value {
    is_word(thing).into()
}

pub fn memberp(wanted: Value, group: Value) -> Value {
    if !is_array(group) {
        return member(wanted, group).is_cell().into();
    }
    for position in 0..Array(group).size() {
        if are_equal(wanted, Array(group).get(position)) {
            return Value::TRUE;
        }
    }
    Value::FALSE
}

pub fn member(wanted: Value, group: Value) -> Value {
    if group.is_list() {
        return member_of_list(wanted, List::assume(group));
    }
    if is_array(group) {
        reject(group);
    }
    let mut rest = group.word().letters();
    if is_word(wanted) && wanted.word().length() == 1 {
        let letter = wanted.word().first();
        loop {
            let code = rest.read();
            if code == 0 {
                break;
            }
            if order_of_letters(code, letter) == Ordering::Equal {
                return rest.as_word().with_first(code).value();
            }
        }
    }
    Value::EMPTY_WORD
}

#[native]
fn member_of_list(wanted: Value, mut rest: List) -> Value {
    while !rest.is_empty() && !are_equal(wanted, rest.first()) {
        patience::spend();
        rest = rest.rest();
    }
    rest.value()
}

pub fn substringp(part: Value, whole: Value) -> Value {
    if !is_word(part) || !is_word(whole) {
        return Value::FALSE;
    }
    let (part, mut rest) = (part.word(), whole.word().letters());
    while !starts_with(rest, part) {
        if rest.read() == 0 {
            return Value::FALSE;
        }
    }
    Value::TRUE
}

fn starts_with(mut letters: Letters, start: Word) -> bool {
    for code in start.letters() {
        patience::spend();
        if order_of_letters(code, letters.read()) != Ordering::Equal {
            return false;
        }
    }
    true
}
