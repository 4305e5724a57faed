//! An assembler's symbol file: the names of a program's addresses.
//!
//! Two shapes of line are understood, and all others are passed over:
//!
//! ```text
//! 0100 START   0103 LOOP      addresses and names in turn, as CP/M's assemblers write them
//! start: EQU 0x0100           a definition, with EQU or =, and a number in any usual spelling
//! ```

use crate::Error;
use crate::code::read_up_to;
use crate::limits::{SYMBOL_CHARACTERS, SYMBOL_FILE_BYTES};
use std::collections::BTreeMap;
use std::io::Read;

/// The names of a program's addresses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolTable(BTreeMap<String, u16>);

impl SymbolTable {
    /// The extension of a symbol file that lies beside its program.
    pub const EXTENSION: &str = "sym";

    /// Reads a symbol file. One with no line that is understood gives an empty table.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        let bytes = match read_up_to(reader, SYMBOL_FILE_BYTES, "bytes of symbols") {
            Err(Error::Empty) => Vec::new(),
            bytes => bytes?,
        };
        let text = String::from_utf8_lossy(&bytes);
        let symbols = text.split(['\n', '\r', '\x1A']).flat_map(symbols_in);
        Ok(Self(symbols.map(|(name, address)| (name.into(), address)).collect()))
    }

    /// Each name with its address, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&str, u16)> {
        self.0.iter().map(|(name, &address)| (name.as_str(), address))
    }

    /// How many names it has.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

fn symbols_in(line: &str) -> Vec<(&str, u16)> {
    let line = line.split(';').next().unwrap_or_default();
    let words: Vec<_> = line.split_whitespace().collect();
    let definition = match words[..] {
        [name, equ, value] if equ.trim_start_matches('.').eq_ignore_ascii_case("equ") => {
            Some((name, value))
        }
        _ => line.split_once('='),
    };
    if let Some((name, value)) = definition {
        return as_name(name.trim().trim_end_matches(':'))
            .zip(number(value.trim()))
            .into_iter()
            .collect();
    }
    let pairs = words.chunks(2).map(|pair| {
        // A relocating assembler marks the addresses that it may move.
        let digits = Some(pair[0].trim_end_matches(['\'', '"'])).filter(|it| it.len() == 4)?;
        Some((as_name(pair.get(1)?)?, u16::from_str_radix(digits, 16).ok()?))
    });
    pairs.collect::<Option<_>>().unwrap_or_default()
}

fn as_name(word: &str) -> Option<&str> {
    let is_letter = |it: char| it.is_ascii_alphanumeric() || "_.$?@".contains(it);
    let is_name = (1..=SYMBOL_CHARACTERS).contains(&word.len())
        && word.chars().all(is_letter)
        && !word.starts_with(|it: char| it.is_ascii_digit());
    is_name.then_some(word)
}

/// A number is decimal unless it has one of the marks of hexadecimal.
fn number(word: &str) -> Option<u16> {
    let marked = ["0x", "0X", "$", "#", "&"].into_iter().find_map(|mark| word.strip_prefix(mark));
    match marked.or(word.strip_suffix(['h', 'H'])) {
        Some(digits) => u16::from_str_radix(digits, 16).ok(),
        None => word.parse().ok(),
    }
}
