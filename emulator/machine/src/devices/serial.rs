//! The 8251, between the CPU and the cassette deck. Its even port is data, and its odd one control.

use super::device::{Device, UNSTEADY};
use crate::chips::i8251::I8251;
use crate::deck::{BIT_CYCLES, Recorded};
use crate::{stored::stored, wires::Wires, wiring::Wiring};

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Serial {
    pub chip: I8251,
}

stored!(Serial as pub StoredSerial {
    "chip" => chip: I8251,
});

impl Serial {
    /// When the last byte for the tape has gone out, if there has been one.
    pub fn last_sent(&self) -> Option<u64> {
        self.chip.last_sent()
    }

    fn transmit(&mut self, earliest: u64, wires: &mut Wires) {
        let (now, counter) = (wires.now(), wires.wiring.serial.counter);
        let clock_cycles = counter.and_then(|counter| wires.timer.counters[counter].period(now));
        let sent = self.chip.transmit(earliest, now, clock_cycles.unwrap_or(BIT_CYCLES));
        wires.deck.recorded.extend(sent.map(|(cycle, byte)| Recorded { cycle, byte }));
    }
}

fn is_data(port: u8) -> bool {
    port & 1 == 0
}

impl Device for Serial {
    fn answers(&self, port: u8, wiring: &Wiring) -> bool {
        wiring.serial.ports.contains(&port)
    }

    fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
        if is_data(port) {
            return (self.chip.read_data(), UNSTEADY);
        }
        let (now, has_receiver) = (wires.now(), wires.wiring.serial.has_receiver);
        wires.deck.be_heard(has_receiver);
        let signal = !has_receiver && wires.deck.level(now) == Some(true);
        let until = wires.deck.next_edge(now).min(self.chip.next_change(now));
        (self.chip.read_status(now, signal), until)
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        if is_data(port) {
            self.chip.write_data(value);
            wires.slow_down_to_save();
        } else {
            self.chip.write_control(value);
        }
        self.transmit(wires.now(), wires);
    }

    fn reset(&mut self, _: &mut Wires) {
        *self = Self::default();
    }

    fn needs_catch_up(&self, _: u8) -> bool {
        true
    }

    fn catch_up(&mut self, wires: &mut Wires) {
        if wires.wiring.serial.has_receiver {
            wires.deck.advance(wires.now(), |bit| self.chip.receive(bit));
        }
        self.transmit(0, wires);
    }
}
