//! What the user has asked for on the command line, or in a link.

use std::path::PathBuf;
use zelva_driver::{Acceleration, opening::Opener};
use zelva_media::text::Encoding;

/// What the front end is to start with.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A cassette, a disk, a ROM, a snapshot, a page or a program's text.
    pub file: Option<PathBuf>,
    /// The user's choice of a computer, ROMs and a guest, and the user's locale.
    pub opener: Opener,
    /// The language of the controls, and of a guest that has it, whatever the settings say.
    pub language: Option<String>,
    /// The drive, in place of the shell's usual one.
    pub drive: Option<PathBuf>,
    /// Images for the first machine's empty disk drives.
    pub disks: Vec<PathBuf>,
    /// A disk is saved into the image that it came from, and not into a copy.
    pub writes_disks: bool,
    /// The encoding of a program's text.
    pub encoding: Option<Encoding>,
    /// Go on where the user last left off.
    pub resumes: bool,
    /// Let nothing that a guest does to the drive last.
    pub is_read_only: bool,
    /// An assembler's symbol file for that program, in place of the one beside it.
    pub symbols: Option<PathBuf>,
    /// Start with the machine paused, and stop that program at its entry if it is machine code.
    pub is_paused: bool,
    /// While cassettes load fast, put a guest straight into memory.
    pub skips_guests_cassette: bool,
    /// The speed for each machine that is started, in place of its guest's own.
    pub speed: Option<Acceleration>,
}
