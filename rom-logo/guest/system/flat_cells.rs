//! Room for a Logo's cells and stack in the 32 KiB of a plain PMD 85.
//!
//! Above the image lie the dialect's text, then the stack, which grows up, and at the top the
//! cells, which grow down. A cell is five bytes (tag, head, tail), and is known by its address.

use zelva_prelude::{Address, Global, image_end, native};

use super::cells::CellMemory;
use super::memory;

const CELL_BYTES: u16 = 5;
/// What may be pushed between two calls of [`CellMemory::stack_is_full`].
const STACK_SLACK_BYTES: u16 = 64;
/// The part of the slack that only the evaluator may use.
const EVALUATOR_SLACK_BYTES: u16 = 20;

static TOP: Global<u16> = Global::new(0);
static BOTTOM: Global<u16> = Global::new(0);
static CEILING: Global<u16> = Global::new(0);

/// Where the dialect's text starts.
pub fn text() -> Address {
    image_end()
}

/// How many bytes the text has.
pub fn text_length() -> u16 {
    Flat::bottom() - text().0
}

/// Moves the stack so that the text has `length` bytes. The caller has checked [`spare_bytes`].
pub fn set_text_length(length: u16) {
    let stack_bytes = Flat::top() - Flat::bottom();
    let start = text().plus(length);
    memory::copy(Address(Flat::bottom()), start, stack_bytes + Flat::SLOT);
    BOTTOM.set(start.0);
    TOP.set(start.0 + stack_bytes);
}

/// The bytes that neither the text, the stack nor the cells have.
pub fn spare_bytes() -> u16 {
    CEILING.get().saturating_sub(Flat::top())
}

/// The memory above the image.
pub struct Flat;

impl CellMemory for Flat {
    const SHARE_ROOM_WITH_STACK: bool = true;
    const HAS_BANKS: bool = false;
    const BEFORE_FIRST: u16 = 0x8000;
    const RESERVE: u16 = 32;
    const SLOT: u16 = 2;

    fn reset() {
        BOTTOM.set(text().0);
        TOP.set(text().0);
    }

    fn capacity() -> u16 {
        (Self::BEFORE_FIRST - STACK_SLACK_BYTES - EVALUATOR_SLACK_BYTES).saturating_sub(Self::top())
            / CELL_BYTES
    }

    /// How many of `spare` cells to hand out before the next collection. The rest is the stack's, which
    /// could get more only by a compaction.
    fn allowance(spare: u16, live: u16) -> u16 {
        (spare - spare / 4).min(300 + 2 * live)
    }

    fn end_cells_at(last: u16) {
        CEILING.set(last - STACK_SLACK_BYTES);
    }

    #[inline]
    fn after(cell: u16) -> u16 {
        cell - CELL_BYTES
    }

    #[inline]
    fn tag(cell: u16) -> u8 {
        Address(cell).peek()
    }

    #[inline]
    fn set_tag(cell: u16, tag: u8) {
        Address(cell).poke(tag);
    }

    #[inline]
    fn head(cell: u16) -> u16 {
        Address(cell).plus(1).peek_word()
    }

    #[inline]
    fn set_head(cell: u16, word: u16) {
        Address(cell).plus(1).poke_word(word);
    }

    #[inline]
    fn tail(cell: u16) -> u16 {
        Address(cell).plus(3).peek_word()
    }

    #[inline]
    fn set_tail(cell: u16, word: u16) {
        Address(cell).plus(3).poke_word(word);
    }

    #[inline]
    fn top() -> u16 {
        TOP.get()
    }

    #[inline]
    fn set_top(slot: u16) {
        TOP.set(slot);
    }

    #[inline]
    fn bottom() -> u16 {
        BOTTOM.get()
    }

    #[native]
    #[inline]
    fn stack_is_full() -> bool {
        TOP.get() >= CEILING.get()
    }

    fn stack_is_exhausted() -> bool {
        TOP.get() >= CEILING.get() + (STACK_SLACK_BYTES - EVALUATOR_SLACK_BYTES)
    }

    #[inline]
    fn slot(slot: u16) -> u16 {
        Address(slot).peek_word()
    }

    #[inline]
    fn set_slot(slot: u16, word: u16) {
        Address(slot).poke_word(word);
    }
}
