//! `.logo` text as MicroLOGO's files on cassette, and back.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use zelva_media::{Cassette, Charset, micro, store, text};

/// About what MicroLOGO has free. A longer file is written all the same, with a warning.
const LOADABLE_BYTES: usize = 8192;

pub fn is_logo(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("logo"))
}

/// Adds a text file to a cassette, under `name` or else the start of its own.
pub fn add(
    cassette: &mut Cassette,
    path: &Path,
    name: Option<&str>,
    encoding: Option<text::Encoding>,
) -> Result<()> {
    let program = text::Source::open(path, encoding)?.program(micro::COMMENTS)?;
    if program.chars().count() > LOADABLE_BYTES {
        super::warn(path, "this is over 8 KiB, so MicroLOGO may have no room to load it");
    }
    let own_name = name_for(path);
    Ok(micro::push_program(cassette, name.unwrap_or(&own_name), &program)?)
}

/// The start of a file's own name, in the characters that MicroLOGO has.
fn name_for(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_usable = |it: char| !it.is_control() && Charset::Koi8Cs.encode(it).is_some();
    stem.chars().take(8).map(|it| if is_usable(it) { it } else { '_' }).collect()
}

/// Writes the text of all the MicroLOGO files on a cassette, and tells whether they were intact.
pub fn write(cassette: &Cassette, input: &Path, output: &Path) -> Result<bool> {
    let mut files = cassette.files();
    files.retain(|file| file.header.kind == micro::KIND);
    ensure!(
        !files.is_empty(),
        "{}: no MicroLOGO file (type L) is on it; `zelva tape list` shows what is",
        input.display()
    );
    let programs = files.iter().map(|file| {
        micro::program(file).with_context(|| format!("{}: {}", input.display(), file.header))
    });
    store::write(output, programs.collect::<Result<String>>()?.as_bytes())
        .with_context(|| format!("cannot write {}", output.display()))?;
    Ok(files.iter().all(|file| file.is_intact()))
}
