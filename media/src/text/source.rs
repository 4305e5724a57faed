//! The file of a program, kept as bytes until its language is known.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{Comments, Encoding, TextError, decode, guess};
use crate::limits::TEXT_BYTES;

/// A program's text as its file has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub(crate) bytes: Vec<u8>,
    pub(crate) encoding: Option<Encoding>,
}

impl Source {
    /// Reads a file, whose encoding the user may have named.
    pub fn open(path: &Path, encoding: Option<Encoding>) -> Result<Self, TextError> {
        Self::read(File::open(path)?, encoding)
    }

    /// As [`Self::open`], from a reader.
    pub fn read(reader: impl Read, encoding: Option<Encoding>) -> Result<Self, TextError> {
        let mut bytes = Vec::new();
        reader.take(TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > TEXT_BYTES {
            Err(TextError::TooLarge)
        } else {
            Ok(Self { bytes, encoding })
        }
    }

    /// The clean text, as [`decode`] gives it.
    pub fn text(&self) -> Result<String, TextError> {
        decode(&self.bytes, self.encoding)
    }

    /// The same, but a comment is no reason to refuse it: if need be, only its ASCII is kept.
    pub fn program(&self, comments: Comments) -> Result<String, TextError> {
        match self.text() {
            Err(
                TextError::Ambiguous { .. } | TextError::Invalid { .. } | TextError::Control { .. },
            ) => {}
            text => return text,
        }
        let known = Encoding::from_mark(&self.bytes).or(self.encoding);
        let (mut bytes, encoding) = match known.or_else(|| guess::utf16(&self.bytes)) {
            Some(wide @ (Encoding::Utf16Le | Encoding::Utf16Be)) => {
                (wide.decode(&self.bytes).into_bytes(), Some(Encoding::Utf8))
            }
            _ => (self.bytes.clone(), known),
        };
        comments.make_plain(&mut bytes);
        decode(&bytes, encoding)
    }
}
