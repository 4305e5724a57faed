//! Writes each lesson as a list of pieces. They are pages of the docs, and `lessons` links to them so that a package
//! takes them along.

#[path = "src/markdown.rs"]
mod markdown;
#[path = "src/piece.rs"]
mod piece;

use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = Path::new("lessons");
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let text = fs::read_to_string(entry.path())?;
        // Where git can make no links, as on most of Windows, it writes their targets' paths.
        let page = if text.starts_with("../") { folder.join(text) } else { entry.path() };
        println!("cargo::rerun-if-changed={}", page.display());
        let pieces = format!("&{:?}", markdown::pieces(&fs::read_to_string(page)?));
        fs::write(Path::new(&env::var("OUT_DIR")?).join(entry.file_name()), pieces)?;
    }
    Ok(())
}
