//! What the user has asked for on the command line, or in a link.

use std::path::PathBuf;
use zelva_driver::{Dialect, Original, autostart};
use zelva_machine::Model;

/// What the front end is to start with.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A cassette, a snapshot or a Logo program.
    pub file: Option<PathBuf>,
    /// The machine, where the user has chosen one.
    pub model: Option<Model>,
    /// The Logo, likewise.
    pub logo: Option<Dialect>,
    /// Code to run in place of that Logo's own.
    pub image: Option<zelva_firmware::Image>,
    /// The language of the window, and of a Logo that has it, whatever the settings say.
    pub language: Option<String>,
    /// The user's locale, as in `cs_CZ.UTF-8`.
    pub locale: String,
    /// A monitor to use in place of ours.
    pub rom: Option<Vec<u8>>,
    /// A ROM module.
    pub module: Option<Vec<u8>>,
    /// The drive, in place of the shell's usual one.
    pub drive: Option<PathBuf>,
    /// Which program of the cassette to start, by its name or position.
    pub program: Option<String>,
    /// How to start it.
    pub wishes: autostart::Wishes,
    /// The encoding of a Logo program.
    pub encoding: Option<zelva_media::text::Encoding>,
    /// Do nothing for the user: a cold machine, a cassette in the deck, true speed.
    pub is_authentic: bool,
    /// Go on where the window was last closed.
    pub resumes: bool,
    /// Start with the machine paused.
    pub is_paused: bool,
}

impl Options {
    /// The machine that was chosen, or else the one that an original ROM was made for.
    pub(crate) fn implied_model(&self, with_module: bool) -> Option<Model> {
        let mut roms = self.rom.iter().chain(self.module.iter().filter(|_| with_module));
        self.model.or_else(|| Some(roms.find_map(|rom| Original::of(rom))?.model))
    }
}
