//! The Maťo's matrix of seven columns, and the codes of its keys.

use zelva_prelude::{entry, native, port_in, port_out};

use crate::monitor::services::END_OF_LINE;
use crate::monitor::services::keys::{COLUMN_PORT, MODIFIER_PORT, ROW_PORT, SHIFT};

/// The row of EOL, which answers in every column.
const EOL: u8 = 0x80;
/// The bit of CNT, beside SHIFT and STOP.
const CNT: u8 = 0x40;
const KEYS_IN_COLUMN: usize = 7;
const KEYS: usize = 7 * KEYS_IN_COLUMN;

static PLAIN: [u8; KEYS] = *b"1234567QWERTZUASDFGHJYXCVBNM-0\\8,KIP/;9.LO\x13\x11 @\x08\x18:";
static SHIFTED: [u8; KEYS] = *b"!\"#$%&'qwertzuasdfghjyxcvbnm=_^(<kip?+)>lo\x14\x09 `\x1A\x19*";
/// The editing keys, and K0 to K11 from D0 on. A zero is no key.
#[rustfmt::skip]
static WITH_CNT: [u8; KEYS] = [
    0xD0, 0xD1, 0xD2, 0xD3, 0xD4, 0xD5, 0xD6,
    0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0,
    0x0B, 0x17, 0x1E, 0x1F, 0x1B, 0x1D, 0x1C,
    0xDA, 0xD9, 0xDB, 0xD7, 0x0E, 0, 0,
    0, 0x0F, 0, 0xD8, 0x01, 0, 0,
    0x0A, 0x0C, b' ', 0, 0x10, 0x03, 0,
];

/// Whether any key is down, and its code.
#[entry(output(carry, a))]
#[native]
pub fn scan_keys() -> (bool, u8) {
    let (mut column, mut key): (u8, u8) = (1, 0);
    while usize::from(key) < KEYS {
        port_out(COLUMN_PORT, !column);
        let mut rows = !port_in(ROW_PORT);
        if rows & EOL != 0 {
            return (true, END_OF_LINE);
        } else if rows != 0 {
            while rows & 1 == 0 {
                (rows, key) = (rows >> 1, key + 1);
            }
            return (true, code_of(key));
        }
        (column, key) = (column << 1, key + KEYS_IN_COLUMN as u8);
    }
    (false, 0)
}

fn code_of(key: u8) -> u8 {
    let codes = match !port_in(MODIFIER_PORT) & (SHIFT | CNT) {
        SHIFT => &SHIFTED,
        CNT => &WITH_CNT,
        _ => &PLAIN,
    };
    codes[usize::from(key)]
}
