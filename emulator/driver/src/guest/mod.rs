//! The guests: the languages that Zelva brings for its machines. Each is a row of a table, and the
//! host asks the row, never which guest it is.

mod choosing;
mod edition;
mod editor;
mod listing;
mod program;
mod starting;
pub(crate) mod table;
#[cfg(test)]
mod tests;

pub use choosing::UnclearBasic;
pub use edition::{Edition, GuestImage};

use crate::{Error, Pace};
use std::{fmt, ops::Range, path::Path};
use zelva_machine::{Computer, Multiplier};
use zelva_media::{Cassette, bk, text::Comments};
use zelva_reference::Manual;

/// All that the host knows of one of our languages.
///
/// ```
/// let guest = zelva_driver::Guest::named("micro").unwrap();
/// assert_eq!((guest.title, guest.computer().name()), ("MicroLOGO", "pmd85-2"));
/// ```
#[non_exhaustive]
pub struct Guest {
    /// The name that no other guest has. It begins the names of its programs in the firmware,
    /// labels its cassette and is stored in snapshots, so it never changes.
    pub name: &'static str,
    /// The kind of language, and so the option that chooses it.
    pub family: Family,
    /// The value of that option.
    pub choice: &'static str,
    /// Its name for people.
    pub title: &'static str,
    descriptions: Translations,
    examples: Translations,
    /// Its words and its first lesson, for a pupil to read.
    pub manual: &'static Manual,
    /// The computers that it runs on, the usual one first.
    pub machines: &'static [Computer],
    variants: &'static [Variant],
    /// Where it takes its keys from.
    pub keyboard: Keyboard,
    /// How fast it can be typed at.
    pub pace: Pace,
    /// The speed that it starts at when a person is at it, unless [`Self::speed_on`] says otherwise.
    pub speed: Multiplier,
    /// How much taller than wide it takes the pixels of the colour board to be, if it draws there.
    pub pixel_tallness: Option<f32>,
    /// What it comes on.
    pub medium: Medium,
    /// Makes its module for a computer's name, if that is more than its program as it stands.
    module: Option<MakeModule>,
    /// How it keeps the user's work.
    pub saving: Saving,
    /// The extensions of its programs as text files, in small letters.
    pub text_extensions: &'static [&'static str],
    /// The words that start a definition, in small letters.
    pub definition_starts: &'static [&'static str],
    /// The words that end a definition, in small letters.
    pub definition_ends: &'static [&'static str],
    /// What its error messages have before the number of a line, in capitals.
    pub error_places: &'static [&'static str],
    /// How its programs mark their comments.
    pub comments: Comments,
    other_sets: Option<program::OtherSets>,
    /// The words and signs, in capitals, that tell a BASIC's programs from those of the others.
    own_words: &'static [&'static str],
    own_files: Option<choosing::OwnFiles>,
    /// How it takes a program's text, if it does not read that from the terminal.
    listings: Option<listing::Listings>,
    /// Makes the cassette of demonstration programs that comes with it.
    pub demonstrations: Option<MakeCassette>,
    /// Makes it for one of the guest's languages, if that makes a difference.
    pub(crate) translated_demonstrations: Option<TranslateCassette>,
    /// The rows of the screen's pixels that are its page, if the others are for titles and commands.
    pub(crate) page_rows: Option<&'static Range<usize>>,
    /// A variable that is read after each key by its editor and by nothing else, if STOP would do
    /// harm in that editor or Ctrl+C has a meaning there.
    editor_variable: Option<&'static str>,
}

/// A build of a guest for one of its computers.
#[derive(Clone, Copy)]
struct Variant {
    computer: Computer,
    /// What begins the names of its programs in the firmware, and labels its cassette.
    program: &'static str,
    speed: Multiplier,
}

/// Pairs of a language's code and a text. The first serves the languages that are not listed.
type Translations = &'static [(&'static str, &'static str)];
type MakeModule = fn(&str) -> Result<Vec<u8>, zelva_firmware::Missing>;
type MakeCassette = fn() -> Result<Cassette, Error>;
type TranslateCassette = fn(&str) -> Result<Cassette, Error>;

/// A kind of language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A Logo.
    Logo,
    /// A BASIC.
    Basic,
}

impl Family {
    /// The option of the command line that chooses among its guests.
    pub fn option(self) -> &'static str {
        match self {
            Self::Logo => "--logo",
            Self::Basic => "--basic",
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Logo => "Logo",
            Self::Basic => "BASIC",
        })
    }
}

/// Where a guest takes its keys from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keyboard {
    /// The PMD 85's own keys.
    Matrix,
    /// The second keyboard, in the colour board's socket.
    Socket,
    /// The PMD 85's own keys as the monitor reads them, which its programs may also watch.
    Monitor,
}

/// What a guest comes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// A cassette that `MGLD 00` loads and starts.
    Cassette {
        /// How many times it is recorded there, counting the backups.
        copies: usize,
    },
    /// A ROM module, which the monitor starts.
    Module,
}

