//! A device for tests, which raises the interrupt line in each of the ways that a device may.

use super::device::{Device, STEADY, UNSTEADY};
use crate::engine::NEVER;
use crate::{stored::stored, wires::Wires, wiring::Wiring};

/// A write sets the period, in units of [`PERIOD_UNIT`], and 0 stops the alarm. A read makes it
/// ring almost at once.
pub const PERIOD_PORT: u8 = 0x2C;
/// A write of an odd value makes it pulse the line, and not hold it until it is heard. A read
/// starts it if it is stopped.
pub const MODE_PORT: u8 = 0x2D;

pub const PERIOD_UNIT: u64 = 50;
/// Shorter than some instructions, so the CPU misses some pulses.
const PULSE_CYCLES: u64 = 9;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Alarm {
    period: u8,
    rings_at: u64,
    pulses: bool,
    /// The cycles at which the CPU took its interrupts.
    pub heard: Vec<u64>,
}

stored!(Alarm as StoredAlarm {
    "period" => period: u8,
    "rings_at" => rings_at: u64,
    "pulses" => pulses: bool,
    "heard" => heard: Vec<u64>,
});

impl Alarm {
    fn period_cycles(&self) -> u64 {
        u64::from(self.period) * PERIOD_UNIT
    }

    fn start(&mut self, period: u8, now: u64) {
        self.period = period;
        self.rings_at = now + self.period_cycles();
    }

    fn next_ring(&self, now: u64) -> u64 {
        now + self.period_cycles() - (now - self.rings_at) % self.period_cycles()
    }
}

impl Device for Alarm {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        matches!(port, PERIOD_PORT | MODE_PORT)
    }

    fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
        if port == PERIOD_PORT {
            self.rings_at = wires.now() + 20;
            return (self.period, UNSTEADY);
        }
        if self.period == 0 {
            self.start(3, wires.now());
        }
        (self.pulses.into(), STEADY)
    }

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
        match port {
            PERIOD_PORT => self.start(value, wires.now()),
            _ => self.pulses = value & 1 != 0,
        }
    }

    fn next_interrupt(&self, wires: &Wires) -> u64 {
        let now = wires.now();
        match now.checked_sub(self.rings_at) {
            _ if self.period == 0 => NEVER,
            None => self.rings_at,
            Some(late) if !self.pulses || late % self.period_cycles() < PULSE_CYCLES => now,
            Some(_) => self.next_ring(now),
        }
    }

    fn acknowledge_interrupt(&mut self, wires: &Wires) {
        self.heard.push(wires.now());
        self.rings_at = self.next_ring(wires.now());
    }
}
