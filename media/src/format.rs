//! The formats of files.

use std::fmt;
use std::path::Path;

use crate::Error;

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
    /// A recording in AIFF.
    Aiff,
    /// A recording in Ogg, coded as Vorbis or FLAC.
    Ogg,
}

impl Format {
    /// The usual extensions of cassettes, recordings and zips. A raw stream often has none.
    pub const EXTENSIONS: &[&str] =
        &["ptp", "pmd", "raw", "wav", "flac", "mp3", "aif", "aiff", "aifc", "ogg", "oga", "zip"];

    /// The formats of sound.
    pub(crate) const RECORDINGS: [Self; 5] =
        [Self::Wav, Self::Flac, Self::Mp3, Self::Aiff, Self::Ogg];

    /// The format in which [`Cassette::save`](crate::Cassette::save) writes to `path`.
    pub fn for_output(path: &Path) -> Result<Self, Error> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("ptp") => Ok(Self::Ptp),
            Some("wav") => Ok(Self::Wav),
            Some("pmd" | "raw") => Ok(Self::Raw),
            _ => Err(Error::OutputFormat),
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
            Self::Aiff => "AIFF recording",
            Self::Ogg => "Ogg recording",
            Self::Psn => ".psn snapshot",
            Self::Zip => "zip",
        })
    }
}
