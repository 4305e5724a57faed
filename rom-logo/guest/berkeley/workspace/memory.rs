//! The primitives that look at the collector.

use zelva_prelude::Global;

use super::definitions;
use crate::berkeley::data::numbers::integer;
use crate::berkeley::table::checked;
use crate::kernel::fault::reject;
use crate::kernel::primitives::lists;
use crate::kernel::{CellMemory, Cells, Kind, List, Value, heap, stack, symbol};

/// The largest segment for which the collector runs each time that it is used up.
const SMALL_SEGMENT: i32 = 99;

/// The most cells that `gc` or `nodes` has found in use since the last `nodes`.
static MOST_IN_USE: Global<u16> = Global::new(0);

fn cells_in_use() -> u16 {
    let in_use = Cells::capacity() - Cells::RESERVE - heap::free_cells();
    MOST_IN_USE.set(MOST_IN_USE.get().max(in_use));
    in_use
}

/// Drops the tokens of each procedure that is not on the stack. Its next call makes them again.
pub fn drop_idle_tokens() {
    symbol::for_each_in_place(|symbol| note_running(symbol.value().head(), false));
    let mut slot = stack::top();
    while !slot.is_bottom() {
        // A running procedure with local variables is the tail of a pair.
        let value = slot.get();
        note_running(if value.is(Kind::PAIR) { value.tail() } else { value }, true);
        slot = slot.below(1);
    }
    symbol::for_each_in_place(|symbol| {
        let definition = symbol.value().head();
        if definition.is_cell() && Cells::fourth(definition.cell()) == 0 {
            definitions::recompile(definition);
        }
    });
}

fn note_running(value: Value, is_running: bool) {
    if value.is(Kind::PROCEDURE) {
        Cells::set_fourth(value.cell(), is_running.into());
    }
}

pub fn nodes() -> Value {
    let in_use = cells_in_use();
    let most = MOST_IN_USE.get();
    MOST_IN_USE.set(0);
    lists::list(Value::from_count(in_use), Value::from_count(most))
}

pub fn gc(inputs: List) -> Value {
    checked(inputs);
    cells_in_use();
    Value::NOTHING
}

/// `.setsegmentsize`. Memory is never added, but small segments mean a collection for each.
pub fn set_segment_size(size: Value) {
    heap::MOST_ALLOWANCE.set(match integer(size) {
        ..1 => reject(size),
        cells @ ..=SMALL_SEGMENT => cells as u8,
        _ => 0,
    });
    heap::free_cells();
}
