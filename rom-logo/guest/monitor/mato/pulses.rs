//! Making and timing pulses on the system 8255's port C.

use zelva_prelude::{assembly, port_in, port_out};

use crate::monitor::services::keys::{MODIFIER_PORT, STOP};

/// The line that carries the tape's signal in.
pub const SIGNAL: u8 = 0x80;

/// Sets the port's output lines, and waits for 18 cycles a round. The twin does not wait.
#[assembly(file = "pulses.asm", inputs(a, c))]
pub fn hold_lines(lines: u8, _rounds: u8) {
    port_out(MODIFIER_PORT, lines);
}

/// Waits for the tape's next pulse. Gives whether STOP came first, and otherwise for how many looks
/// of 34 cycles the pulse was high.
#[assembly(file = "pulses.asm", output(carry, a))]
pub fn measure_pulse() -> (bool, u8) {
    loop {
        match port_in(MODIFIER_PORT) & (SIGNAL | STOP) {
            STOP => {}
            lines if lines & STOP == 0 => return (true, 0),
            _ => break,
        }
    }
    let mut looks: u8 = 1;
    while port_in(MODIFIER_PORT) & SIGNAL != 0 {
        looks = looks.wrapping_add(1);
    }
    (false, looks)
}
