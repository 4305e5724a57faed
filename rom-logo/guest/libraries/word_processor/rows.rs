//! How a text breaks into the rows of the screen: at the ends of lines, and after the last space
//! that fits.

use zelva_prelude::native;

use super::{NEW_LINE, Text, copy_characters};
use crate::system::colour::banks::Far;
use crate::system::colour::screen::COLUMNS;

/// More than the rows of any pane.
const REMEMBERED_ROWS: u16 = 32;

impl Text {
    /// The start of the row after the one that starts at `start`. The last row has the line's end
    /// that follows the text, and the rows below it are empty.
    #[native]
    pub fn row_end(&self, start: u16, columns: u8) -> u16 {
        let count = u16::from(columns).min(self.length() + 1 - start);
        let codes = self.row_codes(start, count);
        let line = codes.count_before(count, NEW_LINE);
        if line < count {
            return start + line + 1;
        }
        let words = codes.count_through_last(count, b' ');
        start + if words == 0 { count } else { words }
    }

    /// The start of the row that is `rows` above the one with the character at `index`, or 0.
    pub fn row_above(&self, mut index: u16, mut rows: u16) -> u16 {
        let mut starts = [0; REMEMBERED_ROWS as usize];
        loop {
            // Rows can only be counted forwards, from a place where one is known to start.
            let top = self.top.get();
            let is_below_top = top <= index && top <= self.changed_from.get();
            let first = self.line_start(index).max(if is_below_top { top } else { 0 });
            let (mut start, mut count) = (first, 0);
            while start <= index {
                starts[usize::from(count % REMEMBERED_ROWS)] = start;
                count += 1;
                start = self.row_end(start, COLUMNS);
            }
            if rows < count {
                return starts[usize::from((count - 1 - rows) % REMEMBERED_ROWS)];
            }
            if first == 0 {
                return 0;
            }
            rows -= count;
            index = first - 1;
        }
    }

    /// The cursor's column.
    pub fn column(&self) -> u16 {
        self.cursor() - self.row_above(self.cursor(), 0)
    }

    /// Moves the cursor a row up, if there is one.
    pub fn cursor_up(&self) {
        let start = self.row_above(self.cursor(), 0);
        if start != 0 {
            self.set_column(self.row_above(start - 1, 0), self.cursor() - start);
        }
    }

    /// Moves the cursor a row down, if there is one.
    pub fn cursor_down(&self) {
        let start = self.row_above(self.cursor(), 0);
        let below = self.row_end(start, COLUMNS);
        if below <= self.length() {
            self.set_column(below, self.cursor() - start);
        }
    }

    /// Puts the cursor as near to `column` as the row that begins at `start` allows.
    pub(super) fn set_column(&self, start: u16, column: u16) {
        self.set_cursor((start + column).min(self.row_end(start, COLUMNS) - 1));
    }

    /// A row's characters in one run. What of it lies beyond the gap is copied into the gap.
    #[native]
    pub fn row_codes(&self, start: u16, count: u16) -> Far {
        let gap = self.gap.get();
        if start < gap && gap < start + count {
            copy_characters(self.place(gap), self.bank.at(gap), start + count - gap);
        }
        self.place(start)
    }
}
