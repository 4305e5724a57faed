//! Why a cassette or snapshot cannot be read or made.

use std::io;

use crate::{Format, Position};

/// Why a cassette or snapshot cannot be read or made. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The host could not read or write.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file has no bytes.
    #[error("the file is empty")]
    Empty,
    /// The content is in no format that is known here.
    #[error(
        "this is not a PMD 85 cassette (.ptp, raw stream, WAV, FLAC, MP3, AIFF or Ogg), a .psn snapshot or a zip of one"
    )]
    Unrecognised,
    /// One of the [`crate::limits`] is passed.
    #[error("too large: the limit is {limit} {unit}")]
    TooLarge {
        /// The limit.
        limit: usize,
        /// What it counts.
        unit: &'static str,
    },
    /// The file starts as a known format does, and breaks that format's rules.
    #[error("this {format} cannot be read: {reason}")]
    Unreadable {
        /// What it started as.
        format: Format,
        /// What is wrong, safe to print.
        reason: String,
    },
    /// A recording has sound, and no byte in it.
    #[error("no PMD 85 signal was found in {0} of sound")]
    NoSignal(Position),
    /// A zip has nothing that is known here.
    #[error("the zip holds no PMD 85 cassette or snapshot")]
    NothingInZip,
    /// A file in a zip cannot be read.
    #[error("{name}: {error}")]
    InZip {
        /// Its name, safe to print.
        name: String,
        /// What is wrong with it.
        error: Box<Error>,
    },
    /// A cassette was wanted.
    #[error("this is a snapshot, and not a cassette")]
    NotACassette,
    /// The name for a cassette to be written does not tell its format.
    #[error("a cassette is written as .ptp, .wav, or .pmd for a raw stream")]
    OutputFormat,
    /// The data for a file does not fit between its address and the end of memory, or is empty.
    #[error("a file at address {address:04X} holds 1 to {} bytes, and this has {length}", 0x10000 - *address as usize)]
    FileLength {
        /// Where the file would load.
        address: u16,
        /// The bytes that were given.
        length: usize,
    },
    /// The name for a file does not fit a header.
    #[error(
        "a name on a cassette is at most 8 printable ASCII, Czech or Slovak characters, and {0:?} is not"
    )]
    FileName(String),
    /// A file in a zip cannot be unpacked, for this reason.
    #[error("{0}; unpack it with another program")]
    NotUnpacked(&'static str),
}

impl Error {
    pub(crate) fn unreadable(format: Format, reason: impl ToString) -> Self {
        Self::Unreadable { format, reason: printable(&reason.to_string()) }
    }

    /// Fails if `amount` is over `limit`.
    pub(crate) fn check_limit(amount: usize, limit: usize, unit: &'static str) -> Result<(), Self> {
        if amount > limit { Err(Self::TooLarge { limit, unit }) } else { Ok(()) }
    }
}

/// Text from a file, with `_` for each character that a terminal would obey and not show.
pub(crate) fn printable(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'),
        "_",
    )
}
