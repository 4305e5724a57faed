//! Lists: chains of pairs that end in the empty list.

use zelva_prelude::{hot, native};

use super::{Value, heap};

/// A value that is known to be a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct List(Value);

impl List {
    /// The list with no items.
    pub const EMPTY: Self = Self(Value::EMPTY_LIST);

    /// A value that the caller knows to be a list.
    #[inline]
    pub const fn assume(value: Value) -> Self {
        Self(value)
    }

    /// This as any value.
    #[inline]
    pub const fn value(self) -> Value {
        self.0
    }

    /// The list of one item.
    #[hot]
    pub fn of(item: Value) -> Self {
        Self::EMPTY.with_first(item)
    }

    /// Whether it has no items.
    #[hot]
    #[inline]
    pub fn is_empty(self) -> bool {
        !self.0.is_cell()
    }

    /// The first item of a list that has one.
    #[hot]
    #[inline]
    pub fn first(self) -> Value {
        self.0.head()
    }

    /// All but the first item of a list that has one.
    #[hot]
    #[inline]
    pub fn rest(self) -> Self {
        Self(self.0.tail())
    }

    /// A list of `item` and then these items, which it shares.
    #[hot]
    #[inline]
    pub fn with_first(self, item: Value) -> Self {
        Self(heap::pair(item, self.0))
    }

    /// How many items it has.
    #[native]
    pub fn length(self) -> u16 {
        let mut count = 0;
        let mut rest = self;
        while !rest.is_empty() {
            count += 1;
            rest = rest.rest();
        }
        count
    }

    /// All but the first `count` items; empty if there are no more.
    #[native]
    pub fn without_first(self, count: u16) -> Self {
        let mut rest = self;
        let mut to_drop = count;
        while to_drop != 0 && !rest.is_empty() {
            to_drop -= 1;
            rest = rest.rest();
        }
        rest
    }

    /// A copy of these items, followed by `end` itself.
    pub fn followed_by(self, end: Self) -> Self {
        let mut joined = ListBuilder::new();
        for item in self.items() {
            joined.push(item);
        }
        joined.finish_with(end)
    }

    /// Its items in order.
    #[inline]
    pub fn items(self) -> Items {
        Items(self)
    }
}

/// The items of a list.
pub struct Items(List);

impl Iterator for Items {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        if self.0.is_empty() {
            return None;
        }
        let item = self.0.first();
        self.0 = self.0.rest();
        Some(item)
    }
}

/// A chain of cells that grows at its end: the common part of building a list and a word.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) first: Value,
    pub(super) last: Value,
}

impl Chain {
    pub(super) const EMPTY: Self = Self { first: Value::NOTHING, last: Value::NOTHING };

    #[native]
    pub(super) fn link(&mut self, next: Value) {
        if self.last.is_cell() {
            self.last.set_tail(next);
        } else {
            self.first = next;
        }
        self.last = next;
    }
}

/// Makes a list from its first item to its last.
#[derive(Clone, Copy)]
pub struct ListBuilder(pub(super) Chain);

impl ListBuilder {
    /// A list with no items yet.
    pub const fn new() -> Self {
        Self(Chain::EMPTY)
    }

    /// Adds an item at the end.
    #[hot]
    pub fn push(&mut self, item: Value) {
        self.0.link(List::of(item).0);
    }

    /// The list.
    pub fn finish(&mut self) -> List {
        self.finish_with(List::EMPTY)
    }

    /// The list, followed by `end` itself.
    #[hot]
    pub fn finish_with(&mut self, end: List) -> List {
        self.0.link(end.0);
        List(self.0.first)
    }
}

impl Default for ListBuilder {
    fn default() -> Self {
        Self::new()
    }
}
