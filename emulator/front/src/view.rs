//! What there is to show. A shell draws it in its own way, and cannot change anything through it.

use crate::Options;
use crate::folders::Folders;
use crate::parts::{Browser, Chrome, DebuggerView, DeckListing, EarlierWork, Keyboard, Notice};
use crate::session::{Session, Speed};
use crate::settings::Settings;
use crate::words::{self, Language, Phrase};
use std::path::Path;
use zelva_driver::capture::pixel_tallness;
use zelva_machine::{Frame, Model, Screen};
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
    /// The file of the program that runs, if that is a text.
    pub program: Option<&'a Path>,
    /// The user has typed or clicked in the guest that runs.
    pub has_seen_work: bool,
    /// They have done so since its work was last set aside.
    pub has_unkept_work: bool,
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
    pub(crate) options: &'a Options,
}

impl View<'_> {
    pub fn say(&self, phrase: Phrase) -> &'static str {
        phrase.say(self.language)
    }

    /// Whether [`Command::SavePsn`](crate::Command::SavePsn) is worth offering.
    pub fn can_save_psn(&self) -> bool {
        self.session.machine().computer().model().is_some_and(|model| model != Model::Colour)
    }

    /// For the window, or the browser's tab.
    pub fn title(&self) -> String {
        match self.session.running.title.as_str() {
            "" => "Zelva".into(),
            title => format!("{title} – Zelva"),
        }
    }

    /// How the machine is running, for a status line.
    pub fn speed_in_words(&self) -> String {
        let (session, gear) = (self.session, self.session.gear());
        let phrase = match session.speed() {
            _ if self.is_preparing => words::OPENING,
            Speed::Paused => words::PAUSED,
            Speed::FlatOut => words::FLAT_OUT,
            Speed::Slow(_) => words::SLOW_MOTION,
            Speed::True if session.is_behind() => words::TOO_FAST,
            Speed::True if gear.is_accelerated() => words::ACCELERATED,
            Speed::True => words::TRUE_SPEED,
        };
        phrase.with(self.language, gear.name(self.language))
    }

    /// Where the machine stands in its history: from 0 at the oldest moment to 1, and in words.
    pub fn place_in_history(&self) -> (f32, String) {
        let (back, most) = self.session.seconds_back();
        let in_words = match back {
            ..=0.0 => self.say(words::NOW).into(),
            _ => words::SECONDS_BACK.with(self.language, format_args!("{back:.1}")),
        };
        (if most > 0.0 { 1.0 - back / most } else { 1.0 }, in_words)
    }

    /// The displays to choose from, with their names.
    pub fn screens(&self) -> [(Screen, &'static str); 5] {
        [
            (Screen::White, self.say(words::WHITE)),
            (Screen::Green, self.say(words::GREEN)),
            (Screen::Amber, self.say(words::AMBER)),
            (Screen::Rgb, self.say(words::COLOUR)),
            (Screen::ColorAce, "ColorACE"),
        ]
    }

    /// The machine's picture, and how many times as tall as wide its pixels are to be shown.
    pub fn picture(&self) -> (Frame, f32) {
        let machine = self.session.machine();
        let frame = machine.frame(self.settings.screen);
        let tallness = pixel_tallness(machine, &frame, self.session.running.guest());
        (frame, tallness)
    }
}
