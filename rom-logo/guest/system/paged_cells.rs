//! Room for a Logo's cells and stack in the colour board's memory.
//!
//! A cell or a slot of the stack is known by a number. Its high byte is a page of the small window,
//! and its low byte a place in each of that page's sixteen planes of 256 bytes. So reaching one takes
//! an `OUT` and no arithmetic.

use zelva_prelude::{Address, Global};

use super::cells::CellMemory;
use super::colour::banks::Bank;
use super::colour::small_window;

const LAST_CELL: u16 = 0x87FF;
/// The stack's last page is slack for what is pushed between two calls of [`CellMemory::stack_is_full`].
const LAST_STACK_PAGE: u8 = 0xAF;
/// Small enough that a collection is no pause to the eye, large enough that it is rare.
const LEAST_ALLOWANCE: u16 = 1500;

const TAG_PLANE: u8 = 0x70;
const HEAD_PLANES: u8 = 0x71;
const TAIL_PLANES: u8 = 0x73;
const THIRD_PLANES: u8 = 0x75;
const FOURTH_PLANES: u8 = 0x77;
const STACK_PLANES: u8 = 0x79;
const NOTE_PLANES: u8 = 0x7B;

static TOP: Global<u16> = Global::new(0);

#[inline(always)]
fn show(index: u16) {
    small_window::show(index.to_le_bytes()[1]);
}

#[inline(always)]
fn place(plane: u8, index: u16) -> Address {
    Address(u16::from_le_bytes([index.to_le_bytes()[0], plane]))
}

#[inline(always)]
fn read(planes: u8, index: u16) -> u16 {
    show(index);
    u16::from_le_bytes([place(planes, index).peek(), place(planes + 1, index).peek()])
}

#[inline(always)]
fn write(planes: u8, index: u16, word: u16) {
    let [low, high] = word.to_le_bytes();
    show(index);
    place(planes, index).poke(low);
    place(planes + 1, index).poke(high);
}

/// The pages of the colour board's small window.
pub struct Paged;

impl CellMemory for Paged {
    const SHARE_ROOM_WITH_STACK: bool = false;
    const HAS_BANKS: bool = true;
    const BEFORE_FIRST: u16 = 0;
    const RESERVE: u16 = 400;
    const SLOT: u16 = 1;

    fn reset() {
        TOP.set(0);
    }

    fn capacity() -> u16 {
        LAST_CELL
    }

    /// How many of `spare` cells to hand out before the next collection: in step with the `live`
    /// ones, which are what a collection costs.
    fn allowance(spare: u16, live: u16) -> u16 {
        // The inner limit only keeps the product within 16 bits.
        spare.min(live.min(LAST_CELL / 4) * 4 + LEAST_ALLOWANCE)
    }

    #[inline]
    fn after(cell: u16) -> u16 {
        cell + 1
    }

    #[inline]
    fn tag(cell: u16) -> u8 {
        show(cell);
        place(TAG_PLANE, cell).peek()
    }

    #[inline]
    fn set_tag(cell: u16, tag: u8) {
        show(cell);
        place(TAG_PLANE, cell).poke(tag);
    }

    #[inline]
    fn head(cell: u16) -> u16 {
        read(HEAD_PLANES, cell)
    }

    #[inline]
    fn set_head(cell: u16, word: u16) {
        write(HEAD_PLANES, cell, word);
    }

    #[inline]
    fn tail(cell: u16) -> u16 {
        read(TAIL_PLANES, cell)
    }

    #[inline]
    fn set_tail(cell: u16, word: u16) {
        write(TAIL_PLANES, cell, word);
    }

    #[inline]
    fn third(cell: u16) -> u16 {
        read(THIRD_PLANES, cell)
    }

    #[inline]
    fn set_third(cell: u16, word: u16) {
        write(THIRD_PLANES, cell, word);
    }

    #[inline]
    fn fourth(cell: u16) -> u16 {
        read(FOURTH_PLANES, cell)
    }

    #[inline]
    fn set_fourth(cell: u16, word: u16) {
        write(FOURTH_PLANES, cell, word);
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
        0
    }

    #[inline]
    fn stack_is_full() -> bool {
        TOP.get().to_le_bytes()[1] >= LAST_STACK_PAGE
    }

    #[inline]
    fn stack_is_exhausted() -> bool {
        Self::stack_is_full()
    }

    #[inline]
    fn slot(slot: u16) -> u16 {
        read(STACK_PLANES, slot)
    }

    #[inline]
    fn set_slot(slot: u16, word: u16) {
        write(STACK_PLANES, slot, word);
    }

    #[inline]
    fn note(slot: u16) -> u16 {
        read(NOTE_PLANES, slot)
    }

    #[inline]
    fn set_note(slot: u16, word: u16) {
        write(NOTE_PLANES, slot, word);
    }

    #[inline]
    fn stack_has_room() -> bool {
        TOP.get().to_le_bytes()[1] < LAST_STACK_PAGE - 1
    }

    #[inline]
    fn show_bank(bank: u8) -> u8 {
        Bank(bank).show().0
    }
}
