//! A folder of the storage, as the Open panel lists it.

use super::Message;
use crate::command::{Command, Slot};
use crate::folders::{Folders, printable};
use crate::start::Wanted;
use crate::words;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use zelva_driver::{Guest, SavedState};
use zelva_driver::{opening::Rom, storage::Kind};
use zelva_media::{Code, SymbolTable};

/// What an entry seems to be, by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Folder,
    Cassette,
    Snapshot,
    Program,
    Disk,
    Rom,
    Unknown,
}

impl EntryKind {
    pub fn of_file(path: &Path) -> Self {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("psn" | SavedState::EXTENSION) => Self::Snapshot,
            Some(zelva_media::page::EXTENSION) => Self::Program,
            Some(SymbolTable::EXTENSION) => Self::Program,
            Some(extension) if Code::EXTENSIONS.contains(&extension) => Self::Program,
            Some(zelva_media::disk::EXTENSION) => Self::Disk,
            Some(Rom::MONITOR_EXTENSION | Rom::MODULE_EXTENSION | Rom::MEGA_EXTENSION) => Self::Rom,
            _ if Guest::is_text_name(&path.to_string_lossy()) => Self::Program,
            // A raw stream often has no extension.
            Some(extension)
                if extension.is_empty() || zelva_media::Format::EXTENSIONS.contains(&extension) =>
            {
                Self::Cassette
            }
            _ => Self::Unknown,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub kind: EntryKind,
    pub name: String,
    pub path: PathBuf,
}

impl Entry {
    pub fn is_file(&self) -> bool {
        self.kind != EntryKind::Folder
    }
}

/// A folder, with its folders and the files that Zelva may be able to open.
#[derive(Default)]
pub struct Browser {
    pub folder: PathBuf,
    pub entries: Vec<Entry>,
    pub shows_all: bool,
    /// The file is only to be put in the deck.
    pub is_for_deck: bool,
    /// The file is for this place in the machine.
    pub slot: Option<Slot>,
    /// Why the folder cannot be listed.
    pub trouble: Option<Message>,
}

impl Browser {
    /// What choosing an entry does.
    pub fn command_for(&self, entry: &Entry) -> Command {
        let path = entry.path.clone();
        if entry.is_file() { self.command_to_open(path) } else { Command::Browse(path) }
    }

    /// What choosing a file does, here or in the system's own dialog.
    pub fn command_to_open(&self, file: PathBuf) -> Command {
        match self.slot {
            Some(slot) => Command::Fit(slot, file),
            None if self.is_for_deck => Command::Start(Wanted::Cassette(file)),
            None => Command::Start(Wanted::File(file)),
        }
    }

    /// The command that goes to the folder around this one.
    pub fn up(&self) -> Command {
        Command::Browse(self.folder.parent().unwrap_or(&self.folder).into())
    }

    /// Lists the folder that was visited last, or else the one that the settings remember.
    pub(crate) fn reopen(&mut self, folders: &Folders, remembered: Option<&str>) {
        let known = [Some(self.folder.clone()), remembered.map(PathBuf::from)];
        let exists = |folder: &PathBuf| folder.has_root() && folders.storage.is_folder(folder);
        self.go_to(folders, &known.into_iter().flatten().find(exists).unwrap_or(".".into()));
    }

    pub(crate) fn go_to(&mut self, folders: &Folders, folder: &Path) {
        self.folder = folders.working.join(folder).components().collect();
        let entry = |name: OsString| {
            let (path, name) = (self.folder.join(&name), printable(&name));
            let kind = match folders.storage.facts(&path).ok()?.kind {
                Kind::File => EntryKind::of_file(&path),
                Kind::Folder => EntryKind::Folder,
                _ => return None,
            };
            let extension = path.extension().unwrap_or_default();
            let is_wanted = match self.slot.filter(|_| kind != EntryKind::Folder) {
                Some(slot) => slot.extensions().iter().any(|it| extension.eq_ignore_ascii_case(it)),
                None => kind != EntryKind::Unknown,
            };
            let is_listed = !name.starts_with('.') && (is_wanted || self.shows_all);
            is_listed.then_some(Entry { kind, name, path })
        };
        let listing = folders.storage.names_in(&self.folder);
        self.trouble =
            listing.as_ref().err().map(|error| Message(words::NOT_LISTED, error.to_string()));
        self.entries = listing.into_iter().flatten().filter_map(entry).collect();
        self.entries
            .sort_by_cached_key(|it| (it.is_file(), it.name.to_lowercase(), it.path.clone()));
        if self.folder.parent().is_none() {
            let others = (folders.roots)().into_iter().filter(|root| *root != self.folder);
            let entry = |path: &Path| Entry {
                kind: EntryKind::Folder,
                name: folders.shown(path),
                path: path.into(),
            };
            self.entries.splice(..0, others.map(|root| entry(&root)));
        }
    }
}
