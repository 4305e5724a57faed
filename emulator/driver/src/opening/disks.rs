//! Reads a disk's image, and starts the system that is on it.

use super::rom::has_extension;
use super::{Found, OpenError, Opener, Ready, Running};
use crate::storage::Storage;
use crate::{Driver, Listener};
use std::cell::Cell;
use std::io::{self, Read, Seek};
use std::path::Path;
use zelva_machine::{Computer, DriveLetter, Floppy};
use zelva_media::disk::{DiskError, DiskImage, EXTENSION};

/// The one computer whose monitor looks for a disk. The 85-2A needs a module that does.
pub const DISK_COMPUTER: Computer = Computer::PMD3;

pub(super) fn read_floppy(name: &str, reader: impl Read) -> Result<Floppy, DiskError> {
    let image = DiskImage::from_reader(reader)?;
    Floppy::new(name, image.as_bytes()).ok_or(DiskError::TooLarge)
}

impl Found {
    /// The disk in a file that can be nothing else, or in a zip.
    pub fn open_disk(storage: &dyn Storage, path: &Path) -> Result<Floppy, OpenError> {
        let (name, file) = (super::texts::name_of(path), storage.open(path)?);
        if has_extension(&name, "zip") {
            return disk_in_zip(file)?.ok_or(OpenError::NoDiskInZip);
        }
        Ok(read_floppy(&name, file)?)
    }
}

/// The first disk of a zip.
pub(super) fn disk_in_zip(reader: impl Read + Seek) -> Result<Option<Floppy>, OpenError> {
    let has_one = Cell::new(false);
    let is_first = |name: &str| has_extension(name, EXTENSION) && !has_one.replace(true);
    let disks = zelva_media::texts_in_zip(reader, is_first)?;
    Ok(disks.first().map(|(name, bytes)| read_floppy(name, &bytes[..])).transpose()?)
}

impl Opener {
    /// A computer that is about to start the system on a disk in drive A.
    pub(super) fn start_disk(&self, floppy: Floppy) -> Result<Ready, OpenError> {
        if !floppy.has_system() {
            return Err(OpenError::NoSystem);
        }
        let has_module = self.has_own_module();
        let computer = match self.implied_computer(true) {
            Some(chosen) if chosen == DISK_COMPUTER || has_module && self.computer.is_some() => {
                chosen
            }
            None if has_module && self.is_strict => Computer::PMD2A,
            Some(chosen) if self.is_strict && !has_module => {
                return Err(OpenError::DiskNotStarted(chosen));
            }
            chosen => chosen.filter(|_| self.is_strict).unwrap_or(DISK_COMPUTER),
        };
        let (running, mut driver) = (Running::titled(&floppy.name), self.assemble(computer, true)?);
        driver.machine.insert_disk(DriveLetter::A, floppy)?;
        driver.type_for(Listener::Program);
        Ok(Ready { is_disk: true, ..Ready::new(driver, running, None) })
    }
}

impl Driver {
    /// Puts a disk into the first drive that is empty.
    pub fn insert_disk(&mut self, floppy: Floppy) -> Result<DriveLetter, OpenError> {
        let empty = DriveLetter::ALL.into_iter().find(|&drive| self.machine.disk(drive).is_none());
        let drive = empty.ok_or(OpenError::NoEmptyDrive)?;
        self.machine.insert_disk(drive, floppy)?;
        Ok(drive)
    }
}

/// Replaces the image at `path` with a disk, whole or not at all, if it still holds what `was` does.
/// Says whether it did: otherwise something else has changed the file, which must not be lost.
pub fn replace_disk_image(
    storage: &dyn Storage,
    path: &Path,
    was: &Floppy,
    disk: &Floppy,
) -> io::Result<bool> {
    let _turn = storage.take_turn(&path.with_file_name("."));
    let is_unchanged = storage.is_file(path)
        && storage.read(path, Floppy::BYTES as u64).is_ok_and(|bytes| bytes == was.to_bytes());
    if is_unchanged {
        storage.write(path, &disk.to_bytes())?;
    }
    Ok(is_unchanged)
}
