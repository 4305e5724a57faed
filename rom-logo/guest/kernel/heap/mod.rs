//! Allocation of cells.
//!
//! # What is safe to hold
//!
//! The evaluator works in *steps*: one primitive, one entry into a procedure, or one resumption of
//! a frame. **Within a step, no value moves, and these stay alive: the step's inputs, every cell
//! allocated in the step, and all that the stack, the symbols and the roots reach.** So a
//! primitive allocates as it likes and protects nothing. A value that must outlast the step goes on
//! the stack or into a root, which is any static `Root<Value>`: the compiler lists them. A step also
//! ends at [`super::evaluator::execute`], at [`begin_step`] and at a [`compaction`].

mod collector;
pub mod compaction;

use zelva_prelude::{Global, native};

pub(super) use collector::{is_marked, is_young, keep, keep_entries, let_age, rejuvenate};

use super::evaluator::threaded;
use super::fault::{Fault, fail};
use super::{CellMemory, Cells, Dialect, Kind, Value, stack};
use crate::dialect::Logo;

/// In a tag: the last collection found the cell alive. The others are free for the taking.
const MARKED: u8 = 0x80;

/// The last cell handed out. Allocation passes each cell once between two collections.
static CURSOR: Global<u16> = Global::new(0);
/// Where the cursor was when the step began.
static STEP_START: Global<u16> = Global::new(0);
/// How many more cells may be handed out before a collection.
static ALLOWANCE: Global<u16> = Global::new(0);
/// How many cells have a meaningful tag, and the last of them.
static EXTENT: Global<u16> = Global::new(0);
static LAST: Global<u16> = Global::new(0);
/// How many cells the last collection found alive.
static LIVE: Global<u16> = Global::new(0);
/// Unless it is 0, the greatest [`ALLOWANCE`]. A small one shows any value that is held unsafely, so
/// the tests set it.
pub static MOST_ALLOWANCE: Global<u8> = Global::new(0);
/// The allowance was granted at the prompt, and may reach into the reserve.
static IS_RESERVE_OPEN: Global<bool> = Global::new(false);

pub(super) fn reset() {
    Cells::reset();
    end_at(Cells::BEFORE_FIRST, 0);
    CURSOR.set(Cells::BEFORE_FIRST);
    begin_step();
}

fn end_at(last: u16, extent: u16) {
    LAST.set(last);
    EXTENT.set(extent);
    ALLOWANCE.set(0);
    Cells::end_cells_at(last);
}

/// Declares that no value is held but those on the stack, in symbols and in roots.
#[inline]
pub fn begin_step() {
    STEP_START.set(CURSOR.get());
}

/// A new cell.
#[inline]
pub fn allocate(kind: Kind, head: Value, tail: Value) -> Value {
    allocate_bits(kind, head.0, tail.0)
}

/// A new cell whose words are not values, for the kinds that allow it.
#[native]
pub fn allocate_bits(kind: Kind, head: u16, tail: u16) -> Value {
    let cell = take_free_cell();
    Cells::set_tag(cell, kind.0);
    Cells::set_head(cell, head);
    Cells::set_tail(cell, tail);
    Value(cell)
}

/// A new cell of [`Kind::PAIR`].
#[native]
pub fn pair(head: Value, tail: Value) -> Value {
    allocate(Kind::PAIR, head, tail)
}

#[native]
fn take_free_cell() -> u16 {
    if ALLOWANCE.get() == 0 {
        replenish();
    }
    ALLOWANCE.set(ALLOWANCE.get() - 1);
    let mut cell = Cells::after(CURSOR.get());
    while Cells::tag(cell) & MARKED != 0 {
        cell = Cells::after(cell);
    }
    CURSOR.set(cell);
    cell
}

/// Collects, and tells how many more cells a program could have.
pub fn free_cells() -> u16 {
    collector::collect();
    spare_beyond(if stack::is_empty() { 0 } else { Cells::RESERVE })
}

#[inline(always)]
fn spare_beyond(reserve: u16) -> u16 {
    Cells::capacity().max(EXTENT.get()).saturating_sub(LIVE.get() + reserve)
}

/// With so little left, a program would do nothing but collect.
#[inline(always)]
fn is_scarce(spare: u16) -> bool {
    spare <= LIVE.get() / 128
}

/// Lets a program that has caught [`Fault::OUT_OF_MEMORY`] go on for long enough to free something.
/// Half of the reserve stays the prompt's.
pub fn lend_reserve() {
    const HALF: u16 = Cells::RESERVE / 2;
    if is_scarce(free_cells()) {
        let loan = spare_beyond(HALF).min(HALF);
        extend(loan.saturating_sub(EXTENT.get() - LIVE.get()));
        ALLOWANCE.set(loan);
    }
}

/// Takes new cells with no collection, if one step has had all that were handed out since the last.
/// A collection would have to keep those.
fn grows_within_step() -> bool {
    let count = EXTENT.get() / 2;
    let grows = STEP_START.get() == Cells::BEFORE_FIRST
        && CURSOR.get() != Cells::BEFORE_FIRST
        && MOST_ALLOWANCE.get() == 0
        && count != 0
        && EXTENT.get() + count < Cells::capacity() / 2;
    if grows {
        extend(count);
        ALLOWANCE.set(count);
    }
    grows
}

fn replenish() {
    // A primitive that fills the heap takes minutes.
    if !stack::is_empty() {
        Logo::obey_stop();
    }
    if Cells::HAS_BANKS && grows_within_step() {
        return;
    }
    let mut spare = free_cells();
    // Threaded code needs what would be shed. It fails, and the evaluator comes here again.
    if Logo::SHEDS_MEMORY && is_scarce(spare) && !threaded::is_ahead() {
        Logo::shed_memory();
        spare = free_cells();
    }
    if is_scarce(spare) && (spare == 0 || !stack::is_empty()) {
        // The step ends here. A new one that began where a collection leaves the cursor would pass
        // for this one, and keep its cells for ever.
        CURSOR.set(LAST.get());
        begin_step();
        fail(Fault::OUT_OF_MEMORY, Value::NOTHING);
    }
    let at_hand = spare.min(EXTENT.get() - LIVE.get());
    let allowance = match MOST_ALLOWANCE.get() {
        0 => Cells::allowance(spare, LIVE.get()).max(at_hand),
        most => spare.min(most.into()),
    };
    extend(allowance.saturating_sub(at_hand));
    ALLOWANCE.set(allowance);
    IS_RESERVE_OPEN.set(stack::is_empty());
}

/// Keeps a program that is about to run from using up what the prompt was allowed.
pub(super) fn close_reserve() {
    if IS_RESERVE_OPEN.get() {
        IS_RESERVE_OPEN.set(false);
        ALLOWANCE.set(ALLOWANCE.get() / 8);
    }
}

#[native]
fn extend(count: u16) {
    let mut last = LAST.get();
    for _ in 0..count {
        last = Cells::after(last);
        Cells::set_tag(last, 0);
    }
    end_at(last, EXTENT.get() + count);
}

/// Whether bits that may be left over from anything are a cell with a meaningful tag. For cells
/// that are numbered upwards.
#[inline]
pub(super) fn has_cell(bits: Value) -> bool {
    bits.0.wrapping_sub(1) < LAST.get()
}
