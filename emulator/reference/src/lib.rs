//! What a pupil can look up about one of Zelva's languages: each word with an example, and a first
//! lesson. It has no host, and `docs/inside/reference.md` describes its sources.
//!
//! ```
//! let reference = zelva_reference::MSW.reference("it", "en");
//! let found = reference.search("avanti")[0];
//! assert_eq!(found.description, "moves the turtle ahead");
//! assert_eq!(found.example, ["avanti 50"]);
//! ```
#![warn(missing_docs)]

mod lesson;
mod manuals;
#[cfg(test)]
mod markdown;
mod piece;
mod search;
mod words;

pub use lesson::{Block, Lesson, Span, Stress};
pub use manuals::{BASIC_G, BERKELEY, BK, MICRO, MSW, WRITER};
pub use words::{Entry, Reference};

/// All that is written for the pupils of one guest.
pub struct Manual {
    /// The first is English, which serves the languages that are not there.
    translations: &'static [Translation],
}

/// A manual's sources in one language.
#[derive(Clone, Copy)]
struct Translation {
    language: &'static str,
    /// A later line about a word replaces an earlier one, here and in the examples.
    descriptions: &'static [&'static str],
    /// Whether each description is followed by the lines of an example.
    has_examples_within: bool,
    examples: &'static [&'static str],
    /// The names that replace the English ones when the guest speaks this language.
    glossary: &'static str,
    lesson: Option<&'static [piece::Piece<&'static str>]>,
}

impl Manual {
    /// The codes of the languages that it is written in.
    pub fn languages(&self) -> impl Iterator<Item = &'static str> {
        self.translations.iter().map(|translation| translation.language)
    }

    /// The words of a guest that speaks one language, explained to a reader of another. So the
    /// names and the examples are always those that the guest understands.
    pub fn reference(&self, spoken: &str, read: &str) -> Reference {
        let own = self.translation(spoken).unwrap_or(&self.translations[0]);
        Reference::new(own, self.translation(read).unwrap_or(own))
    }

    /// Whether there is a first lesson.
    pub fn has_lesson(&self) -> bool {
        self.translations[0].lesson.is_some()
    }

    /// The first lesson in the reader's language, or else in the guest's, or else in English.
    pub fn lesson(&self, spoken: &str, read: &str) -> Option<Lesson> {
        let mut languages = [read, spoken, "en"].into_iter();
        languages.find_map(|language| self.translation(language)?.lesson).map(Lesson::new)
    }

    fn translation(&self, language: &str) -> Option<&Translation> {
        self.translations.iter().find(|translation| translation.language == language)
    }
}
