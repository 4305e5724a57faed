//! Three voices: square waves from the counters of the board's 8253.
//!
//! `colour::clock::Metronome` counts with the last counter, so a program that sounds the last voice
//! keeps time with [`milliseconds`](super::milliseconds).

use zelva_prelude::{native, port_out};

use super::registers::Register;
use crate::system::colour::tone::CLOCK_HZ;

/// How many there are.
pub const COUNT: u8 = 3;
/// The lowest note whose period fits a counter.
pub const LOWEST_HERTZ: u16 = 32;

const COUNTER_PORT: u8 = 0xAC;
const MODE_PORT: u8 = 0xAF;
const SQUARE_WAVE: u8 = 0x36;
const SOUNDING: Register = Register(0x7C);

/// The clocks in one wave of a note. A note that is too low is raised to the lowest.
pub fn period_of(hertz: u16) -> u16 {
    let hertz = u32::from(hertz.max(LOWEST_HERTZ));
    ((CLOCK_HZ + hertz / 2) / hertz) as u16
}

/// Sounds a wave that is `period` clocks long on a voice from 0 to 2, until [`stop`].
pub fn start(voice: u8, period: u16) {
    set_mode(voice << 6 | SQUARE_WAVE);
    load(voice, period as u8);
    load(voice, (period >> 8) as u8);
    SOUNDING.set(SOUNDING.get() | 1 << voice);
}

/// Silences a voice.
pub fn stop(voice: u8) {
    SOUNDING.set(SOUNDING.get() & !(1 << voice));
}

/// Silences all three.
pub fn stop_all() {
    SOUNDING.set(0);
}

#[native]
fn set_mode(mode: u8) {
    port_out(MODE_PORT, mode);
}

#[native]
fn load(voice: u8, byte: u8) {
    match voice {
        0 => port_out(COUNTER_PORT, byte),
        1 => port_out(COUNTER_PORT + 1, byte),
        _ => port_out(COUNTER_PORT + 2, byte),
    }
}
