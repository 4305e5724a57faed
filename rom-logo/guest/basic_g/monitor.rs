//! What is used of the monitor. All of it is in the originals too: `docs/monitor.md` has the contracts.
//!
//! The native build has no monitor, so the twins of the calls do nothing.

use zelva_prelude::{Address, Global, assembly, at};

use super::{IS_ALFA, IS_FIRST, IS_MATO, IS_THIRD};

/// Where the monitor starts.
pub const ROM: u16 = if IS_THIRD { 0xE000 } else { 0x8000 };

/// The entry at one of these offsets, by the monitor's family.
pub const fn entry(first: u16, second: u16) -> Address {
    Address(ROM + if IS_FIRST { first } else { second })
}

/// Prints A.
pub const PRINT: Address = if IS_THIRD { Address(0xF039) } else { entry(0x500, 0x500) };
/// Waits for a key.
pub const WAIT_KEY: Address = entry(0x4A1, 0x4A1);
/// Beeps.
pub const BEEP: Address = entry(0x8A3, 0x8A3);
/// Draws the dialog line.
pub const DRAW_LINE: Address = entry(0x855, 0x855);

/// Ends a line and a message.
pub const END_OF_LINE: u8 = 0x0D;
/// Follows it in output. The screen ignores it.
pub const LINE_FEED: u8 = 0x0A;
/// Clears the screen when it is printed.
pub const CLEAR_SCREEN: u8 = 0x1C;

/// The screen's first byte.
pub const SCREEN: Address = Address(0xC000);
/// The bytes from one row of pixels to the next.
pub const ROW_BYTES: u16 = 64;
/// Those of them that show.
pub const SHOWN_BYTES: u8 = 48;
/// The rows above the dialog line.
pub const GRAPHICS_ROWS: u8 = 243;

/// The 85-3's ROM hides half of the screen from reading, unless this port switches it off.
pub const PAGING_PORT: u8 = 0xF7;
/// Switches it off.
pub const ALL_RAM: u8 = 0x08;
/// Switches it on.
pub const WITH_ROM: u8 = 0x09;

/// Chooses a column of keys.
pub const KEY_COLUMN_PORT: u8 = 0xF4;
/// Has a low bit for each key of that column that is down.
pub const KEY_ROWS_PORT: u8 = 0xF5;
/// Has one for SHIFT and STOP, and on the Maťo for CNT.
pub const MODIFIERS_PORT: u8 = if IS_MATO { 0xF6 } else { KEY_ROWS_PORT };
/// The bit of SHIFT.
pub const SHIFT_KEY: u8 = 0x20;
/// The bit of STOP.
pub const STOP_KEY: u8 = if IS_MATO { 0x10 } else { 0x40 };
/// The bit of the Maťo's CNT.
pub const CNT_KEY: u8 = 0x40;

/// The 8251's data. Its status is the next port.
pub const SERIAL_DATA: u8 = if IS_ALFA { 0xF0 } else { 0x1E };

/// The dialog line's 80 characters.
#[at(0xC030)]
pub static DIALOG_LINE: Global<Address> = Global::new(Address(0));
/// Is combined with each byte of a glyph.
#[at(0xC03A)]
pub static ATTRIBUTE: Global<u8> = Global::new(0);
/// Where the next character is printed.
#[at(0xC03E)]
pub static CURSOR: Global<Address> = Global::new(Address(0));
/// The message to show.
#[at(0xC074)]
pub static MESSAGE: Global<Address> = Global::new(Address(0));
/// Where the key EOL puts the line. Messages are put together there too.
#[at(0xC078)]
pub static ENTERED: Global<Address> = Global::new(Address(0));

/// Calls machine code, and gives what it leaves in A.
#[assembly(file = "monitor.asm", inputs(hl), output(a))]
pub fn call(_entry: Address) -> u8 {
    0
}

/// Calls machine code with values in HL and A, and gives what it leaves in HL and B.
#[assembly(file = "monitor.asm", inputs(de, hl, a), output(hl, b))]
pub fn call_with(_entry: Address, word: u16, byte: u8) -> (Address, u8) {
    (Address(word), byte)
}

/// Prints a character on the screen.
#[assembly(file = "monitor.asm", inputs(a))]
pub fn print_character(_code: u8) {}

/// Reads any port.
#[assembly(file = "monitor.asm", inputs(a), output(a))]
pub fn read_port(port: u8) -> u8 {
    zelva_prelude::port_in(port)
}

/// Writes to any port.
#[assembly(file = "monitor.asm", inputs(l, a))]
pub fn write_port(port: u8, byte: u8) {
    zelva_prelude::port_out(port, byte);
}
