//! Choices and logic. A condition may be a list, which is run for its truth.

use zelva_prelude::{Root, native};

use super::frames::{CLAUSE, CONDITION, run_under, take};
use crate::berkeley::data::comparison::{memberp, spells, truth_of};
use crate::berkeley::errors::{self, NO_TEST, raise};
use crate::berkeley::phrase;
use crate::berkeley::specials::Special;
use crate::berkeley::streams::console;
use crate::berkeley::table;
use crate::berkeley::workspace::variables;
use crate::kernel::fault::{CALLEE, reject};
use crate::kernel::primitives::control::run;
use crate::kernel::{Kind, List, Value, evaluator, stack};

/// The last list that was taken for the third input of an `if`.
pub static WARNED: Root<Value> = Root::new(Value::NOTHING);

/// Runs the first of the running primitive's inputs, and then calls it again with that truth.
fn evaluate_first(inputs: List) -> Value {
    stack::push(CALLEE.get());
    stack::push(inputs.rest().value());
    run_under(CONDITION, inputs.first())
}

pub fn resume(value: Value) -> Value {
    let inputs = List::assume(stack::peek(0)).with_first(value);
    stack::pop();
    CALLEE.set(stack::pop());
    if truth_of(value).is_none() {
        reject(value);
    }
    evaluator::apply(CALLEE.get(), inputs)
}

#[native]
pub fn if_(condition: Value, instructions: Value) {
    if evaluator::next_token().is(Kind::PAIR) {
        return if_with_stray_list(condition, instructions);
    }
    if condition == Value::TRUE {
        run(instructions);
    } else if condition != Value::FALSE {
        if_other(condition, instructions);
    }
}

fn if_other(condition: Value, instructions: Value) {
    if condition.is_list() {
        evaluate_first(List::of(instructions).with_first(condition));
    } else if condition.truth() {
        run(instructions);
    }
}

fn if_with_stray_list(condition: Value, if_true: Value) {
    let if_false = evaluator::next_token();
    if WARNED.get() != if_false {
        WARNED.set(if_false);
        console::say(phrase(
            "Assuming you mean IFELSE, not IF",
            "Forse vuoi dire SEALTRIMENTI, non SE",
        ));
        errors::print_current_place(console::put);
    }
    evaluator::take_token();
    ifelse(condition, if_true, if_false);
}

#[native]
pub fn ifelse(condition: Value, if_true: Value, if_false: Value) {
    if condition.is_list() {
        return ifelse_of_list(condition, if_true, if_false);
    }
    run(if condition.truth() { if_true } else { if_false });
}

fn ifelse_of_list(condition: Value, if_true: Value, if_false: Value) {
    evaluate_first(List::of(if_false).with_first(if_true).with_first(condition));
}

pub fn test(condition: Value) {
    if condition.is_list() {
        evaluate_first(List::of(condition));
    } else {
        variables::bind_locally(Special::Test.variable(), condition.truth().into());
    }
}

fn run_if_tested(wanted: Value, instructions: Value) {
    let tested = Special::Test.get();
    if tested.is_nothing() {
        raise(NO_TEST);
    }
    if tested == wanted {
        run(instructions);
    }
}

pub fn iftrue(instructions: Value) {
    run_if_tested(Value::TRUE, instructions);
}

pub fn iffalse(instructions: Value) {
    run_if_tested(Value::FALSE, instructions);
}

/// `decisive` as soon as a condition is that, and else its opposite.
#[native]
fn first_that_is(decisive: bool, mut conditions: List) -> Value {
    while !conditions.is_empty() {
        let condition = conditions.first();
        if condition.is_list() {
            return evaluate_first(conditions);
        }
        if condition.truth() == decisive {
            return decisive.into();
        }
        conditions = conditions.rest();
    }
    (!decisive).into()
}

#[native]
pub fn and(conditions: List) -> Value {
    first_that_is(false, conditions)
}

#[native]
pub fn or(conditions: List) -> Value {
    first_that_is(true, conditions)
}

#[native]
pub fn not(condition: Value) -> Value {
    if condition.is_list() {
        evaluate_first(List::of(condition))
    } else {
        (!condition.truth()).into()
    }
}

fn clause(input: Value) -> List {
    if !input.is(Kind::PAIR) {
        reject(input);
    }
    List::assume(input)
}

pub fn case(value: Value, clauses: Value) {
    for candidate in clauses.list().items() {
        let values = clause(candidate).first();
        if spells(values, phrase("else", "altrimenti")) || memberp(value, values) == Value::TRUE {
            return run(candidate.tail());
        }
    }
}

pub fn cond(clauses: Value) {
    if clauses.list().is_empty() {
        return;
    }
    let first = clause(clauses.head());
    if spells(first.first(), phrase("else", "altrimenti")) {
        return run(first.rest().value());
    }
    stack::push(clauses);
    run_under(CLAUSE, first.first());
}

pub fn resume_clause(value: Value) -> Value {
    let clauses = take();
    match truth_of(value) {
        Some(true) => run(clauses.head().tail()),
        Some(false) => cond(clauses.tail()),
        None => table::reject_in(table::COND, value),
    }
    Value::NOTHING
}
