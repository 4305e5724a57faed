//! Files on their way into the drive and out of it, and a link's work on its way to the user's own.

use super::Desk;
use crate::drive::{self, File, MOST_BYTES, archive};
use crate::link::Link;
use crate::protocol::{ToPage, send, send_with};
use crate::ui::Tab;
use crate::{editor, share, words};
use std::io;
use std::path::{Path, PathBuf};
use zelva_driver::capture::{Screenshot, keepsake};
use zelva_driver::{Family, Guest, SavedState, storage::Storage};
use zelva_front::words::{self as front_words, Language};
use zelva_front::{Command, Panel, Wanted};
use zelva_media::{disk, page::Page};

/// What a guest can load, but Zelva cannot open by itself.
const PICTURE_EXTENSIONS: [&str; 3] = ["png", "bmp", "gif"];

/// All that a link's drive and machine hold.
pub struct Handover {
    guest: Option<&'static Guest>,
    language: Language,
    files: Vec<File>,
    /// The file in the editor.
    program: PathBuf,
    /// The page that is open. It is opened again by its file, whose name may have to change.
    page: Option<PathBuf>,
    snapshot: Vec<u8>,
}

impl Handover {
    pub fn link(&self) -> Link {
        Link { guest: self.guest, language: Some(self.language), ..Link::default() }
    }
}

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    let extension = Path::new(name).extension().unwrap_or_default();
    extensions.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

/// Whether a zip holds a drive, and not cassettes or a BASIC's games with their notes.
fn is_drive(zip: &[u8]) -> bool {
    let is_logo = |name: &str| {
        !has_extension(name, &["txt"])
            && Guest::all().any(|guest| guest.family == Family::Logo && guest.reads(name))
    };
    archive::names_in(zip).iter().any(|name| Page::is_name(name) || is_logo(name))
}

impl Desk {
    /// Opens a file of the user's computer. Pages, programs, pictures and disks also join the drive.
    pub(super) fn upload(&mut self, name: &str, content: &[u8]) {
        let view = self.view();
        let has_place = view.browser.is_for_deck || view.browser.slot.is_some();
        let is_chosen = view.chrome.panel == Some(Panel::Open) && has_place;
        if !is_chosen && (Page::is_name(name) || Guest::is_text_name(name)) {
            return self.add(name, content).into_iter().for_each(|path| self.open(path));
        } else if !is_chosen && (has_extension(name, &PICTURE_EXTENSIONS) || is_drive(content)) {
            self.add(name, content);
            return self.turn_to(Some(Tab::Files));
        }
        // A disk may be saved into its own file, so that must be one that is stored.
        let path = match has_extension(name, &[disk::EXTENSION]) {
            true => File::uploaded(name, content).add_to(&self.storage),
            false => drive::receive(&self.storage, name, content),
        };
        match path {
            Ok(path) if is_chosen => self.perform(self.view().browser.command_to_open(path)),
            Ok(path) => self.perform(Command::Start(Wanted::File(path))),
            Err(error) => self.warn_not_saved(name, error),
        }
        send(&ToPage::Focus);
    }

    /// Puts a file on the drive, or all the files of a zip. Returns the path of the last.
    pub(super) fn add(&mut self, name: &str, content: &[u8]) -> Option<PathBuf> {
        let files = match has_extension(name, &["zip"]) {
            true => archive::unpack(content),
            false => Ok(vec![File::uploaded(name, content)]),
        };
        let add_all = |files: Vec<File>| files.iter().map(|it| it.add_to(&self.storage)).collect();
        let mut paths: Vec<PathBuf> = match files.and_then(add_all) {
            Ok(paths) => paths,
            Err(error) => {
                self.warn_not_saved(name, error);
                return None;
            }
        };
        match &paths[..] {
            _ if self.is_private => {}
            [path] => self.app.tell(words::ADDED, drive::shown(path)),
            paths => self.app.tell(words::ADDED_MANY, paths.len()),
        }
        paths.pop()
    }

    /// Runs a file of the drive, and shows it in the editor if it is a program's text.
    pub(super) fn open(&mut self, path: PathBuf) {
        if editor::text_of(&self.storage, &path).is_some() {
            if path != self.editor.path {
                self.editor.open(&self.storage, path.clone());
            }
            self.editor.note_run();
            self.turn_to(Some(Tab::Editor));
        } else if path == self.editor.path {
            return self.app.tell(words::NO_PROGRAM_YET, "");
        }
        self.perform(Command::Start(Wanted::File(path)));
    }

    /// Turns the editor to a file that is not there yet.
    pub(super) fn begin_program(&mut self) {
        let path = drive::path_of(editor::usual_name(self.guest()));
        match self.storage.write_beside(&path, b"") {
            Ok(path) => self.editor.open(&self.storage, path),
            Err(error) => self.warn_not_saved(&drive::shown(&path), error),
        }
    }

