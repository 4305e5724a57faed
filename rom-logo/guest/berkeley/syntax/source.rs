//! Where characters come from, and text as the heap keeps it until it is read.

use zelva_prelude::native;

use super::letters::barred;
use crate::berkeley::streams::{console, paths};
use crate::kernel::{CellMemory, Cells, Kind, List, Value, Word, WordBuilder, heap};
use crate::system::colour::banks::Far;
use crate::system::terminal;

const CELL_CHARACTERS: u8 = 6;

/// Characters at six to a cell, a third of what a word of them takes. Procedures are kept so.
#[derive(Clone, Copy)]
pub struct Passage(pub Value);

impl Passage {
    pub fn copied_from(start: Far, length: u16) -> Self {
        let mut passage = PassageBuilder::EMPTY;
        for index in 0..length {
            passage.push(start.plus(index).peek());
        }
        passage.finish()
    }

    /// How many cells it takes.
    pub fn cells(self) -> u16 {
        List::assume(self.0).length()
    }

    /// One line as `readword` would give it: without its backslashes and its end.
    pub fn line_as_word(self) -> Word {
        let source = Source::of_passage(self);
        let mut word = WordBuilder::new();
        let mut previous = 0;
        loop {
            let code = source.read();
            if code == 0 {
                return word.finish();
            }
            word.push(previous);
            previous = if code == b'\\' { barred(source.read()) } else { code };
        }
    }
}

/// Makes a [`Passage`].
#[derive(Clone, Copy)]
pub struct PassageBuilder {
    /// How many characters wait for the next cell.
    count: u8,
    waiting: [u8; CELL_CHARACTERS as usize],
    first: Value,
    last: Value,
}

impl PassageBuilder {
    pub const EMPTY: Self = Self {
        count: 0,
        waiting: [0; CELL_CHARACTERS as usize],
        first: Value::EMPTY_WORD,
        last: Value::EMPTY_WORD,
    };

    #[native]
    pub fn push(&mut self, code: u8) {
        let index = self.count;
        self.count = index + 1;
        self.waiting[usize::from(index)] = code;
        if index == CELL_CHARACTERS - 1 {
            self.extend();
        }
    }

    #[native]
    #[inline(never)]
    fn extend(&mut self) {
        let cell = heap::allocate_bits(Kind::LETTERS, self.two(0), Value::EMPTY_WORD.cell());
        Cells::set_third(cell.cell(), self.two(2));
        Cells::set_fourth(cell.cell(), self.two(4));
        if self.last.is_cell() {
            self.last.set_tail(cell);
        } else {
            self.first = cell;
        }
        self.last = cell;
        self.count = 0;
    }

    #[inline(always)]
    fn two(&self, index: usize) -> u16 {
        u16::from_le_bytes([self.waiting[index], self.waiting[index + 1]])
    }

    pub fn finish(&mut self) -> Passage {
        while self.count != 0 {
            self.push(0);
        }
        Passage(self.first)
    }
}

/// The word of a passage's cell that holds its character number `index`.
#[native]
fn two_characters(cell: u16, index: u8) -> u16 {
    match index >> 1 {
        0 => Cells::head(cell),
        1 => Cells::third(cell),
        _ => Cells::fourth(cell),
    }
}

/// Something to read. It is a value, so that a frame can keep it: the number of one of the drive's
/// channels, a pair of a passage and a place in its first cell, or one of the two constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Source(pub Value);

impl Source {
    /// The keyboard, or standard input.
    pub const CONSOLE: Self = Self(Value::EMPTY_LIST);
    /// The file that `zelva run` was given.
    pub const PROGRAM: Self = Self(Value::EMPTY_WORD);

    pub fn of_passage(passage: Passage) -> Self {
        Self(heap::pair(passage.0, Value::ZERO))
    }

    pub fn of_word(word: Word) -> Self {
        let mut passage = PassageBuilder::EMPTY;
        for code in word.letters() {
            passage.push(code);
        }
        Self::of_passage(passage.finish())
    }

    /// The next character, or 0 at the end.
    #[native]
    pub fn read(self) -> u8 {
        if self.0.is_small() {
            return paths::Channel(self.0).read();
        }
        if self == Self::PROGRAM {
            return terminal::read_program().unwrap_or(0);
        }
        if self == Self::CONSOLE {
            return console::read();
        }
        let cell = self.0.head();
        if !cell.is_cell() {
            return 0;
        }
        let index = self.0.tail().small_integer() as u8;
        if index == CELL_CHARACTERS - 1 {
            self.0.set_head(cell.tail());
            self.0.set_tail(Value::ZERO);
        } else {
            self.0.set_tail(Value::from(index + 1));
        }
        let [low, high] = two_characters(cell.cell(), index).to_le_bytes();
        if index & 1 == 0 { low } else { high }
    }

    /// Closes it, if it is a file.
    pub fn close(self) {
        if self.0.is_small() {
            paths::Channel(self.0).release();
        }
    }
}
