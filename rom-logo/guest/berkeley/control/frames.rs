//! The frames that Berkeley Logo adds to the evaluator's, and who goes on with each.
//!
//! Each is listed with what it keeps, from the first value pushed.

use zelva_prelude::native;

use super::{catching, conditions, iteration, loops, recovery, templates};
use crate::berkeley::graphics::polygon;
use crate::berkeley::workspace::{calls, loading, tracing};
use crate::berkeley::{Edition, This};
use crate::kernel::evaluator::frame::Frame;
use crate::kernel::evaluator::{self, activation};
use crate::kernel::fault::{CALLEE, Fault, fail};
use crate::kernel::{List, Value, stack, tokens};

const fn own(index: u8) -> Frame {
    Frame(Frame::FIRST_OF_DIALECT + index)
}

/// A template's inputs.
pub const SLOTS: Frame = own(0);
/// See [`iteration`].
pub const ITERATION: Frame = own(1);
/// The variable, the body, the limit, the step, the count.
pub const FOR: Frame = own(2);
/// The condition, the body, and the truth that keeps the loop going.
pub const LOOP_CONDITION: Frame = own(3);
/// The same.
pub const LOOP_BODY: Frame = own(4);
/// The primitive, and the inputs after the list that is being run for its truth.
pub const CONDITION: Frame = own(5);
/// The tag, the primitive.
pub const CATCH: Frame = own(6);
/// The same, for the tag `error`.
pub const CATCH_ERROR: Frame = own(7);
/// The procedure, and its inputs so far.
pub const DEFAULT_INPUT: Frame = own(8);
pub const MACRO: Frame = own(9);
pub const MAYBE_OUTPUT: Frame = own(10);
/// The setter's symbol, the name of the variable.
pub const SETTER: Frame = own(11);
/// The clauses, from the one whose condition is being run.
pub const CLAUSE: Frame = own(12);
/// The primitive, the name, the body, the expressions still to be run, the values so far.
pub const FOR_LIMITS: Frame = own(13);
/// The primitive, the template, and the members still to be combined, last first.
pub const REDUCE: Frame = own(14);
pub const RUNRESULT: Frame = own(15);
/// The procedure.
pub const TRACE: Frame = own(16);
/// What `startup` was, the source.
pub const LOAD: Frame = own(17);
/// The symbol that a file is being loaded for.
pub const AUTOLOAD: Frame = own(18);
/// The name for the prompt.
pub const PAUSE: Frame = own(19);
/// The error as described, the callee, its inputs, the culprit.
pub const ERRACT: Frame = own(20);
/// The colour.
pub const FILLED: Frame = own(21);
/// The primitive, its inputs.
pub const DEFERRED_CALL: Frame = own(22);
/// The first number that is left to an [`Edition`].
pub const FIRST_OF_EDITION: u8 = own(23).0;

#[native]
pub fn resume(frame: Frame, value: Value) -> Value {
    match frame {
        SLOTS => {
            stack::pop();
            value
        }
        ITERATION => iteration::resume(value),
        FOR => loops::resume_for(value),
        LOOP_CONDITION => loops::resume_condition(value),
        LOOP_BODY => loops::resume_body(value),
        _ => resume_rare(frame, value),
    }
}

#[inline(never)]
fn resume_rare(frame: Frame, value: Value) -> Value {
    match frame {
        CONDITION => conditions::resume(value),
        CATCH | CATCH_ERROR => catching::resume(frame, value),
        DEFAULT_INPUT => calls::resume_default(value),
        MACRO => calls::resume_macro(value),
        MAYBE_OUTPUT => activation::output(value),
        SETTER => calls::resume_setter(value),
        CLAUSE => conditions::resume_clause(value),
        FOR_LIMITS => loops::resume_limits(value),
        REDUCE => iteration::resume_reduce(value),
        RUNRESULT => (if value.is_nothing() { List::EMPTY } else { List::of(value) }).value(),
        TRACE => tracing::resume(value),
        LOAD => loading::resume(value),
        AUTOLOAD => calls::resume_autoload(),
        PAUSE => recovery::resume_pause(value),
        ERRACT => recovery::resume_erract(value),
        DEFERRED_CALL => templates::resume_deferred(),
        _ if This::IS_MSW && frame != FILLED => This::resume(frame, value),
        _ => polygon::resume(value),
    }
}

pub fn abandon(frame: Frame) {
    match frame {
        MACRO => calls::abandon_macro(),
        RUNRESULT => catching::abandon_runresult(),
        TRACE => tracing::abandon(),
        LOAD => loading::abandon(),
        FILLED => polygon::abandon(),
        _ => This::abandon(frame),
    }
}

/// Pops a value, and keeps it alive for the rest of the step.
pub fn take() -> Value {
    List::of(stack::peek(0));
    stack::pop()
}

/// Pushes a frame's header, and starts a list that it waits for.
#[native]
pub fn run_under(frame: Frame, instructions: Value) -> Value {
    let tokens = tokens::of(instructions);
    frame.push();
    evaluator::run(tokens);
    Value::NOTHING
}

/// Raises an error if a list that should have been a command has output something. The frame is
/// put back first, so that it is abandoned as any other is.
#[native]
pub fn expect_nothing(frame: Frame, value: Value) {
    if !value.is_nothing() {
        frame.push();
        fail(Fault::UNUSED_VALUE, value);
    }
}

/// Raises an error if nothing was output to `callee`, in whose name any later error is too.
#[native]
pub fn expect_value(callee: Value, value: Value) {
    let silent = CALLEE.get();
    CALLEE.set(callee);
    if value.is_nothing() {
        fail(Fault::DID_NOT_OUTPUT, silent);
    }
}
