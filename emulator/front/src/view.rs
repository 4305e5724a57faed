//! What there is to show. A shell draws it in its own way, and cannot change anything through it.

use crate::folders::Folders;
use crate::parts::{Browser, Chrome, DebuggerView, DeckListing, Keyboard, Notice};
use crate::session::Session;
use crate::settings::Settings;
use crate::words::{Language, Phrase};
use zelva_machine::Frame;

/// The widths of the pictures whose pixels are not square.
const CONSUL_WIDTH: usize = 384;
const BOARD_WIDTH: usize = 320;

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
        match self.session.running.title.as_str() {
            "" => "Zelva".into(),
            title => format!("{title} – Zelva"),
        }
    }

    /// The machine's picture, and how many times as tall as wide its pixels are to be shown.
    pub fn picture(&self) -> (Frame, f32) {
        let frame = self.session.machine().frame(self.settings.screen);
        let of_guest = self.session.running.guest().and_then(|guest| guest.pixel_tallness);
        let tallness = match frame.width {
            _ if let Some(large) = self.session.machine().large_picture() => large.pixel_tallness(),
            CONSUL_WIDTH => 4.0 / 3.0,
            BOARD_WIDTH => of_guest.unwrap_or(1.25),
            _ => 1.0,
        };
        (frame, tallness)
    }
}
