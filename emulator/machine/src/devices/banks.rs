//! The latch of the 256 KiB expansion. The memory decodes it: see [`crate::memory::BankChoice`].

use super::device::{Device, STEADY};
use crate::memory::BankChoice;
use crate::{stored::stored, wires::Wires, wiring::Wiring};

const PORT: u8 = 0x6D;
/// The latch has no bit 7.
const BITS: u8 = 0x7F;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Banks {
    latch: u8,
}

stored!(Banks as StoredBanks {
    "latch" => latch: u8,
});

impl Banks {
    pub fn choice(&self) -> BankChoice {
        BankChoice(self.latch)
    }
}

impl Device for Banks {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        port == PORT
    }

    fn read(&mut self, _: u8, _: &mut Wires) -> (u8, u64) {
        (self.latch, STEADY)
    }

    fn write(&mut self, _: u8, value: u8, wires: &mut Wires) {
        self.latch = value & BITS;
        wires.memory.choose_bank(self.choice());
    }

    fn reset(&mut self, wires: &mut Wires) {
        self.write(PORT, 0, wires);
    }
}
