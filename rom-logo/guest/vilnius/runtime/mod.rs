//! The routines that compiled code is made of.
//!
//! A routine takes its inputs from the [`stack`], the last on top, and its operands from the code after
//! it. The compiler has seen to their types. Each spends the time that its like takes on a BK.

pub mod arithmetic;
pub mod draw;
pub mod flow;
pub mod frames;
pub mod functions;
pub mod graphics;
pub mod input;
pub mod machine;
pub mod maths;
pub mod print;
pub mod stack;
pub mod texts;
pub mod values;

use super::code::{self, Place};
use super::{files, memory, pace};

/// Runs compiled code until it halts.
pub fn run_from(place: Place) -> ! {
    stack::clear();
    functions::forget_calls();
    pace::restart();
    place.go();
    code::run()
}

/// Forgets all values, loops and subroutines, and closes the file.
pub fn clear() {
    memory::clear();
    frames::clear();
    files::close();
}
