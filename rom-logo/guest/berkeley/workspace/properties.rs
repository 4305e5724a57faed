//! The primitives of property lists.

use zelva_prelude::native;

use super::marks::{held_symbol, property_list, set_property_list};
use super::tracing;
use crate::berkeley::data::comparison::is_word;
use crate::kernel::equality::are_equal;
use crate::kernel::fault::reject;
use crate::kernel::{List, ListBuilder, Symbol, Value};

/// The property list from that property's name on; empty if it has none.
#[native]
fn find(symbol: Symbol, property: Value) -> List {
    if !is_word(property) {
        reject(property);
    }
    let mut rest = property_list(symbol);
    while !rest.is_empty() && !are_equal(rest.first(), property) {
        rest = rest.rest().rest();
    }
    rest
}

#[native]
pub fn pprop(name: Value, property: Value, value: Value) {
    let symbol = held_symbol(name);
    let found = find(symbol, property);
    if found.is_empty() {
        set_property_list(symbol, property_list(symbol).with_first(value).with_first(property));
    } else {
        found.rest().value().set_head(value);
    }
    if tracing::IS_IN_USE.get() {
        tracing::note_pprop(symbol, property, value);
    }
}

#[native]
pub fn gprop(name: Value, property: Value) -> Value {
    let found = find(Symbol::named(name), property);
    if found.is_empty() { Value::EMPTY_LIST } else { found.rest().first() }
}

pub fn remprop(name: Value, property: Value) {
    let symbol = Symbol::named(name);
    let found = find(symbol, property);
    if found.is_empty() {
        return;
    }
    let mut before = ListBuilder::new();
    let mut rest = property_list(symbol);
    while rest != found {
        before.push(rest.first());
        rest = rest.rest();
    }
    set_property_list(symbol, before.finish_with(found.without_first(2)));
}

pub fn plist(name: Value) -> Value {
    property_list(Symbol::named(name)).followed_by(List::EMPTY).value()
}

pub fn plistp(name: Value) -> Value {
    (!property_list(Symbol::named(name)).is_empty()).into()
}
