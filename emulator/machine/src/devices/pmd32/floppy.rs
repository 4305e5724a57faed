//! A disk, and the drives that it can be in.

use crate::stored::stored;
use std::{fmt, sync::Arc};

pub const SECTOR_BYTES: usize = 128;
pub const TRACK_BYTES: usize = 36 * SECTOR_BYTES;
const TRACKS: usize = 80;
/// What formatting leaves in every byte.
pub const UNUSED: u8 = 0xE5;

/// One of the PMD 32's four drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum DriveLetter {
    A,
    B,
    C,
    D,
}

impl DriveLetter {
    /// The drives, in order.
    pub const ALL: [Self; 4] = [Self::A, Self::B, Self::C, Self::D];
}

impl fmt::Display for DriveLetter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

/// A disk for the PMD 32: 80 tracks of 36 sectors of 128 bytes. Copies of it share the tracks that
/// neither has written to.
///
/// ```
/// use zelva_machine::{Computer, DriveLetter, Floppy, Machine};
///
/// let mut machine = Machine::of(Computer::PMD3, &[0x76])?;
/// machine.insert_disk(DriveLetter::B, Floppy::formatted("notes"))?;
/// assert_eq!(machine.disk(DriveLetter::B).unwrap().to_bytes(), [0xE5; Floppy::BYTES]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Floppy {
    /// What its label says.
    pub name: String,
    /// The drive refuses to write to it.
    pub is_protected: bool,
    tracks: Arc<Vec<Arc<[u8]>>>,
}

stored!(Floppy as StoredFloppy {
    "name" => name: String,
    "is_protected" => is_protected: bool,
    "tracks" => tracks: Arc<Vec<Arc<[u8]>>>,
});

impl Floppy {
    /// What a disk holds.
    pub const BYTES: usize = TRACKS * TRACK_BYTES;

    /// A disk with this content, track after track, if that has the right length.
    pub fn new(name: &str, bytes: &[u8]) -> Option<Self> {
        let tracks = Arc::new(bytes.chunks(TRACK_BYTES).map(Into::into).collect());
        Some(Self { name: name.into(), is_protected: false, tracks }).filter(Self::is_whole)
    }

    /// A disk that has just been formatted.
    pub fn formatted(name: &str) -> Self {
        let tracks = Arc::new(vec![[UNUSED; TRACK_BYTES].into(); TRACKS]);
        Self { name: name.into(), is_protected: false, tracks }
    }

    /// Its content, track after track.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.tracks.concat()
    }

    /// Whether two disks hold the same bytes. That is quick to tell of copies.
    pub fn holds_same_as(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&Arc<[u8]>, _)| Arc::ptr_eq(one, other) || one == other;
        Arc::ptr_eq(&self.tracks, &other.tracks)
            || self.tracks.iter().zip(other.tracks.iter()).all(is_same)
    }

    /// Whether its first sector has been written, and so may start a system.
    pub fn has_system(&self) -> bool {
        self.tracks[0][0] != UNUSED
    }

    /// The bytes that it does not share with an earlier copy.
    pub(crate) fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        let Some(earlier) = earlier else { return Self::BYTES };
        let pairs = self.tracks.iter().zip(earlier.tracks.iter());
        pairs.filter(|(one, other)| !Arc::ptr_eq(one, other)).count() * TRACK_BYTES
    }

    pub(super) fn is_whole(&self) -> bool {
        self.tracks.len() == TRACKS && self.tracks.iter().all(|track| track.len() == TRACK_BYTES)
    }

    pub(super) fn read(&self, track: u8, sector: u8) -> Option<&[u8]> {
        self.tracks.get(usize::from(track))?.chunks(SECTOR_BYTES).nth(sector.into())
    }

    /// Writes from a sector on, if the track has room for all of it.
    pub(super) fn write(&mut self, track: u8, sector: u8, bytes: &[u8]) -> Option<()> {
        let track = Arc::make_mut(&mut self.tracks).get_mut(usize::from(track))?;
        let rest = Arc::make_mut(track).get_mut(usize::from(sector) * SECTOR_BYTES..)?;
        rest.get_mut(..bytes.len()).map(|place| place.copy_from_slice(bytes))
    }
}

impl fmt::Debug for Floppy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the disk {:?}", self.name)
    }
}
