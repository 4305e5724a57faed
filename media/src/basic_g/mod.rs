//! BASIC-G's programs on cassette, and their listings as text.
//!
//! A file is the program as it lies in memory. Each line is the address of the next, its number,
//! its text with a token for each word, and a zero. An address of zero ends the program.
//!
//! ```
//! use zelva_media::{Cassette, basic_g, basic_g::Version};
//!
//! let mut cassette = Cassette::default();
//! basic_g::push_listing(&mut cassette, 0, "HELLO", "10 PRINT \"HI\"\n", Version::Second)?;
//! let listing = basic_g::listing(cassette.files()[0].data(), Version::Second)?;
//! assert_eq!(listing.text, "10 PRINT \"HI\"\n");
//! # Ok::<(), basic_g::BasicError>(())
//! ```

mod tokens;

use crate::{Cassette, Error};
use std::collections::BTreeMap;

/// The type of such a file.
pub const KIND: u8 = b'>';
/// The highest number of a line.
pub const LAST_LINE: u16 = 32769;
/// The most bytes of a program. The memory above them holds BASIC's stack and strings.
pub const PROGRAM_BYTES: usize = 0x5E00 - START as usize;

/// Where a program lies, which is also the address in its header.
const START: u16 = 0x2401;

const DEMONSTRATIONS: [(&str, &str); 2] = [
    ("SURFACE", include_str!("../../basic_g/surface.bas")),
    ("LANDER", include_str!("../../basic_g/lander.bas")),
];

/// Which BASIC-G's words a program has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Version {
    /// The PMD 85-1's.
    First,
    /// The 85-2's and the 85-2A's.
    #[default]
    Second,
    /// The 85-3's.
    Third,
}

/// Why a listing cannot go on a cassette, or a file cannot be listed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BasicError {
    /// This line of the text, counted from 1, has no number that BASIC-G takes.
    #[error("line {0} does not begin with a number from 0 to {LAST_LINE}")]
    NoLineNumber(usize),
    /// This line of the text has a character that BASIC-G lacks.
    #[error("line {0} has {1:?}, which BASIC-G lacks")]
    Character(usize, char),
    /// The text has no line.
    #[error("it has no line of BASIC")]
    Empty,
    /// The program would take so many bytes.
    #[error("the program takes {0} bytes, and BASIC-G has room for {PROGRAM_BYTES}")]
    TooLong(usize),
    /// The file ends inside a line, after so many whole ones.
    #[error("it is no whole BASIC-G program: it breaks off after {0} lines")]
    CutShort(usize),
    /// The name does not fit a header.
    #[error(transparent)]
    Cassette(#[from] Error),
}

/// A program as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// Its lines. A byte that is no word and no printable character is written as in `{1C}`.
    pub text: String,
    /// How many bytes of data or machine code follow the last line.
    pub further_bytes: usize,
}

/// Adds a file that `LOAD` reads. Its lines are taken as if they were typed: they are sorted, and
/// a later one replaces an earlier one of the same number.
pub fn push_listing(
    cassette: &mut Cassette,
    number: u8,
    name: &str,
    listing: &str,
    version: Version,
) -> Result<(), BasicError> {
    let mut program = Vec::new();
    for (number, line) in numbered_lines(listing, version)? {
        let next = usize::from(START) + program.len() + line.len() + 5;
        program.extend(
            [&(next as u16).to_le_bytes(), &number.to_le_bytes(), &line[..], &[0]].concat(),
        );
    }
    // BASIC saves one byte past the address that ends the program.
    program.extend([0; 3]);
    match program.len() {
        3 => Err(BasicError::Empty),
        length if length > PROGRAM_BYTES => Err(BasicError::TooLong(length)),
        _ => Ok(cassette.push_file(number, KIND, START, name, &program)?),
    }
}

fn numbered_lines(listing: &str, version: Version) -> Result<BTreeMap<u16, Vec<u8>>, BasicError> {
    let is_small = tokens::is_in_small_letters(listing);
    let mut lines = BTreeMap::new();
    for (place, line) in (1..).zip(listing.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let line = line.trim();
        let text = line.trim_start_matches(|it: char| it.is_ascii_digit());
        let number = line[..line.len() - text.len()].parse().ok().filter(|&it| it <= LAST_LINE);
        let number = number.ok_or(BasicError::NoLineNumber(place))?;
        let tokens = tokens::of(text.trim_start(), version, is_small);
        match tokens.map_err(|character| BasicError::Character(place, character))? {
            tokens if tokens.is_empty() => lines.remove(&number),
            tokens => lines.insert(number, tokens),
        };
    }
    Ok(lines)
}

/// The listing of the data of a file of type [`KIND`].
pub fn listing(program: &[u8], version: Version) -> Result<Listing, BasicError> {
    let (lines, rest) = split_lines(program)?;
    let line = |(number, line)| format!("{number} {}\n", tokens::text(line, version));
    let text = lines.into_iter().map(line).collect();
    Ok(Listing { text, further_bytes: rest.len().saturating_sub(1) })
}

/// The earliest version, from the second on, that has every word of a program.
pub fn version_of(program: &[u8]) -> Version {
    let lines = split_lines(program).map(|(lines, _)| lines).unwrap_or_default();
    let needs_third = |(_, line): &Line| tokens::needs_third_version(line);
    if lines.iter().any(needs_third) { Version::Third } else { Version::Second }
}

/// The same for a listing. A word of the third version counts only where it begins a statement.
pub fn version_of_listing(listing: &str) -> Version {
    let lines = numbered_lines(listing, Version::Third).unwrap_or_default();
    let mut statements = lines.values().flat_map(|line| line.split(|&code| code == b':'));
    let needs_third = |statement: &[u8]| match statement.trim_ascii_start() {
        [first, rest @ ..] => tokens::needs_third_version(&[*first]) && !tokens::assigns(rest),
        [] => false,
    };
    if statements.any(needs_third) { Version::Third } else { Version::Second }
}

type Line<'a> = (u16, &'a [u8]);

/// A program's lines, and what follows them.
fn split_lines(mut rest: &[u8]) -> Result<(Vec<Line<'_>>, &[u8]), BasicError> {
    let mut lines = Vec::new();
    loop {
        match rest {
            [0, 0, after @ ..] => return Ok((lines, after)),
            [_, _, low, high, text @ ..] if let Some(end) = text.iter().position(|&it| it == 0) => {
                lines.push((u16::from_le_bytes([*low, *high]), &text[..end]));
                rest = &text[end + 1..];
            }
            _ => return Err(BasicError::CutShort(lines.len())),
        }
    }
}

/// Our two demonstrations, as files 1 and 2.
pub fn demonstrations() -> Result<Cassette, BasicError> {
    let mut cassette = Cassette::default();
    for (number, (name, listing)) in (1..).zip(DEMONSTRATIONS) {
        push_listing(&mut cassette, number, name, listing, Version::First)?;
    }
    Ok(cassette)
}
