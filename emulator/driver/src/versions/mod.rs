//! Earlier versions of what a guest replaces or erases, and sessions that were never saved.
//!
//! They lie in a hidden folder of the drive, each in a folder whose name has its number and its
//! time. `docs/drive.md` has the layout and the limits.

mod preview;
#[cfg(test)]
mod tests;

pub use preview::Preview;

use crate::storage::Storage;
use crate::{SavedState, capture::Screenshot};
use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_machine::Screen;
use zelva_media::{page::Page, store::UNFINISHED_PREFIX};

/// The hidden folder. The one inside it is named for the version of this layout.
pub(crate) const FOLDER: &str = ".versions";
const LAYOUT: &str = "1";
const SESSION_FILE: &str = "session.zsn";
const SESSION_PICTURE: &str = "session.png";
/// It holds the number of the last session that no longer needs offering.
const PASSED_FILE: &str = "passed";

const MOST_BYTES: u64 = 64 << 20;
const MOST_VERSIONS: usize = 300;
const MOST_OF_A_FILE: usize = 20;
const MOST_SESSIONS: usize = 30;
/// A guest cannot write a larger file.
const LARGEST_FILE: u64 = 12 << 20;

/// The earlier versions of one drive.
#[derive(Clone, Debug)]
pub struct Versions {
    storage: Arc<dyn Storage>,
    drive: PathBuf,
    calendar: fn() -> i64,
    keeps_only_pages: bool,
}

/// Something that has been kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Version {
    /// What it is.
    pub kind: Kept,
    /// Its file.
    pub path: PathBuf,
    number: u64,
    /// The local time at which it was kept, in seconds from the start of 1970.
    seconds: i64,
    bytes: u64,
    folder: PathBuf,
}

/// What a version is of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kept {
    /// A file, which had this path within the drive.
    File(PathBuf),
    /// A whole machine.
    Session(SessionName),
}

/// Tells one run of a guest from every other.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct SessionName {
    /// The guest's name.
    pub guest: String,
    token: String,
}

impl SessionName {
    /// The run of a guest that has this token, which no other run has.
    pub fn new(guest: &crate::Guest, token: u64) -> Self {
        Self { guest: guest.name.into(), token: format!("{token:x}") }
    }
}

impl Version {
    /// When it was kept, as in `2026-03-17 10:42:05`.
    pub fn time(&self) -> String {
        chrono::DateTime::from_timestamp(self.seconds, 0)
            .unwrap_or_default()
            .naive_utc()
            .to_string()
    }
}

impl Versions {
    /// Those of the drive in this folder. `calendar` tells the local time, as the opener's does.
    pub fn new(storage: Arc<dyn Storage>, drive: &Path, calendar: fn() -> i64) -> Self {
        Self { storage, drive: drive.into(), calendar, keeps_only_pages: false }
    }

    /// The same, but other files than pages are replaced with no copy.
    pub fn of_pages_only(self) -> Self {
        Self { keeps_only_pages: true, ..self }
    }

    fn home(&self) -> PathBuf {
        self.drive.join(FOLDER).join(LAYOUT)
    }

    /// All that is kept, the newest first.
    pub fn list(&self) -> Vec<Version> {
        let names = self.storage.names_in(&self.home()).unwrap_or_default();
        let mut versions: Vec<_> = names.iter().filter_map(|it| self.read(it.to_str()?)).collect();
        versions.sort_by_key(|version| std::cmp::Reverse((version.number, version.seconds)));
        versions
    }

    fn read(&self, name: &str) -> Option<Version> {
        let (folder, mut fields) = (self.home().join(name), name.split('_'));
        let (number, seconds) = (fields.next()?.parse::<u32>().ok()?, fields.next()?.parse().ok()?);
        let (kind, path) = match (fields.next(), fields.next()) {
            (Some(guest), Some(token)) => {
                let name = SessionName { guest: guest.into(), token: token.into() };
                (Kept::Session(name), folder.join(SESSION_FILE))
            }
            _ => {
                let path = self.only_file_in(&folder)?;
                (Kept::File(path.strip_prefix(&folder).ok()?.into()), path)
            }
        };
        let bytes = self.storage.facts(&path).ok()?.bytes;
        Some(Version { kind, path, number: number.into(), seconds, bytes, folder })
    }

