//! Gives out runs of pages from the banks A8 to FF, for bitmaps, windows and polygons.

use super::registers::Page;
use crate::system::colour::banks::{Bank, Far};

const FIRST: Page = Page::of(Bank(0xA8));
/// How many pages the pool has.
pub const PAGES: u16 = (0x100 - 0xA8) * Page::IN_BANK;

/// A word for each page. That of a run's first page is the run's length, with [`TAKEN`].
const LEDGER: Far = Bank(0x36).at(0);
const TAKEN: u16 = 0x8000;

fn entry(index: u16) -> Far {
    LEDGER.plus(2 * index)
}

/// Makes all of the pool free.
pub fn start() {
    entry(0).poke_word(PAGES);
}

/// The first of so many pages in a row, if there is room. They hold whatever was left in them.
pub fn take(pages: u16) -> Option<Page> {
    let pages = pages.max(1);
    let mut index = 0;
    while index < PAGES {
        let length = joined_length(index);
        if length & TAKEN == 0 && length >= pages {
            if length > pages {
                entry(index + pages).poke_word(length - pages);
            }
            entry(index).poke_word(pages | TAKEN);
            return Some(FIRST.plus(index));
        }
        index += length & !TAKEN;
    }
    None
}

/// The entry of a run, after any free runs that follow a free one have become part of it.
fn joined_length(index: u16) -> u16 {
    let mut length = entry(index).peek_word();
    while length < PAGES - index && entry(index + length).peek_word() & TAKEN == 0 {
        length += entry(index + length).peek_word();
        entry(index).poke_word(length);
    }
    length
}

/// Frees what [`take`] gave.
pub fn give_back(first: Page) {
    let place = entry(first.0 - FIRST.0);
    place.poke_word(place.peek_word() & !TAKEN);
}

/// How many pages are free, in all the runs together.
pub fn free_pages() -> u16 {
    let (mut index, mut free) = (0, 0);
    while index < PAGES {
        let length = entry(index).peek_word();
        free += if length & TAKEN == 0 { length } else { 0 };
        index += length & !TAKEN;
    }
    free
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::colour::fake;

    #[test]
    fn runs_that_are_given_back_join_up() {
        fake::run(|| {
            start();
            let runs = [10, 20, PAGES - 30].map(|pages| take(pages).unwrap());
            assert_eq!(runs, [FIRST, FIRST.plus(10), FIRST.plus(30)]);
            assert_eq!((take(1), free_pages()), (None, 0));
            give_back(runs[1]);
            give_back(runs[0]);
            assert_eq!((take(31), free_pages()), (None, 30));
            assert_eq!((take(25), take(5)), (Some(FIRST), Some(FIRST.plus(25))));
        });
    }
}
