//! Why a machine cannot be set up or driven.

use crate::{Dialect, Guest};
use zelva_assets::Unencodable;
use zelva_machine::{Computer, Model};

/// Why a machine cannot be set up or driven.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The firmware lacks a program.
    #[error(transparent)]
    Firmware(#[from] zelva_firmware::Missing),
    /// An image does not fit a cassette.
    #[error(transparent)]
    Recording(#[from] zelva_firmware::cassette::CassetteError),
    /// A ROM does not fit.
    #[error(transparent)]
    Rom(#[from] zelva_machine::RomError),
    /// A cassette cannot be made.
    #[error(transparent)]
    Media(#[from] zelva_media::Error),
    /// The guest has no code for a character.
    #[error(transparent)]
    Character(#[from] zelva_assets::MissingCharacter),
    /// The host could not read or write.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// A program on a cassette does not start.
    #[error(transparent)]
    Start(#[from] crate::autostart::Failure),
    /// No Logo has this name.
    #[error("there is no Logo {0:?}; there are {all}", all = dialect_names())]
    UnknownDialect(String),
    /// The Logo does not speak that language.
    #[error("{0} does not speak {1:?}; it speaks {all}", all = .0.languages().join(" and "))]
    UnknownLanguage(Dialect, String),
    /// The Logo needs another machine.
    #[error("{}", Self::WrongComputer(.0.guest(), .1.computer()))]
    WrongModel(Dialect, Model),
    /// The monitor never asked for a key.
    #[error("the machine does not read its keyboard: is its ROM a monitor for {0}?")]
    NotListening(Model),
    /// The same on a clone, which no [`Model`] stands for.
    #[error("the machine does not read its keyboard: is its ROM a monitor for {0}?")]
    CloneNotListening(Computer),
    /// The guest does not speak that language.
    #[error("{0} does not speak {1:?}; it speaks {all}", all = .0.languages().join(" and "))]
    NoEdition(&'static Guest, String),
    /// The guest needs another computer.
    #[error("{0} does not run on {1}; try {best}", best = .0.computer())]
    WrongComputer(&'static Guest, Computer),
    /// As [`Self::Character`], in a character set that is no [`Charset`](zelva_assets::Charset).
    #[error(transparent)]
    Unencodable(Unencodable),
    /// A `.psn` snapshot without its monitor was taken where ours cannot take over.
    #[error(
        "it was taken in the middle of a routine of the original monitor, which it does not hold; give that monitor with --rom"
    )]
    NeedsOriginalMonitor,
    /// The format has no place for this computer.
    #[error("a .psn holds only a PMD 85-1, 2, 2A, 3 or Consul, and this is {0}")]
    NoPsnOf(Computer),
    /// A listing is no program of BASIC-G.
    #[error(transparent)]
    Listing(#[from] zelva_media::basic_g::BasicError),
    /// An accessory or the terminal cannot be plugged in.
    #[error(transparent)]
    Plug(#[from] zelva_machine::PlugError),
}

impl Error {
    pub(crate) fn not_listening(computer: Computer) -> Self {
        match computer.is_clone() {
            true => Self::CloneNotListening(computer),
            false => Self::NotListening(Model::closest_to(computer)),
        }
    }
}

impl From<Unencodable> for Error {
    fn from(error: Unencodable) -> Self {
        error.as_missing().map_or(Self::Unencodable(error), Self::Character)
    }
}

fn dialect_names() -> String {
    let [others @ .., last] = Dialect::ALL.map(Dialect::name);
    format!("{} and {last}", others.join(", "))
}
