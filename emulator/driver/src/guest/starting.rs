//! The ways of starting a guest on a machine that was just switched on.

use super::{Edition, GuestImage, Keyboard, Medium};
use crate::{Driver, Error, Listener};
use zelva_firmware::cassette::LOADER_MEMORY;
use zelva_machine::CLOCK_HZ;

const UNPACKING_PATIENCE: u64 = 120 * CLOCK_HZ;

impl Driver {
    /// Puts a guest's cassette in the deck, or its module in the socket, and leaves the rest to
    /// the user. A module that is already there stays, since the user has brought it.
    pub fn insert_guest(&mut self, code: &GuestImage) -> Result<(), Error> {
        match code.edition.guest.medium {
            Medium::Cassette { .. } => self.insert(&code.cassette()?),
            Medium::Module if self.machine.has_module() => {}
            Medium::Module => self.machine.insert_module(&code.image.rom())?,
        }
        Ok(())
    }

    /// Starts a guest from its medium as a person would. A cassette loads as the machine runs on.
    pub fn start_guest(&mut self, code: &GuestImage) -> Result<(), Error> {
        code.edition.guest.check_runs_on(self.machine.computer())?;
        match code.edition.guest.medium {
            Medium::Cassette { .. } => {
                self.boot()?;
                self.insert(&code.copies(1)?);
                self.command("MGLD 00")?;
                self.machine.deck_mut().play();
            }
            Medium::Module => {
                self.insert_guest(code)?;
                self.enter_module()?;
            }
        }
        self.take_up(&code.edition);
        Ok(())
    }

    /// As [`Self::start_guest`], and runs flat out until the guest has been loaded.
    pub fn load_guest(&mut self, code: &GuestImage) -> Result<(), Error> {
        self.start_guest(code)?;
        if self.machine.deck().is_playing() {
            self.play_flat_out();
            self.run_until(UNPACKING_PATIENCE, |it| !it.is_unpacking());
        }
        Ok(())
    }

    /// Whether a guest whose tape has ended is still in its loader.
    pub fn is_unpacking(&self) -> bool {
        LOADER_MEMORY.contains(&self.machine.cpu().pc)
    }

    /// Starts a guest with no cassette: its image is put straight into memory.
    pub fn place_guest(&mut self, code: &GuestImage) -> Result<(), Error> {
        if code.edition.guest.medium == Medium::Module {
            return self.start_guest(code);
        }
        code.edition.guest.check_runs_on(self.machine.computer())?;
        self.boot()?;
        self.place(&code.image);
        self.take_up(&code.edition);
        Ok(())
    }

    /// Gets ready to type at a guest that is about to start.
    pub(crate) fn take_up(&mut self, edition: &Edition) {
        self.type_for(Listener::Guest(edition));
        self.typist.awaits_socket = edition.guest.keyboard == Keyboard::Socket;
    }
}
