//! The one opener: makes a machine ready for a guest, or for a file of any kind.
//!
//! [`Found::read`] tells what a file is. An [`Opener`] holds the user's choices, and turns that
//! file, or a guest, into a [`Ready`] machine. It works on readers and bytes, with no file system,
//! thread or clock. Opening may take seconds, so an opener owns what it needs and can be sent to
//! another thread.
//!
//! ```
//! use zelva_driver::opening::{Found, Opener};
//!
//! let opener = Opener::default();
//! let found = Found::read("square.logo", std::io::Cursor::new("repeat 4 [fd 50 rt 90]"), None)?;
//! let mut ready = opener.open(found, opener.first_guest())?;
//! ready.driver.run(zelva_machine::CLOCK_HZ);
//! assert_eq!(ready.running.title, "square.logo · LogoWriter");
//! # Ok::<(), zelva_driver::opening::OpenError>(())
//! ```

mod cassettes;
mod code;
mod disks;
mod error;
mod found;
mod machines;
mod modules;
mod pages;
mod ready;
mod rom;
mod saved_work;
pub(crate) mod texts;

pub use disks::{DISK_COMPUTER, replace_disk_image};
pub use error::OpenError;
pub use found::{Found, Kind};
pub use ready::{Load, Ready, Running};
pub use rom::Rom;

use crate::autostart::Wishes;
use crate::{Drive, Driver, Edition, Error, Guest, GuestImage, SavedState};
use std::sync::Arc;
use zelva_firmware::Image;
use zelva_machine::{Accessory, Computer, EngineKind};
use zelva_media::text::Source;

/// What the user has chosen. Whatever is left open, the opener chooses.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Opener {
    /// The computer.
    pub computer: Option<Computer>,
    /// A monitor to use in place of ours.
    pub monitor: Option<Rom>,
    /// A ROM module.
    pub module: Option<Rom>,
    /// What to plug into each machine.
    pub accessories: Vec<Accessory>,
    /// The files that are joined to it, which [`Self::set_modules`] chooses.
    further_modules: Vec<Rom>,
    /// The guest.
    pub guest: Option<&'static Guest>,
    /// Code to run in place of that guest's own, or of the usual guest's.
    pub image: Option<Image>,
    /// The language that a guest must speak.
    pub language: Option<String>,
    /// The language that a guest should speak if it can, as a code or as in `cs_CZ.UTF-8`.
    pub locale: String,
    /// The drive that the machine will get. The files that a text reads there have a say in its
    /// character set, and a page is looked for there.
    pub drive: Option<Arc<Drive>>,
    /// Which program of a cassette to start, by its name or position.
    pub program: Option<String>,
    /// How to start it.
    pub wishes: Wishes,
    /// Where the bytes of a `.bin` go, if not to 0000.
    pub address: Option<u16>,
    /// Do nothing for the user: leave the machine cold, with the cassette in its deck.
    pub is_authentic: bool,
    /// The choices are for a single run with nobody at it, so what cannot be done as asked is an
    /// error. Otherwise they last while a person goes from one machine to another: a ROM or a
    /// computer is left out where it does not suit, and a cassette that cannot start is put in the
    /// deck.
    pub is_strict: bool,
    /// Put a guest straight into memory, where it would be loaded from its cassette.
    pub skips_guests_cassette: bool,
    /// The engine that every machine runs on.
    pub engine: EngineKind,
    /// Tells the local time, in seconds from the start of 1970, for a machine that has a calendar.
    pub calendar: Option<fn() -> i64>,
}

impl Opener {
    /// Makes a machine ready for a file. A text is for `guest`, unless its name is another's.
    pub fn open(&self, found: Found, guest: &'static Guest) -> Result<Ready, OpenError> {
        let Found { name, kind, damage, left_out, symbols, .. } =
            found.choose(self.program.as_deref())?;
        // A snapshot has its own accessories, which only a choice for this one run adds to.
        let gets_accessories = self.is_strict || !matches!(kind, Kind::Snapshot(_));
        let mut ready = match kind {
            Kind::Cassette(cassette) => self.open_cassette(&cassette, Running::titled(&name))?,
            Kind::Snapshot(state) => resume(*state),
            Kind::Psn(psn) => {
                let monitor = self.monitor.as_ref().map(Rom::bytes).transpose()?;
                Ready::new(Driver::from_psn(&psn, monitor)?, Running::titled(&name), None)
            }
            Kind::Code { code, has_addresses } => self.open_code(&name, code, has_addresses)?,
            Kind::Disk(floppy) => self.start_disk(floppy)?,
            Kind::Monitor(rom) => {
                let mut opener = self.clone();
                let computer =
                    opener.choose_monitor(self.for_computer(rom), machines::LIKELIEST)?;
                Ready { running: Running::titled(&name), ..opener.machine(computer)? }
            }
            Kind::Module(rom) => {
                let mut opener = self.clone();
                let computer = opener.choose_module(self.for_computer(rom))?;
                opener.start_module(computer)?
            }
            Kind::Page(page) => self.open_page(&name, &page)?,
            Kind::Text(text) => {
                let chosen = self.guest.filter(|&it| it == guest && it.reads(&name));
                let basic = match chosen {
                    None => Guest::basic_for(&name, &text, Some(guest))?,
                    chosen => chosen,
                };
                let reader = [guest].into_iter().chain(Guest::all()).find(|it| it.reads(&name));
                self.run_text(&name, &text, basic.or(reader).unwrap_or(guest))?
            }
        };
        if gets_accessories {
            self.connect_accessories(&mut ready.driver.machine)?;
        }
        ready.driver.machine.set_engine(self.engine);
        ready.running.symbols = symbols;
        Ok(Ready { damage, left_out, ..ready })
    }

