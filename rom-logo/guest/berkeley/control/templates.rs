//! The four forms of a template, and its slots.

use zelva_prelude::{Root, native};

use super::frames::{DEFERRED_CALL, SLOTS, run_under, take};
use crate::berkeley::data::numbers::integer;
use crate::berkeley::errors::{NO_SUCH_PROCEDURE, raise, refuse};
use crate::berkeley::table::{TEMPLATE_USERS, checked};
use crate::berkeley::workspace::{definitions, library};
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::{CALLEE, Fault, fail};
use crate::kernel::primitives::control::run;
use crate::kernel::{Kind, List, Symbol, Value, Word, heap, stack};

/// The last template that was a procedure's text, paired with the procedure made of it.
pub static ANONYMOUS: Root<Value> = Root::new(Value::NOTHING);

/// Starts a template. This ends the step, so return the result at once.
#[native]
pub fn start(template: Value, inputs: List) -> Value {
    let has_slots = template == Value::EMPTY_LIST
        || template.is(Kind::PAIR) && !(template.head().is_list() && template.tail().is_cell());
    if !has_slots {
        return start_with_names(template, inputs);
    }
    stack::push(inputs.value());
    run_under(SLOTS, template)
}

/// Starts a template that is a procedure's name or text, or that names its inputs.
fn start_with_names(template: Value, inputs: List) -> Value {
    if !template.is_list() {
        let symbol = Symbol::named(template);
        library::find_definition(symbol);
        if symbol.definition().is_nothing() {
            fail(NO_SUCH_PROCEDURE, template);
        }
        return call(symbol.definition(), inputs);
    }
    if is_procedure_text(List::assume(template)) {
        return evaluator::apply(procedure_for(template), inputs);
    }
    let names = List::assume(template.head());
    if names.length() != inputs.length() {
        CALLEE.set(template);
        let are_too_few = inputs.length() < names.length();
        raise(if are_too_few { Fault::NOT_ENOUGH_INPUTS } else { Fault::TOO_MUCH_IN_PARENTHESES });
    }
    let mut rest = inputs;
    let mut cell = names.value();
    while cell.is_cell() {
        // As a name it remembers its symbol, for the next member of the data.
        if cell.head().is(Kind::LETTERS) {
            cell.set_head(cell.head().word().as_name().value());
        }
        frame::bind(Symbol::named(cell.head()).variable(), rest.first());
        rest = rest.rest();
        cell = cell.tail();
    }
    run(template.tail());
    Value::NOTHING
}

/// A primitive that starts a template itself waits for the evaluator, so that a chain of them takes
/// none of the processor's stack.
#[native]
fn call(callee: Value, inputs: List) -> Value {
    if callee.is_cell() || !TEMPLATE_USERS.contains(&callee) {
        return evaluator::apply(callee, inputs);
    }
    defer(callee, inputs)
}

fn defer(callee: Value, inputs: List) -> Value {
    stack::push(callee);
    stack::push(inputs.value());
    DEFERRED_CALL.push();
    Value::NOTHING
}

pub fn resume_deferred() -> Value {
    let inputs = List::assume(take());
    evaluator::apply(stack::pop(), inputs)
}

fn is_procedure_text(template: List) -> bool {
    for member in template.items() {
        if !member.is_list() {
            return false;
        }
    }
    true
}

fn procedure_for(text: Value) -> Value {
    if !ANONYMOUS.get().is_cell() || ANONYMOUS.get().head() != text {
        let procedure =
            definitions::from_text(Symbol::apart(Word::from_text("apply")), text, false);
        ANONYMOUS.set(heap::pair(text, procedure.value()));
    }
    ANONYMOUS.get().tail()
}

pub fn apply(template: Value, inputs: Value) -> Value {
    start(template, inputs.list())
}

pub fn invoke(inputs: List) -> Value {
    checked(inputs);
    start(inputs.first(), inputs.rest())
}

#[native]
fn slots() -> List {
    match SLOTS.innermost() {
        Some(header) => List::assume(header.below(1).get()),
        None => List::EMPTY,
    }
}

/// `?`.
pub fn slot(inputs: List) -> Value {
    if inputs.is_empty() { first_slot() } else { chosen(inputs, slots()) }
}

/// `?` with no input.
#[native]
pub fn first_slot() -> Value {
    let slots = slots();
    if slots.is_empty() {
        refuse(Value::ONE);
    }
    slots.first()
}

/// The member of `choices` that an optional input numbers; without one, the first.
pub fn chosen(inputs: List, choices: List) -> Value {
    let index = if inputs.is_empty() { Value::ONE } else { checked(inputs).0 };
    if !(1..=i32::from(choices.length())).contains(&integer(index)) {
        refuse(index);
    }
    choices.without_first(integer(index) as u16 - 1).first()
}
