//! Keeps a guest from saving over work that it knows nothing of.

use serde::{Deserialize, Serialize};

/// Forgetting a file costs only a needless copy of it.
const MOST_FILES: usize = 64;

/// The checksums of the pages and shapes that a machine has lately loaded or saved.
///
/// They travel with the machine, into a snapshot and back in time. A file with another checksum was
/// written by another Zelva, or in the machine's future.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SeenFiles(Vec<u32>);

impl SeenFiles {
    /// How many other files the machine has loaded or saved since this one, if it has seen it.
    pub fn recency(&self, content: &[u8]) -> Option<usize> {
        let checksum = crc32fast::hash(content);
        self.0.iter().position(|&seen| seen == checksum)
    }

    pub(super) fn has(&self, content: &[u8]) -> bool {
        self.recency(content).is_some()
    }

    pub(super) fn add(&mut self, content: &[u8]) {
        self.forget(content);
        self.0.insert(0, crc32fast::hash(content));
        self.0.truncate(MOST_FILES);
    }

    pub(super) fn forget(&mut self, content: &[u8]) {
        let checksum = crc32fast::hash(content);
        self.0.retain(|&seen| seen != checksum);
    }
}
