//! Reading from the keyboard, which MSWLogo does through a box.

use zelva_prelude::Root;

use super::boxes::ask_line;
use crate::berkeley::data::numbers::count;
use crate::berkeley::errors::{STOPPED, raise};
use crate::berkeley::streams::{console, files, transfer};
use crate::berkeley::syntax::lexer;
use crate::berkeley::syntax::reader::parse;
use crate::berkeley::syntax::source::Source;
use crate::kernel::{List, Value, Word, WordBuilder};
use crate::msw::phrase;
use crate::system::terminal;

/// What `readchar` has left of the last line.
static UNREAD: Root<Value> = Root::new(Value::EMPTY_WORD);

/// Forgets that.
pub fn drop_line() {
    UNREAD.set(Value::EMPTY_WORD);
}

/// The next line of standard input, or none at its end.
pub fn line_of_input() -> Option<Word> {
    let mut line = WordBuilder::new();
    loop {
        match console::read() {
            0 if line.is_empty() => return None,
            0 | b'\n' => return Some(line.finish()),
            code => line.push(code),
        }
    }
}

fn is_from_box() -> bool {
    files::source() == Source::CONSOLE && !terminal::is_present()
}

/// Takes what is unread, or else asks for a line. Cancel stops the program.
fn take_line() -> Word {
    let unread = Word::assume(UNREAD.get());
    if !unread.is_empty() {
        // The new cell keeps it alive for the rest of the step.
        List::of(unread.value());
        drop_line();
        return unread;
    }
    let title = Word::from_text(phrase("Input", "Scrivi")).value();
    let Some(line) = ask_line(title, Value::EMPTY_LIST, Word::EMPTY, List::EMPTY) else {
        raise(STOPPED)
    };
    for code in line.letters() {
        console::put(code);
    }
    console::put(b'\n');
    line
}

pub fn readlist() -> Value {
    if is_from_box() { parse(take_line().value()) } else { transfer::readlist() }
}

pub fn readword() -> Value {
    if !is_from_box() {
        return transfer::readword();
    }
    lexer::read_word(Source::of_word(take_line())).unwrap_or(Word::EMPTY).value()
}

pub fn readrawline() -> Value {
    if is_from_box() { take_line().value() } else { transfer::readrawline() }
}

pub fn readchar() -> Value {
    readchars(Value::ONE)
}

/// An empty line gives the character that ends a line.
pub fn readchars(wanted: Value) -> Value {
    if !is_from_box() {
        return transfer::readchars(wanted);
    }
    let mut word = WordBuilder::new();
    for _ in 0..count(wanted) {
        let line = take_line();
        if line.is_empty() {
            word.push(b'\n');
        } else {
            word.push(line.first());
            UNREAD.set(line.rest().value());
        }
    }
    word.finish().value()
}

pub fn keyp() -> Value {
    if is_from_box() && UNREAD.get() != Value::EMPTY_WORD { Value::TRUE } else { transfer::keyp() }
}
