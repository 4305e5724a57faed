//! What `trace` and `step` print.

use zelva_prelude::Global;

use super::listing;
use super::marks::{Mark, Shelf};
use crate::berkeley::control::frames::{TRACE, take};
use crate::berkeley::errors;
use crate::berkeley::phrase;
use crate::berkeley::streams::console;
use crate::berkeley::streams::files::put;
use crate::berkeley::streams::printer::{self, Style};
use crate::kernel::{List, Procedure, Symbol, Value, Variable, names, stack};
use crate::system::terminal;

/// Something has been traced or stepped, so that marks are worth looking at.
pub static IS_IN_USE: Global<bool> = Global::new(false);
/// How many traced procedures are running.
static DEPTH: Global<u16> = Global::new(0);

fn is_traced(procedure: Procedure) -> bool {
    Mark::traced(Shelf::Procedures).is_on(procedure.symbol())
}

fn is_stepped(parameter: Value) -> bool {
    Mark::stepped(Shelf::Variables).is_on(Variable::assume(parameter).symbol())
}

/// Whether [`note_call`] has anything to say about a procedure.
pub fn watches(procedure: Procedure) -> bool {
    let mut watches = is_traced(procedure);
    for parameter in procedure.parameters().items() {
        watches |= is_stepped(parameter);
    }
    watches
}

fn indent() {
    for _ in 0..DEPTH.get() {
        put(b' ');
    }
}

/// Reports a call that is about to be made, and leaves the frame that will report its end.
pub fn note_call(procedure: Procedure, inputs: List) {
    for parameter in procedure.parameters().items() {
        if is_stepped(parameter) {
            printer::show(
                Variable::assume(parameter).symbol().name().value(),
                Style::FULL,
                console::put,
            );
            console::say(phrase(
                " shadowed by local in procedure call",
                " nascosta da una variabile locale",
            ));
            errors::print_current_place(console::put);
        }
    }
    if !is_traced(procedure) {
        return;
    }
    indent();
    printer::text("( ", put);
    printer::show(names::name_of(procedure.value()), Style::PLAIN, put);
    for input in inputs.items() {
        put(b' ');
        printer::quoted(input, Style::current(), put);
    }
    printer::text(" )\n", put);
    stack::push(procedure.value());
    TRACE.push();
    DEPTH.set(DEPTH.get() + 1);
}

pub fn abandon() {
    DEPTH.set(DEPTH.get() - 1);
}

pub fn resume(output: Value) -> Value {
    abandon();
    indent();
    printer::show(names::name_of(take()), Style::PLAIN, put);
    printer::text(
        if output.is_nothing() {
            phrase(" stops", " finisce")
        } else {
            phrase(" outputs ", " riporta ")
        },
        put,
    );
    if !output.is_nothing() {
        printer::quoted(output, Style::current(), put);
    }
    put(b'\n');
    output
}

pub fn note_make(symbol: Symbol) {
    if Mark::traced(Shelf::Variables).is_on(symbol) {
        listing::write_make(symbol, Style::current(), put);
        errors::print_current_place(put);
    }
}

pub fn note_pprop(symbol: Symbol, property: Value, value: Value) {
    if Mark::traced(Shelf::PropertyLists).is_on(symbol) {
        listing::write_pprop(symbol, property, value, Style::current(), put);
        errors::print_current_place(put);
    }
}

/// Shows the line of a stepped procedure that is about to run, and waits for the end of a line.
pub fn step_to(line: Value) {
    printer::show(line, Style::current(), console::put);
    if terminal::is_present() {
        return console::put(b'\n');
    }
    console::say(" >>> ");
    console::set_prompt(0, Value::NOTHING);
    while console::read() != b'\n' {}
}
