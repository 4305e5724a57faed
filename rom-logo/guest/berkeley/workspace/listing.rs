//! The workspace as text that makes it again: what `po` prints, `save` writes and `edit` shows.

use super::contents::{for_each_named, has};
use super::definitions::{self, Definition};
use super::marks::{Shelf, held_symbol, property_list};
use super::procedures;
use crate::berkeley::data::words::changed;
use crate::berkeley::phrase;
use crate::berkeley::streams::files;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::letters::lower;
use crate::berkeley::syntax::source::Source;
use crate::kernel::fault::{Fault, fail};
use crate::kernel::{Symbol, Value};

/// What a listing is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Whole,
    Titles,
    /// A procedure that does not exist gets an empty definition.
    Editing,
}

pub fn po(contents: Value) {
    write(contents, Purpose::Whole, files::put);
}

pub fn pot(contents: Value) {
    write(contents, Purpose::Titles, files::put);
}

pub fn write(contents: Value, purpose: Purpose, put: fn(u8)) {
    for_each_named(contents, |shelf, name| {
        let symbol = held_symbol(name);
        match shelf {
            Shelf::Procedures => write_procedure(name, purpose, put),
            Shelf::Variables if has(shelf, symbol) => {
                write_make(symbol, Style::FULL, put);
                put(b'\n');
            }
            Shelf::Variables if purpose == Purpose::Editing => {
                write_head(phrase("Make ", "Assegna "), symbol, Style::FULL, put);
                printer::text("[]\n", put);
            }
            Shelf::Variables => fail(Fault::NO_VALUE, name),
            Shelf::PropertyLists => write_properties(symbol, purpose, put),
        }
    });
}

fn write_procedure(name: Value, purpose: Purpose, put: fn(u8)) {
    if purpose == Purpose::Editing && procedures::procedurep(name) == Value::FALSE {
        printer::text(phrase("to ", "per "), put);
        printer::show(name, Style::FULL, put);
        return printer::text(phrase("\n\nend\n\n", "\n\nfine\n\n"), put);
    }
    let definition = procedures::definition_named(name);
    if purpose == Purpose::Titles {
        return write_title(name, definition, put);
    }
    if let Some(passage) = definition.passage() {
        write_rows(Source::of_passage(passage), |_| true, put);
    } else {
        write_title(name, definition, put);
        for line in definition.lines().items() {
            printer::contents(line, Style::FULL, put);
            put(b'\n');
        }
        printer::text(phrase("end\n", "fine\n"), put);
    }
    put(b'\n');
}

/// Writes a source's first row, and those after it while their first characters are `wanted`.
pub fn write_rows(source: Source, wanted: fn(u8) -> bool, put: fn(u8)) {
    let mut previous = 0;
    loop {
        let code = source.read();
        if code == 0 || previous == b'\n' && !wanted(code) {
            return;
        }
        put(code);
        previous = code;
    }
}

pub fn write_title(name: Value, definition: Definition, put: fn(u8)) {
    if definition.passage().is_some() {
        printer::show(procedures::fulltext(name).head(), Style::PLAIN, put);
    } else {
        printer::contents(
            definitions::title(Symbol::named(name), definition).value(),
            Style::FULL,
            put,
        );
    }
    put(b'\n');
}

fn write_head(command: &'static str, symbol: Symbol, style: Style, put: fn(u8)) {
    let name = changed(symbol.name(), lower);
    printer::text(command, put);
    printer::quoted(name.value(), style, put);
    put(b' ');
}

pub fn write_make(symbol: Symbol, style: Style, put: fn(u8)) {
    write_head(phrase("Make ", "Assegna "), symbol, style, put);
    printer::quoted(symbol.variable().get(), style, put);
}

pub fn write_pprop(symbol: Symbol, property: Value, value: Value, style: Style, put: fn(u8)) {
    write_head(phrase("Pprop ", "Asprop "), symbol, style, put);
    printer::quoted(property, style, put);
    put(b' ');
    printer::quoted(value, style, put);
}

fn write_properties(symbol: Symbol, purpose: Purpose, put: fn(u8)) {
    let mut rest = property_list(symbol);
    if purpose == Purpose::Titles && !rest.is_empty() {
        write_head(phrase("Plist ", "Listaprop "), symbol, Style::FULL, put);
        printer::text("= ", put);
        printer::show(rest.value(), Style::FULL, put);
        return put(b'\n');
    }
    while !rest.is_empty() {
        write_pprop(symbol, rest.first(), rest.rest().first(), Style::FULL, put);
        put(b'\n');
        rest = rest.without_first(2);
    }
}
