//! Builds a line's words, lists and arrays.

use zelva_prelude::{Address, Area, Buffer, Root, banked, native, resident};

use super::lexer::Lexer;
use super::source::Source;
use crate::berkeley::data::arrays::Array;
use crate::berkeley::data::numbers::item_for;
use crate::berkeley::errors::{UNEXPECTED_BRACE, UNEXPECTED_BRACKET, raise};
use crate::berkeley::workspace::definitions;
use crate::kernel::reader::Reader;
use crate::kernel::{Kind, List, Value, Word, WordBuilder, heap};

/// In the head of a word of [`Kind::NAME`]: see [`was_backslashed`].
const BACKSLASHED: Value = Value::TRUE;

/// A list of the last word read for each hash that has been met.
static RECENT: Root<Value> = Root::new(Value::EMPTY_LIST);
/// For each hash, its pair in [`RECENT`]. Berkeley Logo's cells never move.
#[banked]
static RECENT_PAIRS: Buffer<Option<Value>, 256> = Buffer::filled(None);
/// The first word of the last line that was read to be run, which remembers its symbol.
static COMMAND: Root<Value> = Root::new(Value::NOTHING);

/// The start of the word that is being read. Most words fit, and many then need no new cells.
#[banked]
static SPELLING: Area<{ SPELLING_BYTES as usize + 1 }> = Area::new();
const SPELLING_BYTES: u8 = 64;

/// Whether this is a quoted word whose delimiters had backslashes and not bars. Those are
/// delimiters again in the word that it quotes.
#[native]
pub fn was_backslashed(word: Value) -> bool {
    word.is(Kind::NAME) && word.head() == BACKSLASHED
}

/// The next line as a list, or `None` at the source's end. A lexer that is recording goes on with
/// that only if the line may be a title.
#[native]
pub fn read_line(lexer: &mut Lexer) -> Option<List> {
    let mut reader = Reader::new();
    // The character that will close each open list or array, innermost first.
    let mut closers = List::EMPTY;
    let mut is_first_word = true;
    lexer.begin_line();
    let mut code = lexer.read();
    if code == 0 && lexer.is_exhausted {
        return None;
    }
    while code != 0 {
        match code {
            b' ' => {
                code = lexer.read_after_space();
                continue;
            }
            b'[' | b'{' => {
                reader.open();
                closers = closers.with_first(closer(code + 2));
            }
            b']' | b'}' if closers.first() != closer(code) => {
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
                let is_command =
                    core::mem::replace(&mut is_first_word, false) && lexer.is_recording;
                let mut item = read_word(&mut code, lexer, is_command || !closers.is_empty());
                if is_command {
                    if closers.is_empty() {
                        item = as_command(item);
                    }
                    lexer.is_recording = definitions::begins_title(item);
                }
                reader.take_item(item);
                continue;
            }
        }
        code = lexer.read();
    }
    Some(reader.finish())
}

/// The same word. Lines in a row often start alike, and then its symbol is looked up only once.
#[native]
#[resident]
#[inline(never)]
fn as_command(word: Value) -> Value {
    if !word.is(Kind::LETTERS) {
        return word;
    }
    if !COMMAND.get().is_cell() || COMMAND.get().tail() != word {
        COMMAND.set(Word::assume(word).as_name().value());
    }
    COMMAND.get()
}

#[inline]
fn closer(code: u8) -> Value {
    Value::small(code.into())
}

/// Makes the open list an array, with any `@origin`, and gives the character after that.
#[inline(never)]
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

/// Reads the word that starts with `code`, and leaves there the character after it. One that
/// `is_kept` once the line has run may share its cells.
#[native]
fn read_word(code: &mut u8, lexer: &mut Lexer, is_kept: bool) -> Value {
    let start = SPELLING.start();
    let limit = (start.0 as u8).wrapping_add(SPELLING_BYTES);
    let (mut end, mut next) = (start, *code);
    while !ends_letters(next) && end.0 as u8 != limit {
        end.poke(next);
        (end, next) = lexer.read_letters(end.plus(1), limit);
    }
    *code = next;
    if next == b'|' || end.0 as u8 == limit || lexer.saw_backslash {
        return read_unusual_word(Word::between(start, end), code, lexer);
    }
    if (b'-'..=b'9').contains(&start.peek()) {
        item_for(Word::between(start, end))
    } else if is_kept && end.0 - start.0 > 2 {
        shared(start, end)
    } else {
        Word::between(start, end).value()
    }
}

/// Goes on with a word that is long, or has bars or backslashes.
#[inline(never)]
fn read_unusual_word(start: Word, code: &mut u8, lexer: &mut Lexer) -> Value {
    let mut letters = WordBuilder::new();
    letters.append(start);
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
    item_for(word)
}

#[inline]
fn ends_letters(code: u8) -> bool {
    matches!(code, 0 | b' ' | b'[' | b']' | b'{'..=b'}')
}

/// Adds `code` and what follows it up to a delimiter or a bar, and gives that.
fn take_letters(mut code: u8, lexer: &mut Lexer, letters: &mut WordBuilder) -> u8 {
    while !ends_letters(code) {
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

/// The word in memory, from [`RECENT`] if it is there. A program's words so share their cells.
#[native]
fn shared(start: Address, end: Address) -> Value {
    let (mut hash, mut place) = (0u8, start);
    while place != end {
        hash = hash.rotate_left(3).wrapping_add(place.peek());
        place = place.plus(1);
    }
    let pair = RECENT_PAIRS.get(hash.into()).unwrap_or_else(|| add_recent_pair(hash));
    if !is_spelled(pair.head(), start, end) {
        pair.set_head(Word::between(start, end).value());
    }
    pair.head()
}

#[inline(never)]
fn add_recent_pair(hash: u8) -> Value {
    let pair = heap::pair(Value::NOTHING, RECENT.get());
    RECENT.set(pair);
    RECENT_PAIRS.set(hash.into(), Some(pair));
    pair
}

/// Whether a word that [`Word::between`] made has the letters in memory. Nothing has none.
#[native]
fn is_spelled(mut word: Value, mut place: Address, end: Address) -> bool {
    end.poke(0);
    while word.is_cell() && place < end && word.head().cell() == place.peek_word() {
        (word, place) = (word.tail(), place.plus(2));
    }
    !word.is_cell() && place >= end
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
