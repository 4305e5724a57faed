//! The files of the Elektronika BK-0010's BASIC: programs in its own format, and texts.
//!
//! An archive's copy of a tape file starts with two words, its address and its length. A text was
//! recorded in blocks of 256 bytes, each a file of its own: `NAME  .ASC #000`, `#001` and so on.
//!
//! ```
//! let cod = b"\x2A\x06\x0C\x00\x2442\n\0\0\x2A\x06\x0A\0\x06\0";
//! assert_eq!(zelva_media::bk::codes(cod, None)?, b"10 PRINT 42\n");
//! # Ok::<(), zelva_media::text::TextError>(())
//! ```

mod cod;
mod letters;

use crate::text::{Encoding, Source, TextError};

const HEADER_BYTES: usize = 4;
const BLOCK_BYTES: usize = 256;
/// What is after it in a text's last block is left over from the block before.
const END_OF_TEXT: u8 = 0x1A;

/// A file's text in [`crate::CharacterSet::Bk`], with 0A after each line. A `.COD` gives its listing.
/// The encoding of a plain text is recognised, unless it is given.
pub fn codes(file: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, TextError> {
    if cod::has_header(file) {
        return cod::listing(body_of(file)?.0);
    }
    if has_header(file) {
        return letters::of_tape(&join_blocks(file)?);
    }
    cod::listing(file).or_else(|_| letters::of_text(file, encoding))
}

/// [`codes`] for a program that has been read.
pub fn program(source: &Source) -> Result<Vec<u8>, TextError> {
    let mut codes = codes(&source.bytes, source.encoding)?;
    if codes.last().is_some_and(|&last| last != b'\n') {
        codes.push(b'\n');
    }
    Ok(codes)
}

/// Whether a file that starts so is an archive's copy of a `.COD`.
pub fn starts_program(start: &[u8]) -> bool {
    cod::has_header(start)
}

/// Whether a program is in a form that only a BK writes.
pub fn is_from_tape(source: &Source) -> bool {
    has_header(&source.bytes)
}

/// A file's name without what archives add to it: a block's number, or a second extension `.bin`.
pub fn plain_name(name: &str) -> &str {
    let name = block_of(name).map_or(name, |(text, _)| text);
    match name.rsplit_once('.') {
        Some((rest, last)) if last.eq_ignore_ascii_case("bin") && rest.contains('.') => rest,
        _ => name,
    }
}

/// For the name of a tape block, the name of its text and its number.
pub fn block_of(name: &str) -> Option<(&str, u16)> {
    let (text, rest) = name.rsplit_once(" #")?;
    let number = rest.get(..3)?.parse().ok()?;
    let has_extension = text.rsplit_once('.').is_some_and(|(_, it)| it.len() == 3);
    has_extension.then_some((text, number))
}

/// Of the names in a folder, those of a text's blocks, in order as far as none is missing.
pub fn blocks_among<'a>(text: &str, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let essence = |name: &str| name.replace(' ', "").to_lowercase();
    let numbered = |name| block_of(name).filter(|it| essence(it.0) == essence(text));
    let mut blocks: Vec<_> =
        names.into_iter().filter_map(|name| Some((numbered(name)?.1, name))).collect();
    blocks.sort_unstable();
    blocks.dedup_by_key(|block| block.0);
    (0..).zip(blocks).take_while(|(wanted, block)| *wanted == block.0).map(|it| it.1.1).collect()
}

fn word_at(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*bytes.get(offset..)?.first_chunk()?).into())
}

fn damaged(reason: impl Into<String>) -> TextError {
    TextError::DamagedBkFile(reason.into())
}

/// No text starts with a length that is below 0900, and no other has one that is its own by chance.
fn has_header(file: &[u8]) -> bool {
    let is_own = |length| length == file.len() - HEADER_BYTES && !file[..HEADER_BYTES].is_ascii();
    cod::has_header(file) || word_at(file, 2).is_some_and(|it| it == BLOCK_BYTES || is_own(it))
}

/// The bytes that a header announces, and those after them.
fn body_of(file: &[u8]) -> Result<(&[u8], &[u8]), TextError> {
    let length = word_at(file, 2).ok_or_else(|| damaged("it ends inside its header"))?;
    let rest = &file[HEADER_BYTES..];
    rest.split_at_checked(length)
        .ok_or_else(|| damaged(format!("it has only {} of its {length} bytes", rest.len())))
}

/// The text of one or more blocks that follow each other, each with its header.
fn join_blocks(mut file: &[u8]) -> Result<Vec<u8>, TextError> {
    let mut text = Vec::new();
    for number in 1.. {
        let (block, rest) = body_of(file)?;
        let end = block.iter().position(|&byte| byte == END_OF_TEXT);
        text.extend(&block[..end.unwrap_or(block.len())]);
        if end.is_some() || block.len() != BLOCK_BYTES {
            break;
        }
        if rest.is_empty() {
            return Err(damaged(format!("its tape block #{number:03} is missing")));
        }
        file = rest;
    }
    Ok(text)
}
