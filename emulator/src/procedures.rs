//! `zelva procedures`: the flip side of a page as text.

use crate::outputs::{blame, check_distinct};
use crate::setup::read_small_file;
use anyhow::{Context, Result};
use std::io::{self, Write};
use std::{path::PathBuf, process::ExitCode};
use zelva_media::{page::Page, store};

#[derive(clap::Args)]
pub struct Arguments {
    /// The page, a .lwr file
    page: PathBuf,
    /// The text file to write [default: standard output]
    #[arg(short, long, value_name = "F")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { page: path, output }: Arguments) -> Result<ExitCode> {
    check_distinct([&path], &output)?;
    let page = Page::read(&read_small_file(&path)?).with_context(|| path.display().to_string())?;
    let text: String = page.flip_side().lines().flat_map(|line| [line, "\n"]).collect();
    match output {
        Some(output) => blame(&output, store::write(&output, text.as_bytes()))?,
        None => io::stdout().write_all(text.as_bytes())?,
    }
    Ok(ExitCode::SUCCESS)
}
