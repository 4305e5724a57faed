//! Time: the count of frames, and counters 1 and 2 of the board's 8253.
//!
//! No wait here counts the turns of a loop, so an accelerator changes none of them. A loop that waits
//! only reads a port that seldom changes, which lets an emulator skip it.

use zelva_prelude::{assembly, native, port_in, port_out};

use super::TIMER_CONTROL_PORT;

const FRAMES_PORT: u8 = 0xBC;

/// Counter 1, which is read whole.
const NOISE_PORT: u8 = 0xAD;
const NOISE_MODE: u8 = 0x74;
const LATCH_NOISE: u8 = 0x40;

/// Counter 2, of which only the high byte is read: it goes down by one in 256 clocks.
const TIME_PORT: u8 = 0xAE;
const TIME_MODE: u8 = 0xA4;

/// Sets both counters going round and round.
pub(super) fn start() {
    port_out(TIMER_CONTROL_PORT, NOISE_MODE);
    port_out(NOISE_PORT, 0xFF);
    port_out(NOISE_PORT, 0xFF);
    port_out(TIMER_CONTROL_PORT, TIME_MODE);
    port_out(TIME_PORT, 0);
}

/// A count that goes up 50 times a second.
#[inline]
pub fn frames() -> u8 {
    port_in(FRAMES_PORT)
}

/// Waits until the count of frames has gone up so many times.
#[native]
pub fn await_frames(count: u8) {
    let start = frames();
    while frames().wrapping_sub(start) < count {}
}

/// Beats at a steady rate.
pub struct Metronome {
    period: u16,
    /// The counter's value at the last beat.
    count: u16,
}

impl Metronome {
    /// Starts beating every `period` clocks.
    pub fn start(period: u16) -> Self {
        Self { period, count: u16::from_le_bytes([0x80, port_in(TIME_PORT)]) }
    }

    /// Waits for the next beat. Time is lost if the last one was over 32 ms ago.
    pub fn await_beat(&mut self) {
        let last = (self.count >> 8) as u8;
        self.count = self.count.wrapping_sub(self.period);
        await_steps(last, last.wrapping_sub((self.count >> 8) as u8));
    }
}

#[native]
fn await_steps(from: u8, steps: u8) {
    while from.wrapping_sub(port_in(TIME_PORT)) < steps {}
}

/// Where a fast counter stands: after a wait for a person, as good as random.
pub fn noise() -> u16 {
    port_out(TIMER_CONTROL_PORT, LATCH_NOISE);
    let low = port_in(NOISE_PORT);
    u16::from_le_bytes([low, port_in(NOISE_PORT)])
}

/// The accelerator's multiplier, within a few percent up to 200, found by timing a loop.
#[native]
pub fn speed() -> u16 {
    const CYCLES: u16 = 4800;
    let before = noise();
    spin();
    let clocks = before.wrapping_sub(noise()).max(1);
    (CYCLES + clocks / 2) / clocks
}

/// With the reading of the counter, it takes about 4,800 cycles.
#[assembly(file = "clock.asm")]
fn spin() {}
