//! The beeper.

use zelva_prelude::{Address, assembly, port_in, port_out};

use crate::family;

/// The system 8255's port C, which also pages the ROM.
pub const SOUND_PORT: u8 = 0xF6;
/// The bits that gate 1 kHz and 4 kHz to the speaker.
pub const TONES: u8 = 0b11;
/// The bit of 4 kHz.
pub const HIGH_TONE: u8 = 0b10;
/// Ends a tune.
pub const TUNE_END: u8 = 0xFF;

/// Plays pairs of port bits and a length in the family's units of delay. Returns the tune's end.
#[assembly(file = "sound.asm", inputs(hl), output(hl))]
pub fn play_tune(mut tune: Address) -> Address {
    while tune.peek() != TUNE_END {
        port_out(SOUND_PORT, port_in(SOUND_PORT) | tune.peek());
        family::delay(tune.plus(1).peek());
        port_out(SOUND_PORT, port_in(SOUND_PORT) & !TONES);
        tune = tune.plus(2);
    }
    tune
}

/// Beeps.
pub fn beep() {
    crate::hardware::play_tune(family::beep_tune());
}
