//! The word processor: texts, the panes that show them, and the clipboard.

mod clipboard;
mod pane;
mod rows;
#[cfg(test)]
mod tests;

use zelva_prelude::{Global, native};

use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::screen::Style;
pub use pane::Pane;

/// The most characters that a text holds.
pub const CAPACITY: u16 = 8000;
/// The mark at the end of a line.
pub const NEW_LINE: u8 = b'\n';
/// How far a character's style is from its code.
pub const STYLES: u16 = Bank::SIZE / 2;

/// The last place for a code. It always holds a line's end, just after the text.
const END: u16 = STYLES - 1;
const UNCHANGED: u16 = u16::MAX;

/// Characters with a cursor among them, in a bank of their own.
///
/// The bank's free room is a gap that follows the place of editing, so typing moves nothing.
pub struct Text {
    bank: Bank,
    length: Global<u16>,
    /// How many characters are before the gap.
    gap: Global<u16>,
    cursor: Global<u16>,
    /// The other end of the selection.
    anchor: Global<Option<u16>>,
    /// The first character that its pane shows.
    top: Global<u16>,
    /// The first character that looks different since the pane last drew it.
    changed_from: Global<u16>,
    /// How many at the end do not.
    unchanged_tail: Global<u16>,
    is_edited: Global<bool>,
}

/// The characters from `start` to just before `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// The first.
    pub start: u16,
    /// The one after the last.
    pub end: u16,
}

impl Stretch {
    /// How many characters it has.
    pub fn length(self) -> u16 {
        self.end - self.start
    }
}

impl Text {
    /// A text in `bank`, which [`Self::clear`] makes ready.
    pub const fn new(bank: Bank) -> Self {
        Self {
            bank,
            length: Global::new(0),
            gap: Global::new(0),
            cursor: Global::new(0),
            anchor: Global::new(None),
            top: Global::new(0),
            changed_from: Global::new(0),
            unchanged_tail: Global::new(0),
            is_edited: Global::new(false),
        }
    }

    /// Empties it.
    pub fn clear(&self) {
        self.bank.at(END).poke(NEW_LINE);
        self.bank.at(END + STYLES).poke(Style::PLAIN.0);
        self.length.set(0);
        self.gap.set(0);
        self.cursor.set(0);
        self.anchor.set(None);
        self.top.set(0);
        self.is_edited.set(true);
        self.touch(Stretch { start: 0, end: 0 });
    }

    /// How many characters it has.
    #[inline]
    pub fn length(&self) -> u16 {
        self.length.get()
    }

    /// All of it.
    pub fn whole(&self) -> Stretch {
        Stretch { start: 0, end: self.length() }
    }

    /// How many more it can take.
    pub fn room(&self) -> u16 {
        CAPACITY - self.length()
    }

    /// How many characters are before the cursor.
    #[inline]
    pub fn cursor(&self) -> u16 {
        self.cursor.get()
    }

    /// Moves the cursor, no further than the end. A selection follows it.
    pub fn set_cursor(&self, index: u16) {
        let (old, new) = (self.cursor(), index.min(self.length()));
        if self.is_selecting() {
            self.touch(between(old, new));
        }
        self.cursor.set(new);
    }

    /// The character at `index`. A line's end follows the last.
    pub fn code(&self, index: u16) -> u8 {
        self.place(index).peek()
    }

    /// The codes of a stretch, in one run that lasts until the next change. See [`STYLES`].
    pub fn codes(&self, stretch: Stretch) -> Far {
        if (stretch.start..stretch.end).contains(&self.gap.get()) {
            self.move_gap(stretch.start);
        }
        self.place(stretch.start)
    }

    /// Makes `count` new characters before the cursor, for which there must be [`Self::room`].
    /// Returns where their codes are to be written.
    #[native]
    pub fn open(&self, count: u16) -> Far {
        let start = self.cursor();
        if self.is_selecting() {
            self.unselect();
        }
        self.prepare_for_typing();
        let end = start + count;
        self.length.set(self.length() + count);
        self.gap.set(end);
        self.cursor.set(end);
        self.is_edited.set(true);
        self.touch(Stretch { start, end });
        self.bank.at(start)
    }

    /// Puts a character before the cursor. There must be [`Self::room`].
    #[native]
    pub fn insert(&self, code: u8, style: Style) {
        let place = self.open(1);
        place.poke(code);
        place.plus(STYLES).poke(style.0);
    }

