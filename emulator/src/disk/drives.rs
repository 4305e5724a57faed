//! The disks of a run with no window: puts them into the drives, and keeps what is written to them.

use crate::outputs::blame;
use crate::say;
use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use std::io::Write;
use std::path::{Path, PathBuf};
use zelva_driver::opening::{Found, replace_disk_image};
use zelva_driver::{Driver, storage::Disk};
use zelva_machine::{DriveLetter, Floppy, Machine};
use zelva_media::store::Output;

#[derive(Args, Clone, Default)]
pub struct DiskOptions {
    /// A .p32 image for the next empty drive of the PMD 32, from A to D; may be repeated
    #[arg(long = "disk", value_name = "F")]
    pub images: Vec<PathBuf>,
    /// Write what the machine saves into the images that were opened [default: leave them alone]
    #[arg(long)]
    pub write_disks: bool,
}

/// A disk as the run began with it.
struct Inserted {
    drive: DriveLetter,
    floppy: Floppy,
    /// The image to write it back to.
    image: Option<PathBuf>,
    copy: Option<(PathBuf, Output)>,
}

pub struct Drives(Vec<Inserted>);

impl Drives {
    /// Fills the empty drives. `opened` is the image of a disk that is in drive A already, and
    /// `copies` are the files for the disks as they will be at the end, in the drives' order.
    pub fn fill(
        options: &DiskOptions,
        driver: &mut Driver,
        opened: Option<&Path>,
        copies: &[PathBuf],
    ) -> Result<Self> {
        let mut images: Vec<_> = opened.map(|path| (DriveLetter::A, path)).into_iter().collect();
        for path in &options.images {
            let mut insert = || driver.insert_disk(Found::open_disk(&Disk, path)?);
            images.push((insert().with_context(|| path.display().to_string())?, path));
        }
        let (mut disks, mut copies) = (Vec::new(), copies.iter());
        for drive in DriveLetter::ALL {
            let Some(floppy) = driver.machine.disk(drive).cloned() else { continue };
            let image = images.iter().find(|it| it.0 == drive && options.write_disks);
            let start =
                |path: &PathBuf| anyhow::Ok((path.clone(), blame(path, Output::create(path))?));
            let (image, copy) =
                (image.map(|it| it.1.into()), copies.next().map(start).transpose()?);
            disks.push(Inserted { drive, floppy, image, copy });
        }
        if let Some(path) = copies.next() {
            bail!("there is no disk to save as {}; --disk puts one in", path.display());
        }
        Ok(Self(disks))
    }

    /// Writes every disk that can be written, and reports the first that cannot.
    pub fn finish(self, machine: &Machine) -> Result<()> {
        let keep = |inserted: Inserted| machine.disk(inserted.drive).map(|now| inserted.keep(now));
        self.0.into_iter().filter_map(keep).collect::<Vec<_>>().into_iter().collect()
    }
}

impl Inserted {
    fn keep(self, now: &Floppy) -> Result<()> {
        let has_copy = self.copy.is_some();
        if let Some((path, output)) = self.copy {
            let written = output.file().write_all(&now.to_bytes());
            blame(&path, written.and_then(|()| output.finish()))?;
        }
        match &self.image {
            _ if now.holds_same_as(&self.floppy) => {}
            Some(path) => ensure!(
                blame(path, replace_disk_image(&Disk, path, &self.floppy, now))?,
                "{} is not the image that was read, or no longer, and is left as it is; --save-disk writes a new one",
                path.display()
            ),
            None if has_copy => {}
            None => say(format_args!(
                "zelva: what was written to the disk in drive {} is not kept; --save-disk or --write-disks keeps it",
                self.drive
            )),
        }
        Ok(())
    }
}
