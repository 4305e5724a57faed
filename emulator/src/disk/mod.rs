//! `zelva disk`: lists, extracts and adds the files of a `.p32` image, and formats one.

pub mod drives;

use crate::outputs::{blame, check_distinct};
use crate::setup::read_small_file;
use crate::tape::{print, write_parts};
use crate::{EXIT_FAILED, say};
use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::{Args, Subcommand};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{io, process::ExitCode};
use zelva_driver::opening::Found;
use zelva_driver::storage::{Disk, Storage};
use zelva_media::disk::{DiskError, DiskImage, FileName};
use zelva_media::store;

#[derive(Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Show the files on a disk, and the room that is left
    List {
        /// A .p32 image, or a zip that has one
        disk: PathBuf,
    },
    /// Write the files of a disk into a folder
    Extract {
        /// A .p32 image, or a zip that has one
        disk: PathBuf,
        /// The folder, which is made if need be; nothing in it is replaced
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// The files to write [default: all]
        #[arg(value_name = "NAME")]
        names: Vec<String>,
    },
    /// Put files on a disk: all of them, or if one does not fit, none
    Add {
        /// A .p32 image
        disk: PathBuf,
        /// Each keeps its name, which must suit CP/M
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
        /// Replace the disk's files of the same names
        #[arg(long)]
        replace: bool,
        /// Write a new image, and leave DISK as it is
        #[arg(short, long, value_name = "F")]
        output: Option<PathBuf>,
    },
    /// Make an empty disk
    Format {
        /// The new .p32 image
        disk: PathBuf,
        /// Copy the system from this disk, so that the new one starts too
        #[arg(long, value_name = "F")]
        system: Option<PathBuf>,
        /// Replace DISK if it exists
        #[arg(long)]
        replace: bool,
    },
}

/// Carries out `zelva disk`. With a damaged disk it does all that it can, and fails.
pub fn run(Arguments { action }: Arguments) -> Result<ExitCode> {
    match action {
        Action::List { disk } => {
            let image = read(&disk)?;
            print(&listing(&image))?;
            return Ok(verdict(&disk, &image));
        }
        Action::Extract { disk, folder, names } => {
            let image = read(&disk)?;
            let files = contents(&image, &names).with_context(|| disk.display().to_string())?;
            write_parts(&folder, files.iter().map(|(name, bytes)| (name.for_host(), &bytes[..])))?;
            return Ok(verdict(&disk, &image));
        }
        Action::Add { disk, files, replace, output } => add(&disk, &files, replace, output)?,
        Action::Format { disk, system, replace } => format(&disk, system, replace)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn read(path: &Path) -> Result<DiskImage> {
    let floppy = Found::open_disk(&Disk, path).with_context(|| path.display().to_string())?;
    Ok(DiskImage::from_reader(&floppy.to_bytes()[..])?)
}

fn verdict(path: &Path, image: &DiskImage) -> ExitCode {
    if image.is_sound() {
        return ExitCode::SUCCESS;
    }
    let files = image.files().into_iter().filter(|file| file.is_damaged);
    for damage in
        files.map(|it| DiskError::DamagedFile(it.name)).chain([DiskError::DamagedDirectory])
    {
        say(format_args!("zelva: {}: {damage}", path.display()));
    }
    EXIT_FAILED.into()
}

fn listing(image: &DiskImage) -> String {
    let (files, mut text) = (image.files(), String::new());
    for file in &files {
        let size = if file.is_damaged { "damaged".into() } else { file.bytes.to_string() };
        _ = writeln!(text, "{:15} {size:>7}", file.name);
    }
    let (count, free) = (files.len(), image.free_bytes() / 1024);
    let system = if image.has_system() { "a system" } else { "no system" };
    text + &format!(
        "{count} file{}, {free} KiB free, {system}\n",
        if count == 1 { "" } else { "s" }
    )
}

/// The files of these names, or with no names all that can be read.
fn contents(image: &DiskImage, names: &[String]) -> Result<Vec<(FileName, Vec<u8>)>> {
    let files = image.files();
    let named = |text: &String| match files.iter().find(|it| it.name.to_string() == *text) {
        Some(file) => Ok(file.name),
        None => text.parse(),
    };
    let mut wanted = names.iter().map(named).collect::<Result<Vec<_>, _>>()?;
    if names.is_empty() {
        wanted.extend(files.iter().filter(|file| !file.is_damaged).map(|file| file.name));
    }
    wanted.sort();
    wanted.dedup();
    wanted.into_iter().map(|name| Ok((name, image.read(&name)?))).collect()
}

fn add(disk: &PathBuf, files: &[PathBuf], replaces: bool, output: Option<PathBuf>) -> Result<()> {
    check_distinct(files.iter().chain([disk]), &output)?;
    let about_disk = || disk.display().to_string();
    let _turn = Disk.take_turn(&disk.with_file_name("."));
    let mut image = match output {
        Some(_) => read(disk)?,
        // A zip must not be replaced by the image that is in it.
        None => DiskImage::from_reader(Disk.open(disk).with_context(about_disk)?)
            .with_context(about_disk)?,
    };
    let mut added = Vec::new();
    for path in files {
        let bytes = read_small_file(path)?;
        let name: FileName = path.file_name().unwrap_or_default().to_string_lossy().parse()?;
        ensure!(!added.contains(&name), "two of the files would both be {name}");
        added.push(name);
        if replaces {
            image.erase(&name);
        }
        let advise = |error| match error {
            DiskError::Exists(_) => anyhow!("{error}; --replace replaces it"),
            error => error.into(),
        };
        image.add(&name, &bytes).map_err(advise).with_context(about_disk)?;
    }
    let target = output.as_ref().unwrap_or(disk);
    blame(target, store::write(target, image.as_bytes()))
}

fn format(disk: &PathBuf, system: Option<PathBuf>, replaces: bool) -> Result<()> {
    check_distinct(&system, [disk])?;
    let mut image = DiskImage::formatted();
    if let Some(path) = &system {
        let source = read(path)?;
        ensure!(source.has_system(), "{} has no system to copy", path.display());
        image.copy_system_from(&source);
    }
    match if replaces { store::write } else { store::write_new }(disk, image.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            bail!("{} is there already; --replace formats it anew", disk.display())
        }
        written => blame(disk, written),
    }
}
