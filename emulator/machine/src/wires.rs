//! The part of the main board that every device can reach.

use crate::chips::i8253::I8253;
use crate::engine::Clock;
use crate::memory::Memory;
use crate::stop::Stop;
use crate::wiring::Wiring;
use crate::{CLOCK_HZ, Deck};
use serde::{Deserialize, Serialize};

/// The switches of a 4004/482 joystick, true when closed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Joystick {
    pub down: bool,
    pub up: bool,
    pub right: bool,
    pub left: bool,
    pub fire: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Wires {
    pub wiring: &'static Wiring,
    pub clock: Clock,
    pub memory: Memory,
    /// The main board's 8253, whose outputs are on the connectors.
    pub timer: I8253,
    pub deck: Deck,
    pub joysticks: [Joystick; 2],
    /// Why the run ends after this instruction.
    pub stop: Option<Stop>,
}

impl Wires {
    /// The present cycle.
    #[inline]
    pub fn now(&self) -> u64 {
        self.clock.cycles
    }

    /// The pulses so far on the clock of each of the 8253's counters.
    pub fn timer_ticks(&self) -> [u64; 3] {
        let (now, is_chained) = (self.now(), self.wiring.chains_counters);
        [now, now, if is_chained { self.timer.counters[1].periods(now) } else { now / CLOCK_HZ }]
    }
}
