//! The guest's names as paths, all inside one folder, and what can be done with them.

use super::status::Failure;
use std::path::{Path, PathBuf};
use std::{fs, io};
use zelva_machine::DriveRequest;
use zelva_media::store;

/// Where files go that a save would have destroyed.
const SET_ASIDE: &str = "replaced";

#[derive(Debug)]
pub struct Folder {
    /// With its links resolved.
    root: PathBuf,
    current: PathBuf,
}

impl Folder {
    pub fn new(root: &Path) -> io::Result<Self> {
        let root = root.canonicalize()?;
        if !root.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self { current: root.clone(), root })
    }

    /// Whether it has been deleted or unplugged.
    pub fn is_gone(&self) -> bool {
        !self.root.is_dir()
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
                _ if is_portable(part) => path = child(&path, part),
                _ => return Err(Failure::BadName),
            }
            // A link may lead anywhere, even where nothing is yet.
            let leads_out = path.is_symlink()
                && !path.canonicalize().is_ok_and(|target| target.starts_with(&self.root));
            if leads_out || !path.starts_with(&self.root) {
                return Err(Failure::BadName);
            }
        }
        Ok(path)
    }

    /// The path of something that exists.
    pub fn find(&self, name: &str) -> Result<PathBuf, Failure> {
        Some(self.resolve(name)?).filter(|path| path.exists()).ok_or(Failure::NotFound)
    }

    /// The path of a file that is not locked, or of nothing yet.
    pub fn writable(&self, name: &str) -> Result<PathBuf, Failure> {
        let path = self.resolve(name)?;
        match path.metadata() {
            Ok(facts) if !facts.is_file() => Err(Failure::BadName),
            Ok(facts) if facts.permissions().readonly() => Err(Failure::Locked),
            _ => Ok(path),
        }
    }

    fn find_file(&self, name: &str) -> Result<PathBuf, Failure> {
        Some(self.resolve(name)?).filter(|path| path.is_file()).ok_or(Failure::NotFound)
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>, Failure> {
        let path = self.find_file(name)?;
        if path.metadata()?.len() > DriveRequest::LIMIT as u64 {
            return Err(Failure::TooLarge);
        }
        Ok(fs::read(path)?)
    }

    pub fn write(&self, name: &str, bytes: &[u8], replace: bool) -> Result<(), Failure> {
        if !replace && self.resolve(name)?.exists() {
            return Err(Failure::Exists);
        }
        let write = if replace { store::write } else { store::write_new };
        Ok(write(&self.writable(name)?, bytes)?)
    }

    /// Keeps what a file holds in the first numbered folder that has none of its name. There it
    /// keeps that name, by which Logo can open it.
    pub fn set_aside(&self, name: &str, content: &[u8]) -> Result<PathBuf, Failure> {
        let original = self.writable(name)?;
        let file_name = original.file_name().ok_or(Failure::BadName)?;
        for number in 1..=u16::MAX {
            let folder = self.resolve(&format!("/{SET_ASIDE}/{number}"))?;
            let copy = folder.join(file_name);
            if copy.symlink_metadata().is_err() {
                fs::create_dir_all(folder)?;
                store::write_new(&copy, content)?;
                return Ok(copy);
            }
        }
        Err(Failure::Full)
    }

    /// The names of one kind in a folder, in order, without the hidden ones.
    pub fn list(&self, name: &str, is_kind: fn(&Path) -> bool) -> Result<Vec<String>, Failure> {
        let folder = self.find(name)?;
        let mut names: Vec<_> = names_in(&folder)?
            .filter(|name| {
                !name.starts_with('.') && is_portable(name) && is_kind(&folder.join(name))
            })
            .collect();
        names.sort_by_cached_key(|name| (name.to_lowercase(), name.clone()));
        Ok(names)
    }

    pub fn erase(&self, name: &str) -> Result<(), Failure> {
        Ok(fs::remove_file(self.writable(name)?)?)
    }

    pub fn rename(&self, name: &str, new_name: &str) -> Result<(), Failure> {
        let (from, to) = (self.writable(name)?, self.resolve(new_name)?);
        if to.exists() {
            return Err(Failure::Exists);
        }
        Ok(fs::rename(from, to)?)
    }

    pub fn set_locked(&self, name: &str, locked: bool) -> Result<(), Failure> {
        let path = self.find_file(name)?;
        let mut permissions = path.metadata()?.permissions();
        // Unlocking lets the owner write, and nobody else.
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            let mode = permissions.mode();
            permissions.set_mode(if locked { mode & !0o222 } else { mode | 0o200 });
        }
        #[cfg(not(unix))]
        permissions.set_readonly(locked);
        Ok(fs::set_permissions(path, permissions)?)
    }

    pub fn make(&self, name: &str) -> Result<(), Failure> {
        Ok(fs::create_dir(self.resolve(name)?)?)
    }

    pub fn remove(&self, name: &str) -> Result<(), Failure> {
        let path = self.find(name)?;
        if self.current.starts_with(&path) {
            return Err(Failure::Locked);
        }
        Ok(fs::remove_dir(path)?)
    }

    pub fn enter(&mut self, name: &str) -> Result<(), Failure> {
        self.current =
            Some(self.find(name)?).filter(|path| path.is_dir()).ok_or(Failure::NotFound)?;
        Ok(())
    }

    pub fn current(&self) -> String {
        let parts = self.current.iter().skip(self.root.iter().count());
        format!("/{}", parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"))
    }
}

/// Whether every host takes this for the name of an ordinary file.
fn is_portable(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_port = stem.len() == 4
        && (stem.starts_with("COM") || stem.starts_with("LPT"))
        && stem.ends_with(|last: char| last.is_ascii_digit());
    let is_device = is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str());
    let is_bad = |c: char| c.is_control() || "<>:\"|?*\u{FFFD}".contains(c);
    !(name.contains(is_bad)
        || name.starts_with(store::UNFINISHED_PREFIX)
        || cfg!(windows) && is_device)
}

/// The entry of that name, or else one that differs only in letter case.
fn child(folder: &Path, name: &str) -> PathBuf {
    let exact = folder.join(name);
    if exact.symlink_metadata().is_ok() {
        return exact;
    }
    let wanted = name.to_lowercase();
    let names = names_in(folder).into_iter().flatten();
    names.filter(|name| name.to_lowercase() == wanted).min().map_or(exact, |name| folder.join(name))
}

fn names_in(folder: &Path) -> io::Result<impl Iterator<Item = String>> {
    Ok(fs::read_dir(folder)?.filter_map(|entry| entry.ok()?.file_name().into_string().ok()))
}
