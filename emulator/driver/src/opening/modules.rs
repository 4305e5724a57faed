//! Makes one ROM module of the user's files, and starts it.

use super::rom::has_extension;
use super::{OpenError, Opener, Ready, Rom, Running};
use crate::module::{self, BASIC_BYTES, SOCKET_BYTES};
use crate::{Guest, GuestImage, Listener, Medium, Original};
use zelva_firmware::basic_g::add_ons_at;
use zelva_machine::{Computer, Machine};

/// The guest that comes in a module.
fn basic() -> &'static Guest {
    Guest::all().find(|guest| guest.medium == Medium::Module).unwrap_or(Guest::usual())
}

fn our_basic(computer: Computer) -> Result<Vec<u8>, OpenError> {
    Ok(GuestImage::on(computer, basic(), "en")?.image.rom())
}

impl Rom {
    fn is_mega(&self) -> bool {
        has_extension(&self.name, Self::MEGA_EXTENSION)
    }

    /// Whether it cannot follow another ROM.
    fn must_be_first(&self) -> bool {
        self.is_mega() || self.original().is_some() || module::copies_itself(self.content())
    }

    fn is_add_on(&self) -> bool {
        !self.is_mega() && module::add_on_for(self.content()).is_some()
    }

    fn could_be_add_on(&self) -> bool {
        !self.must_be_first() && self.content().len() < BASIC_BYTES
    }

    /// The computer that it is BASIC-G for, the original or ours, with any add-ons.
    fn basic_for(&self) -> Option<Computer> {
        let bytes = self.content();
        // Ours lies at the top of its module.
        let is_ours = |&computer: &Computer| {
            bytes.len() == module::MODULE_BYTES
                && our_basic(computer)
                    .is_ok_and(|it| it.ends_with(&bytes[bytes.len() - BASIC_BYTES..]))
        };
        let original = self.original().filter(|it| it.is_module).map(Original::computer);
        original.or_else(|| Computer::all().find(is_ours)).filter(|_| !self.is_mega())
    }
}

/// The user's files, in the order of the sockets.
struct Parts<'a> {
    /// What goes into the first socket. Without one that is our BASIC-G.
    first: Option<&'a Rom>,
    add_ons: Vec<&'a Rom>,
}

/// Those files as one module.
struct Joined {
    bytes: Vec<u8>,
    /// The address of the last add-on.
    last_add_on: Option<usize>,
}

impl Opener {
    /// The files that make up the module: [`Self::module`], and those that are joined to it.
    pub fn modules(&self) -> impl Iterator<Item = &Rom> + Clone {
        self.module.iter().chain(&self.further_modules)
    }

    /// Chooses those files. Add-ons go after the one that is none, or else after our BASIC-G.
    pub fn set_modules(&mut self, roms: impl IntoIterator<Item = Rom>) {
        let mut roms = roms.into_iter();
        (self.module, self.further_modules) = (roms.next(), roms.collect());
    }

    /// Adds one to those files, and returns the computer on which to [start](Self::start_module)
    /// it. If it is no add-on, it takes the place of the one that was none.
    pub fn choose_module(&mut self, mut rom: Rom) -> Result<Computer, OpenError> {
        let bytes = rom.bytes()?;
        let is_first = !rom.could_be_add_on() || module::started_by(bytes).is_some();
        let stays = |it: &&Rom| {
            self.is_strict || it.name != rom.name && (!is_first || it.could_be_add_on())
        };
        let others: Vec<Rom> = self.modules().filter(stays).cloned().collect();
        let likeliest = match module::started_by(bytes) {
            None if !is_first => module::add_on_for(bytes).unwrap_or(basic().computer()),
            None if !rom.is_mega() => Computer::PMD1,
            started_by => started_by.unwrap_or(Computer::PMD2A),
        };
        let implied = self.implied_computer(false).filter(|_| self.is_strict);
        let of_basic = || others.iter().chain([&rom]).find_map(Rom::basic_for);
        let computer = rom.computer.or(implied).or_else(of_basic).unwrap_or(likeliest);
        (rom.computer, rom.is_known_add_on) = (Some(computer), !is_first);
        let mut chosen = self.clone();
        chosen.set_modules(others.into_iter().chain([rom]));
        Self { is_strict: true, monitor: None, accessories: Vec::new(), ..chosen.clone() }
            .assemble(computer, true)?;
        *self = chosen;
        Ok(computer)
    }

