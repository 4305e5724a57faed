//! The files on a `.p32` image of a disk, which has CP/M's file system. `docs/disks.md` describes it.
//!
//! ```
//! use zelva_media::disk::DiskImage;
//!
//! let mut disk = DiskImage::formatted();
//! disk.add(&"hello.txt".parse()?, b"Hello")?;
//! let files = disk.files();
//! assert_eq!((files[0].name.to_string(), files[0].bytes), ("HELLO.TXT".into(), 128));
//! assert!(disk.read(&files[0].name)?.starts_with(b"Hello\x1A"));
//! # Ok::<(), zelva_media::disk::DiskError>(())
//! ```

mod name;

pub use name::FileName;

use name::LAST_USER;
use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Read};

/// The extension of an image's file.
pub const EXTENSION: &str = "p32";

const RECORD_BYTES: usize = 128;
const TRACK_BYTES: usize = 36 * RECORD_BYTES;
/// The two tracks before the file system.
const SYSTEM_BYTES: usize = 2 * TRACK_BYTES;
const BLOCK_BYTES: usize = 2048;
/// Block 0 is the directory, so in an entry 0 stands for no block.
const BLOCKS: u8 = 175;
const ENTRY_BYTES: usize = 32;
const BLOCKS_IN_ENTRY: usize = 16;
/// An entry counts in extents, and holds two.
const RECORDS_IN_EXTENT: usize = 128;
const EXTENT_BYTES: usize = RECORDS_IN_EXTENT * RECORD_BYTES;
const ENTRY_CAPACITY: usize = BLOCKS_IN_ENTRY * BLOCK_BYTES;
/// What formatting leaves, and what marks a free entry.
const UNUSED: u8 = 0xE5;
/// Ends a text, and fills the last record of a file.
const END_OF_TEXT: u8 = 0x1A;

/// Why an image cannot be read or changed. The caller adds the name of its file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DiskError {
    /// The host could not read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file has too few bytes.
    #[error("a .p32 disk has {whole} bytes, and this has {0}", whole = DiskImage::BYTES)]
    TooShort(usize),
    /// It has too many.
    #[error("too large: a .p32 disk has {whole} bytes", whole = DiskImage::BYTES)]
    TooLarge,
    /// CP/M cannot name a file so.
    #[error(
        "{0} is no name for CP/M, which takes up to 8 letters or digits, a full stop and 3 more"
    )]
    BadName(String),
    /// The disk lacks this file.
    #[error("it has no file {0}")]
    NoSuchFile(FileName),
    /// The disk has this file already.
    #[error("it has a file {0} already")]
    Exists(FileName),
    /// The directory's entries for this file are impossible.
    #[error("its file {0} is damaged")]
    DamagedFile(FileName),
    /// Which blocks are free is not known.
    #[error("its directory is damaged, or is not CP/M's")]
    DamagedDirectory,
    /// A file needs more blocks than are free.
    #[error("it has no room for {0}: {1} KiB are free")]
    Full(FileName, usize),
    /// A file needs more entries than are free.
    #[error("its directory has no room for {0}")]
    DirectoryFull(FileName),
}

/// A file of the directory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiskFile {
    /// Its name.
    pub name: FileName,
    /// Its length, which CP/M counts in records of 128 bytes.
    pub bytes: usize,
    /// Its entries are impossible, so it cannot be read.
    pub is_damaged: bool,
}

/// An entry of the directory that is in use. It holds up to 32 KiB of a file.
struct Entry<'a>(&'a [u8]);

impl Entry<'_> {
    fn name(&self) -> FileName {
        // The top bits are attributes.
        FileName { user: self.0[0], letters: std::array::from_fn(|at| self.0[1 + at] & 0x7F) }
    }

    /// The number of the last extent that it holds.
    fn extent(&self) -> usize {
        usize::from(self.0[12] & 0x1F) + 32 * usize::from(self.0[14] & 0x3F)
    }

    /// Where in the file it starts.
    fn start(&self) -> usize {
        self.extent() / 2 * ENTRY_CAPACITY
    }

    fn end(&self) -> usize {
        self.extent() * EXTENT_BYTES + usize::from(self.0[15]) * RECORD_BYTES
    }

    fn blocks(&self) -> &[u8] {
        &self.0[ENTRY_BYTES - BLOCKS_IN_ENTRY..]
    }

    fn is_possible(&self) -> bool {
        /// CP/M 2.2 counts a file's records in a word.
        const LONGEST_FILE: usize = RECORD_BYTES << 16;
        usize::from(self.0[15]) <= RECORDS_IN_EXTENT
            && self.end() <= LONGEST_FILE
            && self.blocks().iter().all(|&block| block < BLOCKS)
    }
}

/// All the sectors of a disk for the PMD 32, track after track.
#[derive(Clone, PartialEq, Eq)]
pub struct DiskImage(Vec<u8>);

impl DiskImage {
    /// The length of an image.
    pub const BYTES: usize = 80 * TRACK_BYTES;

    /// A disk with no system and no files.
    pub fn formatted() -> Self {
        Self(vec![UNUSED; Self::BYTES])
    }

    /// Reads an image, and no more than that.
    pub fn from_reader(reader: impl Read) -> Result<Self, DiskError> {
        let mut bytes = Vec::new();
        reader.take(Self::BYTES as u64 + 1).read_to_end(&mut bytes)?;
        match bytes.len() {
            Self::BYTES => Ok(Self(bytes)),
            ..Self::BYTES => Err(DiskError::TooShort(bytes.len())),
            _ => Err(DiskError::TooLarge),
        }
    }