    fn only_file_in(&self, folder: &Path) -> Option<PathBuf> {
        let mut path = folder.to_owned();
        while self.storage.is_folder(&path) && !self.storage.is_link(&path) {
            let mut names = self.storage.names_in(&path).ok()?.into_iter();
            path.push(names.find(|name| !name.to_string_lossy().starts_with(UNFINISHED_PREFIX))?);
        }
        self.storage.is_file(&path).then_some(path)
    }

    /// Keeps a file of the drive that something other than a guest is about to erase or replace.
    pub fn keep(&self, path: &Path) -> io::Result<()> {
        self.keep_file(path, path.strip_prefix(&self.drive).map_err(io::Error::other)?, None)
    }

    /// Keeps the file at `path`, which is about to be erased or to get the content `coming`. `name`
    /// is its path within its drive.
    pub(crate) fn keep_file(
        &self,
        path: &Path,
        name: &Path,
        coming: Option<&[u8]>,
    ) -> io::Result<()> {
        if self.keeps_only_pages && !Page::is_name(&name.to_string_lossy()) {
            return Ok(());
        }
        let content = self.storage.read(path, LARGEST_FILE)?;
        let (kind, versions) = (Kept::File(name.into()), self.list());
        let is_kept =
            |it: &Version| self.storage.read(&it.path, LARGEST_FILE).is_ok_and(|it| it == content);
        let newest = versions.iter().find(|version| version.kind == kind);
        if content.is_empty() || coming == Some(&content) || newest.is_some_and(is_kept) {
            return Ok(());
        }
        let folder = self.new_folder(&versions, "")?;
        let copy = folder.join(name);
        let made = self.storage.make_folders(copy.parent().unwrap_or(&folder));
        made.and_then(|()| self.storage.write_new(&copy, &content))
            .inspect_err(|_| self.give_up(&folder))?;
        self.prune();
        Ok(())
    }

    /// Keeps a machine in place of the one that was last kept of this session.
    pub fn keep_session(&self, name: &SessionName, state: &SavedState) -> io::Result<()> {
        let (earlier, file) = (self.list(), state.to_bytes()?);
        let folder = self.new_folder(&earlier, &format!("_{}_{}", name.guest, name.token))?;
        let write = || {
            let picture = Screenshot::within(&*self.storage, &folder.join(SESSION_PICTURE))?;
            picture.finish(&state.machine.frame(Screen::White))?;
            self.storage.write_new(&folder.join(SESSION_FILE), &file)
        };
        write().inspect_err(|_| self.give_up(&folder))?;
        self.pass_over(name, &earlier);
        self.prune();
        Ok(())
    }

    /// Drops what was kept of a session, whose work has been saved after all.
    pub fn forget_session(&self, name: &SessionName) {
        self.pass_over(name, &self.list());
    }

    /// The user has gone on working, so the earlier sessions are offered no more.
    fn pass_over(&self, own: &SessionName, earlier: &[Version]) {
        let is_own = |it: &&Version| matches!(&it.kind, Kept::Session(name) if name == own);
        earlier.iter().filter(is_own).for_each(|version| self.remove(&version.folder));
        if let Some(other) =
            earlier.iter().find(|it| matches!(it.kind, Kept::Session(_)) && !is_own(it))
        {
            _ = self
                .storage
                .write(&self.home().join(PASSED_FILE), other.number.to_string().as_bytes());
        }
    }

