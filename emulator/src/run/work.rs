//! Reads a page or a program, with the teacher's file that follows it, and gives it its drive.

use super::Arguments;
use anyhow::{Context, Result, ensure};
use std::{path::Path, sync::Arc};
use zelva_driver::opening::Found;
use zelva_driver::storage::{Disk, Overlay, Storage};
use zelva_driver::{Drive, GuestImage};
use zelva_media::page::Page;
use zelva_media::text::{Encoding, Source};

/// All that is needed to run one file.
pub struct Work {
    pub code: GuestImage,
    pub drive: Drive,
    /// What the guest is given, in its character set: the program, or the line that opens the page.
    pub program: Vec<u8>,
    /// The file of `--then`, likewise.
    pub sequel: Vec<u8>,
    /// The program's text or the page's flip side, for people.
    pub listing: String,
    pub is_page: bool,
}

impl Work {
    pub fn read(arguments: &Arguments, file: &Path, sequel: Option<&Source>) -> Result<Self> {
        let (machine, guest) = (&arguments.machine, &arguments.logo);
        let (name, source) =
            Found::open_text(&Disk, file, arguments.encoding, arguments.program.as_deref())?;
        let (storage, folder) = place_of_drive(arguments, file);
        let page = Page::in_source(&name, &source).transpose()?;
        let (code, program, mut drive, listing) = if let Some(page) = &page {
            let (drive, name) = Drive::around_page(storage, folder, file)?;
            let (code, line, drive) = guest.code_for_page(machine, (&name, page), drive)?;
            (code, line, drive, page.flip_side())
        } else {
            let drive = Drive::within(storage, folder);
            let drive = drive.with_context(|| format!("the drive {}", folder.display()))?;
            let (mut code, mut program) = guest.code_for(machine, &name, &source, &drive)?;
            if let Some(both) = sequel.and_then(|sequel| joined(&code, &source, sequel)) {
                // The character set must hold both files.
                code = code.for_program(&both, Some(&drive)).map_or(code, |(code, _)| code);
                program = code.for_program(&source, None)?.1;
            }
            let listing = code.edition.character_set.decode_text(&program);
            (code, program, drive, listing)
        };
        ensure!(
            !code.edition.guest.loads_text_from_tape() || !machine.opener().has_own_module(),
            "only our own {} prints to standard output; `zelva headless` runs a listing with --module",
            code.edition.guest.title
        );
        if !arguments.is_marking() {
            // A script that writes a file over and over wants no copies of it.
            drive.keep_versions(machine.versions().of_pages_only());
        }
        let sequel = sequel.map(|source| code.for_program(source, None)).transpose();
        let sequel = sequel.context("the file of --then")?.map(|(_, codes)| codes);
        Ok(Self {
            code,
            drive,
            program,
            sequel: sequel.unwrap_or_default(),
            listing,
            is_page: page.is_some(),
        })
    }

    /// How many lines the guest reads before those of the sequel.
    pub fn lines(&self) -> usize {
        self.program.iter().filter(|&&code| code == b'\n').count()
    }
}

/// Work that is being marked sees its own folder, and cannot change it.
fn place_of_drive<'a>(arguments: &'a Arguments, file: &'a Path) -> (Arc<dyn Storage>, &'a Path) {
    let usual = arguments.machine.drive_folder();
    if !arguments.is_marking() {
        return (Arc::new(Disk), usual);
    }
    let own = file.parent().filter(|it| *it != Path::new("") && arguments.machine.drive.is_none());
    (Arc::new(Overlay::over(Arc::new(Disk))), own.unwrap_or(usual))
}

fn joined(code: &GuestImage, first: &Source, second: &Source) -> Option<Source> {
    let guest = Some(code.edition.guest).filter(|guest| guest.runs_text_as_it_comes())?;
    let text = first.program(guest.comments).ok()? + &second.program(guest.comments).ok()?;
    Source::read(text.as_bytes(), Some(Encoding::Utf8)).ok()
}
