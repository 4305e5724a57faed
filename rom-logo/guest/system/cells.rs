//! What a Logo asks of the memory that holds its cells and its stack.

/// Room for cells and a stack. A cell or a slot of the stack is known by a number of 16 bits.
pub trait CellMemory {
    /// The stack and the cells take from one supply, so the heap must be able to give some back.
    const SHARE_ROOM_WITH_STACK: bool;
    /// There are banks for tables, and a cell has a third and a fourth word.
    const HAS_BANKS: bool;
    /// What [`Self::after`] turns into the first cell.
    const BEFORE_FIRST: u16;
    /// Cells that a running program leaves alone, so that the prompt works when the heap is full.
    const RESERVE: u16;
    /// The distance between two slots of the stack.
    const SLOT: u16;

    /// Makes the stack empty.
    fn reset();
    /// How many cells there could be, were the stack to grow no more.
    fn capacity() -> u16;
    /// How many of `spare` cells to hand out before the next collection, when `live` are in use.
    fn allowance(spare: u16, live: u16) -> u16;
    /// Gives the stack whatever lies beyond the cell `last`, if they share their room.
    fn end_cells_at(_last: u16) {}
    /// The next cell in the order of allocation.
    fn after(cell: u16) -> u16;

    /// A cell's tag.
    fn tag(cell: u16) -> u8;
    /// Replaces a cell's tag.
    fn set_tag(cell: u16, tag: u8);
    /// A cell's first word.
    fn head(cell: u16) -> u16;
    /// Replaces a cell's first word.
    fn set_head(cell: u16, word: u16);
    /// A cell's second word.
    fn tail(cell: u16) -> u16;
    /// Replaces a cell's second word.
    fn set_tail(cell: u16, word: u16);

    /// The slot of the last word pushed.
    fn top() -> u16;
    /// Makes `slot` the last one in use.
    fn set_top(slot: u16);
    /// What [`Self::top`] is when the stack is empty.
    fn bottom() -> u16;
    /// Whether only a few more words may be pushed.
    fn stack_is_full() -> bool;
    /// Whether a primitive may push no more.
    fn stack_is_exhausted() -> bool;
    /// The word in a slot of the stack.
    fn slot(slot: u16) -> u16;
    /// Replaces the word in a slot of the stack.
    fn set_slot(slot: u16, word: u16);

    // The rest needs `HAS_BANKS`.

    /// A cell's third word, which the collector does not follow and allocation does not clear.
    fn third(_cell: u16) -> u16 {
        unreachable!()
    }

    /// Replaces a cell's third word.
    fn set_third(_cell: u16, _word: u16) {
        unreachable!()
    }

    /// A cell's fourth word, which is like its third.
    fn fourth(_cell: u16) -> u16 {
        unreachable!()
    }

    /// Replaces a cell's fourth word.
    fn set_fourth(_cell: u16, _word: u16) {
        unreachable!()
    }

    /// A second word of a slot of the stack, which the collector does not follow and a push leaves.
    fn note(_slot: u16) -> u16 {
        unreachable!()
    }

    /// Replaces a slot's second word.
    fn set_note(_slot: u16, _word: u16) {
        unreachable!()
    }

    /// Whether some hundred words more would not make the stack full.
    fn stack_has_room() -> bool {
        unreachable!()
    }

    /// Makes the `#[banked]` statics of a bank readable, and returns the bank to put back.
    fn show_bank(_bank: u8) -> u8 {
        unreachable!()
    }
}
