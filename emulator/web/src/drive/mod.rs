//! The user's files: where they are, and how they come in and go out.

pub mod archive;
mod mirror;

pub use mirror::Mirror;

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_driver::storage::{Kind, Storage};
use zelva_front::Folders;

/// The drive. `page/src/store.ts` knows this name too.
pub const DRIVE: &str = "/Zelva";
const SETTINGS: &str = "/settings.json";
const LAST_SESSION: &str = "/last-session.zsn";
/// Holds the file that was last opened from the user's computer. It is never stored.
const INCOMING: &str = "/incoming";

/// The largest file that is taken into the drive, and the most that a zip may unpack to.
pub const MOST_BYTES: u64 = 128 << 20;

pub fn folders(storage: &Mirror) -> Folders {
    let mut folders = Folders::new(Arc::new(storage.clone()), DRIVE.into());
    (folders.settings, folders.last_session) = (Some(SETTINGS.into()), Some(LAST_SESSION.into()));
    folders.working = DRIVE.into();
    folders
}

/// A file with its path within the drive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub name: PathBuf,
    pub content: Vec<u8>,
    pub is_locked: bool,
}

/// The files of the drive but the hidden ones, by their paths within it. The top folder comes first.
pub fn names(storage: &dyn Storage) -> Vec<PathBuf> {
    let (mut folders, mut files) = (vec![PathBuf::new()], Vec::new());
    while let Some(folder) = folders.pop() {
        for name in storage.names_in(&path_of(&folder)).unwrap_or_default() {
            let name = folder.join(name);
            match storage.facts(&path_of(&name)).map(|facts| facts.kind) {
                _ if is_hidden(&name) => {}
                Ok(Kind::Folder) => folders.push(name),
                Ok(_) => files.push(name),
                Err(_) => {}
            }
        }
    }
    files.sort_by_cached_key(|it| (it.parent().map(Path::to_owned), lowercase(it)));
    files
}

fn lowercase(name: &Path) -> String {
    name.to_string_lossy().to_lowercase()
}

fn is_hidden(name: &Path) -> bool {
    name.iter().any(|part| part.as_encoded_bytes().starts_with(b"."))
}

pub fn path_of(name: impl AsRef<Path>) -> PathBuf {
    Path::new(DRIVE).join(name)
}

/// A path as the user knows it.
pub fn shown(path: &Path) -> String {
    path.strip_prefix(DRIVE).unwrap_or(path).to_string_lossy().replace(char::is_control, "?")
}

pub fn read_all(storage: &dyn Storage) -> io::Result<Vec<File>> {
    let read = |name: PathBuf| {
        let path = path_of(&name);
        let (content, facts) = (storage.read(&path, MOST_BYTES)?, storage.facts(&path)?);
        Ok(File { name, content, is_locked: facts.is_locked })
    };
    names(storage).into_iter().map(read).collect()
}

impl File {
    /// A file of the user's computer, whose name is not trusted to be a mere name.
    pub fn uploaded(name: &str, content: &[u8]) -> Self {
        Self { name: plain_name(name).into(), content: content.into(), is_locked: false }
    }

    /// Puts it on the drive, and says where. It replaces nothing: if its name is taken by another
    /// content, it gets a number.
    pub fn add_to(&self, storage: &dyn Storage) -> io::Result<PathBuf> {
        if self.content.len() as u64 > MOST_BYTES {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let path = storage.write_beside(&path_of(&self.name), &self.content)?;
        if self.is_locked {
            storage.set_locked(&path, true)?;
        }
        Ok(path)
    }
}

fn plain_name(name: &str) -> String {
    let name = name.replace(|it: char| it.is_control() || "/\\".contains(it), "_");
    Some(name.trim_start_matches('.')).filter(|it| !it.is_empty()).unwrap_or("file").into()
}

/// Puts a file where it can be opened, in place of the last such file.
pub fn receive(storage: &dyn Storage, name: &str, content: &[u8]) -> io::Result<PathBuf> {
    let folder = Path::new(INCOMING);
    storage.make_folders(folder)?;
    storage.names_in(folder)?.iter().try_for_each(|old| storage.erase(&folder.join(old)))?;
    let path = folder.join(plain_name(name));
    storage.write(&path, content).map(|()| path)
}

#[test]
fn a_file_that_comes_in_replaces_nothing_and_stays_in_the_drive() {
    let storage = zelva_driver::storage::Memory::default();
    let add = |name, content: &str| {
        shown(&File::uploaded(name, content.as_bytes()).add_to(&storage).unwrap())
    };
    assert_eq!([add("a.logo", "1"), add("a.logo", "2")], ["a.logo", "a-2.logo"]);
    assert_eq!([add("a.logo", "1"), add("../.b", "")], ["a.logo", "_.b"]);
    assert_eq!(names(&storage), ["_.b", "a-2.logo", "a.logo"].map(PathBuf::from));
}
