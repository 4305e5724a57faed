//! `zelva run`: programs from text files, with standard input and output.

mod batch;
mod input;

use crate::outputs::{NAME_MARK, OutputOptions, Outputs, check_distinct};
use crate::setup::{GuestOptions, MachineOptions, parse_seconds};
use crate::speed::{Governor, SpeedOption, usual_speed};
use crate::{EXIT_FAILED, EXIT_OUT_OF_TIME, interruption, say, stats::Stats};
use anyhow::{Context, Result, bail, ensure};
use input::Input;
use std::path::{Path, PathBuf};
use std::{io, process::ExitCode};
use zelva_driver::{Ending, Guest, Script, opening::Found, storage::Disk};
use zelva_machine::CLOCK_HZ;
use zelva_media::text::Encoding;

/// The printer's paper, in the drive's folder, unless `--printer` names another.
const USUAL_PAPER: &str = "printer.txt";

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs. Several run side by side with no input, and {} in the name of an output
    /// stands for each one's own
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    logo: GuestOptions,
    #[command(flatten)]
    machine: MachineOptions,
    #[command(flatten)]
    speed: SpeedOption,
    /// Which BASIC program of a zip to run, by its name or its position [default: the first]
    #[arg(long, value_name = "P")]
    program: Option<String>,
    /// The encoding of the files, where it is not recognised, and of input that is not UTF-8
    #[arg(long, value_name = "E")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    outputs: OutputOptions,
    /// Stop a program after this much emulated time, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    limit: Option<u64>,
    /// Print the emulated cycles of each of the Logo's symbols on standard error
    #[arg(long)]
    profile: bool,
    /// Print the time, instructions and cycles from the first line on, on standard error
    #[arg(long)]
    stats: bool,
}

/// How one program went.
struct Verdict {
    status: u8,
    /// Lines for standard error.
    notes: Vec<String>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    check_outputs(&arguments)?;
    // What is wrong with the options is said once, and not for each file.
    if !arguments.files.iter().all(|it| may_be_basic(it)) {
        arguments.logo.code(&arguments.machine)?;
    }
    let [file] = &arguments.files[..] else { return batch::run(&arguments) };
    let mut input = interruption::Stdin::default();
    let script = Script { input: &mut input, output: &mut io::stdout().lock() };
    let verdict = run_file(&arguments, file, script)?;
    verdict.notes.iter().for_each(say);
    Ok(verdict.status.into())
}

/// Such a file may choose its own guest, and with it what the options may be.
fn may_be_basic(file: &Path) -> bool {
    let name = file.to_string_lossy().to_lowercase();
    Guest::is_basic_name(&name) || name.ends_with(".zip")
}

fn check_outputs(arguments: &Arguments) -> Result<()> {
    let is_fixed = |path: &&PathBuf| !path.to_string_lossy().contains(NAME_MARK);
    if let (Some(path), 2..) = (arguments.outputs.paths().find(is_fixed), arguments.files.len()) {
        bail!("every program would write {}; put {NAME_MARK} in that name", path.display());
    }
    let named: Vec<_> =
        arguments.files.iter().map(|it| arguments.outputs.named_after(it)).collect();
    if arguments.outputs.printer.is_none() {
        check_distinct(&arguments.files, [&arguments.machine.drive_folder().join(USUAL_PAPER)])?;
    }
    let inputs = arguments.files.iter().chain(arguments.machine.inputs());
    check_distinct(inputs.chain(&arguments.logo.image), named.iter().flat_map(|it| it.paths()))
}

fn run_file(arguments: &Arguments, file: &Path, script: Script) -> Result<Verdict> {
    let name = file.display();
    let fit = || {
        let (name, source) =
            Found::open_text(&Disk, file, arguments.encoding, arguments.program.as_deref())?;
        arguments.logo.code_for(&arguments.machine, &name, &source)
    };
    let (code, program) = &fit().with_context(|| name.to_string())?;
    let guest = code.edition.guest;
    ensure!(
        !guest.loads_text_from_tape() || arguments.machine.module.is_none(),
        "only our own {} prints to standard output; `zelva headless` runs a listing with --module",
        guest.title
    );
    let mut input = Input::new(script.input, arguments.encoding, code.edition.character_set);
    let mut script = Script { input: &mut input, output: script.output };
    arguments.outputs.make_folders_for(file)?;
    let mut options = arguments.outputs.named_after(file);
    options.printer.get_or_insert_with(|| arguments.machine.drive_folder().join(USUAL_PAPER));

    let mut driver = arguments.machine.switch_on_for(code)?;
    let mut ending =
        script.start_guest(&mut driver, code, program).with_context(|| name.to_string())?;
    let mut outputs = Outputs::start(&options, &mut driver)?;
    let mut profile = arguments.profile.then(|| arguments.machine.profile(&driver, Some(code)));
    let speed = arguments.speed.speed.unwrap_or(usual_speed(code));
    let mut governor = Governor::start(Some(speed), &mut driver.machine);
    let stats = Stats::from_now(&driver.machine);
    let end = arguments.limit.map_or(u64::MAX, |limit| driver.machine.cycles() + limit);
    let mut run_to_end = || {
        while ending.is_none() && driver.machine.cycles() < end && !interruption::has_come() {
            let slice = outputs.slice(&driver).min(end - driver.machine.cycles());
            let stop = driver.run_by(slice, |machine, cycles| {
                governor.run(machine, |machine| match &mut profile {
                    Some(profile) => profile.run(machine, cycles),
                    None => machine.run(cycles),
                })
            });
            outputs.collect(&mut driver)?;
            ending = script.attend(&mut driver, &stop)?;
        }
        anyhow::Ok(())
    };
    // An interruption makes the wait for input fail.
    let ran = run_to_end().or_else(|error| interruption::has_come().then_some(()).ok_or(error));
    let stats = stats.line(driver.machine.cycles(), driver.machine.instructions());
    ran.and(outputs.finish(&mut driver))?;

    let (status, note) = match ending {
        Some(Ending::Finished) => (0, None),
        Some(Ending::Failed { line }) if guest.runs_text_as_it_comes() => {
            (EXIT_FAILED, Some(format!("{name}:{line}")))
        }
        Some(Ending::Failed { .. }) => (EXIT_FAILED, Some(name.to_string())),
        Some(Ending::Crashed) => {
            let pc = driver.machine.cpu().pc;
            (
                EXIT_FAILED,
                Some(format!("{name}: the Logo has crashed: the machine has stopped at {pc:04X}")),
            )
        }
        None if interruption::has_come() => {
            (EXIT_OUT_OF_TIME, Some(format!("{name}: interrupted")))
        }
        None => {
            let seconds = arguments.limit.unwrap_or_default() as f64 / CLOCK_HZ as f64;
            let note = format!("{name}: stopped at the limit of {seconds} emulated seconds");
            (EXIT_OUT_OF_TIME, Some(note))
        }
    };
    let notes = [note, profile.map(|it| it.to_string()), arguments.stats.then_some(stats)];
    Ok(Verdict { status, notes: notes.into_iter().flatten().collect() })
}
