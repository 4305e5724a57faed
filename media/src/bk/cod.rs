//! A `.COD`: the lines in any order, then a table of them from the last to the first, then the
//! table's length. A line is a byte for its first word, the rest of its text, and 0A.

use super::{damaged, word_at};
use crate::text::TextError;

/// Where the BK keeps a program.
const ADDRESS: usize = 0o3052;
/// An entry has the addresses of a line's compiled code and of its text, and its number.
const ENTRY_BYTES: usize = 6;
const LONGEST_LINE: usize = 255;

/// A line's first byte is twice its word's place here. The first is an assignment with no LET.
const WORDS: [&str; 58] = [
    "", "'", "DIM", "LINE", "CIRCLE", "DEF", "TROFF", "FOR", "GOSUB", "GOTO", "IF", "INPUT", "LET",
    "OPEN", "?", "CLOSE", "NEXT", "PAINT", "PRINT", "DRAW", "REM", "RETURN", "_", "CALL", "READ",
    "POKE", "OUT", "STOP", "LPRINT", "ON", "RESTORE", "END", "DATA", "LOCATE", "CLEAR", "TRON",
    "KEY", "BEEP", "CLS", "COLOR", "PSET", "PRESET", "CLOAD", "BLOAD", "FIND", "CSAVE", "BSAVE",
    "LOAD", "SAVE", "NEW", "AUTO", "LIST", "MONIT", "LLIST", "RENUM", "DELETE", "CONT", "RUN",
];

pub fn has_header(file: &[u8]) -> bool {
    word_at(file, 0) == Some(ADDRESS)
}

/// The lines as LIST shows them.
pub fn listing(program: &[u8]) -> Result<Vec<u8>, TextError> {
    let (lines, table) = split(program).ok_or_else(|| damaged("its table of lines is lost"))?;
    let (mut listing, mut previous, mut was_renumbered) = (Vec::new(), None, false);
    for entry in table.as_chunks::<ENTRY_BYTES>().0.iter().rev() {
        let address = usize::from(u16::from_le_bytes([entry[2], entry[3]]));
        let number = u16::from_le_bytes([entry[4], entry[5]]);
        let fault = |what| damaged(format!("line {number} {what}"));
        let number =
            in_order(number, previous, was_renumbered).ok_or_else(|| fault("is out of order"))?;
        (previous, was_renumbered) = (Some(number), number.to_le_bytes() != entry[4..]);
        let line = address.checked_sub(ADDRESS).and_then(|offset| lines.get(offset..));
        let (&token, rest) =
            line.and_then(<[u8]>::split_first).ok_or_else(|| fault("lies outside it"))?;
        let word = WORDS.get(usize::from(token / 2)).filter(|_| token % 2 == 0);
        let word = word.ok_or_else(|| fault("starts with no word of BASIC"))?;
        let length = rest.iter().take(LONGEST_LINE + 1).position(|&byte| byte == b'\n');
        let text = &rest[..length.ok_or_else(|| fault("has no end"))?];
        let gap = if word.is_empty() || text.is_empty() { "" } else { " " };
        listing.extend(format!("{number} {word}{gap}").bytes().chain(text.iter().copied()));
        listing.push(b'\n');
    }
    Ok(listing)
}

/// The BK runs lines in the table's order, so a line whose number has decayed does it no harm. A
/// single such line keeps its place by taking the next free number.
fn in_order(number: u16, previous: Option<u16>, was_renumbered: bool) -> Option<u16> {
    match previous {
        Some(previous) if number <= previous => previous.checked_add(1).filter(|_| !was_renumbered),
        _ => Some(number),
    }
}

/// The text of the lines, and their table.
fn split(program: &[u8]) -> Option<(&[u8], &[u8])> {
    let (rest, length) = program.split_last_chunk()?;
    let length = usize::from(u16::from_le_bytes(*length));
    let is_sound = length % ENTRY_BYTES == 0 && (length != 0 || rest.is_empty());
    rest.split_at_checked(rest.len().checked_sub(length)?).filter(|_| is_sound)
}
