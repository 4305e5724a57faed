//! The board's count of milliseconds, which the accelerator does not speed up.

use zelva_prelude::{native, port_in};

use super::registers::{Register, take_word};
use crate::system::colour::clock;

const COUNT: Register = Register(0x70);
/// The count's lowest byte, at a port of its own.
const LOW_BYTE_PORT: u8 = 0xDF;
const IN_A_FRAME: u32 = 20;

/// How many have passed since the machine was switched on. The count goes round in 49 days.
pub fn now() -> u32 {
    let low = COUNT.get_word();
    u32::from(take_word()) << 16 | u32::from(low)
}

/// Whether a moment has come. It must be less than 24 days away.
pub fn has_come(moment: u32) -> bool {
    now().wrapping_sub(moment) as i32 >= 0
}

/// Waits a part of the way to a moment, and at most a frame, so that the caller can look at the
/// keys in between. An emulator can skip this wait.
pub fn rest_towards(moment: u32) {
    let left = moment.wrapping_sub(now()) as i32;
    if left > IN_A_FRAME as i32 {
        clock::await_frames(1);
    } else if left > 0 {
        await_low_byte(moment as u8);
    }
}

#[native]
fn await_low_byte(low: u8) {
    while (port_in(LOW_BYTE_PORT).wrapping_sub(low) as i8) < 0 {}
}
