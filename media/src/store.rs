//! Writing files so that nothing is lost: whatever happens, a file is its old self or its new self.
//!
//! The content goes to a hidden file in the same folder, is synced, and then takes the name.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The start of the name of a file that is being written. Only a killed process leaves one behind.
pub const UNFINISHED_PREFIX: &str = ".zelva-unfinished-";

/// Creates or replaces the file at `path`, whole or not at all.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_with(path, |file| file.write_all(bytes))
}

/// As [`write()`], with content that `fill` streams. If `fill` fails, the file is as it was.
pub fn write_with<E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut BufWriter<&File>) -> Result<(), E>,
) -> Result<(), E> {
    let mut output = Output::create(path)?;
    fill_file(output.unfinished.as_file_mut(), fill)?;
    Ok(output.finish()?)
}

/// As [`write()`], but fails with [`io::ErrorKind::AlreadyExists`] where that would replace a file.
pub fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut unfinished = unfinished_in(folder_of(path))?;
    unfinished.as_file_mut().write_all(bytes)?;
    unfinished.as_file().sync_all()?;
    unfinished.persist_noclobber(path)?;
    sync_folder_of(path);
    Ok(())
}

/// Whether two paths lead to one file, or would once it is written: an output must not be an input.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    // Hard links are known only by opening them, and opening a pipe could wait for ever.
    let are_linked = || same_file::is_same_file(one, other).unwrap_or(false);
    resolve(one) == resolve(other) || one.is_file() && other.is_file() && are_linked()
}

/// Removes the files that are being written, for a program that is about to end at once. No other
/// can be begun afterwards.
pub fn abandon_unfinished() {
    for path in unfinished_paths().take().into_iter().flatten() {
        let _ = fs::remove_file(path);
    }
}

/// The files that may be unfinished, or `None` once they have been abandoned.
fn unfinished_paths() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    static PATHS: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file being written, which takes its name at [`Output::finish`] and vanishes if it is dropped.
#[derive(Debug)]
pub struct Output {
    unfinished: NamedTempFile,
    target: PathBuf,
    /// A device or a pipe cannot be replaced: it gets a copy of the finished content.
    is_stream: bool,
}

impl Output {
    /// Starts a file, and so shows early whether `path` can be written.
    pub fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(found) if !found.is_file() => {
                return Ok(Self {
                    unfinished: NamedTempFile::new()?,
                    target: path.into(),
                    is_stream: true,
                });
            }
            Some(found) if found.permissions().readonly() => {
                return Err(io::Error::new(
                    io::ErrorKind::PermissionDenied,
                    "the file is read-only",
                ));
            }
            _ => {}
        }
        let target = resolve(path);
        let unfinished = unfinished_in(folder_of(&target))?;
        if let Some(found) = existing {
            // Some file systems, such as FAT, have no permissions to keep.
            let _ = unfinished.as_file().set_permissions(found.permissions());
        }
        Ok(Self { unfinished, target, is_stream: false })
    }

    /// Where the content goes.
    pub fn file(&self) -> &File {
        self.unfinished.as_file()
    }

    /// Puts the content in its place.
    pub fn finish(mut self) -> io::Result<()> {
        if self.is_stream {
            self.unfinished.rewind()?;
            io::copy(&mut self.unfinished, &mut File::options().write(true).open(&self.target)?)?;
        } else {
            self.file().sync_all()?;
            self.unfinished.persist(&self.target)?;
            sync_folder_of(&self.target);
        }
        Ok(())
    }
}

fn fill_file<E: From<io::Error>>(
    file: &File,
    fill: impl FnOnce(&mut BufWriter<&File>) -> Result<(), E>,
) -> Result<(), E> {
    let mut writer = BufWriter::with_capacity(1 << 16, file);
    fill(&mut writer)?;
    Ok(writer.flush()?)
}

fn unfinished_in(folder: &Path) -> io::Result<NamedTempFile> {
    // Opening it here gives it ordinary permissions, and keeps its made-up name out of errors.
    let create = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
    let mut paths = unfinished_paths();
    let paths = paths.as_mut().ok_or_else(|| io::Error::other("the program is ending"))?;
    let file = tempfile::Builder::new().prefix(UNFINISHED_PREFIX).make_in(folder, create)?;
    paths.retain(|path| path.exists());
    paths.push(file.path().into());
    Ok(file)
}

/// The path with every link followed, as far as it exists.
fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        match (folder_of(path).canonicalize(), path.file_name()) {
            (Ok(folder), Some(name)) => folder.join(name),
            _ => path.into(),
        }
    })
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Makes the new name outlast a power cut, on systems where a folder can be synced.
fn sync_folder_of(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}
