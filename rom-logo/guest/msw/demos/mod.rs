//! The demonstrations, which are Logo programs beside this file.

use crate::berkeley::phrase;
use crate::berkeley::streams::console;
use crate::kernel::primitive::Run::Command0;
use crate::kernel::primitive::{Primitive, primitive};

/// This part's words, which a program may define afresh.
pub const ROWS: &[Primitive] = &[primitive("demo", Command0(demo))];

fn demo() {
    console::say(phrase("There are no demonstrations.\n", "Non ci sono dimostrazioni.\n"));
}
