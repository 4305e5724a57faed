//! `.bas` listings as BASIC-G's files on cassette, and back.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use zelva_media::basic_g::{self, Version};
use zelva_media::{Cassette, store, text};

use crate::outputs::NAME_MARK;

pub fn is_listing(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bas"))
}

pub fn parse_version(text: &str) -> Result<Version, &'static str> {
    match text {
        "1" => Ok(Version::First),
        "2" => Ok(Version::Second),
        "3" => Ok(Version::Third),
        _ => Err("the versions are 1, 2 and 3"),
    }
}

/// How listings are read and written.
#[derive(clap::Args)]
pub struct Options {
    /// The version of BASIC-G whose words a .bas listing has: 1, 2 or 3 [default: 2, or 3 for a
    /// program with that version's words]
    #[arg(long, value_name = "V", global = true, value_parser = parse_version)]
    basic_version: Option<Version>,
}

impl Options {
    /// Adds a listing to a cassette.
    pub fn add(
        &self,
        cassette: &mut Cassette,
        path: &Path,
        (number, name): (u8, &str),
        encoding: Option<text::Encoding>,
    ) -> Result<()> {
        let listing = text::read(path, encoding)?;
        let version = self.basic_version.unwrap_or_else(|| basic_g::version_of_listing(&listing));
        Ok(basic_g::push_listing(cassette, number, name, &listing, version)?)
    }

    /// Writes the listing of each BASIC-G program on a cassette, and tells whether all were intact.
    pub fn write(&self, cassette: &Cassette, input: &Path, output: &Path) -> Result<bool> {
        let (mut files, name) = (cassette.files(), input.display());
        files.retain(|file| file.header.kind == basic_g::KIND);
        files.dedup_by(|copy, file| copy.header == file.header && copy.body == file.body);
        ensure!(
            !files.is_empty(),
            "{name}: no BASIC-G program (type >) is on it; `zelva tape list` shows what is"
        );
        let pattern = output.to_string_lossy();
        if files.len() > 1 && !pattern.contains(NAME_MARK) {
            bail!(
                "{name}: it has {} BASIC-G programs; put {NAME_MARK} in the output's name, and each is written under its position",
                files.len()
            );
        }
        let mut are_intact = true;
        for (position, file) in (1..).zip(&files) {
            let version = self.basic_version.unwrap_or_else(|| basic_g::version_of(file.data()));
            let listing = match basic_g::listing(file.data(), version) {
                Ok(listing) => listing,
                Err(error) => {
                    super::warn(input, &format!("{}: {error}", file.header));
                    are_intact = false;
                    continue;
                }
            };
            if let bytes @ 1.. = listing.further_bytes {
                let what =
                    format!("{}: {bytes} bytes after its last line are not listed", file.header);
                super::warn(input, &what);
            }
            let numbered = pattern.replace(NAME_MARK, &position.to_string());
            let path = if numbered == pattern { output } else { Path::new(&numbered) };
            super::refuse_own_input(path, [&input.to_owned()])?;
            store::write(path, listing.text.as_bytes())
                .with_context(|| format!("cannot write {}", path.display()))?;
            are_intact &= file.is_intact();
        }
        Ok(are_intact)
    }
}
