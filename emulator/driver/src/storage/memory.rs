//! Files that are kept in memory.

use super::{Draft, Facts, Kind, Reader, Storage, Writer};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Cursor, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Files in memory, under a root folder `/` from which relative paths start too. It begins empty,
/// and its clones share their files.
#[derive(Clone, Debug, Default)]
pub struct Memory(Arc<Mutex<Tree>>);

#[derive(Debug, Default)]
struct Tree {
    /// All but the root, by absolute path.
    entries: BTreeMap<PathBuf, Entry>,
    writes: u128,
}

#[derive(Debug)]
enum Entry {
    Folder,
    File(File),
}

#[derive(Debug)]
struct File {
    content: Vec<u8>,
    is_locked: bool,
    revision: u128,
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

fn absolute(path: &Path) -> PathBuf {
    let mut absolute = PathBuf::from("/");
    for component in path.components() {
        match component {
            Component::Normal(name) => absolute.push(name),
            Component::ParentDir => _ = absolute.pop(),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    absolute
}

impl Tree {
    fn entry(&self, path: &Path) -> io::Result<&Entry> {
        let path = absolute(path);
        let root = path.parent().is_none().then_some(&Entry::Folder);
        root.or(self.entries.get(&path)).ok_or(ErrorKind::NotFound.into())
    }

    fn file(&mut self, path: &Path) -> io::Result<&mut File> {
        self.entry(path)?;
        match self.entries.get_mut(&absolute(path)) {
            Some(Entry::File(file)) => Ok(file),
            _ => Err(ErrorKind::IsADirectory.into()),
        }
    }

    fn check_is_folder(&self, path: &Path) -> io::Result<()> {
        match self.entry(path)? {
            Entry::Folder => Ok(()),
            Entry::File(_) => Err(ErrorKind::NotADirectory.into()),
        }
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        self.check_is_folder(folder)?;
        let folder = absolute(folder);
        let children = self.entries.keys().filter(|path| path.parent() == Some(&folder));
        Ok(children.filter_map(|path| Some(path.file_name()?.to_owned())).collect())
    }

    /// Checks that something new can be made at a path.
    fn check_is_vacant(&self, path: &Path) -> io::Result<()> {
        if self.entry(path).is_ok() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.check_is_folder(&path.join(".."))
    }

    fn check_is_writable(&self, path: &Path) -> io::Result<()> {
        match self.entry(path) {
            Ok(Entry::Folder) => Err(ErrorKind::IsADirectory.into()),
            Ok(Entry::File(file)) if file.is_locked => Err(ErrorKind::PermissionDenied.into()),
            Ok(Entry::File(_)) => Ok(()),
            Err(_) => self.check_is_vacant(path),
        }
    }

    fn write(&mut self, path: &Path, content: Vec<u8>) -> io::Result<()> {
        self.check_is_writable(path)?;
        self.writes += 1;
        let file = File { content, is_locked: false, revision: self.writes };
        self.entries.insert(absolute(path), Entry::File(file));
        Ok(())
    }
}

impl Storage for Memory {
    fn facts(&self, path: &Path) -> io::Result<Facts> {
        Ok(match *locked(&self.0).entry(path)? {
            Entry::Folder => Facts::new(Kind::Folder),
            Entry::File(File { ref content, is_locked, revision }) => {
                Facts { kind: Kind::File, bytes: content.len() as u64, is_locked, revision }
            }
        })
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.facts(path).map(|_| absolute(path))
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        locked(&self.0).names_in(folder)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Reader>> {
        Ok(Box::new(Cursor::new(locked(&self.0).file(path)?.content.clone())))
    }

    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft>> {
        locked(&self.0).check_is_writable(path)?;
        let content = SharedContent::default();
        Ok(Box::new(Unfinished { storage: self.clone(), path: path.into(), content }))
    }

    fn write_new(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut tree = locked(&self.0);
        tree.check_is_vacant(path)?;
        tree.write(path, bytes.into())
    }

    fn append(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut tree = locked(&self.0);
        tree.check_is_writable(path)?;
        let mut content =
            tree.file(path).map(|file| std::mem::take(&mut file.content)).unwrap_or_default();
        content.extend(bytes);
        tree.write(path, content)
    }

    fn erase(&self, path: &Path) -> io::Result<()> {
        let mut tree = locked(&self.0);
        tree.file(path)?;
        tree.entries.remove(&absolute(path));
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut tree = locked(&self.0);
        tree.file(from)?;
        tree.check_is_writable(to)?;
        let moved = tree.entries.remove(&absolute(from));
        tree.entries.extend(moved.map(|entry| (absolute(to), entry)));
        Ok(())
    }

    fn set_locked(&self, path: &Path, is_locked: bool) -> io::Result<()> {
        locked(&self.0).file(path).map(|file| file.is_locked = is_locked)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        let mut tree = locked(&self.0);
        tree.check_is_vacant(path)?;
        tree.entries.insert(absolute(path), Entry::Folder);
        Ok(())
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        let mut tree = locked(&self.0);
        if !tree.names_in(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        tree.entries.remove(&absolute(path)).map(drop).ok_or(ErrorKind::PermissionDenied.into())
    }
}

#[derive(Debug)]
struct Unfinished {
    storage: Memory,
    path: PathBuf,
    content: SharedContent,
}

impl Draft for Unfinished {
    fn writer(&self) -> io::Result<Box<dyn Writer>> {
        Ok(Box::new(self.content.clone()))
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        let content = std::mem::take(&mut *locked(&self.content.0)).into_inner();
        locked(&self.storage.0).write(&self.path, content)
    }
}

#[derive(Clone, Debug, Default)]
struct SharedContent(Arc<Mutex<Cursor<Vec<u8>>>>);

impl Write for SharedContent {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        locked(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for SharedContent {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        locked(&self.0).seek(position)
    }
}
