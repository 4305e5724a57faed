//! The names of the primitives and operators, and how many inputs each takes.

mod rows;

pub use rows::PRIMITIVES;
use zelva_prelude::{Text, native};

use super::data::arithmetic::{divide, multiply};
use super::errors::raise;
use crate::kernel::fault::{CALLEE, Fault, reject};
use crate::kernel::primitive::{self, LongRow, Operator, infix, named, operator};
use crate::kernel::{List, Value, arithmetic, equality, usual_inputs};

pub const OPERATORS: &[Operator] = &[
    operator("+", 2, arithmetic::add),
    operator("-", 2, arithmetic::subtract),
    operator("*", 3, multiply),
    operator("/", 3, divide),
    operator("=", 1, equality::equal),
    operator("<", 1, arithmetic::less),
    operator(">", 1, arithmetic::greater),
    operator("<=", 1, arithmetic::at_most),
    operator(">=", 1, arithmetic::at_least),
    operator("<>", 1, equality::unequal),
];

// The primitives that the dialect must know when it meets them.
pub const IF: Value = named("if");
pub const MAYBE_OUTPUT: Value = named(".maybeoutput");
pub const TO: Value = named("to");
pub const MACRO: Value = named(".macro");
pub const COND: Value = named("cond");
pub const PAUSE: Value = named("pause");
pub const WHILE: Value = named("while");
pub const UNTIL: Value = named("until");
pub const TAG: Value = named("tag");

/// The primitives that start a template.
pub static TEMPLATE_USERS: [Value; 8] = [
    named("apply"),
    named("invoke"),
    named("foreach"),
    named("map"),
    named("map.se"),
    named("filter"),
    named("find"),
    named("reduce"),
];

static LIBRARY_MACROS: [Value; 9] = [
    named("for"),
    named("foreach"),
    WHILE,
    UNTIL,
    named("do.while"),
    named("do.until"),
    named("case"),
    COND,
    named("localmake"),
];
static MAY_LACK_INPUT: [Value; 4] =
    [named("edit"), named("help"), named("save"), named("continue")];

/// The token of the operator of one or two characters.
pub fn operator_token(first: u8, second: u8) -> Value {
    let mut row = 0;
    loop {
        let operator = &OPERATORS[usize::from(row)];
        let theirs = if operator.names.length() == 2 { operator.names.code(1) } else { 0 };
        if operator.names.code(0) == first && theirs == second {
            return infix(operator.priority, row);
        }
        row += 1;
    }
}

/// Raises the error of a bad input, in the name of a primitive that is no longer the callee.
pub fn reject_in(primitive: Value, input: Value) -> ! {
    List::of(input);
    CALLEE.set(primitive);
    reject(input)
}

/// Whether this is the token of an operator, or of a primitive that is not the library's.
pub fn is_primitive(token: Value) -> bool {
    primitive::is_infix(token)
        || primitive::is_primitive(token)
            && usize::from(primitive::row_number(token)) < primitive::FIXED_COUNT
}

/// Whether this is the token of a word that Berkeley Logo's library has as a macro.
pub fn is_library_macro(token: Value) -> bool {
    is_among(token, &LIBRARY_MACROS)
}

/// Whether this is the token of a primitive that needs no input at the end of a line.
pub fn may_lack_input(token: Value) -> bool {
    is_among(token, &MAY_LACK_INPUT)
}

#[native]
fn is_among(token: Value, primitives: &[Value]) -> bool {
    primitive::is_primitive(token) && primitives.iter().any(|other| primitive::is(token, *other))
}

/// The fewest, the usual and the most inputs of a primitive or an operator. The most may be -1.
pub fn arity(token: Value) -> (u8, u8, i16) {
    if primitive::is_infix(token) {
        return (2, 2, 2);
    }
    let (least, most) = primitive::limits_of(token);
    let usual = match long_row(token) {
        Some((count, _)) => count,
        None if primitive::is(token, MAYBE_OUTPUT) => 1,
        None => usual_inputs(token),
    };
    (least, usual, if most == primitive::ANY { -1 } else { most.into() })
}

/// The usual count of inputs and the function of a primitive that takes more than three.
#[inline(always)]
pub fn long_row(token: Value) -> Option<LongRow> {
    let is_possible = primitive::HAS_LONG_ROWS && primitive::is_primitive(token);
    if is_possible { primitive::run_of(token).long() } else { None }
}

/// The first two inputs of the running primitive, or nothing in their place, once it is sure that
/// their number is right.
pub fn checked(inputs: List) -> (Value, Value) {
    let count = inputs.length();
    if count != usual_inputs(CALLEE.get()).into() {
        let (least, _, most) = arity(CALLEE.get());
        if count < least.into() {
            raise(Fault::NOT_ENOUGH_INPUTS);
        }
        if count > most as u16 {
            raise(Fault::TOO_MUCH_IN_PARENTHESES);
        }
    }
    match count {
        0 => (Value::NOTHING, Value::NOTHING),
        1 => (inputs.first(), Value::NOTHING),
        _ => (inputs.first(), inputs.rest().first()),
    }
}
