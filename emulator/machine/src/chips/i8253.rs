//! The Intel 8253: three 16-bit down counters in six modes, binary or decimal.
//!
//! Nothing here ticks. Each call says how many pulses the counter's clock has given so far, and
//! the count and the output follow from that. Every gate is tied high, so modes 1 and 5, which wait
//! for its edge, never start. A new count in modes 2 and 3 starts when the whole period ends.

use crate::sound::Source;
use crate::stored::stored;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct I8253 {
    pub counters: [Counter; 3],
}

stored!(I8253 as StoredI8253 {
    "counters" => counters: [Counter; 3],
});

impl I8253 {
    /// `ticks` are the pulses so far on each counter's clock.
    pub fn write(&mut self, address: u8, value: u8, ticks: [u64; 3]) {
        match (usize::from(address & 3), usize::from(value >> 6)) {
            (3, 3) => {} // the 8254's read-back command
            (3, counter) => self.counters[counter].control(value, ticks[counter]),
            (counter, _) => self.counters[counter].write(value, ticks[counter]),
        }
    }

    /// The addresses and bytes that, written in order, start a chip's counters as these were started.
    pub fn setup(&self) -> Vec<(u8, u8)> {
        let mut writes = Vec::new();
        for (address, counter) in (0..).zip(&self.counters) {
            let Some(Load { count, .. }) = counter.next.or(counter.current) else { continue };
            writes.push((3, address << 6 | counter.control & 0x3F));
            let bytes = [LOW_BYTE, HIGH_BYTE].into_iter().zip(count.to_le_bytes());
            writes.extend(bytes.filter(|it| counter.control & it.0 != 0).map(|it| (address, it.1)));
        }
        writes
    }

    pub fn read(&mut self, address: u8, ticks: [u64; 3]) -> u8 {
        match usize::from(address & 3) {
            3 => 0xFF,
            counter => self.counters[counter].read(ticks[counter]),
        }
    }
}

const LOW_BYTE: u8 = 0x10;
const HIGH_BYTE: u8 = 0x20;
const BOTH_BYTES: u8 = LOW_BYTE | HIGH_BYTE;

/// A tone with a shorter period, over 32 kHz, is left out of the sound.
const SHORTEST_TONE: u64 = 64;

/// No run comes this far.
const LAST_TICK: u64 = 1 << 60;

/// A count, and the tick at which the counter takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Load {
    count: u16,
    at: u64,
}

stored!(Load as StoredLoad {
    "count" => count: u16,
    "at" => at: u64,
});

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counter {
    control: u8,
    current: Option<Load>,
    next: Option<Load>,
    /// Whole periods before `current`.
    earlier_periods: u64,
    low_written: Option<u8>,
    low_was_read: bool,
    latch: Option<u16>,
}

stored!(Counter as StoredCounter {
    "control" => control: u8,
    "current" => current: Option<Load>,
    "next" => next: Option<Load>,
    "earlier_periods" => earlier_periods: u64,
    "low_written" => low_written: Option<u8>,
    "low_was_read" => low_was_read: bool,
    "latch" => latch: Option<u16>,
});

impl Counter {
    /// The level of the output.
    pub fn output(&self, tick: u64) -> bool {
        let Some((length, elapsed)) = self.progress(tick) else { return self.mode() != 0 };
        match self.mode() {
            0 => elapsed >= length,
            2 => elapsed % length != length - 1,
            3 => elapsed % length < length.div_ceil(2),
            4 => elapsed != length,
            _ => true,
        }
    }

    /// A later tick before which the output does not change.
    pub fn next_change(&self, tick: u64) -> u64 {
        let Some((length, elapsed)) = self.progress(tick) else {
            return self.current.map_or(u64::MAX, |load| load.at);
        };
        let (phase, edges) = match self.mode() {
            2 => (elapsed % length, [length - 1, length]),
            3 => (elapsed % length, [length.div_ceil(2), length]),
            _ => (elapsed, [length, length + 1]),
        };
        edges.into_iter().find(|&edge| edge > phase).map_or(u64::MAX, |edge| tick + edge - phase)
    }

    /// The next tick at which the output falls, if the counter is left alone.
    pub fn next_fall(&self, tick: u64) -> Option<u64> {
        /// Enough to take a count, end its period and go through one of the next count.
        const MOST_CHANGES: usize = 8;
        let changes = std::iter::successors(Some(tick), |&tick| {
            Some(self.next_change(tick)).filter(|&next| next < LAST_TICK)
        });
        changes.skip(1).take(MOST_CHANGES).find(|&at| self.output(at - 1) && !self.output(at))
    }

    /// The output as a sound, for a counter whose ticks are cycles.
    pub fn tone(&self, tick: u64, level: i16) -> Source {
        if self.period(tick).is_some_and(|period| period < SHORTEST_TONE) {
            let next_count = self.next.map(|load| load.at).filter(|&at| at > tick);
            return Source { level: 0, until: next_count.unwrap_or(u64::MAX) };
        }
        Source { level: i16::from(self.output(tick)) * level, until: self.next_change(tick) }
    }

    /// Whether it has had a control word.
    pub fn has_mode(&self) -> bool {
        self.control != 0
    }

