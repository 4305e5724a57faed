//! The file that the editor shows. Each change to its text is a write to the drive.

use crate::drive;
use crate::protocol::{ToPage, send};
use std::io;
use std::path::{Path, PathBuf};
use zelva_driver::{Guest, storage::Storage, versions::Versions};
use zelva_media::{bk, limits::TEXT_BYTES, text};

/// The file that the editor starts on.
pub fn usual_name(guest: &Guest) -> String {
    format!("program.{}", guest.text_extensions[0])
}

/// The text of a file, if it is a program that the editor could write back as it is.
pub fn text_of(storage: &dyn Storage, path: &Path) -> Option<String> {
    let bytes = storage.read(path, TEXT_BYTES as u64).ok()?;
    let is_text = Guest::is_text_name(&path.to_string_lossy()) && !bk::starts_program(&bytes);
    text::decode(&bytes, None).ok().filter(|_| is_text)
}

#[derive(Default)]
pub struct Editor {
    pub path: PathBuf,
    pub text: String,
    /// The file's revision when the page was sent its text, or last changed it.
    revision: Option<u128>,
    /// What the file holds is only a step in the user's typing, and not worth keeping.
    is_draft: bool,
    /// The line at which the program failed, from 1.
    pub fault: Option<usize>,
}

fn revision(storage: &dyn Storage, path: &Path) -> Option<u128> {
    storage.facts(path).ok().map(|facts| facts.revision)
}

impl Editor {
    pub fn open(&mut self, storage: &dyn Storage, path: PathBuf) {
        let text = text_of(storage, &path).unwrap_or_default();
        send(&ToPage::Document { path: &path.to_string_lossy(), text: &text });
        *self = Self { revision: revision(storage, &path), path, text, ..Self::default() };
    }

    /// Turns to the usual file of a guest that cannot read the present one.
    pub fn suit(&mut self, storage: &dyn Storage, guest: &Guest) {
        if !guest.reads(&self.path.to_string_lossy()) {
            self.open(storage, drive::path_of(usual_name(guest)));
        }
    }

    /// Shows what a guest or another tab has written to the file.
    pub fn follow(&mut self, storage: &dyn Storage) {
        if revision(storage, &self.path) != self.revision {
            self.open(storage, self.path.clone());
        }
    }

    /// `path` is the file that the page was showing, which may no longer be the present one.
    pub fn write(
        &mut self,
        storage: &dyn Storage,
        versions: &Versions,
        path: PathBuf,
        text: String,
    ) -> io::Result<()> {
        let is_present = path == self.path;
        if text.len() > TEXT_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        // All of a text may go at one key, so a cut is kept like any other replaced file.
        let is_cut = text.len() < self.text.len() / 2;
        let is_ours = is_present && revision(storage, &path) == self.revision;
        if !(self.is_draft && is_ours) || is_cut && self.text.contains('\n') {
            _ = versions.keep(&path);
        }
        storage.write(&path, text.as_bytes())?;
        if is_present {
            (self.revision, self.text) = (revision(storage, &path), text);
            (self.is_draft, self.fault) = (true, None);
        }
        Ok(())
    }

    pub fn is_as_it_ran(&self) -> bool {
        !self.is_draft
    }

    /// A text that has been run is one that the user may want back.
    pub fn note_run(&mut self) {
        (self.is_draft, self.fault) = (false, None);
    }
}
