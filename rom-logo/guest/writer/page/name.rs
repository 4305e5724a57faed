//! The names of pages.

use zelva_prelude::Text;

use crate::board::drive::{self, Command};
use crate::kernel::fault::reject;
use crate::kernel::{Value, Word, print};
use crate::libraries::word_processor::NEW_LINE;
use crate::writer::faults::Trouble;
use crate::writer::files::{self, File};
use crate::writer::{language, values};

const LONGEST: u8 = 24;
const EXTENSION_LENGTH: u8 = 4;
const LONGEST_FILE_NAME: u8 = LONGEST + EXTENSION_LENGTH;
const MOST_DIGITS: u8 = 4;

/// Up to 24 characters that a file's name may have. Letter case does not matter.
#[derive(Clone, Copy, Debug)]
pub struct PageName {
    codes: [u8; LONGEST_FILE_NAME as usize],
    length: u8,
}

impl PageName {
    /// What follows it in the name of its file.
    pub const EXTENSION: &'static str = ".lwr";

    const EMPTY: Self = Self { codes: [0; LONGEST_FILE_NAME as usize], length: 0 };

    /// The name that a word gives, or a list with spaces between its words; or else an error.
    pub fn of(input: Value) -> Self {
        let mut name = Self::EMPTY;
        for code in values::collect(|put| print::contents(input, put)).letters() {
            // A file whose name begins with a point is hidden.
            if !is_allowed(code) || code == b'.' && name.length == 0 {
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

    /// This with a dash after it, shortened so that a number can follow.
    pub fn with_dash(mut self) -> Self {
        self.length = self.length.min(LONGEST - MOST_DIGITS - 1);
        self.push(b'-');
        self
    }

    /// This with the first number from `number` on that makes it the name of no file.
    pub fn with_free_number(self, mut number: u16) -> Self {
        while number < 9999 && File::Page(self.with_number(number)).describe().is_some() {
            number += 1;
        }
        self.with_number(number)
    }

    fn with_number(mut self, number: u16) -> Self {
        for place in [1000, 100, 10, 1] {
            if number >= place {
                self.push(b'0' + (number / place % 10) as u8);
            }
        }
        self
    }

    /// Gives `put` each of its characters.
    pub fn write(&self, put: fn(u8)) {
        for index in 0..self.length {
            put(self.codes[usize::from(index)]);
        }
    }

    /// How many characters it has.
    pub fn length(&self) -> u8 {
        self.length
    }

    /// This as a word.
    pub fn word(&self) -> Word {
        values::collect(|put| self.write(put))
    }

    /// Whether the two name the same page.
    pub fn is(&self, other: &Self) -> bool {
        for index in 0..usize::from(self.length) {
            if language::fold(self.codes[index]) != language::fold(other.codes[index]) {
                return false;
            }
        }
        self.length == other.length
    }

    fn push(&mut self, code: u8) {
        self.codes[usize::from(self.length)] = code;
        self.length += 1;
    }

    /// Takes a line of the drive's listing, and gives its page if it is a page's file.
    fn receive() -> Option<Self> {
        let (mut name, mut is_sound) = (Self::EMPTY, true);
        loop {
            let code = drive::receive();
            if code == NEW_LINE || code == 0 {
                break;
            }
            is_sound &= is_allowed(code) && name.length < LONGEST_FILE_NAME;
            if is_sound {
                name.push(code);
            }
        }
        if !is_sound || name.length <= EXTENSION_LENGTH {
            return None;
        }
        name.length -= EXTENSION_LENGTH;
        for index in 0..EXTENSION_LENGTH {
            let code = name.codes[usize::from(name.length + index)];
            if code.to_ascii_lowercase() != Self::EXTENSION.code(index) {
                return None;
            }
        }
        Some(name)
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

/// Whether every computer takes it in the name of a file.
fn is_allowed(code: u8) -> bool {
    code >= b' '
        && !matches!(code, b'/' | b'\\' | b':' | b'*' | b'?' | b'"' | b'<' | b'>' | b'|' | 0x7F)
}
