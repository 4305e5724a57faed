//! What the pupil is reading about the guest that runs.

use crate::words::{self, Language, Phrase};
use zelva_driver::{Edition, Guest, Saving};
use zelva_reference::{Entry, Lesson, Reference};

/// What a pupil should know before a word's example is typed.
pub fn cautions(guest: &Guest, entry: &Entry) -> impl Iterator<Item = Phrase> + use<> {
    let defines = entry.example.iter().any(|line| guest.definition_ends.contains(&line.as_str()));
    let flip_side = (defines && guest.saving == Saving::Pages).then_some(words::FOR_FLIP_SIDE);
    flip_side.into_iter().chain(entry.replaces_lines().then_some(words::REPLACES_LINES))
}

#[derive(Default)]
pub struct Reading {
    pub reference: Option<Reference>,
    pub lesson: Option<Lesson>,
    /// What those two were made for.
    subject: Option<(Edition, Language)>,
}

impl Reading {
    /// Makes them anew when the guest or the window's language has changed.
    pub fn follow(&mut self, edition: Option<&Edition>, language: Language) {
        let subject = edition.map(|edition| (edition.clone(), language));
        if subject != self.subject {
            let read = language.code();
            self.reference = edition.map(|it| it.guest.manual.reference(&it.language, read));
            self.lesson = edition.and_then(|it| it.guest.manual.lesson(&it.language, read));
            self.subject = subject;
        }
    }
}