    /// The last session that was kept, unless the user has worked on something else since.
    pub fn session_to_offer(&self) -> Option<Version> {
        let passed = self.storage.read(&self.home().join(PASSED_FILE), 20).unwrap_or_default();
        let passed = String::from_utf8_lossy(&passed).parse().ok();
        let newest = self.list().into_iter().find(|it| matches!(it.kind, Kept::Session(_)));
        newest.filter(|version| Some(version.number) != passed)
    }

    /// Puts a file's version back on the drive, and says where. It replaces nothing: if its name is
    /// taken, it gets a number, as in `house-2.lwr`. A session needs no putting back.
    pub fn bring_back(&self, version: &Version) -> io::Result<PathBuf> {
        let Kept::File(name) = &version.kind else { return Ok(version.path.clone()) };
        let content = self.storage.read(&version.path, LARGEST_FILE)?;
        self.storage.write_beside(&self.drive.join(name), &content)
    }

    fn new_folder(&self, versions: &[Version], ending: &str) -> io::Result<PathBuf> {
        self.storage.make_folders(&self.home())?;
        let (mut number, now) = (versions.first().map_or(1, |it| it.number + 1), (self.calendar)());
        loop {
            let folder = self.home().join(format!("{number}_{now}{ending}"));
            match self.storage.make_folder(&folder) {
                // Another Zelva was just as quick.
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                made => return made.map(|()| folder),
            }
        }
    }

    /// Leaves no trace of a version that could not be written.
    fn give_up(&self, folder: &Path) {
        self.remove(folder);
        folder.ancestors().skip(1).take(2).for_each(|outer| _ = self.storage.remove_folder(outer));
    }

    /// Removes what a Zelva that was killed has half written. Another may be writing the newest.
    fn remove_remains(&self, versions: &[Version]) {
        let Some(settled) = versions.get(2) else { return };
        for name in self.storage.names_in(&self.home()).unwrap_or_default() {
            let number = name.to_str().and_then(|it| it.split_once('_')?.0.parse::<u64>().ok());
            let folder = self.home().join(name);
            let is_listed = versions.iter().any(|version| version.folder == folder);
            if !is_listed && number.is_some_and(|number| number < settled.number) {
                self.remove(&folder);
            }
        }
    }

    fn prune(&self) {
        let mut versions = self.list();
        self.remove_remains(&versions);
        while let Some(index) = least_needed(&versions) {
            self.remove(&versions.remove(index).folder);
        }
    }

    fn remove(&self, path: &Path) {
        if self.storage.is_link(path) || !self.storage.is_folder(path) {
            return drop(self.storage.erase(path));
        }
        let names = self.storage.names_in(path).unwrap_or_default();
        names.iter().for_each(|name| self.remove(&path.join(name)));
        _ = self.storage.remove_folder(path);
    }
}

/// Which version to drop, if they are past a limit. The file that has the most gives up the one
/// that was replaced soonest, so a program that saves in a loop pushes out nobody's only copy.
fn least_needed(newest_first: &[Version]) -> Option<usize> {
    let (mut of_files, mut sessions) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for (index, version) in newest_first.iter().enumerate() {
        match &version.kind {
            Kept::File(name) => of_files.entry(name).or_default().push(index),
            Kept::Session(_) => sessions.push(index),
        }
    }
    let most = of_files.into_values().max_by_key(Vec::len).unwrap_or_default();
    let bytes: u64 = newest_first.iter().map(|version| version.bytes).sum();
    let is_full = bytes > MOST_BYTES || newest_first.len() > MOST_VERSIONS;
    if sessions.len() > MOST_SESSIONS {
        return sessions.pop();
    }
    let seconds = |index: usize| newest_first[index].seconds;
    // A version was the file's content from the time of the one before it until its own.
    let briefest = most.windows(2).skip(1).min_by_key(|it| seconds(it[0]).abs_diff(seconds(it[1])));
    match briefest {
        Some(pair) if is_full || most.len() > MOST_OF_A_FILE => Some(pair[0]),
        _ => (is_full && newest_first.len() > 1).then(|| newest_first.len() - 1),
    }
}
