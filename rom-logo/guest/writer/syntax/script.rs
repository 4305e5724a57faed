//! Logo's text in a bank, taken a line at a time to find its instructions and procedures.
//!
//! This only counts brackets and looks for `to` and `end`. It builds nothing, so that a page of
//! procedures is ready long before all of it could have been read.

use zelva_prelude::{Text, native};

use crate::board::banks::Bank;
use crate::kernel::reader::Reader;
use crate::kernel::{List, Value};
use crate::libraries::word_processor::{NEW_LINE, Stretch};
use crate::writer::faults::Trouble;
use crate::writer::language;

const COMMENT: u8 = b';';

/// What a line completes.
pub enum Piece {
    /// Nothing: a list or a procedure goes on.
    Unfinished,
    /// Text outside any procedure.
    Instructions(Stretch),
    /// A procedure, without its `end`.
    Procedure {
        /// The first line, from `to` on.
        title: Stretch,
        /// The rest.
        body: Stretch,
    },
}

/// A place in a script. Every line must have its end.
pub struct Script {
    bank: Bank,
    /// The start of the next line.
    position: u16,
    /// The start of the piece under way.
    start: u16,
    /// The start of the body, if the piece is a procedure.
    body: Option<u16>,
    /// How many lists are open.
    depth: i16,
}

/// Where a line's first and last words start.
struct Ends {
    first: u16,
    last: u16,
}

impl Script {
    /// The start of the script in `bank`.
    pub fn new(bank: Bank) -> Self {
        Self { bank, position: 0, start: 0, body: None, depth: 0 }
    }

    /// The start of the next line.
    pub fn position(&self) -> u16 {
        self.position
    }

    /// Passes a line, and blanks its comment. A fault in a procedure's form is an error.
    pub fn take_line(&mut self) -> Piece {
        let is_outermost = self.depth == 0;
        let words = self.scan_line();
        let is_title = is_outermost && self.has_word(words.first, "to", "это");
        let Some(body) = self.body else {
            if is_outermost {
                self.start = words.first;
            }
            if is_title {
                self.body = Some(self.position);
            } else if self.depth <= 0 {
                return self.finish();
            }
            return Piece::Unfinished;
        };
        if is_title {
            Trouble::ToAsCommand.raise();
        }
        if self.depth < 0 {
            self.fail(Trouble::NoOpeningBracket);
        }
        let may_end = self.depth == 0 || words.first == words.last;
        if !(may_end && self.has_word(words.last, "end", "конец")) {
            return Piece::Unfinished;
        }
        if self.depth > 0 {
            self.fail(Trouble::NoClosingBracket);
        }
        self.body = None;
        let title = Stretch { start: self.start, end: body };
        Piece::Procedure { title, body: Stretch { start: body, end: words.last } }
    }

    /// Forgets the lists that are open outside any procedure: there a bracket is mere prose.
    pub fn skip_prose(&mut self) {
        if self.body.is_none() {
            self.depth = 0;
        }
    }

    /// Ends the piece under way. It is an error if that is a procedure.
    pub fn finish(&mut self) -> Piece {
        if self.body.is_some() {
            self.fail(Trouble::NoEnd);
        }
        self.depth = 0;
        Piece::Instructions(Stretch { start: self.start, end: self.position })
    }

    fn fail(&self, trouble: Trouble) -> ! {
        let title = Stretch { start: self.start, end: self.body.unwrap_or(self.start) };
        let name = read(self.bank, title).rest();
        trouble.about(if name.is_empty() { Value::EMPTY_WORD } else { name.first() })
    }

    /// A comment starts with a word's `;`, outside lists or first on its line.
    #[native]
    fn scan_line(&mut self) -> Ends {
        let mut position = self.position;
        let mut words = Ends { first: position, last: position };
        let mut word_start = position;
        let mut has_words = false;
        loop {
            let code = self.bank.at(position).peek();
            if code == NEW_LINE {
                self.position = position + 1;
                return words;
            }
            if code <= b' ' {
                position += 1;
                word_start = position;
                continue;
            }
            if position == word_start {
                if code == COMMENT && (self.depth == 0 || !has_words) {
                    position = self.blank_comment(position);
                    continue;
                }
                words.last = position;
                if !has_words {
                    words.first = position;
                }
                has_words = true;
            }
            if code == b'[' {
                self.depth += 1;
            } else if code == b']' {
                self.depth -= 1;
            }
            position += 1;
            position += self.bank.at(position).count_letters();
        }
    }

    /// Returns the end of the comment's line.
    fn blank_comment(&self, start: u16) -> u16 {
        let length = self.bank.at(start).count_before(Bank::SIZE - start, NEW_LINE);
        self.bank.at(start).fill(length, b' ');
        start + length
    }

    #[native]
    fn has_word(&self, start: u16, english: &'static str, russian: &'static str) -> bool {
        let name = if self.bank.at(start).peek() < 0x80 { english } else { russian };
        let mut place = self.bank.at(start);
        for index in 0..name.length() {
            if language::fold(place.peek()) != name.code(index) {
                return false;
            }
            place = place.plus(1);
        }
        place.peek() <= b' '
    }
}

/// The list that part of a bank spells. Open lists are closed, and a stray `]` is passed over.
#[native]
pub fn read(bank: Bank, stretch: Stretch) -> List {
    let mut reader = Reader::new();
    for position in stretch.start..stretch.end {
        reader.take(bank.at(position).peek());
    }
    reader.finish()
}
