//! `repeat`, `for`, `while` and their kin, and `goto`.

use zelva_prelude::native;

use super::frames::{self, FOR, FOR_LIMITS, LOOP_BODY, LOOP_CONDITION, run_under, take};
use crate::berkeley::Number;
use crate::berkeley::data::comparison::{is_word, truth_of};
use crate::berkeley::data::numbers::{boxed, integer, number};
use crate::berkeley::errors::refuse;
use crate::berkeley::specials::Special;
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::table;
use crate::kernel::arithmetic::{add, is_less};
use crate::kernel::evaluator::activation::Activation;
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::{CALLEE, reject};
use crate::kernel::{List, Symbol, Value, Variable, primitive, stack, tokens};

pub fn repeat(times: Value, instructions: Value) {
    let rounds = integer(times);
    if rounds < 0 {
        reject(times);
    }
    if rounds != 0 {
        evaluator::repeat(boxed(Number::integer(rounds)), tokens::of(instructions));
    }
}

pub fn forever(instructions: Value) {
    evaluator::repeat(boxed(Number::integer(i32::MAX)), tokens::of(instructions));
}

#[native]
pub fn repcount() -> Value {
    let count = frame::repeat_count();
    if count.is_nothing() { Value::small(-1) } else { count }
}

/// `#`.
pub fn position() -> Value {
    let position = Special::TemplateNumber.get();
    if position.is_nothing() { repcount() } else { position }
}

pub fn for_(control: Value, body: Value) {
    if !(3..=4).contains(&control.list().length()) {
        reject(control);
    }
    stack::push(CALLEE.get());
    stack::push(control.head());
    stack::push(body);
    stack::push(control.tail());
    stack::push(Value::EMPTY_LIST);
    next_limit();
}

/// Evaluates the next of the start, the limit and the step, or else begins the loop.
fn next_limit() {
    let mut expressions = List::assume(stack::peek(1));
    while !expressions.is_empty() && expressions.first().is_number() {
        add_limit(expressions.first());
        expressions = expressions.rest();
    }
    if expressions.is_empty() {
        return begin_for();
    }
    stack::replace(1, expressions.rest().value());
    let expression = expressions.first();
    // A word goes as a list, whose tokens are kept for the next time.
    let is_last = expressions.rest().is_empty();
    let instructions = match expression {
        _ if expression.is_list() => expression,
        _ if is_last => expressions.value(),
        _ => List::of(expression).value(),
    };
    run_under(FOR_LIMITS, instructions);
}

fn add_limit(value: Value) {
    frames::expect_value(stack::peek(4), value);
    stack::replace(0, List::assume(stack::peek(0)).with_first(boxed(number(value))).value());
}

pub fn resume_limits(value: Value) -> Value {
    add_limit(value);
    next_limit();
    Value::NOTHING
}

fn begin_for() {
    let mut values = List::assume(take());
    stack::pop();
    let body = take();
    let variable = Symbol::named(take()).variable();
    stack::pop();
    let mut step = Value::NOTHING;
    if values.length() == 3 {
        step = values.first();
        values = values.rest();
    }
    let (limit, start) = (values.first(), values.rest().first());
    if step.is_nothing() {
        step = Value::small(if is_less(limit, start) { -1 } else { 1 });
    }
    frame::bind(variable, start);
    stack::push(variable.value());
    stack::push(body);
    stack::push(limit);
    stack::push(step);
    stack::push(start);
    next_count(start);
}

#[native]
pub fn resume_for(value: Value) -> Value {
    frames::expect_nothing(FOR, value);
    next_count(add(stack::peek(0), stack::peek(1)));
    Value::NOTHING
}

#[native]
fn next_count(count: Value) {
    let limit = stack::peek(2);
    let goes_down = is_less(stack::peek(1), Value::ZERO);
    if if goes_down { is_less(count, limit) } else { is_less(limit, count) } {
        return stack::discard(5);
    }
    stack::replace(0, count);
    Variable::assume(stack::peek(4)).set(count);
    run_under(FOR, stack::peek(3));
}

fn push_loop(condition: Value, body: Value, goes_on: Value) {
    stack::push(condition);
    stack::push(body);
    stack::push(goes_on);
}

pub fn while_(condition: Value, body: Value) {
    push_loop(condition, body, Value::TRUE);
    run_under(LOOP_CONDITION, condition);
}

pub fn until(condition: Value, body: Value) {
    push_loop(condition, body, Value::FALSE);
    run_under(LOOP_CONDITION, condition);
}

pub fn do_while(body: Value, condition: Value) {
    push_loop(condition, body, Value::TRUE);
    run_under(LOOP_BODY, body);
}

pub fn do_until(body: Value, condition: Value) {
    push_loop(condition, body, Value::FALSE);
    run_under(LOOP_BODY, body);
}

pub fn resume_condition(value: Value) -> Value {
    let Some(truth) = truth_of(value) else {
        table::reject_in(
            if stack::peek(0) == Value::TRUE { table::WHILE } else { table::UNTIL },
            value,
        )
    };
    if stack::peek(0) == truth.into() {
        return run_under(LOOP_BODY, stack::peek(1));
    }
    stack::discard(3);
    Value::NOTHING
}

#[native]
pub fn resume_body(value: Value) -> Value {
    frames::expect_nothing(LOOP_BODY, value);
    run_under(LOOP_CONDITION, stack::peek(2))
}

pub fn goto(label: Value) {
    let activation = Activation::required();
    let mut rest = List::assume(activation.procedure().tokens());
    let mut previous = Value::NOTHING;
    while !rest.is_empty() {
        let token = rest.first();
        rest = rest.rest();
        if is_word(token)
            && primitive::is(previous, table::TAG)
            && token.word().matches(label.word(), fold)
        {
            frame::unwind_to(activation.slot());
            return evaluator::go_to(rest);
        }
        previous = token;
    }
    refuse(label)
}
