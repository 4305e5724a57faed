//! The events whose lists wait to be run. They are kept beside the table of widgets.

use zelva_prelude::Global;

use super::handlers::Source;
use crate::libraries::controls::{self, Widget};
use crate::system::colour::banks::Far;
use crate::system::surface::Pixel;

/// Further events are lost.
const MOST: u16 = 128;
const ENTRY_BYTES: u16 = 6;
const ENTRIES: Far = controls::SPARE;
/// What follows the entries is free.
pub const AFTER_ENTRIES: Far = ENTRIES.plus(MOST * ENTRY_BYTES);

static COUNT: Global<u16> = Global::new(0);

/// Something that has happened.
#[derive(Clone, Copy)]
pub struct Entry {
    /// Whose list is to be run.
    pub source: Source,
    /// The key's code or the widget's number, or else 0.
    pub detail: u8,
    /// The canvas's pixel that the mouse was last on.
    pub pixel: Pixel,
}

fn place(index: u16) -> Far {
    ENTRIES.plus(index * ENTRY_BYTES)
}

pub fn is_empty() -> bool {
    COUNT.get() == 0
}

pub fn clear() {
    COUNT.set(0);
}

/// Adds an event. One that `merges` replaces the last, if that is of the same kind.
pub fn add(entry: Entry, merges: bool) {
    let kind = u16::from_le_bytes([entry.source.0, entry.detail]);
    if merges && !is_empty() && place(COUNT.get() - 1).peek_word() == kind {
        COUNT.set(COUNT.get() - 1);
    }
    if COUNT.get() < MOST {
        let end = place(COUNT.get());
        end.poke_word(kind);
        end.plus(2).poke_word(entry.pixel.x as u16);
        end.plus(4).poke_word(entry.pixel.y as u16);
        COUNT.set(COUNT.get() + 1);
    }
}

/// Takes the oldest.
pub fn take() -> Option<Entry> {
    if is_empty() {
        return None;
    }
    let [source, detail] = ENTRIES.peek_word().to_le_bytes();
    let (x, y) = (ENTRIES.plus(2).peek_word() as i16, ENTRIES.plus(4).peek_word() as i16);
    COUNT.set(COUNT.get() - 1);
    place(1).copy_to(ENTRIES, COUNT.get() * ENTRY_BYTES);
    Some(Entry { source: Source(source), detail, pixel: Pixel { x, y } })
}

/// Voids the events of controls that have been deleted, before their numbers are used again.
pub fn forget_deleted_controls() {
    for index in 0..COUNT.get() {
        let detail = place(index).plus(1);
        if place(index).peek() == Source::CONTROL.0 && !Widget(detail.peek()).exists() {
            detail.poke(Widget::NONE.0);
        }
    }
}
