//! The program's lines. As in a `.COD` file, each is the token of its first word, the rest of its text
//! and a line feed, and a table gives their order.

use zelva_prelude::{Address, Global, native};

use super::errors::{Error, fail, require};
use super::keywords::Token;
use super::memory::store::Store;
use super::scanner::{self, END};
use super::{numerals, output};

/// A program may fill a bank, less the heads of its `.COD` file. A BK has room for 14,800 bytes.
pub const MOST_BYTES: u16 = 16_376;
/// The most characters after a line's first word. A real program has a few more than can be typed.
pub const LONGEST_TEXT: u16 = 264;

/// The bytes of an entry in the table, and where its words are.
pub const ENTRY_BYTES: u16 = 6;
const CODE: u16 = 0;
const TEXT: u16 = 2;
const NUMBER: u16 = 4;

static TEXT_BYTES: Global<u16> = Global::new(0);
static TABLE_BYTES: Global<u16> = Global::new(0);

/// The line that `.` stands for: the last that was entered or listed, or had an error.
pub static CURRENT: Global<u16> = Global::new(0);

/// A line, by the offset of its entry. It holds until a line is added or deleted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line(pub u16);

impl Line {
    /// The first, if the program has any.
    pub const FIRST: Self = Self(0);

    /// What comes after the last.
    #[inline]
    pub fn end() -> Self {
        Self(TABLE_BYTES.get())
    }

    /// The first whose number is at least `number`, or the end.
    #[native]
    pub fn from_number(number: u16) -> Self {
        let mut line = Self::FIRST;
        let mut stride = ENTRY_BYTES << 11;
        while stride >= ENTRY_BYTES {
            let further = Self(line.0 + stride);
            if further <= Self::end() && further.previous().number() < number {
                line = further;
            }
            stride /= 2;
        }
        line
    }

    /// The first whose number is above `number`, or the end.
    pub fn after_number(number: u16) -> Self {
        if number == u16::MAX { Self::end() } else { Self::from_number(number + 1) }
    }

    /// The one with that number.
    pub fn find(number: u16) -> Option<Self> {
        let line = Self::from_number(number);
        (line != Self::end() && line.number() == number).then_some(line)
    }

    /// The one with that number, which must exist.
    pub fn numbered(number: u16) -> Self {
        let Some(line) = Self::find(number) else { fail(Error::UndefinedLine) };
        line
    }

    #[inline]
    pub fn next(self) -> Self {
        Self(self.0 + ENTRY_BYTES)
    }

    #[inline]
    pub fn previous(self) -> Self {
        Self(self.0 - ENTRY_BYTES)
    }

    /// Itself and those after it, before `end`.
    pub fn up_to(self, end: Self) -> Lines {
        Lines { next: self, end }
    }

    #[inline]
    pub fn number(self) -> u16 {
        Store::LINES.word(self.0 + NUMBER)
    }

    /// Changes its number. The caller keeps the numbers in order.
    pub fn set_number(self, number: u16) {
        Store::LINES.set_word(self.0 + NUMBER, number);
    }

    /// The word in which the compiler notes where the line's code is.
    #[inline]
    pub fn code(self) -> u16 {
        Store::LINES.word(self.0 + CODE)
    }

    pub fn set_code(self, code: u16) {
        Store::LINES.set_word(self.0 + CODE, code);
    }

    /// Where its token is in [`Store::TEXT`].
    #[inline]
    pub fn text(self) -> u16 {
        Store::LINES.word(self.0 + TEXT)
    }

    #[native]
    pub fn token(self) -> Token {
        Token(Store::TEXT.byte(self.text()))
    }

    /// How many characters follow its first word.
    #[native]
    pub fn length(self) -> u16 {
        Store::TEXT.0.at(self.text() + 1).count_before(LONGEST_TEXT, END)
    }

    /// Has the scanner start after its first word.
    #[native]
    pub fn scan(self) {
        let length = self.length();
        Store::TEXT.read(self.text() + 1, scanner::LINE.start(), length);
        scanner::start_line(length);
    }

