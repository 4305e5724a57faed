//! Keeps what the machine writes to its disks.
//!
//! A disk is part of the machine, so it goes back in time with it. Its file does not. So a file is
//! replaced only while it holds what this disk last had in it, and otherwise a new copy is begun.

use super::{Report, Session};
use crate::folders::{Folders, printable};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use zelva_driver::opening::replace_disk_image;
use zelva_machine::{CLOCK_HZ, DriveLetter, Floppy, Machine, NoDiskConnector};
use zelva_media::disk::EXTENSION;

/// A disk is saved once its drive has been at rest for this long.
const REST_CYCLES: u64 = CLOCK_HZ / 2;
const LONGEST_STEM: usize = 40;

#[derive(Clone)]
struct DiskFile {
    /// The image that the disk came from, or the copy that it was last saved in.
    path: Option<PathBuf>,
    is_copy: bool,
    /// What that file is known to hold.
    in_file: Floppy,
    /// The disk when it was last looked at.
    seen: Floppy,
    /// It could not be saved then.
    is_unsaved: bool,
}

impl DiskFile {
    fn new(disk: &Floppy, path: Option<&Path>) -> Self {
        let (in_file, seen, path) = (disk.clone(), disk.clone(), path.map(Into::into));
        Self { path, is_copy: false, in_file, seen, is_unsaved: false }
    }

    fn save(&mut self, folders: &Folders, may_replace_image: bool) -> Report {
        let own = self.path.as_ref().filter(|_| self.is_copy || may_replace_image);
        let replace = |path: &&PathBuf| {
            replace_disk_image(&*folders.storage, path, &self.in_file, &self.seen).unwrap_or(false)
        };
        let (path, result) = match own.filter(replace) {
            Some(path) => (path.clone(), Ok(())),
            None => write_copy(folders, &self.seen),
        };
        self.is_unsaved = result.is_err();
        if result.is_ok() {
            self.is_copy |= self.path.as_ref() != Some(&path);
            (self.path, self.in_file) = (Some(path.clone()), self.seen.clone());
        }
        Report::of_writing(path, result)
    }
}

/// Writes a disk to a new file, as in `disks/games-001.p32`.
fn write_copy(folders: &Folders, disk: &Floppy) -> (PathBuf, io::Result<()>) {
    // The name may come from a snapshot, and must choose no path.
    let stem = disk.name.split('.').next().unwrap_or_default();
    let stem = stem
        .rsplit_once('-')
        .filter(|it| it.1.len() == 3 && it.1.parse::<u16>().is_ok())
        .map_or(stem, |it| it.0);
    let safe = |it: char| if it.is_alphanumeric() { it } else { '-' };
    let stem: String = stem.chars().map(safe).take(LONGEST_STEM).collect();
    let (storage, folder) = (&folders.storage, folders.drive.join("disks"));
    let taken = storage.names_in(&folder).unwrap_or_default();
    let number_of = |name: &str| {
        let digits = name.strip_prefix(&stem)?.strip_prefix('-')?.strip_suffix(EXTENSION)?;
        digits.strip_suffix('.')?.parse::<u32>().ok()
    };
    let last = taken.iter().filter_map(|name| number_of(name.to_str()?)).max().unwrap_or(0);
    let mut number = u64::from(last);
    loop {
        number += 1;
        let path = folder.join(format!("{stem}-{number:03}.{EXTENSION}"));
        if let Err(error) = storage.make_folders(&folder) {
            return (path, Err(error));
        }
        match storage.write_new(&path, &disk.to_bytes()) {
            // Another Zelva was quicker.
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            result => return (path, result),
        }
    }
}

/// The file of each drive's disk.
#[derive(Clone, Default)]
pub struct DiskFiles([Option<DiskFile>; 4]);

impl DiskFiles {
    /// For the disks of a machine, of which some came from these images.
    pub fn of(machine: &Machine, images: &[(DriveLetter, &Path)]) -> Self {
        Self(DriveLetter::ALL.map(|drive| {
            let image = images.iter().find(|it| it.0 == drive).map(|it| it.1);
            Some(DiskFile::new(machine.disk(drive)?, image))
        }))
    }

    /// Takes the disks of an earlier moment for saved: what followed that moment has been.
    pub(super) fn seen_as_in(mut self, machine: &Machine) -> Self {
        for (drive, file) in DriveLetter::ALL.into_iter().zip(&mut self.0) {
            if let (Some(file), Some(disk)) = (file, machine.disk(drive)) {
                file.seen = disk.clone();
            }
        }
        self
    }
}

impl Session {
    /// What to call the disk in a drive: the name of its file, or else its label.
    pub fn disk_name(&self, drive: DriveLetter) -> Option<String> {
        let label = self.machine().disk(drive)?.name.as_ref();
        let file = self.disk_files.0[drive as usize].as_ref();
        Some(printable(file.and_then(|it| it.path.as_ref()?.file_name()).unwrap_or(label)))
    }

    /// Changes a drive's disk, unless the one that is there cannot be saved.
    pub(crate) fn insert_disk(
        &mut self,
        drive: DriveLetter,
        disk: Floppy,
        image: Option<&Path>,
    ) -> Result<(), NoDiskConnector> {
        if self.eject_disk(drive) {
            let file = DiskFile::new(&disk, image);
            self.driver.machine.insert_disk(drive, disk)?;
            self.disk_files.0[drive as usize] = Some(file);
        }
        Ok(())
    }

    /// Says whether the drive is now empty. A disk that cannot be saved stays in.
    pub(crate) fn eject_disk(&mut self, drive: DriveLetter) -> bool {
        let is_saved = self.save_disk(drive, true);
        if is_saved {
            self.driver.machine.eject_disk(drive);
            self.disk_files.0[drive as usize] = None;
        }
        is_saved
    }

    pub(crate) fn protect_disk(&mut self, drive: DriveLetter) {
        if let Some(mut disk) = self.driver.machine.eject_disk(drive) {
            disk.is_protected ^= true;
            _ = self.driver.machine.insert_disk(drive, disk);
        }
    }

    /// Moves the disks to the machine that takes this one's place, if that has drives for them.
    pub(super) fn hand_disks_to(&mut self, machine: &mut Machine) {
        for drive in DriveLetter::ALL {
            let disk = self.machine().disk(drive).cloned();
            if disk.is_none_or(|disk| machine.insert_disk(drive, disk).is_err()) {
                self.disk_files.0[drive as usize] = None;
            }
        }
    }

    pub(super) fn save_disks_at_rest(&mut self) {
        if self.machine().disk_idle_cycles() >= REST_CYCLES {
            DriveLetter::ALL.into_iter().for_each(|drive| _ = self.save_disk(drive, false));
        }
    }

    /// Saves the disks before they are left behind, and says whether all are safe.
    pub(super) fn save_disks(&mut self) -> bool {
        DriveLetter::ALL.map(|drive| self.save_disk(drive, true)) == [true; 4]
    }

    fn save_disk(&mut self, drive: DriveLetter, tries_again: bool) -> bool {
        let file = self.disk_files.0[drive as usize].as_mut();
        let Some((file, disk)) = file.zip(self.driver.machine.disk(drive)) else { return true };
        let has_changed = !disk.holds_same_as(&file.seen);
        if has_changed || file.is_unsaved && tries_again {
            file.seen = disk.clone();
            self.reports.push(file.save(&self.captures.folders, self.writes_disks));
        }
        !file.is_unsaved
    }
}
