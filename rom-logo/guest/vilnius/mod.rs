//! The BASIC of the Elektronika BK-0010, known as Vilnius BASIC.
//!
//! Like the original, it keeps a program as text, and RUN compiles all of it to threaded code before
//! any of it runs. `docs/inside/basics.md` shows the layers.

mod code;
mod commands;
mod compiler;
mod errors;
mod files;
mod keywords;
mod memory;
mod numerals;
mod output;
mod pace;
mod program;
mod runtime;
mod scanner;
pub mod session;
mod typing;
