//! `zelva tape pack`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use zelva_media::limits::CASSETTE_BYTES;
use zelva_media::{Cassette, Code, Error};

use super::{Reader, basic, logo, part_name};
use crate::setup::parse_address;

/// `MGLD` takes two decimal digits.
const HIGHEST_NUMBER: u8 = 99;

#[derive(Args)]
pub struct Arguments {
    /// The new cassette: .ptp, .wav, or .pmd for a raw stream
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// What goes on it, in order. The options are for binary files that `extract` did not name
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<PathBuf>,
    /// The number of the first file; the others count on from it
    #[arg(long, default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=i64::from(HIGHEST_NUMBER)))]
    number: u8,
    /// The type: ? is machine code and > is BASIC
    #[arg(long = "type", value_name = "CHARACTER", default_value = "?", value_parser = parse_kind)]
    kind: u8,
    /// Where the data loads, in hexadecimal. Intel HEX has its own addresses
    #[arg(long, default_value = "0000", value_parser = parse_address)]
    address: u16,
    /// The name, of up to 8 characters [default: the start of the file's own]
    #[arg(long)]
    name: Option<String>,
}

pub fn run(arguments: &Arguments, reader: &mut Reader) -> Result<()> {
    super::check_output(&arguments.output, &arguments.inputs)?;
    let mut cassette = Cassette::default();
    let mut number = arguments.number;
    for path in &arguments.inputs {
        let added = if logo::is_logo(path) {
            logo::add(&mut cassette, path, arguments.name.as_deref(), reader.encoding)
        } else if basic::is_listing(path) {
            next_label(path, arguments, &mut number).and_then(|(number, name)| {
                reader.basic.add(&mut cassette, path, (number, &name), reader.encoding)
            })
        } else if is_hex(path) {
            add_hex(&mut cassette, path, arguments, &mut number)
        } else if is_cassette(path) {
            cassette.append(reader.cassette(path)?).map_err(Into::into)
        } else {
            add_binary(&mut cassette, path, arguments, &mut number)
        };
        added.with_context(|| path.display().to_string())?;
    }
    super::save(&cassette, &arguments.output)
}

/// Any bytes may be a program, even those of a cassette, so here the name decides where it can.
fn is_cassette(path: &Path) -> bool {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("bin" | part_name::BLOCK_EXTENSION) => false,
        // Anything is called `.raw`.
        Some(extension)
            if extension != "raw" && zelva_media::Format::EXTENSIONS.contains(&extension) =>
        {
            true
        }
        _ => !matches!(zelva_media::open(path), Err(Error::Unrecognised)),
    }
}

fn is_hex(path: &Path) -> bool {
    Code::is_hex(&path.to_string_lossy(), &[])
}

/// One file, from the lowest address to the highest.
fn add_hex(
    cassette: &mut Cassette,
    path: &Path,
    arguments: &Arguments,
    number: &mut u8,
) -> Result<()> {
    let code = Code::read_hex(File::open(path)?)?;
    let ((address, bytes), entry) = (code.in_one_piece(), code.entry());
    let (number, name) = next_label(path, arguments, number)?;
    cassette.push_file(number, arguments.kind, address, &name, &bytes)?;
    if entry != address {
        let path = path.display();
        crate::say(format_args!(
            "zelva: {path} starts at {entry:04X}, which a cassette cannot say; open it with --start {entry:04X}"
        ));
    }
    Ok(cassette.check_limits()?)
}

fn add_binary(
    cassette: &mut Cassette,
    path: &Path,
    arguments: &Arguments,
    number: &mut u8,
) -> Result<()> {
    let mut bytes = Vec::new();
    File::open(path)?.take(CASSETTE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() <= CASSETTE_BYTES,
        Error::TooLarge { limit: CASSETTE_BYTES, unit: "bytes on a cassette" }
    );
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    if path.extension().is_some_and(|extension| extension == part_name::BLOCK_EXTENSION) {
        cassette.push_block(bytes);
    } else if let Some(header) = part_name::header_of(&file_name, bytes.len()) {
        cassette.push_block(header.to_bytes());
        cassette.push_body(&bytes);
    } else {
        let (number, name) = next_label(path, arguments, number)?;
        cassette.push_file(number, arguments.kind, arguments.address, &name, &bytes)?;
    }
    Ok(cassette.check_limits()?)
}

/// The number and the name for a file that has neither.
fn next_label(path: &Path, arguments: &Arguments, number: &mut u8) -> Result<(u8, String)> {
    ensure!(*number <= HIGHEST_NUMBER, "the numbers of files end at {HIGHEST_NUMBER}");
    *number += 1;
    Ok((*number - 1, arguments.name.clone().unwrap_or_else(|| name_for(path))))
}

/// The start of a file's own name, in the characters that every monitor can show.
pub fn name_for(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_uppercase();
    stem.chars()
        .take(8)
        .map(|character| if matches!(character, ' '..='_') { character } else { '_' })
        .collect()
}

fn parse_kind(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        &[code @ b' '..=b'~'] => Ok(code),
        _ => Err("a type is one ASCII character"),
    }
}
