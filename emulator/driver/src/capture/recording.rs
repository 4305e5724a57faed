//! The cassette that the machine saves to.

use crate::storage::{Disk, Storage};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_machine::{CLOCK_HZ, Recorded};
use zelva_media::{Error, Format, Recorder};

/// A block is over when no byte has come for this long.
const PAUSE_CYCLES: u64 = CLOCK_HZ / 4;

/// A new cassette, stored as each block ends. It is not made until something is saved.
#[derive(Debug)]
pub struct Recording {
    storage: Arc<dyn Storage>,
    path: PathBuf,
    recorder: Recorder,
    /// The cycle of the last byte, if it is not stored yet.
    unsaved: Option<u64>,
}

impl Recording {
    /// Checks that a cassette can be written to `path`, in the format of its extension.
    pub fn new(path: &Path) -> Result<Self, Error> {
        Self::within(Arc::new(Disk), path)
    }

    /// The same, in any storage.
    pub fn within(storage: Arc<dyn Storage>, path: &Path) -> Result<Self, Error> {
        Format::for_output(path)?;
        storage.draft(path)?;
        Ok(Self { storage, path: path.to_owned(), recorder: Recorder::default(), unsaved: None })
    }

    /// Takes what the machine has sent up to the cycle `now`.
    pub fn add(&mut self, bytes: &[Recorded], now: u64) -> Result<(), Error> {
        for &Recorded { cycle, byte } in bytes {
            self.recorder.push(cycle as f64 / CLOCK_HZ as f64, byte);
            self.unsaved = Some(cycle);
        }
        let has_paused = self.unsaved.is_some_and(|last| now.abs_diff(last) > PAUSE_CYCLES);
        if has_paused { self.flush() } else { Ok(()) }
    }

    /// Stores the cassette now.
    pub fn flush(&mut self) -> Result<(), Error> {
        if self.unsaved.is_some() {
            let draft = self.storage.draft(&self.path)?;
            let mut file = BufWriter::new(draft.writer()?);
            self.recorder.cassette().write_as(Format::for_output(&self.path)?, &mut file)?;
            file.flush()?;
            draft.finish()?;
            self.unsaved = None;
        }
        Ok(())
    }

    /// Whether nothing has been saved.
    pub fn is_empty(&self) -> bool {
        self.recorder.is_empty()
    }
}
