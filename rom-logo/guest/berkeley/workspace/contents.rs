//! Contents lists, and the primitives that list, mark and erase what they name.

use core::cmp::Ordering;

use super::definitions::{self, choose_calling};
use super::marks::{Mark, SHELVES, Shelf, held_symbol, property_list, set_property_list};
use super::{library, tracing};
use crate::berkeley::data::words::changed;
use crate::berkeley::syntax::letters::{fold, lower};
use crate::dialect::Logo;
use crate::kernel::evaluator::threaded;
use crate::kernel::fault::{guard_stack, reject};
use crate::kernel::primitives::lists::as_list;
use crate::kernel::{
    Dialect, List, ListBuilder, Procedure, Symbol, Value, names, primitive, symbol,
};

/// Calls `visit` with each name in a contents list, a list of procedures or the name of one.
pub fn for_each_named(contents: Value, mut visit: impl FnMut(Shelf, Value)) {
    let mut lists = as_list(contents);
    if !lists.is_empty() && !lists.first().is_list() {
        lists = List::of(lists.value());
    }
    if lists.length() > 3 {
        reject(contents);
    }
    for shelf in &SHELVES {
        if lists.is_empty() {
            return;
        }
        for name in lists.first().list().items() {
            visit(*shelf, name);
        }
        lists = lists.rest();
    }
}

/// Whether a symbol stands for something on a shelf.
pub fn has(shelf: Shelf, symbol: Symbol) -> bool {
    match shelf {
        Shelf::Procedures => symbol.value().head().is_cell(),
        Shelf::Variables => !symbol.variable().get().is_nothing(),
        Shelf::PropertyLists => !property_list(symbol).is_empty(),
    }
}

/// The sorted names of what is on a shelf and has, or has not, a mark.
fn names(shelf: Shelf, mark: fn(Shelf) -> Mark, is_marked: bool) -> Value {
    let mut symbols = List::EMPTY;
    symbol::for_each(|symbol| {
        if has(shelf, symbol) && mark(shelf).is_on(symbol) == is_marked {
            symbols = symbols.with_first(changed(symbol.name(), lower).value());
        }
    });
    sorted(symbols).value()
}

/// Sorts a list of words in place.
fn sorted(words: List) -> List {
    let half = words.length() / 2;
    if half == 0 {
        return words;
    }
    let middle = words.without_first(half - 1);
    let mut right = middle.rest();
    middle.value().set_tail(Value::EMPTY_LIST);
    guard_stack();
    right = sorted(right);
    let mut left = sorted(words);
    let start = List::of(Value::NOTHING).value();
    let mut last = start;
    while !left.is_empty() && !right.is_empty() {
        if alphabetical(right.first(), left.first()) == Ordering::Less {
            core::mem::swap(&mut left, &mut right);
        }
        last.set_tail(left.value());
        last = left.value();
        left = left.rest();
    }
    last.set_tail(if left.is_empty() { right.value() } else { left.value() });
    List::assume(start.tail())
}

fn alphabetical(left: Value, right: Value) -> Ordering {
    let mut those = right.word().letters();
    for code in left.word().letters() {
        let order = fold(code).cmp(&fold(those.read()));
        if order != Ordering::Equal {
            return order;
        }
    }
    Ordering::Less
}

fn all_names(mark: fn(Shelf) -> Mark, is_marked: bool) -> Value {
    let mut lists = ListBuilder::new();
    for shelf in &SHELVES {
        lists.push(names(*shelf, mark, is_marked));
    }
    lists.finish().value()
}

pub fn contents() -> Value {
    all_names(Mark::buried, false)
}

pub fn buried() -> Value {
    all_names(Mark::buried, true)
}

pub fn traced() -> Value {
    all_names(Mark::traced, true)
}

pub fn stepped() -> Value {
    all_names(Mark::stepped, true)
}

pub fn procedures() -> Value {
    names(Shelf::Procedures, Mark::buried, false)
}

pub fn variables() -> Value {
    namelist(names(Shelf::Variables, Mark::buried, false))
}

pub fn plists() -> Value {
    pllist(names(Shelf::PropertyLists, Mark::buried, false))
}