    /// Gives `put` its listing, which spells out the first word. The scanner loses its line.
    pub fn spell(self, put: fn(u8)) {
        numerals::spell_whole(self.number(), 10, put);
        put(b' ');
        if self.token() != Token::NONE {
            output::spell(self.token().word(), put);
            put(b' ');
        }
        self.scan();
        output::spell_run(scanner::LINE.start(), self.length(), put);
    }

    /// Deletes it, which makes this the line after it.
    pub fn delete(self) {
        self.resize(self.length() + 2, 0);
        TABLE_BYTES.set(TABLE_BYTES.get() - ENTRY_BYTES);
        Store::LINES.slide(self.next().0, self.0, TABLE_BYTES.get() - self.0);
    }

    /// Replaces what follows its first word. The caller has seen that there is room.
    pub fn replace_text(self, start: Address, length: u16) {
        self.resize(self.length() + 2, length + 2);
        self.write_text(start, length);
    }

    fn write_text(self, start: Address, length: u16) {
        Store::TEXT.write(self.text() + 1, start, length);
        Store::TEXT.set_byte(self.text() + 1 + length, END);
    }

    /// Changes how many bytes it has, by moving the text after it.
    #[native]
    fn resize(self, old: u16, new: u16) {
        if old == new {
            return;
        }
        let text = self.text();
        Store::TEXT.slide(text + old, text + new, TEXT_BYTES.get() - text - old);
        TEXT_BYTES.set(TEXT_BYTES.get() - old + new);
        for line in lines() {
            if line.text() > text {
                Store::LINES.set_word(line.0 + TEXT, line.text() - old + new);
            }
        }
    }
}

/// Some lines in their order.
pub struct Lines {
    next: Line,
    end: Line,
}

impl Iterator for Lines {
    type Item = Line;

    #[inline]
    fn next(&mut self) -> Option<Line> {
        let line = self.next;
        self.next = line.next();
        (line < self.end).then_some(line)
    }
}

/// All the lines.
#[inline]
pub fn lines() -> Lines {
    Line::FIRST.up_to(Line::end())
}

/// How many bytes of [`Store::TEXT`] the lines fill.
pub fn text_bytes() -> u16 {
    TEXT_BYTES.get()
}

/// Whether the program has room for so many more bytes.
pub fn has_room(bytes: u16) -> bool {
    bytes <= MOST_BYTES - TEXT_BYTES.get() - TABLE_BYTES.get()
}

/// Deletes all the lines.
pub fn erase() {
    TEXT_BYTES.set(0);
    TABLE_BYTES.set(0);
}

/// Stores what the scanner has left, after `token`, in place of any line with that number.
pub fn store(number: u16, token: Token) {
    let (text, length) = scanner::take_until(END);
    require(length <= LONGEST_TEXT, Error::LineTooLong);
    let line = Line::from_number(number);
    if line != Line::end() && line.number() == number {
        require(has_room(length.saturating_sub(line.length())), Error::OutOfMemory);
        line.replace_text(text, length);
    } else {
        require(has_room(length + 2 + ENTRY_BYTES), Error::OutOfMemory);
        Store::LINES.slide(line.0, line.next().0, TABLE_BYTES.get() - line.0);
        TABLE_BYTES.set(TABLE_BYTES.get() + ENTRY_BYTES);
        line.set_number(number);
        Store::LINES.set_word(line.0 + TEXT, TEXT_BYTES.get());
        TEXT_BYTES.set(TEXT_BYTES.get() + length + 2);
        line.write_text(text, length);
    }
    Store::TEXT.set_byte(line.text(), token.0);
    CURRENT.set(number);
}

/// Stores what the scanner has left as a line that was typed. If nothing is left, it deletes the line.
pub fn enter(number: u16) {
    if scanner::peek() != END {
        let token = Token::scan();
        scanner::peek();
        store(number, token);
    } else if let Some(line) = Line::find(number) {
        line.delete();
    }
}
