//! The monitor's entry points and variables. The host runs no machine code, so the twins do nothing.

use zelva_prelude::{Address, Global, assembly, at, escape};

/// The most stack that one of its routines takes.
pub const MONITOR_STACK: u16 = 20;

/// Is combined with each byte of a glyph: bits 6 and 7 are the colour, and 3F inverts.
#[at(0xC03A)]
pub static ATTRIBUTE: Global<u8> = Global::new(0);
/// Where the next character is printed: the byte 10 rows under the top of its cell.
#[at(0xC03E)]
pub static CURSOR: Global<Address> = Global::new(Address(0));

/// Prints a character. 0D starts a line, and scrolls if it must.
#[assembly(file = "monitor.asm", inputs(a))]
pub fn print(_code: u8) {}

/// Blanks the screen.
#[assembly(file = "monitor.asm")]
pub fn clear_screen() {}

/// The code of a key that has gone down or repeats, or 0.
#[assembly(file = "monitor.asm", output(a))]
pub fn poll_key() -> u8 {
    0
}

/// Goes to the monitor's prompt.
#[assembly(file = "monitor.asm")]
pub fn leave_to_monitor() -> ! {
    escape()
}

/// Calls machine code.
#[assembly(file = "monitor.asm", inputs(hl))]
pub fn enter(_target: Address) {}
