//! Reading tape on the 85-1, whose hardware hands whole bytes to the 8251.

use zelva_prelude::{Address, assembly, port_in};

use super::delay;
use crate::monitor::services::keys;
use crate::monitor::services::serial::{CONTROL_PORT, DATA_PORT, RECEIVED};

/// Monitor 1 sends no leader: the idle line is one.
pub const LEADER_DELAY: u8 = 1;
/// The gap before a body, in units of [`delay`].
pub const GAP_DELAY: u8 = 0;

/// The time of two bytes.
const QUIET_DELAY: u8 = 9;

fn has_byte() -> bool {
    port_in(CONTROL_PORT) & RECEIVED != 0
}

/// Whether no bytes are coming. It drops the one that has come, and listens for a moment.
pub fn is_between_blocks() -> bool {
    port_in(DATA_PORT);
    for _ in 0..QUIET_DELAY {
        delay(2);
    }
    !has_byte()
}

/// Whether STOP came first, and otherwise the next byte.
pub fn read_byte() -> (bool, u8) {
    while !has_byte() {
        if keys::stop_is_down() {
            return (true, 0);
        }
    }
    (false, port_in(DATA_PORT))
}

/// Waits until a byte has come.
#[assembly(file = "tape.asm")]
pub fn await_byte() {
    while !has_byte() {}
}

/// Reads `last` + 1 bytes and their sum, and tells whether it is right.
#[assembly(file = "tape.asm", inputs(hl, de), output(zero))]
pub fn read_whole_block(start: Address, last: u16) -> bool {
    let mut sum: u8 = 0;
    for offset in 0..=last {
        await_byte();
        let byte = port_in(DATA_PORT);
        start.plus(offset).poke(byte);
        sum = sum.wrapping_add(byte);
    }
    await_byte();
    port_in(DATA_PORT) == sum
}
