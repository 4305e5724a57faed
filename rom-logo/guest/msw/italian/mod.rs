//! The Italian names. `names.txt` has them all: the table of primitives takes them from it here, and
//! `embed!` puts them into the help, the library and the demonstrations.

use zelva_prelude::{codes_of, embed};

use crate::kernel::primitive::Run::Command1;
use crate::kernel::primitive::{Primitive, named, primitive};
use crate::kernel::{List, Table, Value, arithmetic, evaluator};

const NAMES: &[u8] = &embed!(text, "names.txt", "windows1252");

/// The words that have no English name.
const ROWS: &[Primitive] = &[
    primitive("angd", Command1(|inner| turn_to_make(const { named("right") }, inner))),
    primitive("angs", Command1(|inner| turn_to_make(const { named("left") }, inner))),
];

/// Turns so that the turtle's next line makes this angle with its last.
fn turn_to_make(turn: Value, inner_angle: Value) {
    evaluator::apply(turn, List::of(arithmetic::subtract(Value::small(180), inner_angle)));
}

/// The table as Italians write it.
pub const fn translated(english: &Table) -> Table {
    let mut table = english.with_redefinable(ROWS);
    let mut row = 0;
    while row < table.rows().len() {
        if let Some(names) = names_for(codes_of(table.rows()[row].names)) {
            table.respell(row, names);
        }
        row += 1;
    }
    table
}

/// The Italian names for a row's first name, found by halving the text.
const fn names_for(english: &[u8]) -> Option<&'static [u8]> {
    let (mut low, mut high) = (0, NAMES.len());
    while low < high {
        let mut start = low + (high - low) / 2;
        while start > low && NAMES[start - 1] != b'\n' {
            start -= 1;
        }
        let line = NAMES.split_at(start).1;
        let line = line.split_at(position(line, b'\n')).0;
        let mut index = 0;
        while letter(line, index) == letter(english, index) && letter(line, index) != 0 {
            index += 1;
        }
        if letter(line, index) == letter(english, index) && line[0] != b'#' {
            return Some(line.split_at(position(line, b':') + 2).1);
        } else if letter(line, index) <= letter(english, index) {
            low = start + line.len() + 1;
        } else {
            high = start;
        }
    }
    None
}

/// A character of a text's first name, or 0 at that name's end.
const fn letter(text: &[u8], index: usize) -> u8 {
    if index == text.len() || text[index] == b' ' || text[index] == b':' { 0 } else { text[index] }
}

const fn position(text: &[u8], code: u8) -> usize {
    let mut index = 0;
    while text[index] != code {
        index += 1;
    }
    index
}
