//! Errors. A fault leaves every function up to the evaluator or the prompt, with the stack as it
//! was, so that the dialect can say where it happened.

use zelva_prelude::{Global, Root, escape};

use super::Value;

/// What went wrong. A dialect numbers its own faults from [`Fault::FIRST_OF_DIALECT`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault(pub u8);

impl Fault {
    /// The heap is full.
    pub const OUT_OF_MEMORY: Self = Self(0);
    /// The stack is full.
    pub const STACK_OVERFLOW: Self = Self(1);
    /// The callee does not take the culprit as an input.
    pub const BAD_INPUT: Self = Self(2);
    /// The callee's inputs ran out.
    pub const NOT_ENOUGH_INPUTS: Self = Self(3);
    /// The culprit, a procedure or primitive, output nothing to the callee.
    pub const DID_NOT_OUTPUT: Self = Self(4);
    /// Nothing takes the culprit as an input.
    pub const UNUSED_VALUE: Self = Self(5);
    /// The culprit, a name, has no value.
    pub const NO_VALUE: Self = Self(6);
    /// The culprit, a name, is no procedure.
    pub const UNKNOWN_PROCEDURE: Self = Self(7);
    /// The callee works only inside a procedure.
    pub const OUTSIDE_PROCEDURE: Self = Self(8);
    /// Parentheses hold more than one expression, or than their callee takes.
    pub const TOO_MUCH_IN_PARENTHESES: Self = Self(9);
    /// A `(` is never closed.
    pub const UNCLOSED_PARENTHESIS: Self = Self(10);
    /// A `)` closes nothing.
    pub const UNEXPECTED_PARENTHESIS: Self = Self(11);
    /// The culprit, a word or list, is too short for the callee.
    pub const TOO_FEW_ITEMS: Self = Self(12);
    /// The first number that the kernel leaves free.
    pub const FIRST_OF_DIALECT: u8 = 13;

    /// No fault: what [`super::evaluator::execute`] was given has run to its end.
    pub(super) const FINISHED: Self = Self(0xFF);
}

/// The last fault.
pub static FAULT: Global<Fault> = Global::new(Fault::OUT_OF_MEMORY);
/// The value that the last fault is about, or nothing.
pub static CULPRIT: Root<Value> = Root::new(Value::NOTHING);
/// The primitive, operator or procedure last called. [`super::names::name_of`] names it.
pub static CALLEE: Root<Value> = Root::new(Value::NOTHING);

/// Raises a fault.
pub fn fail(fault: Fault, culprit: Value) -> ! {
    FAULT.set(fault);
    CULPRIT.set(culprit);
    escape()
}

/// Raises the fault of a full stack unless the processor's has room for what the calling function
/// goes on to do. The compiler refuses a recursion that does not pass here.
#[inline(always)]
pub fn guard_stack() {
    zelva_prelude::guard_stack(overflow);
}

/// Raises the fault of a full stack.
pub fn overflow() -> ! {
    fail(Fault::STACK_OVERFLOW, Value::NOTHING)
}

/// Raises the fault of a bad input to the running primitive.
pub fn reject(input: Value) -> ! {
    fail(Fault::BAD_INPUT, input)
}
