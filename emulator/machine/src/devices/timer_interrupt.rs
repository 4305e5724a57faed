//! The interrupt of the mouse and of MIF 85, which both take it from the main 8253's counter 0.

use crate::engine::NEVER;
use crate::{stored::stored, wires::Wires};

/// A flip-flop that the counter's output sets as it falls, and that the CPU clears as it takes the
/// interrupt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TimerInterrupt {
    /// When it was set, or will be if the 8253 is left alone.
    set_at: u64,
    /// The output when it was last looked at.
    was_high: bool,
}

stored!(TimerInterrupt as StoredTimerInterrupt {
    "set_at" => set_at: u64,
    "was_high" => was_high: bool,
});

impl Default for TimerInterrupt {
    fn default() -> Self {
        Self { set_at: NEVER, was_high: false }
    }
}

impl TimerInterrupt {
    /// One that is clear now.
    pub fn cleared(wires: &Wires) -> Self {
        let (counter, [tick, ..]) = (&wires.timer.counters[0], wires.timer_ticks());
        let set_at = counter.next_fall(tick).map_or(NEVER, |tick| wires.time_of_tick_0(tick));
        Self { set_at, was_high: counter.output(tick) }
    }

    /// Takes note of what has been written to the 8253, which may itself pull the output down.
    pub fn catch_up(&mut self, wires: &Wires) {
        let (now, mut next) = (wires.now(), Self::cleared(wires));
        if self.set_at <= now {
            next.set_at = self.set_at;
        } else if self.was_high && !next.was_high {
            next.set_at = now;
        }
        *self = next;
    }

    #[inline]
    pub fn next(&self) -> u64 {
        self.set_at
    }
}
