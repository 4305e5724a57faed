//! A procedure that the user defined.

use super::evaluator::threaded;
use super::{Dialect, Kind, List, Symbol, Value, heap};
use crate::dialect::Logo;

/// A chain of five fields: how it is called, its parameters, its tokens, its symbol and its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Procedure(Value);

impl Procedure {
    /// A value that the caller knows to be of [`Kind::PROCEDURE`].
    #[inline]
    pub const fn assume(value: Value) -> Self {
        Self(value)
    }

    /// This as a symbol's definition.
    #[inline]
    pub const fn value(self) -> Value {
        self.0
    }

    /// A procedure with one input for each of `parameters`, which are at most 255 variables. The
    /// `source` is for [`super::Dialect::compile`], which is asked for the tokens at the first call.
    pub fn new(symbol: Symbol, parameters: List, source: Value) -> Self {
        let body = heap::pair(Value::NOTHING, heap::pair(symbol.value(), source));
        let inputs = Value::from(parameters.length() as u8);
        Self(heap::allocate(Kind::PROCEDURE, inputs, heap::pair(parameters.value(), body)))
    }

    /// How many inputs it takes without parentheses.
    #[inline]
    pub fn usual_inputs(self) -> u8 {
        self.0.head().low()
    }

    /// Whether its calls go through [`super::Dialect::call_unusual`].
    #[inline]
    pub fn is_unusual(self) -> bool {
        self.0.head().high() != Value::ZERO.high()
    }

    /// Changes what [`Self::usual_inputs`] and [`Self::is_unusual`] say.
    pub fn set_calling(self, usual_inputs: u8, is_unusual: bool) {
        self.forget_threaded_calls();
        self.0.set_head(Value::of(Value::ZERO.high() + u8::from(is_unusual), usual_inputs));
    }

    /// The variables that a call binds.
    #[inline]
    pub fn parameters(self) -> List {
        List::assume(self.0.tail().head())
    }

    #[inline]
    fn body(self) -> Value {
        self.0.tail().tail()
    }

    /// Its list of tokens, or nothing if it has not been compiled.
    #[inline]
    pub fn tokens(self) -> Value {
        self.body().head()
    }

    /// Replaces its tokens. After nothing, the next call compiles it again.
    pub fn set_tokens(self, tokens: Value) {
        self.forget_threaded_calls();
        self.body().set_head(tokens);
    }

    /// Threaded code enters only a procedure that has tokens.
    #[inline(always)]
    fn forget_threaded_calls(self) {
        if Logo::THREADS_CODE && !self.tokens().is_nothing() {
            threaded::forget_all();
        }
    }

    /// The symbol that it was defined under.
    pub fn symbol(self) -> Symbol {
        Symbol::assume(self.body().tail().head())
    }

    /// What [`Self::new`] was given.
    pub fn source(self) -> Value {
        self.body().tail().tail()
    }
}
