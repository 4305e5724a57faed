//! What the kernel is told of LogoWriter.

use zelva_prelude::native;

use super::faults::Trouble;
use super::primitives::{self, company, help};
use super::syntax::{self, procedures};
use super::{attention, language, values};
use crate::kernel::evaluator::frame::Frame;
use crate::kernel::fault::{Fault, fail, reject};
use crate::kernel::primitive::Operator;
use crate::kernel::{Dialect, List, Procedure, Symbol, Table, Value, Word};
use crate::libraries::numbers::fixed::Number;
use crate::system::paged_cells::Paged;

/// LogoWriter.
pub struct Logo;

impl Dialect for Logo {
    type Cells = Paged;

    const PRIMITIVES: &'static Table = primitives::PRIMITIVES;
    const OPERATORS: &'static [Operator] = primitives::OPERATORS;
    const SYMBOL_LISTS: u16 = 128;

    fn fold(code: u8) -> u8 {
        language::fold(code)
    }

    fn spell(value: Value) -> Word {
        values::spell(value)
    }

    fn truth(value: Value) -> bool {
        match values::as_truth(value) {
            Some(truth) => truth,
            None => Trouble::NotTruth.about(value),
        }
    }

    fn large_count(count: u16) -> Value {
        Number::from_u32(count.into()).value()
    }

    fn index(value: Value) -> u16 {
        let number = Number::of(value);
        if number < Number::ONE {
            reject(value);
        }
        number.to_u32().unwrap_or(u32::MAX).min(u16::MAX.into()) as u16
    }

    #[native]
    fn add(left: Value, right: Value) -> Value {
        (Number::of(left) + Number::of(right)).value()
    }

    fn subtract(left: Value, right: Value) -> Value {
        (Number::of(left) - Number::of(right)).value()
    }

    #[native]
    fn is_less(left: Value, right: Value) -> bool {
        Number::of(left).is_below(&Number::of(right))
    }

    fn atoms_are_equal(left: Value, right: Value) -> bool {
        values::atoms_match(left, right, language::fold_latin)
    }

    fn item_from(word: Word) -> Value {
        syntax::item_from(word)
    }

    fn tokenize(instructions: Value) -> List {
        syntax::tokenize(instructions.list())
    }

    fn compile(procedure: Procedure) -> List {
        syntax::tokenize(procedures::body(procedure))
    }

    #[inline]
    fn needs_attention() -> bool {
        attention::is_due()
    }

    fn attend() {
        attention::attend();
    }

    fn obey_stop() {
        attention::obey_stop();
    }

    fn unknown_procedure(symbol: Symbol) -> Value {
        if !help::is_named_by(symbol) {
            fail(Fault::UNKNOWN_PROCEDURE, symbol.value());
        }
        help::help(symbol);
        Value::NOTHING
    }

    fn resume(frame: Frame, value: Value) -> Value {
        company::resume(frame, value)
    }

    fn abandon(frame: Frame) {
        company::abandon(frame);
    }
}
