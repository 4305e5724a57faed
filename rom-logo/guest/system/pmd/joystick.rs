//! The first joystick. It shares its port with the printer, which must be opened again after it.

use zelva_prelude::{native, port_in, port_out};

const SWITCHES_PORT: u8 = 0x4C;
const CONTROL_PORT: u8 = 0x4F;
const INPUT_MODE: u8 = 0x92;
/// Sets the line that feeds the switches.
const POWER_ON: u8 = 0x09;

/// The switches that are closed: from bit 0 on, down, up, right, left and fire.
#[native]
pub fn switches() -> u8 {
    port_out(CONTROL_PORT, INPUT_MODE);
    port_out(CONTROL_PORT, POWER_ON);
    !port_in(SWITCHES_PORT) & 0x1F
}
