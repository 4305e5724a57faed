//! What comes of reading a file.

use std::fmt;

use crate::{Cassette, Damage, Error, Format, Position, Psn};

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// A cassette.
    Cassette(Cassette),
    /// A stopped machine.
    Snapshot(Box<Psn>),
}

/// A file that has been read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Opened {
    /// What it holds.
    pub content: Content,
    /// Its format; for a zip, that of the first file taken from it.
    pub format: Format,
    /// For a zip, the names of the files taken from it, safe to print.
    pub members: Vec<String>,
    /// For a zip, the files that could not be read, and so may or may not be cassettes.
    pub left_out: Vec<LeftOut>,
    /// Where each block's first byte is: in the recording, or else on a tape with the usual gaps.
    pub positions: Vec<Position>,
    /// The stretches that could not be read, in order.
    pub damage: Vec<Damage>,
}

/// A file of a zip that could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// Its name, safe to print.
    pub name: String,
    /// What is wrong with it, safe to print.
    pub reason: String,
}

impl LeftOut {
    /// Whether it may be a missing part of the cassette. Only its name is there to go by.
    pub fn may_be_cassette(&self) -> bool {
        let name = self.name.rsplit('/').next().unwrap_or_default().to_ascii_lowercase();
        name.rsplit_once('.').is_none_or(|(_, extension)| Format::EXTENSIONS.contains(&extension))
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} is left out: {}", self.name, self.reason)
    }
}

impl Opened {
    /// The cassette, or an error if this is a snapshot.
    pub fn into_cassette(self) -> Result<Cassette, Error> {
        match self.content {
            Content::Cassette(cassette) => Ok(cassette),
            Content::Snapshot(_) => Err(Error::NotACassette),
        }
    }
}
