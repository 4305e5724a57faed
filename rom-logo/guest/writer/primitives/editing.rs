//! The word processor, on the side of the page that is up.

use zelva_prelude::Global;

use crate::board::keys::Key;
use crate::kernel::{Value, Word, WordBuilder, print};
use crate::libraries::word_processor::{CAPACITY, Stretch, Text};
use crate::writer::display::PAGE_PANE;
use crate::writer::faults::Trouble;
use crate::writer::modes::editor::{self, CLIPBOARD};
use crate::writer::page::{self, text};
use crate::writer::{console, language, picture, turtles, values};

static HAS_FOUND: Global<bool> = Global::new(false);

fn press(key: Key) {
    editor::move_cursor(&PAGE_PANE, key);
}

pub fn cf() {
    press(Key::Right);
}

pub fn cb() {
    press(Key::Left);
}

pub fn cu() {
    press(Key::Up);
}

pub fn cd() {
    press(Key::Down);
}

pub fn sol() {
    press(Key::LineStart);
}

pub fn eol() {
    press(Key::LineEnd);
}

pub fn top() {
    press(Key::Home);
}

pub fn bottom() {
    press(Key::End);
}

pub fn nextscreen() {
    press(Key::PageDown);
}

pub fn prescreen() {
    press(Key::PageUp);
}

pub fn settextpos(position: Value) {
    let index = values::large_up_to(position, 99_999_999).min(CAPACITY.into());
    text().set_cursor(index as u16);
}

pub fn textpos() -> Value {
    Value::from_count(text().cursor())
}

pub fn textlen() -> Value {
    Value::from_count(text().length())
}

pub fn cursorpos() -> Value {
    let (column, row) = PAGE_PANE.cursor_place();
    let (x, y) = turtles::point_at(picture::cell_centre(column, row));
    values::pair_value(x, y)
}

pub fn cursorchar() -> Value {
    let start = text().cursor();
    word_of(text(), Stretch { start, end: text().length().min(start + 1) })
}

pub fn ct() {
    text().clear();
}

pub fn delete() {
    text().delete();
}

pub fn select() {
    text().select();
}

pub fn unselect() {
    text().unselect();
}

pub fn selected() -> Value {
    word_of(text(), text().selection())
}

pub fn cut() {
    text().cut(&CLIPBOARD);
}

pub fn copy() {
    text().copy(&CLIPBOARD);
}

pub fn paste() {
    editor::paste(text());
}

pub fn clipboard() -> Value {
    word_of(&CLIPBOARD, CLIPBOARD.whole())
}

pub fn search(wanted: Value) {
    if let Some(found) = find(wanted) {
        text().set_cursor(found.start);
        text().select();
        text().set_cursor(found.end);
    }
}

pub fn replace(old: Value, new: Value) {
    let new = as_text(new);
    if let Some(found) = find(old) {
        if new.length() > text().room() + found.length() {
            Trouble::TextIsFull.raise();
        }
        text().remove(found);
        for code in new.letters() {
            page::insert(console::for_text(code));
        }
    }
}

pub fn found() -> Value {
    HAS_FOUND.get().into()
}

/// A word, or a list as `print` writes it.
fn as_text(thing: Value) -> Word {
    values::collect(|put| print::contents(thing, put))
}

/// The next place, from the cursor on, with the characters of `wanted` as `equal?` compares them.
fn find(wanted: Value) -> Option<Stretch> {
    let (text, wanted) = (text(), as_text(wanted));
    text.unselect();
    HAS_FOUND.set(false);
    let initial = console::for_text(wanted.first());
    let (small, capital) = (language::fold_latin(initial), language::latin_capital(initial));
    let (mut next_small, mut next_capital) = (text.cursor(), text.cursor());
    let mut start = text.cursor();
    while start < text.length() && initial != 0 {
        next_small = text.find(next_small.max(start), small);
        next_capital = text.find(next_capital.max(start), capital);
        start = next_small.min(next_capital);
        if let Some(end) = match_end(text, start, wanted) {
            HAS_FOUND.set(true);
            return Some(Stretch { start, end });
        }
        start += 1;
    }
    None
}

fn match_end(text: &Text, mut index: u16, wanted: Word) -> Option<u16> {
    for code in wanted.letters() {
        let code = language::fold_latin(console::for_text(code));
        if index == text.length() || language::fold_latin(text.code(index)) != code {
            return None;
        }
        index += 1;
    }
    Some(index)
}

fn word_of(text: &Text, stretch: Stretch) -> Value {
    let mut word = WordBuilder::new();
    for index in stretch.start..stretch.end {
        word.push(console::for_word(text.code(index)));
    }
    word.finish().value()
}
