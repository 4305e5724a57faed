//! The two files that hold a cassette's bytes: `.ptp`, with a length before each block, and the raw
//! stream, with none.

use crate::limits::{CASSETTE_BLOCKS, CASSETTE_BYTES};
use crate::{Cassette, Content, Damage, Error, Fault, Format, Header, Opened, checksum};

const LONGEST_PTP_BLOCK: usize = u16::MAX as usize;
const HEADER_LENGTH_IN_PTP: [u8; 2] = (Header::LENGTH as u16).to_le_bytes();

impl Cassette {
    /// Reads a `.ptp` file or a raw stream, whichever `bytes` are, and refuses a damaged one.
    /// [`crate::open()`] reads every format, and saves what it can.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let opened = read(bytes)?;
        match opened.damage.first() {
            Some(damage) => Err(Error::unreadable(opened.format, damage)),
            None => opened.into_cassette(),
        }
    }

    /// The cassette as a `.ptp` file. A block too long for a 16-bit length becomes several.
    pub fn to_ptp(&self) -> Vec<u8> {
        let mut file = Vec::new();
        for block in &self.blocks {
            if block.bytes.is_empty() {
                file.extend([0, 0]);
            }
            for part in block.bytes.chunks(LONGEST_PTP_BLOCK) {
                file.extend((part.len() as u16).to_le_bytes());
                file.extend(part);
            }
        }
        file
    }

    /// The cassette as a raw stream.
    pub fn to_raw(&self) -> Vec<u8> {
        self.blocks.iter().flat_map(|block| &block.bytes).copied().collect()
    }
}

/// Reads a `.ptp` file or a raw stream.
pub fn read(bytes: &[u8]) -> Result<Opened, Error> {
    if bytes.is_empty() {
        return Err(Error::Empty);
    }
    Error::check_limit(bytes.len(), CASSETTE_BYTES, "bytes on a cassette")?;
    let (format, blocks) = if let Some(blocks) = whole_ptp(bytes) {
        (Format::Ptp, blocks)
    } else {
        let first = Header::parse(bytes)
            .map(|_| 0)
            .or_else(|| find_header(bytes))
            .ok_or(Error::Unrecognised)?;
        match bytes[..first].ends_with(&HEADER_LENGTH_IN_PTP) {
            true => (Format::Ptp, damaged_ptp(bytes)),
            false => (Format::Raw, raw_stream(bytes)),
        }
    };
    let mut cassette = Cassette::default();
    let mut faults = Vec::new();
    for (bytes, fault) in blocks {
        faults.extend(fault.map(|fault| (cassette.blocks.len(), fault)));
        cassette.push_block(bytes.to_vec());
    }
    cassette.check_limits()?;
    let positions = cassette.positions();
    let damage = faults
        .into_iter()
        .map(|(block, fault)| Damage { position: positions[block], block, fault })
        .collect();
    Ok(Opened {
        content: Content::Cassette(cassette),
        format,
        members: Vec::new(),
        left_out: Vec::new(),
        positions,
        damage,
    })
}

/// The bytes of blocks. A list stops one past [`CASSETTE_BLOCKS`], to be refused.
type Blocks<'a> = Vec<(&'a [u8], Option<Fault>)>;

fn whole_ptp(mut rest: &[u8]) -> Option<Blocks<'_>> {
    let mut blocks = Vec::new();
    let (mut has_header, mut has_empty_block) = (false, false);
    while !rest.is_empty() {
        let (length, after) = rest.split_first_chunk()?;
        let (block, after) = after.split_at_checked(u16::from_le_bytes(*length).into())?;
        has_header |= Header::parse(block).is_some();
        has_empty_block |= block.is_empty();
        if blocks.len() <= CASSETTE_BLOCKS {
            blocks.push((block, None));
        }
        rest = after;
    }
    // A program may save with no header at all, but a run of zeroes is no cassette.
    (has_header || !has_empty_block).then_some(blocks)
}

/// Where the lengths go wrong, the next header sets them right again.
fn damaged_ptp(mut rest: &[u8]) -> Blocks<'_> {
    let mut blocks = Vec::new();
    while !rest.is_empty() && blocks.len() <= CASSETTE_BLOCKS {
        let next_file = rest.get(3..).and_then(find_header).map_or(rest.len(), |at| at + 1);
        let (mut file, after_file) = rest.split_at(next_file);
        while !file.is_empty() && blocks.len() <= CASSETTE_BLOCKS {
            let (length, after) = match file.split_first_chunk() {
                Some((length, after)) => (u16::from_le_bytes(*length).into(), after),
                None => (usize::MAX, file),
            };
            let (block, after) = after.split_at(after.len().min(length));
            if length > 0 {
                blocks.push((block, (block.len() < length).then_some(Fault::CutShort)));
            }
            file = after;
        }
        rest = after_file;
    }
    blocks
}

/// A stream does not show its gaps. Each header and its body are blocks, and so is whatever lies
/// between a body and the next header.
fn raw_stream(mut rest: &[u8]) -> Blocks<'_> {
    let mut blocks = Vec::new();
    while !rest.is_empty() && blocks.len() <= CASSETTE_BLOCKS {
        let length = match Header::parse(rest) {
            Some(header) => {
                blocks.push((&rest[..Header::LENGTH], None));
                rest = &rest[Header::LENGTH..];
                match rest.get(..=header.length()).and_then(<[u8]>::split_last) {
                    Some((&sum, data)) if checksum(data) == sum => header.length() + 1,
                    // This body may have been broken off by the next file.
                    _ => {
                        let reach = &rest[..rest.len().min(header.length() + Header::LENGTH)];
                        find_header(reach).unwrap_or(rest.len().min(header.length() + 1))
                    }
                }
            }
            None => find_header(rest).unwrap_or(rest.len()),
        };
        let (block, after) = rest.split_at(length);
        if !block.is_empty() {
            blocks.push((block, None));
        }
        rest = after;
    }
    blocks
}

/// The place of the first header whose sum is right.
fn find_header(bytes: &[u8]) -> Option<usize> {
    let is_header = |bytes: &[u8]| {
        bytes[0] == 0xFF && Header::parse(bytes).is_some_and(|header| header.is_intact())
    };
    bytes.windows(Header::LENGTH).position(is_header)
}
