//! The line that `--stats` prints.

use std::time::Instant;
use zelva_machine::{CLOCK_HZ, Machine};

/// The moment from which a run is measured.
pub struct Stats {
    cycles: u64,
    instructions: u64,
    host: Instant,
}

impl Stats {
    pub fn from_power_on() -> Self {
        Self { cycles: 0, instructions: 0, host: Instant::now() }
    }

    pub fn from_now(machine: &Machine) -> Self {
        Self {
            cycles: machine.cycles(),
            instructions: machine.instructions(),
            host: Instant::now(),
        }
    }

    /// The line for a machine, and after it the reason if its translator has given up.
    pub fn of(&self, machine: &Machine) -> String {
        let line = self.line(machine.cycles(), machine.instructions());
        match machine.translated_instructions() {
            Ok(_) => line,
            Err(why) => format!("{line}\nthe translator has given up: {why}"),
        }
    }

    /// The line for a computer that has come this far.
    pub fn line(&self, cycles: u64, instructions: u64) -> String {
        let (cycles, instructions) = (cycles - self.cycles, instructions - self.instructions);
        format!(
            "emulated_seconds={:.6} instructions={instructions} cycles={cycles} host_seconds={:.6}",
            cycles as f64 / CLOCK_HZ as f64,
            self.host.elapsed().as_secs_f64()
        )
    }
}
