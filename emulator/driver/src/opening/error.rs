//! Why something cannot be opened.

use crate::autostart::{Failure, Plan};
use crate::{Error, Guest, Original, SnapshotError, UnclearBasic};
use zelva_machine::{Computer, RomError};
use zelva_media::text::TextError;

/// Why something cannot be opened. The caller adds the name of the file that it gave.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OpenError {
    /// The machine cannot be set up, or no program chosen.
    #[error(transparent)]
    Driver(#[from] Error),
    /// There is a plan for a cassette, but its load could not begin.
    #[error("{error}")]
    NotStarted {
        /// The plan.
        plan: Box<Plan>,
        /// What went wrong.
        error: Error,
    },
    /// A cassette cannot be read.
    #[error(transparent)]
    Media(#[from] zelva_media::Error),
    /// A snapshot cannot be read.
    #[error(transparent)]
    Snapshot(#[from] SnapshotError),
    /// The text of a program cannot be read.
    #[error(transparent)]
    Text(#[from] TextError),
    /// A program may be for more than one BASIC.
    #[error(transparent)]
    UnclearBasic(#[from] UnclearBasic),
    /// A zip, or a cassette of saved work, lacks the program that was asked for.
    #[error("it has no program {wanted:?}. It has: {}", names.join(", "))]
    NoSuchText {
        /// What was asked for.
        wanted: String,
        /// The names of those that it has.
        names: Vec<String>,
    },
    /// The reader has failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// A cassette has no program, only the files that a guest saves, and another guest was chosen.
    #[error(
        "it holds procedures for {}: start `zelva {} {}`, put it in the deck, and type {load_command}",
        guest.title, guest.family.option(), guest.choice
    )]
    SavedWork {
        /// The guest.
        guest: &'static Guest,
        /// What loads them there.
        load_command: &'static str,
    },
    /// A ROM is needed that could not be read, for this reason.
    #[error("{0}")]
    UnreadableRom(String),
    /// The file of this name is a module that was given as the monitor, or the other way round.
    #[error("{0} is {name}; give it with {option}", name = .1.name, option = if .1.is_module { "--module" } else { "--rom" })]
    WrongSocket(String, Original),
    /// The file of this name is an original that does not run on the computer.
    #[error("{0} is {name}, which does not run on {2}; use --machine {own}", name = .1.name, own = .1.computer())]
    UnsuitedRom(String, Original, Computer),
    /// The file of this name does not fit the computer's socket for a monitor.
    #[error("{0} is no monitor for {1}: {2}")]
    NoMonitor(String, Computer, RomError),
    /// The file of this name does not fit the socket for a module.
    #[error("{0} is no ROM module: {1}")]
    NoModule(String, RomError),
    /// A file is larger than any ROM.
    #[error("too large: a ROM has at most 8 MiB")]
    RomTooLarge,
    /// The files of these names both belong at the start of the module.
    #[error("{0} and {1} cannot share the module; only add-ons follow another ROM")]
    TwoModules(String, String),
    /// The add-on of this name does not fit beside the module's other files.
    #[error("the module has no room for {0}")]
    NoRoomInModule(String),
    /// A disk cannot be read.
    #[error(transparent)]
    Disk(#[from] zelva_media::disk::DiskError),
    /// A zip was given for a disk drive.
    #[error("the zip holds no .p32 disk")]
    NoDiskInZip,
    /// The computer takes no disk.
    #[error(transparent)]
    NoDiskConnector(#[from] zelva_machine::NoDiskConnector),
    /// A disk that was opened cannot start.
    #[error("the disk has no system to start; put it into a drive with --disk, or under Disks")]
    NoSystem,
    /// A disk was opened for this computer.
    #[error("{0} does not look for a disk; use pmd85-3, or pmd85-2a with the drive's --module")]
    DiskNotStarted(Computer),
    /// There are more disks than drives.
    #[error("all four drives have a disk already")]
    NoEmptyDrive,
    /// A page cannot be read.
    #[error(transparent)]
    Page(#[from] zelva_media::page::PageError),
    /// A page's file has a name by which LogoWriter cannot find it.
    #[error("it is a page, and LogoWriter opens it only under a name that ends in .lwr")]
    PageName,
    /// A page was given to this guest.
    #[error("it is a page of LogoWriter, which {} cannot open", .0.title)]
    NotForPages(&'static Guest),
    /// Machine code cannot be read.
    #[error(transparent)]
    Code(#[from] zelva_media::CodeError),
    /// An address was given for Intel HEX.
    #[error("it has its own addresses, so --address is not for it")]
    HasAddresses,
    /// No line of a symbol file is understood.
    #[error("it has no symbols, such as `0100 START` or `start EQU 100h`")]
    NoSymbols,
    /// The file of this name, which lies beside the program and belongs to it, cannot be read.
    #[error("{0}: {1}")]
    Beside(String, Box<OpenError>),
}

impl From<Failure> for OpenError {
    fn from(failure: Failure) -> Self {
        Self::Driver(failure.into())
    }
}
