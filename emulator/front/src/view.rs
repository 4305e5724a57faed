//! What there is to show. A shell draws it in its own way, and cannot change anything through it.

use crate::folders::Folders;
use crate::parts::{Browser, Chrome, DebuggerView, DeckListing, Keyboard, Notice};
use crate::session::Session;
use crate::settings::Settings;
use crate::words::{Language, Phrase};
use zelva_driver::Dialect;
use zelva_machine::{Frame, Model};

#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct View<'a> {
    pub session: &'a Session,
    pub settings: &'a Settings,
    pub language: Language,
    pub folders: &'a Folders,
    pub chrome: Chrome,
    pub keyboard: Keyboard,
    pub notice: Option<&'a Notice>,
    /// It is up to date while the Open panel shows.
    pub browser: &'a Browser,
    /// It is up to date while the deck's panel shows.
    pub deck: &'a DeckListing,
    pub debugger: Option<&'a DebuggerView>,
    /// There is a last session to go back to.
    pub can_resume: bool,
    /// Another machine is being made ready.
    pub is_preparing: bool,
    pub loads_fast: bool,
}

impl View<'_> {
    pub fn say(&self, phrase: Phrase) -> &'static str {
        phrase.say(self.language)
    }

    /// For the window, or the browser's tab.
    pub fn title(&self) -> String {
        match self.session.guest.title.as_str() {
            "" => "Zelva".into(),
            title => format!("{title} – Zelva"),
        }
    }

    /// The machine's picture, and how many times as tall as wide its pixels are to be shown.
    pub fn picture(&self) -> (Frame, f32) {
        let frame = self.session.machine().frame(self.settings.screen);
        let tallness = match (frame.width, self.session.guest.dialect()) {
            (384, _) => 4.0 / 3.0,
            (320, dialect) if dialect != Some(Dialect::Berkeley) => 1.25,
            _ => 1.0,
        };
        (frame, tallness)
    }
}

/// A machine's name, as on its case.
pub fn name_of(model: Model) -> &'static str {
    match model {
        Model::Pmd1 => "PMD 85-1",
        Model::Pmd2 => "PMD 85-2",
        Model::Pmd2A => "PMD 85-2A",
        Model::Pmd3 => "PMD 85-3",
        Model::Consul => "Consul 2717",
        Model::Colour => "PMD 85 Colour",
    }
}
