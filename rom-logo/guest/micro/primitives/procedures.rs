//! Listing, editing and erasing procedures.
//!
//! Each primitive first *chooses* the entries that its input names, and then works on those. The
//! input is not needed after that, which matters because a growing draft moves cells.

use super::{control, dialogue, turtle};
use crate::board;
use crate::dialect::reader::builtin;
use crate::dialect::room;
use crate::dialect::workspace::{self, Entry};
use crate::dialect::{console, messages, table};
use crate::kernel::fault::{Fault, fail};
use crate::kernel::primitives::{lists, variables};
use crate::kernel::{List, ListBuilder, Value, evaluator, names, primitive};
use crate::libraries::editor::{self, Draft};
use crate::system::terminal;

/// What the editor leaves free, so that its text can be made into entries.
const EDITOR_MARGIN: u16 = 100;

/// Chooses all the procedures, or none.
pub fn choose_all(is_chosen: bool) {
    for entry in workspace::entries() {
        entry.choose(is_chosen);
    }
}

/// Chooses the procedure of that name, or those in that list.
pub fn choose(names: Value) {
    choose_all(false);
    for name in lists::as_list(names).items() {
        match workspace::find(name.word()) {
            Some(entry) => entry.choose(true),
            None => fail(Fault::UNKNOWN_PROCEDURE, name),
        }
    }
}

fn for_each_chosen(visit: fn(Entry)) {
    for entry in workspace::entries() {
        if entry.is_chosen() {
            visit(entry);
        }
    }
}

/// Makes the draft a copy of the chosen procedures.
pub fn copy_chosen() {
    workspace::clear_draft();
    workspace::forget_tokens();
    for_each_chosen(|entry| workspace::append(entry.start(), entry.end().0 - entry.start().0));
}

/// `po`
pub fn po(names: Value) {
    choose(names);
    for_each_chosen(print);
}

/// `pops`
pub fn pops() {
    choose_all(true);
    for_each_chosen(print);
}

fn print(entry: Entry) {
    console::write_between(entry.start(), entry.end());
    console::fresh_line();
}

/// `pots`
pub fn pots() {
    choose_all(true);
    for_each_chosen(|entry| {
        entry.print_name();
        console::new_line();
    });
}

/// `all`
pub fn all() -> Value {
    let mut names = ListBuilder::new();
    for entry in workspace::entries() {
        names.push(entry.name().value());
    }
    names.finish().value()
}

/// `primitives`
pub fn primitives() -> Value {
    let mut names = ListBuilder::new();
    for row in 0..primitive::COUNT as u16 - 1 {
        names.push(names::in_row(row, 0).value());
    }
    for row in table::OPERATORS {
        names.push(names::nth_name(row.names, 0).value());
    }
    names.finish().value()
}

/// `definedp`
pub fn definedp(name: Value) -> Value {
    workspace::find(name.word()).is_some().into()
}

/// `primitivep`
pub fn primitivep(name: Value) -> Value {
    (!builtin::named(name.word()).is_nothing()).into()
}

/// `erase`
pub fn erase(names: Value) {
    choose(names);
    erase_chosen();
}

/// An erased entry leaves its place to the next, so the search starts again after each.
fn erase_chosen() {
    let mut entries = workspace::entries();
    while let Some(entry) = entries.next() {
        if entry.is_chosen() {
            workspace::erase(entry);
            entries = workspace::entries();
        }
    }
}

/// `erps`
pub fn erps() {
    workspace::clear();
    workspace::forget_tokens();
}

/// `erall`
pub fn erall() {
    erps();
    variables::erase_all();
}

/// `free`
pub fn free() -> Value {
    Value::from_count(room::free_bytes())
}

/// `edit`
pub fn edit(names: Value) {
    choose(names);
    dialogue::textscreen();
    evaluator::run(edit_chosen(0));
}

/// `edall`
pub fn edall() {
    edit(all());
}

/// `edi`, which leaves the picture.
pub fn edi(names: Value) {
    choose(names);
    evaluator::run(edit_chosen(0));
}

/// Edits a procedure from the place of the last error, and returns the commands that the text had.
pub fn edit_at_error(entry: Entry) -> List {
    choose_all(false);
    entry.choose(true);
    edit_chosen(entry.locate())
}

fn edit_chosen(cursor: u16) -> List {
    if terminal::is_present() {
        control::out_of_place();
    }
    turtle::set_down();
    copy_chosen();
    let start = workspace::draft();
    let length = workspace::draft_end().0 - start.0;
    let capacity = length + room::free_bytes().saturating_sub(EDITOR_MARGIN);
    workspace::set_draft_end(start.plus(capacity));
    let is_accepted =
        editor::edit_screen::<board::Screen>(Draft { start, length, capacity }, cursor);
    workspace::set_draft_end(start.plus(if is_accepted { editor::length() } else { 0 }));
    if !is_accepted {
        fail(messages::BREAK, Value::NOTHING);
    }
    define_draft()
}

/// Defines the procedures in the draft, and returns the commands that it had besides.
pub fn define_draft() -> List {
    workspace::end_line();
    workspace::absorb(false);
    workspace::commands()
}
