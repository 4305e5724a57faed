//! The compiler's tests. What rustc makes of a program is the measure of what ours makes of it.

mod assembler;
mod banks;
mod cases;
mod code;
mod entries;
mod fuzz;
mod generated;
mod interpreter;
mod linking;
#[path = "../../../../../media/tests/media/mutation.rs"]
#[allow(dead_code, reason = "source is quoted in messages as it is")]
mod mutation;
mod refusals;
mod shapes;
mod stack;

use zelva_compiler::{Layout, Memory, Options, Output, front, ir};
use zelva_twins::{Form, Twins};

/// Runs a function in every form. Each time it must send `expected`, four bytes a number, to a
/// port. `describe` says where a number comes from.
fn compare(
    options: &Options,
    function: &str,
    expected: &[u32],
    describe: impl Fn(usize) -> String,
) {
    let judge = |form: &str, bytes: Vec<u8>| {
        let numbers: Vec<_> = bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
        let faults: Vec<_> = (expected.iter().zip(&numbers).enumerate())
            .filter(|(_, (expected, found))| expected != found)
            .map(|(index, (expected, found))| {
                format!("{}: expected {expected:#X}, and found {found:#X}", describe(index))
            })
            .take(8)
            .collect();
        assert!(faults.is_empty(), "{form}:\n{}", faults.join("\n"));
        assert_eq!(numbers.len(), expected.len(), "{form}: the count of numbers from {function}");
    };
    let rooted = Options { roots: vec![function.into()], ..options.clone() };
    let program = front::translate(&rooted).unwrap_or_else(|error| panic!("{error}"));
    judge("the front end's output", interpreter::outputs(&program));
    for form in Form::ALL {
        let outcome = Twins::new(options.clone(), &[function], form).call(function, ());
        judge(&format!("{form:?}"), outcome.outputs.into_iter().map(|(_, byte)| byte).collect());
    }
}

/// Translates a program of one file, called `main.rs`, beside which lies `routines.asm`.
fn translate(source: &str, assembly: &str) -> Result<ir::Program, String> {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("main.rs");
    std::fs::write(&root, source).unwrap();
    std::fs::write(root.with_file_name("routines.asm"), assembly).unwrap();
    let prefix = format!("{}/", folder.path().display());
    front::translate(&Options::new(root)).map_err(|error| error.to_string().replace(&prefix, ""))
}

/// Builds a program of one file, as `translate` does.
fn build(source: &str, assembly: &str, layout: &Layout) -> Result<Output, String> {
    let program = translate(&format!("use zelva_prelude::*; {source}"), assembly)?;
    zelva_compiler::generate(program, layout).map_err(|error| error.to_string())
}

fn ram() -> Layout {
    Layout::ram(0..=0x6FFF, 256)
}

fn rom() -> Layout {
    Layout { memory: Memory::Rom { regions: vec![0x8000..=0x8FFF], variables: None }, ..ram() }
}
