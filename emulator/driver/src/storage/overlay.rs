//! Another storage's files, with all changes kept apart in memory.

use super::{Draft, Facts, Kind, Memory, Reader, Storage};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The changed files may have this many bytes together. Then it is full.
const MOST_BYTES: u64 = 64 << 20;

/// Shows the files of another storage, and never changes them. What is written, erased or renamed
/// lasts as long as the overlay does. It takes the absolute paths that a drive uses.
#[derive(Debug)]
pub struct Overlay {
    base: Arc<dyn Storage>,
    changes: Memory,
    /// Every path at which the base no longer counts.
    covered: Mutex<BTreeSet<PathBuf>>,
}

impl Overlay {
    /// An overlay with no changes yet.
    pub fn over(base: Arc<dyn Storage>) -> Self {
        Self { base, changes: Memory::default(), covered: Mutex::default() }
    }

    fn covered(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.covered.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The storage that has the last word on a path.
    fn layer(&self, path: &Path) -> &dyn Storage {
        if self.covered().contains(path) { &self.changes } else { &*self.base }
    }

    /// Brings what is at a path into memory, where it can be changed.
    fn take_over(&self, path: &Path) -> io::Result<&Memory> {
        if self.covered().contains(path) {
            return Ok(&self.changes);
        }
        let parent = path.parent().filter(|it| self.is_folder(it)).ok_or(ErrorKind::NotFound)?;
        self.changes.make_folders(parent)?;
        match self.base.facts(path) {
            Ok(Facts { kind: Kind::File, is_locked, bytes, .. }) => {
                self.check_room(path, bytes)?;
                self.changes.write(path, &self.base.read(path, MOST_BYTES)?)?;
                self.changes.set_locked(path, is_locked)?;
            }
            Ok(Facts { kind: Kind::Folder, .. }) => self.changes.make_folders(path)?,
            Ok(_) => return Err(ErrorKind::PermissionDenied.into()),
            Err(_) => {}
        }
        self.covered().insert(path.into());
        Ok(&self.changes)
    }

    fn check_room(&self, replaced: &Path, bytes: u64) -> io::Result<()> {
        /// What a file or folder costs besides its content.
        const ENTRY_BYTES: u64 = 16 << 10;
        let size = |path: &PathBuf| ENTRY_BYTES + self.changes.facts(path).map_or(0, |it| it.bytes);
        let others: u64 = self.covered().iter().filter(|&it| it != replaced).map(size).sum();
        if others + bytes > MOST_BYTES { Err(ErrorKind::StorageFull.into()) } else { Ok(()) }
    }
}

impl Storage for Overlay {
    fn facts(&self, path: &Path) -> io::Result<Facts> {
        self.layer(path).facts(path)
    }

    fn is_link(&self, path: &Path) -> bool {
        self.layer(path).is_link(path)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.layer(path).real_path(path)
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        self.layer(folder).names_in(folder)?;
        let layers = [self.base.names_in(folder), self.changes.names_in(folder)];
        let names: BTreeSet<_> = layers.into_iter().flatten().flatten().collect();
        Ok(names.into_iter().filter(|name| self.exists(&folder.join(name))).collect())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Reader>> {
        self.layer(path).open(path)
    }

    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        self.take_over(path)?.draft(path)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.check_room(path, bytes.len() as u64)?;
        self.take_over(path)?.write(path, bytes)
    }

    fn write_new(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.check_room(path, bytes.len() as u64)?;
        self.take_over(path)?.write_new(path, bytes)
    }

    fn append(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.check_room(path, self.facts(path).map_or(0, |it| it.bytes) + bytes.len() as u64)?;
        self.take_over(path)?.append(path, bytes)
    }

    fn erase(&self, path: &Path) -> io::Result<()> {
        self.take_over(path)?.erase(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.check_room(to, 0)?;
        self.take_over(from)?;
        self.take_over(to)?.rename(from, to)
    }

    fn set_locked(&self, path: &Path, is_locked: bool) -> io::Result<()> {
        self.take_over(path)?.set_locked(path, is_locked)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        self.check_room(path, 0)?;
        self.take_over(path)?.make_folder(path)
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        if !self.names_in(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.take_over(path)?.remove_folder(path)
    }
}