    /// The content of its file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// Whether its first sector has been written, and so may start a system.
    pub fn has_system(&self) -> bool {
        self.0[0] != UNUSED
    }

    /// Gives it the system tracks of another disk.
    pub fn copy_system_from(&mut self, other: &Self) {
        self.0[..SYSTEM_BYTES].copy_from_slice(&other.0[..SYSTEM_BYTES]);
    }

    fn block(&self, number: u8) -> &[u8] {
        &self.0[SYSTEM_BYTES + usize::from(number) * BLOCK_BYTES..][..BLOCK_BYTES]
    }

    fn block_mut(&mut self, number: u8) -> &mut [u8] {
        &mut self.0[SYSTEM_BYTES + usize::from(number) * BLOCK_BYTES..][..BLOCK_BYTES]
    }

    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.block(0).chunks(ENTRY_BYTES).filter(|entry| entry[0] <= LAST_USER).map(Entry)
    }

    /// Its files, by user and name.
    pub fn files(&self) -> Vec<DiskFile> {
        let mut files = BTreeMap::new();
        for entry in self.entries() {
            let name = entry.name();
            let file = files.entry(name).or_insert(DiskFile { name, bytes: 0, is_damaged: false });
            file.bytes = file.bytes.max(entry.end());
            file.is_damaged |= !entry.is_possible();
        }
        files.into_values().collect()
    }

    /// Whether every entry of the directory is free or possible.
    pub fn is_sound(&self) -> bool {
        let is_known = |entry: &[u8]| matches!(entry[0], UNUSED | ..=LAST_USER);
        self.block(0).chunks(ENTRY_BYTES).all(is_known) && self.entries().all(|it| it.is_possible())
    }

    fn free_blocks(&self) -> Vec<u8> {
        let is_free = |block: &u8| self.entries().all(|entry| !entry.blocks().contains(block));
        (1..BLOCKS).filter(is_free).collect()
    }

    /// The room that is left for files.
    pub fn free_bytes(&self) -> usize {
        self.free_blocks().len() * BLOCK_BYTES
    }

    /// The content of a file. Records that were never written read as zeroes.
    pub fn read(&self, name: &FileName) -> Result<Vec<u8>, DiskError> {
        let file = self.files().into_iter().find(|file| file.name == *name);
        let mut bytes = match file.ok_or(DiskError::NoSuchFile(*name))? {
            DiskFile { is_damaged: true, .. } => return Err(DiskError::DamagedFile(*name)),
            DiskFile { bytes, .. } => vec![0; bytes],
        };
        for entry in self.entries().filter(|entry| entry.name() == *name) {
            let places = bytes[entry.start()..entry.end()].chunks_mut(BLOCK_BYTES);
            for (place, &block) in places.zip(entry.blocks()).filter(|&(_, &block)| block != 0) {
                place.copy_from_slice(&self.block(block)[..place.len()]);
            }
        }
        Ok(bytes)
    }

    /// Takes a file out of the directory, if it is there.
    pub fn erase(&mut self, name: &FileName) {
        let entries = self.block_mut(0).chunks_mut(ENTRY_BYTES);
        entries.filter(|entry| Entry(entry).name() == *name).for_each(|entry| entry[0] = UNUSED);
    }

    /// Adds a file, whole or not at all. Its last record is filled up with 1A, which ends a text.
    pub fn add(&mut self, name: &FileName, bytes: &[u8]) -> Result<(), DiskError> {
        let (blocks, directory) = (self.free_blocks(), self.block(0));
        let is_free = |at: &usize| directory[*at] == UNUSED;
        let places: Vec<_> = (0..BLOCK_BYTES).step_by(ENTRY_BYTES).filter(is_free).collect();
        let entry_count = bytes.len().div_ceil(ENTRY_CAPACITY).max(1);
        if !self.is_sound() {
            return Err(DiskError::DamagedDirectory);
        } else if self.entries().any(|entry| entry.name() == *name) {
            return Err(DiskError::Exists(*name));
        } else if bytes.len() > self.free_bytes() {
            return Err(DiskError::Full(*name, self.free_bytes() / 1024));
        } else if entry_count > places.len() {
            return Err(DiskError::DirectoryFull(*name));
        }
        let blocks = &blocks[..bytes.len().div_ceil(BLOCK_BYTES)];
        for (&block, content) in blocks.iter().zip(bytes.chunks(BLOCK_BYTES)) {
            let (start, rest) = self.block_mut(block).split_at_mut(content.len());
            start.copy_from_slice(content);
            rest.fill(END_OF_TEXT);
        }
        for (index, &at) in places[..entry_count].iter().enumerate() {
            let records = bytes.len().min((index + 1) * ENTRY_CAPACITY).div_ceil(RECORD_BYTES);
            let extent = records.saturating_sub(1) / RECORDS_IN_EXTENT;
            let counts = [extent, 0, 0, records - extent * RECORDS_IN_EXTENT].map(|it| it as u8);
            let own_blocks = blocks.chunks(BLOCKS_IN_ENTRY).nth(index).unwrap_or_default();
            let mut entry = [&[name.user][..], &name.letters, &counts, own_blocks].concat();
            entry.resize(ENTRY_BYTES, 0);
            self.block_mut(0)[at..][..ENTRY_BYTES].copy_from_slice(&entry);
        }
        Ok(())
    }
}

impl fmt::Debug for DiskImage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_list().entries(self.files()).finish()
    }
}
