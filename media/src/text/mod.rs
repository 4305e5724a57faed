//! Logo text as people save it: in any usual encoding, and with what word processors put in.

mod code_pages;
mod comments;
mod encoding;
mod guess;
mod likeness;
mod source;

use std::io::{self, Read};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;
use zelva_assets::{MissingCharacter, Unencodable};

pub use comments::Comments;
pub use encoding::{Encoding, UnknownEncoding};
pub(crate) use guess::utf16;
pub(crate) use likeness::word_points;
pub use source::Source;

use crate::limits::TEXT_BYTES;
use crate::{CharacterSet, Charset};

/// Why bytes give no text, or text no codes. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The host could not read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is longer than [`TEXT_BYTES`].
    #[error("too large: the limit is {TEXT_BYTES} bytes of text")]
    TooLarge,
    /// The file is in a word processor's own format.
    #[error("this is {0}: save it as plain text")]
    Document(&'static str),
    /// The text has a control character, as binary files do.
    #[error("line {line}: this is not plain text: it has the control character U+{:04X}", *character as u32)]
    Control {
        /// The line, from 1.
        line: usize,
        /// The character.
        character: char,
    },
    /// Some bytes are no character of the encoding.
    #[error(
        "line {line}: this is not valid {encoding}; if the file has another encoding, name it with --encoding"
    )]
    Invalid {
        /// The line, from 1.
        line: usize,
        /// The encoding that was named or recognised.
        encoding: Encoding,
    },
    /// Two encodings give different texts, and neither is clearly right.
    #[error("line {line}: the encoding is unclear: a word is {:?} in {} and {:?} in {}; choose with --encoding",
        readings[0].1, readings[0].0, readings[1].1, readings[1].0)]
    Ambiguous {
        /// The line, from 1.
        line: usize,
        /// The first word that differs, in each encoding.
        readings: [(Encoding, String); 2],
    },
    /// The machine has no code for a character.
    #[error(transparent)]
    Missing(#[from] MissingCharacter),
    /// The same, in a character set that is no [`Charset`].
    #[error(transparent)]
    Unencodable(Unencodable),
    /// A file of the BK-0010 breaks the rules of its format, in this way.
    #[error("this BK-0010 file is damaged: {0}")]
    DamagedBkFile(String),
}

/// Reads a file and gives it to [`decode`].
pub fn read(path: &Path, encoding: Option<Encoding>) -> Result<String, TextError> {
    Source::open(path, encoding)?.text()
}

/// As [`read`], from a reader.
pub fn read_from(reader: impl Read, encoding: Option<Encoding>) -> Result<String, TextError> {
    Source::read(reader, encoding)?.text()
}

/// The clean text of a file, with its lines as they were numbered and `\n` after each.
///
/// A byte order mark decides the encoding; otherwise `encoding` does, or else it is recognised.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<String, TextError> {
    if bytes.len() > TEXT_BYTES {
        return Err(TextError::TooLarge);
    }
    refuse_document(bytes)?;
    let encoding = match Encoding::from_mark(bytes).or(encoding) {
        Some(encoding) => encoding,
        None => guess::encoding_of(bytes)?,
    };
    let text = decode_as(bytes, encoding)?;
    refuse_controls(&text)?;
    let mut text = clean(without_padding(&text));
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    Ok(text)
}

pub(crate) fn refuse_document(bytes: &[u8]) -> Result<(), TextError> {
    let document = DOCUMENTS.iter().find(|(start, _)| bytes.starts_with(start));
    document.map_or(Ok(()), |(_, kind)| Err(TextError::Document(kind)))
}

pub(crate) fn decode_as(bytes: &[u8], encoding: Encoding) -> Result<String, TextError> {
    let text = encoding.decode(bytes);
    match text.find(char::REPLACEMENT_CHARACTER) {
        Some(at) => Err(TextError::Invalid { line: line_at(&text, at), encoding }),
        None => Ok(text),
    }
}

/// Text with composed accents, `\n` between lines, and the plain forms of typographic spaces,
/// quotes and dashes. This is the part of [`decode`] that suits pasted text too.
pub fn clean(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.replace("\r\r\n", "\n").replace("\r\n", "\n").chars() {
        match character {
            _ if is_line_end(character) => plain.push('\n'),
            _ if character.is_whitespace() => plain.push(' '),
            '“' | '”' | '„' | '‟' | '″' | '«' | '»' => plain.push('"'),
            '‘' | '’' | '‚' | '‛' | '′' => plain.push('\''),
            '\u{2010}'..='\u{2015}' | '−' => plain.push('-'),
            '…' => plain.push_str("..."),
            // Soft hyphens, marks of no width and of direction, and the byte order mark.
            '\u{AD}'
            | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'
            | '\u{FEFF}' => {}
            _ => plain.push(character),
        }
    }
    if plain.is_ascii() { plain } else { plain.nfc().collect() }
}

/// The codes of clean text in a machine's character set, with 0A at the ends of lines.
pub fn encode_in(text: &str, set: CharacterSet) -> Result<Vec<u8>, TextError> {
    let refuse = |it: Unencodable| it.as_missing().map_or(TextError::Unencodable(it), Into::into);
    set.encode_text(text).map_err(refuse)
}

/// [`encode_in`] for a [`Charset`].
pub fn encode(text: &str, charset: Charset) -> Result<Vec<u8>, TextError> {
    encode_in(text, charset.into())
}

const DOCUMENTS: [(&[u8], &str); 4] = [
    (b"{\\rtf", "a Rich Text document"),
    (b"PK\x03\x04", "a zip or an office document"),
    (b"\xD0\xCF\x11\xE0", "a Word document"),
    (b"%PDF-", "a PDF document"),
];

const CTRL_Z: char = '\x1A';

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\x0B' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// DOS ends a text with Ctrl-Z, and CP/M fills its last record with more of them.
fn without_padding(text: &str) -> &str {
    let content = text.trim_end_matches([CTRL_Z, '\0', '\r', '\n', ' ']).len();
    &text[..text[content..].find([CTRL_Z, '\0']).map_or(text.len(), |at| content + at)]
}

fn refuse_controls(text: &str) -> Result<(), TextError> {
    match without_padding(text).char_indices().find(|(_, c)| c.is_control() && !c.is_whitespace()) {
        Some((at, character)) => Err(TextError::Control { line: line_at(text, at), character }),
        None => Ok(()),
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + clean(&text[..offset]).matches('\n').count()
}
