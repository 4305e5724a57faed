//! The formats of files, and how each is told.

use std::fmt;
use std::path::Path;

use crate::Error;

/// Enough of a file's start for [`Format::of_signature`].
pub(crate) const SIGNATURE_BYTES: usize = 12;

/// The formats of files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Blocks, each behind its length.
    Ptp,
    /// The bytes of blocks with nothing between them, so that the gaps on the tape are not known.
    Raw,
    /// A recording in WAV.
    Wav,
    /// A recording in FLAC.
    Flac,
    /// A recording in MP3.
    Mp3,
    /// GPMD85Emulator's snapshot.
    Psn,
    /// An archive of any of the others.
    Zip,
}

impl Format {
    /// The format in which [`Cassette::save`](crate::Cassette::save) writes to `path`.
    pub fn for_output(path: &Path) -> Result<Self, Error> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("ptp") => Ok(Self::Ptp),
            Some("wav") => Ok(Self::Wav),
            Some("pmd" | "raw") => Ok(Self::Raw),
            _ => Err(Error::OutputFormat),
        }
    }

    /// The format that a file's first bytes name. `.ptp` files and raw streams have no signature.
    pub(crate) fn of_signature(start: &[u8]) -> Option<Self> {
        match start {
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'A', b'V', b'E', ..]
            | [b'R', b'F', b'6', b'4', _, _, _, _, b'W', b'A', b'V', b'E', ..] => Some(Self::Wav),
            [b'f', b'L', b'a', b'C', ..] => Some(Self::Flac),
            // A tag, or the sync word of a layer III frame.
            [b'I', b'D', b'3', 2..=4, ..] | [0xFF, 0xE2 | 0xE3 | 0xF2 | 0xF3 | 0xFA | 0xFB, ..] => {
                Some(Self::Mp3)
            }
            [b'P', b'S', b'N', 0..=8, ..] => Some(Self::Psn),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Ptp => ".ptp file",
            Self::Raw => "raw stream",
            Self::Wav => "WAV recording",
            Self::Flac => "FLAC recording",
            Self::Mp3 => "MP3 recording",
            Self::Psn => ".psn snapshot",
            Self::Zip => "zip",
        })
    }
}
