//! Takes what is to run from the storage to the driver's opener, and gives the machine its drive.
//!
//! This may take seconds, so it owns what it needs and can be sent to another thread.

use crate::Error;
use crate::folders::Folders;
use std::path::PathBuf;
use zelva_driver::opening::{Found, Kind, OpenError, Opener, Ready};
use zelva_driver::{Drive, Guest};
use zelva_machine::{Computer, Tape};
use zelva_media::text::Encoding;

/// What is to run.
#[derive(Clone, Debug, PartialEq)]
pub enum Wanted {
    /// A machine at its monitor's prompt.
    Machine(Computer),
    Guest(&'static Guest),
    /// A guest on a computer that is chosen for it.
    GuestOn(&'static Guest, Computer),
    File(PathBuf),
    /// A program's text, for this guest.
    Text(PathBuf, &'static Guest),
    /// The program of a tape that starts at this block, on this machine or the one that suits.
    Program(Tape, usize, Option<Computer>),
    /// A cassette for the deck of the machine that runs.
    Cassette(PathBuf),
    /// Likewise, a guest's demonstrations.
    Demos(&'static Guest),
}

pub struct Prepared {
    pub ready: Ready,
    /// The file of the program that it runs, if that is a text.
    pub text: Option<PathBuf>,
}

pub struct Starter {
    pub opener: Opener,
    pub encoding: Option<Encoding>,
    pub folders: Folders,
    /// The user has named the drive. Otherwise a machine runs without one that cannot be made.
    pub needs_drive: bool,
    /// The guest for a text file.
    pub guest: &'static Guest,
    /// The computer that was chosen for that guest.
    pub computer: Option<Computer>,
}

impl Starter {
    pub fn prepare(&self, wanted: &Wanted) -> Result<Prepared, Error> {
        let path = match wanted {
            Wanted::File(path) | Wanted::Text(path, _) | Wanted::Cassette(path) => Some(path),
            _ => None,
        };
        let mut ready = self.open(wanted).map_err(|error| match path {
            Some(path) => self.folders.error_about(path, error),
            None => error.into(),
        })?;
        let Folders { storage, drive: folder, .. } = &self.folders;
        let drive =
            storage.make_folders(folder).and_then(|()| Drive::within(storage.clone(), folder));
        ready.driver.drive = match drive {
            Err(error) if self.needs_drive => return Err(self.folders.error_about(folder, error)),
            drive => drive.ok(),
        };
        Ok(Prepared { text: path.filter(|_| ready.is_text).cloned(), ready })
    }

    fn open(&self, wanted: &Wanted) -> Result<Ready, OpenError> {
        let (mut opener, storage) = (self.opener.clone(), &self.folders.storage);
        opener.drive = Drive::within(storage.clone(), &self.folders.drive).ok().map(Into::into);
        match wanted {
            Wanted::Machine(computer) => opener.machine(*computer),
            Wanted::Guest(guest) => opener.load_guest(guest),
            Wanted::GuestOn(guest, computer) => {
                opener.computer = Some(*computer);
                opener.load_guest(guest)
            }
            Wanted::File(path) => {
                let found = Found::open(&**storage, path, self.encoding)?;
                if let Kind::Text(_) = found.kind {
                    opener.computer = self.computer.or(opener.computer);
                }
                opener.open(found, self.guest)
            }
            Wanted::Text(path, guest) => {
                opener.computer = self.computer.or(opener.computer);
                let (name, text) = Found::open_text(&**storage, path, self.encoding, None)?;
                opener.run_text(&name, &text, guest)
            }
            Wanted::Program(tape, block, computer) => opener.program_at(tape, *block, *computer),
            Wanted::Cassette(path) => opener.cassette_for_deck(storage.open(path)?),
            Wanted::Demos(guest) => opener.demonstrations(guest),
        }
    }
}
