//! Branches, loops and calls. A block is a directive that holds its tokens.

use zelva_prelude::native;

use crate::dialect::messages::{BREAK, NO_BLOCK};
use crate::dialect::reader::builtin;
use crate::dialect::{table, workspace};
use crate::kernel::evaluator;
use crate::kernel::evaluator::frame::{self, Frame};
use crate::kernel::fault::{CALLEE, Fault, fail, guard_stack};
use crate::kernel::{Kind, List, ListBuilder, Symbol, Value, primitive, stack, usual_inputs};

/// Waits for one of the calls of `(f a b c)`, and lies on the callee and the inputs that are left.
const REPEATED_CALL: Frame = Frame(Frame::FIRST_OF_DIALECT);

/// Whether a token is `exec`, `if`, `repeat` or `while`.
pub fn takes_block(token: Value) -> bool {
    primitive::is_primitive(token) && primitive::operator_row(token) < table::ROWS_WITH_BLOCKS
}

/// Takes the block that comes next, and returns its tokens; or nothing.
#[native]
fn take_any_block() -> Value {
    if evaluator::next_token().is(Kind::DIRECTIVE) {
        evaluator::take_token().head()
    } else {
        Value::NOTHING
    }
}

#[native]
fn take_block() -> List {
    let block = take_any_block();
    if block.is_nothing() {
        fail(NO_BLOCK, block);
    }
    List::assume(block)
}

/// `exec`
pub fn exec() {
    evaluator::run(take_block());
}

/// `if`
#[native]
pub fn if_(condition: Value) {
    let is_true = condition.truth();
    let first = take_block().value();
    let second = take_any_block();
    let chosen = if is_true { first } else { second };
    if !chosen.is_nothing() {
        evaluator::run(List::assume(chosen));
    }
}

/// `repeat`
pub fn repeat(times: Value) {
    times.number();
    evaluator::repeat(times, take_block());
}

/// `while`. It starts a `repeat` of all that follows, which is [`test_while`], as the reader sees to.
pub fn while_() {
    evaluator::repeat(Value::ONE, evaluator::remaining_tokens());
}

/// Begins a round of a `while`, or ends the loop.
#[native]
pub fn test_while(condition: Value) {
    let is_true = condition.truth();
    let block = take_block();
    if is_true {
        frame::restart_repeat();
        evaluator::go_to(block);
    } else {
        frame::leave_repeat();
    }
}

/// Makes the calls of `(f a b c)`, which has not the number of inputs that `f` takes.
pub fn call_repeatedly(callee: Value, inputs: List) -> Value {
    // Two at a time, each call would copy all that the calls before it have joined.
    if primitive::is_primitive(callee)
        && primitive::operator_row(callee) == table::SENTENCE_ROW
        && inputs.length() > 1
    {
        return flattened(inputs).value();
    }
    stack::push(callee);
    stack::push(inputs.value());
    call_once(inputs, 1)
}

/// The sentence of a call's inputs. It is made of their own cells, since there may be no room for more.
fn flattened(inputs: List) -> List {
    let start = inputs.with_first(Value::NOTHING);
    let mut last = start;
    while !last.rest().is_empty() {
        let (input, mut items) = (last.rest().first(), 1);
        if input.is_list() {
            last.value().set_tail(List::assume(input).followed_by(last.rest().rest()).value());
            items = List::assume(input).length();
        }
        last = last.without_first(items);
    }
    start.rest()
}

/// Goes on after one of those calls. Its output is the first input of the next.
pub fn call_again(output: Value) -> Value {
    let inputs = List::assume(stack::peek(0));
    if inputs.is_empty() {
        stack::discard(2);
        output
    } else if output.is_nothing() {
        call_once(inputs, 1)
    } else {
        call_once(inputs.with_first(output), 2)
    }
}

/// A callee that takes fewer than `least` inputs would never use them up.
fn call_once(mut inputs: List, least: u8) -> Value {
    let callee = stack::peek(1);
    CALLEE.set(callee);
    if usual_inputs(callee) < least {
        fail(Fault::TOO_MUCH_IN_PARENTHESES, Value::NOTHING);
    }
    let mut taken = ListBuilder::new();
    for _ in 0..usual_inputs(callee) {
        if inputs.is_empty() {
            fail(Fault::NOT_ENOUGH_INPUTS, Value::NOTHING);
        }
        taken.push(inputs.first());
        inputs = inputs.rest();
    }
    stack::replace(0, inputs.value());
    REPEATED_CALL.push();
    evaluator::apply(callee, taken.finish())
}

/// Whether the running primitive is being called repeatedly, and will be called again.
pub fn is_called_again() -> bool {
    REPEATED_CALL.is_on_top() && stack::peek(1).is_cell()
}

/// `run`
pub fn run(name: Value) -> Value {
    call_by_name(Symbol::named(name))
}

/// Starts a call of whatever a name means now.
pub fn call_by_name(symbol: Symbol) -> Value {
    let mut callee = workspace::define(symbol);
    if callee.is_nothing() {
        callee = builtin::named(symbol.name());
    }
    if callee.is_nothing() {
        fail(Fault::UNKNOWN_PROCEDURE, symbol.value());
    }
    guard_stack();
    evaluator::begin_call(callee)
}

/// `break`
pub fn break_() {
    fail(BREAK, Value::NOTHING)
}

/// `to` and `end`, where they neither begin nor end a definition.
pub fn out_of_place() {
    fail(Fault::OUTSIDE_PROCEDURE, Value::NOTHING)
}
