//! Chooses a computer, and fits the user's ROMs.

use super::{OpenError, Opener, Rom};
use crate::autostart::MODELS_TO_TRY;
use crate::originals::machine_with;
use crate::{Driver, Error, Guest, Medium, Original};
use zelva_machine::{Computer, Machine, Model};
use zelva_media::text::Source;

/// The computer for a program of which nothing is known.
pub(super) const LIKELIEST: Computer = MODELS_TO_TRY[0].computer();

impl Opener {
    /// The computer that was chosen, or else the one that an original ROM was made for.
    pub fn implied_computer(&self, with_module: bool) -> Option<Computer> {
        let of_modules = || self.computer_of_modules().filter(|_| with_module);
        self.computer.or_else(|| self.monitor.as_ref()?.own_computer()).or_else(of_modules)
    }

    /// Makes a ROM the monitor, and returns the computer for it: `usual`, unless the ROM shows
    /// that it is another's.
    pub fn choose_monitor(&mut self, mut rom: Rom, usual: Computer) -> Result<Computer, OpenError> {
        let computer =
            rom.own_computer().or_else(|| rom.computer_of_our_monitor()).unwrap_or(usual);
        rom.computer = Some(computer);
        let alone = Self { monitor: Some(rom), is_strict: true, ..Self::default() };
        alone.assemble(computer, false)?;
        self.monitor = alone.monitor;
        Ok(computer)
    }

    /// The guest that was chosen, or else the usual one for the user's computer and monitor.
    pub fn first_guest(&self) -> &'static Guest {
        let usual = Guest::usual().computer();
        let unsuited =
            self.monitor.as_ref().and_then(Rom::original).filter(|it| !it.runs_in(usual));
        let computer = self.computer.or(unsuited.map(Original::computer));
        let computer = computer.unwrap_or(self.with_room(usual, |_| true));
        self.guest.unwrap_or(Guest::usual_on(computer))
    }

    /// Switches on the [implied computer](Self::implied_computer), or else `usual`.
    pub fn switch_on(&self, usual: Computer) -> Result<Driver, OpenError> {
        self.assemble(self.implied_computer(true).unwrap_or(self.with_room(usual, |_| true)), true)
    }

    /// Switches on a computer for a guest.
    pub fn switch_on_for(&self, guest: &Guest) -> Result<Driver, OpenError> {
        self.assemble(self.computer_for(guest), self.wants_module(guest))
    }

    fn wants_module(&self, guest: &Guest) -> bool {
        self.is_strict || guest.medium == Medium::Module
    }

    /// The same choices, with the computer that suits a text for a guest if they leave that open.
    pub fn for_text(&self, text: &Source, guest: &Guest) -> Self {
        let is_open = guest.loads_text_from_tape() && self.implied_computer(true).is_none();
        let suited = text.text().ok().filter(|_| is_open).map(|it| guest.computer_for_text(&it));
        let suited = suited.map(|it| self.with_room(it, |it| guest.runs_on(it)));
        Self { computer: suited.or(self.computer), ..self.clone() }
    }

    /// The computer that a guest is to run on.
    pub fn computer_for(&self, guest: &Guest) -> Computer {
        let computer = match (self.is_strict, guest.needs_board()) {
            // No original ROM was made for a board, so none implies one.
            (true, true) => self.computer,
            (true, false) => self.implied_computer(true),
            (false, _) => {
                self.implied_computer(self.wants_module(guest)).filter(|&it| guest.runs_on(it))
            }
        };
        computer.unwrap_or(self.with_room(guest.computer(), |it| guest.runs_on(it)))
    }

    /// The one computer that the user's choices leave for a program on a cassette, if they do.
    pub(super) fn computer_for_program(&self, needs_module: bool) -> Option<Computer> {
        let has_rom = self.monitor.is_some() || needs_module && self.module.is_some();
        let is_bound = self.is_strict && has_rom;
        self.implied_computer(needs_module).or(is_bound.then_some(LIKELIEST))
    }

    /// A computer with the user's ROMs. A module that is not wanted stays out, or it would start
    /// in place of the monitor.
    pub(super) fn assemble(
        &self,
        computer: Computer,
        with_module: bool,
    ) -> Result<Driver, OpenError> {
        let monitor = self.fitting(self.monitor.as_ref(), false, computer)?;
        let mut driver = match monitor {
            Some(rom) => Driver::new(
                machine_with(computer, rom.bytes()?, rom.is_unsplit)
                    .map_err(|error| OpenError::NoMonitor(rom.name.clone(), computer, error))?,
            ),
            None => Driver::with_our_monitor_on(computer)?,
        };
        driver.machine.set_engine(self.engine);
        self.calendar.inspect(|now| driver.machine.set_calendar(now()));
        self.connect_accessories(&mut driver.machine)?;
        if with_module {
            self.fit_module(&mut driver.machine)?;
        }
        Ok(driver)
    }

    pub(super) fn connect_accessories(&self, machine: &mut Machine) -> Result<(), Error> {
        self.accessories.iter().try_for_each(|&accessory| match machine.connect(accessory) {
            Err(error) if self.is_strict => Err(error.into()),
            _ => Ok(()),
        })
    }

    /// Whether a computer takes all the accessories.
    pub(super) fn suits_accessories(&self, computer: Computer) -> bool {
        self.accessories.iter().all(|accessory| accessory.fits(computer))
    }

    /// `usual`, or if that lacks a place for an accessory, the likeliest computer that has one.
    pub(super) fn with_room(
        &self,
        usual: Computer,
        is_allowed: impl Fn(Computer) -> bool,
    ) -> Computer {
        let mut others =
            MODELS_TO_TRY.map(Model::computer).into_iter().filter(|&it| is_allowed(it));
        match self.suits_accessories(usual) {
            true => usual,
            false => others.find(|&it| self.suits_accessories(it)).unwrap_or(usual),
        }
    }

    /// The ROM, if it is to go into this computer.
    pub(super) fn fitting<'a>(
        &self,
        rom: Option<&'a Rom>,
        as_module: bool,
        computer: Computer,
    ) -> Result<Option<&'a Rom>, OpenError> {
        let Some(rom) = rom else { return Ok(None) };
        rom.bytes()?;
        let suits = match rom.original() {
            Some(original) if self.is_strict && original.is_module != as_module => {
                return Err(OpenError::WrongSocket(rom.name.clone(), original));
            }
            Some(original) if self.is_strict && !original.runs_in(computer) => {
                return Err(OpenError::UnsuitedRom(rom.name.clone(), original, computer));
            }
            Some(original) => original.runs_in(computer),
            None if let Some(own) = rom.computer => self.is_strict || computer.takes_roms_of(own),
            // Any other ROM is taken to be for the computer that was chosen with it.
            None => self.is_strict || self.computer.is_none_or(|chosen| chosen == computer),
        };
        Ok(suits.then_some(rom))
    }
}
