//! How long the Logos take on the emulated machine. These figures are exact, and the same on every host.

use crate::measure::zelva;
use anyhow::{Context, Result, ensure};
use std::{fs, path::Path, process::Command};

const CIRCLE: &str = "repeat 360 [fd 1 rt 1]";
/// It needs the folder `csls` of UCBLogo's source.
const DOCTOR: &str = "cslsload \"doctor";

/// The Logo, its lines or a program of `benches/logo`, and the seconds that we aim at.
const WORK: [(&str, &str, f64); 7] = [
    ("berkeley", CIRCLE, 8.0),
    ("berkeley", "repeat 360 [fd 1 rt 1.1]", 30.0),
    ("berkeley", "fib.logo", 1900.0),
    ("berkeley", DOCTOR, 40.0),
    ("writer", CIRCLE, 3.0),
    ("micro", "ht window make \"i 1\nrepeat 1000 [make \"i i+1]", 2.2),
    ("micro", "ht window\nrepeat 100 [seth 45 fd 141 bk 141]", 4.0),
];

/// Writes a program of a size.
type Program = fn(usize) -> String;

/// Work that could grow as the square: the Logo, what grows, the smaller size and the program.
const GROWING: [(&str, &str, usize, Program); 4] = [
    ("berkeley", "inputs in parentheses", 500, |size| many_inputs("list", size)),
    ("berkeley", "calls deep, each reading `repcount`", 500, deep_repcount),
    ("micro", "inputs in parentheses", 50, |size| many_inputs("se", size)),
    ("micro", "procedures, each called once", 10, many_procedures),
];

fn many_inputs(primitive: &str, size: usize) -> String {
    format!("print count ({primitive} {})", "1 ".repeat(size))
}

fn deep_repcount(size: usize) -> String {
    let down = "to down :n\nif :n = 0 [output 0]\noutput repcount + down :n - 1\nend";
    format!("{down}\nrepeat 1 [print down {size}]")
}

fn many_procedures(size: usize) -> String {
    let definitions = (0..size).map(|number| format!("to proc{number}\nend\n"));
    definitions.chain((0..size).map(|number| format!("proc{number}\n"))).collect()
}

pub fn print(references: Option<&Path>, folder: &Path) -> Result<()> {
    let seconds = |logo: &str, text: &str| {
        fs::write(folder.join("work.logo"), format!("{text}\n"))?;
        let mut command = zelva(folder);
        command.args(["run", "work.logo", "--logo", logo]);
        anyhow::Ok(seconds_and_output(&mut command)?.0)
    };
    if let Some(references) = references {
        fs::create_dir_all(folder.join("csls"))?;
        let book = references.join("ucblogo-code/csls/doctor");
        fs::copy(&book, folder.join("csls/doctor")).with_context(|| book.display().to_string())?;
    }
    println!("\n| Logo | work | emulated seconds | aim |\n|---|---|---|---|");
    for (logo, work, aim) in WORK.into_iter().filter(|it| it.1 != DOCTOR || references.is_some()) {
        let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/logo");
        let is_file = work.ends_with(".logo");
        let text = if is_file { fs::read_to_string(programs.join(work))? } else { work.into() };
        let work = work.replace('\n', "`, then `");
        println!("| {logo} | `{work}` | {:.2} | {aim} |", seconds(logo, &text)?);
    }
    println!(
        "\n| Logo | ten times the | emulated seconds | become | ratio |\n|---|---|---|---|---|"
    );
    for (logo, what, size, program) in GROWING {
        let (from, to) = (seconds(logo, &program(size))?, seconds(logo, &program(10 * size))?);
        println!("| {logo} | {size} {what} | {from:.2} | {to:.2} | {:.1} |", to / from);
    }
    Ok(())
}

/// The emulated seconds that a `zelva run` takes, and what it prints.
pub fn seconds_and_output(command: &mut Command) -> Result<(f64, String)> {
    let output = command.arg("--stats").output()?;
    let (printed, notes) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    ensure!(output.status.success(), "{command:?} failed:\n{printed}{notes}");
    let field = notes.split_whitespace().find_map(|it| it.strip_prefix("emulated_seconds="));
    Ok((field.context("no statistics")?.parse()?, printed))
}
