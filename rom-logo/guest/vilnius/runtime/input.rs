//! READ and INPUT, which take items from a line, and the statements of the data file.
//!
//! Each of the two starts with a routine that chooses the source. Then [`number`] or [`text`] pushes
//! the next item, for each variable in turn.

use zelva_prelude::{Address, Global};

use super::super::code::{self, Place};
use super::super::errors::{self, Error, Halt, fail, require};
use super::super::files::{self, FileName, Mode};
use super::super::keywords::{Meaning, Statement};
use super::super::output::{self, Device};
use super::super::program::Line;
use super::super::scanner::{self, END};
use super::super::{numerals, pace, typing};
use super::flow;
use super::stack::{self, Characters};
use crate::libraries::numbers::pdp::Real;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Data,
    Keyboard,
    File,
}

static SOURCE: Global<Source> = Global::new(Source::Data);
/// Where the next item is in the scanner's line, unless that has no more.
static NEXT_ITEM: Global<Option<Address>> = Global::new(None);

/// The line in which READ goes on, and how many of its characters have been read.
static DATA_LINE: Global<Line> = Global::new(Line::FIRST);
static DATA_OFFSET: Global<u16> = Global::new(0);

/// The code of the INPUT that is running, which starts again after a wrong answer.
static QUESTION: Global<Place> = Global::new(Place::DIRECT);

/// Makes READ start at a line.
pub fn restore_to(line: Line) {
    DATA_LINE.set(line);
    DATA_OFFSET.set(0);
}

pub fn restore() {
    restore_to(Line(code::take_word()));
}

pub fn from_data() {
    SOURCE.set(Source::Data);
}

/// The operand is the prompt.
pub fn from_keyboard() {
    QUESTION.set(Place(Place::here().0 - 1));
    SOURCE.set(Source::Keyboard);
    output::choose(Device::Screen);
    let length = u16::from(code::take_byte());
    output::spell_run(code::take(length), length, output::put);
    ask("?");
}

pub fn from_file() {
    require(files::mode() == Mode::Input, Error::WrongFile);
    SOURCE.set(Source::File);
    NEXT_ITEM.set(None);
}

fn ask(prompt: &'static str) {
    // A STOP that came since the line began must not wait for the answer.
    flow::heed_stop();
    output::say(prompt);
    if !typing::read_answer() {
        flow::halt_before_line(Halt::Stopped);
    }
    NEXT_ITEM.set(Some(scanner::position()));
    pace::restart();
}

/// Puts the scanner at the next item.
fn start_item() {
    match (SOURCE.get(), NEXT_ITEM.get()) {
        (Source::Data, _) => find_data(),
        (_, Some(item)) => scanner::go_to(item),
        (Source::Keyboard, None) => ask("??"),
        (Source::File, None) => require(scanner::fill_line(files::next), Error::PastTheEnd),
    }
    pace::spend(1000);
}

fn find_data() {
    for line in DATA_LINE.get().up_to(Line::end()) {
        if line.token().meaning() == Meaning::Statement(Statement::Data) {
            line.scan();
            scanner::go_to(scanner::LINE.start().plus(DATA_OFFSET.get()));
            if scanner::peek() != END {
                return;
            }
        }
        restore_to(line.next());
    }
    fail(Error::OutOfData)
}

/// Passes the comma after an item, and deals with anything else that is there.
fn end_item() {
    if !scanner::accept(b',') && scanner::peek() != END {
        return refuse();
    }
    // An empty answer is an empty item for every variable.
    let is_empty_answer =
        SOURCE.get() == Source::Keyboard && scanner::position() == scanner::LINE.start();
    NEXT_ITEM.set((is_empty_answer || scanner::peek() != END).then(scanner::position));
    if SOURCE.get() == Source::Data {
        DATA_OFFSET.set(scanner::position().0 - scanner::LINE.start().0);
    }
}

fn refuse() {
    require(SOURCE.get() == Source::Keyboard, Error::TypeMismatch);
    errors::report(Error::TypeMismatch);
    stack::clear();
    QUESTION.get().go();
}

/// An empty item is 0.
pub fn number() {
    start_item();
    let start = scanner::position();
    let number = match scanner::peek() {
        b'&' => numerals::scan().map(|constant| constant.value),
        _ => numerals::scan_signed(),
    };
    if number.is_none() {
        scanner::go_to(start);
    }
    stack::push_real(number.unwrap_or(Real::ZERO));
    end_item();
}

/// An item without quotes loses the spaces before it, and keeps those after it.
pub fn text() {
    start_item();
    let (start, length) = scanner::quoted().unwrap_or_else(|| scanner::take_until(b','));
    require(length <= 255, Error::StringTooLong);
    stack::push_text(Characters { start, length: length as u8 });
    end_item();
}

fn open(mode: Mode) {
    let name = stack::pop_text();
    files::open(FileName::new(name.start, name.length.into()), mode);
}

pub fn open_for_input() {
    open(Mode::Input);
}

pub fn open_for_output() {
    open(Mode::Output);
}

pub fn eof() {
    require(files::mode() != Mode::Closed, Error::NotOpen);
    require(files::mode() == Mode::Input, Error::WrongFile);
    stack::push_truth(files::is_at_end());
}
