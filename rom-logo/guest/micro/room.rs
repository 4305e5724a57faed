//! Room for the program's text, which lies under the stack and takes from the cells.
//!
//! Each function may move cells, and so ends the step.

use crate::kernel::Value;
use crate::kernel::fault::{Fault, fail};
use crate::kernel::heap::compaction::compact;
use crate::system::flat_cells;

/// Room for the cells of a line typed at the prompt, which a program's text must leave.
pub const PROMPT_BYTES: u16 = 200;

/// Compacts, and tells by how many bytes the text could grow.
pub fn free_bytes() -> u16 {
    compact();
    flat_cells::spare_bytes().saturating_sub(PROMPT_BYTES)
}

/// Makes the dialect's text `length` bytes long, or fails for lack of memory.
pub fn resize_text(length: u16) {
    let growth = length.saturating_sub(flat_cells::text_length());
    if growth > flat_cells::spare_bytes() {
        compact();
        if growth > flat_cells::spare_bytes() {
            fail(Fault::OUT_OF_MEMORY, Value::NOTHING);
        }
    }
    flat_cells::set_text_length(length);
}
