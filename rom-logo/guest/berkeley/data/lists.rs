//! The primitives that build lists and take them apart, where they differ from the kernel's.

use zelva_prelude::native;

use super::arithmetic::random_below;
use super::arrays::{Array, is_array};
use super::comparison::{is_word, member};
use super::numbers::{boxed, integer};
use crate::berkeley::Number;
use crate::berkeley::errors::refuse;
use crate::berkeley::table::checked;
use crate::kernel::equality::are_equal;
use crate::kernel::fault::reject;
use crate::kernel::primitives::lists::{self, is_empty};
use crate::kernel::{Kind, List, ListBuilder, Value, Word, heap, tokens};

#[native]
pub fn first(thing: Value) -> Value {
    if thing.is(Kind::PAIR) {
        thing.head()
    } else if thing.is_cell() && thing.is_text() {
        Word::of(Word::assume(thing).first()).value()
    } else {
        first_of_other(thing)
    }
}

#[native]
pub fn butfirst(thing: Value) -> Value {
    if thing.is(Kind::LETTERS) {
        Word::assume(thing).rest().value()
    } else {
        lists::butfirst(thing)
    }
}

fn first_of_other(thing: Value) -> Value {
    if is_array(thing) { Array(thing).origin() } else { lists::first(thing) }
}

pub fn item(index: Value, thing: Value) -> Value {
    if is_array(thing) {
        return Array(thing).get(Array(thing).position(index));
    }
    let position = integer(index).wrapping_sub(1);
    if is_empty(thing) {
        reject(thing);
    }
    if position as u32 >= 0xFFFF {
        if position as u32 >= size(thing) {
            refuse(index);
        }
        return lists::far_item(index, thing);
    }
    if thing.is_list() {
        let rest = List::assume(thing).without_first(position as u16);
        if rest.is_empty() {
            refuse(index);
        }
        return rest.first();
    }
    let word = thing.word();
    if position as u16 >= word.length() {
        refuse(index);
    }
    lists::nth(word.value(), position as u16)
}

fn size(thing: Value) -> u32 {
    integer(count(thing)) as u32
}

pub fn count(thing: Value) -> Value {
    if is_array(thing) { Value::from_count(Array(thing).size()) } else { lists::count(thing) }
}

/// The list of what `select` makes of each member of a list.
pub fn each(list: Value, select: fn(Value) -> Value) -> List {
    let mut selected = ListBuilder::new();
    for member in list.list().items() {
        selected.push(select(member));
    }
    selected.finish()
}

pub fn firsts(list: Value) -> Value {
    each(list, first).value()
}

pub fn butfirsts(list: Value) -> Value {
    each(list, butfirst).value()
}

pub fn sentence(inputs: List) -> Value {
    for input in inputs.items() {
        if is_array(input) {
            reject(input);
        }
    }
    lists::sentence_of_all(inputs)
}

pub fn sentence_of_two(first: Value, second: Value) -> Value {
    sentence(List::of(second).with_first(first))
}

#[native]
pub fn fput(thing: Value, group: Value) -> Value {
    if group.is_list() { heap::pair(thing, group) } else { fput_on_word(thing, group) }
}

fn fput_on_word(letter: Value, word: Value) -> Value {
    require_letter(letter, word);
    lists::word(letter, word)
}

pub fn lput(thing: Value, group: Value) -> Value {
    if group.is_list() {
        return lists::lput(thing, group);
    }
    require_letter(thing, group);
    lists::word(group, thing)
}

fn require_letter(letter: Value, word: Value) {
    if !is_word(letter) || letter.word().length() != 1 {
        reject(word);
    }
}

pub fn combine(thing: Value, group: Value) -> Value {
    if group.is_list() { heap::pair(thing, group) } else { lists::word(thing, group) }
}

/// The empty list for a list, and else the empty word.
pub fn empty_like(group: Value) -> Value {
    if group.is_list() { Value::EMPTY_LIST } else { Value::EMPTY_WORD }
}

/// A list as it is, or the list of a word's characters.
pub fn members(group: Value) -> List {
    if group.is_list() {
        return List::assume(group);
    }
    let mut characters = ListBuilder::new();
    for code in group.word().letters() {
        characters.push(Word::of(code).value());
    }
    characters.finish()
}

/// `members` as a list if `model` is one, and else joined into a word.
pub fn gathered_like(model: Value, members: List) -> Value {
    if model.is_list() { members.value() } else { lists::word_of_all(members) }
}

pub fn reverse(inputs: List) -> Value {
    let (group, end) = checked(inputs);
    let mut reversed = if end.is_nothing() { empty_like(group) } else { end };
    for member in members(group).items() {
        reversed = combine(member, reversed);
    }
    reversed
}

pub fn remove(unwanted: Value, group: Value) -> Value {
    let mut kept = ListBuilder::new();
    for member in members(group).items() {
        if !are_equal(unwanted, member) {
            kept.push(member);
        }
    }
    gathered_like(group, kept.finish())
}

pub fn remdup(group: Value) -> Value {
    let mut kept = ListBuilder::new();
    let mut rest = members(group);
    while !rest.is_empty() {
        if is_empty(member(rest.first(), rest.rest().value())) {
            kept.push(rest.first());
        }
        rest = rest.rest();
    }
    gathered_like(group, kept.finish())
}

pub fn pick(group: Value) -> Value {
    let size = size(group);
    if size == 0 {
        reject(group);
    }
    let position = random_below(size);
    if is_array(group) {
        return Array(group).get(position as u16);
    }
    item(boxed(Number::integer(position as i32 + 1)), group)
}

/// The first cell of a list that is about to be changed in place.
fn changing(list: Value) -> Value {
    if !list.is(Kind::PAIR) {
        reject(list);
    }
    tokens::forget(List::assume(list));
    list
}

/// `.setfirst`.
pub fn set_first(list: Value, thing: Value) {
    changing(list).set_head(thing);
}

/// `.setbf`.
pub fn set_butfirst(list: Value, rest: Value) {
    changing(list).set_tail(rest.list().value());
}
