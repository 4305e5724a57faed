//! A guest cannot wait for the browser's storage. So its files are in memory, and the page is told
//! of each change, to repeat it there.

use super::INCOMING;
use crate::protocol::{Change, Entry};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use zelva_driver::storage::{Draft, Facts, Kind, Memory, Reader, Storage, Writer};

/// Its clones share their files.
#[derive(Clone, Debug, Default)]
pub struct Mirror {
    files: Memory,
    ledger: Arc<Mutex<Ledger>>,
}

#[derive(Debug, Default)]
struct Ledger {
    /// The paths whose changes the page has yet to hear of.
    changed: BTreeSet<PathBuf>,
    /// The checksum of each file as the page last knew it.
    sums: BTreeMap<PathBuf, u32>,
    /// It grows with each change, ours or another tab's.
    edition: u64,
}

impl Mirror {
    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn noted(&self, path: &Path, result: io::Result<()>) -> io::Result<()> {
        if result.is_ok() && !path.starts_with(INCOMING) {
            let mut ledger = self.ledger();
            ledger.changed.insert(path.into());
            ledger.edition += 1;
        }
        result
    }

    /// A number that is another whenever the files are.
    pub fn edition(&self) -> u64 {
        self.ledger().edition
    }

    pub fn has_changes(&self) -> bool {
        !self.ledger().changed.is_empty()
    }

    /// What has changed since the last call, with the contents.
    pub fn take_changes(&self) -> Vec<(Change, Vec<u8>)> {
        let mut ledger = self.ledger();
        let paths = std::mem::take(&mut ledger.changed);
        let describe = |path: PathBuf| {
            let entry = match self.files.facts(&path) {
                Ok(facts) if facts.kind == Kind::Folder => Entry::Folder,
                Ok(facts) if facts.is_locked => Entry::LockedFile,
                Ok(_) => Entry::File,
                Err(_) => Entry::Nothing,
            };
            let content = self.files.read(&path, u64::MAX).ok();
            let (sum, replaces) =
                (content.as_deref().map(crc32fast::hash), ledger.sums.remove(&path));
            ledger.sums.extend(sum.map(|sum| (path.clone(), sum)));
            let path = path.to_string_lossy().into_owned();
            (Change { path, entry, sum, replaces }, content.unwrap_or_default())
        };
        paths.into_iter().map(describe).collect()
    }

    /// Takes in what the browser's storage has. A change of ours that is still to be sent stands:
    /// the page will then find that it replaces the wrong file, and keep both.
    pub fn take_stored(&self, path: &Path, entry: Entry, content: &[u8]) -> io::Result<()> {
        let (mut ledger, files) = (self.ledger(), &self.files);
        if ledger.changed.contains(path) {
            return Ok(());
        }
        ledger.edition += 1;
        ledger.sums.remove(path);
        _ = files.erase(path);
        match entry {
            Entry::Nothing => _ = files.remove_folder(path),
            Entry::Folder => files.make_folders(path)?,
            Entry::File | Entry::LockedFile => {
                files.make_folders(path.parent().unwrap_or(path))?;
                files.write(path, content)?;
                files.set_locked(path, entry == Entry::LockedFile)?;
                ledger.sums.insert(path.into(), crc32fast::hash(content));
            }
        }
        Ok(())
    }
}

impl Storage for Mirror {
    fn facts(&self, path: &Path) -> io::Result<Facts> {
        self.files.facts(path)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.files.real_path(path)
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        self.files.names_in(folder)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Reader>> {
        self.files.open(path)
    }

    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        let draft = self.files.draft(path)?;
        Ok(Box::new(NotedDraft { draft, mirror: self.clone(), path: path.into() }))
    }

    fn write_new(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.noted(path, self.files.write_new(path, bytes))
    }

    fn append(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.noted(path, self.files.append(path, bytes))
    }

    fn erase(&self, path: &Path) -> io::Result<()> {
        self.noted(path, self.files.erase(path))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.noted(to, self.noted(from, self.files.rename(from, to)))
    }

    fn set_locked(&self, path: &Path, is_locked: bool) -> io::Result<()> {
        self.noted(path, self.files.set_locked(path, is_locked))
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        self.noted(path, self.files.make_folder(path))
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        self.noted(path, self.files.remove_folder(path))
    }
}

#[derive(Debug)]
struct NotedDraft {
    draft: Box<dyn Draft>,
    mirror: Mirror,
    path: PathBuf,
}

impl Draft for NotedDraft {
    fn writer(&self) -> io::Result<Box<dyn Writer>> {
        self.draft.writer()
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        self.mirror.noted(&self.path, self.draft.finish())
    }
}

#[test]
fn a_change_names_the_file_that_it_replaces_even_if_another_tab_has_written_since() {
    let (mirror, path) = (Mirror::default(), Path::new("/Zelva/a.logo"));
    mirror.take_stored(path, Entry::File, b"first").unwrap();
    assert!(!mirror.has_changes());
    mirror.write(path, b"ours").unwrap();
    super::receive(&mirror, "game.ptp", b"").unwrap();
    mirror.take_stored(path, Entry::File, b"theirs").unwrap();
    let [sum, replaces] = [&b"ours"[..], b"first"].map(|it| Some(crc32fast::hash(it)));
    let change = Change { path: "/Zelva/a.logo".into(), entry: Entry::File, sum, replaces };
    assert_eq!(mirror.take_changes(), [(change, b"ours".into())]);
    mirror.erase(path).unwrap();
    let (erasure, _) = &mirror.take_changes()[0];
    assert_eq!((erasure.entry, erasure.replaces), (Entry::Nothing, sum));
}
