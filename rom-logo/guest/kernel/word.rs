//! Words: chains of cells with one or two characters each. Code 0 is no character.

use zelva_prelude::{Address, Text, hot, native};

use super::list::Chain;
use super::{CellMemory, Cells, Kind, Value, heap};

/// A value that is known to be a word kept as characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(Value);

impl Word {
    /// The word with no characters.
    pub const EMPTY: Self = Self(Value::EMPTY_WORD);

    /// A value that the caller knows to be text.
    #[inline]
    pub const fn assume(value: Value) -> Self {
        Self(value)
    }

    /// This as any value.
    #[inline]
    pub const fn value(self) -> Value {
        self.0
    }

    /// The word of one character.
    #[hot]
    pub fn of(code: u8) -> Self {
        Self::EMPTY.with_first(code)
    }

    /// The word that a literal spells.
    pub fn from_text(text: &'static str) -> Self {
        let mut word = WordBuilder::new();
        for index in 0..text.length() {
            word.push(text.code(index));
        }
        word.finish()
    }

    /// The word that memory has from `start` up to `end`.
    #[native]
    pub fn between(start: Address, mut end: Address) -> Self {
        let mut word = Self::EMPTY.0;
        if (end.0 - start.0) & 1 != 0 {
            end = end.minus(1);
            word = heap::allocate_bits(Kind::LETTERS, end.peek().into(), word.0);
        }
        while end != start {
            end = end.minus(2);
            word = heap::allocate_bits(Kind::LETTERS, end.peek_word(), word.0);
        }
        Self(word)
    }

    /// The same word, which will remember the symbol that it names. Worth its cell in tokens.
    pub fn as_name(self) -> Self {
        if self.is_empty() {
            return self;
        }
        Self(heap::allocate(Kind::NAME, Value::NOTHING, self.plain().0))
    }

    /// The same word, without what [`Self::as_name`] adds.
    #[native]
    pub fn plain(self) -> Self {
        if self.0.is(Kind::NAME) { Self(self.0.tail()) } else { self }
    }

    /// Whether it has no characters.
    #[inline]
    pub fn is_empty(self) -> bool {
        !self.0.is_cell()
    }

    /// Its first character, or 0.
    #[hot]
    pub fn first(self) -> u8 {
        if !Cells::HAS_BANKS {
            return self.letters().read();
        }
        let cell = self.plain().0;
        if cell.is_cell() { cell.head().low() } else { 0 }
    }

    /// All but the first character of a word that has one.
    #[hot]
    pub fn rest(self) -> Self {
        let cell = self.plain().0;
        Self(cell.tail()).with_first(cell.head().high())
    }

    /// A word of `code` and then these characters, which it shares.
    #[hot]
    pub fn with_first(self, code: u8) -> Self {
        if code == 0 {
            return self;
        }
        Self(heap::allocate_bits(Kind::LETTERS, code.into(), self.plain().0.0))
    }

    /// How many characters it has, or `u16::MAX` if it has more. Only a heap in banks has room for that.
    pub fn length(self) -> u16 {
        let mut letters = self.letters();
        let mut count = 0;
        while letters.read() != 0 && !(Cells::HAS_BANKS && count == u16::MAX) {
            count += 1;
        }
        count
    }

    /// All but the first `count` characters.
    pub fn without_first(self, count: u16) -> Self {
        let mut letters = self.letters();
        for _ in 0..count {
            letters.read();
        }
        letters.as_word()
    }

    /// A copy of these characters, followed by `end` itself.
    #[hot]
    pub fn followed_by(self, end: Self) -> Self {
        let mut joined = WordBuilder::new();
        joined.append(self);
        joined.finish_with(end)
    }

    /// Whether the two words are the same once `fold` has changed each character.
    #[native]
    pub fn matches(self, other: Self, fold: fn(u8) -> u8) -> bool {
        let mut these = self.letters();
        let mut those = other.letters();
        loop {
            let this = these.read();
            let that = those.read();
            if this != that && fold(this) != fold(that) {
                return false;
            }
            if this == 0 {
                return true;
            }
        }
    }

    /// Its characters in order.
    #[hot]
    #[inline]
    pub fn letters(self) -> Letters {
        Letters { rest: self.plain().0, waiting: 0 }
    }
}

/// The characters of a word.
#[derive(Clone, Copy)]
pub struct Letters {
    rest: Value,
    waiting: u8,
}

impl Letters {
    /// The next character, or 0 at the end.
    #[native]
    pub fn read(&mut self) -> u8 {
        let waiting = self.waiting;
        let cell = self.rest;
        self.waiting = 0;
        if waiting != 0 || !cell.is_cell() {
            return waiting;
        }
        self.rest = cell.tail();
        let two = cell.head();
        self.waiting = two.high();
        two.low()
    }

    /// The word of the characters not yet read.
    pub fn as_word(self) -> Word {
        Word(self.rest).with_first(self.waiting)
    }
}

impl Iterator for Letters {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        let code = self.read();
        if code == 0 { None } else { Some(code) }
    }
}

/// Makes a word from its first character to its last.
#[derive(Clone, Copy)]
pub struct WordBuilder(Chain);

impl WordBuilder {
    /// A word with no characters yet.
    pub const fn new() -> Self {
        Self(Chain::EMPTY)
    }

    /// Whether nothing has been added.
    #[inline]
    pub fn is_empty(&self) -> bool {
        !self.0.last.is_cell()
    }

    /// Adds a character at the end; 0 adds nothing.
    #[hot]
    pub fn push(&mut self, code: u8) {
        let last = self.0.last;
        if last.is_cell() && last.head().high() == 0 {
            last.set_head(Value::of(code, last.head().low()));
        } else if code != 0 {
            self.0.link(Word::of(code).0);
        }
    }

    /// Adds a word's characters at the end.
    #[hot]
    pub fn append(&mut self, word: Word) {
        for code in word.letters() {
            self.push(code);
        }
    }

    /// The word.
    pub fn finish(&mut self) -> Word {
        self.finish_with(Word::EMPTY)
    }

    /// The word, followed by `end` itself.
    #[hot]
    pub fn finish_with(&mut self, end: Word) -> Word {
        self.0.link(end.plain().0);
        Word(self.0.first)
    }
}

impl Default for WordBuilder {
    fn default() -> Self {
        Self::new()
    }
}
