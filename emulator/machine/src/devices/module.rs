//! The ROM module and its 8255, whose ports B and C are the address and whose port A is the data.

use super::device::{Device, FLOATING, STEADY};
use crate::chips::i8255::{I8255, Port};
use crate::{stored::stored, wires::Wires, wiring::Wiring};
use std::sync::Arc;

/// The 8255 selects the module with address bit 15 low.
pub const CAPACITY: usize = 0x8000;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Module {
    chip: I8255,
    pub rom: Arc<[u8]>,
}

stored!(Module as pub StoredModule {
    "chip" => chip: I8255,
    "rom" => rom: Arc<[u8]>,
});

impl Module {
    /// What a port reads when the sockets hold `rom`.
    pub fn read_from(&self, rom: &[u8], port: u8) -> (u8, u64) {
        let address = [Port::B, Port::C].map(|port| self.chip.driven(port));
        let pins = match rom.get(usize::from(u16::from_le_bytes(address))) {
            Some(&byte) if Port::at(port) == Some(Port::A) => byte,
            _ => FLOATING,
        };
        (self.chip.read(port, pins), STEADY)
    }
}

impl Device for Module {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        port & 0x8C == 0x88
    }

    fn read(&mut self, port: u8, _: &mut Wires) -> (u8, u64) {
        self.read_from(&self.rom, port)
    }

    fn write(&mut self, port: u8, value: u8, _: &mut Wires) {
        self.chip.write(port, value);
    }

    fn reset(&mut self, _: &mut Wires) {
        self.chip = I8255::default();
    }
}
