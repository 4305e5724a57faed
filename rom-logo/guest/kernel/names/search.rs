//! The names as they stand in the table, and a search that reads through them.

use zelva_prelude::{Text, native};

use crate::dialect::Logo;
use crate::kernel::primitive::{COUNT, ROWS, infix, token};
use crate::kernel::{Dialect, Value, Word, WordBuilder};

const NO_ALIAS: u8 = 0xFF;

/// The names of each row of the primitives. Only a dialect with no banks should read this: one that
/// does has them all resident.
pub static NAMES: [&str; COUNT] = {
    let mut names = [""; COUNT];
    let mut row = 0;
    while row < COUNT {
        names[row] = ROWS[row].names;
        row += 1;
    }
    names
};

/// The token of the operator or primitive that has this name, or nothing.
pub(super) fn find(name: Word) -> Value {
    let initial = Logo::fold(name.first());
    let mut token = find_operator(name);
    let mut start = 0;
    while token.is_nothing() {
        let row = row_with_initial(start, initial);
        if usize::from(row) == COUNT {
            break;
        }
        token = find_in_row(row, name);
        start = row + 1;
    }
    token
}

/// The same, among the operators alone.
fn find_operator(name: Word) -> Value {
    for row in 0..Logo::OPERATORS.len() as u8 {
        let operator = &Logo::OPERATORS[usize::from(row)];
        if alias_in(operator.names, name) != NO_ALIAS {
            return infix(operator.priority, row);
        }
    }
    Value::NOTHING
}

/// The same, in one row of the primitives.
fn find_in_row(row: u16, name: Word) -> Value {
    let alias = alias_in(NAMES[usize::from(row)], name);
    if alias == NO_ALIAS {
        return Value::NOTHING;
    }
    token(row, alias)
}

/// The first row from `start` on with a name that begins with `initial`, or the table's length.
#[native]
fn row_with_initial(start: u16, initial: u8) -> u16 {
    let mut row = start;
    while usize::from(row) != COUNT {
        let names = NAMES[usize::from(row)];
        if names.code(0) == initial {
            break;
        }
        if !Logo::ALIASES_SHARE_INITIAL {
            for index in 1..names.length() {
                if names.code(index) == initial && names.code(index - 1) == b' ' {
                    return row;
                }
            }
        }
        row += 1;
    }
    row
}

/// Which of `names` is `name`, or [`NO_ALIAS`].
fn alias_in(names: &'static str, name: Word) -> u8 {
    let mut alias = 0;
    let mut index = 0;
    while index < names.length() {
        let mut letters = name.letters();
        loop {
            let theirs = code_or_space(names, index);
            let ours = letters.read();
            if ours == 0 && theirs == b' ' {
                return alias;
            }
            if theirs == b' ' || theirs != Logo::fold(ours) {
                break;
            }
            index += 1;
        }
        index = after_name(names, index);
        alias += 1;
    }
    NO_ALIAS
}

#[native]
fn code_or_space(names: &'static str, index: u8) -> u8 {
    if index < names.length() { names.code(index) } else { b' ' }
}

fn after_name(names: &'static str, start: u8) -> u8 {
    let mut index = start;
    while code_or_space(names, index) != b' ' {
        index += 1;
    }
    index + 1
}

/// One of a row's names, counted from 0; the empty word if it has no more.
pub fn nth_name(names: &'static str, alias: u8) -> Word {
    let mut index = 0;
    for _ in 0..alias {
        index = after_name(names, index);
    }
    let mut name = WordBuilder::new();
    while code_or_space(names, index) != b' ' {
        name.push(names.code(index));
        index += 1;
    }
    name.finish()
}
