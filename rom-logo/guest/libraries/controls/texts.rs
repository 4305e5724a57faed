//! The captions of widgets and the items of lists, packed one after another in a bank.
//!
//! A new text is first written as the *draft*, which follows the last one kept. A record is its
//! widget, its role, its length as a word, and its characters.

use zelva_prelude::Global;

use super::widget::Widget;
use crate::system::colour::banks::{Bank, Far};

const BANK: Bank = Bank(0x3E);
const HEADER_BYTES: u16 = 4;

/// Where the records end.
static END: Global<u16> = Global::new(0);
/// The draft's length, which goes one past the room if characters have been lost.
static DRAFTED: Global<u16> = Global::new(0);

/// Some characters. They stay where they are until a text is dropped.
#[derive(Clone, Copy)]
pub struct Text {
    offset: u16,
    /// How many there are.
    pub length: u16,
}

impl Text {
    const EMPTY: Self = Self { offset: 0, length: 0 };

    /// The character at an index.
    pub fn code(self, index: u16) -> u8 {
        BANK.at(self.offset + index).peek()
    }

    /// Its first characters.
    pub fn first(self, length: u16) -> Self {
        Self { offset: self.offset, length }
    }

    /// What follows those.
    pub fn without_first(self, count: u16) -> Self {
        Self { offset: self.offset + count, length: self.length - count }
    }

    /// Hands each character to `put`.
    pub fn write(self, put: fn(u8)) {
        for index in 0..self.length {
            put(self.code(index));
        }
    }

    /// The text of the record that starts at an offset.
    fn at(record: u16) -> Self {
        Self { offset: record + HEADER_BYTES, length: BANK.at(record + 2).peek_word() }
    }

    fn header(self) -> Far {
        BANK.at(self.offset - HEADER_BYTES)
    }

    fn end(self) -> u16 {
        self.offset + self.length
    }

    /// Drops its record. The draft moves down with the other records.
    fn remove(self) {
        let after = draft().end() - self.end();
        BANK.at(self.end()).copy_to(self.header(), after);
        END.set(END.get() - self.length - HEADER_BYTES);
    }
}

/// What a text is to its widget.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A title, a label, or what has been typed.
    Caption,
    /// One of a list's rows.
    Item,
}

fn tag(widget: Widget, role: Role) -> u16 {
    u16::from_le_bytes([widget.0, role as u8])
}

/// What a draft may take. Room is left for the header of the next one.
fn room() -> u16 {
    (Bank::SIZE - 2 * HEADER_BYTES - 1).saturating_sub(END.get())
}

/// Starts an empty draft.
pub fn begin() {
    DRAFTED.set(0);
}

/// Adds a character to the draft.
pub fn put(code: u8) {
    if DRAFTED.get() < room() {
        BANK.at(draft().end()).poke(code);
    }
    DRAFTED.set(DRAFTED.get().min(room()) + 1);
}

/// The draft, or as much of it as has found room.
pub fn draft() -> Text {
    Text { offset: END.get() + HEADER_BYTES, length: DRAFTED.get().min(room()) }
}

/// Whether all of the draft has found room.
pub(super) fn draft_fits() -> bool {
    DRAFTED.get() < room()
}

/// Makes the draft, which must fit, a widget's caption or its last item.
pub(super) fn keep(widget: Widget, role: Role) {
    if role == Role::Caption {
        remove(widget, role, 0);
    }
    let text = draft();
    text.header().poke_word(tag(widget, role));
    text.header().plus(2).poke_word(text.length);
    END.set(text.end());
    begin();
}

fn find(widget: Widget, role: Role, mut index: i16) -> Option<Text> {
    let wanted = tag(widget, role);
    let mut record = 0;
    while record != END.get() {
        let text = Text::at(record);
        if text.header().peek_word() == wanted {
            if index == 0 {
                return Some(text);
            }
            index -= 1;
        }
        record = text.end();
    }
    None
}

/// A widget's caption or one of its items, or else an empty text.
pub(super) fn get(widget: Widget, role: Role, index: i16) -> Text {
    find(widget, role, index).unwrap_or(Text::EMPTY)
}

/// Drops one, and tells whether it was there.
pub(super) fn remove(widget: Widget, role: Role, index: i16) -> bool {
    let Some(text) = find(widget, role, index) else { return false };
    text.remove();
    true
}

/// Drops all of a widget's, and the draft.
pub(super) fn remove_all(widget: Widget) {
    let (mut record, mut kept) = (0, 0);
    while record != END.get() {
        let text = Text::at(record);
        let bytes = HEADER_BYTES + text.length;
        if text.header().peek() != widget.0 {
            if kept != record {
                text.header().copy_to(BANK.at(kept), bytes);
            }
            kept += bytes;
        }
        record += bytes;
    }
    END.set(kept);
    begin();
}
