//! Names, and what they stand for.
//!
//! A symbol is a ring of cells: its definition, its variable's value, its name and, where the
//! dialect has them, its properties. A variable holds its innermost binding; the outer ones wait
//! on the stack. The collector forgets a symbol that means nothing and that no token mentions.

use zelva_prelude::{Buffer, Root, hot, native};

use super::evaluator::threaded;
use super::{CellMemory, Cells, Dialect, Kind, List, Value, Word, heap, names, primitive};
use crate::dialect::Logo;

/// Lists of symbols, by the hash of their names. If there are several, each entry's third word has
/// the whole hash.
static TABLE: Buffer<Value, { Logo::SYMBOL_LISTS as usize }> = Buffer::filled(Value(0));

/// The symbol that [`for_each`] stands on, which a collection must not forget.
static VISITED: Root<Value> = Root::new(Value::NOTHING);

/// As a definition: the table of primitives has not been asked about this name.
const NOT_LOOKED_UP: Value = Value::EMPTY_LIST;

/// A name. As a token, it calls its definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol(Value);

/// The variable of a symbol. As a token, it gives its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(Value);

impl Symbol {
    /// A value that the caller knows to be of [`Kind::SYMBOL`].
    #[inline]
    pub const fn assume(value: Value) -> Self {
        Self(value)
    }

    /// This as a token.
    #[inline]
    pub const fn value(self) -> Value {
        self.0
    }

    /// The symbol that an input names, or else the error of a bad input.
    #[native]
    pub fn named(name: Value) -> Self {
        if !name.is(Kind::NAME) {
            return Self::intern(name.word());
        }
        if !name.head().is_cell() {
            name.set_head(Self::intern(Word::assume(name)).0);
        }
        Self(name.head())
    }

    /// The one symbol for all the words that [`Dialect::fold`] makes equal to `name`.
    #[hot]
    pub fn intern(name: Word) -> Self {
        let hash = hash(name);
        let index = hash & (Logo::SYMBOL_LISTS - 1);
        let mut others = List::assume(TABLE.get(index));
        loop {
            if Logo::SYMBOL_LISTS == 1 {
                others = from_initial(others, Logo::fold(name.first()));
            } else {
                others = from_hash(others, hash);
            }
            if others.is_empty() {
                break;
            }
            let symbol = others.first();
            if Self(symbol).name().matches(name, Logo::fold) {
                heap::rejuvenate(symbol);
                return Self(symbol);
            }
            others = others.rest();
        }
        let symbol = Self::apart(name);
        // The table is read last, since a collection may forget its first entry.
        let entry = heap::pair(symbol.0, Value::EMPTY_LIST);
        entry.set_tail(TABLE.get(index));
        TABLE.set(index, entry);
        if Logo::SYMBOL_LISTS != 1 {
            Cells::set_third(entry.cell(), hash);
        }
        symbol
    }

    /// A symbol that no word names: for a variable that the dialect keeps to itself, in a root.
    pub fn apart(name: Word) -> Self {
        let symbol = heap::allocate(Kind::SYMBOL, NOT_LOOKED_UP, Value::NOTHING);
        let end = if Logo::HAS_PROPERTIES { heap::pair(Value::EMPTY_LIST, symbol) } else { symbol };
        let name = heap::pair(name.plain().value(), end);
        symbol.set_tail(heap::allocate(Kind::VARIABLE, Value::NOTHING, name));
        Self(symbol)
    }

    /// Its variable.
    #[inline]
    pub fn variable(self) -> Variable {
        Variable(self.0.tail())
    }

    #[hot]
    fn name_cell(self) -> Value {
        self.0.tail().tail()
    }

    /// Its name, as first written or as last given to [`Self::respell`].
    #[hot]
    pub fn name(self) -> Word {
        Word::assume(self.name_cell().head())
    }

    /// Gives its name other letter cases.
    pub fn respell(self, name: Word) {
        self.name_cell().set_head(name.plain().value());
    }

    /// The procedure or primitive that it calls, or nothing.
    pub fn definition(self) -> Value {
        if self.0.head() == NOT_LOOKED_UP {
            self.define(names::find(self.name()));
        }
        self.0.head()
    }

    /// Makes it call a procedure, a primitive or nothing.
    pub fn define(self, definition: Value) {
        if Logo::THREADS_CODE && (self.0.head().is_cell() || primitive::is_builtin(self.0.head())) {
            threaded::forget_all();
        }
        self.0.set_head(definition);
    }

