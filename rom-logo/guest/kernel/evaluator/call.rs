//! Calls whose inputs are all there.

use zelva_prelude::{Root, hot, native};

use super::activation;
use super::frame::{CALL, GATHER};
use super::threaded::NO_CONTINUATION;
use crate::dialect::Logo;
use crate::kernel::fault::{CALLEE, guard_stack};
use crate::kernel::primitive::{self, Run};
use crate::kernel::{Dialect, List, Procedure, Value, heap, stack};

/// The inputs of the running primitive, from the last back.
pub(super) static LAST: Root<Value> = Root::new(Value::NOTHING);
pub(super) static SECOND_LAST: Root<Value> = Root::new(Value::NOTHING);
pub(super) static THIRD_LAST: Root<Value> = Root::new(Value::NOTHING);

/// Keeps a value alive for the rest of the step.
#[inline]
pub(super) fn hold(value: Value) -> Value {
    LAST.set(value);
    value
}

/// Lets go of the last primitive's inputs, and of all that its step has allocated.
pub fn end_step() {
    for input in [&LAST, &SECOND_LAST, &THIRD_LAST] {
        input.set(Value::NOTHING);
    }
    heap::begin_step();
}

/// Runs a primitive. Its last input is held, and the others are on the stack above its header.
#[native]
pub(super) fn finish_primitive(token: Value) -> Value {
    pop_earlier_inputs(token);
    run_primitive(token)
}

/// Holds all but the last input of a primitive, and pops the header beneath them.
#[native]
fn pop_earlier_inputs(token: Value) {
    let inputs = primitive::usual_inputs(token);
    if inputs >= 2 {
        SECOND_LAST.set(stack::pop());
        if Logo::HAS_LONG_CALLS && inputs == 3 {
            THIRD_LAST.set(stack::pop());
        }
    }
    stack::cut_to(stack::top().below(1));
}

/// Runs a primitive whose inputs are held.
#[native]
pub(super) fn run_primitive(token: Value) -> Value {
    CALLEE.set(token);
    heap::begin_step();
    match primitive::run_of(token) {
        Run::Command0(command) => command(),
        Run::Command1(command) => command(LAST.get()),
        Run::Command2(command) => command(SECOND_LAST.get(), LAST.get()),
        Run::Command3(command) if Logo::HAS_LONG_CALLS => {
            command(THIRD_LAST.get(), SECOND_LAST.get(), LAST.get());
        }
        Run::Reporter0(reporter) => return reporter(),
        Run::Reporter1(reporter) => return reporter(LAST.get()),
        Run::Reporter2(reporter) => return reporter(SECOND_LAST.get(), LAST.get()),
        Run::Reporter3(reporter) if Logo::HAS_LONG_CALLS => {
            return reporter(THIRD_LAST.get(), SECOND_LAST.get(), LAST.get());
        }
        Run::Many0(many) | Run::Many1(many) | Run::Many2(many) if Logo::HAS_LONG_CALLS => {
            return many(held_inputs(primitive::usual_inputs(token)));
        }
        Run::Output => return activation::output(LAST.get()),
        Run::Stop if primitive::HAS_LONG_ROWS => return activation::output(Value::NOTHING),
        _ if primitive::HAS_LONG_ROWS => return begin_long_row(token),
        _ => return activation::output(Value::NOTHING),
    }
    Value::NOTHING
}

/// Runs a [`Run::Many3`]. A primitive of more inputs now gathers them, as a procedure does.
#[inline(never)]
fn begin_long_row(token: Value) -> Value {
    let run = primitive::run_of(token);
    if let Run::Many3(many) = run {
        return many(held_inputs(3));
    }
    stack::push(token);
    stack::push(Value::of(CALL, run.long().map_or(0, |(count, _)| count)));
    super::WANTED
}

/// The last `count` inputs of the running primitive or operator, three at most.
#[native]
pub fn held_inputs(count: u8) -> List {
    let mut inputs = List::EMPTY;
    if count >= 1 {
        inputs = inputs.with_first(LAST.get());
    }
    if count >= 2 {
        inputs = inputs.with_first(SECOND_LAST.get());
    }
    if count == 3 {
        inputs = inputs.with_first(THIRD_LAST.get());
    }
    inputs
}

/// Applies an operator. Its header and left input are on the stack.
#[native]
pub(super) fn finish_operator(token: Value, right: Value) -> Value {
    let row = primitive::operator_row(token);
    if Logo::HAS_USER_OPERATORS && row == primitive::USER_OPERATOR {
        stack::push_unchecked(right);
        return finish_gathered(2);
    }
    LAST.set(right);
    SECOND_LAST.set(stack::pop());
    stack::cut_to(stack::top().below(1));
    run_operator(token)
}

/// Applies one of the dialect's operators, whose inputs are held.
#[native]
pub(super) fn run_operator(token: Value) -> Value {
    CALLEE.set(token);
    heap::begin_step();
    (Logo::OPERATORS[usize::from(primitive::operator_row(token))].run)(
        SECOND_LAST.get(),
        LAST.get(),
    )
}

/// Makes a call of which the stack has the callee, a header and `count` inputs.
#[native]
pub(super) fn finish_gathered(count: u16) -> Value {
    let callee = stack::top().below(count + 1).get();
    if callee.is_cell() {
        let procedure = Procedure::assume(callee);
        if count == procedure.usual_inputs().into()
            && !(Logo::HAS_LONG_CALLS && procedure.is_unusual())
        {
            activation::enter(procedure, count as u8, NO_CONTINUATION);
            return Value::NOTHING;
        }
    } else if primitive::is_primitive(callee) && count == primitive::usual_inputs(callee).into() {
        if count != 0 {
            hold(stack::pop());
        }
        pop_earlier_inputs(callee);
        stack::cut_to(stack::top().below(1));
        return run_primitive(callee);
    }
    finish_with_list(callee, count)
}

fn finish_with_list(callee: Value, count: u16) -> Value {
    heap::begin_step();
    CALLEE.set(callee);
    let mut inputs = List::EMPTY;
    for _ in 0..count {
        inputs = inputs.with_first(stack::peek(0));
        stack::pop();
    }
    stack::discard(2);
    if primitive::is_infix(callee) && count == 2 {
        SECOND_LAST.set(inputs.first());
        LAST.set(inputs.rest().first());
        return run_operator(callee);
    }
    if Logo::HAS_LONG_CALLS
        && primitive::is_primitive(callee)
        && let Run::Many0(many) | Run::Many1(many) | Run::Many2(many) = primitive::run_of(callee)
    {
        return many(inputs);
    }
    if primitive::HAS_LONG_ROWS
        && primitive::is_primitive(callee)
        && let Run::Many3(many) = primitive::run_of(callee)
    {
        return many(inputs);
    }
    Logo::call_unusual(callee, inputs)
}

#[hot]
fn push_call(callee: Value, inputs: List) -> u16 {
    stack::push(callee);
    stack::push(GATHER);
    for input in inputs.items() {
        stack::push(input);
    }
    inputs.length()
}

/// Calls a primitive, operator or procedure, as parentheses would. This ends the step, so return
/// the result at once: for a procedure it is nothing, and the output follows in the evaluator.
#[hot]
pub fn apply(callee: Value, inputs: List) -> Value {
    guard_stack();
    finish_gathered(push_call(callee, inputs))
}

/// Enters a procedure, unusual or not, with one input for each parameter. An input may be nothing.
/// This ends the step.
pub fn enter(procedure: Procedure, inputs: List) {
    let count = push_call(procedure.value(), inputs);
    activation::enter(procedure, count as u8, NO_CONTINUATION);
}
