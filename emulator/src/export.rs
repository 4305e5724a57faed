//! `zelva export`: our own programs as files, for other emulators and real machines.

use crate::outputs::blame;
use crate::setup::{computer_parser, language_help, locale};
use anyhow::Result;
use clap::{ValueEnum, builder::PossibleValue};
use std::{path::PathBuf, process::ExitCode, sync::LazyLock};
use zelva_driver::{Guest, GuestImage, Medium, our_monitor_for};
use zelva_machine::Computer;
use zelva_media::{micro, store};

#[derive(clap::Args)]
pub struct Arguments {
    /// What to write
    what: Program,
    /// The computer that it is for [default: pmd85-2, or for a language its own]
    #[arg(long, value_name = "M", value_parser = computer_parser(), ignore_case = true)]
    machine: Option<Computer>,
    #[arg(long, value_name = "X", help = language_help())]
    language: Option<String>,
    /// The file: a cassette (.ptp, .wav or .pmd), or for the monitor and BASIC-G a ROM image
    #[arg(short, long, value_name = "F")]
    output: PathBuf,
}

#[derive(Clone, Copy)]
enum Program {
    Guest(&'static Guest),
    Demos,
    Monitor,
}

impl ValueEnum for Program {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Program>> = LazyLock::new(|| {
            Guest::all().map(Program::Guest).chain([Program::Demos, Program::Monitor]).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::Guest(guest) => guest.name.into(),
            Self::Demos => PossibleValue::new("demos")
                .help("Side 2 of the MicroLOGO cassette: Demo1 and Demo2, in Czech unless --language is en"),
            Self::Monitor => "monitor".into(),
        })
    }
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let Arguments { what, machine, language, output } = arguments;
    match what {
        Program::Guest(guest) => {
            let language = language.as_deref().unwrap_or(guest.language_for(&locale()));
            let code = GuestImage::on(machine.unwrap_or(guest.computer()), guest, language)?;
            match guest.medium {
                Medium::Module => blame(&output, store::write(&output, &code.image.rom())),
                _ => blame(&output, code.cassette()?.save(&output)),
            }
        }
        Program::Demos => {
            let language = language.as_deref().unwrap_or("cs");
            blame(&output, micro::demonstrations_in(language)?.save(&output))
        }
        Program::Monitor => {
            let rom = our_monitor_for(machine.unwrap_or(Computer::PMD2))?.rom();
            blame(&output, store::write(&output, &rom))
        }
    }?;
    Ok(ExitCode::SUCCESS)
}
