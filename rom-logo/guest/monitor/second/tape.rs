//! Reading the tape's signal, which reaches monitor 2 raw on the 8251's DSR.
//!
//! Each bit has an edge in its middle, and equal bits have one more between them. So a leader is
//! all short pulses, and a start bit ends the first long one. That pulse's level tells the
//! recorder's polarity.

use zelva_prelude::{Address, assembly, port_in};

use crate::monitor::services::IS_MATO;
use crate::monitor::services::keys::{ROW_PORT, STOP};
use crate::monitor::services::serial::CONTROL_PORT;
use crate::monitor::services::variables::POLARITY;

/// Three seconds, in units of [`super::delay`]. On the Maťo a pause would be no leader.
pub const LEADER_DELAY: u8 = if IS_MATO { 1 } else { 0xFF };
/// The gap before a body.
pub const GAP_DELAY: u8 = if IS_MATO { 1 } else { 0x30 };
/// The status bit that carries the signal.
pub const SIGNAL: u8 = 0x80;
/// So many looks at the signal, of 46 cycles each, make a pulse long.
pub const LONG_PULSE: u8 = 25;
/// So many make it silence.
pub const SILENCE: u8 = 64;
/// So many short pulses in a row are a leader. A byte has 22 at most.
pub const LEADER_PULSES: u8 = 32;
/// Three quarters of a bit, in looks at the signal.
const SAMPLING_LOOKS: u8 = 26;

fn level() -> u8 {
    port_in(CONTROL_PORT) & SIGNAL
}

/// The level of the signal, and how many looks it lasts. None on silence.
fn pulse() -> Option<(u8, u8)> {
    let first = level();
    for looks in 1..SILENCE {
        if level() != first {
            return Some((first, looks));
        }
    }
    None
}

/// Whether the tape is in a leader. It listens to a few pulses.
#[assembly(file = "tape.asm", output(zero))]
pub fn is_between_blocks() -> bool {
    for _ in 0..LEADER_PULSES {
        match pulse() {
            Some((_, looks)) if looks < LONG_PULSE => {}
            _ => return false,
        }
    }
    true
}

fn await_start_bit() -> Option<()> {
    let mut short_pulses: u8 = 0;
    while port_in(ROW_PORT) & STOP != 0 {
        let Some((level, looks)) = pulse() else {
            short_pulses = 0;
            continue;
        };
        if looks < LONG_PULSE {
            short_pulses = short_pulses.saturating_add(1);
            continue;
        } else if short_pulses >= LEADER_PULSES {
            POLARITY.set(level);
        }
        if level == POLARITY.get() & SIGNAL {
            return Some(());
        }
        short_pulses = 0;
    }
    None
}

/// Whether STOP came before the next byte or silence within it, and otherwise the byte.
#[assembly(file = "tape.asm", output(carry, a))]
pub fn read_byte() -> (bool, u8) {
    if await_start_bit().is_none() {
        return (true, 0);
    }
    let mut byte = 0;
    for bit in 0..8 {
        if bit > 0 && pulse().is_none() {
            return (true, 0);
        }
        for _ in 0..SAMPLING_LOOKS {
            level();
        }
        byte = (byte >> 1) | (level() ^ (POLARITY.get() & SIGNAL));
    }
    (false, byte)
}

/// Reads `last` + 1 bytes and their sum, and tells whether all is well.
#[assembly(file = "tape.asm", inputs(hl, de), output(zero))]
pub fn read_whole_block(start: Address, last: u16) -> bool {
    let mut sum: u8 = 0;
    for offset in 0..=last {
        let (false, byte) = crate::hardware::read_byte() else { return false };
        start.plus(offset).poke(byte);
        sum = sum.wrapping_add(byte);
    }
    crate::hardware::read_byte() == (false, sum)
}
