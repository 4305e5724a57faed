//! Finds the cells that are alive, and marks them. There is no sweep: allocation skips the marks.

use zelva_prelude::{hot, native, roots};

use super::{ALLOWANCE, CURSOR, EXTENT, LIVE, MARKED, STEP_START};
use crate::dialect::Logo;
use crate::kernel::list::Chain;
use crate::kernel::{CellMemory, Cells, Dialect, Kind, Value, stack, symbol, tokens};

/// In a tag, while marking: the way back is in the cell's tail, and not in its head.
const RETURNS_BY_TAIL: u8 = 0x40;
/// The same bit between two markings: the next collection is to take the cell for young.
const BECOMES_YOUNG: u8 = RETURNS_BY_TAIL;
/// In a tag: the cell was allocated in the current step. A shift makes it from the bit above.
const YOUNG: u8 = BECOMES_YOUNG >> 1;

pub(super) fn collect() {
    LIVE.set(0);
    clear_marks();
    keep_young();
    visit_roots(|root| {
        keep(root);
        root
    });
    symbol::keep_meaningful();
    if Logo::CACHES_TOKENS {
        tokens::keep_those_of_live_lists();
    }
    symbol::forget_unmarked();
    CURSOR.set(Cells::BEFORE_FIRST);
    STEP_START.set(Cells::BEFORE_FIRST);
    ALLOWANCE.set(0);
}

/// Replaces each root, but for the symbols, with what `visit` makes of it.
pub(super) fn visit_roots(visit: fn(Value) -> Value) {
    stack::visit(visit);
    for root in roots::<Value>() {
        root.set(visit(root.get()));
    }
}

/// Takes the marks away, but first learns from them which cells this step has allocated: those
/// without one that the cursor has passed in the step.
#[native]
fn clear_marks() {
    let is_same_step = STEP_START.get() == Cells::BEFORE_FIRST;
    let kept_bits = if is_same_step { Kind::BITS | YOUNG } else { Kind::BITS };
    let mut cell = STEP_START.get();
    while cell != CURSOR.get() {
        cell = Cells::after(cell);
        let tag = Cells::tag(cell);
        if tag & MARKED == 0 {
            Cells::set_tag(cell, tag | BECOMES_YOUNG);
        }
    }
    cell = Cells::BEFORE_FIRST;
    for _ in 0..EXTENT.get() {
        cell = Cells::after(cell);
        let tag = Cells::tag(cell);
        let young = (tag & BECOMES_YOUNG) >> 1;
        Cells::set_tag(cell, tag & kept_bits | young);
    }
}

#[hot]
fn keep_young() {
    // Young cells lie before the step's start only if the step has seen a collection already.
    let is_same_step = STEP_START.get() == Cells::BEFORE_FIRST;
    let last = if is_same_step { super::LAST.get() } else { CURSOR.get() };
    let mut cell = STEP_START.get();
    while cell != last {
        cell = Cells::after(cell);
        if is_young(Value(cell)) {
            keep(Value(cell));
        }
    }
}

/// Makes [`is_young`] say true of an old cell, which a step has got hold of by a weak link.
pub fn rejuvenate(cell: Value) {
    Cells::set_tag(cell.0, Cells::tag(cell.0) | BECOMES_YOUNG);
}

/// Undoes [`rejuvenate`], which would otherwise hold until the next collection.
pub fn let_age(cell: Value) {
    Cells::set_tag(cell.0, Cells::tag(cell.0) & !BECOMES_YOUNG);
}

/// Whether the collection under way must keep this cell for the sake of the step.
#[inline]
pub fn is_young(cell: Value) -> bool {
    Cells::tag(cell.0) & YOUNG != 0
}

/// Whether the collection under way has found this cell alive.
#[inline]
pub fn is_marked(cell: Value) -> bool {
    Cells::tag(cell.0) & MARKED != 0
}

/// Marks all that `value` reaches. It needs no stack, however deep the lists: on the way down, each
/// link is turned to point back, and on the way up it is restored (Deutsch, Schorr and Waite).
#[native]
pub fn keep(value: Value) {
    let mut current = value;
    let mut parent = Value::NOTHING;
    loop {
        if current.is_cell() && !is_marked(current) {
            LIVE.set(LIVE.get() + 1);
            let tag = Cells::tag(current.0);
            Cells::set_tag(current.0, tag | MARKED);
            let kind = Kind(tag & Kind::BITS);
            if kind >= Kind::LETTERS {
                // Characters are no link, so they stay in hand only until the turn to the tail.
                let head = current.head();
                current.set_head(parent);
                parent = current;
                current = head;
                if kind != Kind::LETTERS {
                    continue;
                }
            }
        }
        loop {
            if !parent.is_cell() {
                return;
            }
            let tag = Cells::tag(parent.0);
            Cells::set_tag(parent.0, tag ^ RETURNS_BY_TAIL);
            let tail = parent.tail();
            if tag & RETURNS_BY_TAIL == 0 {
                parent.set_tail(parent.head());
                parent.set_head(current);
                current = tail;
                break;
            }
            parent.set_tail(current);
            current = parent;
            parent = tail;
        }
    }
}

/// Unlinks from a chain the entries that are not `wanted`, and keeps the rest, with their heads.
#[hot]
pub fn keep_entries(chain: Value, wanted: fn(Value) -> bool) -> Value {
    let mut kept = Chain::EMPTY;
    let mut entry = chain;
    while entry.is_cell() {
        let next = entry.tail();
        entry.set_tail(Value::EMPTY_LIST);
        if wanted(entry) {
            keep(entry);
            kept.link(entry);
        }
        entry = next;
    }
    kept.link(Value::EMPTY_LIST);
    kept.first
}
