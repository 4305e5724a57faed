//! What becomes of an error before it reaches the prompt: `erract`, `catch "error` and `pause`.

use zelva_prelude::Root;

use super::catching;
use super::frames::{self, CATCH_ERROR, ERRACT, PAUSE, take};
use crate::berkeley::errors::{self, ERRACT_LOOP, NO_CATCH, raise};
use crate::berkeley::phrase;
use crate::berkeley::specials::Special;
use crate::berkeley::streams::console;
use crate::berkeley::syntax::source::Source;
use crate::berkeley::table::checked;
use crate::berkeley::{session, table};
use crate::kernel::evaluator::activation::Activation;
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::{CALLEE, CULPRIT, FAULT, Fault, fail};
use crate::kernel::primitives::lists::is_empty;
use crate::kernel::stack::{self, Slot};
use crate::kernel::{List, ListBuilder, Value, Word, heap, names, primitive, tokens, usual_inputs};

/// What `erract` last gave in place of a bad input, unless a person was asked.
pub static SUPPLIED: Root<Value> = Root::new(Value::NOTHING);

fn is_shortage() -> bool {
    FAULT.get() == Fault::OUT_OF_MEMORY || FAULT.get() == Fault::STACK_OVERFLOW
}

fn has_error_action() -> bool {
    let action = Special::ErrorAction.get();
    !action.is_nothing() && !is_empty(action) && !is_shortage()
}

/// The header of the innermost `catch "error` or pause. A pause needs memory to go on.
fn catcher() -> Option<Slot> {
    let catch = CATCH_ERROR.innermost();
    let pause = if FAULT.get() == Fault::OUT_OF_MEMORY { None } else { PAUSE.innermost() };
    match (catch, pause) {
        (Some(catch), Some(pause)) => Some(if pause.is_above(catch) { pause } else { catch }),
        (None, _) => pause,
        _ => catch,
    }
}

pub fn catches_fault() -> bool {
    FAULT.get().0 < NO_CATCH.0 && (has_error_action() || catcher().is_some())
}

pub fn recover() -> Value {
    errors::locate();
    if has_error_action() {
        return run_error_action();
    }
    let Some(slot) = catcher() else { return Value::NOTHING };
    if PAUSE.innermost() == Some(slot) {
        if !matches!(Activation::innermost(), Some(running) if running.slot().is_above(slot)) {
            errors::PROCEDURE.set(Value::NOTHING);
        }
        errors::unwind_to(slot);
        console::drop_line();
        errors::report();
        return Value::NOTHING;
    }
    errors::unwind_to(slot.below(1));
    if FAULT.get() == Fault::OUT_OF_MEMORY {
        heap::lend_reserve();
    }
    errors::LAST.set(errors::describe().value());
    catching::leave();
    Value::NOTHING
}

fn run_error_action() -> Value {
    let (callee, culprit) = (CALLEE.get(), CULPRIT.get());
    let is_bad_input = FAULT.get() == Fault::BAD_INPUT || FAULT.get() == Fault::TOO_FEW_ITEMS;
    if is_bad_input && culprit == SUPPLIED.get() {
        raise(ERRACT_LOOP);
    }
    let inputs = if is_bad_input && primitive::is_builtin(callee) {
        evaluator::held_inputs(usual_inputs(callee))
    } else {
        List::EMPTY
    };
    let action = Special::ErrorAction.get();
    errors::LAST.set(errors::describe().value());
    stack::push(errors::LAST.get());
    stack::push(callee);
    stack::push(inputs.value());
    stack::push(culprit);
    ERRACT.push();
    frame::bind(Special::ErrorAction.variable(), Value::NOTHING);
    evaluator::run(tokens::of(action));
    Value::NOTHING
}

/// Goes on with what `erract` has output, if the error allows it.
pub fn resume_erract(value: Value) -> Value {
    let (culprit, inputs, callee, description) = (take(), take(), take(), take());
    // A pause leaves only the code of an error that it has shown.
    let was_shown = description.tail() == Value::EMPTY_LIST;
    if !value.is_nothing() {
        // These are the codes of a variable with no value and of an unknown procedure.
        if description.head() == Value::small(11) || description.head() == Value::small(13) {
            return value;
        }
        let mut corrected = ListBuilder::new();
        let mut is_corrected = false;
        for input in List::assume(inputs).items() {
            is_corrected |= input == culprit;
            corrected.push(if input == culprit { value } else { input });
        }
        if is_corrected {
            SUPPLIED.set(if was_shown { Value::NOTHING } else { value });
            return evaluator::apply(callee, corrected.finish());
        }
    }
    if !was_shown {
        errors::print_description(List::assume(description));
    }
    raise(errors::REPORTED)
}

pub fn pause() {
    if let Some(slot) = ERRACT.innermost() {
        let description = slot.below(4);
        if description.get().tail().is_cell() {
            errors::print_description(List::assume(description.get()));
            description.set(List::of(description.get().head()).value());
        }
    }
    console::say(phrase("Pausing...\n", "In pausa...\n"));
    stack::push(match Activation::innermost() {
        Some(running) => names::name_of(running.procedure().value()),
        None => Value::NOTHING,
    });
    PAUSE.push();
}

pub fn resume_pause(value: Value) -> Value {
    frames::expect_nothing(PAUSE, value);
    console::set_prompt(b'?', stack::peek(0));
    PAUSE.push();
    match session::read_instructions(Source::CONSOLE) {
        Some(tokens) => evaluator::run(tokens),
        None => session::bye(),
    }
    Value::NOTHING
}

pub fn continue_(inputs: List) -> Value {
    let (value, _) = checked(inputs);
    let Some(slot) = PAUSE.innermost() else { fail(NO_CATCH, Word::from_text("pause").value()) };
    frame::unwind_to(slot.below(2));
    CALLEE.set(table::PAUSE);
    value
}
