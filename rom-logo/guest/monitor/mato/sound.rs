//! The Maťo's speaker, which has no tones of its own.

use zelva_prelude::{Address, entry, native};

use super::pulses::hold_lines;
use crate::monitor::services::sound::{HIGH_TONE, TONES, TUNE_END};

const SPEAKER: u8 = 0x02;
/// The rounds in half a wave of the beeper's 4 kHz, and the waves in a unit of a tune.
const HIGH_WAVES: (u8, u8) = (10, 49);
/// The same for its 1 kHz.
const LOW_WAVES: (u8, u8) = (53, 12);

/// Plays a tune that was written for the beeper. Returns the tune's end.
#[entry(inputs(hl), output(hl), keeps(bc))]
pub fn play_tune(mut tune: Address) -> Address {
    while tune.peek() != TUNE_END {
        let tones = tune.peek() & TONES;
        let (rounds, waves) = if tones & HIGH_TONE != 0 { HIGH_WAVES } else { LOW_WAVES };
        for _ in 0..tune.plus(1).peek() {
            sound(if tones == 0 { 0 } else { SPEAKER }, rounds, waves);
        }
        tune = tune.plus(2);
    }
    tune
}

#[native]
fn sound(lines: u8, rounds: u8, waves: u8) {
    for _ in 0..waves {
        hold_lines(lines, rounds);
        hold_lines(0, rounds);
    }
}
