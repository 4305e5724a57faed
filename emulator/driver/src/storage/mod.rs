//! Where files are kept. The drive, the captures and a front end's settings reach files through
//! [`Storage`] alone, so they work as well where there is no file system, as in a browser.

mod disk;
mod memory;
mod overlay;
#[cfg(test)]
mod tests;

pub use disk::Disk;
pub use memory::Memory;
pub use overlay::Overlay;

use std::any::Any;
use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};

/// Folders and files. Errors have the kinds that a file system would give them.
pub trait Storage: Debug + Send + Sync + RefUnwindSafe {
    /// What is at a path, with links followed.
    fn facts(&self, path: &Path) -> io::Result<Facts>;

    /// Whether a path is itself a symbolic link, wherever that leads.
    fn is_link(&self, _path: &Path) -> bool {
        false
    }

    /// The absolute path of something that exists, with links followed.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf>;

    /// The names of all that a folder holds, in no order.
    fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>>;

    /// Opens a file for reading.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Reader>>;

    /// Starts a file that will create or replace the one at `path`, whole or not at all.
    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft>>;

    /// Creates a file, whole or not at all, and fails where that would replace one.
    fn write_new(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Adds to the end of a file, which is created if need be.
    fn append(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Erases a file.
    fn erase(&self, path: &Path) -> io::Result<()>;

    /// Moves a file, and replaces any that has the new name.
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// Makes a file read-only, or lets its owner write to it again.
    fn set_locked(&self, path: &Path, is_locked: bool) -> io::Result<()>;

    /// Makes a new folder inside one that exists.
    fn make_folder(&self, path: &Path) -> io::Result<()>;

    /// Removes an empty folder.
    fn remove_folder(&self, path: &Path) -> io::Result<()>;

    /// Keeps other programs that ask the same for a folder waiting, until the result is dropped.
    fn take_turn(&self, _folder: &Path) -> Box<dyn Any> {
        Box::new(())
    }

    /// Creates or replaces a file, whole or not at all.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let draft = self.draft(path)?;
        draft.writer()?.write_all(bytes)?;
        draft.finish()
    }

    /// Writes a file and its folders, and says where. It replaces nothing: if another content has
    /// its name, it gets a number, as in `house-2.lwr`.
    fn write_beside(&self, first: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
        first.parent().map(|folder| self.make_folders(folder)).transpose()?;
        for count in 1..=u16::MAX {
            let mut stem = first.file_stem().unwrap_or_default().to_owned();
            stem.push(if count == 1 { String::new() } else { format!("-{count}") });
            let extension = first.extension().unwrap_or_default();
            let path = first.with_file_name(stem).with_added_extension(extension);
            match self.write_new(&path, bytes) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                written => return written.map(|()| path),
            }
            if self.read(&path, bytes.len() as u64).is_ok_and(|there| there == bytes) {
                return Ok(path);
            }
        }
        Err(ErrorKind::AlreadyExists.into())
    }

    /// The content of a file. One that has more than `most_bytes` is
    /// [`ErrorKind::FileTooLarge`], and is not read further.
    fn read(&self, path: &Path, most_bytes: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open(path)?.take(most_bytes.saturating_add(1)).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > most_bytes {
            Err(ErrorKind::FileTooLarge.into())
        } else {
            Ok(bytes)
        }
    }

    /// Makes a folder and those around it, as far as they are missing.
    fn make_folders(&self, path: &Path) -> io::Result<()> {
        if path.as_os_str().is_empty() || self.is_folder(path) {
            return Ok(());
        }
        if let Some(parent) = path.parent().filter(|parent| !self.exists(parent)) {
            self.make_folders(parent)?;
        }
        // Another Zelva may have made it meanwhile.
        self.make_folder(path).or_else(|error| self.is_folder(path).then_some(()).ok_or(error))
    }

    /// Whether a path leads to anything.
    fn exists(&self, path: &Path) -> bool {
        self.facts(path).is_ok()
    }

    /// Whether a path leads to an ordinary file.
    fn is_file(&self, path: &Path) -> bool {
        self.facts(path).is_ok_and(|facts| facts.kind == Kind::File)
    }

    /// Whether a path leads to a folder.
    fn is_folder(&self, path: &Path) -> bool {
        self.facts(path).is_ok_and(|facts| facts.kind == Kind::Folder)
    }
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An ordinary file.
    File,
    /// A folder.
    Folder,
    /// A device or a pipe.
    Stream,
}

/// What is known of a file without opening it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Facts {
    /// Whether it is a file at all.
    pub kind: Kind,
    /// Its length.
    pub bytes: u64,
    /// Whether it is read-only.
    pub is_locked: bool,
    /// A number that is greater after each write, such as the time of that write.
    pub revision: u128,
}

impl Facts {
    /// The facts of something empty and unlocked, to be filled in.
    pub fn new(kind: Kind) -> Self {
        Self { kind, bytes: 0, is_locked: false, revision: 0 }
    }
}

/// A file that is open for reading.
pub trait Reader: Read + Seek + Send + Sync {}

impl<T: Read + Seek + Send + Sync> Reader for T {}

/// Takes the content of a [`Draft`].
pub trait Writer: Write + Seek + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Write + Seek + Send + Sync + UnwindSafe + RefUnwindSafe> Writer for T {}

/// A file being written. It takes its name at [`Draft::finish`], and vanishes if it is dropped.
pub trait Draft: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Where the content goes. It is a value of its own, because encoders keep their writers.
    fn writer(&self) -> io::Result<Box<dyn Writer>>;

    /// Puts the content in its place.
    fn finish(self: Box<Self>) -> io::Result<()>;
}
