//! A program's file, which is run again when it changes.

use crate::start::Wanted;
use std::path::{Path, PathBuf};
use std::time::Duration;
use zelva_driver::storage::Storage;
use zelva_machine::Tape;

const PERIOD: Duration = Duration::from_millis(250);

/// A file's revision and length, if it exists.
type Stamp = Option<(u128, u64)>;

pub struct Watched {
    pub path: PathBuf,
    /// What starts it again.
    pub again: Wanted,
    /// What it held when it was read, if it is a cassette.
    pub tape: Option<Tape>,
    loaded: Stamp,
    seen: Stamp,
    next_look: Duration,
}

fn stamp(storage: &dyn Storage, path: &Path) -> Stamp {
    storage.facts(path).ok().map(|facts| (facts.revision, facts.bytes))
}

impl Watched {
    pub fn new(storage: &dyn Storage, path: PathBuf, again: Wanted) -> Self {
        let loaded = stamp(storage, &path);
        Self { path, again, tape: None, loaded, seen: loaded, next_look: Duration::ZERO }
    }

    /// An editor may save in steps, so the file has to be the same at two looks.
    pub fn has_changed(&mut self, storage: &dyn Storage, now: Duration) -> bool {
        if now < self.next_look {
            return false;
        }
        self.next_look = now + PERIOD;
        let found = stamp(storage, &self.path);
        let is_settled = std::mem::replace(&mut self.seen, found) == found && found.is_some();
        is_settled && std::mem::replace(&mut self.loaded, found) != found
    }
}
