//! Builds nested lists from characters that are handed to it one by one, so that any source will do.
//!
//! What it has built is young: the step must not end between [`Reader::new`] and [`Reader::finish`].

use zelva_prelude::hot;

use super::list::Chain;
use super::{Dialect, List, ListBuilder, Value, Word, WordBuilder, heap};
use crate::dialect::Logo;

/// A list that is being read.
pub struct Reader {
    word: WordBuilder,
    list: ListBuilder,
    /// The builders of the lists that are open around this one, each as a pair of its two ends.
    outer: List,
}

impl Reader {
    /// A reader that has read nothing.
    pub fn new() -> Self {
        Self { word: WordBuilder::new(), list: ListBuilder::new(), outer: List::EMPTY }
    }

    /// Takes a character: brackets nest, and spaces and control codes part words. Says false, and
    /// changes nothing more, at a `]` that closes nothing.
    #[hot]
    pub fn take(&mut self, code: u8) -> bool {
        match code {
            b'[' => self.open(),
            b']' => {
                self.end_word();
                if !self.is_open() {
                    return false;
                }
                let list = self.close();
                self.list.push(list.value());
            }
            0..=b' ' => self.end_word(),
            _ => self.take_letter(code),
        }
        true
    }

    /// Takes a character as part of a word, whatever it is.
    pub fn take_letter(&mut self, code: u8) {
        self.word.push(code);
    }

    /// Ends the word under way, if there is one.
    #[inline]
    pub fn end_word(&mut self) {
        if !self.word.is_empty() {
            self.take_word();
        }
    }

    #[inline(never)]
    fn take_word(&mut self) {
        let item = Logo::item_from(self.word.finish());
        self.word = WordBuilder::new();
        self.list.push(item);
    }

    /// Takes a whole item.
    #[hot]
    pub fn take_item(&mut self, item: Value) {
        self.end_word();
        self.list.push(item);
    }

    /// Starts an inner list.
    #[hot]
    pub fn open(&mut self) {
        self.end_word();
        self.outer = self.outer.with_first(heap::pair(self.list.0.first, self.list.0.last));
        self.list = ListBuilder::new();
    }

    /// Whether an inner list is open.
    pub fn is_open(&self) -> bool {
        !self.outer.is_empty()
    }

    /// Ends the inner list that is open, and returns it for the caller to add.
    #[hot]
    pub fn close(&mut self) -> List {
        self.end_word();
        let inner = self.list.finish();
        let ends = self.outer.first();
        self.list = ListBuilder(Chain { first: ends.head(), last: ends.tail() });
        self.outer = self.outer.rest();
        inner
    }

    /// The whole list, with any inner ones that were left open closed.
    pub fn finish(&mut self) -> List {
        while self.is_open() {
            self.take(b']');
        }
        self.end_word();
        self.list.finish()
    }
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}

/// The list that a word's characters spell.
pub fn parse(word: Word) -> List {
    let mut reader = Reader::new();
    for code in word.letters() {
        reader.take(code);
    }
    reader.finish()
}
