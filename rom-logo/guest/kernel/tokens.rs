//! Tokens, the form in which the evaluator runs a list, and a cache of them.
//!
//! A list of tokens holds data, which stand for themselves; [`super::Variable`]s; [`Symbol`]s,
//! primitives and operators, which are called; directives; and the punctuation below.

use zelva_prelude::{Global, native};

use super::evaluator::threaded;
use super::value::PUNCTUATION;
use super::{CellMemory, Cells, Dialect, Kind, List, Symbol, Value, Word, heap, primitive};
use crate::dialect::Logo;

/// `(` before an expression.
pub const OPEN: Value = Value::of(PUNCTUATION, 0);
/// `(` before a callee that takes all the inputs up to the `)`.
pub const OPEN_CALL: Value = Value::of(PUNCTUATION, 1);
/// A minus that has nothing on its left and binds tighter than any operator.
pub const NEGATE: Value = Value::of(PUNCTUATION, 2);
/// `)`.
pub const CLOSE: Value = Value::of(PUNCTUATION, 3);
/// Parts two inputs after [`OPEN_CALL`].
pub const COMMA: Value = Value::of(PUNCTUATION, 4);
/// Parts two lines of a procedure, where an instruction may not run on. None follows the last.
pub const LINE_END: Value = Value::of(PUNCTUATION, 5);
/// What [`super::evaluator::next_token`] gives when there are no more. It is in no list.
pub const END: Value = Value::of(PUNCTUATION, 6);

/// The token that calls `name`: a primitive or operator if it is one now, or else its symbol.
pub fn callee(name: Word) -> Value {
    let symbol = Symbol::intern(name);
    let definition = symbol.definition();
    if primitive::is_builtin(definition) { definition } else { symbol.value() }
}

/// Turns each [`OPEN`] into [`OPEN_CALL`] where a callee follows it, and no operator follows that.
#[native]
pub fn mark_calls(tokens: List) {
    let mut rest = tokens;
    while !rest.is_empty() {
        let inside = rest.rest();
        if rest.first() == OPEN && !inside.is_empty() {
            let is_callee =
                primitive::is_primitive(inside.first()) || inside.first().is(Kind::SYMBOL);
            let after = inside.rest();
            if is_callee && (after.is_empty() || !primitive::is_infix(after.first())) {
                rest.value().set_head(OPEN_CALL);
            }
        }
        rest = inside;
    }
}

/// The cache's entries. Each has tokens in its head, and the list that they came from in its third
/// word; that list's third word leads back. Where the two disagree, there is no entry.
static ENTRIES: Global<Value> = Global::new(Value::EMPTY_LIST);

#[inline]
fn partner(cell: Value) -> Value {
    Value(Cells::third(cell.0))
}

/// The tokens of a list or a word. Those of a list are made once, and live as long as it does.
/// Needs [`Dialect::CACHES_TOKENS`].
#[native]
pub fn of(instructions: Value) -> List {
    let tokens = cached(instructions);
    if tokens.is_nothing() { make_entry(instructions) } else { List::assume(tokens) }
}

/// The tokens that have been made for a list, or nothing.
#[native]
pub(super) fn cached(list: Value) -> Value {
    if !list.is(Kind::PAIR) {
        return Value::NOTHING;
    }
    let entry = partner(list);
    if heap::has_cell(entry) && entry.kind() == Kind::CACHED_TOKENS && partner(entry) == list {
        return entry.head();
    }
    Value::NOTHING
}

fn make_entry(list: Value) -> List {
    let tokens = Logo::tokenize(list);
    if !list.is(Kind::PAIR) {
        return tokens;
    }
    let entry = heap::allocate(Kind::CACHED_TOKENS, tokens.value(), Value::EMPTY_LIST);
    entry.set_tail(ENTRIES.get());
    ENTRIES.set(entry);
    Cells::set_third(entry.0, list.0);
    Cells::set_third(list.0, entry.0);
    tokens
}

/// The list whose tokens `place` is among, or nothing.
pub fn source_of(place: List) -> Value {
    let mut entry = ENTRIES.get();
    while entry.is_cell() {
        let mut rest = List::assume(entry.head());
        while !rest.is_empty() {
            if rest == place {
                return partner(entry);
            }
            rest = rest.rest();
        }
        entry = entry.tail();
    }
    Value::NOTHING
}

/// Makes a list that has been changed in place get new tokens.
pub fn forget(list: List) {
    if !cached(list.value()).is_nothing() {
        Cells::set_third(list.value().0, Value::NOTHING.0);
        threaded::forget_all();
    }
}

/// Makes every list get new tokens, as it must when a primitive's name changes its meaning.
pub fn forget_all() {
    threaded::forget_all();
    for_each_entry(disown);
    ENTRIES.set(Value::EMPTY_LIST);
}

fn for_each_entry(visit: fn(Value)) {
    let mut entry = ENTRIES.get();
    while entry.is_cell() {
        visit(entry);
        entry = entry.tail();
    }
}

fn disown(entry: Value) {
    Cells::set_third(entry.0, Value::NOTHING.0);
}

pub(super) fn keep_those_of_live_lists() {
    ENTRIES.set(heap::keep_entries(ENTRIES.get(), |entry| {
        let list = partner(entry);
        let is_wanted = list.is_cell() && heap::is_marked(list) && partner(list) == entry;
        if !is_wanted {
            disown(entry);
        }
        is_wanted
    }));
}
