//! Entering and leaving procedures: dynamic scope, local variables and tail calls.
//!
//! A running procedure's frame is its *owner*, the tokens to go on with, the outer value of each
//! parameter, and a header with their number. The owner is the procedure or, once other variables
//! are bound too, a pair: a list of those variables paired with their outer values, and the procedure.

use zelva_prelude::{Address, Global, native};

use super::frame::{self, BLOCK, FIRST_ACTIVATION, Frame};
use super::{code, hold};
use crate::dialect::Logo;
use crate::kernel::fault::{CALLEE, Fault, fail};
use crate::kernel::primitive::{self, Run};
use crate::kernel::stack::{self, Slot};
use crate::kernel::{Dialect, Kind, List, Procedure, Value, Variable, heap, tokens};

// The high byte of the header. A tail call drops the frames that would have checked the output.
pub(super) const MAY_OUTPUT: u8 = FIRST_ACTIVATION;
pub(super) const MUST_OUTPUT: u8 = FIRST_ACTIVATION + 1;
pub(super) const MUST_NOT_OUTPUT: u8 = FIRST_ACTIVATION + 2;

/// The token of the last `output` that a tail call replaced, to be named if it gets nothing.
pub(super) static REPLACED_OUTPUT: Global<Value> = Global::new(Value::NOTHING);

/// A running procedure, known by the slot of its header.
#[derive(Clone, Copy)]
pub struct Activation(Slot);

impl Activation {
    #[inline]
    pub(super) fn at(header: Slot) -> Self {
        Self(header)
    }

    /// The innermost one, inside the innermost [`super::execute`].
    #[native]
    pub fn innermost() -> Option<Self> {
        let mut slot = stack::top();
        loop {
            let value = slot.get();
            if frame::is_activation(value) {
                return Some(Self(slot));
            }
            if value == Frame::BOUNDARY.header() {
                return None;
            }
            slot = slot.below(1);
        }
    }

    /// The innermost one, or else the error that the running primitive needs one.
    #[native]
    pub fn required() -> Self {
        match Self::innermost() {
            Some(activation) => activation,
            None => fail(Fault::OUTSIDE_PROCEDURE, Value::NOTHING),
        }
    }

    /// The slot of its header, for [`frame::unwind_to`].
    #[inline]
    pub fn slot(self) -> Slot {
        self.0
    }

    #[native]
    pub(super) fn return_slot(self) -> Slot {
        self.0.below(u16::from(self.0.get().low()) + 1)
    }

    fn owner_slot(self) -> Slot {
        self.return_slot().below(1)
    }

    /// The procedure that it runs.
    #[native]
    pub fn procedure(self) -> Procedure {
        let owner = self.return_slot().below(1).get();
        Procedure::assume(if owner.kind() == Kind::PAIR { owner.tail() } else { owner })
    }

    /// The variables bound here besides the parameters, each paired with its outer value.
    pub fn locals(self) -> List {
        let owner = self.owner_slot().get();
        if owner.is(Kind::PAIR) { List::assume(owner.head()) } else { List::EMPTY }
    }

    fn set_locals(self, locals: List, procedure: Procedure) {
        self.owner_slot().set(heap::pair(locals.value(), procedure.value()));
    }

    /// Makes a variable local to this procedure, with no value.
    pub fn make_local(self, variable: Variable) {
        let procedure = self.procedure();
        let mut is_parameter = false;
        for parameter in procedure.parameters().items() {
            is_parameter |= parameter == variable.value();
        }
        if !is_parameter {
            self.set_locals(with_local(self.locals(), variable.value(), variable.get()), procedure);
        }
        variable.set(Value::NOTHING);
    }
}

/// `locals`, with the outer value of one more variable unless they have an older one for it.
fn with_local(locals: List, variable: Value, outer: Value) -> List {
    for local in locals.items() {
        if local.head() == variable {
            return locals;
        }
    }
    locals.with_first(heap::pair(variable, outer))
}

