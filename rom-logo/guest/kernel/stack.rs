//! The evaluator's own stack. Every word on it is a [`Value`], and a root for the collector.

use zelva_prelude::{hot, native};

use super::fault::overflow;
use super::{CellMemory, Cells, Value};

/// A place on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub(super) u16);

impl Slot {
    /// For a variable that has no slot yet. On the colour board it is the bottom.
    pub(super) const NONE: Self = Self(0);

    /// The value here.
    #[inline]
    pub fn get(self) -> Value {
        Value(Cells::slot(self.0))
    }

    /// Replaces the value here.
    #[inline]
    pub fn set(self, value: Value) {
        Cells::set_slot(self.0, value.0);
    }

    /// Its second word, which is no value. Needs [`CellMemory::HAS_BANKS`].
    #[inline]
    pub(super) fn note(self) -> u16 {
        Cells::note(self.0)
    }

    /// Replaces its second word.
    #[inline]
    pub(super) fn set_note(self, word: u16) {
        Cells::set_note(self.0, word);
    }

    /// The slot that is filled `count` pushes later.
    #[inline]
    pub(super) fn above_by(self, count: u16) -> Self {
        Self(self.0 + count * Cells::SLOT)
    }

    /// The slot that was filled `count` pushes earlier.
    #[inline]
    pub fn below(self, count: u16) -> Self {
        Self(self.0 - count * Cells::SLOT)
    }

    /// The slot that the next push after this one fills.
    #[inline]
    pub fn above(self) -> Self {
        Self(self.0 + Cells::SLOT)
    }

    /// Whether this was filled later than `other`.
    pub fn is_above(self, other: Self) -> bool {
        self.0 > other.0
    }

    /// Whether this lies under the first value pushed.
    #[inline]
    pub fn is_bottom(self) -> bool {
        self.0 == Cells::bottom()
    }
}

/// The slot of the last value pushed.
#[inline]
pub fn top() -> Slot {
    Slot(Cells::top())
}

/// The slot under the first value pushed.
pub fn bottom() -> Slot {
    Slot(Cells::bottom())
}

/// Drops what lies above `slot`.
#[inline]
pub fn cut_to(slot: Slot) {
    Cells::set_top(slot.0);
}

/// How many values are on the stack.
#[inline]
pub fn depth() -> u16 {
    (Cells::top() - Cells::bottom()) / Cells::SLOT
}

/// Whether nothing is on the stack, so that no program is running.
pub fn is_empty() -> bool {
    top().is_bottom()
}

/// Pushes a value, or fails for lack of memory.
#[hot]
pub fn push(value: Value) {
    if Cells::stack_is_exhausted() {
        overflow();
    }
    push_unchecked(value);
}

/// For the evaluator, which makes sure of room once for each token.
#[native]
pub(super) fn push_unchecked(value: Value) {
    let slot = top().above();
    cut_to(slot);
    slot.set(value);
}

/// Pops a value. The collector no longer sees it there: pop after allocating, not before.
#[native]
pub fn pop() -> Value {
    let slot = top();
    cut_to(slot.below(1));
    slot.get()
}

/// The value that `depth` others lie on.
#[hot]
#[inline]
pub fn peek(depth: u16) -> Value {
    top().below(depth).get()
}

/// Replaces the value that `depth` others lie on.
#[hot]
#[inline]
pub fn replace(depth: u16, value: Value) {
    top().below(depth).set(value);
}

/// Drops `count` values.
pub fn discard(count: u16) {
    cut_to(top().below(count));
}

#[native]
pub(super) fn visit(visit: fn(Value) -> Value) {
    let mut slot = top();
    while !slot.is_bottom() {
        let value = slot.get();
        if value.is_cell() {
            slot.set(visit(value));
        }
        slot = slot.below(1);
    }
}