    /// Whatever the dialect keeps with it; at first the empty list. Needs [`Dialect::HAS_PROPERTIES`].
    #[hot]
    pub fn properties(self) -> Value {
        self.name_cell().tail().head()
    }

    /// Replaces what [`Self::properties`] gives.
    pub fn set_properties(self, properties: Value) {
        self.name_cell().tail().set_head(properties);
    }

    /// Declares that this step has done with it, so that the next collection may forget it.
    pub fn release(self) {
        heap::let_age(self.0);
    }

    #[hot]
    fn is_meaningful(self) -> bool {
        let definition = self.0.head();
        !self.variable().get().is_nothing()
            || definition.is_cell()
            || Logo::CACHES_TOKENS && primitive::is_builtin(definition)
            || Logo::HAS_PROPERTIES && self.properties() != Value::EMPTY_LIST
    }
}

impl Variable {
    /// A value that the caller knows to be of [`Kind::VARIABLE`].
    #[inline]
    pub const fn assume(value: Value) -> Self {
        Self(value)
    }

    /// This as a token, or as an item of a procedure's parameters.
    #[inline]
    pub const fn value(self) -> Value {
        self.0
    }

    /// What it holds, or nothing.
    #[inline]
    pub fn get(self) -> Value {
        self.0.head()
    }

    /// Makes it hold a value, or nothing.
    #[inline]
    pub fn set(self, value: Value) {
        self.0.set_head(value);
    }

    /// The symbol that it belongs to.
    pub fn symbol(self) -> Symbol {
        let end = self.0.tail().tail();
        Symbol(if Logo::HAS_PROPERTIES { end.tail() } else { end })
    }
}

/// Passes the symbols whose names cannot begin with `initial`, where there is no hash to do that.
#[native]
fn from_initial(mut symbols: List, initial: u8) -> List {
    while !symbols.is_empty() {
        let name = symbols.first().tail().tail().head();
        if !name.is_cell() || Logo::fold(name.head().low()) == initial {
            break;
        }
        symbols = symbols.rest();
    }
    symbols
}

#[native]
fn from_hash(mut symbols: List, hash: u16) -> List {
    while !symbols.is_empty() && Cells::third(symbols.value().cell()) != hash {
        symbols = symbols.rest();
    }
    symbols
}

#[hot]
fn hash(name: Word) -> u16 {
    if Logo::SYMBOL_LISTS == 1 {
        return 0;
    }
    let (mut low, mut high) = (0u8, 0u8);
    for code in name.letters() {
        low = low.rotate_left(3).wrapping_add(Logo::fold(code));
        high = high.wrapping_add(low);
    }
    u16::from_le_bytes([low, high])
}

/// Calls `visit` with each symbol. It may allocate.
pub fn for_each(mut visit: impl FnMut(Symbol)) {
    for index in 0..Logo::SYMBOL_LISTS {
        let mut rest = List::assume(TABLE.get(index));
        while !rest.is_empty() {
            VISITED.set(rest.first());
            visit(Symbol(rest.first()));
            rest = rest.rest();
        }
    }
}

/// Calls `visit` with each symbol. It must not allocate.
pub fn for_each_in_place(mut visit: impl FnMut(Symbol)) {
    for index in 0..Logo::SYMBOL_LISTS {
        for symbol in List::assume(TABLE.get(index)).items() {
            visit(Symbol(symbol));
        }
    }
}

pub(super) fn reset() {
    visit_table(|_| Value::EMPTY_LIST);
}

#[hot]
pub(super) fn visit_table(visit: fn(Value) -> Value) {
    for index in 0..Logo::SYMBOL_LISTS {
        TABLE.set(index, visit(TABLE.get(index)));
    }
}

#[hot]
pub(super) fn keep_meaningful() {
    for index in 0..Logo::SYMBOL_LISTS {
        for symbol in List::assume(TABLE.get(index)).items() {
            if !heap::is_marked(symbol)
                && (heap::is_young(symbol) || Symbol(symbol).is_meaningful())
            {
                heap::keep(symbol);
            }
        }
    }
}

pub(super) fn forget_unmarked() {
    visit_table(without_unmarked);
}

#[hot]
fn without_unmarked(symbols: Value) -> Value {
    if Logo::SYMBOL_LISTS != 1 && !symbols.is_cell() {
        return symbols;
    }
    heap::keep_entries(symbols, has_marked_symbol)
}

#[hot]
fn has_marked_symbol(entry: Value) -> bool {
    heap::is_marked(entry.head())
}