    /// Like [`Self::open`], with every character in one style.
    pub fn open_in(&self, count: u16, style: Style) -> Far {
        let place = self.open(count);
        place.plus(STYLES).fill(count, style.0);
        place
    }

    /// Whether its characters have changed since this was last asked.
    pub fn take_edited(&self) -> bool {
        let is_edited = self.is_edited.get();
        self.is_edited.set(false);
        is_edited
    }

    /// Takes out a stretch, and leaves the cursor in its place.
    pub fn remove(&self, stretch: Stretch) {
        self.unselect();
        self.move_gap(stretch.end);
        self.length.set(self.length() - stretch.length());
        self.gap.set(stretch.start);
        self.cursor.set(stretch.start);
        self.is_edited.set(true);
        self.touch(Stretch { start: stretch.start, end: stretch.start });
    }

    /// Takes out the character at the cursor, if there is one.
    pub fn delete(&self) {
        let start = self.cursor();
        self.remove(Stretch { start, end: self.length().min(start + 1) });
    }

    /// Does now what the next change at the cursor would have to do first.
    #[native]
    pub fn prepare_for_typing(&self) {
        if self.gap.get() != self.cursor() {
            self.move_gap(self.cursor());
        }
    }

    /// Starts a selection at the cursor.
    pub fn select(&self) {
        self.unselect();
        self.anchor.set(Some(self.cursor()));
    }

    /// Ends any selection.
    pub fn unselect(&self) {
        if self.is_selecting() {
            self.touch(self.selection());
            self.anchor.set(None);
        }
    }

    /// Whether a selection has been started.
    #[inline]
    pub fn is_selecting(&self) -> bool {
        self.anchor.get().is_some()
    }

    /// What is selected: with no selection, nothing at the cursor.
    pub fn selection(&self) -> Stretch {
        between(self.anchor.get().unwrap_or(self.cursor()), self.cursor())
    }

    /// The line that has the character at `index`, without its end.
    pub fn line_at(&self, index: u16) -> Stretch {
        Stretch { start: self.line_start(index), end: self.find(index, NEW_LINE) }
    }

    /// The index of the first `code` from `start` on, or the length.
    pub fn find(&self, mut start: u16, code: u8) -> u16 {
        let gap = self.gap.get();
        if start < gap {
            start += self.place(start).count_before(gap - start, code);
            if start < gap {
                return start;
            }
        }
        start + self.place(start).count_before(self.length() - start, code)
    }

    fn line_start(&self, index: u16) -> u16 {
        let gap = self.gap.get();
        if index > gap {
            let after_gap = self.place(gap).count_through_last(index - gap, NEW_LINE);
            if after_gap != 0 {
                return gap + after_gap;
            }
        }
        self.bank.at(0).count_through_last(index.min(gap), NEW_LINE)
    }

    #[inline]
    fn gap_size(&self) -> u16 {
        END - self.length()
    }

    #[native]
    fn place(&self, index: u16) -> Far {
        self.bank.at(if index < self.gap.get() { index } else { index + self.gap_size() })
    }

    fn move_gap(&self, index: u16) {
        let mut gap = self.gap.get();
        if index > gap {
            copy_characters(self.place(gap), self.bank.at(gap), index - gap);
        }
        // Copies go upwards, so a move down goes by pieces that do not overlap.
        while index < gap {
            let count = self.gap_size().min(gap - index);
            gap -= count;
            copy_characters(self.bank.at(gap), self.bank.at(gap + self.gap_size()), count);
        }
        self.gap.set(index);
    }

    /// Notes that a stretch must be drawn again.
    #[native]
    fn touch(&self, stretch: Stretch) {
        self.changed_from.set(self.changed_from.get().min(stretch.start));
        self.unchanged_tail.set(self.unchanged_tail.get().min(self.length() - stretch.end));
    }
}

fn between(one: u16, other: u16) -> Stretch {
    Stretch { start: one.min(other), end: one.max(other) }
}

/// Copies codes, and their styles with them.
#[native]
pub fn copy_characters(from: Far, to: Far, count: u16) {
    from.copy_to(to, count);
    from.plus(STYLES).copy_to(to.plus(STYLES), count);
}