    pub(super) fn erase(&mut self, path: &Path) {
        let name = drive::shown(path);
        let phrase = match self.app.versions().keep(path) {
            Ok(()) => Ok(words::ERASED),
            // Only a recording is so large, and it may be what has filled the storage.
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => Ok(words::ERASED_FOR_GOOD),
            Err(error) => Err(error),
        };
        match phrase.and_then(|phrase| self.storage.erase(path).map(|()| phrase)) {
            Ok(phrase) => self.app.tell(phrase, name),
            Err(error) => self.warn_not_saved(&name, error),
        }
    }

    fn send_file(&mut self, name: &str, content: io::Result<Vec<u8>>) {
        match content {
            Ok(content) => send_with(&ToPage::Download { name }, &content),
            Err(error) => self.warn_not_saved(name, error),
        }
    }

    pub(super) fn download(&mut self, path: &Path) {
        if path == self.editor.path && !self.storage.exists(path) {
            return self.app.tell(words::NO_PROGRAM_YET, "");
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        self.send_file(&name, self.storage.read(path, MOST_BYTES));
    }

    /// Where nothing is stored, the zip is all that will be left. So it has the machine too.
    pub(super) fn download_all(&mut self) {
        let pack = || {
            let mut files = self.files_with_open_page()?.0;
            if self.is_private || self.shown.trouble.is_some() {
                let name = format!("unsaved.{}", SavedState::EXTENSION);
                files.retain(|file| file.name != Path::new(&name));
                files.push(File::uploaded(&name, &self.session.snapshot().to_bytes()?));
            }
            archive::pack(&files)
        };
        self.send_file("zelva.zip", pack());
    }

    pub(super) fn download_picture(&mut self) {
        let (view, guest) = (self.view(), self.session.running.guest());
        let is_on_white = view.chrome.is_keepsake_on_white;
        let frame = keepsake(self.session.machine(), view.settings.screen, guest, is_on_white);
        self.send_file("picture.png", Screenshot::png(&frame));
    }

    /// The drive's files as they would be if the open page were saved now, and that page's name.
    fn files_with_open_page(&self) -> io::Result<(Vec<File>, Option<PathBuf>)> {
        let mut files = drive::read_all(&self.storage)?;
        let Some((name, content)) = share::open_page(self.view()) else { return Ok((files, None)) };
        let mut page = File { name: name.into(), content, is_locked: false };
        match files.iter_mut().find(|file| file.name == page.name) {
            Some(file) if file.content == page.content => {}
            Some(file)
                if !file.is_locked
                    && self.session.driver.seen_files.recency(&file.content).is_some() =>
            {
                file.content = page.content
            }
            // A handout, or a page of the same name that this machine has never seen.
            Some(_) => {
                page.name = Path::new("unsaved").join(page.name);
                files.retain(|file| file.name != page.name);
                files.push(page.clone());
            }
            None => files.push(page.clone()),
        }
        Ok((files, Some(page.name)))
    }

    pub(super) fn hand_over(&mut self) -> Option<Handover> {
        let gather = || {
            let (files, page) = self.files_with_open_page()?;
            Ok(Handover {
                guest: self.session.running.guest(),
                language: self.view().language,
                files,
                program: self.editor.path.clone(),
                page: page.map(drive::path_of),
                snapshot: self.session.snapshot().to_bytes()?,
            })
        };
        gather().map_err(|error| self.warn_not_saved("", error)).ok()
    }

    /// The same desk, with a link's files added to its drive and that link's machine to go on with.
    pub fn keeping(mut self, handover: Handover) -> Self {
        let mut page = None;
        self.perform(Command::Dismiss);
        for file in &handover.files {
            let former = drive::path_of(&file.name);
            match file.add_to(&self.storage) {
                Ok(path) if former == handover.program => {
                    self.editor.open(&self.storage, path);
                    self.tab = self.tab.and(Some(Tab::Editor));
                }
                Ok(path) if Some(&former) == handover.page.as_ref() => page = Some(path),
                Ok(_) => {}
                Err(error) => self.warn_not_saved(&drive::shown(&former), error),
            }
        }
        match page.map_or_else(|| drive::receive(&self.storage, "link", &handover.snapshot), Ok) {
            Ok(path) => self.perform(Command::Start(Wanted::File(path))),
            Err(error) => self.app.warn(front_words::NOT_OPENED, error),
        }
        // What was typed into the link's machine is in no file.
        self.serve_requests();
        self.run_jobs(true);
        self.perform(Command::SetAside);
        if self.view().notice.is_none() {
            self.app.tell(words::KEPT, "");
        }
        send(&ToPage::Kept);
        self
    }
}
