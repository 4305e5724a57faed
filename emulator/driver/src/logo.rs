//! The three Logos as the first release has them. Its types cannot grow, so they wrap the table of
//! [`Guest`]s, which can.

use crate::guest::table::{BERKELEY, MICRO, WRITER};
use crate::{Driver, Edition, Error, Guest, GuestImage};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};
use zelva_assets::Charset;
use zelva_firmware::Image;
use zelva_machine::Model;
use zelva_media::Cassette;

/// One of Zelva's first three Logos. New code uses [`Guest`], which has the later ones too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dialect {
    /// After LogoWriter.
    #[default]
    Writer,
    /// After MicroLOGO.
    Micro,
    /// After Berkeley Logo.
    Berkeley,
}

impl Dialect {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Writer, Self::Micro, Self::Berkeley];

    /// Its row of the table.
    pub const fn guest(self) -> &'static Guest {
        match self {
            Self::Writer => &WRITER,
            Self::Micro => &MICRO,
            Self::Berkeley => &BERKELEY,
        }
    }

    /// The dialect that a guest is, if it is one of the three.
    pub fn of(guest: &Guest) -> Option<Self> {
        Self::ALL.into_iter().find(|dialect| dialect.guest() == guest)
    }

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        self.guest().name
    }

    /// The machine that it runs on unless another is chosen.
    pub const fn model(self) -> Model {
        Model::closest_to(self.guest().computer())
    }

    /// Whether it can run on a machine.
    pub fn runs_on(self, model: Model) -> bool {
        self.guest().runs_on(model.into())
    }

    /// Its character set.
    pub const fn charset(self) -> Charset {
        let program = match self {
            Self::Writer => "writer-en",
            Self::Micro => "micro-en",
            Self::Berkeley => "berkeley-en",
        };
        Charset::nearest_to(zelva_firmware::character_set(program).expect("it is in the firmware"))
    }

    /// The codes of its languages that have [`Self::charset`]. Only [`Guest`] reaches the others.
    pub fn languages(self) -> Vec<&'static str> {
        let set_of = |language| zelva_firmware::character_set(&format!("{self}-{language}"));
        let mut languages = self.guest().languages();
        languages.retain(|&language| set_of(language) == Some(self.charset().into()));
        languages
    }

    /// Its language for a locale such as `cs_CZ.UTF-8`, or else English. Slovak gets Czech.
    pub fn language_for(self, locale: &str) -> &'static str {
        let language = self.guest().language_for(locale);
        if self.languages().contains(&language) { language } else { "en" }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Guest::named(name).and_then(Self::of).ok_or_else(|| Error::UnknownDialect(name.to_owned()))
    }
}

/// A Logo in one language, ready to load. New code uses [`GuestImage`].
#[derive(Clone, Debug)]
pub struct Logo {
    /// Which Logo it is.
    pub dialect: Dialect,
    /// Its code.
    pub image: Image,
}

impl Logo {
    /// One of ours, in English unless a language is given.
    pub fn new(dialect: Dialect, language: Option<&str>) -> Result<Self, Error> {
        match GuestImage::new(dialect.guest(), language.unwrap_or("en")) {
            Err(Error::NoEdition(_, language)) => Err(Error::UnknownLanguage(dialect, language)),
            Ok(GuestImage { edition, .. }) if edition.character_set != dialect.charset().into() => {
                Err(Error::UnknownLanguage(dialect, edition.language.to_string()))
            }
            code => Ok(Self { dialect, image: code?.image }),
        }
    }

    /// The cassette that `MGLD 00` loads and starts. MicroLOGO's has a backup copy.
    pub fn cassette(&self) -> Result<Cassette, Error> {
        self.code().cassette()
    }

    fn code(&self) -> GuestImage {
        GuestImage::with_code(Edition::new(self.dialect.guest(), "en"), self.image.clone())
    }

    /// Does something with the same code as a [`GuestImage`], and gives the released errors.
    pub(crate) fn as_guest<T>(
        &self,
        start: impl FnOnce(&GuestImage) -> Result<T, Error>,
    ) -> Result<T, Error> {
        start(&self.code()).map_err(|error| match error {
            Error::WrongComputer(_, it) => Error::WrongModel(self.dialect, Model::closest_to(it)),
            error => error,
        })
    }
}

impl Driver {
    /// Boots, types `MGLD 00`, and loads a Logo from its cassette.
    pub fn load_logo(&mut self, logo: &Logo) -> Result<(), Error> {
        logo.as_guest(|code| self.load_guest(code))
    }

    /// Boots, types `MGLD 00`, and starts the tape of a Logo, which loads as the machine runs.
    pub fn start_loading(&mut self, logo: &Logo) -> Result<(), Error> {
        logo.as_guest(|code| self.start_guest(code))
    }

    /// Boots, and starts a Logo with no cassette: its image is put straight into memory.
    pub fn place_logo(&mut self, logo: &Logo) -> Result<(), Error> {
        logo.as_guest(|code| self.place_guest(code))
    }
}
