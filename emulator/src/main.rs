//! The `zelva` program. Each subcommand has a file; what they share is in `setup` and `outputs`.

#[cfg(windows)]
mod console;
mod cpm;
mod disk;
mod export;
mod headless;
mod interruption;
mod manual;
mod open;
mod outputs;
mod procedures;
mod run;
mod setup;
mod speed;
mod stats;
mod tape;
mod window;

use clap::{CommandFactory, Parser, Subcommand};
use interruption::Manner;
use std::{io, process::ExitCode};

/// The program that ran has failed.
const EXIT_FAILED: u8 = 1;
/// An argument or a file is bad.
const EXIT_BAD_INPUT: u8 = 2;
/// The limit on emulated time was reached, or Ctrl+C has ended the run in its place.
const EXIT_OUT_OF_TIME: u8 = 3;

/// A Tesla PMD 85 emulator that comes with its own firmware and Logo
///
/// With no subcommand it opens a window, loads LogoWriter from its cassette, and hands you the keys.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct CommandLine {
    #[command(flatten)]
    window: window::Arguments,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Run programs and pages with no window, print what they print, and mark them
    Run(run::Arguments),
    /// Run the bare machine with no window, for a given time
    Headless(headless::Arguments),
    /// List, convert, take apart and make cassettes
    Tape(tape::Arguments),
    /// List, extract and add the files of a disk, and format one
    Disk(disk::Arguments),
    /// Write the procedures of a LogoWriter page as text
    Procedures(procedures::Arguments),
    /// Write one of Zelva's own programs to a file
    Export(export::Arguments),
    /// Run a CP/M console program, such as a CPU test, on the bare 8080
    Cpm(cpm::Arguments),
    /// Print the script that lets a shell complete these commands
    Completions(manual::Completions),
    /// Print the manual page, for `man -l -`
    Manual,
}

fn main() -> ExitCode {
    #[cfg(windows)]
    console::join();
    let CommandLine { window, command } = CommandLine::try_parse().unwrap_or_else(|error| {
        #[cfg(windows)]
        console::show_if_missing(&error);
        error.exit()
    });
    #[cfg(windows)]
    if command.is_none() {
        console::close_own();
        interruption::catch_logging_off();
    }
    interruption::catch(match command {
        None | Some(Command::Run(_) | Command::Headless(_)) => Manner::Orderly,
        Some(_) => Manner::AtOnce,
    });
    let result = match command {
        None => window::run(window),
        Some(Command::Run(arguments)) => run::run(arguments),
        Some(Command::Headless(arguments)) => headless::run(arguments),
        Some(Command::Tape(arguments)) => tape::run(arguments),
        Some(Command::Disk(arguments)) => disk::run(arguments),
        Some(Command::Procedures(arguments)) => procedures::run(arguments),
        Some(Command::Export(arguments)) => export::run(arguments),
        Some(Command::Cpm(arguments)) => cpm::run(arguments),
        Some(Command::Completions(arguments)) => {
            manual::completions(arguments, CommandLine::command())
        }
        Some(Command::Manual) => manual::page(CommandLine::command()),
    };
    result.unwrap_or_else(|error| {
        if is_closed_pipe(&error) {
            return ExitCode::SUCCESS;
        }
        say(format_args!("zelva: {error:#}"));
        #[cfg(windows)]
        console::show_if_missing(format_args!("{error:#}"));
        EXIT_BAD_INPUT.into()
    })
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if nobody reads it.
fn say(line: impl std::fmt::Display) {
    use io::Write;
    _ = writeln!(io::stderr(), "{line}");
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    use zelva_driver::{CpmError, Error};
    let cause = match (error.downcast_ref(), error.downcast_ref()) {
        (Some(Error::Io(cause)), _) | (_, Some(CpmError::Console(cause))) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
