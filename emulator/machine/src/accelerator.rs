//! The accelerator, our invention: the processor's clock runs at a multiple of the timers'.
//!
//! The engines count the processor's cycles, and every device counts the timers'. This converts
//! between the two. The rate changes only between two runs of an engine, which the board arranges.

use crate::CLOCK_HZ;
use crate::engine::NEVER;
use crate::stored::stored;
use serde::{Deserialize, Serialize};
use std::fmt;

/// True speed lasts this long after a byte is sent to the tape. That is longer than the pause
/// between two blocks, which a program makes by counting.
const SAVING_CYCLES: u64 = CLOCK_HZ;

/// After this many of the processor's cycles the accelerator is off, so that they cannot overflow.
/// At the highest multiplier that takes seven emulated years.
const LAST_FAST_CYCLE: u64 = 1 << 62;

/// How many times its true speed the processor runs at.
///
/// ```
/// use zelva_machine::Multiplier;
///
/// assert_eq!(Multiplier::new(50).unwrap().to_string(), "50×");
/// assert_eq!(Multiplier::new(0), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Multiplier(u32);

impl Multiplier {
    /// True speed.
    pub const ONE: Self = Self(1);
    /// The highest.
    pub const MOST: Self = Self(10_000);

    /// The multiplier, if it is from 1 to [`Self::MOST`].
    pub const fn new(times: u32) -> Option<Self> {
        if times >= 1 && times <= Self::MOST.0 { Some(Self(times)) } else { None }
    }

    /// The number.
    pub const fn get(self) -> u32 {
        self.0
    }

    /// The nearest multiplier to this one times a ratio.
    pub fn scaled(self, ratio: f64) -> Self {
        Self(((f64::from(self.0) * ratio).round() as u32).clamp(1, Self::MOST.0))
    }
}

impl Default for Multiplier {
    fn default() -> Self {
        Self::ONE
    }
}

impl fmt::Display for Multiplier {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}×", self.0)
    }
}

impl From<Multiplier> for u32 {
    fn from(multiplier: Multiplier) -> Self {
        multiplier.0
    }
}

impl TryFrom<u32> for Multiplier {
    type Error = String;

    fn try_from(times: u32) -> Result<Self, String> {
        Self::new(times).ok_or_else(|| format!("{times} is not a speed from 1 to {}", Self::MOST.0))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Accelerator {
    pub chosen: Multiplier,
    /// The multiplier in effect: the chosen one, or 1 while the tape is in use.
    rate: Multiplier,
    /// When the rate last changed, by the processor's clock and by the timers'.
    since_cycle: u64,
    since_time: u64,
    /// The time until which a save keeps the processor at true speed.
    saves_until: u64,
}

stored!(Accelerator as StoredAccelerator {
    "chosen" => chosen: Multiplier,
    "rate" => rate: Multiplier,
    "since_cycle" => since_cycle: u64,
    "since_time" => since_time: u64,
    "saves_until" => saves_until: u64,
});

impl Accelerator {
    /// The timers' time at a cycle of the processor, since the rate last changed.
    #[inline]
    pub fn time_at(&self, cycle: u64) -> u64 {
        let cycles = cycle - self.since_cycle;
        // Most runs are at true speed, and a division is slow.
        self.since_time + if self.is_fast() { cycles / u64::from(self.rate.0) } else { cycles }
    }

    /// The processor's first cycle at a time, at the present rate. It is 0 for a time before that
    /// rate began, so a port that is steady for ever, or not at all, stays so.
    #[inline]
    pub fn cycle_at(&self, time: u64) -> u64 {
        match time.checked_sub(self.since_time) {
            _ if time == NEVER => NEVER,
            Some(passed) if time > 0 => {
                passed.saturating_mul(self.rate.0.into()).saturating_add(self.since_cycle)
            }
            _ => 0,
        }
    }

    #[inline]
    pub fn is_fast(&self) -> bool {
        self.rate != Multiplier::ONE
    }

    /// The processor's cycles in one of the timers', at present.
    pub fn rate(&self) -> u64 {
        self.rate.0.into()
    }

    /// Notes that the tape is sent a byte at this time.
    pub fn note_saving(&mut self, time: u64) {
        if self.chosen != Multiplier::ONE {
            self.saves_until = self.saves_until.max(time.saturating_add(SAVING_CYCLES));
        }
    }

    /// The least time for which the processor must still keep to true speed, when the deck has so
    /// much left to play.
    pub fn time_held(&self, cycle: u64, tape_left: u64) -> u64 {
        if self.chosen == Multiplier::ONE || cycle >= LAST_FAST_CYCLE {
            return NEVER;
        }
        tape_left.max(self.saves_until.saturating_sub(self.time_at(cycle)))
    }

    /// Takes up the rate that is due, and returns the cycle at which to ask again.
    pub fn shift(&mut self, cycle: u64, tape_left: u64) -> u64 {
        let held = self.time_held(cycle, tape_left);
        let rate = if held == 0 { self.chosen } else { Multiplier::ONE };
        if rate != self.rate {
            (self.since_time, self.since_cycle, self.rate) = (self.time_at(cycle), cycle, rate);
        }
        if held == 0 { LAST_FAST_CYCLE } else { cycle.saturating_add(held) }
    }

    /// Whether a run could have left it so at this cycle.
    pub fn is_possible(&self, cycle: u64) -> bool {
        self.since_time <= self.since_cycle
            && self.since_cycle <= cycle
            && cycle < 2 * LAST_FAST_CYCLE
            && self.saves_until <= self.time_at(cycle) + SAVING_CYCLES
    }
}
