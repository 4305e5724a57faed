//! A dialect's table of primitives, which it may build on another's. A table exists only while the
//! program is compiled: [`super::primitive`] and [`super::names`] make from it what the image holds.

use zelva_prelude::codes_of;

use super::primitive::{Primitive, Run, primitive};

/// A token has ten bits for the row.
const MOST_ROWS: usize = 1024;

/// Rows of primitives. Those that a program may define afresh come last.
pub struct Table {
    rows: [Primitive; MOST_ROWS],
    length: usize,
    fixed_length: usize,
}

impl Table {
    /// A table of these rows, in this order.
    pub const fn of(rows: &[Primitive]) -> Self {
        let blank = [primitive("", Run::Stop); MOST_ROWS];
        let mut table = Self { rows: blank, length: 0, fixed_length: rows.len() };
        table.append(rows);
        table
    }

    /// This table, and then rows whose names a program may define afresh, like a library's.
    pub const fn with_redefinable(&self, rows: &[Primitive]) -> Self {
        let mut table = Self::of(self.rows());
        table.fixed_length = self.fixed_length;
        table.append(rows);
        table
    }

    /// This table with more rows. One that has the first name of an old row takes that row's place.
    pub const fn with(&self, rows: &[Primitive]) -> Self {
        let (fixed, redefinable) = self.rows().split_at(self.fixed_length);
        let mut table = Self::of(fixed);
        let mut old_redefinable = Self::of(redefinable);
        let mut index = 0;
        while index < rows.len() {
            let row = rows[index];
            match self.position(row.names) {
                Some(old) if old < fixed.len() => table.rows[old] = row,
                Some(old) => old_redefinable.rows[old - fixed.len()] = row,
                None => table.append(&[row]),
            }
            index += 1;
        }
        table.fixed_length = table.length;
        table.append(old_redefinable.rows());
        table
    }

    /// This table, in which programs may also define afresh the rows of these first names. A name
    /// that no row has is passed over.
    pub const fn loosening(&self, names: &[&'static str]) -> Self {
        let mut is_loose = [false; MOST_ROWS];
        let mut index = 0;
        while index < names.len() {
            if let Some(row) = self.position(names[index]) {
                is_loose[row] = true;
            }
            index += 1;
        }
        let (mut table, mut loose, mut row) = (Self::of(&[]), Self::of(&[]), 0);
        while row < self.length {
            let goes_to =
                if is_loose[row] || row >= self.fixed_length { &mut loose } else { &mut table };
            goes_to.append(&[self.rows[row]]);
            row += 1;
        }
        table.fixed_length = table.length;
        table.append(loose.rows());
        table
    }

    /// Gives a row the names of another language. Constants still know it by its own first name.
    /// Needs [`super::CellMemory::HAS_BANKS`].
    pub const fn respell(&mut self, row: usize, names: &'static [u8]) {
        self.rows[row].spelling = names;
    }

    const fn append(&mut self, rows: &[Primitive]) {
        assert!(self.length + rows.len() <= MOST_ROWS, "a table has at most 1024 rows");
        let mut index = 0;
        while index < rows.len() {
            self.rows[self.length + index] = rows[index];
            index += 1;
        }
        self.length += rows.len();
    }

    /// All its rows.
    pub const fn rows(&self) -> &[Primitive] {
        self.rows.split_at(self.length).0
    }

    /// How many rows come before those that a program may define afresh.
    pub const fn fixed_length(&self) -> usize {
        self.fixed_length
    }

    /// The first row that has the same first name as `names`.
    pub(super) const fn position(&self, names: &'static str) -> Option<usize> {
        let mut row = 0;
        while row < self.length {
            if start_alike(self.rows[row].names, names) {
                return Some(row);
            }
            row += 1;
        }
        None
    }
}

/// Whether two lists of names have the same first name.
pub(super) const fn start_alike(one: &'static str, other: &'static str) -> bool {
    let (one, other) = (codes_of(one), codes_of(other));
    let mut index = 0;
    loop {
        let ours = if index < one.len() { one[index] } else { b' ' };
        let theirs = if index < other.len() { other[index] } else { b' ' };
        if ours != theirs || ours == b' ' {
            return ours == theirs;
        }
        index += 1;
    }
}
