//! Berkeley Logo. Its language is in `tests/cases`; these tests need a machine, a drive or many runs.

mod graphics;
mod language;
mod memory;
mod numbers;
mod prompt;
mod references;
mod threaded;

use crate::person::Person;
use crate::shell::{Outcome, Shell};
use zelva_driver::Dialect;

/// Runs a program through `zelva run` in a folder, with a text on standard input.
fn run_in(folder: &Shell, program: &str, input: &str) -> Outcome {
    let arguments = ["run", "a.logo", "--logo", "berkeley", "--limit", "1000000", "--stats"];
    folder.write("a.logo", program).zelva_with(&arguments, input)
}

fn run(program: &str) -> Outcome {
    run_in(&Shell::new(), program, "")
}

fn pupil() -> Person {
    Person::at_logo(Dialect::Berkeley, "en")
}
