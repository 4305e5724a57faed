//! The front end under the example's shell, which has no host.

mod clones;
mod hardware;
#[path = "../../examples/inline/lesson.rs"]
mod lesson;
mod requests;
mod rescue;
#[path = "../../examples/inline/shell.rs"]
mod shell;
mod speed;
#[cfg(unix)]
mod webassembly;
mod workbench;
