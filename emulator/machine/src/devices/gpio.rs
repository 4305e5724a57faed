//! The GPIO 8255, with the two joysticks, the printer and the cable of the disk unit.

use super::device::{Device, FLOATING, STEADY, UNSTEADY};
use super::pmd32::Pmd32;
use crate::chips::i8255::{I8255, Port};
use crate::wires::{Joystick, Wires};
use crate::{stored::stored, wiring::Wiring};

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Gpio {
    pub chip: I8255,
    pub printed: Vec<u8>,
}

stored!(Gpio as pub StoredGpio {
    "chip" => chip: I8255,
    "printed" => printed: Vec<u8>,
});

impl Gpio {
    fn pins(&self, port: u8, joysticks: &[Joystick; 2]) -> u8 {
        let powered = self.chip.driven(Port::C);
        let Joystick { down, up, right, left, fire } = match Port::at(port) {
            Some(Port::A) if powered & 0x10 != 0 => joysticks[0],
            Some(Port::B) if powered & 0x01 != 0 => joysticks[1],
            _ => return FLOATING,
        };
        ![fire, left, right, up, down].into_iter().fold(0, |bits, on| bits << 1 | u8::from(on))
    }

    /// As [`Device::read`], with the disk unit on port A.
    pub fn read_with(&mut self, unit: &mut Pmd32, port: u8, wires: &mut Wires) -> (u8, u64) {
        if !self.chip.goes_both_ways() {
            return self.read(port, wires);
        }
        let next_change = unit.send(wires.now());
        let takes_byte = Port::at(port) == Some(Port::A) && unit.latch.is_full();
        let value = self.chip.read_with(port, self.pins(port, &wires.joysticks), &mut unit.latch);
        if !takes_byte {
            return (value, next_change);
        }
        unit.note_byte_taken(wires);
        (value, UNSTEADY)
    }

    /// As [`Device::write`], likewise.
    pub fn write_with(&mut self, unit: &mut Pmd32, port: u8, value: u8, wires: &mut Wires) {
        if self.chip.goes_both_ways() && Port::at(port) == Some(Port::A) {
            self.chip.write(port, value);
            return unit.receive(value, wires);
        }
        self.write(port, value, wires);
        if I8255::is_mode_word(port, value) {
            unit.reset(wires);
            if self.chip.goes_both_ways() {
                wires.slow_down_to_save();
            }
        }
    }
}

impl Device for Gpio {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        matches!(port, 0x4C..=0x4F)
    }

    fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
        (self.chip.read(port, self.pins(port, &wires.joysticks)), STEADY)
    }

    fn write(&mut self, port: u8, value: u8, _: &mut Wires) {
        self.chip.write(port, value);
        if Port::at(port).is_some_and(|port| self.chip.is_strobed_output(port)) {
            self.printed.push(value);
        }
    }

    fn reset(&mut self, _: &mut Wires) {
        self.chip = I8255::default();
    }
}