/// Enters a procedure. The stack has it, a header and `count` inputs, one for each parameter.
/// `continuation` is the threaded code that waits for its output.
#[native]
pub(super) fn enter(procedure: Procedure, count: u8, continuation: Address) {
    heap::begin_step();
    if procedure.tokens().is_nothing() {
        procedure.set_tokens(Logo::compile(procedure).value());
    }
    let mut return_slot = stack::top().below(count.into());
    let mut expectation = MAY_OUTPUT;
    let mut inputs = return_slot;
    let mut keeps_outer_values = true;
    if let Some((caller, expected)) = caller_to_replace(return_slot.below(2))
        && (Logo::hands_frames_over() || caller.procedure() == procedure)
    {
        expectation = expected;
        return_slot = caller.return_slot();
        keeps_outer_values = caller.procedure() != procedure;
        if keeps_outer_values {
            hand_over(caller, procedure);
        }
    } else {
        return_slot.set(code::remaining_tokens().value());
        if Logo::THREADS_CODE {
            return_slot.set_note(continuation.0);
        }
    }
    let mut outer = return_slot;
    for parameter in procedure.parameters().items() {
        let variable = Variable::assume(parameter);
        inputs = inputs.above();
        outer = outer.above();
        let input = inputs.get();
        if keeps_outer_values {
            outer.set(variable.get());
        }
        variable.set(input);
    }
    stack::cut_to(outer);
    stack::push_unchecked(Value::of(expectation, count));
    code::go_to(List::assume(procedure.tokens()));
    Logo::entered_procedure();
}

/// If the caller has nothing left to do after a call whose frame lies on `start`: that caller, and
/// what it would have required of the output.
#[native]
fn caller_to_replace(start: Slot) -> Option<(Activation, u8)> {
    let mut slot = start;
    let mut rest = code::remaining_tokens();
    while rest.is_empty() && slot.get() == BLOCK {
        rest = List::assume(slot.below(1).get());
        slot = slot.below(2);
    }
    let next = code::first_or_end(rest);
    let waiting = slot.get();
    let mut expectation = MUST_NOT_OUTPUT;
    if primitive::is_primitive(waiting) {
        if !matches!(primitive::run_of(waiting), Run::Output) || primitive::is_infix(next) {
            return None;
        }
        REPLACED_OUTPUT.set(waiting);
        expectation = MUST_OUTPUT;
        slot = slot.below(1);
    } else if next != tokens::END
        && !(primitive::is_primitive(next) && matches!(primitive::run_of(next), Run::Stop))
    {
        return None;
    }
    while slot.get() == BLOCK {
        slot = slot.below(2);
    }
    let header = slot.get().high();
    if (header == MAY_OUTPUT || header == expectation) && Logo::makes_tail_calls() {
        Some((Activation(slot), expectation))
    } else {
        None
    }
}

/// Gives a frame to another procedure. That one still sees the caller's parameters, as locals.
fn hand_over(caller: Activation, procedure: Procedure) {
    let mut locals = caller.locals();
    let mut outer = caller.return_slot();
    for parameter in caller.procedure().parameters().items() {
        outer = outer.above();
        locals = with_local(locals, parameter, outer.get());
    }
    caller.set_locals(locals, procedure);
}

/// Leaves the innermost procedure, which outputs `value`.
#[native]
pub fn output(value: Value) -> Value {
    frame::unwind_to(Activation::required().0);
    leave(value)
}

/// Leaves the procedure whose header is on top of the stack.
#[native]
pub(super) fn leave(value: Value) -> Value {
    Logo::leaving_procedure(hold(value));
    finish_leaving(value)
}

/// The same, once the dialect has been told.
#[native]
pub(super) fn finish_leaving(value: Value) -> Value {
    let header = stack::pop();
    drop_frame(header);
    if header.high() == if value.is_nothing() { MUST_OUTPUT } else { MUST_NOT_OUTPUT } {
        fail_expectation(value);
    }
    value
}

fn fail_expectation(value: Value) -> ! {
    if !value.is_nothing() {
        fail(Fault::UNUSED_VALUE, value);
    }
    super::complaint::fail_for_no_output(REPLACED_OUTPUT.get())
}

/// Drops a frame whose header has been popped, and gives its variables their outer values.
#[native]
pub(super) fn drop_frame(header: Value) {
    let mut slot = stack::top().below(header.low().into());
    code::go_to(List::assume(slot.get()));
    stack::cut_to(slot.below(2));
    let owner = slot.below(1).get();
    let has_locals = owner.kind() == Kind::PAIR;
    let procedure = if has_locals { owner.tail() } else { owner };
    CALLEE.set(procedure);
    for parameter in Procedure::assume(procedure).parameters().items() {
        slot = slot.above();
        Variable::assume(parameter).set(slot.get());
    }
    if has_locals {
        restore_locals(List::assume(owner.head()));
    }
}

fn restore_locals(locals: List) {
    for local in locals.items() {
        Variable::assume(local.head()).set(local.tail());
    }
}
