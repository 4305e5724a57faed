//! Machine code straight from an assembler, and the symbol file beside a program.

use super::{Found, Kind, OpenError, Opener, Ready, Running};
use crate::autostart::{self, Failure, Start};
use crate::storage::Storage;
use crate::{Driver, Error, Listener};
use std::path::Path;
use zelva_machine::{CLOCK_HZ, Computer, Machine, Model, Stop};
use zelva_media::{Code, SymbolTable};

/// Code goes to the first of these that has RAM for it.
const COMPUTERS: [Computer; 3] =
    [Model::Pmd2.computer(), Model::Pmd2A.computer(), Model::Pmd3.computer()];

impl Found {
    /// Adds the symbols that lie beside a program of machine code, under its name with `.sym`.
    pub(super) fn with_symbols_beside(
        mut self,
        storage: &dyn Storage,
        path: &Path,
    ) -> Result<Self, OpenError> {
        let extensions = [SymbolTable::EXTENSION.into(), SymbolTable::EXTENSION.to_uppercase()];
        let mut paths = extensions.into_iter().map(|extension| path.with_extension(extension));
        if matches!(self.kind, Kind::Cassette(_) | Kind::Code { .. })
            && let Some(path) = paths.find(|path| storage.is_file(path))
        {
            self.symbols = match Self::open_symbols(storage, &path) {
                // An assembler writes the file even for a program that has no labels.
                Err(OpenError::NoSymbols) => None,
                Err(error) => {
                    return Err(OpenError::Beside(super::texts::name_of(&path), error.into()));
                }
                Ok(symbols) => Some(symbols.into()),
            };
        }
        Ok(self)
    }

    /// Reads an assembler's symbol file.
    pub fn open_symbols(storage: &dyn Storage, path: &Path) -> Result<SymbolTable, OpenError> {
        let symbols = SymbolTable::read(storage.open(path)?)?;
        if symbols.is_empty() { Err(OpenError::NoSymbols) } else { Ok(symbols) }
    }
}

impl Opener {
    /// A machine that stands at the code's first instruction, as the monitor's `JUMP` leaves it.
    pub(super) fn open_code(
        &self,
        name: &str,
        code: Code,
        has_addresses: bool,
    ) -> Result<Ready, OpenError> {
        let code = match self.address {
            Some(_) if has_addresses => return Err(OpenError::HasAddresses),
            Some(address) => code.moved_to(address)?,
            None => code,
        };
        let entry = match self.wishes.start {
            Some(Start::Jump(address)) => address,
            _ => code.entry(),
        };
        let mut driver = self.prompt_with_ram_for(&code)?;
        let to_entry = |machine: &mut Machine, cycles| {
            machine.run_observed(cycles, |machine, _| machine.cpu().pc == entry)
        };
        // Monitor 1 takes a command only when the key has come up.
        if driver.command_by(&format!("JUMP {entry:04X}"), to_entry)? != Stop::Observer
            && driver.run_by(CLOCK_HZ, to_entry) != Stop::Observer
        {
            return Err(Error::not_listening(driver.machine.computer()).into());
        }
        driver.typist.let_go(&mut driver.machine);
        driver.type_for(Listener::Program);
        // Only now, since the code may lie over the line that was typed.
        code.bytes().for_each(|(address, byte)| driver.machine.poke(address, &[byte]));
        Ok(Ready { is_code: true, ..Ready::new(driver, Running::titled(name), None) })
    }

    fn prompt_with_ram_for(&self, code: &Code) -> Result<Driver, OpenError> {
        let is_for_older_model = autostart::calls_low_monitor(&code.in_one_piece().1);
        let prompt_of = |computer| -> Result<Driver, OpenError> {
            let mut driver = self.assemble(computer, false)?;
            driver.boot()?;
            if is_for_older_model {
                autostart::move_monitor_down(&mut driver)?;
            }
            match code.bytes().find(|&(address, _)| driver.machine.is_rom(address)) {
                Some((address, _)) => Err(Failure::NoRam(computer, address).into()),
                None => Ok(driver),
            }
        };
        if let Some(computer) = self.computer_for_program(false) {
            return prompt_of(computer);
        }
        let [usual, others @ ..] = COMPUTERS;
        prompt_of(usual)
            .or_else(|error| others.into_iter().find_map(|it| prompt_of(it).ok()).ok_or(error))
    }
}
