//! The names of pages.

use zelva_prelude::Text;

use crate::board::drive::{self, Command};
use crate::kernel::fault::reject;
use crate::kernel::{Value, Word};
use crate::libraries::word_processor::NEW_LINE;
use crate::writer::faults::Trouble;
use crate::writer::{files, values};

const LONGEST: u8 = 8;

/// Up to eight Latin letters, digits, `-` and `_`. Letter case does not matter.
#[derive(Clone, Copy, Debug)]
pub struct PageName {
    codes: [u8; LONGEST as usize],
    length: u8,
}

impl PageName {
    /// What follows it in the name of its file.
    pub const EXTENSION: &'static str = ".lwr";

    const EMPTY: Self = Self { codes: [0; LONGEST as usize], length: 0 };

    /// The name that an input gives, or else an error.
    pub fn of(input: Value) -> Self {
        let mut name = Self::EMPTY;
        for code in input.word().letters() {
            if !is_allowed(code) {
                Trouble::BadNameCharacter.about(Word::of(code).value());
            }
            if name.length == LONGEST {
                Trouble::NameTooLong.raise();
            }
            name.push(code);
        }
        if name.length == 0 {
            reject(input);
        }
        name
    }

    /// The name that a literal spells.
    pub fn from_text(text: &'static str) -> Self {
        let mut name = Self::EMPTY;
        for index in 0..text.length() {
            name.push(text.code(index));
        }
        name
    }

    /// `page1`, `page2` and so on, to `page9999`.
    pub fn numbered(number: u16) -> Self {
        let mut name = Self::from_text("page");
        for place in [1000, 100, 10, 1] {
            if number >= place {
                name.push(b'0' + (number / place % 10) as u8);
            }
        }
        name
    }

    /// Gives `put` each of its characters.
    pub fn write(self, put: fn(u8)) {
        for index in 0..self.length {
            put(self.codes[usize::from(index)]);
        }
    }

    /// This as a word.
    pub fn word(self) -> Word {
        values::collect(|put| self.write(put))
    }

    /// Whether the two name the same page.
    pub fn is(self, other: Self) -> bool {
        for index in 0..usize::from(LONGEST) {
            if !self.codes[index].eq_ignore_ascii_case(&other.codes[index]) {
                return false;
            }
        }
        true
    }

    fn push(&mut self, code: u8) {
        self.codes[usize::from(self.length)] = code;
        self.length += 1;
    }

    /// Takes a line of the drive's listing, and gives its page if it is a page's file.
    fn receive() -> Option<Self> {
        let mut name = Self::EMPTY;
        let mut code = drive::receive();
        while is_allowed(code) && name.length < LONGEST {
            name.push(code);
            code = drive::receive();
        }
        let mut matched = 0;
        while matched < Self::EXTENSION.length()
            && code.to_ascii_lowercase() == Self::EXTENSION.code(matched)
        {
            matched += 1;
            code = drive::receive();
        }
        let is_page = code == NEW_LINE && matched == Self::EXTENSION.length() && name.length != 0;
        while code != NEW_LINE && code != 0 {
            code = drive::receive();
        }
        if is_page { Some(name) } else { None }
    }

    /// Calls `visit` with each page of the current folder. It must leave the drive alone.
    pub fn for_each_on_drive(mut visit: impl FnMut(Self)) {
        files::request_listing(Command::LIST_FILES);
        while drive::has_more() {
            if let Some(name) = Self::receive() {
                visit(name);
            }
        }
    }
}

fn is_allowed(code: u8) -> bool {
    code.is_ascii_alphanumeric() || code == b'-' || code == b'_'
}
