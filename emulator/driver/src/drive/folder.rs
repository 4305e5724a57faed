//! The guest's names as paths, all inside one folder, and what can be done with them.

use super::names::{is_allowed, is_portable};
use super::{aliases, status::Failure};
use crate::storage::{Facts, Kind, Storage};
use crate::versions::{self, Versions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_assets::CharacterSet;
use zelva_machine::DriveRequest;

/// Where files go that a save would have destroyed.
const SET_ASIDE: &str = "replaced";

#[derive(Debug)]
pub struct Folder {
    storage: Arc<dyn Storage>,
    /// With its links resolved.
    root: PathBuf,
    current: PathBuf,
    /// The set in which the guest spells names.
    pub set: CharacterSet,
    pub versions: Option<Versions>,
}

impl Folder {
    pub fn new(storage: Arc<dyn Storage>, root: &Path) -> io::Result<Self> {
        let root = storage.real_path(root)?;
        if !storage.is_folder(&root) {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self { storage, current: root.clone(), root, set: CharacterSet::Ascii, versions: None })
    }

    /// Whether it has been deleted or unplugged.
    pub fn is_gone(&self) -> bool {
        !self.storage.is_folder(&self.root)
    }

    /// The path that a name stands for, whether or not anything is there.
    fn resolve(&self, name: &str) -> Result<PathBuf, Failure> {
        let separators = ['/', '\\'];
        let mut path =
            if name.starts_with(separators) { &self.root } else { &self.current }.clone();
        for part in name.split(separators) {
            match part {
                "" | "." => {}
                ".." => _ = path.pop(),
                _ if is_allowed(part) => path = self.child(&path, part),
                _ => return Err(Failure::BadName),
            }
            // A link may lead anywhere, even where nothing is yet.
            let leads_out = self.storage.is_link(&path)
                && !self
                    .storage
                    .real_path(&path)
                    .is_ok_and(|target| target.starts_with(&self.root));
            let is_ours =
                path.file_name().is_some_and(|it| it.eq_ignore_ascii_case(versions::FOLDER));
            if leads_out || is_ours || !path.starts_with(&self.root) {
                return Err(Failure::BadName);
            }
        }
        Ok(path)
    }

    /// The path for a name that is about to be used, and so may be made. Only what is already there
    /// may have a name that some host would refuse.
    fn resolve_to_make(&self, name: &str) -> Result<PathBuf, Failure> {
        let path = self.resolve(name)?;
        let is_fit = path.file_name().is_some_and(|name| is_portable(&name.to_string_lossy()));
        if is_fit || self.is_taken(&path) { Ok(path) } else { Err(Failure::BadName) }
    }

    /// The path of something that exists.
    pub fn find(&self, name: &str) -> Result<PathBuf, Failure> {
        Some(self.resolve(name)?).filter(|path| self.storage.exists(path)).ok_or(Failure::NotFound)
    }

    /// The path of a file that is not locked, or of nothing yet.
    pub fn writable(&self, name: &str) -> Result<PathBuf, Failure> {
        let path = self.resolve_to_make(name)?;
        match self.storage.facts(&path) {
            Ok(facts) if facts.kind != Kind::File => Err(Failure::BadName),
            Ok(facts) if facts.is_locked => Err(Failure::Locked),
            _ => Ok(path),
        }
    }

    fn find_file(&self, name: &str) -> Result<PathBuf, Failure> {
        Some(self.resolve(name)?).filter(|path| self.storage.is_file(path)).ok_or(Failure::NotFound)
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>, Failure> {
        self.read_up_to(name, DriveRequest::LIMIT)
    }

    pub fn read_up_to(&self, name: &str, most_bytes: usize) -> Result<Vec<u8>, Failure> {
        match self.storage.read(&self.find_file(name)?, most_bytes as u64) {
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => Err(Failure::TooLarge),
            bytes => Ok(bytes?),
        }
    }

    /// A name that nothing has, and that nothing could be given, is a bad name. So a guest can ask.
    pub fn facts(&self, name: &str) -> Result<Facts, Failure> {
        self.resolve_to_make(name)?;
        Ok(self.storage.facts(&self.find(name)?)?)
    }

    pub fn write(&self, name: &str, bytes: &[u8], replace: bool) -> Result<(), Failure> {
        if !replace && self.storage.exists(&self.resolve(name)?) {
            return Err(Failure::Exists);
        }
        let write = if replace { <dyn Storage>::write } else { <dyn Storage>::write_new };
        let path = self.writable(name)?;
        self.keep_version(&path, Some(bytes));
        Ok(write(&*self.storage, &path, bytes)?)
    }

    /// Keeps a file that is about to be erased or replaced. If that fails, as on a full disk, the
    /// new work matters more than the old.
    pub fn keep_version(&self, path: &Path, coming: Option<&[u8]>) {
        if let (Some(versions), Ok(name)) = (&self.versions, path.strip_prefix(&self.root)) {
            _ = versions.keep_file(path, name, coming);
        }
    }

    /// Keeps what a file holds in the first numbered folder that has none of its name. There it
    /// keeps that name, by which Logo can open it.
    pub fn set_aside(&self, name: &str, content: &[u8]) -> Result<PathBuf, Failure> {
        let original = self.writable(name)?;
        let file_name = original.file_name().ok_or(Failure::BadName)?;
        for number in 1..=u16::MAX {
            let folder = self.resolve(&format!("/{SET_ASIDE}/{number}"))?;
            let copy = folder.join(file_name);
            if !self.is_taken(&copy) {
                self.storage.make_folders(&folder)?;
                self.storage.write_new(&copy, content)?;
                return Ok(copy);
            }
        }
        Err(Failure::Full)
    }

    /// The guest's names for all of one kind in a folder, in order, without the hidden ones.
    pub fn list(&self, name: &str, kind: Kind) -> Result<Vec<String>, Failure> {
        let folder = self.find(name)?;
        let is_listed = |(name, alias): &(String, String)| {
            let is_kind = self.storage.facts(&folder.join(name)).is_ok_and(|it| it.kind == kind);
            !name.starts_with('.') && is_allowed(alias) && is_kind
        };
        let entries = aliases::of_all(self.names_in(&folder)?, self.set).into_iter();
        let mut names: Vec<_> = entries.filter(is_listed).map(|(_, alias)| alias).collect();
        names.sort_by_cached_key(|name| (name.to_lowercase(), name.clone()));
        Ok(names)
    }

    pub fn erase(&self, name: &str) -> Result<(), Failure> {
        let path = self.writable(name)?;
        self.keep_version(&path, None);
        Ok(self.storage.erase(&path)?)
    }

    pub fn rename(&self, name: &str, new_name: &str) -> Result<(), Failure> {
        let (from, to) = (self.writable(name)?, self.resolve_to_make(new_name)?);
        if self.storage.exists(&to) {
            return Err(Failure::Exists);
        }
        Ok(self.storage.rename(&from, &to)?)
    }

    pub fn set_locked(&self, name: &str, locked: bool) -> Result<(), Failure> {
        Ok(self.storage.set_locked(&self.find_file(name)?, locked)?)
    }

    pub fn make(&self, name: &str) -> Result<(), Failure> {
        Ok(self.storage.make_folder(&self.resolve_to_make(name)?)?)
    }

    pub fn remove(&self, name: &str) -> Result<(), Failure> {
        let path = self.find(name)?;
        if self.current.starts_with(&path) {
            return Err(Failure::Locked);
        }
        Ok(self.storage.remove_folder(&path)?)
    }

    pub fn enter(&mut self, name: &str) -> Result<(), Failure> {
        self.current = Some(self.find(name)?)
            .filter(|path| self.storage.is_folder(path))
            .ok_or(Failure::NotFound)?;
        Ok(())
    }

    pub fn current(&self) -> String {
        let inside = self.current.ancestors().take_while(|&path| path != self.root);
        let mut parts: Vec<_> = inside.filter_map(|path| self.alias(path, self.set)).collect();
        parts.reverse();
        format!("/{}", parts.join("/"))
    }

    /// Makes a folder inside this one the current one, if it is one.
    pub fn go_to(&mut self, folder: &Path) -> bool {
        let is_inside = folder.starts_with(&self.root);
        if is_inside {
            self.current = folder.into();
        }
        is_inside
    }

    pub fn alias_in_current(&self, name: &str, set: CharacterSet) -> Option<String> {
        self.alias(&self.current.join(name), set)
    }

    fn alias(&self, path: &Path, set: CharacterSet) -> Option<String> {
        let mut entries = aliases::of_all(self.names_in(path.parent()?).ok()?, set).into_iter();
        entries.find(|(name, _)| path.ends_with(name)).map(|(_, alias)| alias)
    }

    /// The entry of that name, or else one whose name or alias differs only in letter case.
    fn child(&self, folder: &Path, name: &str) -> PathBuf {
        let exact = folder.join(name);
        if self.is_taken(&exact) {
            return exact;
        }
        let wanted = name.to_lowercase();
        let entries = aliases::of_all(self.names_in(folder).unwrap_or_default(), self.set);
        let fits = |(name, alias): &(String, String)| {
            name.to_lowercase() == wanted || alias.to_lowercase() == wanted
        };
        entries.into_iter().filter(fits).min().map_or(exact, |(name, _)| folder.join(name))
    }

    /// Whether anything has this path, if only a link that leads nowhere.
    fn is_taken(&self, path: &Path) -> bool {
        self.storage.exists(path) || self.storage.is_link(path)
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<String>> {
        let names = self.storage.names_in(folder)?.into_iter();
        Ok(names.filter_map(|name| name.into_string().ok()).collect())
    }
}
