//! What there is to show. A shell draws it in its own way, and cannot change anything through it.

use crate::folders::Folders;
use crate::parts::{Browser, Chrome, DebuggerView, DeckListing, EarlierWork, Keyboard, Notice};
use crate::session::Session;
use crate::settings::Settings;
use crate::words::{Language, Phrase};
use zelva_driver::capture::pixel_tallness;
use zelva_machine::Frame;
use zelva_reference::{Lesson, Reference};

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
    /// It is up to date while its panel shows.
    pub earlier: &'a [EarlierWork],
    /// What is opened from now on is never written to.
    pub is_read_only: bool,
    pub debugger: Option<&'a DebuggerView>,
    /// The guest's words. They are up to date while their panel shows.
    pub reference: Option<&'a Reference>,
    /// The lesson to show beside the picture.
    pub lesson: Option<&'a Lesson>,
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
        match self.session.running.title.as_str() {
            "" => "Zelva".into(),
            title => format!("{title} – Zelva"),
        }
    }

    /// The machine's picture, and how many times as tall as wide its pixels are to be shown.
    pub fn picture(&self) -> (Frame, f32) {
        let machine = self.session.machine();
        let frame = machine.frame(self.settings.screen);
        let tallness = pixel_tallness(machine, &frame, self.session.running.guest());
        (frame, tallness)
    }
}
