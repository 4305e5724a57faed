//! What the kernel asks of a dialect. Each program has one, `crate::dialect::Logo`.

use super::evaluator;
use super::evaluator::frame::Frame;
use super::fault::{CALLEE, Fault, fail, reject};
use super::primitive::{self, Operator};
use super::{CellMemory, List, Procedure, Symbol, Table, Value, Word};

/// A Logo's tables, numbers and syntax. What is switched off or left at its default costs no bytes.
pub trait Dialect {
    /// Where its cells and its stack are.
    type Cells: CellMemory;

    /// The primitives.
    const PRIMITIVES: &'static Table;
    /// The infix operators, among which is `-`.
    const OPERATORS: &'static [Operator];
    /// The token of a primitive that does just what [`super::primitives::variables::make`] does, for
    /// the evaluator to do that itself.
    const MAKE: Value = Value::NOTHING;
    /// The token of `+`, likewise.
    const PLUS: Value = Value::NOTHING;
    /// The least of the 16,384 integers that need no cell: a multiple of 256, and -256 at most.
    const SMALLEST_INTEGER: i16 = -8192;
    /// Into how many lists the symbols are hashed: a power of two up to 256. More than one needs
    /// the colour board's cells.
    const SYMBOL_LISTS: u16 = 128;
    /// Lists are run through [`super::tokens::of`]. It needs the colour board's cells.
    const CACHES_TOKENS: bool = true;
    /// Busy instructions become [`evaluator::threaded`] code. That needs [`Self::CACHES_TOKENS`], pure
    /// operators, no bare variables or operators of the user's, and no [`Self::entered_procedure`].
    const THREADS_CODE: bool = false;
    /// There are primitives of three or of many inputs, or unusual procedures.
    const HAS_LONG_CALLS: bool = true;
    /// Symbols have [`Symbol::properties`].
    const HAS_PROPERTIES: bool = false;
    /// [`evaluator::frame::bind`] is used.
    const BINDS_IN_FRAMES: bool = false;
    /// [`evaluator::frame::repeat_count`] is used. It needs the colour board's cells.
    const COUNTS_REPEATS: bool = false;
    /// [`Self::shed_memory`] does something.
    const SHEDS_MEMORY: bool = false;
    /// A name that is no procedure gives its variable's value.
    const HAS_BARE_VARIABLES: bool = false;
    /// Tokens include [`primitive::USER_OPERATOR`] and [`super::tokens::COMMA`].
    const HAS_USER_OPERATORS: bool = false;
    /// All the names of a primitive begin with the same character, which makes finding one quicker
    /// where there are no banks for an index.
    const ALIASES_SHARE_INITIAL: bool = false;

    /// A character as names compare it. Only 0 gives 0.
    fn fold(code: u8) -> u8;
    /// The word for a number or a truth.
    fn spell(value: Value) -> Word;
    /// The meaning as a condition of a value that is not kept as a truth, or else an error.
    fn truth(value: Value) -> bool;
    /// The number for a count above [`Value::GREATEST`].
    fn large_count(count: u16) -> Value;
    /// The input of `item` that says which, or else an error.
    fn index(value: Value) -> u16;
    /// The sum of any two inputs, or else an error.
    fn add(left: Value, right: Value) -> Value;
    /// The difference of any two inputs, or else an error.
    fn subtract(left: Value, right: Value) -> Value;
    /// Whether one input is less than another, or else an error.
    fn is_less(left: Value, right: Value) -> bool;
    /// Whether two values, neither of them a list, are equal.
    fn atoms_are_equal(left: Value, right: Value) -> bool;

    /// The item of a list for a word that the reader has read.
    fn item_from(word: Word) -> Value {
        word.value()
    }

    /// The tokens for an input that is to be run, or else an error.
    fn tokenize(instructions: Value) -> List {
        reject(instructions)
    }

    /// The tokens of a procedure's body.
    fn compile(procedure: Procedure) -> List;

