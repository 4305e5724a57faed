//! The clock and the ports, as translated code sees them.
//!
//! While traces run, the system's clock stands still, and they count down the cycles that are left.
//! The clock is set only for a port, and at the end.

use crate::cpu::{Cpu, Interrupts};
use crate::engine::System;

/// The clocks from the start of `IN` or `OUT` to its last machine cycle, before any wait.
const PORT_CYCLE_START: u64 = 7;
/// A longer time is cut to this, so that it can be counted with a sign.
const MOST_CYCLES: u64 = 1 << 60;
const NOT_CACHED: i64 = i64::MAX;

#[repr(C)]
pub struct Ports {
    /// A port reads as its `values` while more cycles are left than its `limits`.
    pub limits: [i64; 256],
    pub values: [u8; 256],
    cached: [u8; 8],
    cached_count: usize,
    /// The cycle at which none are left.
    end: u64,
    is_interruptible: bool,
}

impl Default for Ports {
    fn default() -> Self {
        let (cached, cached_count, end, is_interruptible) = Default::default();
        let (limits, values) = ([NOT_CACHED; 256], [0; 256]);
        Self { limits, values, cached, cached_count, end, is_interruptible }
    }
}

impl Ports {
    /// Prepares for a run of traces up to the cycle `end`, and returns the cycles that are left.
    pub fn begin(&mut self, cpu: &Cpu, system: &mut impl System, end: u64) -> i64 {
        let start = system.clock().cycles;
        let left = (end - start).min(MOST_CYCLES);
        self.end = start + left;
        self.is_interruptible = cpu.interrupts == Interrupts::Enabled;
        self.forget();
        system.memory().watch.remapped = false;
        left as i64
    }

    /// Brings the system's clock up to date after that run.
    pub fn finish(&self, system: &mut impl System, left: i64, instructions: u64) {
        system.clock().cycles = self.end - left as u64;
        system.clock().instructions += instructions;
    }

    /// What an `IN` that starts with so many cycles left would read, if that is known.
    #[inline]
    pub fn known(&self, port: u8, left: i64) -> Option<u8> {
        (left > self.limits[usize::from(port)]).then_some(self.values[usize::from(port)])
    }

    /// Reads a port for an `IN` that starts with so many cycles left.
    #[inline]
    pub fn input<S: System>(&mut self, system: &mut S, port: u8, left: i64) -> u8 {
        self.set_clock(system, left);
        if S::HAS_WAIT_STATES {
            system.clock().wait_to_read();
        }
        let now = system.clock().cycles;
        let (value, steady_until) = system.read_port(port);
        match steady_until.checked_sub(now) {
            Some(cycles) => self.remember(port, value, left - cycles.min(MOST_CYCLES) as i64),
            None => self.forget(),
        }
        value
    }

    /// Writes a port for an `OUT` that starts with so many cycles left.
    #[inline]
    pub fn output(&mut self, system: &mut impl System, port: u8, value: u8, left: i64) {
        self.set_clock(system, left);
        self.forget();
        system.write_port(port, value);
    }

    /// Whether the CPU may now have to take an interrupt before the cycles that it was given end.
    /// If so, the trace must end with its `IN`.
    #[inline]
    pub fn interrupt_is_nearer(&self, system: &impl System) -> bool {
        self.is_interruptible && system.next_interrupt() < self.end
    }

    /// Whether the trace must end with its `OUT`.
    #[inline]
    pub fn is_disturbed(&self, system: &mut impl System) -> bool {
        system.is_stopped() || system.memory().watch.remapped || self.interrupt_is_nearer(system)
    }

    #[inline]
    fn set_clock(&self, system: &mut impl System, left: i64) {
        system.clock().cycles = self.end - left as u64 + PORT_CYCLE_START;
    }

    #[inline]
    fn forget(&mut self) {
        for &port in &self.cached[..std::mem::take(&mut self.cached_count)] {
            self.limits[usize::from(port)] = NOT_CACHED;
        }
    }

    #[inline]
    fn remember(&mut self, port: u8, value: u8, limit: i64) {
        if self.limits[usize::from(port)] == NOT_CACHED {
            if self.cached_count == self.cached.len() {
                self.forget();
            }
            self.cached[self.cached_count] = port;
            self.cached_count += 1;
        }
        (self.values[usize::from(port)], self.limits[usize::from(port)]) = (value, limit);
    }
}
