//! `help`.

use zelva_prelude::{Root, bank_of, banked, embed};

use super::definitions::Definition;
use super::listing;
use crate::berkeley::data::words::changed;
use crate::berkeley::streams::files::put;
use crate::berkeley::streams::paths::{self, Channel, inside};
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::streams::{console, screen};
use crate::berkeley::syntax::letters::{fold, lower};
use crate::berkeley::syntax::source::Source;
use crate::berkeley::table::checked;
use crate::kernel::{List, Procedure, Symbol, Value, Word};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::drive::Command;
use crate::system::terminal;

/// A line for each word: its names with bars between them, its inputs, a colon, and what it does.
#[banked]
static TEXT: [u8; embed!(text, "../text/help.txt", "ascii").len()] =
    embed!(text, "../text/help.txt", "ascii");

/// What `sethelploc` was given, or the empty list.
pub static FOLDER: Root<Value> = Root::new(Value::EMPTY_LIST);

pub fn sethelploc(folder: Value) {
    FOLDER.set(folder.word().value());
}

pub fn help(inputs: List) -> Value {
    Bank::SCRATCH.at(0).load(bank_of(&TEXT), &TEXT);
    if inputs.is_empty() {
        list_words();
    } else {
        explain(checked(inputs).0.word());
    }
    Value::NOTHING
}

/// Calls `visit` with the start of each line, while it says true.
fn for_each_line(mut visit: impl FnMut(Far) -> bool) {
    let end = TEXT.len() as u16;
    let mut start = 0;
    while start < end && visit(Bank::SCRATCH.at(start)) {
        start += Bank::SCRATCH.at(start).count_before(end - start, b'\n') + 1;
    }
}

fn ends_name(code: u8) -> bool {
    matches!(code, b' ' | b'|' | b':')
}

fn name_length(start: Far) -> u16 {
    let mut length = 0;
    while !ends_name(start.plus(length).peek()) {
        length += 1;
    }
    length
}

fn write(start: Far, length: u16) {
    for index in 0..length {
        put(start.plus(index).peek());
    }
}

/// Prints the first name of each word, a screenful at a time.
fn list_words() {
    let (mut column, mut rows) = (0, 0);
    for_each_line(|line| {
        let length = name_length(line);
        if column + length + 1 >= u16::from(screen::COLUMNS) {
            put(b'\n');
            column = 0;
            rows += 1;
            if rows == screen::ROWS - screen::text_top() - 1 && !terminal::is_present() {
                printer::text("Press a key for more.\r", screen::put);
                console::read_character();
                screen::clear_to_row_end();
                rows = 0;
            }
        } else if column != 0 {
            put(b' ');
            column += 1;
        }
        write(line, length);
        column += length;
        true
    });
    printer::text("\nFor one of them, type help \"name.\n", put);
}

fn has_name(mut place: Far, name: Word) -> bool {
    loop {
        let length = name_length(place);
        let mut letters = name.letters();
        let mut index = 0;
        while index < length && place.plus(index).peek() == fold(letters.read()) {
            index += 1;
        }
        if index == length && letters.read() == 0 {
            return true;
        }
        if place.plus(length).peek() != b'|' {
            return false;
        }
        place = place.plus(length + 1);
    }
}

fn explain(name: Word) {
    let file = inside(FOLDER.get(), changed(name, lower));
    if !FOLDER.get().is_list() && paths::exists(file) {
        let source = Source(Channel::open(file, Command::OPEN_TO_READ).0);
        listing::write_rows(source, |_| true, put);
        return source.close();
    }
    let symbol = Symbol::intern(name);
    if symbol.definition().is_cell() && !super::library::has_made(symbol) {
        let definition = Definition::of(Procedure::assume(symbol.definition()));
        return match definition.passage() {
            Some(passage) => {
                listing::write_rows(Source::of_passage(passage), |code| code == b';', put)
            }
            None => listing::write_title(name.value(), definition, put),
        };
    }
    let mut is_explained = false;
    for_each_line(|line| {
        is_explained = has_name(line, name);
        if is_explained {
            write(line, line.count_before(u8::MAX.into(), b'\n') + 1);
        }
        !is_explained
    });
    if !is_explained {
        printer::text("No help available on ", put);
        printer::show(name.value(), Style::PLAIN, put);
        printer::text(".\n", put);
    }
}