    /// The tick until which reading it gives the same and changes nothing, where that is simple to
    /// say: for the high byte alone of a binary rate generator.
    pub fn steady_until(&self, tick: u64) -> Option<u64> {
        let is_simple = self.control & BOTH_BYTES == HIGH_BYTE
            && self.mode() == 2
            && !self.is_decimal()
            && self.latch.is_none();
        let (length, elapsed) = self.progress(tick).filter(|_| is_simple)?;
        let count = length - elapsed % length;
        Some(tick + count.min(count % 0x100 + 1))
    }

    /// The ticks in a period of the output, if it has one.
    pub fn period(&self, tick: u64) -> Option<u64> {
        self.progress(tick).filter(|_| self.repeats()).map(|(length, _)| length)
    }

    /// The whole periods so far, for a counter that this one clocks.
    pub fn periods(&self, tick: u64) -> u64 {
        let within = |load: Load, end: u64| end.saturating_sub(load.at) / self.length(load);
        let running = match (self.current.filter(|_| self.repeats()), self.next) {
            (Some(old), Some(new)) => within(old, tick.min(new.at)) + within(new, tick),
            (Some(load), None) => within(load, tick),
            (None, _) => 0,
        };
        self.earlier_periods.saturating_add(running).min(LAST_TICK)
    }

    /// The tick at which [`Self::periods`] comes to a number that it has not reached yet.
    pub fn end_of_period(&self, number: u64) -> Option<u64> {
        let mut load = self.current.filter(|_| self.repeats())?;
        let mut periods = number.saturating_sub(self.earlier_periods);
        if let Some(next) = self.next {
            let before_next = next.at.saturating_sub(load.at) / self.length(load);
            if periods > before_next {
                (load, periods) = (next, periods - before_next);
            }
        }
        periods.checked_mul(self.length(load))?.checked_add(load.at)
    }

    fn control(&mut self, word: u8, tick: u64) {
        if word & BOTH_BYTES == 0 {
            self.latch = self.latch.or(Some(self.count(tick)));
        } else {
            *self = Self { control: word, earlier_periods: self.periods(tick), ..Self::default() };
        }
    }

    fn write(&mut self, byte: u8, tick: u64) {
        let count = match (self.control & BOTH_BYTES, self.low_written.take()) {
            (LOW_BYTE, _) => u16::from(byte),
            (HIGH_BYTE, _) => u16::from(byte) << 8,
            (_, Some(low)) => u16::from_le_bytes([low, byte]),
            (_, None) => {
                if self.mode() == 0 {
                    // It stops where it is, with its output low, until the second byte comes.
                    self.current = Some(Load { count: self.count(tick), at: u64::MAX });
                }
                return self.low_written = Some(byte);
            }
        };
        if let Some(next) = self.next.filter(|next| next.at <= tick) {
            self.earlier_periods = self.periods(next.at);
            (self.current, self.next) = (Some(next), None);
        }
        match self.progress(tick) {
            Some((length, elapsed)) if self.repeats() => {
                self.next = Some(Load { count, at: tick + length - elapsed % length });
            }
            _ if matches!(self.mode(), 1 | 5) => {}
            _ => self.current = Some(Load { count, at: tick + 1 }),
        }
    }

    fn read(&mut self, tick: u64) -> u8 {
        let [low, high] = self.latch.unwrap_or_else(|| self.count(tick)).to_le_bytes();
        let access = self.control & BOTH_BYTES;
        self.low_was_read = access == BOTH_BYTES && !self.low_was_read;
        if !self.low_was_read {
            self.latch = None;
        }
        if self.low_was_read || access == LOW_BYTE { low } else { high }
    }

    fn count(&self, tick: u64) -> u16 {
        let Some((length, elapsed)) = self.progress(tick) else {
            return self.current.map_or(0, |load| load.count);
        };
        let count = match self.mode() {
            2 => length - elapsed % length,
            // Each half of a square wave counts down from the top by twos.
            3 => (length & !1).saturating_sub(elapsed % length % length.div_ceil(2) * 2),
            _ => length + self.modulus() - elapsed % self.modulus(),
        } % self.modulus();
        if self.is_decimal() {
            (0..4).map(|digit| (count as u16 / 10_u16.pow(digit) % 10) << (4 * digit)).sum()
        } else {
            count as u16
        }
    }

    /// The length of the count that is running, and the ticks since it was taken.
    fn progress(&self, tick: u64) -> Option<(u64, u64)> {
        let load = [self.next, self.current].into_iter().flatten().find(|load| load.at <= tick)?;
        Some((self.length(load), tick - load.at))
    }

    fn length(&self, Load { count, .. }: Load) -> u64 {
        match u64::from(count) {
            0 => self.modulus(),
            count if self.is_decimal() => {
                (0..4).map(|digit| (count >> (4 * digit) & 15) * 10_u64.pow(digit)).sum()
            }
            count => count,
        }
    }

    fn mode(&self) -> u8 {
        let mode = self.control >> 1 & 7;
        if mode > 5 { mode - 4 } else { mode }
    }

    fn repeats(&self) -> bool {
        matches!(self.mode(), 2 | 3)
    }

    fn is_decimal(&self) -> bool {
        self.control & 1 != 0
    }

    fn modulus(&self) -> u64 {
        if self.is_decimal() { 10_000 } else { 0x1_0000 }
    }
}
