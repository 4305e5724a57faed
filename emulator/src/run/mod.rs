//! `zelva run`: programs and pages, with standard input and output.

mod batch;
mod input;
mod names;
mod report;
mod single;
mod work;

use crate::outputs::{NAME_MARK, OutputOptions, check_distinct};
use crate::setup::{GuestOptions, MachineOptions, parse_seconds};
use crate::speed::SpeedOption;
use crate::{EXIT_BAD_INPUT, EXIT_FAILED, EXIT_OUT_OF_TIME, interruption, say};
use anyhow::{Context, Result, bail};
use names::Entrant;
use std::path::{Path, PathBuf};
use std::{io, process::ExitCode};
use zelva_driver::{Guest, Script};
use zelva_media::text::{Encoding, Source};

/// The printer's paper, in the drive's folder, unless `--printer` names another.
const USUAL_PAPER: &str = "printer.txt";

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs or pages. Several run side by side with no input, and {} in the name of an output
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
    /// Run this file after each one; for a BASIC it has direct commands. With this or --report, each
    /// has a drive that shows its own folder, and nothing there is changed
    #[arg(long, value_name = "TEST")]
    then: Option<PathBuf>,
    /// Write a page of HTML with each one's picture, output, error and procedures
    #[arg(long, value_name = "F")]
    report: Option<PathBuf>,
    /// Stop a program after this much emulated time, with exit status 3 [default: none; with
    /// --report 1200, or 20 at a speed over 100]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    limit: Option<u64>,
    /// Print the emulated cycles of each of the Logo's symbols on standard error
    #[arg(long)]
    profile: bool,
    /// Print the time, instructions and cycles from the first line on, on standard error
    #[arg(long)]
    stats: bool,
}

impl Arguments {
    fn is_marking(&self) -> bool {
        self.then.is_some() || self.report.is_some()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Finished,
    Failed,
    OutOfTime,
    Interrupted,
    NotRun,
}

impl Outcome {
    fn status(self) -> u8 {
        match self {
            Self::Finished => 0,
            Self::Failed => EXIT_FAILED,
            Self::OutOfTime | Self::Interrupted => EXIT_OUT_OF_TIME,
            Self::NotRun => EXIT_BAD_INPUT,
        }
    }

    fn word(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::Failed => "failed",
            Self::OutOfTime => "out of time",
            Self::Interrupted => "interrupted",
            Self::NotRun => "not run",
        }
    }
}

/// How one program went.
struct Verdict {
    outcome: Outcome,
    /// Where it failed, or what else went wrong.
    complaint: Option<String>,
    /// The guest has printed the message of that error.
    is_guests_error: bool,
    /// What `--profile` and `--stats` print.
    figures: Vec<String>,
    evidence: report::Evidence,
}

impl Verdict {
    fn new(outcome: Outcome, complaint: Option<String>) -> Self {
        let (is_guests_error, figures, evidence) = Default::default();
        Self { outcome, complaint, is_guests_error, figures, evidence }
    }

    fn say_notes(&self) {
        self.complaint.iter().chain(&self.figures).for_each(say);
    }
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let entrants = names::entrants(&arguments.files);
    check_outputs(&arguments, &entrants)?;
    // What is wrong with the options is said once, and not for each file.
    if !arguments.files.iter().all(|it| may_be_basic(it)) {
        arguments.logo.code(&arguments.machine)?;
    }
    let read = |path: &PathBuf| {
        Source::open(path, arguments.encoding).with_context(|| path.display().to_string())
    };
    let sequel = arguments.then.as_ref().map(read).transpose()?;
    let ([entrant], None) = (&entrants[..], &arguments.report) else {
        return batch::run(&arguments, &entrants, sequel.as_ref());
    };
    let mut input = interruption::Stdin::default();
    let script = Script { input: &mut input, output: &mut io::stdout().lock() };
    let verdict = single::run(&arguments, entrant, sequel.as_ref(), script)?;
    verdict.say_notes();
    Ok(verdict.outcome.status().into())
}

/// Such a file may choose its own guest, and with it what the options may be.
fn may_be_basic(file: &Path) -> bool {
    let name = file.to_string_lossy().to_lowercase();
    Guest::is_basic_name(&name) || name.ends_with(".zip")
}

fn check_outputs(arguments: &Arguments, entrants: &[Entrant]) -> Result<()> {
    let is_fixed = |path: &&PathBuf| !path.to_string_lossy().contains(NAME_MARK);
    if let (Some(path), 2..) = (arguments.outputs.paths().find(is_fixed), entrants.len()) {
        bail!("every program would write {}; put {NAME_MARK} in that name", path.display());
    }
    let named: Vec<_> = entrants.iter().map(|it| arguments.outputs.named_after(&it.mark)).collect();
    if arguments.outputs.printer.is_none() {
        check_distinct(&arguments.files, [&arguments.machine.drive_folder().join(USUAL_PAPER)])?;
    }
    let inputs = arguments.files.iter().chain(arguments.machine.inputs()).chain(&arguments.then);
    let outputs = named.iter().flat_map(|it| it.paths()).chain(&arguments.report);
    check_distinct(inputs.chain(&arguments.logo.image), outputs)
}
