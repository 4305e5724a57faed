//! What there is to share: the editor's program, the page as it stands, or a file.

use crate::drive::{self, MOST_BYTES};
use crate::editor::{self, Editor};
use crate::link::{Broken, Link, Work};
use std::path::Path;
use std::sync::Arc;
use zelva_driver::storage::{Memory, Storage};
use zelva_driver::{Drive, Guest, Saving};
use zelva_front::words::Language;
use zelva_front::{Gear, View};
use zelva_machine::CLOCK_HZ;
use zelva_media::page::Page;

/// How long LogoWriter gets to finish a primitive and save.
const SAVE_PATIENCE: u64 = 120 * CLOCK_HZ;

/// The Share panel's content, as it was when the panel was opened.
pub struct Sharing {
    pub offers: Vec<Offer>,
    pub chosen: usize,
}

pub struct Offer {
    /// The name of its file. A link that only starts the guest has none.
    pub name: Option<String>,
    pub link: Result<String, Broken>,
}

impl Sharing {
    /// What the user is working on, the likeliest first.
    pub fn of_present_work(view: View, editor: &Editor, address: &str) -> Self {
        let program = Some(editor.text.clone()).filter(|text| !text.trim().is_empty());
        let program = program.map(|text| (drive::shown(&editor.path), Work::Program(text)));
        let page = open_page(view).map(|(name, file)| (name.clone(), page_work(&name, file)));
        let mut works: Vec<_> = page.into_iter().chain(program).map(Some).collect();
        if view.program == Some(&editor.path) {
            works.reverse();
        }
        let offer = |work| offer(view, work, address);
        Self { offers: works.into_iter().chain([None]).map(offer).collect(), chosen: 0 }
    }

    pub fn of_file(view: View, path: &Path, address: &str) -> Self {
        let (storage, name) = (&*view.folders.storage, drive::shown(path));
        let page = || Some(page_work(&name, storage.read(path, MOST_BYTES).ok()?));
        let work = editor::text_of(storage, path).map(Work::Program).or_else(page);
        Self { offers: vec![offer(view, work.map(|it| (name, it)), address)], chosen: 0 }
    }
}

fn page_work(name: &str, file: Vec<u8>) -> Work {
    Work::Page(Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into(), file)
}

fn offer(view: View, work: Option<(String, Work)>, address: &str) -> Offer {
    let (session, (name, work)) = (view.session, work.unzip());
    let running = session.running.guest();
    let mut guests = running.into_iter().chain(Guest::all());
    let guest = guests.find(|guest| match (&work, &name) {
        (Some(Work::Page(..)), _) => guest.saving == Saving::Pages,
        (_, name) => name.as_ref().is_none_or(|name| guest.reads(name)),
    });
    let mut link = Link { guest, work, language: Some(view.language), ..Link::default() };
    if let Some(edition) = session.running.edition.as_ref().filter(|_| guest == running) {
        let (guest, computer) = (edition.guest, session.machine().computer());
        let spoken = Language::of_locale(&edition.language);
        // A guest that has no choice of its own leaves the language to the controls.
        if guest.language_for(view.language.code()) != spoken.code() {
            link.language = Some(spoken);
        }
        link.computer = Some(computer).filter(|&it| it != guest.computer());
        let is_usual = |gear| gear == Gear::Fixed(guest.speed_on(computer));
        link.speed = Some(session.gear()).filter(|&it| !is_usual(it)).map(Gear::acceleration);
    }
    Offer { name, link: link.fragment().map(|fragment| format!("{address}#{fragment}")) }
}

/// The name and the file of the page that is open, with all that has been done to it since it was
/// saved. A copy of the machine is turned off, and saves it to a drive of its own.
pub fn open_page(view: View) -> Option<(String, Vec<u8>)> {
    view.session.running.guest().filter(|guest| guest.saving == Saving::Pages)?;
    let (driver, scratch) = (&view.session.driver, Memory::default());
    let mut copy = driver.copy_for_trial();
    scratch.make_folders(Path::new(drive::DRIVE)).ok()?;
    copy.drive = Drive::within(Arc::new(scratch.clone()), Path::new(drive::DRIVE)).ok();
    copy.ask_to_turn_off(SAVE_PATIENCE);
    // A page that has not changed is not saved, and is the one that was last loaded or saved.
    let recency = |page: &(String, Vec<u8>)| driver.seen_files.recency(&page.1);
    let seen = pages(&*view.folders.storage).filter(|page| recency(page).is_some());
    pages(&scratch).next().or_else(|| seen.min_by_key(recency))
}

fn pages(storage: &dyn Storage) -> impl Iterator<Item = (String, Vec<u8>)> {
    let names = drive::names(storage).into_iter().map(|name| drive::shown(&name));
    let read = |name: String| Some((storage.read(&drive::path_of(&name), MOST_BYTES).ok()?, name));
    names.filter(|name| Page::is_name(name)).filter_map(read).map(|(file, name)| (name, file))
}
