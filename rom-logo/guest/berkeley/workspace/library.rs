//! The part of the library that is written in Logo. A procedure is defined when it is first used.

use zelva_prelude::{bank_of, banked, codes_of, embed};

use super::definitions;
use super::marks::{Mark, Shelf};
use crate::berkeley::banks::LIBRARY;
use crate::berkeley::edition::{bytes_of, phrase};
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::syntax::lexer::Lexer;
use crate::berkeley::syntax::reader;
use crate::berkeley::syntax::source::{Passage, Source};
use crate::kernel::fault::CALLEE;
use crate::kernel::{Symbol, Word};
use crate::system::colour::banks::Far;

/// Stands before each title, and nowhere else.
const SEPARATOR: u8 = b';';
const TO: u16 = codes_of(phrase("to ", "per ")).len() as u16;

/// Each procedure follows a comment of one line.
#[banked]
static TEXT: [u8; SOURCE.len()] = bytes_of(SOURCE);
#[cfg(not(feature = "it"))]
const SOURCE: &[u8] = &embed!(program, "../text/library.logo", "", "ascii");
#[cfg(feature = "it")]
const SOURCE: &[u8] =
    &embed!(program, "../text/library.logo", "../../msw/italian/names.txt", "windows1252");

/// Puts the text where it can be searched.
pub fn start() {
    LIBRARY.at(0).load(bank_of(&TEXT), &TEXT);
}

/// Defines a symbol, if it has no definition and the library has one for it.
pub fn find_definition(symbol: Symbol) {
    if !symbol.definition().is_nothing() {
        return;
    }
    let end = TEXT.len() as u16;
    let mut start = 0;
    while start < end {
        start += LIBRARY.at(start).count_before(end - start, b'\n') + 1;
        let length = LIBRARY.at(start).count_before(end - start, SEPARATOR);
        if has_name(LIBRARY.at(start + TO), symbol.name()) {
            return define(Passage::copied_from(LIBRARY.at(start), length));
        }
        start += length;
    }
}

fn has_name(mut place: Far, name: Word) -> bool {
    for code in name.letters() {
        if fold(code) != place.peek() {
            return false;
        }
        place = place.plus(1);
    }
    place.peek() <= b' '
}

fn define(text: Passage) {
    let callee = CALLEE.get();
    let mut lexer = Lexer::recording(Source::of_passage(text));
    if let Some(title) = reader::read_line(&mut lexer) {
        let symbol = definitions::define_from(title, &mut lexer, false);
        Mark::buried(Shelf::Procedures).set(symbol, true);
        Mark::FROM_LIBRARY.set(symbol, true);
    }
    CALLEE.set(callee);
}

/// Whether a symbol's procedure is the library's, which a program may replace as if there were none.
pub fn has_made(symbol: Symbol) -> bool {
    Mark::FROM_LIBRARY.is_on(symbol)
}

/// Takes away the marks that the library gave a procedure which is being replaced.
pub fn forget(symbol: Symbol) {
    if has_made(symbol) {
        Mark::FROM_LIBRARY.set(symbol, false);
        Mark::buried(Shelf::Procedures).set(symbol, false);
    }
}
