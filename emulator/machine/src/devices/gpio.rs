//! The GPIO 8255, with the two joysticks and the printer.

use super::device::{Device, FLOATING, STEADY};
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
