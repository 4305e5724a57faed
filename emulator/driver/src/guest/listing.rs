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
            Computer::PMD1 => Version::First,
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
        let reads_terminal = !code.edition.guest.loads_text_from_tape();
        self.start_program(code, program, |text| reads_terminal.then(|| Terminal::feeding(text)))
    }

    /// The same with the terminal that `plug_in` makes for the text that is to come through it.
    pub(crate) fn start_program(
        &mut self,
        code: &GuestImage,
        program: &[u8],
        plug_in: impl FnOnce(&[u8]) -> Option<Terminal>,
    ) -> Result<(), Error> {
        let Some(listings) = code.edition.guest.listings else {
            *self.machine.terminal() = plug_in(program);
            return self.place_guest(code);
        };
        let text = code.edition.character_set.decode_text(program);
        let cassette = (listings.record)(&text, self.machine.computer())?;
        let program = autostart::programs(&cassette).pop().ok_or(Failure::NoProgram)?;
        *self.machine.terminal() = plug_in(&[]);
        self.insert_guest(code)?;
        let copy = vec![Self::new(self.machine.clone())];
        let (plan, _) = Plan::make(&cassette, &program, copy, Wishes::default())?;
        Loading::start(self, &cassette, &plan)?.load_only(self);
        self.take_up(&code.edition);
        self.type_text("RUN\n")
    }
}
