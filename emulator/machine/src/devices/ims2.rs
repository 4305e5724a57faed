//! The 8255 of the IMS-2 instrument bus, with nothing attached.

use super::device::{Device, FLOATING, STEADY};
use crate::chips::i8255::I8255;
use crate::{stored::stored, wires::Wires, wiring::Wiring};

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Ims2 {
    chip: I8255,
}

stored!(Ims2 as pub StoredIms2 {
    "chip" => chip: I8255,
});

impl Device for Ims2 {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        matches!(port, 0x7C..=0x7F)
    }

    fn read(&mut self, port: u8, _: &mut Wires) -> (u8, u64) {
        (self.chip.read(port, FLOATING), STEADY)
    }

    fn write(&mut self, port: u8, value: u8, _: &mut Wires) {
        self.chip.write(port, value);
    }

    fn reset(&mut self, _: &mut Wires) {
        *self = Self::default();
    }
}
