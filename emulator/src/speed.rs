//! `--speed`, and how `run` and `headless` find the most that the host can keep up.

use std::time::Instant;
use zelva_driver::{Acceleration, GuestImage};
use zelva_machine::{CLOCK_HZ, Machine, Stop};

/// The multiplier is adjusted after this much time on either clock. Less would be mostly noise.
const SECONDS_MEASURED: f64 = 0.02;

#[derive(clap::Args, Clone, Copy)]
pub struct SpeedOption {
    /// Run the processor N times as fast, up to 10000, or as fast as this computer can; timers and
    /// sound keep their speed [default: a snapshot's own; in the window or on pmd85-colour2, the
    /// language's own; otherwise 1]
    #[arg(long, value_name = "N|max", allow_negative_numbers = true)]
    pub speed: Option<Acceleration>,
}

/// The speed of a guest that nobody is at.
pub fn usual_speed(code: &GuestImage) -> Acceleration {
    Acceleration::Fixed(code.edition.guest.unattended_speed_on(code.computer))
}

/// Sets a machine's speed. For `max` it keeps the timers' seconds about as long as the host's.
pub struct Governor {
    is_at_max: bool,
    host_seconds: f64,
    emulated_seconds: f64,
}

impl Governor {
    pub fn start(acceleration: Option<Acceleration>, machine: &mut Machine) -> Self {
        acceleration.inspect(|it| it.apply_to(machine));
        let is_at_max = acceleration == Some(Acceleration::Max);
        Self { is_at_max, host_seconds: 0.0, emulated_seconds: 0.0 }
    }

    /// Times a run of the machine.
    pub fn run(&mut self, machine: &mut Machine, run: impl FnOnce(&mut Machine) -> Stop) -> Stop {
        if !self.is_at_max {
            return run(machine);
        }
        let (host, cycles) = (Instant::now(), machine.cycles());
        let stop = run(machine);
        self.host_seconds += host.elapsed().as_secs_f64();
        self.emulated_seconds += (machine.cycles() - cycles) as f64 / CLOCK_HZ as f64;
        if self.host_seconds.max(self.emulated_seconds) >= SECONDS_MEASURED {
            let ratio = self.emulated_seconds / self.host_seconds;
            machine.set_multiplier(machine.multiplier().scaled(ratio));
            (self.host_seconds, self.emulated_seconds) = (0.0, 0.0);
        }
        stop
    }
}