    /// Whether [`Self::attend`] is due. It is asked before each instruction, so it must be quick.
    fn needs_attention() -> bool;
    /// Looks at the STOP key and the like. It may fail, or start a list with [`evaluator::run`].
    fn attend();
    /// Fails if STOP has been pressed. It is asked inside a primitive, and must not allocate.
    fn obey_stop();

    /// Whether the fault just raised came from [`Self::obey_stop`]. Only threaded code asks.
    fn was_interrupted() -> bool {
        false
    }

    /// Whether a primitive of [`primitive::Role::Make`] does more, for now, than set a variable.
    fn watches_variables() -> bool {
        false
    }

    /// Drops what can be made again, when the heap is all but full. It must not allocate.
    fn shed_memory() {}

    /// Gives a symbol its definition now, if it has one that is made only on demand.
    fn find_definition(_symbol: Symbol) {}

    /// What becomes of the token of a symbol with no definition: a value, a call or an error.
    fn unknown_procedure(symbol: Symbol) -> Value {
        Self::find_definition(symbol);
        if symbol.definition().is_nothing() {
            fail(Fault::UNKNOWN_PROCEDURE, symbol.value());
        }
        evaluator::begin_call(symbol.definition())
    }

    /// What becomes of an operator with nothing on its left. [`evaluator::begin_call`] has it take
    /// both inputs from its right.
    fn begin_with_operator(token: Value) -> Value {
        CALLEE.set(token);
        fail(Fault::NOT_ENOUGH_INPUTS, Value::NOTHING)
    }

    /// The value of a token of [`super::Kind::DIRECTIVE`], or nothing.
    fn evaluate_directive(token: Value) -> Value {
        token
    }

    /// Makes a call that has not the usual number of inputs, or whose procedure is unusual.
    fn call_unusual(callee: Value, inputs: List) -> Value {
        refuse_inputs(callee, inputs)
    }

    /// Goes on with a frame of the dialect's, whose header has been popped, now that what it
    /// started has output `value`. It pops what it keeps and returns its own output, or pushes its
    /// header again and starts something more.
    fn resume(_frame: Frame, value: Value) -> Value {
        value
    }

    /// Undoes what a frame did, when `stop`, `output` or a fault drops it. Its header has been
    /// popped; what it keeps may be left.
    fn abandon(_frame: Frame) {}

    /// Whether [`Self::recover`] will deal with the fault just raised. It must not fail.
    fn catches_fault() -> bool {
        false
    }

    /// Deals with a fault, and returns what a primitive would: the innermost frame gets it.
    fn recover() -> Value {
        Value::NOTHING
    }

    /// Whether a call in tail position may take over its caller's frame.
    fn makes_tail_calls() -> bool {
        true
    }

    /// Whether it may also when the caller is another procedure, which errors can then not name.
    fn hands_frames_over() -> bool {
        true
    }

    /// Called when a procedure's inputs have been bound.
    fn entered_procedure() {}

    /// Called when a procedure is about to end, with its output or nothing. With
    /// [`Self::THREADS_CODE`] it may fail, and must do nothing else.
    fn leaving_procedure(_output: Value) {}
}

/// How many inputs a primitive, operator or procedure takes without parentheses.
pub fn usual_inputs(callee: Value) -> u8 {
    if callee.is_cell() {
        Procedure::assume(callee).usual_inputs()
    } else if primitive::is_infix(callee) {
        2
    } else {
        primitive::usual_inputs(callee)
    }
}

/// Raises the fault of too few or too many inputs.
pub fn refuse_inputs(callee: Value, inputs: List) -> ! {
    let are_too_few = inputs.length() < usual_inputs(callee).into();
    let fault = if are_too_few { Fault::NOT_ENOUGH_INPUTS } else { Fault::TOO_MUCH_IN_PARENTHESES };
    fail(fault, Value::NOTHING)
}
