//! `zelva tape`: looks into cassettes, converts them, and takes them apart and together.

mod basic;
mod extract;
mod list;
mod logo;
mod pack;
mod part_name;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::{Args, Subcommand};
use zelva_media::{Cassette, Format, store, text::Encoding};

pub use extract::write_parts;

use crate::{EXIT_FAILED, say};

/// The arguments of `zelva tape`.
#[derive(Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
    /// The encoding of .logo and .bas texts, where it is not recognised
    #[arg(long, value_name = "E", global = true)]
    encoding: Option<Encoding>,
    #[command(flatten)]
    basic: basic::Options,
}

#[derive(Subcommand)]
enum Action {
    /// Show the files and blocks on a cassette, and any damage
    List {
        /// A .ptp file, a raw stream, a WAV, FLAC, MP3, AIFF or Ogg recording, or a zip of them
        file: PathBuf,
        /// Print JSON in place of a table
        #[arg(long)]
        json: bool,
    },
    /// Write a cassette in another format
    Convert {
        /// A cassette in any format that `list` takes, a .logo text for MicroLOGO, or a .bas listing for BASIC-G
        #[arg(value_name = "IN")]
        input: PathBuf,
        /// The new cassette: .ptp, .wav, or .pmd for a raw stream; or .logo or .bas for the text of its programs
        #[arg(value_name = "OUT")]
        output: PathBuf,
    },
    /// Write each file and block of a cassette into a folder
    Extract {
        /// A cassette in any format that `list` takes
        file: PathBuf,
        /// The folder, which is made if need be; nothing in it is replaced
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Make a cassette of binary files, .logo and .bas texts, other cassettes, and what `extract` wrote
    Pack(pack::Arguments),
}

/// Carries out `zelva tape`. With a damaged input it writes all that it could read, and fails.
pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let Arguments { action, encoding, basic } = arguments;
    let mut reader = Reader { met_damage: false, encoding, basic };
    match action {
        Action::List { file, json } => list::run(&file, json)?,
        Action::Convert { input, output } if logo::is_logo(&output) => {
            refuse_own_input(&output, [&input])?;
            let is_intact = logo::write(&reader.cassette(&input)?, &input, &output)?;
            reader.met_damage |= !is_intact;
        }
        Action::Convert { input, output } if basic::is_listing(&output) => {
            let cassette = reader.cassette(&input)?;
            reader.met_damage |= !reader.basic.write(&cassette, &input, &output)?;
        }
        Action::Convert { input, output } => {
            check_output(&output, [&input])?;
            save(&reader.cassette(&input)?, &output)?;
        }
        Action::Extract { file, folder } => extract::run(&reader.cassette(&file)?, &folder)?,
        Action::Pack(arguments) => pack::run(&arguments, &mut reader)?,
    }
    Ok(if reader.met_damage { EXIT_FAILED.into() } else { ExitCode::SUCCESS })
}

/// Reads the inputs of a command, and warns of their damage.
struct Reader {
    met_damage: bool,
    encoding: Option<Encoding>,
    basic: basic::Options,
}

impl Reader {
    fn cassette(&mut self, path: &Path) -> Result<Cassette> {
        if logo::is_logo(path) || basic::is_listing(path) {
            let mut cassette = Cassette::default();
            let added = if logo::is_logo(path) {
                logo::add(&mut cassette, path, None, self.encoding)
            } else {
                self.basic.add(&mut cassette, path, (0, &pack::name_for(path)), self.encoding)
            };
            added.with_context(|| path.display().to_string())?;
            return Ok(cassette);
        }
        let opened = zelva_media::open(path).with_context(|| path.display().to_string())?;
        self.met_damage |= !opened.damage.is_empty();
        for damage in &opened.damage {
            warn(path, &format!("damaged {damage}"));
        }
        for file in &opened.left_out {
            self.met_damage |= file.may_be_cassette();
            warn(path, &file.to_string());
        }
        let cassette = opened.into_cassette().with_context(|| path.display().to_string())?;
        // Some programs have such sums on purpose, so this alone is no damage.
        for file in cassette.files() {
            if let Some(flaw) = list::flaw(&file) {
                warn(path, &format!("{}, block {}: {flaw}", file.header, file.blocks.start + 1));
            }
        }
        Ok(cassette)
    }
}

/// Refuses an output before any time is spent on the inputs.
fn check_output<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    refuse_own_input(output, inputs)?;
    Format::for_output(output).with_context(|| output.display().to_string())?;
    Ok(())
}

fn refuse_own_input<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    if inputs.into_iter().any(|input| store::is_same_file(input, output)) {
        bail!("{}: the output is also an input; give it another name", output.display());
    }
    Ok(())
}

fn save(cassette: &Cassette, path: &Path) -> Result<()> {
    cassette.save(path).with_context(|| format!("cannot write {}", path.display()))
}

/// Unlike `print!`, this does not panic on a closed pipe.
pub fn print(text: &str) -> Result<()> {
    io::stdout().write_all(text.as_bytes()).context("cannot write to standard output")
}

fn warn(path: &Path, text: &str) {
    say(format_args!("zelva: {}: {text}", path.display()));
}
