//! What the pupil is reading about the guest that runs.

use crate::words::Language;
use zelva_driver::Edition;
use zelva_reference::{Lesson, Reference};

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
