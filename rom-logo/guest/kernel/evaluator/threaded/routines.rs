//! What threaded code calls. A count comes as the low byte of a value.

use zelva_prelude::{Address, native};

use super::{
    CONTINUATION, HANDED_BACK, NO_CONTINUATION, PENDING, PRIMITIVE_IS_DUE, RETURNED, discard_code,
    machine_code,
};
use crate::dialect::Logo;
use crate::kernel::evaluator::activation::{
    self, Activation, MAY_OUTPUT, MUST_NOT_OUTPUT, REPLACED_OUTPUT,
};
use crate::kernel::evaluator::call::{LAST, SECOND_LAST, THIRD_LAST};
use crate::kernel::evaluator::code::{REST, go_to, remaining_tokens};
use crate::kernel::evaluator::frame::{self, BLOCK};
use crate::kernel::fault::{CALLEE, Fault, fail};
pub(super) use crate::kernel::stack::push_unchecked as push;
use crate::kernel::stack::{self, Slot};
use crate::kernel::{Dialect, Kind, List, Procedure, Value, Variable};

#[native]
pub fn peek(depth: Value) -> Value {
    stack::peek(depth.low().into())
}

#[native]
pub fn discard(count: Value) {
    stack::cut_to(stack::top().below(count.low().into()));
}

#[native]
pub fn fetch(variable: Value) -> Value {
    let value = Variable::assume(variable).get();
    if value.is_nothing() {
        fail(Fault::NO_VALUE, value);
    }
    value
}

#[native]
pub fn assign(value: Value, variable: Value) {
    Variable::assume(variable).set(value);
}

/// Gives a parameter its input, and pushes its outer value.
#[native]
pub fn bind(value: Value, variable: Value) {
    let outer = Variable::assume(variable).get();
    Variable::assume(variable).set(value);
    push(outer);
}

#[native]
pub fn truth(condition: Value) -> Value {
    if condition == Value::TRUE || condition == Value::FALSE {
        return condition;
    }
    Logo::truth(condition).into()
}

#[native]
pub fn note_callee(token: Value) {
    CALLEE.set(token);
}

#[native]
pub fn note_replaced_output(token: Value) {
    REPLACED_OUTPUT.set(token);
}

/// Has the instruction at `first` compiled anew once it has run often enough, and returns `kept`.
pub fn reconsider(kept: Value, first: Value) -> Value {
    discard_code(first);
    kept
}

#[native]
pub fn hand_back(value: Value, rest: Value) -> Value {
    PENDING.set(value);
    go_to(List::assume(rest));
    HANDED_BACK
}

#[native]
pub fn hold_last_two(second_last: Value, last: Value) {
    SECOND_LAST.set(second_last);
    LAST.set(last);
}

#[native]
pub fn hold_last(last: Value) {
    LAST.set(last);
}

#[native]
pub fn hold_third_last(input: Value) {
    THIRD_LAST.set(input);
}

/// Has the evaluator run a primitive whose inputs are held, since that may do anything.
#[native]
pub fn leave_to_primitive(token: Value, rest: Value) -> Value {
    hand_back(token, rest);
    PRIMITIVE_IS_DUE
}

/// Pushes the return slot of a procedure's frame.
#[native]
pub fn push_return(continuation: Value, rest: Value) {
    let slot = stack::top().above();
    stack::cut_to(slot);
    slot.set_note(continuation.0);
    slot.set(rest);
}

/// Makes the call that the stack has, which may be a tail call.
#[native]
pub fn enter(continuation: Value, count: Value) -> Value {
    let callee = stack::peek(u16::from(count.low()) + 1);
    activation::enter(Procedure::assume(callee), count.low(), Address(continuation.0));
    remaining_tokens().value()
}

/// Takes over the frame on top of the stack, if that is `procedure`'s own and a tail call may. The
/// high byte of `call` is what the frame will expect, and the low byte how many slots are not pushed.
#[native]
pub fn take_own_frame(procedure: Value, call: Value) -> Value {
    let top = stack::top();
    let header = top.get();
    if header.high() != MAY_OUTPUT && header.high() != call.high()
        || Activation::at(top).procedure().value() != procedure
    {
        return Value::FALSE;
    }
    stack::cut_to(top.above_by(call.low().into()));
    let is_allowed = Logo::makes_tail_calls();
    stack::cut_to(top);
    if is_allowed {
        top.set(Value::of(call.high(), top.get().low()));
    }
    is_allowed.into()
}

/// `output` or `stop`, in an instruction that has pushed `pushed` slots.
#[native]
pub fn output(value: Value, pushed: Value) -> Value {
    LAST.set(value);
    let mut slot = stack::top().below(pushed.low().into());
    let mut header = slot.get();
    while !frame::is_activation(header) {
        if header != BLOCK {
            return hand_back(PENDING.get(), remaining_tokens().value());
        }
        slot = slot.below(2);
        header = slot.get();
    }
    stack::cut_to(slot);
    if header.high() == MUST_NOT_OUTPUT || LAST.get().is_nothing() {
        return leave_by_evaluator();
    }
    return_through(slot.below(header.low().into()).below(1))
}

/// Leaves a procedure with the held output. Code that knows its parameters restores them, if it can.
#[native]
#[inline(never)]
fn return_through(return_slot: Slot) -> Value {
    let continuation = Address(return_slot.note());
    if continuation == NO_CONTINUATION {
        return leave_by_evaluator();
    }
    CONTINUATION.set(continuation);
    if return_slot.below(1).get().kind() == Kind::PAIR {
        leave_by_evaluator();
        CONTINUATION.set(CONTINUATION.get().minus(machine_code::JUMP_BYTES));
        return RETURNED;
    }
    Logo::leaving_procedure(LAST.get());
    stack::cut_to(return_slot.below(2));
    REST.set(return_slot.get());
    PENDING.set(LAST.get());
    RETURNED
}

#[native]
#[inline(never)]
fn leave_by_evaluator() -> Value {
    Logo::leaving_procedure(LAST.get());
    PENDING.set(Value::NOTHING);
    PENDING.set(activation::finish_leaving(LAST.get()));
    HANDED_BACK
}

/// Gives a parameter the outer value that lies `height` slots above the stack, and returns the output.
#[native]
pub fn unbind(variable: Value, height: Value) -> Value {
    let outer = stack::top().above_by(height.low().into()).get();
    Variable::assume(variable).set(outer);
    PENDING.get()
}
