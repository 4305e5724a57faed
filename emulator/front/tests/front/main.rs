//! The front end under the example's shell, which has no host.

#[path = "../../examples/inline/lesson.rs"]
mod lesson;
mod requests;
#[path = "../../examples/inline/shell.rs"]
mod shell;
#[cfg(unix)]
mod webassembly;
