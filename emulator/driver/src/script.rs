//! Gives a program's text to a Logo through the terminal, and carries its input and output.

use crate::autostart::is_left_in_monitor;
use crate::{Driver, Error, GuestImage, Logo};
use std::io::{BufRead, Read, Write};
use zelva_machine::{CLOCK_HZ, Signal, Stop};
use zelva_media::text;

/// A Logo takes well under this to clear its memory and ask for the text.
const START_PATIENCE: u64 = 60 * CLOCK_HZ;
/// A longer line of input is handed over in parts.
const INPUT_BYTES: u64 = 1 << 20;

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It ran to its end.
    Finished,
    /// An error was not caught. The Logo has printed its message.
    Failed {
        /// The line of the text that the Logo had reached, from 1.
        line: usize,
    },
    /// The Logo has died: it has stopped the CPU, started again or fallen back to the monitor. Or it
    /// never started the program.
    Crashed,
}

/// The input and output of a program that is running.
pub struct Script<'a> {
    /// Lines for `readlist` and its kin, as UTF-8.
    pub input: &'a mut dyn BufRead,
    /// Where what it prints goes, as UTF-8.
    pub output: &'a mut dyn Write,
}

impl Script<'_> {
    /// Starts a guest on a machine just switched on, and runs up to the first line of `program`,
    /// which is in the guest's character set. Returns an ending if it did not get that far.
    pub fn start_guest(
        &mut self,
        driver: &mut Driver,
        code: &GuestImage,
        program: &[u8],
    ) -> Result<Option<Ending>, Error> {
        self.start_guest_with_sequel(driver, code, program, &[])
    }

    /// The same, and when the program has ended the guest goes on with `sequel`. For a BASIC that
    /// has direct commands.
    pub fn start_guest_with_sequel(
        &mut self,
        driver: &mut Driver,
        code: &GuestImage,
        program: &[u8],
        sequel: &[u8],
    ) -> Result<Option<Ending>, Error> {
        driver.start_script(code, program, sequel)?;
        match driver.run(START_PATIENCE + driver.machine.deck().tape().length()) {
            Stop::Time => self.attend(driver, &Stop::Time).map(|_| Some(Ending::Crashed)),
            // A BASIC may have read its lines by then. Only a later start is a crash.
            Stop::Terminal(Signal::Started) => Ok(None),
            stop => self.attend(driver, &stop),
        }
    }

    /// [`Self::start_guest`] for a [`Logo`].
    pub fn start(
        &mut self,
        driver: &mut Driver,
        logo: &Logo,
        program: &[u8],
    ) -> Result<Option<Ending>, Error> {
        logo.as_guest(|code| self.start_guest(driver, code, program))
    }

    /// Does what the terminal needs after a run that ended with `stop`.
    pub fn attend(&mut self, driver: &mut Driver, stop: &Stop) -> Result<Option<Ending>, Error> {
        let (halted, set) = (driver.machine.cpu().halted, driver.character_set());
        let terminal = driver.machine.terminal().get_or_insert_default();
        let printed = terminal.take_output();
        if !printed.is_empty() {
            self.output.write_all(set.decode_text(&printed).as_bytes())?;
            self.output.flush()?;
        }
        Ok(match stop {
            Stop::Terminal(Signal::Finished) => Some(Ending::Finished),
            Stop::Terminal(Signal::Failed) => {
                Some(Ending::Failed { line: terminal.line_reached() })
            }
            Stop::Terminal(Signal::WantsInput) => {
                terminal.give_input(&set.encode_text(&self.next_line()?)?);
                None
            }
            Stop::Terminal(Signal::Started) if !terminal.text_read().is_empty() => {
                Some(Ending::Crashed)
            }
            _ => (halted || is_left_in_monitor(&driver.machine)).then_some(Ending::Crashed),
        })
    }

    /// The next line of input; nothing only at its end.
    fn next_line(&mut self) -> Result<String, Error> {
        let mut bytes = Vec::new();
        self.input.take(INPUT_BYTES).read_until(b'\n', &mut bytes)?;
        Ok(text::clean(&String::from_utf8_lossy(&bytes)))
    }
}
