//! MicroLOGO's files on cassette: the text of procedures, in KOI-8čs, with 0A after each line.

use crate::{Cassette, Charset, Error, File, text};

/// The type of such a file.
pub const KIND: u8 = b'L';
/// How MicroLOGO marks comments.
pub const COMMENTS: text::Comments = text::Comments::Braces;
/// The version of the format, which the header has in place of an address.
const VERSION: u16 = 1;

/// Each one's name, and its text in Czech and in English.
const DEMONSTRATIONS: [(&str, &str, &str); 2] = [
    ("Demo1", include_str!("../micro/Demo1.logo"), include_str!("../micro/Demo1.en.logo")),
    ("Demo2", include_str!("../micro/Demo2.logo"), include_str!("../micro/Demo2.en.logo")),
];

/// Why a text cannot go on a cassette, or a file cannot become text.
#[derive(Debug, thiserror::Error)]
pub enum MicroError {
    /// The text has a character that MicroLOGO lacks.
    #[error(transparent)]
    Text(#[from] text::TextError),
    /// The name or the length does not fit a header.
    #[error(transparent)]
    Cassette(#[from] Error),
    /// The file is of a later format.
    #[error("it is in version {0} of MicroLOGO's format, and only version {VERSION} is known")]
    Version(u16),
}

/// Adds a file that MicroLOGO's `load` reads.
pub fn push_program(cassette: &mut Cassette, name: &str, program: &str) -> Result<(), MicroError> {
    let program = COMMENTS.fit(program, Charset::Koi8Cs.into());
    let mut codes = text::encode(&program, Charset::Koi8Cs)?;
    if codes.last() != Some(&b'\n') {
        codes.push(b'\n');
    }
    Ok(cassette.push_file(0, KIND, VERSION, name, &codes)?)
}

/// The text of a file of type [`KIND`].
pub fn program(file: &File) -> Result<String, MicroError> {
    match file.header.address {
        VERSION => Ok(Charset::Koi8Cs.decode_text(file.data())),
        other => Err(MicroError::Version(other)),
    }
}

/// Side 2 of the MicroLOGO cassette: `Demo1` and `Demo2`, in Czech.
pub fn demonstrations() -> Result<Cassette, MicroError> {
    demonstrations_in("cs")
}

/// The same in Czech for the language `cs`, and in English for any other.
pub fn demonstrations_in(language: &str) -> Result<Cassette, MicroError> {
    let mut cassette = Cassette::default();
    for (name, czech, english) in DEMONSTRATIONS {
        push_program(&mut cassette, name, if language == "cs" { czech } else { english })?;
    }
    Ok(cassette)
}
