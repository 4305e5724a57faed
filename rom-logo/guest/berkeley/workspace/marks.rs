//! What a symbol has besides its procedure and its variable: marks, and a property list.
//!
//! [`Symbol::properties`] is the empty list, or a pair of the marks and the property list.

use zelva_prelude::native;

use crate::kernel::{List, Symbol, Value, heap};

/// The three things that a name can stand for, in the order of a contents list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shelf {
    Procedures,
    Variables,
    PropertyLists,
}

pub static SHELVES: [Shelf; 3] = [Shelf::Procedures, Shelf::Variables, Shelf::PropertyLists];

/// One bit of a symbol's marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mark(i16);

impl Mark {
    /// `global` has named it.
    pub const DECLARED: Self = Self(1 << 9);
    /// It has been used to get or to set a variable, so it is not in the library.
    pub const ACCESSOR: Self = Self(1 << 10);
    /// Its procedure is the library's.
    pub const FROM_LIBRARY: Self = Self(1 << 12);
    /// It was a primitive's name. Were the symbol forgotten, it would be that again.
    pub const REDEFINED: Self = Self(1 << 11);

    pub fn buried(shelf: Shelf) -> Self {
        Self(1 << shelf as u8)
    }

    pub fn traced(shelf: Shelf) -> Self {
        Self(8 << shelf as u8)
    }

    pub fn stepped(shelf: Shelf) -> Self {
        Self(64 << shelf as u8)
    }

    pub fn is_on(self, symbol: Symbol) -> bool {
        marks(symbol) & self.0 != 0
    }

    pub fn set(self, symbol: Symbol, is_on: bool) {
        if self.is_on(symbol) != is_on {
            store(symbol, marks(symbol) ^ self.0, property_list(symbol));
        }
    }
}

fn marks(symbol: Symbol) -> i16 {
    let both = symbol.properties();
    if both.is_cell() { both.head().small_integer() } else { 0 }
}

/// Its properties: each name, and then its value.
#[native]
pub fn property_list(symbol: Symbol) -> List {
    let both = symbol.properties();
    if both.is_cell() { List::assume(both.tail()) } else { List::EMPTY }
}

pub fn set_property_list(symbol: Symbol, properties: List) {
    let both = symbol.properties();
    if both.is_cell() && !properties.is_empty() {
        return both.set_tail(properties.value());
    }
    store(symbol, marks(symbol), properties);
}

fn store(symbol: Symbol, marks: i16, properties: List) {
    let both = symbol.properties();
    if marks == 0 && properties.is_empty() {
        symbol.set_properties(Value::EMPTY_LIST);
    } else if both.is_cell() {
        both.set_head(Value::small(marks));
        both.set_tail(properties.value());
    } else {
        symbol.set_properties(heap::pair(Value::small(marks), properties.value()));
    }
}

/// The symbol that an input names. It stays alive for the rest of the step, though it mean nothing.
#[native]
pub fn held_symbol(name: Value) -> Symbol {
    let symbol = Symbol::named(name);
    List::of(symbol.value());
    symbol
}
