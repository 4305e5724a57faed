//! Open files. Each is held in memory as the guest's characters, and stored whole.

use super::status::Failure;
use super::text::{FILE_BYTES, codes_of};
use crate::storage::Storage;
use std::{collections::BTreeMap, io, path::PathBuf, sync::Arc};
use zelva_assets::CharacterSet;
use zelva_machine::DriveRequest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Read,
    Write,
    Append,
    Update,
}

#[derive(Debug)]
pub struct Channels {
    storage: Arc<dyn Storage>,
    files: BTreeMap<u8, OpenFile>,
}

impl Channels {
    pub fn new(storage: Arc<dyn Storage>) -> Self {
        Self { storage, files: BTreeMap::new() }
    }

    /// Opens a file that holds `text`, or creates an empty one.
    pub fn open(
        &mut self,
        channel: u8,
        path: PathBuf,
        mode: Mode,
        text: Option<Vec<u8>>,
        set: CharacterSet,
    ) -> Result<(), Failure> {
        if self.files.contains_key(&channel) || self.files.values().any(|file| file.path == path) {
            return Err(Failure::AlreadyOpen);
        }
        if !self.storage.exists(&path) {
            // Another program may be just as quick.
            let made = self.storage.write_new(&path, &[]);
            made.or_else(|error| self.storage.is_file(&path).then_some(()).ok_or(error))?;
        }
        let text = text.unwrap_or_default();
        let change = if mode == Mode::Write { Change::Rewritten } else { Change::None };
        let position = if mode == Mode::Read { 0 } else { text.len() };
        self.files.insert(channel, OpenFile { path, mode, set, text, position, change });
        Ok(())
    }

    pub fn file(&mut self, channel: u8) -> Result<&mut OpenFile, Failure> {
        self.files.get_mut(&channel).ok_or(Failure::NotOpen)
    }

    /// A file that cannot be stored stays open, so that nothing is lost.
    pub fn close(&mut self, channel: u8) -> Result<(), Failure> {
        self.files.get_mut(&channel).ok_or(Failure::NotOpen)?.flush(&*self.storage)?;
        self.files.remove(&channel);
        Ok(())
    }

    pub fn close_all(&mut self) -> Result<(), Failure> {
        self.flush()?;
        self.files.clear();
        Ok(())
    }

    /// Stores every file that can be stored, and reports the first that cannot.
    pub fn flush(&mut self) -> io::Result<()> {
        let results: Vec<_> =
            self.files.values_mut().map(|file| file.flush(&*self.storage)).collect();
        results.into_iter().collect()
    }
}

#[derive(Debug)]
pub struct OpenFile {
    path: PathBuf,
    mode: Mode,
    set: CharacterSet,
    text: Vec<u8>,
    position: usize,
    change: Change,
}

/// How an open file differs from what is stored.
#[derive(Clone, Copy, Debug)]
enum Change {
    None,
    /// It has only grown, from this length.
    AddedTo(usize),
    Rewritten,
}

impl OpenFile {
    pub fn check_not_at_end(&self) -> Result<(), Failure> {
        if self.position < self.text.len() { Ok(()) } else { Err(Failure::EndOfFile) }
    }

    pub fn read_line(&mut self) -> Result<Vec<u8>, Failure> {
        let line = self.unread()?.split(|&code| code == b'\n').next().unwrap_or_default().to_vec();
        self.seek(self.position + line.len() + 1);
        Ok(line)
    }

    pub fn read_character(&mut self) -> Result<Vec<u8>, Failure> {
        let character = self.unread()?[0];
        self.position += 1;
        Ok(vec![character])
    }

    pub fn write(&mut self, text: &[u8]) -> Result<(), Failure> {
        let start = match self.mode {
            Mode::Read => return Err(Failure::NotOpen),
            Mode::Append => self.text.len(),
            Mode::Write | Mode::Update => self.position,
        };
        let end = start + text.len();
        if end > DriveRequest::LIMIT {
            return Err(Failure::TooLarge);
        }
        self.change = match self.change {
            Change::None if start == self.text.len() && self.mode != Mode::Write => {
                Change::AddedTo(start)
            }
            Change::AddedTo(length) if start >= length => Change::AddedTo(length),
            _ => Change::Rewritten,
        };
        self.text.resize(self.text.len().max(end), 0);
        self.text[start..end].copy_from_slice(text);
        self.position = end;
        Ok(())
    }

    pub fn position_and_length(&self) -> [usize; 2] {
        [self.position, self.text.len()]
    }

    pub fn seek(&mut self, position: usize) {
        self.position = position.min(self.text.len());
    }

    fn unread(&self) -> Result<&[u8], Failure> {
        if matches!(self.mode, Mode::Write | Mode::Append) {
            return Err(Failure::NotOpen);
        }
        self.check_not_at_end().map(|()| &self.text[self.position..])
    }

    fn flush(&mut self, storage: &dyn Storage) -> io::Result<()> {
        let stored = match self.change {
            Change::None => Ok(()),
            Change::AddedTo(length) => self.store_addition(storage, length),
            Change::Rewritten => {
                storage.write(&self.path, self.set.decode_text(&self.text).as_bytes())
            }
        };
        stored.map_err(|error| {
            io::Error::new(error.kind(), format!("{}: {error}", self.path.display()))
        })?;
        self.change = Change::None;
        Ok(())
    }

    /// Another program may have added to the file meanwhile, and its lines must stay.
    fn store_addition(&self, storage: &dyn Storage, old_length: usize) -> io::Result<()> {
        let _turn = storage.take_turn(self.path.parent().unwrap_or(&self.path));
        let (old, added) = self.text.split_at(old_length);
        let stored = match storage.read(&self.path, FILE_BYTES as u64) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            stored => Some(stored?),
        };
        // A text that is as it was found may be in an old encoding, so it is written afresh.
        let changed =
            stored.filter(|stored| !codes_of(stored, None, self.set).is_ok_and(|it| it == old));
        let mut file = changed.unwrap_or_else(|| self.set.decode_text(old).into_bytes());
        file.extend(self.set.decode_text(added).bytes());
        storage.write(&self.path, &file)
    }
}
