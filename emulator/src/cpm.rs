//! `zelva cpm`: a CP/M console program on the bare CPU.

use crate::setup::{EngineOptions, parse_seconds, read_small_file};
use crate::stats::Stats;
use crate::{EXIT_FAILED, EXIT_OUT_OF_TIME, say};
use anyhow::{Context, Result};
use std::io::{self, Write};
use std::{path::PathBuf, process::ExitCode};
use zelva_driver::{CpmError, run_cpm_on};

#[derive(clap::Args)]
pub struct Arguments {
    /// The .COM file. It may call BDOS functions 0, 2 and 9
    file: PathBuf,
    /// Stop after this much emulated time at 2.048 MHz, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    limit: Option<u64>,
    #[command(flatten)]
    engine: EngineOptions,
    /// Print the time, instructions and cycles on standard error
    #[arg(long)]
    stats: bool,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let (program, name) = (read_small_file(&arguments.file)?, arguments.file.display());
    let engine = arguments.engine.chosen();
    let (stats, mut console) = (Stats::from_power_on(), io::stdout().lock());
    let result = run_cpm_on(&program, engine, arguments.limit.unwrap_or(u64::MAX), &mut console);
    console.flush()?;
    match result {
        Ok(computer) => {
            if arguments.stats {
                say(stats.line(computer.cycles(), computer.instructions()));
            }
            Ok(ExitCode::SUCCESS)
        }
        Err(error @ (CpmError::Size(_) | CpmError::Console(_))) => {
            Err(error).context(name.to_string())
        }
        Err(error) => {
            say(format_args!("zelva: {name}: {error}"));
            Ok(if matches!(error, CpmError::OutOfTime) { EXIT_OUT_OF_TIME } else { EXIT_FAILED }
                .into())
        }
    }
}