    /// A ROM that is opened is for the user's computer, unless that is left out as unsuited.
    fn for_computer(&self, mut rom: Rom) -> Rom {
        let suits =
            |&it: &Computer| self.is_strict || rom.original().is_none_or(|rom| rom.runs_in(it));
        rom.computer = self.computer.filter(suits);
        rom
    }

    /// A computer that is on the way to its monitor's prompt, or to its module's.
    pub fn machine(&self, computer: Computer) -> Result<Ready, OpenError> {
        Ok(Ready::new(self.assemble(computer, true)?, Running::default(), None))
    }

    /// Begins to load a guest from its medium.
    pub fn load_guest(&self, guest: &'static Guest) -> Result<Ready, OpenError> {
        let code = self.code_of(guest)?;
        let mut driver = self.switch_on_for(guest)?;
        if self.is_authentic {
            driver.insert_guest(&code)?;
            return Ok(Ready::new(driver, Running::of(code).awaited(), None));
        }
        if self.skips_guests_cassette {
            driver.place_guest(&code)?;
        } else {
            driver.start_guest(&code)?;
        }
        let until = driver.machine.cycles() + driver.machine.deck().tape().length();
        Ok(Ready::new(driver, Running::of(code), Some(Load::Guest { until })))
    }

    /// Starts a guest at once, and feeds it the text of the file of this name.
    pub fn run_text(
        &self,
        name: &str,
        text: &Source,
        guest: &'static Guest,
    ) -> Result<Ready, OpenError> {
        let opener = self.for_text(text, guest);
        let (code, program) = opener.code_of(guest)?.for_program(text, self.drive.as_deref())?;
        Ok(Ready { is_text: true, ..opener.run_codes(name, code, &program)? })
    }

    fn run_codes(&self, name: &str, code: GuestImage, program: &[u8]) -> Result<Ready, OpenError> {
        let guest = code.edition.guest;
        let mut driver = self.switch_on_for(guest)?;
        driver.feed_program(&code, program)?;
        let running = Running {
            title: Running::titled(&format!("{name} · {}", guest.title)).title,
            definition_bytes: code.edition.definition_bytes(program),
            ..Running::of(code)
        };
        let load = Load::Guest { until: driver.machine.cycles() };
        Ok(Ready::new(driver, running, Some(load)))
    }

    /// The code for a guest, in the user's language and for the user's computer.
    pub fn code_of(&self, guest: &'static Guest) -> Result<GuestImage, Error> {
        let language = self.language.as_deref().unwrap_or(guest.language_for(&self.locale));
        let computer = self.computer_for(guest);
        match self.image.as_ref().filter(|_| self.guest.unwrap_or(Guest::usual()) == guest) {
            Some(image) => {
                let edition = Edition::new(guest, language);
                Ok(GuestImage { edition, image: image.clone(), computer })
            }
            None => GuestImage::on(computer, guest, language),
        }
    }
}

fn resume(state: SavedState) -> Ready {
    let (title, edition) = (state.title.clone(), state.edition.clone());
    let acceleration = Some(state.acceleration());
    let (driver, loading) = state.resume();
    let ours = edition.as_ref().and_then(|it| {
        let code = GuestImage::on(driver.machine.computer(), it.guest, &it.language);
        code.ok()?.in_character_set(it.character_set)
    });
    let image = ours.map(|code| code.image.into());
    let mut running = Running { title, edition, image, ..Running::default() };
    // Symbols are of use only if the snapshot's guest is the one that this Zelva has.
    if !running.is_in(&driver.machine) {
        running.image = None;
    }
    let load = loading.map(|it| Load::Program(it.into()));
    Ready { acceleration, ..Ready::new(driver, running, load) }
}
