//! Printing on the page and in the command centre, and the look of what is printed.

use crate::board::screen::Style;
use crate::kernel::{List, Value, Word, print};
use crate::libraries::word_processor::NEW_LINE;
use crate::writer::console::{self, COMMANDS};
use crate::writer::language::spelling;
use crate::writer::modes::editor;
use crate::writer::page::{self, STYLE};
use crate::writer::values;

const PLAIN: &str = spelling("plain", "нормальный");
/// From the last in `style`'s list to the first.
static STYLE_NAMES: [(Style, &str); 3] = [
    (Style::UNDERLINE, spelling("underline", "подчеркни")),
    (Style::ITALIC, spelling("italic", "курсив")),
    (Style::BOLD, spelling("bold", "жирный")),
];

pub fn print(things: List) -> Value {
    write_line(things, print::contents, console::to_page)
}

pub fn show(things: List) -> Value {
    write_line(things, print::show, console::to_commands)
}

pub fn insert(things: List) -> Value {
    write_together(things, console::to_page)
}

pub fn type_(things: List) -> Value {
    write_together(things, console::to_commands)
}

fn write_line(mut things: List, write: fn(Value, fn(u8)), put: fn(u8)) -> Value {
    while !things.is_empty() {
        write(things.first(), put);
        things = things.rest();
        if !things.is_empty() {
            put(b' ');
        }
    }
    put(NEW_LINE);
    Value::NOTHING
}

fn write_together(things: List, put: fn(u8)) -> Value {
    for thing in things.items() {
        print::contents(thing, put);
    }
    Value::NOTHING
}

pub fn tab() {
    editor::tab(page::text(), console::to_page);
}

pub fn cc() {
    COMMANDS.clear();
}

pub fn settc(colour: Value) {
    STYLE.set(STYLE.get().without(Style::INK).with(Style(values::byte_up_to(colour, 3))));
}

pub fn tc() -> Value {
    STYLE.get().ink().into()
}

pub fn bold() {
    STYLE.set(STYLE.get().with(Style::BOLD));
}

pub fn italic() {
    STYLE.set(STYLE.get().with(Style::ITALIC));
}

pub fn underline() {
    STYLE.set(STYLE.get().with(Style::UNDERLINE));
}

pub fn plain() {
    STYLE.set(Style(STYLE.get().ink()));
}

/// A word, or the list of them if styles are combined.
pub fn style() -> Value {
    let mut names = List::EMPTY;
    for (style, name) in STYLE_NAMES {
        if STYLE.get().has(style) {
            names = names.with_first(Word::from_text(name).value());
        }
    }
    match names.length() {
        0 => Word::from_text(PLAIN).value(),
        1 => names.first(),
        _ => names.value(),
    }
}