pub fn namelist(names: Value) -> Value {
    List::of(as_list(names).value()).with_first(Value::EMPTY_LIST).value()
}

pub fn pllist(names: Value) -> Value {
    namelist(names).list().with_first(Value::EMPTY_LIST).value()
}

pub fn primitives() -> Value {
    let mut words = List::EMPTY;
    for operator in Logo::OPERATORS {
        words = words.with_first(names::nth_name(operator.names, 0).value());
    }
    for row in 0..primitive::FIXED_COUNT as u16 {
        let mut alias = 0;
        while !names::in_row(row, alias).is_empty() {
            words = words.with_first(names::in_row(row, alias).value());
            alias += 1;
        }
    }
    sorted(words).value()
}

fn set_marks(contents: Value, mark: fn(Shelf) -> Mark, is_on: bool) {
    for_each_named(contents, |shelf, name| mark(shelf).set(held_symbol(name), is_on));
}

/// Sets marks that change how procedures are called or compiled.
fn set_watching(contents: Value, mark: fn(Shelf) -> Mark, is_on: bool) {
    set_marks(contents, mark, is_on);
    tracing::IS_IN_USE.set(true);
    threaded::forget_all();
    symbol::for_each(|symbol| {
        if has(Shelf::Procedures, symbol) {
            choose_calling(Procedure::assume(symbol.definition()));
        }
    });
    for_each_named(contents, |_, name| definitions::recompile(Symbol::named(name).definition()));
}

fn first_has(contents: Value, mark: fn(Shelf) -> Mark) -> Value {
    let mut answer = Value::NOTHING;
    for_each_named(contents, |shelf, name| {
        if answer.is_nothing() {
            answer = mark(shelf).is_on(Symbol::named(name)).into();
        }
    });
    if answer.is_nothing() {
        reject(contents);
    }
    answer
}

pub fn bury(contents: Value) {
    set_marks(contents, Mark::buried, true);
}

/// The library stays out of view, and so out of what is saved.
pub fn unbury(contents: Value) {
    for_each_named(contents, |shelf, name| {
        let symbol = Symbol::named(name);
        if shelf != Shelf::Procedures || !library::has_made(symbol) {
            Mark::buried(shelf).set(symbol, false);
        }
    });
}

pub fn buriedp(contents: Value) -> Value {
    first_has(contents, Mark::buried)
}

pub fn trace(contents: Value) {
    set_watching(contents, Mark::traced, true);
}

pub fn untrace(contents: Value) {
    set_watching(contents, Mark::traced, false);
}

pub fn tracedp(contents: Value) -> Value {
    first_has(contents, Mark::traced)
}

pub fn step(contents: Value) {
    set_watching(contents, Mark::stepped, true);
}

pub fn unstep(contents: Value) {
    set_watching(contents, Mark::stepped, false);
}

pub fn steppedp(contents: Value) -> Value {
    first_has(contents, Mark::stepped)
}

fn erase_one(shelf: Shelf, symbol: Symbol) {
    match shelf {
        Shelf::Procedures => definitions::replace(symbol, Value::NOTHING),
        Shelf::Variables => {
            symbol.variable().set(Value::NOTHING);
            Mark::DECLARED.set(symbol, false);
        }
        Shelf::PropertyLists => set_property_list(symbol, List::EMPTY),
    }
    symbol.release();
}

pub fn erase(contents: Value) {
    for_each_named(contents, |shelf, name| erase_one(shelf, held_symbol(name)));
}

/// Erases what is not buried. It makes no list of names, for which a full heap has no room.
fn erase_shelf(shelf: Shelf) {
    symbol::for_each(|symbol| {
        if has(shelf, symbol) && !Mark::buried(shelf).is_on(symbol) {
            erase_one(shelf, symbol);
        }
    });
}

pub fn erps() {
    erase_shelf(Shelf::Procedures);
}

pub fn erns() {
    erase_shelf(Shelf::Variables);
}

pub fn erpls() {
    erase_shelf(Shelf::PropertyLists);
}

pub fn erall() {
    erps();
    erns();
    erpls();
}
