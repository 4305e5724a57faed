//! `zelva tape extract`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use zelva_media::{Cassette, Header, store};

use super::part_name;

pub fn run(cassette: &Cassette, folder: &Path) -> Result<()> {
    write_parts(folder, parts(cassette).into_values())
}

/// Writes files into a folder and prints their paths, unless any would replace another content.
pub fn write_parts<'a>(
    folder: &Path,
    parts: impl Iterator<Item = (String, &'a [u8])>,
) -> Result<()> {
    let parts: Vec<_> = parts.map(|(name, bytes)| (folder.join(name), bytes)).collect();
    let mut missing = Vec::new();
    for (path, bytes) in &parts {
        match fs::symlink_metadata(path) {
            Err(_) => missing.push((path, bytes)),
            Ok(found)
                if found.is_file()
                    && found.len() == bytes.len() as u64
                    && fs::read(path)? == *bytes => {}
            Ok(_) => bail!(
                "{} is there already, with other content; choose another folder",
                path.display()
            ),
        }
    }
    fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    for (path, bytes) in missing {
        store::write_new(path, bytes)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    super::print(&parts.iter().map(|(path, _)| format!("{}\n", path.display())).collect::<String>())
}

/// Names and contents, by their first block. A file becomes its data if `pack` would make the very
/// same blocks of that; every other block stays as it is.
fn parts(cassette: &Cassette) -> BTreeMap<usize, (String, &[u8])> {
    let blocks = cassette.blocks.iter().enumerate();
    let mut parts: BTreeMap<_, _> = blocks
        .map(|(index, block)| (index, (part_name::of_block(index), &block.bytes[..])))
        .collect();
    for file in cassette.files() {
        let start = file.blocks.start;
        let is_plain = cassette.blocks[start].bytes.len() == Header::LENGTH
            && file.body.len() == file.header.length() + 1;
        if is_plain && file.is_intact() {
            parts.insert(start, (part_name::of_file(start, &file.header), file.data()));
            parts.remove(&(start + 1));
        }
    }
    parts
}
