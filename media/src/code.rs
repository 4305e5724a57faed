//! Machine code as an assembler leaves it: plain bytes, or Intel HEX.

use crate::limits::HEX_BYTES;
use std::io::Read;
use std::ops::Range;

const MEMORY_BYTES: usize = 0x1_0000;
/// CP/M fills the last sector of a text with this.
const END_OF_TEXT: u8 = 0x1A;

// The types of record.
const DATA: u8 = 0;
const END: u8 = 1;
const SEGMENT: u8 = 2;
const SEGMENT_START: u8 = 3;
const UPPER_ADDRESS: u8 = 4;
const LINEAR_START: u8 = 5;

/// Why a file is no machine code. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// It is unreadable, too large or empty, or does not fit behind its address.
    #[error(transparent)]
    File(#[from] crate::Error),
    /// This line has something other than a colon and as many pairs of digits as it says.
    #[error("line {0} is no record of Intel HEX")]
    NoRecord(usize),
    /// This line is damaged.
    #[error("the sum of line {0} is wrong")]
    WrongSum(usize),
    /// This line is for a larger processor.
    #[error("line {0} has an address above FFFF")]
    TooHigh(usize),
    /// It may be cut short.
    #[error("it has no end record, so it may be cut short")]
    NoEnd,
    /// It has only an end record.
    #[error("it has no code")]
    NoCode,
}

/// Bytes for memory, and where to start them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    /// All of memory, with `None` where the file has nothing.
    cells: Vec<Option<u8>>,
    entry: u16,
}

impl Code {
    /// The extensions of plain bytes and of Intel HEX.
    pub const EXTENSIONS: &[&str] = &["bin", "hex", "ihx"];

    /// Whether a file's name is that of plain bytes.
    pub fn is_binary_name(name: &str) -> bool {
        name.to_ascii_lowercase().ends_with(".bin")
    }

    /// Whether a file is Intel HEX, by its name or by how it starts.
    pub fn is_hex(name: &str, start: &[u8]) -> bool {
        let name = name.to_ascii_lowercase();
        let first_line = start.split(|&byte| byte == b'\n').next().unwrap_or_default();
        name.ends_with(".hex") || name.ends_with(".ihx") || record(first_line, 1).is_ok()
    }

    /// Plain bytes, which lie from an address on and start there.
    pub fn read_binary(reader: impl Read, address: u16) -> Result<Self, CodeError> {
        let bytes = read_up_to(reader, MEMORY_BYTES, "bytes of machine code")?;
        let mut cells = vec![None; MEMORY_BYTES];
        let room = cells[address.into()..].get_mut(..bytes.len());
        let room = room.ok_or(crate::Error::FileLength { address, length: bytes.len() })?;
        room.iter_mut().zip(bytes).for_each(|(cell, byte)| *cell = Some(byte));
        Ok(Self { cells, entry: address })
    }

    /// Intel HEX. It starts where a start record or the end record says, or else at its first byte.
    pub fn read_hex(reader: impl Read) -> Result<Self, CodeError> {
        let text = read_up_to(reader, HEX_BYTES, "bytes of Intel HEX")?;
        let text = text.split(|&byte| byte == END_OF_TEXT).next().unwrap_or_default();
        let (mut cells, mut first, mut start) = (vec![None; MEMORY_BYTES], None, None);
        for (line, text) in (1..).zip(text.split(|&byte| byte == b'\n')) {
            if text.trim_ascii().is_empty() {
                continue;
            }
            let Record { kind, address, data } = record(text, line)?;
            match (kind, &data[..]) {
                // CP/M's assemblers end with an empty record of data.
                (END, _) | (DATA, []) => {
                    let first = first.ok_or(CodeError::NoCode)?;
                    let entry = start.or((address != 0).then_some(address)).unwrap_or(first);
                    return Ok(Self { cells, entry });
                }
                (DATA, _) => {
                    let room = cells[address.into()..].get_mut(..data.len());
                    let room = room.ok_or(CodeError::TooHigh(line))?;
                    room.iter_mut().zip(data).for_each(|(cell, byte)| *cell = Some(byte));
                    first.get_or_insert(address);
                }
                (SEGMENT | UPPER_ADDRESS, [0, 0]) => {}
                (SEGMENT_START | LINEAR_START, &[0, 0, high, low]) => {
                    start = Some(u16::from_be_bytes([high, low]));
                }
                (SEGMENT..=LINEAR_START, _) => return Err(CodeError::TooHigh(line)),
                _ => return Err(CodeError::NoRecord(line)),
            }
        }
        Err(CodeError::NoEnd)
    }

    /// Where it starts.
    pub fn entry(&self) -> u16 {
        self.entry
    }

    /// Each byte with its address, from the lowest.
    pub fn bytes(&self) -> impl Iterator<Item = (u16, u8)> {
        (0..=u16::MAX).zip(&self.cells).filter_map(|(address, byte)| Some((address, (*byte)?)))
    }

    /// Its lowest address, and all from there to its highest, with zeroes in the gaps.
    pub fn in_one_piece(&self) -> (u16, Vec<u8>) {
        let span = self.span();
        (span.start as u16, self.cells[span].iter().map(|byte| byte.unwrap_or(0)).collect())
    }

    /// The same bytes and start, moved so that the lowest lies at an address.
    pub fn moved_to(&self, address: u16) -> Result<Self, CodeError> {
        let span = self.span();
        let mut cells = vec![None; MEMORY_BYTES];
        let room = cells[address.into()..].get_mut(..span.len());
        room.ok_or(crate::Error::FileLength { address, length: span.len() })?
            .copy_from_slice(&self.cells[span.clone()]);
        Ok(Self { cells, entry: self.entry.wrapping_sub(span.start as u16).wrapping_add(address) })
    }

    fn span(&self) -> Range<usize> {
        let last = self.cells.iter().rposition(Option::is_some);
        self.cells.iter().position(Option::is_some).unwrap_or(0)..last.map_or(0, |last| last + 1)
    }
}

/// All that a reader has, which must be something and at most `limit` bytes.
pub(crate) fn read_up_to(
    reader: impl Read,
    limit: usize,
    unit: &'static str,
) -> Result<Vec<u8>, crate::Error> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    crate::Error::check_limit(bytes.len(), limit, unit)?;
    if bytes.is_empty() { Err(crate::Error::Empty) } else { Ok(bytes) }
}

struct Record {
    kind: u8,
    address: u16,
    data: Vec<u8>,
}

fn record(text: &[u8], line: usize) -> Result<Record, CodeError> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let byte = |pair: &[u8]| Some((digit(pair[0])? << 4 | digit(*pair.get(1)?)?) as u8);
    let digits = text.trim_ascii().strip_prefix(b":");
    let bytes: Option<Vec<u8>> = digits.and_then(|digits| digits.chunks(2).map(byte).collect());
    let bytes = bytes.unwrap_or_default();
    match bytes[..] {
        [length, high, low, kind, ref data @ .., _] if data.len() == length.into() => {
            if crate::checksum(&bytes) != 0 {
                return Err(CodeError::WrongSum(line));
            }
            Ok(Record { kind, address: u16::from_be_bytes([high, low]), data: data.into() })
        }
        _ => Err(CodeError::NoRecord(line)),
    }
}
