//! `catch` and `throw`, and the primitives that run a list which may or may not output.

use super::frames::{CATCH, CATCH_ERROR, MAYBE_OUTPUT, RUNRESULT, run_under};
use crate::berkeley::data::comparison::spells;
use crate::berkeley::errors::{self, raise};
use crate::berkeley::phrase;
use crate::berkeley::specials::Special;
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::table::checked;
use crate::kernel::evaluator::activation::Activation;
use crate::kernel::evaluator::frame::{self, Frame};
use crate::kernel::fault::{CALLEE, Fault, fail};
use crate::kernel::primitive::{self, Run};
use crate::kernel::{List, Value, evaluator, stack, tokens};

pub fn catch(tag: Value, instructions: Value) {
    stack::push(tag.word().value());
    stack::push(CALLEE.get());
    if spells(tag, phrase("error", "errore")) {
        CATCH_ERROR.push();
        frame::bind(Special::ErrorAction.variable(), Value::NOTHING);
    } else {
        CATCH.push();
    }
    evaluator::run(tokens::of(instructions));
}

pub fn resume(frame: Frame, value: Value) -> Value {
    // An output that nothing wants is an error inside the catch.
    if frame == CATCH_ERROR
        && !value.is_nothing()
        && !frame::wants_value(stack::top().below(2), evaluator::remaining_tokens())
    {
        frame.push();
        fail(Fault::UNUSED_VALUE, value);
    }
    leave();
    value
}

/// Drops what a catch keeps, once its header has been popped.
pub fn leave() {
    CALLEE.set(stack::pop());
    stack::pop();
}

pub fn throw(inputs: List) -> Value {
    let (tag, value) = checked(inputs);
    if spells(tag, phrase("error", "errore")) {
        fail(if value.is_nothing() { errors::THROWN_ERROR } else { errors::USER_ERROR }, value);
    }
    let name = tag.word();
    let mut start = stack::top();
    while let Some(slot) = CATCH.innermost_from(start) {
        start = slot.below(2);
        if start.get().word().matches(name, fold) {
            frame::unwind_to(slot);
            stack::pop();
            leave();
            return value;
        }
    }
    if spells(tag, "toplevel") {
        raise(errors::TOPLEVEL);
    }
    fail(if spells(tag, "system") { errors::BYE } else { errors::NO_CATCH }, tag)
}

pub fn runresult(instructions: Value) {
    run_under(RUNRESULT, instructions);
}

pub fn abandon_runresult() {
    let callee = CALLEE.get();
    if primitive::is_primitive(callee)
        && matches!(primitive::run_of(callee), Run::Output | Run::Stop)
    {
        raise(errors::OUTPUT_IN_RUNRESULT);
    }
}

/// `.maybeoutput`, which takes its input itself, since there may be none.
pub fn maybe_output() -> Value {
    Activation::required();
    MAYBE_OUTPUT.push();
    evaluator::evaluate_next_expression()
}

pub fn ignore(_value: Value) {}
