//! The line editor and the screen editor, over any [`TextScreen`].
//!
//! Both change a [`Draft`] in place. This file has the text and the keys that they share.

mod line;
mod screen;

pub use line::{GOES_ON, OVERFLOWED, PUT_ASIDE, edit_line};
pub use screen::edit_screen;
use zelva_prelude::{Address, Global};

use crate::system::keyboard::key;
use crate::system::memory;
use crate::system::text_screen::TextScreen;

/// Text in plain memory, a byte a character, with room to grow.
#[derive(Clone, Copy)]
pub struct Draft {
    /// Where it begins.
    pub start: Address,
    /// How long it is.
    pub length: u16,
    /// How long it may become.
    pub capacity: u16,
}

static START: Global<Address> = Global::new(Address(0));
static END: Global<Address> = Global::new(Address(0));
static LIMIT: Global<Address> = Global::new(Address(0));
static CURSOR: Global<Address> = Global::new(Address(0));
/// The screen is out of date from here on.
static CHANGED: Global<Address> = Global::new(Address(0));
/// A character has found no room, and nothing has been changed since.
static HAS_OVERFLOWED: Global<bool> = Global::new(false);
static OVERWRITES: Global<bool> = Global::new(false);

/// The length of the draft that was edited last.
pub fn length() -> u16 {
    END.get().0 - START.get().0
}

/// Where the cursor was in that draft.
pub fn cursor() -> u16 {
    CURSOR.get().0 - START.get().0
}

fn open(draft: Draft, cursor: u16) {
    HAS_OVERFLOWED.set(false);
    START.set(draft.start);
    CHANGED.set(draft.start);
    END.set(draft.start.plus(draft.length));
    LIMIT.set(draft.start.plus(draft.capacity));
    CURSOR.set(draft.start.plus(cursor));
}

fn line_start(mut place: Address) -> Address {
    while place != START.get() && place.minus(1).peek() != b'\n' {
        place = place.minus(1);
    }
    place
}

fn line_end(mut place: Address) -> Address {
    while !ends_line(place) {
        place = place.plus(1);
    }
    place
}

fn ends_line(place: Address) -> bool {
    place == END.get() || place.peek() == b'\n'
}

/// Moves the cursor, unless that would take it out of the text.
fn go_to(place: Address) {
    if place.0.wrapping_sub(START.get().0) <= length() {
        CURSOR.set(place);
    }
}

/// Moves the text from `place` onwards to `to`, which opens a gap or closes one.
fn move_tail(place: Address, to: Address) {
    let count = END.get().0 - place.0;
    memory::copy(place, to, count);
    END.set(to.plus(count));
    HAS_OVERFLOWED.set(false);
}

/// Removes the text from the cursor up to `place`.
fn delete_to(place: Address) {
    if place <= END.get() {
        CHANGED.set(CURSOR.get());
        move_tail(place, CURSOR.get());
    }
}

fn type_character<S: TextScreen>(code: u8) {
    let cursor = CURSOR.get();
    if !OVERWRITES.get() || code == b'\n' || ends_line(cursor) {
        if END.get() == LIMIT.get() {
            HAS_OVERFLOWED.set(true);
            S::beep();
            return;
        }
        move_tail(cursor, cursor.plus(1));
    }
    cursor.poke(code);
    CHANGED.set(cursor);
    CURSOR.set(cursor.plus(1));
}

/// Does what a key does in either editor.
fn obey<S: TextScreen>(code: u8) {
    let cursor = CURSOR.get();
    match code {
        key::LINE_START => go_to(line_start(cursor)),
        key::LINE_END => go_to(line_end(cursor)),
        key::LEFT => go_to(cursor.minus(1)),
        key::RIGHT => go_to(cursor.plus(1)),
        key::BACKSPACE => {
            go_to(cursor.minus(1));
            delete_to(cursor);
        }
        key::DELETE => delete_to(cursor.plus(1)),
        key::INSERT => OVERWRITES.set(!OVERWRITES.get()),
        key::CLEAR_LINE => {
            go_to(line_start(cursor));
            delete_to(line_end(cursor));
        }
        key::CLEAR_TO_END => delete_to(line_end(cursor)),
        key::ENTER => type_character::<S>(code),
        key::TEXT_START => go_to(START.get()),
        key::TEXT_END => go_to(END.get()),
        _ => {
            if code >= b' ' {
                type_character::<S>(code);
            }
        }
    }
}
