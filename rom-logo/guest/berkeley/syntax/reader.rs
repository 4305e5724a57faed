//! Builds a line's words, lists and arrays.

use zelva_prelude::{Root, native};

use super::lexer::Lexer;
use super::source::Source;
use crate::berkeley::data::arrays::Array;
use crate::berkeley::data::numbers::item_for;
use crate::berkeley::errors::{UNEXPECTED_BRACE, UNEXPECTED_BRACKET, raise};
use crate::kernel::reader::Reader;
use crate::kernel::{Kind, List, Value, Word, WordBuilder, heap, names};

/// In the head of a word of [`Kind::NAME`]: see [`was_backslashed`].
const BACKSLASHED: Value = Value::TRUE;

/// An array of the last word read for each hash, or nothing.
pub static RECENT: Root<Value> = Root::new(Value::NOTHING);

/// Whether this is a quoted word whose delimiters had backslashes and not bars. Those are
/// delimiters again in the word that it quotes.
pub fn was_backslashed(word: Value) -> bool {
    word.is(Kind::NAME) && word.head() == BACKSLASHED
}

/// The next line as a list, or `None` at the source's end.
pub fn read_line(lexer: &mut Lexer) -> Option<List> {
    let mut reader = Reader::new();
    // The character that will close each open list or array, innermost first.
    let mut closers = List::EMPTY;
    lexer.begin_line();
    let mut code = lexer.read();
    if code == 0 && lexer.is_exhausted {
        return None;
    }
    while code != 0 {
        match code {
            b' ' => {}
            b'[' | b'{' => {
                reader.open();
                closers = closers.with_first((code + 2).into());
            }
            b']' | b'}' if closers.first() != code.into() => {
                raise(if code == b']' { UNEXPECTED_BRACKET } else { UNEXPECTED_BRACE })
            }
            b']' => {
                closers = closers.rest();
                let list = reader.close();
                reader.take_item(list.value());
            }
            b'}' => {
                closers = closers.rest();
                code = close_array(&mut reader, lexer);
                continue;
            }
            _ => {
                let item = read_word(&mut code, lexer, !closers.is_empty());
                reader.take_item(item);
                continue;
            }
        }
        code = lexer.read();
    }
    Some(reader.finish())
}

/// Makes the open list an array, with any `@origin`, and gives the character after that.
fn close_array(reader: &mut Reader, lexer: &mut Lexer) -> u8 {
    let array = Array::of(reader.close(), Value::ONE);
    reader.take_item(array.0);
    let mut code = lexer.read();
    if code == b'@' {
        code = lexer.read();
        let mut digits = WordBuilder::new();
        while code.is_ascii_digit() || code == b'-' && digits.is_empty() {
            digits.push(code);
            code = lexer.read();
        }
        let origin = item_for(digits.finish());
        if origin.is_number() {
            array.set_origin(origin);
        }
    }
    code
}

/// Reads the word that starts with `code`, and leaves there the character after it. Only what is
/// inside brackets `is_kept` once the line has run.
fn read_word(code: &mut u8, lexer: &mut Lexer, is_kept: bool) -> Value {
    let mut letters = WordBuilder::new();
    let mut has_bars = false;
    loop {
        *code = take_letters(*code, lexer, &mut letters);
        if *code != b'|' {
            break;
        }
        has_bars = true;
        *code = lexer.read();
    }
    let word = letters.finish();
    if core::mem::replace(&mut lexer.saw_backslash, false) && !has_bars && has_quote(word) {
        return heap::allocate(Kind::NAME, BACKSLASHED, word.value());
    }
    let item = item_for(word);
    if is_kept && item.is(Kind::LETTERS) && item.tail().is_cell() { shared(word) } else { item }
}

/// Adds `code` and what follows it up to a delimiter or a bar, and gives that.
#[native]
fn take_letters(mut code: u8, lexer: &mut Lexer, letters: &mut WordBuilder) -> u8 {
    while !matches!(code, 0 | b' ' | b'[' | b']' | b'{'..=b'}') {
        letters.push(code);
        code = lexer.read();
    }
    code
}

fn has_quote(word: Word) -> bool {
    for code in word.letters() {
        if code == b'"' {
            return true;
        }
    }
    false
}

/// The same word from [`RECENT`], if it is there. A program's words so share their cells.
fn shared(word: Word) -> Value {
    if !RECENT.get().is_cell() {
        RECENT.set(Array::new(256, List::EMPTY, Value::ZERO).0);
    }
    let recent = Array(RECENT.get());
    let position = names::hash(word).into();
    let earlier = recent.get(position);
    if earlier.is_cell() && Word::assume(earlier).matches(word, |code| code) {
        return earlier;
    }
    recent.set(position, word.value());
    word.value()
}

/// All the lines of a source as one list.
fn read_all(mut lexer: Lexer) -> List {
    let mut all = List::EMPTY;
    while let Some(line) = read_line(&mut lexer) {
        all = all.followed_by(line);
    }
    all
}

/// `parse`.
pub fn parse(word: Value) -> Value {
    read_all(Lexer::new(Source::of_word(word.word()))).value()
}

/// A word as instructions: parsed, without its comments.
pub fn parse_instructions(word: Word) -> List {
    read_all(Lexer::of_instructions(Source::of_word(word)))
}
