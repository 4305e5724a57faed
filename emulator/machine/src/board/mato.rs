//! The Maťo's system 8255, which has the keyboard, the speaker and the tape to itself.

use super::Board;
use crate::chips::i8255::Port;
use crate::devices::{FLOATING, STEADY, UNSTEADY};

// The lines of port C, besides the keyboard's.
const TAPE_OUT: u8 = 0x01;
pub const SPEAKER: u8 = 0x02;
const TAPE_IN: u8 = 0x80;

/// A program reads a chord's key first and its SHIFT or CNT after. Were they let go together, it
/// could see the key alone.
const LINGERING_CYCLES: u64 = 8_000;

impl Board {
    #[inline(never)]
    pub(super) fn read_mato_system(&mut self, port: u8) -> (u8, u64) {
        let (pins, until) = match Port::at(port) {
            Some(Port::B) => self.mato_rows(),
            Some(Port::C) => self.mato_lines(),
            _ => (FLOATING, STEADY),
        };
        (self.system.read(port, pins), until)
    }

    fn mato_rows(&mut self) -> (u8, u64) {
        let (rows, modifiers) = self.keyboard.scan_mato(self.system.driven(Port::A));
        let Some(mato) = self.devices.mato.as_mut().filter(|_| modifiers != 0) else {
            return (rows, STEADY);
        };
        mato.lingering = (modifiers, self.wires.clock.cycles + LINGERING_CYCLES);
        (rows, UNSTEADY)
    }

    fn mato_lines(&mut self) -> (u8, u64) {
        self.catch_up_sound();
        let (is_high, edge) = self.mato_signal(self.wires.now()).unwrap_or((false, STEADY));
        let lingering = self.devices.mato.as_ref().map(|mato| mato.lingering);
        let (lingering, until) =
            lingering.filter(|&(_, until)| self.wires.clock.cycles < until).unwrap_or((0, STEADY));
        let pins = self.keyboard.mato_modifiers(lingering) & if is_high { 0xFF } else { !TAPE_IN };
        (pins, self.wires.accelerator.cycle_at(edge).min(until))
    }

    /// On the Maťo, moves the tape on to a cycle, and gives its signal and when that may change.
    pub(super) fn mato_signal(&mut self, cycle: u64) -> Option<(bool, u64)> {
        Some(self.devices.mato.as_mut()?.play_to(cycle, &mut self.wires))
    }

    /// On the Maťo, passes on a change of the tape's line since port C had these levels.
    pub(super) fn send_to_mato_tape(&mut self, before: u8) {
        let lines = self.system.driven(Port::C);
        if let Some(tape) = &mut self.devices.mato
            && (before ^ lines) & TAPE_OUT != 0
        {
            tape.send(lines & TAPE_OUT != 0, &mut self.wires);
        }
    }
}
