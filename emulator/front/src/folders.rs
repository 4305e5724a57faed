//! The storage that the shell hands in, and where things are kept in it.

use crate::Error;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_driver::storage::Storage;
use zelva_driver::{SavedState, opening::Opener, versions::Versions};

/// A kind of file that the front end makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Screenshot,
    Keepsake,
    Animation,
    Sound,
    Cassette,
    Snapshot,
    Psn,
}

impl Kind {
    /// Its folder, the start of its names, and their extension.
    fn naming(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Screenshot => ("captures", "screen-", "png"),
            Self::Keepsake => ("captures", "picture-", "png"),
            Self::Animation => ("captures", "animation-", "gif"),
            Self::Sound => ("captures", "sound-", "wav"),
            Self::Cassette => ("cassettes", "cassette-", "ptp"),
            Self::Snapshot => ("snapshots", "snapshot-", SavedState::EXTENSION),
            Self::Psn => ("snapshots", "snapshot-", "psn"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Folders {
    pub storage: Arc<dyn Storage>,
    /// The colour board's drive, and the home of all that the user makes.
    pub drive: PathBuf,
    /// The settings' file, if they are to be kept.
    pub settings: Option<PathBuf>,
    /// The snapshot that is taken as the user leaves, if one is to be.
    pub last_session: Option<PathBuf>,
    /// The user's own folder, if there is such a thing.
    pub home: Option<PathBuf>,
    /// The folder that relative paths start from.
    pub working: PathBuf,
    /// The tops of the storage's trees as they are now, where it has several, as Windows has drives.
    pub roots: fn() -> Vec<PathBuf>,
}

impl Folders {
    /// A drive in a storage, with no home, and nowhere to keep settings or a session.
    pub fn new(storage: Arc<dyn Storage>, drive: PathBuf) -> Self {
        Self {
            storage,
            drive,
            settings: None,
            last_session: None,
            home: None,
            working: "/".into(),
            roots: Vec::new,
        }
    }

    /// A path as people write it, with `~` for their home.
    pub fn shown(&self, path: &Path) -> String {
        let home = self.home.as_ref().filter(|_| cfg!(unix));
        let inside = home.and_then(|home| path.strip_prefix(home).ok());
        let shown =
            printable(inside.map_or(path.into(), |rest| Path::new("~").join(rest)).as_os_str());
        // Windows marks a path whose links have been resolved.
        shown.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "")
    }

    pub(crate) fn error_about(&self, path: &Path, error: impl Into<Error>) -> Error {
        Error::File(self.shown(path), error.into().into())
    }

    /// The drive's earlier versions, dated by an opener's calendar.
    pub(crate) fn versions(&self, opener: &Opener) -> Versions {
        Versions::new(self.storage.clone(), &self.drive, opener.calendar.unwrap_or(|| 0))
    }

    pub(crate) fn printer(&self) -> PathBuf {
        self.drive.join("printer.txt")
    }

    /// The file of a kind that has the highest number.
    pub(crate) fn newest(&self, kind: Kind) -> Option<PathBuf> {
        self.newest_first(kind).next()
    }

    /// The files of a kind, from the highest number down.
    pub(crate) fn newest_first(&self, kind: Kind) -> impl Iterator<Item = PathBuf> {
        self.numbers(kind, []).into_iter().rev().map(move |number| self.numbered(kind, number))
    }

    /// A name that no file has. If its folder cannot be made, writing it gives the reason.
    pub(crate) fn new_file(&self, kind: Kind) -> PathBuf {
        self.new_file_after(kind, [])
    }

    /// The same, where some files are yet to be written.
    pub(crate) fn new_file_after<'a>(
        &self,
        kind: Kind,
        promised: impl IntoIterator<Item = &'a Path>,
    ) -> PathBuf {
        _ = self.storage.make_folders(&self.drive.join(kind.naming().0));
        self.numbered(kind, self.numbers(kind, promised).last().unwrap_or(&0) + 1)
    }

    fn numbered(&self, kind: Kind, number: u64) -> PathBuf {
        let (folder, start, extension) = kind.naming();
        self.drive.join(folder).join(format!("{start}{number:03}.{extension}"))
    }

    fn numbers<'a>(
        &self,
        kind: Kind,
        promised: impl IntoIterator<Item = &'a Path>,
    ) -> BTreeSet<u64> {
        let (folder, start, extension) = kind.naming();
        let number = |name: &OsStr| {
            let digits = name.to_str()?.strip_prefix(start)?.strip_suffix(extension)?;
            digits.strip_suffix('.')?.parse::<u32>().ok()
        };
        let stored = self.storage.names_in(&self.drive.join(folder)).unwrap_or_default();
        let promised = promised.into_iter().filter_map(|path| number(path.file_name()?));
        stored.iter().filter_map(|name| number(name)).chain(promised).map(Into::into).collect()
    }
}

/// A name with nothing in it that would disturb a terminal.
pub fn printable(name: &OsStr) -> String {
    name.to_string_lossy().replace(char::is_control, "?")
}
