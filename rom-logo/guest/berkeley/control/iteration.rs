//! The tools that run a template on each member of some data.

use zelva_prelude::native;

use super::frames::{self, ITERATION, REDUCE};
use super::templates;
use crate::berkeley::data::lists::{each, first, gathered_like, members};
use crate::berkeley::specials::Special;
use crate::berkeley::table::checked;
use crate::kernel::arithmetic::add;
use crate::kernel::evaluator::frame;
use crate::kernel::fault::{CALLEE, reject};
use crate::kernel::primitives::lists::{as_list, butfirst, is_empty};
use crate::kernel::{List, Value, stack};

// What the frame keeps, counted down from the last value pushed.
/// The last cell of the results.
const LAST_RESULT: u16 = 0;
/// A cell that the results follow. Its head is a list if they are to be one.
const RESULTS: u16 = 1;
/// What is left of each input, from the member that the template has.
const DATA: u16 = 2;
const TEMPLATE: u16 = 3;
const TOOL: u16 = 4;
const PRIMITIVE: u16 = 5;
const KEPT: u16 = 6;

const FOREACH: Value = Value::small(0);
const MAP: Value = Value::small(1);
const MAP_SENTENCE: Value = Value::small(2);
const FILTER: Value = Value::small(3);
const FIND: Value = Value::small(4);

fn begin(tool: Value, template: Value, data: List) -> Value {
    let is_listed = data.first().is_list() || tool == MAP_SENTENCE;
    let results = List::of(if is_listed { Value::EMPTY_LIST } else { Value::EMPTY_WORD }).value();
    frame::bind(Special::TemplateNumber.variable(), Value::ONE);
    stack::push(CALLEE.get());
    stack::push(tool);
    stack::push(template);
    stack::push(data.value());
    stack::push(results);
    stack::push(results);
    next_round()
}

#[native]
fn next_round() -> Value {
    let data = stack::peek(DATA);
    if is_empty(data.head()) {
        return conclude();
    }
    let inputs =
        if data.tail().is_cell() { each(data, first) } else { List::of(first(data.head())) };
    let template = stack::peek(TEMPLATE);
    ITERATION.push();
    templates::start(template, inputs)
}

fn conclude() -> Value {
    let results = stack::peek(RESULTS);
    finish(match stack::peek(TOOL) {
        FOREACH => Value::NOTHING,
        FIND => Value::EMPTY_LIST,
        _ => gathered_like(results.head(), List::assume(results.tail())),
    })
}

fn finish(output: Value) -> Value {
    stack::discard(KEPT);
    output
}

#[native]
pub fn resume(value: Value) -> Value {
    let tool = stack::peek(TOOL);
    let data = stack::peek(DATA);
    if tool == FOREACH {
        frames::expect_nothing(ITERATION, value);
        CALLEE.set(stack::peek(PRIMITIVE));
    } else {
        frames::expect_value(stack::peek(PRIMITIVE), value);
    }
    match tool {
        MAP => keep(value),
        MAP_SENTENCE => keep_each(as_list(value)),
        FILTER if value.truth() => keep(first(data.head())),
        FIND if value.truth() => return finish(first(data.head())),
        _ => {}
    }
    advance()
}

#[native]
fn advance() -> Value {
    let mut data = stack::peek(DATA);
    while data.is_cell() {
        data.set_head(butfirst(data.head()));
        data = data.tail();
    }
    let position = Special::TemplateNumber.variable();
    position.set(add(position.get(), Value::ONE));
    next_round()
}

#[native]
fn keep(result: Value) {
    let cell = List::of(result).value();
    stack::peek(LAST_RESULT).set_tail(cell);
    stack::replace(LAST_RESULT, cell);
}

fn keep_each(results: List) {
    for result in results.items() {
        keep(result);
    }
}

pub fn foreach(inputs: List) -> Value {
    checked(inputs);
    let before_template = inputs.without_first(inputs.length() - 2);
    let template = before_template.rest().first();
    before_template.value().set_tail(Value::EMPTY_LIST);
    begin(FOREACH, template, inputs)
}

pub fn map(inputs: List) -> Value {
    begin(MAP, checked(inputs).0, inputs.rest())
}

pub fn map_sentence(inputs: List) -> Value {
    begin(MAP_SENTENCE, checked(inputs).0, inputs.rest())
}

pub fn filter(template: Value, data: Value) -> Value {
    begin(FILTER, template, List::of(data))
}

pub fn find(template: Value, data: Value) -> Value {
    begin(FIND, template, List::of(data))
}

/// `?rest`.
pub fn rest(inputs: List) -> Value {
    let data = match ITERATION.innermost() {
        Some(header) => List::assume(header.below(DATA + 1).get()),
        None => List::EMPTY,
    };
    butfirst(templates::chosen(inputs, data))
}

pub fn reduce(template: Value, data: Value) -> Value {
    let mut reversed = List::EMPTY;
    for member in members(data).items() {
        reversed = reversed.with_first(member);
    }
    if reversed.is_empty() {
        reject(data);
    }
    stack::push(CALLEE.get());
    stack::push(template);
    stack::push(reversed.rest().value());
    resume_reduce(reversed.first())
}

pub fn resume_reduce(value: Value) -> Value {
    frames::expect_value(stack::peek(2), value);
    let waiting = List::assume(stack::peek(0));
    if waiting.is_empty() {
        stack::discard(3);
        return value;
    }
    let inputs = List::of(value).with_first(waiting.first());
    let template = stack::peek(1);
    stack::replace(0, waiting.rest().value());
    REDUCE.push();
    templates::start(template, inputs)
}
