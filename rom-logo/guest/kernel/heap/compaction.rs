//! Gives the heap's unused room back, where the cells share it with the stack and the text.
//!
//! Cells move here and nowhere else, so [`compact`] ends the step: no value held in a local
//! variable means anything after it.

use zelva_prelude::native;

use super::{CURSOR, EXTENT, LIVE, MARKED, begin_step, collector, end_at, is_marked};
use crate::kernel::{CellMemory, Cells, Kind, Value, symbol};

/// Packs the live cells together.
pub fn compact() {
    // With the cursor off its start, no cell counts as allocated in this step.
    CURSOR.set(Cells::after(Cells::BEFORE_FIRST));
    begin_step();
    collector::collect();
    let last = move_cells();
    collector::visit_roots(relocated);
    symbol::visit_table(relocated);
    relocate_links(last);
    end_at(last.0, LIVE.get());
}

#[native]
fn relocate_links(last: Value) {
    let mut cell = Value(Cells::BEFORE_FIRST);
    while cell != last {
        cell = next(cell);
        if cell.kind() > Kind::LETTERS {
            cell.set_head(relocated(cell.head()));
        }
        if cell.kind() >= Kind::LETTERS {
            cell.set_tail(relocated(cell.tail()));
        }
    }
}

#[inline]
fn next(cell: Value) -> Value {
    Value(Cells::after(cell.0))
}

/// Moves the live cells that lie too far out into the holes, leaving each one's new place in its
/// old head, and returns the last cell then in use.
#[native]
fn move_cells() -> Value {
    let mut last = Value(Cells::BEFORE_FIRST);
    for _ in 0..LIVE.get() {
        last = next(last);
    }
    let mut hole = Value(Cells::BEFORE_FIRST);
    let mut cell = last;
    for _ in LIVE.get()..EXTENT.get() {
        cell = next(cell);
        if is_marked(cell) {
            hole = next(hole);
            while is_marked(hole) {
                hole = next(hole);
            }
            Cells::set_tag(hole.0, cell.kind().0 | MARKED);
            hole.set_head(cell.head());
            hole.set_tail(cell.tail());
            Cells::set_tag(cell.0, 0);
            cell.set_head(hole);
        }
    }
    last
}

#[native]
fn relocated(value: Value) -> Value {
    if value.is_cell() && !is_marked(value) { value.head() } else { value }
}
