//! The two joysticks on the GPIO 8255.

use zelva_prelude::{port_in, port_out};

const FIRST_PORT: u8 = 0x4C;
const SECOND_PORT: u8 = 0x4D;
const POWER_PORT: u8 = 0x4E;
const MODE_PORT: u8 = 0x4F;

/// Ports A and B are inputs, and C an output.
const MODE: u8 = 0x92;
const POWER_BOTH: u8 = 0x11;

const DOWN: u8 = 0x01;
const UP: u8 = 0x02;
const RIGHT: u8 = 0x04;
const LEFT: u8 = 0x08;

/// How a stick is pushed, rightwards and downwards: -1, 0 or 1 each way.
pub fn tilt(is_second: bool) -> (i8, i8) {
    port_out(MODE_PORT, MODE);
    port_out(POWER_PORT, POWER_BOTH);
    let open = if is_second { port_in(SECOND_PORT) } else { port_in(FIRST_PORT) };
    let closed = |switch: u8| i8::from(open & switch == 0);
    (closed(RIGHT) - closed(LEFT), closed(DOWN) - closed(UP))
}