/// How a guest keeps the user's work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Saving {
    /// As pages on the drive. It saves the open one unasked, so it must be heard from before it is
    /// turned off.
    Pages,
    /// As files on the drive, when the user says so.
    Files,
    /// On cassette, when the user says so.
    Cassette {
        /// The type in the headers of its files.
        kind: u8,
        /// What the user types to load the next one.
        load_command: &'static str,
    },
}

impl Guest {
    /// Every guest.
    pub fn all() -> impl ExactSizeIterator<Item = &'static Self> + Clone {
        table::GUESTS.iter().copied()
    }

    /// The guest that starts when nothing is chosen.
    pub fn usual() -> &'static Self {
        table::GUESTS[0]
    }

    /// The guest to offer on a computer: the first that needs no board that it lacks, or on a clone
    /// its BASIC.
    pub fn usual_on(computer: Computer) -> &'static Self {
        let suits = |guest: &&Self| match computer.is_clone() {
            true => guest.runs_on(computer),
            false => computer.has_colour_board() || !guest.needs_board(),
        };
        Self::all().find(suits).unwrap_or(Self::usual())
    }

    /// The guest that has this [name](Self::name).
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|guest| guest.name.eq_ignore_ascii_case(name))
    }

    /// Whether a file of this name may be the text of a program for some guest.
    pub fn is_text_name(file_name: &str) -> bool {
        Self::all().any(|guest| guest.reads(file_name))
    }

    /// Whether a file of this name may be the text of a program for this guest.
    pub fn reads(&self, file_name: &str) -> bool {
        let extension = Path::new(bk::plain_name(file_name)).extension().unwrap_or_default();
        self.text_extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
    }

    /// The computer that it runs on unless another is chosen.
    pub const fn computer(&self) -> Computer {
        self.machines[0]
    }

    /// Whether it can run on a computer.
    pub fn runs_on(&self, computer: Computer) -> bool {
        self.machines.contains(&computer)
    }

    /// As [`Self::runs_on`], with an error that says what to try.
    pub fn check_runs_on(&'static self, computer: Computer) -> Result<(), Error> {
        if self.runs_on(computer) { Ok(()) } else { Err(Error::WrongComputer(self, computer)) }
    }

    /// Whether each of its computers has a colour board.
    pub fn needs_board(&self) -> bool {
        self.machines.iter().all(|computer| computer.has_colour_board())
    }

    /// Whether it does all that a program can ask by itself. If not, programs bring machine code
    /// that may halt the processor or take the guest's memory, and neither is then a crash.
    pub fn keeps_control(&self) -> bool {
        self.medium != Medium::Module
    }

    /// The codes of its languages.
    pub fn languages(&self) -> Vec<&'static str> {
        zelva_firmware::languages(self.program_on(self.computer()))
    }

    /// The computers for which it has a build of its own.
    pub fn special_computers(&self) -> impl DoubleEndedIterator<Item = Computer> {
        self.variants.iter().map(|variant| variant.computer)
    }

    /// The speed that it starts at on a computer when a person is at it.
    pub fn speed_on(&self, computer: Computer) -> Multiplier {
        self.variant(computer).map_or(self.speed, |variant| variant.speed)
    }

    /// The same with nobody at it. Only the large board's accelerator is then on unasked.
    pub fn unattended_speed_on(&self, computer: Computer) -> Multiplier {
        if computer.has_large_board() { self.speed_on(computer) } else { Multiplier::ONE }
    }

    /// What begins the names of its programs for a computer, in the firmware.
    fn program_on(&self, computer: Computer) -> &'static str {
        self.variant(computer).map_or(self.name, |variant| variant.program)
    }

    fn variant(&self, computer: Computer) -> Option<&Variant> {
        self.variants.iter().find(|variant| variant.computer == computer)
    }

    /// Its language for a locale such as `cs_CZ.UTF-8`, or else English. Slovak gets Czech.
    pub fn language_for(&self, locale: &str) -> &'static str {
        let wanted = locale.split(['_', '-', '.', '@']).next().unwrap_or_default();
        let wanted = if wanted == "sk" { "cs" } else { wanted };
        self.languages().into_iter().find(|&language| language == wanted).unwrap_or("en")
    }

    /// A line that describes it to a reader of this language.
    pub fn about(&self, language: &str) -> &'static str {
        translated(self.descriptions, language)
    }

    /// A first command to try when it speaks this language.
    pub fn example(&self, language: &str) -> &'static str {
        translated(self.examples, language)
    }
}

fn translated(texts: Translations, language: &str) -> &'static str {
    texts.iter().find(|(code, _)| *code == language).unwrap_or(&texts[0]).1
}

impl PartialEq for Guest {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Guest {}

impl fmt::Display for Guest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Guest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Guest").field(&self.name).finish()
    }
}
