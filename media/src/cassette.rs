//! A cassette as blocks of bytes, and the files that those make up.

use std::io::{Seek, Write};
use std::ops::Range;
use std::path::Path;

use crate::limits::{CASSETTE_BLOCKS, CASSETTE_BYTES};
use crate::{BITS_PER_SECOND, Error, Format, Header, Signal, checksum, store};

/// What is recorded on a cassette.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cassette {
    /// The blocks, in the order of the tape.
    pub blocks: Vec<Block>,
}

/// Bytes that follow one another on tape with no pause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// What comes before the first byte.
    pub gap: Gap,
    /// Every byte, a header's preamble and any sum included.
    pub bytes: Vec<u8>,
}

/// The tape before a block, measured in the time of one bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    /// First there is no signal for this long.
    pub silent_bits: u32,
    /// Then come this many ones.
    pub leader_bits: u32,
}

impl Gap {
    /// Before a header: 1.5 s of silence and 2.8 s of leader.
    pub const BEFORE_FILE: Self =
        Self { silent_bits: BITS_PER_SECOND * 3 / 2, leader_bits: BITS_PER_SECOND * 28 / 10 };
    /// At the start of the tape: 2.8 s of leader.
    pub const AT_START: Self = Self { silent_bits: 0, ..Self::BEFORE_FILE };
    /// Before a body or a block with no header: 0.5 s of leader.
    pub const WITHIN_FILE: Self = Self { silent_bits: 0, leader_bits: BITS_PER_SECOND / 2 };
}

impl Block {
    /// The header, if the block starts with one.
    pub fn header(&self) -> Option<Header> {
        Header::parse(&self.bytes)
    }
}

/// A header with all that follows it, up to the next header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File<'a> {
    /// What the header says.
    pub header: Header,
    /// The data and then its sum, as they are on tape; empty if the header stands alone.
    pub body: &'a [u8],
    /// The blocks after the body, which the program's own loader reads.
    pub further_blocks: &'a [Block],
    /// Where its blocks are among the cassette's, the header's first.
    pub blocks: Range<usize>,
}

impl<'a> File<'a> {
    /// As much of the announced data as the body holds.
    pub fn data(&self) -> &'a [u8] {
        &self.body[..self.header.length().min(self.body.len())]
    }

    /// Whether all the data is there, and the sums of header and body are right.
    pub fn is_intact(&self) -> bool {
        self.header.is_intact()
            && self.body.get(self.header.length()) == Some(&checksum(self.data()))
    }
}

impl Cassette {
    /// Adds a block after the gap that the monitor would leave.
    pub fn push_block(&mut self, bytes: Vec<u8>) {
        let gap = match Header::parse(&bytes) {
            _ if self.blocks.is_empty() => Gap::AT_START,
            Some(_) => Gap::BEFORE_FILE,
            None => Gap::WITHIN_FILE,
        };
        self.blocks.push(Block { gap, bytes });
    }

    /// Adds `data` and its sum as a block with no header.
    pub fn push_body(&mut self, data: &[u8]) {
        self.push_block([data, &[checksum(data)]].concat());
    }

    /// Adds a header and a body, as `MGSV` writes them. `kind` is `?` for machine code.
    pub fn push_file(
        &mut self,
        number: u8,
        kind: u8,
        address: u16,
        name: &str,
        data: &[u8],
    ) -> Result<(), Error> {
        self.push_block(Header::new(number, kind, address, name, data.len())?.to_bytes());
        self.push_body(data);
        Ok(())
    }

    /// The files, in the order of the tape. Blocks before the first header belong to none.
    pub fn files(&self) -> Vec<File<'_>> {
        let headers: Vec<_> = self
            .blocks
            .iter()
            .enumerate()
            .filter_map(|(index, block)| Some((index, block.header()?)))
            .collect();
        let ends = headers.iter().skip(1).map(|&(index, _)| index).chain([self.blocks.len()]);
        let file = |(&(start, header), end): (&(usize, Header), usize)| {
            let joined_body = &self.blocks[start].bytes[Header::LENGTH..];
            let (body, further_blocks) = match &self.blocks[start + 1..end] {
                [body, further @ ..] if joined_body.is_empty() => (&body.bytes[..], further),
                further => (joined_body, further),
            };
            File { header, body, further_blocks, blocks: start..end }
        };
        headers.iter().zip(ends).map(file).collect()
    }

    /// What a deck plays.
    pub fn signal(&self) -> Signal {
        Signal::of(self)
    }

    /// Writes the cassette, whole or not at all, in the format that the extension names: `.ptp`,
    /// `.wav`, or `.pmd` for a raw stream.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let format = Format::for_output(path)?;
        store::write_with(path, |file| self.write_as(format, file))
    }

    /// Writes the cassette to any writer, as a `.ptp` file, a raw stream or a WAV recording.
    pub fn write_as(&self, format: Format, mut writer: impl Write + Seek) -> Result<(), Error> {
        self.check_limits()?;
        match format {
            Format::Ptp => Ok(writer.write_all(&self.to_ptp())?),
            Format::Raw => Ok(writer.write_all(&self.to_raw())?),
            Format::Wav => self.write_wav(writer),
            _ => Err(Error::OutputFormat),
        }
    }

    /// Puts the blocks of `other` after these, a file's gap apart.
    pub fn append(&mut self, mut other: Self) -> Result<(), Error> {
        if let Some(first) = other.blocks.first_mut().filter(|_| !self.blocks.is_empty()) {
            first.gap = Gap::BEFORE_FILE;
        }
        self.blocks.append(&mut other.blocks);
        self.check_limits()
    }

    /// Fails if the cassette has more blocks or bytes than could be read again.
    pub fn check_limits(&self) -> Result<(), Error> {
        Error::check_limit(self.blocks.len(), CASSETTE_BLOCKS, "blocks on a cassette")?;
        let bytes = self.blocks.iter().map(|block| block.bytes.len()).sum();
        Error::check_limit(bytes, CASSETTE_BYTES, "bytes on a cassette")
    }
}
