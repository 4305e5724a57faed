//! Rows of the screen that show part of a text. Only rows that have changed are drawn again.

use zelva_prelude::{Buffer, Global, native};

use super::{STYLES, Text, UNCHANGED};
use crate::system::colour::screen::{self, COLUMNS, Cell, Style};

const MOST_ROWS: usize = 19;

/// A pane. It keeps its text's cursor in view.
pub struct Pane {
    first_row: u8,
    rows: u8,
    text: Global<&'static Text>,
    /// Where each row started when it was drawn, and then the row after the last.
    starts: Buffer<u16, { MOST_ROWS + 1 }>,
    /// The text's length at that time.
    drawn_length: Global<u16>,
}

impl Pane {
    /// A pane of `rows` rows from `first_row` down.
    pub const fn new(first_row: u8, rows: u8, text: &'static Text) -> Self {
        Self {
            first_row,
            rows,
            text: Global::new(text),
            starts: Buffer::filled(0),
            drawn_length: Global::new(0),
        }
    }

    /// The text that it shows.
    #[inline]
    pub fn text(&self) -> &'static Text {
        self.text.get()
    }

    /// Has the next [`Self::refresh`] draw `text`, whatever is on the screen now.
    pub fn show(&self, text: &'static Text) {
        self.text.set(text);
        self.forget_rows();
    }

    /// Brings the screen up to date.
    #[native]
    pub fn refresh(&self) {
        let text = self.text();
        if text.cursor() < text.top.get() || text.changed_from.get() < text.top.get() {
            self.go_back();
        }
        self.draw_changes();
        if text.cursor() >= self.start(self.rows) {
            self.go_on();
        }
    }

    /// Shows the text that follows what it shows, if there is any.
    pub fn next_screen(&self) {
        self.refresh();
        if self.end() <= self.text().length() {
            self.jump(self.end());
        }
    }

    /// Shows the text before what it shows.
    pub fn previous_screen(&self) {
        self.refresh();
        self.jump(self.text().row_above(self.start(0), u16::from(self.rows)));
    }

    /// The cursor's column and row on the screen.
    #[native]
    pub fn cursor_place(&self) -> (u8, u8) {
        self.refresh();
        let cursor = self.text().cursor();
        let row = self.row_of(cursor);
        ((cursor - self.start(row)) as u8, self.first_row + row)
    }

    /// Whether a row of the screen is one of its own.
    pub fn has_row(&self, row: u8) -> bool {
        row.wrapping_sub(self.first_row) < self.rows
    }

    /// Moves the cursor to the character that is nearest to a cell of the pane.
    pub fn point_at(&self, column: u8, row: u8) {
        self.refresh();
        self.text().set_column(self.start(row - self.first_row), u16::from(column));
    }

    #[native]
    fn start(&self, row: u8) -> u16 {
        self.starts.get(u16::from(row))
    }

    fn end(&self) -> u16 {
        self.start(self.rows)
    }

    /// The row that had the character at `index`, or the last.
    #[native]
    fn row_of(&self, index: u16) -> u8 {
        let mut row = 0;
        while row + 1 < self.rows && self.start(row + 1) <= index {
            row += 1;
        }
        row
    }

    fn go_back(&self) {
        let text = self.text();
        self.set_top(text.row_above(text.top.get().min(text.cursor()), 0));
    }

    #[native]
    fn go_on(&self) {
        let text = self.text();
        if text.cursor() < text.row_end(self.start(self.rows), COLUMNS) {
            self.scroll()
        } else {
            self.leap()
        }
    }

    fn leap(&self) {
        let text = self.text();
        self.set_top(text.row_above(text.cursor(), u16::from(self.rows) - 1));
        self.draw_changes();
    }

    fn jump(&self, top: u16) {
        self.text().set_cursor(top);
        self.set_top(top);
    }

    fn set_top(&self, top: u16) {
        self.text().top.set(top);
        self.text().changed_from.set(top);
        self.forget_rows();
    }

    fn forget_rows(&self) {
        let text = self.text();
        text.changed_from.set(text.changed_from.get().min(text.top.get()));
        for row in 0..=self.rows {
            self.starts.set(u16::from(row), UNCHANGED);
        }
    }

    /// Draws from the first change, or from the row above if a word has moved up into that, until a
    /// row starts with the same unchanged character as before.
    #[native]
    fn draw_changes(&self) {
        let text = self.text();
        if text.changed_from.get() == UNCHANGED {
            return;
        }
        let is_known = self.start(0) != UNCHANGED;
        let growth = text.length().wrapping_sub(self.drawn_length.get());
        let tail = text.length() - text.unchanged_tail.get().min(text.length());
        self.starts.set(0, text.top.get());
        let mut row = self.row_of(text.changed_from.get());
        if row != 0 && text.row_end(self.start(row - 1), COLUMNS) != self.start(row) {
            row -= 1;
        }
        let mut is_settled = false;
        while row < self.rows {
            let moved = self.start(row + 1).wrapping_add(growth);
            let end = if is_settled { moved } else { self.draw_row(row, self.start(row)) };
            is_settled = is_known && end == moved && end > tail;
            row += 1;
            self.starts.set(u16::from(row), end);
        }
        self.drawn_length.set(text.length());
        text.changed_from.set(UNCHANGED);
        text.unchanged_tail.set(UNCHANGED);
    }

    #[native]
    fn scroll(&self) {
        screen::scroll_up(self.first_row, self.rows);
        let last = self.rows - 1;
        let mut start = self.start(self.rows);
        self.starts.set(u16::from(self.rows), self.draw_row(last, start));
        for row in (0..self.rows).rev() {
            let above = self.start(row);
            self.starts.set(u16::from(row), start);
            start = above;
        }
        self.text().top.set(self.start(0));
    }

    /// Returns where the next row starts.
    #[native]
    fn draw_row(&self, row: u8, start: u16) -> u16 {
        let text = self.text();
        let end = text.row_end(start, COLUMNS);
        let (cell, count) = (Cell::at(0, self.first_row + row), end - start);
        if count != 0 {
            let codes = text.row_codes(start, count);
            cell.copy_from(codes, codes.plus(STYLES), count);
        }
        cell.plus(count).fill(u16::from(COLUMNS) - count, b' ', Style::PLAIN);
        if text.is_selecting() {
            let selection = text.selection();
            let first = selection.start.max(start);
            let selected = selection.end.min(end).saturating_sub(first);
            cell.plus(first - start).fill_style(selected, Style::PLAIN.with(Style::INVERSE));
        }
        end
    }
}
