//! What `epspict` does on either board.

use crate::berkeley::streams::paths::{self, path, send};
use crate::kernel::Value;
use crate::system::colour::banks::Bank;
use crate::system::colour::drive::{self, Command};

/// Saves PostScript that has a `*` for the palette and a `?` for the pixels. `text` is a `#[banked]`
/// static in `bank`.
pub fn save(name: Value, bank: u8, text: &[u8], send_palette: fn(), send_pixels: fn()) {
    paths::begin(path(name));
    drive::send(0);
    Bank::SCRATCH.at(0).load(bank, text);
    for index in 0..text.len() as u16 {
        match Bank::SCRATCH.at(index).peek() {
            b'*' => send_palette(),
            b'?' => send_pixels(),
            code => send(code),
        }
    }
    paths::perform(Command::SAVE_TEXT, name);
}

/// Adds a byte to the file, as two digits.
pub fn send_hexadecimal(byte: u8) {
    send_digit(byte >> 4);
    send_digit(byte & 15);
}

fn send_digit(digit: u8) {
    drive::send(if digit < 10 { b'0' + digit } else { b'A' - 10 + digit });
}
