//! The original's `.COD` file: the lines' text, their table from the last line to the first, and the
//! table's length. As in the archives, two words come first: the address 3052 and the length.

use super::super::errors::{Error, require};
use super::super::files;
use super::super::keywords::Token;
use super::super::memory::store::Store;
use super::super::program::{self, ENTRY_BYTES, LONGEST_TEXT, Line};
use super::super::scanner::{self, END};
use crate::system::colour::banks::Bank;
use crate::system::colour::drive;

/// Where the text is on a BK.
const LOAD_ADDRESS: u16 = 0o3052;
const HEAD_BYTES: u16 = 4;

/// Adds the program to the drive's request.
pub fn send() {
    let padding = program::text_bytes() & 1;
    drive::send_word(LOAD_ADDRESS);
    drive::send_word(program::text_bytes() + padding + Line::end().0 + 2);
    drive::send_run(Store::TEXT.0.at(0), program::text_bytes());
    if padding != 0 {
        drive::send(0);
    }
    let mut line = Line::end();
    while line != Line::FIRST {
        line = line.previous();
        drive::send_word(0);
        drive::send_word(LOAD_ADDRESS + line.text());
        drive::send_word(line.number());
    }
    drive::send_word(Line::end().0);
}

/// Where the parts of a file are in [`Store::FILE`].
#[derive(Clone, Copy)]
struct Layout {
    text: u16,
    table: u16,
    table_end: u16,
}

/// Replaces the program with the one in the drive's reply. A damaged file changes nothing.
pub fn receive() {
    let length = drive::receive_run(Store::FILE.0.at(0), Bank::SIZE);
    require(!drive::has_more(), Error::OutOfMemory);
    let Some(layout) = Layout::of(length) else { files::fail_damaged() };
    let mut bytes = 0;
    for entry in layout.entries() {
        let Some((_, length)) = layout.line(entry) else { files::fail_damaged() };
        bytes += length + 2 + ENTRY_BYTES;
        require(bytes <= program::MOST_BYTES, Error::OutOfMemory);
    }
    super::new();
    for entry in layout.entries() {
        if let Some((text, length)) = layout.line(entry) {
            Store::FILE.read(text + 1, scanner::LINE.start(), length);
            scanner::start_line(length);
            program::store(Store::FILE.word(entry + 4), Token(Store::FILE.byte(text)));
        }
    }
}

impl Layout {
    /// A file may lack the two words at its head, and may have been padded if it has them.
    fn of(length: u16) -> Option<Self> {
        let has_head = length >= HEAD_BYTES && Store::FILE.word(0) == LOAD_ADDRESS;
        let (text, end) = if has_head {
            (HEAD_BYTES, Store::FILE.word(2).checked_add(HEAD_BYTES)?)
        } else {
            (0, length)
        };
        let table_end = end.checked_sub(2).filter(|_| end <= length)?;
        let table_bytes = Store::FILE.word(table_end);
        let table = table_end.checked_sub(table_bytes)?;
        (table >= text && table_bytes.is_multiple_of(ENTRY_BYTES)).then_some(Self {
            text,
            table,
            table_end,
        })
    }

    /// The offsets of the table's entries, from the first line's on.
    fn entries(self) -> impl Iterator<Item = u16> {
        (1..=(self.table_end - self.table) / ENTRY_BYTES)
            .map(move |count| self.table_end - count * ENTRY_BYTES)
    }

    /// Where an entry's token is and how many characters follow it, unless the entry is wrong.
    fn line(self, entry: u16) -> Option<(u16, u16)> {
        let text = Store::FILE.word(entry + 2).checked_sub(LOAD_ADDRESS)? + self.text;
        let room = self.table.checked_sub(text + 1)?.min(LONGEST_TEXT + 1);
        let length = Store::FILE.0.at(text + 1).count_before(room, END);
        (length < room && Token(Store::FILE.byte(text)).is_valid()).then_some((text, length))
    }
}
