//! MicroLOGO: the dialect's answers to what the kernel asks.
//!
//! The program is kept as the text that was typed ([`workspace`]). The [`reader`] turns a procedure
//! into tokens at its first call, and all tokens are dropped when the text changes.

mod console;
mod messages;
mod primitives;
mod prompt;
mod reader;
mod room;
mod table;
mod values;
mod workspace;

pub use prompt::run;
use zelva_prelude::native;

use crate::kernel::evaluator::{self, frame::Frame};
use crate::kernel::fault::{fail, reject};
use crate::kernel::primitive::Operator;
use crate::kernel::{Dialect, List, Procedure, Symbol, Table, Value, Word};
pub use crate::libraries::numbers::single::Number;
use crate::system::flat_cells::Flat;
use crate::system::keyboard;
use primitives::{control, trace, turtle};

/// The dialect.
pub struct Logo;

impl Dialect for Logo {
    type Cells = Flat;

    const PRIMITIVES: &'static Table = table::PRIMITIVES;
    const OPERATORS: &'static [Operator] = table::OPERATORS;
    const MAKE: Value = table::MAKE;
    const PLUS: Value = table::PLUS;
    const SYMBOL_LISTS: u16 = 1;
    const SHEDS_MEMORY: bool = true;
    const CACHES_TOKENS: bool = false;
    const HAS_LONG_CALLS: bool = false;
    const HAS_BARE_VARIABLES: bool = true;
    const HAS_USER_OPERATORS: bool = true;
    const ALIASES_SHARE_INITIAL: bool = true;

    /// KOI-8čs has its accented capitals above its small letters.
    #[native]
    fn fold(code: u8) -> u8 {
        if code.is_ascii_uppercase() || code >= 0xE0 { code ^ 0x20 } else { code }
    }

    fn shed_memory() {
        workspace::forget_tokens();
    }

    fn spell(value: Value) -> Word {
        values::spell(value)
    }

    fn truth(value: Value) -> bool {
        reject(value)
    }

    fn large_count(count: u16) -> Value {
        Number::from(count as i16).into()
    }

    fn index(value: Value) -> u16 {
        value.number().floor().nearest() as u16
    }

    #[native]
    fn add(left: Value, right: Value) -> Value {
        (left.number() + right.number()).into()
    }

    #[native]
    fn subtract(left: Value, right: Value) -> Value {
        (left.number() - right.number()).into()
    }

    #[native]
    fn is_less(left: Value, right: Value) -> bool {
        left.number().is_less_than(right.number())
    }

    fn atoms_are_equal(left: Value, right: Value) -> bool {
        if left.is_number() && right.is_number() {
            return (left.number() - right.number()).is_zero();
        }
        left.is_text() && right.is_text() && left.word().matches(right.word(), |code| code)
    }

    fn compile(procedure: Procedure) -> List {
        workspace::body_of(procedure)
    }

    #[inline]
    fn needs_attention() -> bool {
        turtle::count_instruction();
        keyboard::stop_pressed()
    }

    fn attend() {
        if !keyboard::shift_pressed() {
            console::stop();
        }
        trace::IS_ON.set(!trace::IS_ON.get());
        while keyboard::stop_pressed() {}
    }

    fn obey_stop() {
        if keyboard::stop_pressed() {
            Self::attend();
        }
    }

    fn find_definition(symbol: Symbol) {
        workspace::define(symbol);
    }

    fn unknown_procedure(symbol: Symbol) -> Value {
        control::call_by_name(symbol)
    }

    fn begin_with_operator(token: Value) -> Value {
        evaluator::begin_call(token)
    }

    /// A block that no `if` or loop has taken.
    fn evaluate_directive(_block: Value) -> Value {
        fail(messages::STRAY_BLOCK, Value::NOTHING)
    }

    fn call_unusual(callee: Value, inputs: List) -> Value {
        control::call_repeatedly(callee, inputs)
    }

    fn resume(_frame: Frame, value: Value) -> Value {
        control::call_again(value)
    }

    #[inline]
    fn makes_tail_calls() -> bool {
        !trace::IS_ON.get()
    }

    #[inline]
    fn entered_procedure() {
        Self::leaving_procedure(Value::NOTHING);
    }

    #[native]
    fn leaving_procedure(output: Value) {
        if trace::IS_ON.get() {
            trace::report(output);
        }
    }
}
