//! Works out which fault to raise when tokens do not fit together.

use super::frame::{self, CALL, EXPRESSION, GATHER, GATHER_MORE, GROUP};
use super::next_token;
use crate::dialect::Logo;
use crate::kernel::fault::{CALLEE, Fault, fail};
use crate::kernel::{Dialect, Value, Variable, primitive, stack, tokens};

fn is_at_line_end() -> bool {
    next_token() == tokens::END || next_token() == tokens::LINE_END
}

fn innermost_header() -> stack::Slot {
    let mut slot = stack::top();
    while !frame::is_header(slot.get()) || slot.get() == GATHER_MORE {
        slot = slot.below(1);
    }
    slot
}

/// The innermost primitive, operator or procedure, if it is still gathering its inputs; or nothing.
pub fn waiting_callee() -> Value {
    let slot = innermost_header();
    let header = slot.get();
    let is_user_operator = Logo::HAS_USER_OPERATORS
        && primitive::is_infix(header)
        && primitive::operator_row(header) == primitive::USER_OPERATOR;
    if header.high() == CALL || header == GATHER || is_user_operator {
        slot.below(1).get()
    } else if primitive::is_builtin(header) {
        header
    } else {
        Value::NOTHING
    }
}

pub(super) fn fail_for_no_value(variable: Variable) -> ! {
    fail(Fault::NO_VALUE, variable.symbol().value())
}

pub(super) fn fail_for_no_output(waiting: Value) -> ! {
    let silent = CALLEE.get();
    CALLEE.set(waiting);
    fail(Fault::DID_NOT_OUTPUT, silent)
}

pub(super) fn fail_for_no_input() -> ! {
    let waiting = waiting_callee();
    let header = innermost_header().get();
    if is_at_line_end() && (header == GATHER || header == GROUP) {
        fail(Fault::UNCLOSED_PARENTHESIS, Value::NOTHING);
    }
    if !waiting.is_nothing() {
        CALLEE.set(waiting);
    } else if header != EXPRESSION {
        fail(Fault::UNEXPECTED_PARENTHESIS, Value::NOTHING);
    }
    fail(Fault::NOT_ENOUGH_INPUTS, Value::NOTHING)
}

pub(super) fn fail_for_surplus(header: Value, value: Value) -> ! {
    let fault = if header != GROUP {
        if next_token() == tokens::CLOSE {
            Fault::UNEXPECTED_PARENTHESIS
        } else {
            Fault::UNUSED_VALUE
        }
    } else if is_at_line_end() {
        Fault::UNCLOSED_PARENTHESIS
    } else {
        Fault::TOO_MUCH_IN_PARENTHESES
    };
    fail(fault, value)
}
