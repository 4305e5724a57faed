//! The three Logos, and what each needs.

use crate::Error;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};
use zelva_assets::Charset;
use zelva_firmware::{Image, cassette::Recording};
use zelva_machine::Model;
use zelva_media::Cassette;

/// One of Zelva's Logos.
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

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Writer => "writer",
            Self::Micro => "micro",
            Self::Berkeley => "berkeley",
        }
    }

    /// The machine that it runs on unless another is chosen.
    pub const fn model(self) -> Model {
        if matches!(self, Self::Micro) { Model::Pmd2 } else { Model::Colour }
    }

    /// Whether it can run on a machine.
    pub fn runs_on(self, model: Model) -> bool {
        model == Model::Colour || self == Self::Micro && model != Model::Pmd1
    }

    /// Its character set.
    pub const fn charset(self) -> Charset {
        match self {
            Self::Writer => Charset::Cp866,
            Self::Micro => Charset::Koi8Cs,
            Self::Berkeley => Charset::Slavic,
        }
    }

    /// The codes of its languages.
    pub fn languages(self) -> Vec<&'static str> {
        zelva_firmware::languages(self.name())
    }

    /// Its language for a locale such as `cs_CZ.UTF-8`, or else English. Slovak gets Czech.
    pub fn language_for(self, locale: &str) -> &'static str {
        let wanted = locale.split(['_', '-', '.', '@']).next().unwrap_or_default();
        let wanted = if wanted == "sk" { "cs" } else { wanted };
        self.languages().into_iter().find(|&language| language == wanted).unwrap_or("en")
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
        let found = Self::ALL.into_iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| Error::UnknownDialect(name.to_owned()))
    }
}

/// A Logo in one language, ready to load.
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
        let language = language.unwrap_or("en");
        if !dialect.languages().contains(&language) {
            return Err(Error::UnknownLanguage(dialect, language.to_owned()));
        }
        Ok(Self { dialect, image: zelva_firmware::logo(dialect.name(), language)? })
    }

    /// The cassette that `MGLD 00` loads and starts. MicroLOGO's has a backup copy.
    pub fn cassette(&self) -> Result<Cassette, Error> {
        self.copies(if self.dialect == Dialect::Micro { 2 } else { 1 })
    }

    pub(crate) fn copies(&self, count: usize) -> Result<Cassette, Error> {
        let Recording { address, starter, blocks } =
            Recording::labelled(&self.image, self.dialect.name())?;
        let mut cassette = Cassette::default();
        for _ in 0..count {
            cassette.push_file(0, b'?', address, "LOGO", &starter)?;
            blocks.iter().for_each(|block| cassette.push_body(block));
        }
        Ok(cassette)
    }
}
