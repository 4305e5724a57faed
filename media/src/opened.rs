//! What comes of reading a file.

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
    /// Where each block's first byte is: in the recording, or else on a tape with the usual gaps.
    pub positions: Vec<Position>,
    /// The stretches that could not be read, in order.
    pub damage: Vec<Damage>,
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
