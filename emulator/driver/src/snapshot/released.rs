//! A snapshot as the first release has it. The type cannot grow, so it wraps [`SavedState`].

use super::{SavedState, SnapshotError};
use crate::autostart::Loading;
use crate::{Dialect, Driver, Edition, SeenFiles};
use serde::{Deserialize, Serialize};
use std::io::{self, Read};
use std::{fs::File, path::Path};
use zelva_machine::Machine;

/// A machine, stopped, and what is known of the program in it. New code uses [`SavedState`], which
/// also knows the guests that are no [`Dialect`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    /// The machine.
    pub machine: Machine,
    /// What is running, for people.
    pub title: String,
    /// Which of our Logos that is, and in what language.
    pub logo: Option<(Dialect, String)>,
    /// The load that is under way.
    pub loading: Option<Loading>,
    /// What the machine knows of the drive's files.
    #[serde(default)]
    pub seen_files: SeenFiles,
}

impl Snapshot {
    /// The extension that Zelva gives its snapshots.
    pub const EXTENSION: &str = SavedState::EXTENSION;

    /// Reads a file.
    pub fn open(path: &Path) -> Result<Self, SnapshotError> {
        Self::read(File::open(path)?)
    }

    /// Reads what [`Self::to_bytes`] made.
    pub fn read(reader: impl Read) -> Result<Self, SnapshotError> {
        let SavedState { machine, title, edition, loading, seen_files, .. } =
            SavedState::read(reader)?;
        let logo = edition.and_then(|it| Some((Dialect::of(it.guest)?, it.language)));
        Ok(Self { machine, title, logo, loading, seen_files })
    }

    /// The content of its file.
    pub fn to_bytes(&self) -> io::Result<Vec<u8>> {
        SavedState::from(self.clone()).to_bytes()
    }

    /// A driver for the machine, with no key down, and the load that it is to go on with.
    pub fn resume(self) -> (Driver, Option<Loading>) {
        SavedState::from(self).resume()
    }
}

impl From<Snapshot> for SavedState {
    fn from(Snapshot { machine, title, logo, loading, seen_files }: Snapshot) -> Self {
        let edition = logo.map(|(dialect, language)| Edition::new(dialect.guest(), &language));
        Self { machine, title, edition, loading, seen_files, is_at_max: false }
    }
}
