//! Zelva's monitors and Logos, compiled for the 8080 from `guest/` as `toolchain/programs`
//! lists them.

pub mod basic_g;
pub mod cassette;
pub mod contracts;
#[doc(hidden)]
pub mod help;
mod monitor;

pub use monitor::monitor;
pub use zelva_image::{Image, ImageError, Location, Segment};

use std::sync::{Mutex, PoisonError};
use zelva_assets::CharacterSet;

struct Row {
    name: &'static str,
    character_set: CharacterSet,
    /// The image file, if the program was built.
    file: Option<&'static [u8]>,
}

/// The content of one of the build's files, unless the images are to be [supplied](supply).
#[allow(unused_macros, reason = "ZELVA_PROGRAMS may leave out every program")]
macro_rules! built {
    ($name:literal) => {
        match cfg!(feature = "supplied-images") {
            true => None,
            false => Some(include_bytes!(concat!(env!("OUT_DIR"), "/", $name))),
        }
    };
}

static SUPPLIED: Mutex<Vec<(String, &[u8])>> = Mutex::new(Vec::new());

/// Hands over an image file that this build lacks. A browser downloads each when it is needed.
#[doc(hidden)]
pub fn supply(name: &str, file: Vec<u8>) {
    SUPPLIED.lock().unwrap_or_else(PoisonError::into_inner).push((name.into(), file.leak()));
}

fn supplied(name: &str) -> Option<&'static [u8]> {
    let supplied = SUPPLIED.lock().unwrap_or_else(PoisonError::into_inner);
    supplied.iter().find(|row| row.0 == name).map(|row| row.1)
}

static IMAGES: &[Row] = include!(concat!(env!("OUT_DIR"), "/images.rs"));

/// Why there is no image.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Missing {
    /// The table has no program of this name.
    #[error("there is no program `{0}`")]
    Unknown(String),
    /// The program is not in this build, for this reason.
    #[error("`{0}` is not in this build: {1}")]
    NotBuilt(String, String),
}

/// The names of all programs.
pub fn names() -> impl Iterator<Item = &'static str> {
    IMAGES.iter().map(|row| row.name)
}

/// The program of this name.
pub fn image(name: &str) -> Result<Image, Missing> {
    let row = IMAGES.iter().find(|row| row.name == name);
    let Row { file, .. } = row.ok_or_else(|| Missing::Unknown(name.into()))?;
    let not_built = |reason: String| Missing::NotBuilt(name.into(), reason);
    let file = file.or_else(|| supplied(name));
    let file = file.ok_or_else(|| not_built("ZELVA_PROGRAMS left it out".into()))?;
    Image::from_bytes(file).map_err(|error| not_built(error.to_string()))
}

/// The character set in which the program of this name reads and writes text.
pub const fn character_set(name: &str) -> Option<CharacterSet> {
    // A constant function has neither iterators nor `==` for strings.
    let mut rest = IMAGES;
    while let [row, later @ ..] = rest {
        if row.name.eq_ignore_ascii_case(name) {
            return Some(row.character_set);
        }
        rest = later;
    }
    None
}

/// A Logo, as in `logo("writer", "en")`.
pub fn logo(dialect: &str, language: &str) -> Result<Image, Missing> {
    image(&format!("{dialect}-{language}"))
}

/// The languages that a dialect has, its default first.
pub fn languages(dialect: &str) -> Vec<&'static str> {
    names().filter_map(|name| name.strip_prefix(dialect)?.strip_prefix('-')).collect()
}

/// Where the build has left the images, for a test that builds Zelva again for another target.
#[doc(hidden)]
pub const BUILD_FOLDER: &str = env!("OUT_DIR");
