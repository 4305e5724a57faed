//! What `help` says of a word, from the files in `text`.
//!
//! A description is a line `name|name inputs: what it does`, and an example is a line
//! `name: line: next line`, under the first of those names. A `!` before that is for the host.

use zelva_prelude::{bank_of, native};

use super::faults::Trouble;
use super::language::{self, IS_RUSSIAN, say};
use super::page::VISITOR;
use super::page::texts::{DESCRIPTIONS, EXAMPLES};
use crate::board::banks::{Bank, Far};
use crate::board::screen::Style;
use crate::kernel::{Word, WordBuilder, print};
use crate::libraries::word_processor::NEW_LINE;

const NAME: Style = Style(3);
const EXAMPLE: Style = Style(2);
/// No line is longer.
const LONGEST: u16 = 255;

/// Puts a word's names and inputs, what it does and its example in [`VISITOR`], or else raises an error.
pub fn look_up(word: Word) {
    const HEADING: &str = say("\n\nFor example:", "\n\nНапример:");
    let line = find(bank_of(&DESCRIPTIONS), &DESCRIPTIONS, word);
    let first_name = name_at(line);
    VISITOR.clear();
    let description = add_names(line);
    VISITOR.insert(NEW_LINE, Style::PLAIN);
    add(description, description.count_before(LONGEST, NEW_LINE), Style::PLAIN);
    print::text(HEADING, |code| VISITOR.insert(code, Style::PLAIN));
    add_example(find(bank_of(&EXAMPLES), &EXAMPLES, first_name));
    VISITOR.set_cursor(0);
}

/// Copies a text to the scratch bank, and gives its line that has this name.
fn find(bank: u8, text: &[u8], name: Word) -> Far {
    let length = text.len() as u16;
    Bank::SCRATCH.at(0).load(bank, text);
    let mut start = 0;
    loop {
        start = next_name(start, length, language::fold(name.first()));
        if start == length {
            Trouble::NoHelp.about(name.value());
        }
        if is_at(Bank::SCRATCH.at(start), name) {
            return Bank::SCRATCH.at(Bank::SCRATCH.at(0).count_through_last(start, NEW_LINE));
        }
        start += 1;
    }
}

/// The next place that has `initial` after a line's end, a bar or a `!`, or else `length`.
#[native]
fn next_name(mut start: u16, length: u16, initial: u8) -> u16 {
    loop {
        start += Bank::SCRATCH.at(start).count_before(length - start, initial);
        if start == 0
            || start == length
            || matches!(Bank::SCRATCH.at(start - 1).peek(), NEW_LINE | b'|' | b'!')
        {
            return start;
        }
        start += 1;
    }
}

fn is_at(mut place: Far, name: Word) -> bool {
    for code in name.letters() {
        if language::fold(code) != place.peek() || ends_name(code) {
            return false;
        }
        place = place.plus(1);
    }
    ends_name(place.peek())
}

fn ends_name(code: u8) -> bool {
    matches!(code, b'|' | b' ' | b':')
}

fn name_length(place: Far) -> u16 {
    let mut length = 0;
    while !ends_name(place.plus(length).peek()) {
        length += 1;
    }
    length
}

fn name_at(place: Far) -> Word {
    let mut name = WordBuilder::new();
    for index in 0..name_length(place) {
        name.push(place.plus(index).peek());
    }
    name.finish()
}

/// Adds a row for each name, with the inputs. Russian names are left out unless Logo speaks Russian.
/// Returns where the description starts.
fn add_names(line: Far) -> Far {
    let colon = line.count_before(LONGEST, b':');
    let inputs = line.count_before(colon, b' ');
    let mut start = 0;
    while start < inputs {
        let name = line.plus(start);
        let length = name_length(name);
        if IS_RUSSIAN || name.plus(length - 1).peek() < 0x80 && name.peek() < 0x80 {
            add(name, length, NAME);
            add(line.plus(inputs), colon - inputs, Style::PLAIN);
            VISITOR.insert(NEW_LINE, Style::PLAIN);
        }
        start += length + 1;
    }
    line.plus(colon + 2)
}

fn add_example(line: Far) {
    let mut place = line.plus(name_length(line));
    while place.peek() != NEW_LINE {
        let parts_lines = place.peek() == b':' && place.plus(1).peek() == b' ';
        VISITOR.insert(if parts_lines { NEW_LINE } else { place.peek() }, EXAMPLE);
        place = place.plus(1 + u16::from(parts_lines));
    }
    VISITOR.insert(NEW_LINE, Style::PLAIN);
}

fn add(codes: Far, count: u16, style: Style) {
    codes.copy_to(VISITOR.open_in(count, style), count);
}
