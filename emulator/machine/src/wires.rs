//! The part of the main board that every device can reach.

use crate::accelerator::Accelerator;
use crate::chips::i8253::I8253;
use crate::engine::{Clock, NEVER};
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
    /// The processor's clock. Devices go by [`Self::now`].
    pub clock: Clock,
    pub accelerator: Accelerator,
    pub memory: Memory,
    /// The main board's 8253, whose outputs are on the connectors.
    pub timer: I8253,
    /// Whether its counter 0 counts the periods of counter 1, as the mouse's plug makes it.
    pub is_counter_0_chained: bool,
    pub deck: Deck,
    pub joysticks: [Joystick; 2],
    /// Why the run ends after this instruction. [`Stop::Time`] only interrupts it, so that the
    /// accelerator can change its rate.
    pub stop: Option<Stop>,
    /// The processor's cycles for which a device holds it after this instruction.
    pub held_cycles: u64,
}

impl Wires {
    /// The present cycle of the timers' clock.
    #[inline]
    pub fn now(&self) -> u64 {
        self.accelerator.time_at(self.clock.cycles)
    }

    /// Brings the processor down to true speed after this instruction, which sends the tape or a disk a byte.
    pub fn slow_down_to_save(&mut self) {
        self.accelerator.note_saving(self.now());
        if self.accelerator.is_fast() {
            self.stop.get_or_insert(Stop::Time);
        }
    }

    /// Holds the processor after this instruction, while a device does so many steps at so many in
    /// a cycle of the timers.
    pub fn hold_processor(&mut self, steps: u64, steps_in_a_cycle: u64) {
        // Each instruction begins on an even clock.
        let cycles = (steps * self.accelerator.rate() / steps_in_a_cycle).next_multiple_of(2);
        self.held_cycles += cycles;
        self.stop.get_or_insert(Stop::Time);
    }

    /// The pulses so far on the clock of each of the 8253's counters.
    pub fn timer_ticks(&self) -> [u64; 3] {
        let now = self.now();
        let chained_or = |is_chained, ticks| match is_chained {
            true => self.timer.counters[1].periods(now),
            false => ticks,
        };
        let first = chained_or(self.is_counter_0_chained, now);
        [first, now, chained_or(self.wiring.chains_counters, now / CLOCK_HZ)]
    }

    /// The cycle of a coming pulse on the clock of counter 0.
    pub fn time_of_tick_0(&self, tick: u64) -> u64 {
        match self.is_counter_0_chained {
            true => self.timer.counters[1].end_of_period(tick).unwrap_or(NEVER),
            false => tick,
        }
    }
}
