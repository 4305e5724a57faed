//! `help`.

use zelva_prelude::{Global, Root, bank_of, banked, embed};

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
use crate::berkeley::{Edition, This, phrase};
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

/// The name whose line is being looked for, or nothing once that has been printed.
static WANTED: Root<Value> = Root::new(Value::NOTHING);
/// How far the list of words has got, in its row and since it last waited for a key.
static COLUMN: Global<u16> = Global::new(0);
static ROWS: Global<u8> = Global::new(0);

/// Calls `visit` with the bank and the bytes of Berkeley Logo's help.
pub fn visit_own_text(visit: fn(u8, &[u8])) {
    visit(bank_of(&TEXT), &TEXT);
}

pub fn sethelploc(folder: Value) {
    FOLDER.set(folder.word().value());
}

pub fn help(inputs: List) -> Value {
    if inputs.is_empty() {
        list_words();
    } else {
        explain(checked(inputs).0.word());
    }
    Value::NOTHING
}

/// Calls `visit` with the start of each line of a text, while it says true.
fn for_each_line(bank: u8, text: &[u8], visit: fn(Far) -> bool) {
    Bank::SCRATCH.at(0).load(bank, text);
    let end = text.len() as u16;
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
    COLUMN.set(0);
    ROWS.set(0);
    This::for_each_help_text(|bank, text| for_each_line(bank, text, list_word));
    printer::text(
        phrase(
            "\nFor one of them, type help \"name.\n",
            "\nPer una di queste, scrivi aiuto \"nome.\n",
        ),
        put,
    );
}

fn list_word(line: Far) -> bool {
    let length = name_length(line);
    if COLUMN.get() + length + 1 >= u16::from(screen::COLUMNS) {
        put(b'\n');
        COLUMN.set(0);
        ROWS.set(ROWS.get() + 1);
        if ROWS.get() == screen::ROWS - screen::text_top() - 1 && !terminal::is_present() {
            printer::text(phrase("Press a key for more.\r", "Premi un tasto.\r"), screen::put);
            console::read_character();
            screen::clear_to_row_end();
            ROWS.set(0);
        }
    } else if COLUMN.get() != 0 {
        put(b' ');
        COLUMN.set(COLUMN.get() + 1);
    }
    write(line, length);
    COLUMN.set(COLUMN.get() + length);
    true
}

fn write_if_wanted(line: Far) -> bool {
    if !WANTED.get().is_nothing() && has_name(line, Word::assume(WANTED.get())) {
        WANTED.set(Value::NOTHING);
        write_in_rows(line);
    }
    !WANTED.get().is_nothing()
}

/// Prints a line. On the screen, a word that would reach the end of a row starts the next.
fn write_in_rows(mut place: Far) {
    while place.peek() != b'\n' {
        let mut length = 1;
        while !matches!(place.plus(length).peek(), b' ' | b'|' | b'\n') {
            length += 1;
        }
        let end = u16::from(screen::column()) + length;
        if end >= u16::from(screen::COLUMNS) && !terminal::is_present() {
            put(b'\n');
            if place.peek() == b' ' {
                (place, length) = (place.plus(1), length - 1);
            }
        }
        write(place, length);
        place = place.plus(length);
    }
    put(b'\n');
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

/// Prints what there is to say about one word.
pub fn explain(name: Word) {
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
    WANTED.set(name.value());
    This::for_each_help_text(|bank, text| for_each_line(bank, text, write_if_wanted));
    if !WANTED.get().is_nothing() {
        WANTED.set(Value::NOTHING);
        printer::text(phrase("No help available on ", "Nessun aiuto su "), put);
        printer::show(name.value(), Style::PLAIN, put);
        printer::text(".\n", put);
    }
}
