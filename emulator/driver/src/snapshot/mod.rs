//! Zelva's own snapshot files, which `docs/window.md` describes.
//!
//! A snapshot holds the ROM and the cassette too, so it owes nothing to the firmware of the Zelva
//! that reads it.

mod released;
pub(crate) mod stored;

pub use released::Snapshot;

use crate::autostart::Loading;
use crate::{Acceleration, Driver, Edition, Listener, SeenFiles};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use std::io::{self, Read, Write};
use zelva_machine::{Listen, Machine};

const SIGNATURE: &[u8] = b"ZELVASNP";
/// Version 2 adds the accelerator, version 3 the large colour board, and version 4 the clones and the
/// historical devices. A machine is written in the earliest version that can hold it, which the most
/// Zelvas read.
const VERSION: u8 = 4;
/// The most that the text inside may have: room for the largest cassette, at four bytes a byte.
const MOST_BYTES: u64 = 96 << 20;

/// What a snapshot holds: a machine, stopped, and what is known of the program in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SavedState {
    /// The machine.
    pub machine: Machine,
    /// What is running, for people.
    pub title: String,
    /// Which of our guests that is, if any.
    pub edition: Option<Edition>,
    /// The load that is under way.
    pub loading: Option<Loading>,
    /// What the machine knows of the drive's files.
    pub seen_files: SeenFiles,
    /// The machine's multiplier was not chosen, but found for [`Acceleration::Max`].
    pub is_at_max: bool,
}

/// Why a snapshot cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SnapshotError {
    /// The file lacks the signature.
    #[error("it is not one of Zelva's snapshots")]
    NotASnapshot,
    /// A later Zelva wrote it.
    #[error("it is a snapshot of version {0}, and this Zelva reads versions up to {VERSION}")]
    Version(u8),
    /// It is cut short or changed.
    #[error("the snapshot is damaged: {0}")]
    Damaged(String),
    /// It is over the limit.
    #[error("the snapshot unpacks to over {} MiB", MOST_BYTES >> 20)]
    TooLarge,
    /// The file cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl SavedState {
    /// The extension that Zelva gives its snapshots.
    pub const EXTENSION: &str = "zsn";

    /// The state of a driver, with no title, guest or load.
    pub fn new(driver: &Driver) -> Self {
        let (machine, seen_files) = (driver.machine.clone(), driver.seen_files.clone());
        let (title, edition, loading, is_at_max) = Default::default();
        Self { machine, title, edition, loading, seen_files, is_at_max }
    }

    /// The speed that it was taken at.
    pub fn acceleration(&self) -> Acceleration {
        if self.is_at_max {
            Acceleration::Max
        } else {
            Acceleration::Fixed(self.machine.multiplier())
        }
    }

    /// Reads what [`Self::to_bytes`] made.
    pub fn read(mut reader: impl Read) -> Result<Self, SnapshotError> {
        // The message may quote the file.
        let damaged = |error: &dyn std::error::Error| {
            let printable = |it: char| if it.is_control() { '?' } else { it };
            SnapshotError::Damaged(error.to_string().chars().map(printable).take(300).collect())
        };
        let (mut start, mut text) = (Vec::new(), Vec::new());
        reader.by_ref().take(SIGNATURE.len() as u64 + 1).read_to_end(&mut start)?;
        match start.strip_prefix(SIGNATURE) {
            Some([1..=VERSION]) => {}
            Some(&[other]) => return Err(SnapshotError::Version(other)),
            _ => return Err(SnapshotError::NotASnapshot),
        }
        let mut unpacked = GzDecoder::new(reader).take(MOST_BYTES + 1);
        if unpacked.read_to_end(&mut text).map_err(|error| damaged(&error))? as u64 > MOST_BYTES {
            return Err(SnapshotError::TooLarge);
        }
        let stored: stored::Snapshot = serde_json::from_slice(&text).map_err(|it| damaged(&it))?;
        Self::try_from(stored).map_err(|error| damaged(&*error))
    }

    /// The content of its file.
    pub fn to_bytes(&self) -> io::Result<Vec<u8>> {
        let start = [SIGNATURE, &[self.earliest_version()]].concat();
        let mut packed = GzEncoder::new(start, Compression::fast());
        packed.write_all(&serde_json::to_vec(&stored::Snapshot::from(self))?)?;
        packed.finish()
    }

    fn earliest_version(&self) -> u8 {
        if self.machine.has_later_hardware() {
            4
        } else if self.machine.computer().has_large_board() {
            3
        } else if self.machine.has_been_accelerated() || self.is_at_max {
            2
        } else {
            1
        }
    }

    /// A driver for the machine, with no key down, and the load that it is to go on with.
    pub fn resume(self) -> (Driver, Option<Loading>) {
        let mut driver = Driver { seen_files: self.seen_files, ..Driver::new(self.machine) };
        driver.machine.release_keys();
        driver.machine.listen(Listen::Off);
        if let Some(edition) = &self.edition {
            driver.type_for(Listener::Guest(edition));
        }
        (driver, self.loading)
    }
}
