//! Gives a FILE to the driver's opener, and says on standard error what comes of it.

use crate::say;
use crate::setup::{GuestOptions, MachineOptions, locale, parse_address};
use anyhow::{Context, Result, anyhow};
use std::path::{Path, PathBuf};
use zelva_driver::autostart::{self, Failure, Plan, Program, Start, Wishes};
use zelva_driver::opening::{Found, Kind, OpenError, Ready};
use zelva_driver::{Error, Guest, storage::Disk};
use zelva_machine::Computer;
use zelva_media::Opened;
use zelva_media::text::Encoding;

#[derive(clap::Args, Clone, Default)]
pub struct OpenOptions {
    /// Which program of FILE to start, by its name or its position [default: the first]
    #[arg(long, value_name = "P")]
    pub program: Option<String>,
    /// How to start it: the address for JUMP, in hexadecimal, or `itself`
    #[arg(long, value_name = "ADDRESS")]
    pub start: Option<Start>,
    /// Where a .bin goes in memory, in hexadecimal [default: 0000]
    #[arg(long, value_parser = parse_address)]
    pub address: Option<u16>,
    /// An assembler's symbol file for the program [default: FILE's name with .sym, if that exists]
    #[arg(long, value_name = "F")]
    pub symbols: Option<PathBuf>,
    /// Do not use the table of known cassettes
    #[arg(long)]
    pub no_table: bool,
    /// The encoding of a program's text, where it is not recognised
    #[arg(long, value_name = "E")]
    pub encoding: Option<Encoding>,
}

/// Reads a cassette or a snapshot, and reports its damaged stretches.
pub fn read_media(path: &Path) -> Result<Opened> {
    let opened = zelva_media::open(path).with_context(|| path.display().to_string())?;
    report(path, &opened.damage);
    report(path, &opened.left_out);
    Ok(opened)
}

fn report(path: &Path, faults: &[impl std::fmt::Display]) {
    faults.iter().for_each(|fault| say(format_args!("zelva: {}: {fault}", path.display())));
}

impl OpenOptions {
    /// Finds what a file is, and reports its damaged stretches.
    pub fn read(&self, path: &Path) -> Result<Found> {
        let read = || Found::open(&Disk, path, self.encoding)?.choose(self.program.as_deref());
        let found = read().with_context(|| path.display().to_string())?;
        if self.program.is_none() && found.text_names().len() > 1 {
            offer(
                (1..)
                    .zip(found.text_names())
                    .map(|(position, name)| format!("{position:4}  {name}")),
            );
        }
        report(path, &found.damage);
        report(path, &found.left_out);
        Ok(found)
    }

    /// Makes a machine ready for a cassette or a snapshot, whose load has only begun.
    pub fn open(
        &self,
        found: Found,
        machine: &MachineOptions,
        guest: &GuestOptions,
    ) -> Result<Ready> {
        let programs = match &found.kind {
            Kind::Cassette(cassette) => autostart::programs(cassette),
            _ => Vec::new(),
        };
        if self.program.is_none() && programs.len() > 1 {
            offer([listing(&programs)]);
        }
        let mut opener = machine.opener();
        (opener.guest, opener.language, opener.locale) =
            (guest.guest(), guest.language.clone(), locale());
        (opener.program, opener.address) = (self.program.clone(), self.address);
        opener.wishes = Wishes { start: self.start, ignores_table: self.no_table };
        let mut ready = opener.open(found, Guest::usual()).map_err(|error| match error {
            OpenError::Driver(Error::Start(failure @ Failure::NoSuchProgram(_))) => {
                anyhow!("{failure}. It has:\n{}", listing(&programs))
            }
            OpenError::NotStarted { plan, error } => {
                announce(&plan);
                anyhow!(explain(&error, None))
            }
            error => error.into(),
        })?;
        ready.driver = machine.with_drive(ready.driver)?;
        Ok(ready)
    }
}

fn offer(lines: impl IntoIterator<Item = String>) {
    let all = lines.into_iter().collect::<Vec<_>>().join("\n");
    say(format_args!("zelva: --program picks another by its name or position:\n{all}"));
}

pub fn announce(plan: &Plan) {
    say(format_args!("zelva: {plan}; --machine and --start choose otherwise"));
}

fn listing(programs: &[Program]) -> String {
    let lines = programs.iter().map(|program| format!("{:4}  {program}", program.position));
    lines.collect::<Vec<_>>().join("\n")
}

/// Why a load failed, and what to try next. The program has been seen to start on `other`.
pub fn explain(error: &Error, other: Option<Computer>) -> String {
    let advice = match error {
        Error::Start(Failure::NeedsBasic) => {
            "; choose another --machine, or give one with --module".into()
        }
        Error::Start(Failure::Damaged) => "; --start runs it anyway".into(),
        _ if let Some(other) = other => {
            format!("; it starts on another model: try --machine {other}")
        }
        Error::Start(Failure::BackAtPrompt(_) | Failure::Halted(_) | Failure::TapeTooShort(_)) => {
            "; it starts on no other model either, so the cassette may be damaged".into()
        }
        _ => String::new(),
    };
    format!("{error}{advice}")
}
