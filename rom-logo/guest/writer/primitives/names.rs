//! Variables.

use crate::kernel::primitives::{lists, variables};
use crate::kernel::{Value, print, symbol};
use crate::libraries::word_processor::NEW_LINE;
use crate::writer::console;
use crate::writer::language::spelling;

pub fn name(value: Value, name: Value) {
    variables::make(name, value);
}

pub fn clearname(names: Value) {
    for name in lists::as_list(names).items() {
        variables::erase(name);
    }
}

pub fn printnames() {
    write_names(console::to_page);
}

pub fn shownames() {
    write_names(console::to_commands);
}

/// Writes each variable as the instruction that would make it.
fn write_names(put: fn(u8)) {
    const MAKE: &str = spelling("make \"", "пусть \"");
    symbol::for_each(|symbol| {
        let value = symbol.variable().get();
        if !value.is_nothing() {
            print::text(MAKE, put);
            print::contents(symbol.name().value(), put);
            put(b' ');
            if !(value.is_list() || value.is_number()) {
                put(b'"');
            }
            print::show(value, put);
            put(NEW_LINE);
        }
    });
}
