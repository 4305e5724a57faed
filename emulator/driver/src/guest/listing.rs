//! Guests whose programs come on cassette. The text of one is made into such a file, and loaded.

use super::{Guest, GuestImage, Saving};
use crate::autostart::{self, Failure, Loading, Plan, Wishes};
use crate::{Driver, Error};
use zelva_machine::{Computer, Terminal};
use zelva_media::basic_g::{self, Version};
use zelva_media::{Cassette, File};

/// What the host must know of such a guest's programs.
#[derive(Clone, Copy)]
pub(super) struct Listings {
    /// Makes a cassette of a text, for a computer.
    record: fn(&str, Computer) -> Result<Cassette, Error>,
    /// The computer that suits a text.
    computer_for_text: fn(&str) -> Computer,
    /// The computer that suits the data of a file.
    computer_for_file: fn(&[u8]) -> Computer,
}

pub(super) const OF_BASIC_G: Listings = Listings {
    record: |text, computer| {
        let version = match computer {
            Computer::PMD1 | Computer::ALFA => Version::First,
            Computer::PMD3 => Version::Third,
            _ => Version::Second,
        };
        let mut cassette = Cassette::default();
        basic_g::push_listing(&mut cassette, 0, "PROGRAM", text, version)?;
        Ok(cassette)
    },
    computer_for_text: |text| computer_with(basic_g::version_of_listing(text)),
    computer_for_file: |data| computer_with(basic_g::version_of(data)),
};

fn computer_with(version: Version) -> Computer {
    if version == Version::Third { Computer::PMD3 } else { Computer::PMD2 }
}

impl Guest {
    /// Whether it runs a program's text as it reads it, so that an error is at a line of that text.
    pub fn runs_text_as_it_comes(&self) -> bool {
        self.family == super::Family::Logo
    }

    /// Whether the text of a program reaches it on a cassette.
    pub fn loads_text_from_tape(&self) -> bool {
        self.listings.is_some()
    }

    /// The computer that suits the text of a program, where none is chosen.
    pub fn computer_for_text(&self, text: &str) -> Computer {
        self.listings.map_or(self.computer(), |listings| (listings.computer_for_text)(text))
    }

    /// The guest that runs a file of a cassette, and the computer that suits it.
    pub(crate) fn running(file: &File) -> Option<(&'static Self, Computer)> {
        Self::all().find_map(|guest| match (guest.saving, guest.listings) {
            (Saving::Cassette { kind, .. }, Some(listings)) if kind == file.header.kind => {
                Some((guest, (listings.computer_for_file)(file.data())))
            }
            _ => None,
        })
    }
}

impl Driver {
    /// Starts a guest with no cassette of its own, and has it run a program, which is in its
    /// character set. It keeps to its own screen and keyboard.
    pub fn feed_program(&mut self, code: &GuestImage, program: &[u8]) -> Result<(), Error> {
        let Some(cassette) = code.cassette_of_text(program)? else {
            self.machine.connect_terminal(Terminal::feeding(program))?;
            return self.place_guest(code);
        };
        // The module may be an original, which knows no terminal.
        self.insert_guest(code)?;
        let program = autostart::programs(&cassette).pop().ok_or(Failure::NoProgram)?;
        let copy = vec![Self::new(self.machine.clone())];
        let (plan, _) = Plan::make(&cassette, &program, copy, Wishes::default())?;
        Loading::start(self, &cassette, &plan)?.finish(self)?;
        self.take_up(&code.edition);
        Ok(())
    }

    /// The same, but the program's input and output are the terminal's.
    pub(crate) fn start_script(
        &mut self,
        code: &GuestImage,
        program: &[u8],
        sequel: &[u8],
    ) -> Result<(), Error> {
        let cassette = code.cassette_of_text(program)?;
        let text = if cassette.is_some() { b"LOAD 0\n" } else { program };
        let must_run = !code.edition.guest.runs_text_as_it_comes() && !sequel.is_empty();
        let run: &[u8] = if must_run { b"RUN\n" } else { b"" };
        self.machine.connect_terminal(Terminal::new(&[text, run, sequel].concat()))?;
        self.place_guest(code)?;
        if let Some(cassette) = cassette {
            self.insert(&cassette);
            self.machine.deck_mut().play();
        }
        Ok(())
    }
}

impl GuestImage {
    /// A program as file 0 of a cassette, if that is how the guest takes it.
    fn cassette_of_text(&self, program: &[u8]) -> Result<Option<Cassette>, Error> {
        let text = || self.edition.character_set.decode_text(program);
        self.edition.guest.listings.map(|it| (it.record)(&text(), self.computer)).transpose()
    }
}
