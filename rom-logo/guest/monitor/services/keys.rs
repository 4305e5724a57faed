//! The keyboard's matrix.

use zelva_prelude::{Address, assembly, entry, port_in, port_out};

use super::variables::CASE_SWAP;
use super::{IS_MATO, IS_THIRD};
use crate::family::keys::KEY_TABLE;

/// Chooses a column.
pub const COLUMN_PORT: u8 = 0xF4;
/// Reads low for each key of that column that is down.
pub const ROW_PORT: u8 = 0xF5;
/// The bits of the five rows.
pub const ROWS: u8 = 0x1F;
/// Reads low for SHIFT and STOP.
pub const MODIFIER_PORT: u8 = if IS_MATO { 0xF6 } else { ROW_PORT };
/// The bit of SHIFT.
pub const SHIFT: u8 = 0x20;
/// The bit of STOP.
pub const STOP: u8 = if IS_MATO { 0x10 } else { 0x40 };
/// Keys in a row.
pub const KEYS_IN_ROW: u8 = 15;
/// What [`stop_code`] gives while STOP is down.
pub const STOP_CODE: u8 = 0x03;
/// The Caps Lock key in the 85-3's table. Programs never get this code.
pub const CAPS_LOCK: u8 = 0x02;

/// A row of a table of keys: what the port reads for it, with or without [`SHIFT`], and its codes.
pub const fn key_row(bits: u8, codes: [u8; KEYS_IN_ROW as usize]) -> [u8; 16] {
    let mut row = [bits ^ (SHIFT | ROWS); 16];
    let mut column = 0;
    while column < KEYS_IN_ROW as usize {
        row[column + 1] = codes[column];
        column += 1;
    }
    row
}

/// A row of twelve programmable keys with codes from `first`, and the three keys after them.
pub const fn function_row(bits: u8, first: u8, rest: [u8; 3]) -> [u8; 16] {
    let mut codes = [0; KEYS_IN_ROW as usize];
    let mut column = 0;
    while column < KEYS_IN_ROW as usize {
        codes[column] = if column < 12 { first + column as u8 } else { rest[column - 12] };
        column += 1;
    }
    key_row(bits, codes)
}

/// Whether any key is down, and its code.
#[assembly(file = "keys.asm", output(carry, a))]
pub fn scan_keys() -> (bool, u8) {
    for column in (0..KEYS_IN_ROW).rev() {
        port_out(COLUMN_PORT, column);
        let down = !port_in(ROW_PORT);
        if down & ROWS != 0 {
            let bits = (down & down.wrapping_neg()) | (down & SHIFT);
            let mut row: Address = KEY_TABLE;
            while row.peek() != bits ^ (SHIFT | ROWS) {
                row = row.plus(16);
            }
            return (true, row.plus(1 + u16::from(column)).peek());
        }
    }
    port_out(COLUMN_PORT, KEYS_IN_ROW);
    (false, 0)
}

/// Whether STOP is down, and [`STOP_CODE`] if so.
#[assembly(file = "keys.asm", output(zero, a))]
pub fn stop_code() -> (bool, u8) {
    if port_in(MODIFIER_PORT) & STOP == 0 { (true, STOP_CODE) } else { (false, STOP) }
}

/// Whether STOP is down.
pub fn stop_is_down() -> bool {
    port_in(MODIFIER_PORT) & STOP == 0
}

/// Whether SHIFT is down.
pub fn shift_is_down() -> bool {
    port_in(MODIFIER_PORT) & SHIFT == 0
}

/// The code that a key gives, after the 85-3's Caps Lock has had its say. 0 is no key.
#[entry(inputs(a), output(a))]
pub fn apply_caps_lock(code: u8) -> u8 {
    if IS_THIRD && code == CAPS_LOCK {
        CASE_SWAP.set(CASE_SWAP.get() ^ (b'a' - b'A'));
        0
    } else if IS_THIRD && code.is_ascii_alphabetic() {
        code ^ CASE_SWAP.get()
    } else {
        code
    }
}
