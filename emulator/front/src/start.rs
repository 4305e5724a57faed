//! Takes what is to run from the storage to the driver's opener, and gives the machine its drive.
//!
//! This may take seconds, so it owns what it needs and can be sent to another thread.

use crate::Error;
use crate::folders::Folders;
use crate::session::DiskFiles;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_driver::opening::{Found, Kind, OpenError, Opener, Ready};
use zelva_driver::storage::{Overlay, Storage};
use zelva_driver::{Drive, Guest};
use zelva_machine::{Computer, DriveLetter, Tape};
use zelva_media::text::Encoding;

/// What is to run.
#[derive(Clone, Debug, PartialEq)]
pub enum Wanted {
    /// A machine at its monitor's prompt.
    Machine(Computer),
    /// A machine on which the last of the module's files is started.
    Module(Computer),
    Guest(&'static Guest),
    /// A guest on a computer that is chosen for it.
    GuestOn(&'static Guest, Computer),
    File(PathBuf),
    /// A program's text, for this guest.
    Text(PathBuf, &'static Guest),
    /// A new build of machine code or of a cassette, on the computer that ran the last. Of a
    /// cassette, the program at this position.
    Rebuilt(PathBuf, Computer, Option<usize>),
    /// The program of a tape that starts at this block, on this machine or the one that suits.
    Program(Tape, usize, Option<Computer>),
    /// A cassette for the deck of the machine that runs.
    Cassette(PathBuf),
    /// Likewise, a guest's demonstrations.
    Demos(&'static Guest),
}

pub struct Prepared {
    pub ready: Ready,
    pub wanted: Wanted,
    /// The file of the program that it runs, if that is to run again when the file changes.
    pub source: Option<PathBuf>,
    /// Nothing that it does to its drive lasts.
    pub is_read_only: bool,
    /// The files of its disks. With none, it takes over the disks of the machine before it.
    pub disk_files: Option<DiskFiles>,
}

pub struct Starter {
    pub opener: Opener,
    pub encoding: Option<Encoding>,
    /// The symbol file that the user has named for this program.
    pub symbols: Option<PathBuf>,
    /// Images for the empty disk drives.
    pub disks: Vec<PathBuf>,
    pub folders: Folders,
    /// The user has named the drive. Otherwise a machine runs without one that cannot be made.
    pub needs_drive: bool,
    pub is_read_only: bool,
    /// The guest for a text file.
    pub guest: &'static Guest,
    /// The computer that was chosen for that guest.
    pub computer: Option<Computer>,
}

impl Starter {
    pub fn prepare(&self, wanted: &Wanted) -> Result<Prepared, Error> {
        let path = match wanted {
            Wanted::File(path) | Wanted::Text(path, _) | Wanted::Cassette(path) => Some(path),
            Wanted::Rebuilt(path, ..) => Some(path),
            _ => None,
        };
        let (mut ready, own_drive) = self.open(wanted).map_err(|error| match path {
            Some(path) => self.folders.error_about(path, error),
            None => error.into(),
        })?;
        let folder = &self.folders.drive;
        let made = self.folders.storage.make_folders(folder);
        let usual = || made.and_then(|()| Drive::within(self.guests_storage(), folder));
        ready.driver.drive = match own_drive.map_or_else(usual, Ok) {
            Err(error) if self.needs_drive => return Err(self.folders.error_about(folder, error)),
            drive => drive.ok(),
        };
        if let Some(drive) = ready.driver.drive.as_mut().filter(|_| !self.is_read_only) {
            drive.keep_versions(self.folders.versions(&self.opener));
        }
        if let Some(path) = &self.symbols {
            let symbols = Found::open_symbols(&*self.folders.storage, path);
            ready.running.symbols =
                Some(symbols.map_err(|it| self.folders.error_about(path, it))?.into());
        }
        // A cassette of one of our guests is no work in progress, but what is typed into it is.
        let is_built = ready.is_code || ready.plan.as_ref().is_some_and(|it| it.guest().is_none());
        let source = path.filter(|_| ready.is_text || is_built).cloned();
        let disk_files = self.insert_disks(&mut ready, path)?;
        let keeps_disks =
            matches!(wanted, Wanted::Machine(_) | Wanted::Module(_) | Wanted::Rebuilt(..));
        let disk_files = Some(disk_files).filter(|_| !keeps_disks || !self.disks.is_empty());
        Ok(Prepared {
            ready,
            wanted: wanted.clone(),
            source,
            is_read_only: self.is_read_only,
            disk_files,
        })
    }

    fn insert_disks(
        &self,
        ready: &mut Ready,
        opened: Option<&PathBuf>,
    ) -> Result<DiskFiles, Error> {
        let opened = opened.filter(|_| ready.is_disk).map(|path| (DriveLetter::A, &**path));
        let mut images = Vec::from_iter(opened);
        for path in &self.disks {
            let floppy = Found::open_disk(&*self.folders.storage, path);
            let drive = floppy.and_then(|floppy| ready.driver.insert_disk(floppy));
            images.push((drive.map_err(|error| self.folders.error_about(path, error))?, path));
        }
        Ok(DiskFiles::of(&ready.driver.machine, &images))
    }

    /// The storage as a guest sees it.
    fn guests_storage(&self) -> Arc<dyn Storage> {
        let storage = self.folders.storage.clone();
        if self.is_read_only { Arc::new(Overlay::over(storage)) } else { storage }
    }

    /// A page brings a drive of its own.
    fn open(&self, wanted: &Wanted) -> Result<(Ready, Option<Drive>), OpenError> {
        let (mut opener, storage) = (self.opener.clone(), &self.folders.storage);
        opener.drive = Drive::within(storage.clone(), &self.folders.drive).ok().map(Into::into);
        let ready = match wanted {
            Wanted::Machine(computer) => opener.machine(*computer),
            Wanted::Module(computer) => opener.start_module(*computer),
            Wanted::Guest(guest) => opener.load_guest(guest),
            Wanted::GuestOn(guest, computer) => {
                opener.computer = Some(*computer);
                opener.load_guest(guest)
            }
            Wanted::File(path) => {
                let found = Found::open(&**storage, path, self.encoding)?;
                match found.kind {
                    Kind::Page(_) => return self.open_page(opener, path, found),
                    Kind::Text(_) => opener.computer = self.computer.or(opener.computer),
                    _ => {}
                }
                opener.open(found, self.guest)
            }
            Wanted::Text(path, guest) => {
                opener.computer = self.computer.or(opener.computer);
                let (name, text) = Found::open_text(&**storage, path, self.encoding, None)?;
                opener.run_text(&name, &text, guest)
            }
            Wanted::Rebuilt(path, computer, position) => {
                (opener.computer, opener.program) =
                    (Some(*computer), position.map(|it| it.to_string()));
                opener.open(Found::open(&**storage, path, self.encoding)?, self.guest)
            }
            Wanted::Program(tape, block, computer) => opener.program_at(tape, *block, *computer),
            Wanted::Cassette(path) => opener.cassette_for_deck(storage.open(path)?),
            Wanted::Demos(guest) => opener.demonstrations(guest),
        };
        Ok((ready?, None))
    }

    fn open_page(
        &self,
        mut opener: Opener,
        path: &Path,
        mut found: Found,
    ) -> Result<(Ready, Option<Drive>), OpenError> {
        let (drive, name) = Drive::around_page(self.guests_storage(), &self.folders.drive, path)?;
        (opener.drive, found.name) = (Some(drive.into()), name);
        let ready = opener.open(found, self.guest)?;
        Ok((ready, opener.drive.and_then(Arc::into_inner)))
    }
}
