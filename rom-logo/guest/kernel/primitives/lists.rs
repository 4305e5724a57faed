//! Taking words and lists apart, and putting them together.

use zelva_prelude::{hot, native};

use crate::dialect::Logo;
use crate::kernel::fault::{Fault, fail};
use crate::kernel::{
    CellMemory, Cells, Dialect, Kind, List, ListBuilder, Value, Word, WordBuilder, equality,
};

/// A word may have more characters than 16 bits can count. After this many, the rest has fewer.
const FIRST_PART: u16 = 0x8000;

/// Whether [`length`] gave this for a word that may be longer still.
#[inline(always)]
fn is_uncounted(length: u16) -> bool {
    Cells::HAS_BANKS && length == u16::MAX
}

fn second_part(word: Value) -> Value {
    word.word().without_first(FIRST_PART).value()
}

/// `first`.
#[native]
pub fn first(thing: Value) -> Value {
    if thing.is(Kind::PAIR) { thing.head() } else { nth(thing, 0) }
}

/// `last`.
pub fn last(thing: Value) -> Value {
    let count = length(thing);
    if is_uncounted(count) {
        let rest = second_part(thing);
        return nth(rest, length(rest) - 1);
    }
    nth(thing, count.wrapping_sub(1))
}

/// `item`.
pub fn item(index: Value, thing: Value) -> Value {
    let place = Logo::index(index);
    if is_uncounted(place) && is_uncounted(length(thing)) {
        return far_item(index, thing);
    }
    nth(thing, place.wrapping_sub(1))
}

/// `item` of a word, with an index that 16 bits may not hold.
pub fn far_item(index: Value, word: Value) -> Value {
    let place = Logo::index(Logo::subtract(index, Value::from_count(FIRST_PART)));
    nth(second_part(word), place - 1)
}

/// The item or character at `position`, counted from 0.
pub fn nth(thing: Value, position: u16) -> Value {
    if thing.is_list() {
        let rest = List::assume(thing).without_first(position);
        if !rest.is_empty() {
            return rest.first();
        }
    } else {
        let mut to_skip = position;
        for code in thing.word().letters() {
            if to_skip == 0 {
                return Word::of(code).value();
            }
            to_skip -= 1;
        }
    }
    fail(Fault::TOO_FEW_ITEMS, thing)
}

/// `butfirst`.
#[native]
pub fn butfirst(thing: Value) -> Value {
    if thing.is(Kind::PAIR) { thing.tail() } else { word_without_first(thing) }
}

fn word_without_first(thing: Value) -> Value {
    require_items(thing);
    thing.word().rest().value()
}

fn require_items(thing: Value) {
    if is_empty(thing) {
        fail(Fault::TOO_FEW_ITEMS, thing);
    }
}

/// `butlast`.
pub fn butlast(thing: Value) -> Value {
    require_items(thing);
    if thing.is_list() {
        let mut shorter = ListBuilder::new();
        let mut rest = List::assume(thing);
        while !rest.rest().is_empty() {
            shorter.push(rest.first());
            rest = rest.rest();
        }
        return shorter.finish().value();
    }
    let mut shorter = WordBuilder::new();
    let mut previous = 0;
    for code in thing.word().letters() {
        shorter.push(previous);
        previous = code;
    }
    shorter.finish().value()
}

/// How many items or characters a value has, up to `u16::MAX`.
pub fn length(thing: Value) -> u16 {
    if thing.is_list() { List::assume(thing).length() } else { thing.word().length() }
}

/// `count`.
pub fn count(thing: Value) -> Value {
    let count = length(thing);
    if is_uncounted(count) {
        let rest = Value::from_count(length(second_part(thing)));
        return Logo::add(Value::from_count(FIRST_PART), rest);
    }
    Value::from_count(count)
}

/// Whether a value is the empty list or the empty word.
#[inline]
pub fn is_empty(thing: Value) -> bool {
    thing == Value::EMPTY_LIST || thing == Value::EMPTY_WORD
}

/// `emptyp`.
#[native]
pub fn emptyp(thing: Value) -> Value {
    is_empty(thing).into()
}

/// `listp`.
pub fn listp(thing: Value) -> Value {
    thing.is_list().into()
}

/// `memberp`: an item in a list, or a character in a word.
pub fn memberp(wanted: Value, thing: Value) -> Value {
    let mut rest = if thing.is_list() { thing } else { thing.word().value() };
    while rest.is_cell() {
        if equality::are_equal(wanted, first(rest)) {
            return Value::TRUE;
        }
        rest = butfirst(rest);
    }
    Value::FALSE
}

/// `fput`.
pub fn fput(item: Value, list: Value) -> Value {
    list.list().with_first(item).value()
}

/// `lput`.
pub fn lput(item: Value, list: Value) -> Value {
    list.list().followed_by(List::of(item)).value()
}

/// `list` of two inputs.
pub fn list(first: Value, second: Value) -> Value {
    List::of(second).with_first(first).value()
}

/// A list as it is, and anything else as the list of it.
pub fn as_list(thing: Value) -> List {
    if thing.is_list() { List::assume(thing) } else { List::of(thing) }
}

/// `sentence` of two inputs.
pub fn sentence(first: Value, second: Value) -> Value {
    as_list(first).followed_by(as_list(second)).value()
}

/// `word` of two inputs.
#[hot]
pub fn word(first: Value, second: Value) -> Value {
    first.word().followed_by(second.word()).value()
}

/// `list` of any number of inputs.
pub fn list_of_all(inputs: List) -> Value {
    inputs.value()
}

/// `sentence` of any number of inputs. The result shares the last.
pub fn sentence_of_all(inputs: List) -> Value {
    let mut joined = ListBuilder::new();
    let mut rest = inputs;
    let mut end = List::EMPTY;
    while !rest.is_empty() {
        for item in end.items() {
            joined.push(item);
        }
        end = as_list(rest.first());
        rest = rest.rest();
    }
    joined.finish_with(end).value()
}

/// `word` of any number of inputs. The result shares the last.
pub fn word_of_all(inputs: List) -> Value {
    let mut joined = WordBuilder::new();
    let mut end = Word::EMPTY;
    for input in inputs.items() {
        joined.append(end);
        end = input.word();
    }
    joined.finish_with(end).value()
}
