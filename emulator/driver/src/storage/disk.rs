//! The host's file system.

use super::{Draft, Facts, Kind, Reader, Storage, Writer};
use std::any::Any;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::UNIX_EPOCH;
use zelva_media::store::{self, Output};

/// The host's file system. Files are written as [`zelva_media::store`] writes them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Storage for Disk {
    fn facts(&self, path: &Path) -> io::Result<Facts> {
        let found = path.metadata()?;
        let kind = match () {
            () if found.is_file() => Kind::File,
            () if found.is_dir() => Kind::Folder,
            () => Kind::Stream,
        };
        let written = found.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        Ok(Facts {
            kind,
            bytes: found.len(),
            is_locked: found.permissions().readonly(),
            revision: written.unwrap_or_default().as_nanos(),
        })
    }

    fn is_link(&self, path: &Path) -> bool {
        path.is_symlink()
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        Ok(fs::read_dir(folder)?.flatten().map(|entry| entry.file_name()).collect())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Reader>> {
        Ok(Box::new(File::open(path)?))
    }

    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        Ok(Box::new(Output::create(path)?))
    }

    fn write_new(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        store::write_new(path, bytes)
    }

    fn append(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        File::options().create(true).append(true).open(path)?.write_all(bytes)
    }

    fn erase(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn set_locked(&self, path: &Path, is_locked: bool) -> io::Result<()> {
        let mut permissions = path.metadata()?.permissions();
        // Unlocking lets the owner write, and nobody else.
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            let mode = permissions.mode();
            permissions.set_mode(if is_locked { mode & !0o222 } else { mode | 0o200 });
        }
        #[cfg(not(unix))]
        permissions.set_readonly(is_locked);
        fs::set_permissions(path, permissions)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir(path)
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        fs::remove_dir(path)
    }

    /// The threads of one Zelva always take turns, and two Zelvas do where a folder can be locked.
    fn take_turn(&self, folder: &Path) -> Box<dyn Any> {
        static TURN: Mutex<()> = Mutex::new(());
        let among_threads = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        Box::new((File::open(folder).inspect(|folder| _ = folder.lock()), among_threads))
    }
}

impl Draft for Output {
    fn writer(&self) -> io::Result<Box<dyn Writer>> {
        Ok(Box::new(self.file().try_clone()?))
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        Output::finish(*self)
    }
}