    /// Switches on a computer, and starts the last of the module's files as a person would.
    pub fn start_module(&self, computer: Computer) -> Result<Ready, OpenError> {
        let (parts, last) = (self.parts(), self.modules().last());
        let title =
            |what: &str| Running::titled(&format!("{}{what}", last.map_or("", Rom::file_name)));
        let is_add_on = parts.add_ons.last().zip(last).is_some_and(|(a, b)| std::ptr::eq(*a, b));
        if basic().runs_on(computer)
            && (is_add_on || parts.first.and_then(Rom::basic_for).is_some())
        {
            let mut ready = Self { computer: Some(computer), ..self.clone() }.load_guest(basic())?;
            let address = self.joined_module(computer)?.and_then(|it| it.last_add_on);
            let socket = address.and_then(|it| it.checked_sub(add_ons_at(computer.name())));
            if let Some(socket) = socket.filter(|_| is_add_on) {
                let command = format!("ROM {}", socket / SOCKET_BYTES);
                ready.driver.type_text(&format!("{command}\n"))?;
                if last.is_some_and(|rom| module::brings_program(rom.content())) {
                    ready.driver.type_text("RUN\n")?;
                }
                ready.running.title = title(&format!(" · {command}")).title;
            }
            return Ok(ready);
        }
        let mut driver = self.assemble(computer, true)?;
        if let Some(command) = parts.first.and_then(|rom| command_for(rom.content(), computer)) {
            driver.boot()?;
            driver.command(&command)?;
        }
        driver.type_for(Listener::Program);
        Ok(Ready::new(driver, title(""), None))
    }

    /// The computer that the module's files were made for, if they show that.
    pub(super) fn computer_of_modules(&self) -> Option<Computer> {
        let Parts { first, add_ons } = self.parts();
        match first {
            Some(rom) => {
                // The starter of any other model suits several.
                let of_starter =
                    module::started_by(rom.content()).filter(|it| it.monitor().moves_to_8000);
                rom.own_computer().or_else(|| rom.basic_for()).or(of_starter)
            }
            None => add_ons.iter().find_map(|it| it.computer.or(module::add_on_for(it.content()))),
        }
    }

    /// Whether the user has brought something else than add-ons.
    pub fn has_own_module(&self) -> bool {
        self.parts().first.is_some()
    }

    fn parts(&self) -> Parts<'_> {
        let wants_basic = self.guest == Some(basic());
        let is_add_on = |rom: &Rom| {
            rom.is_known_add_on || rom.is_add_on() || wants_basic && rom.could_be_add_on()
        };
        let first = self.modules().find(|rom| !rom.could_be_add_on());
        let first = first.or_else(|| self.modules().find(|rom| !is_add_on(rom)));
        let is_other = |rom: &&Rom| first.is_none_or(|first| !std::ptr::eq(first, *rom));
        Parts { first, add_ons: self.modules().filter(is_other).collect() }
    }

    /// The module for a computer, if it is to get one.
    fn joined_module(&self, computer: Computer) -> Result<Option<Joined>, OpenError> {
        let Parts { first, add_ons } = self.parts();
        let first = self.fitting(first, true, computer)?;
        let mut bytes = match first {
            Some(rom) => rom.bytes()?.to_vec(),
            None if add_ons.is_empty() => return Ok(None),
            None if basic().runs_on(computer) => our_basic(computer)?,
            None if self.is_strict => Vec::new(),
            None => return Ok(None),
        };
        let mut address = None;
        for rom in add_ons {
            if let Some(first) = first.filter(|first| first.is_mega() || rom.must_be_first()) {
                return Err(OpenError::TwoModules(first.name.clone(), rom.name.clone()));
            }
            address = module::join(&mut bytes, rom.bytes()?, add_ons_at(computer.name()));
            address.ok_or_else(|| OpenError::NoRoomInModule(rom.name.clone()))?;
        }
        Ok(Some(Joined { bytes, last_add_on: address }))
    }

    pub(super) fn fit_module(&self, machine: &mut Machine) -> Result<(), OpenError> {
        let Some(Joined { bytes, .. }) = self.joined_module(machine.computer())? else {
            return Ok(());
        };
        let Some(rom) = self.parts().first.or(self.module.as_ref()) else { return Ok(()) };
        let insert =
            if rom.is_mega() { Machine::insert_mega_module } else { Machine::insert_module };
        insert(machine, &bytes).map_err(|error| OpenError::NoModule(rom.name.clone(), error))
    }
}

/// What a person types at the monitor to start a module, unless that starts it unasked.
fn command_for(module: &[u8], computer: Computer) -> Option<String> {
    /// `JOB` must spare the monitor's stack, and monitor 1 copies a page less than it is told.
    const LONGEST_JOB: usize = 0x7C00;
    const PAGE: usize = 0x100;
    let monitor = computer.monitor();
    match module::started_by(module) {
        Some(Computer::PMD2A) if monitor.moves_to_8000 => Some("JUMP FFF0".into()),
        _ if monitor.starts_module => None,
        _ if (BASIC_BYTES + 1..=LONGEST_JOB).contains(&module.len()) => {
            Some(format!("JOB 0000{:04X}0000", module.len() - 1 + PAGE))
        }
        _ => Some("BASIC G".into()),
    }
}
