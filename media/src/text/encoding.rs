//! The encodings of text files on the host.

use super::code_pages;
use std::fmt;
use std::str::FromStr;

use crate::Charset;

/// How a text file's bytes stand for characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8.
    Utf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// Czech and Slovak on Windows.
    Windows1250,
    /// Russian on Windows.
    Windows1251,
    /// Russian on DOS.
    Cp866,
    /// Russian on Unix.
    Koi8R,
    /// Czech and Slovak on Unix: ISO 8859-2.
    Latin2,
    /// Czech and Slovak on the PMD 85. It is never guessed.
    Koi8Cs,
    /// Western European languages on Windows. It includes ISO 8859-1.
    Windows1252,
    /// Czech and Slovak on DOS.
    Cp852,
    /// Western European languages on DOS.
    Cp850,
}

/// Each encoding with its name, and then other spellings without their punctuation.
const NAMES: [(Encoding, &str, &[&str]); 12] = [
    (Encoding::Utf8, "utf-8", &["utf8", "ascii"]),
    (Encoding::Utf16Le, "utf-16le", &["utf16le", "utf16"]),
    (Encoding::Utf16Be, "utf-16be", &["utf16be"]),
    (Encoding::Windows1250, "windows-1250", &["windows1250", "win1250", "cp1250", "1250"]),
    (Encoding::Windows1251, "windows-1251", &["windows1251", "win1251", "cp1251", "1251"]),
    (Encoding::Cp866, "cp866", &["cp866", "ibm866", "866"]),
    (Encoding::Koi8R, "koi8-r", &["koi8r"]),
    (Encoding::Latin2, "iso-8859-2", &["iso88592", "latin2"]),
    (Encoding::Koi8Cs, "koi8-cs", &["koi8cs", "koi8čs"]),
    (
        Encoding::Windows1252,
        "windows-1252",
        &["windows1252", "win1252", "cp1252", "1252", "iso88591", "latin1"],
    ),
    (Encoding::Cp852, "cp852", &["cp852", "ibm852", "852"]),
    (Encoding::Cp850, "cp850", &["cp850", "ibm850", "850"]),
];

impl Encoding {
    /// The encoding that a byte order mark at the start names.
    pub fn from_mark(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::Utf8),
            [0xFF, 0xFE, ..] => Some(Self::Utf16Le),
            [0xFE, 0xFF, ..] => Some(Self::Utf16Be),
            _ => None,
        }
    }

    /// The text, with U+FFFD for what is invalid.
    pub(crate) fn decode(self, mut bytes: &[u8]) -> String {
        // DOS's `copy` adds its Ctrl-Z as one byte, whatever the encoding.
        if matches!(self, Self::Utf16Le | Self::Utf16Be) && bytes.len() % 2 == 1 {
            bytes = bytes.strip_suffix(b"\x1A").unwrap_or(bytes);
        }
        let upper_half = match self {
            Self::Utf8 => return String::from_utf8_lossy(bytes).into_owned(),
            Self::Utf16Le => return decode_utf16(bytes, u16::from_le_bytes),
            Self::Utf16Be => return decode_utf16(bytes, u16::from_be_bytes),
            Self::Koi8Cs => return Charset::Koi8Cs.decode_text(bytes),
            Self::Windows1250 => code_pages::WINDOWS_1250,
            Self::Windows1251 => code_pages::WINDOWS_1251,
            Self::Cp866 => code_pages::CP866,
            Self::Koi8R => code_pages::KOI8_R,
            Self::Latin2 => code_pages::LATIN_2,
            Self::Windows1252 => code_pages::WINDOWS_1252,
            Self::Cp852 => code_pages::CP852,
            Self::Cp850 => code_pages::CP850,
        };
        code_pages::decode(upper_half, bytes)
    }
}

fn decode_utf16(bytes: &[u8], unit_of: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit_of).collect();
    String::from_utf16_lossy(&units) + if odd_byte.is_empty() { "" } else { "\u{FFFD}" }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        NAMES.iter().filter(|row| row.0 == *self).try_for_each(|row| formatter.write_str(row.1))
    }
}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        let spelling = name.to_lowercase().replace(['-', '_', ' '], "");
        NAMES
            .iter()
            .find(|row| row.2.contains(&spelling.as_str()))
            .map(|row| row.0)
            .ok_or(UnknownEncoding)
    }
}

/// A name that is no [`Encoding`]'s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the encodings are {}", NAMES.map(|row| row.1).join(", "))]
pub struct UnknownEncoding;
