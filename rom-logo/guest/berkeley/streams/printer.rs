//! Values as characters, sent to whatever the caller gives as `put`.

use zelva_prelude::Global;

pub use crate::kernel::print::text;

use crate::berkeley::data::arrays::{Array, is_array};
use crate::berkeley::data::numbers;
use crate::berkeley::specials::Special;
use crate::berkeley::syntax::letters::{is_barred, is_special, plain};
use crate::berkeley::syntax::reader::was_backslashed;
use crate::kernel::{Letters, Value, Word, WordBuilder, patience, stack};

const NO_LIMIT: u16 = u16::MAX;
/// No word is cut shorter than this.
const LEAST_WORD_WIDTH: u16 = 10;

/// What [`capture`] has been given.
pub static CAPTURED: Global<WordBuilder> = Global::new(WordBuilder::new());

/// How much to print, and how.
#[derive(Clone, Copy)]
pub struct Style {
    depth: u16,
    width: u16,
    /// Bars and origins are shown.
    is_full: bool,
    /// So are backslashes, where the reader would need them.
    escapes: bool,
}

impl Style {
    pub const PLAIN: Self =
        Self { depth: NO_LIMIT, width: NO_LIMIT, is_full: false, escapes: false };
    /// So that it reads back as it is.
    pub const FULL: Self = Self { depth: NO_LIMIT, width: NO_LIMIT, is_full: true, escapes: true };

    /// As the special variables have it.
    pub fn current() -> Self {
        let is_full = Special::FullPrint.get() != Value::FALSE && Special::FullPrint.is_true();
        let (depth, width) = (limit(Special::PrintDepthLimit), limit(Special::PrintWidthLimit));
        Self { depth, width, is_full, escapes: is_full }
    }

    /// The same, without backslashes.
    pub const fn unescaped(mut self) -> Self {
        self.escapes = false;
        self
    }
}

fn limit(variable: Special) -> u16 {
    let value = variable.get();
    if value.is_small() && value.small_integer() >= 0 {
        value.small_integer() as u16
    } else {
        NO_LIMIT
    }
}

pub fn begin_capture() {
    CAPTURED.set(WordBuilder::new());
}

/// A `put` that makes a word.
pub fn capture(code: u8) {
    patience::spend();
    let mut word = CAPTURED.get();
    word.push(code);
    CAPTURED.set(word);
}

pub fn end_capture() -> Word {
    CAPTURED.get().finish()
}

/// The word that `type` would print.
pub fn printed(value: Value, style: Style) -> Word {
    begin_capture();
    contents(value, style, capture);
    end_capture()
}

/// Writes a value as `show` does.
pub fn show(value: Value, style: Style, put: fn(u8)) {
    write(Value::NOTHING, value, style, put);
}

/// Writes a value as `type` does: a list without its outer brackets.
pub fn contents(value: Value, style: Style, put: fn(u8)) {
    if value.is_list() { write(value, Value::NOTHING, style, put) } else { show(value, style, put) }
}

/// Writes a value as an expression that gives it.
pub fn quoted(value: Value, style: Style, put: fn(u8)) {
    if value.is_list() || is_array(value) || value.is_number() {
        return show(value, style, put);
    }
    put(b'"');
    if style.escapes && value.is_cell() {
        write_in_full(value, |code| needs_backslash(code) || matches!(code, b'(' | b')'), put);
    } else {
        show(value, style, put);
    }
}

/// Writes `item` unless it is nothing, and then the members of `group`. The groups around the one
/// being written wait on Logo's stack, so that no depth overflows the processor's.
fn write(mut group: Value, mut item: Value, style: Style, put: fn(u8)) {
    let (mut written, mut depth) = (0u16, 0u16);
    loop {
        patience::spend();
        if item.is_nothing() {
        } else if depth >= style.depth {
            text("...", put);
        } else if item.is_list() || is_array(item) {
            put(if item.is_list() { b'[' } else { b'{' });
            stack::push(group);
            stack::push(Value::from_count(written));
            (group, written) = (item, 0);
            depth += 1;
        } else {
            write_word(item, style, put);
        }
        item = Value::NOTHING;
        let is_list = !is_array(group);
        if if is_list { group.is_cell() } else { written < Array(group).size() } {
            if written != 0 {
                put(b' ');
            }
            if written != style.width || is_list && written == 0 {
                item = if is_list { group.head() } else { Array(group).get(written) };
                if is_list {
                    group = group.tail();
                }
                written += 1;
                continue;
            }
            text("...", put);
        }
        if depth == 0 {
            return;
        }
        put(if is_list { b']' } else { b'}' });
        if !is_list && style.is_full && Array(group).origin() != Value::ONE {
            put(b'@');
            numbers::write(Array(group).origin(), put);
        }
        written = numbers::count(stack::pop());
        group = stack::pop();
        depth -= 1;
    }
}

fn write_word(value: Value, style: Style, put: fn(u8)) {
    if value.is_number() && style.width == NO_LIMIT {
        return numbers::write(value, put);
    }
    let word = value.word();
    if style.is_full {
        return write_in_full(
            word.value(),
            if style.escapes { needs_backslash } else { |_| false },
            put,
        );
    }
    let mut room = style.width.max(LEAST_WORD_WIDTH);
    for code in word.letters() {
        if room == 0 {
            return text("...", put);
        }
        put(code);
        room -= 1;
    }
}

fn needs_backslash(code: u8) -> bool {
    matches!(code, b' ' | b'\t' | b'\n' | b'[' | b']' | b'{' | b'}' | b';' | b'\\' | b'|')
}

/// Writes a word with bars around each stretch that has a barred character.
fn write_in_full(word: Value, needs_backslash: fn(u8) -> bool, put: fn(u8)) {
    if !word.is_cell() {
        return text("||", put);
    }
    let has_backslashes = was_backslashed(word);
    let mut rest = word.word().letters();
    let (mut is_in_bars, mut starts_stretch) = (false, true);
    loop {
        let wants_bars = starts_stretch && !has_backslashes && stretch_is_barred(rest);
        let code = rest.read();
        starts_stretch = is_special(code);
        if if is_in_bars { code == 0 || is_special(code) } else { wants_bars } {
            is_in_bars = !is_in_bars;
            put(b'|');
        }
        if code == 0 {
            return;
        }
        let is_escaped =
            is_barred(code) && (has_backslashes || matches!(plain(code), b'|' | b'\\'));
        if is_escaped || needs_backslash(code) {
            put(b'\\');
        }
        put(plain(code));
    }
}

/// Whether a barred character comes before any delimiter does.
fn stretch_is_barred(letters: Letters) -> bool {
    for code in letters {
        if is_special(code) || is_barred(code) {
            return is_barred(code);
        }
    }
    false
}
