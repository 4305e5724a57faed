//! The dialect of Berkeley Logo. `docs/berkeley.md` says where it differs from the original.
//!
//! Characters become lists and tokens in [`syntax`]; [`table`] names the primitives, which live in
//! the folders of their chapters; [`session`] is the prompt.

mod banks;
pub mod control;
pub mod data;
pub mod edition;
pub mod errors;
pub mod graphics;
pub mod session;
pub mod specials;
pub mod streams;
pub mod syntax;
pub mod table;
pub mod workspace;

pub use crate::This;
pub use crate::libraries::numbers::double::Number;
pub use edition::{Edition, phrase};
use zelva_prelude::native;

use crate::kernel::evaluator::frame::Frame;
use crate::kernel::fault::{FAULT, reject};
use crate::kernel::primitive::Operator;
use crate::kernel::{Dialect, List, Procedure, Symbol, Table, Value, Word, stack};
use crate::system::paged_cells::Paged;
use control::{events, frames, recovery};
use data::{arithmetic, comparison, numbers};
use workspace::{calls, definitions, library, memory, tracing};

// Until the stack is this deep, a procedure that ends with a call keeps its frame, so that an error
// can name its line. A loop keeps few, since each holds on to its inputs.
const DEPTH_OF_LOOPS: u16 = 24;
const DEPTH_OF_TAIL_CALLS: u16 = 256;

/// What the kernel knows this dialect by.
pub struct Logo;

impl Dialect for Logo {
    type Cells = Paged;

    /// The program's root chooses them, so that another Logo can be this one with more.
    const PRIMITIVES: &'static Table = crate::PRIMITIVES;
    const OPERATORS: &'static [Operator] = table::OPERATORS;
    /// Programs count upwards far more than downwards.
    const SMALLEST_INTEGER: i16 = -1024;
    const SYMBOL_LISTS: u16 = 256;
    const THREADS_CODE: bool = true;
    const COUNTS_REPEATS: bool = true;
    const SHEDS_MEMORY: bool = true;
    const HAS_PROPERTIES: bool = true;
    const BINDS_IN_FRAMES: bool = true;

    #[inline(always)]
    fn fold(code: u8) -> u8 {
        syntax::letters::fold(code)
    }

    fn spell(value: Value) -> Word {
        numbers::spell(value)
    }

    fn truth(value: Value) -> bool {
        match comparison::truth_of(value) {
            Some(truth) => truth,
            None => reject(value),
        }
    }

    fn large_count(count: u16) -> Value {
        numbers::boxed(Number::integer(i32::from(count)))
    }

    fn index(value: Value) -> u16 {
        numbers::count(value)
    }

    #[inline(always)]
    fn add(left: Value, right: Value) -> Value {
        arithmetic::add_large(left, right)
    }

    #[inline(always)]
    fn subtract(left: Value, right: Value) -> Value {
        arithmetic::subtract_large(left, right)
    }

    #[inline(always)]
    fn is_less(left: Value, right: Value) -> bool {
        arithmetic::is_less_large(left, right)
    }

    #[inline(always)]
    fn atoms_are_equal(left: Value, right: Value) -> bool {
        comparison::atoms_are_equal(left, right)
    }

    fn tokenize(instructions: Value) -> List {
        syntax::runparse::tokenize(instructions)
    }

    fn compile(procedure: Procedure) -> List {
        definitions::compile(procedure)
    }

    #[inline(always)]
    fn needs_attention() -> bool {
        events::is_due()
    }

    fn attend() {
        events::attend();
    }

    fn obey_stop() {
        events::obey_stop();
    }

    fn was_interrupted() -> bool {
        FAULT.get() == errors::STOPPED
    }

    fn watches_variables() -> bool {
        tracing::IS_IN_USE.get()
    }

    fn shed_memory() {
        memory::drop_idle_tokens();
    }

    fn find_definition(symbol: Symbol) {
        library::find_definition(symbol);
    }

    fn unknown_procedure(symbol: Symbol) -> Value {
        calls::unknown_procedure(symbol)
    }

    fn begin_with_operator(token: Value) -> Value {
        errors::fail_for_no_left_input(token)
    }

    fn evaluate_directive(token: Value) -> Value {
        syntax::runparse::obey_directive(token)
    }

    fn call_unusual(callee: Value, inputs: List) -> Value {
        calls::call_unusual(callee, inputs)
    }

    #[inline(always)]
    fn resume(frame: Frame, value: Value) -> Value {
        frames::resume(frame, value)
    }

    fn abandon(frame: Frame) {
        frames::abandon(frame);
    }

    fn catches_fault() -> bool {
        recovery::catches_fault()
    }

    fn recover() -> Value {
        recovery::recover()
    }

    #[native]
    #[inline]
    fn makes_tail_calls() -> bool {
        stack::depth() > DEPTH_OF_LOOPS
    }

    #[native]
    #[inline]
    fn hands_frames_over() -> bool {
        stack::depth() > DEPTH_OF_TAIL_CALLS
    }

    #[native]
    #[inline]
    fn leaving_procedure(output: Value) {
        if calls::MACROS_RUNNING.get() != 0 {
            calls::check_macro_output(output);
        }
    }
}
