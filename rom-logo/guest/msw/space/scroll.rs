//! Runs of words that grow as they are written, in chunks from the pool. They are read in order.

use zelva_prelude::{Global, native};

use super::vector::{Brief, Vector};
use crate::berkeley::Number;
use crate::kernel::Value;
use crate::msw::errors::complain;
use crate::msw::phrase;
use crate::system::colour::banks::Far;
use crate::system::colour2::pool;
use crate::system::colour2::registers::Page;

/// A chunk's first word names the next chunk.
const CHUNK_PAGES: u16 = 32;
const WORDS_IN_PAGE: u16 = 128;
const NO_CHUNK: Page = Page(0);

/// Pages from the pool, or else the error that it is full.
pub fn take_pages(pages: u16) -> Page {
    pool::take(pages).unwrap_or_else(|| {
        complain(
            phrase("% has no more room for 3D", "% non ha più spazio per il 3D"),
            Value::NOTHING,
        )
    })
}

fn new_chunk() -> Page {
    let chunk = take_pages(CHUNK_PAGES);
    chunk.start().poke_word(NO_CHUNK.0);
    chunk
}

/// A run of words. It takes no room until it is opened.
pub struct Scroll {
    first: Global<Page>,
}

impl Scroll {
    pub const fn new() -> Self {
        Self { first: Global::new(NO_CHUNK) }
    }

    /// Its start.
    pub fn open(&self) -> Cursor {
        if self.first.get() == NO_CHUNK {
            self.first.set(new_chunk());
        }
        Cursor::at(self.first.get())
    }

    /// Gives its room back. Its cursors are then of no use.
    pub fn release(&self) {
        while self.first.get() != NO_CHUNK {
            let chunk = self.first.get();
            self.first.set(Page(chunk.start().peek_word()));
            pool::give_back(chunk);
        }
    }
}

/// A place in a scroll. Going past its end makes the scroll longer, which may fail.
#[derive(Clone, Copy)]
pub struct Cursor {
    chunk: Page,
    page: Page,
    place: Far,
    /// In this page.
    words_left: u16,
}

impl Cursor {
    /// For a variable that has no place yet.
    pub const NOWHERE: Self =
        Self { chunk: NO_CHUNK, page: NO_CHUNK, place: NO_CHUNK.start(), words_left: 0 };

    fn at(chunk: Page) -> Self {
        Self { chunk, page: chunk, place: chunk.start().plus(2), words_left: WORDS_IN_PAGE - 1 }
    }

    fn turn_page(&mut self) {
        self.page = self.page.plus(1);
        if self.page != self.chunk.plus(CHUNK_PAGES) {
            (self.place, self.words_left) = (self.page.start(), WORDS_IN_PAGE);
            return;
        }
        let link = self.chunk.start();
        if Page(link.peek_word()) == NO_CHUNK {
            link.poke_word(new_chunk().0);
        }
        *self = Self::at(Page(link.peek_word()));
    }

    #[native]
    pub fn skip(&mut self, mut words: u16) {
        while words > self.words_left {
            words -= self.words_left;
            self.turn_page();
        }
        self.place = self.place.plus(2 * words);
        self.words_left -= words;
    }

    #[native]
    fn step(&mut self) -> Far {
        if self.words_left == 0 {
            self.turn_page();
        }
        let place = self.place;
        self.place = place.plus(2);
        self.words_left -= 1;
        place
    }

    #[native]
    pub fn put(&mut self, word: u16) {
        let place = self.step();
        place.poke(word as u8);
        place.plus(1).poke((word >> 8) as u8);
    }

    #[native]
    pub fn take(&mut self) -> u16 {
        let place = self.step();
        u16::from_le_bytes([place.peek(), place.plus(1).peek()])
    }

    /// Writes a number as a [`Brief`], in two words.
    #[native]
    pub fn put_number(&mut self, number: &Number) {
        let brief = Brief::of(number);
        self.put(brief.high);
        self.put(brief.top);
    }

    #[native]
    pub fn take_brief(&mut self) -> Brief {
        let high = self.take();
        Brief { high, top: self.take() }
    }

    /// Writes three [`Brief`]s.
    #[native]
    pub fn put_vector(&mut self, vector: &Vector) {
        self.put_number(&vector.x);
        self.put_number(&vector.y);
        self.put_number(&vector.z);
    }

    #[native]
    pub fn take_vector(&mut self, vector: &mut Vector) {
        vector.x = self.take_brief().number();
        vector.y = self.take_brief().number();
        vector.z = self.take_brief().number();
    }
}

/// How many words [`Cursor::put_vector`] writes.
pub const VECTOR_WORDS: u16 = 6;
