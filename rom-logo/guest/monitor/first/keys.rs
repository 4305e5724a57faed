//! Monitor 1's key codes. A key counts when it is let go.

use zelva_prelude::{Address, assembly, at};

use super::{delay, leave_to_monitor};
use crate::ROM;
pub use crate::monitor::services::editor::do_editing_key;
use crate::monitor::services::keys::{self, SHIFT, function_row, key_row};
use crate::monitor::services::variables::*;
use crate::monitor::services::{editor, module};

/// Where the table of codes is.
pub const KEY_TABLE: Address = Address(ROM + 0x400);
/// The key ←.
pub const LEFT: u8 = 0x83;
/// The key that owns the text for RCL. No key has this code.
pub const RECALL_MARK: u8 = 0xEE;
/// Lets a key's contact settle, in units of [`delay`].
pub const BOUNCE_DELAY: u8 = 2;

const K0: u8 = 0xD0;
const SHIFTED_K0: u8 = 0xE0;

/// Programs that look for a row start at monitor 2's table. Nothing here may pass for one, nor
/// for its end.
#[at(ROM + 0x2D0)]
pub static NO_ROWS: [u8; 0x130] = [0xA5; 0x130];

/// The codes.
#[at(KEY_TABLE.0)]
pub static CODES: [[u8; 16]; 10] = [
    function_row(0x01, K0, [0xA0, 0x8A, 0xA2]),
    key_row(0x02, *b"1234567890_\xFF\x80\x81\x8D"),
    key_row(0x04, *b"QWERTZUIOP@\\\x83\x84\x85"),
    key_row(0x08, *b"ASDFGHJKL;:[\x86\x87\x88"),
    key_row(0x10, *b" YXCVBNM,./\xFF\xA1\x89\x89"),
    function_row(SHIFT | 0x01, SHIFTED_K0, [0xA3, 0x93, 0xA5]),
    key_row(SHIFT | 0x02, *b"!\"#$%&'()-=\xFF\x8B\x8C\x82"),
    key_row(SHIFT | 0x04, *b"qwertzuiop\r^\x8E\x8F\x94"),
    key_row(SHIFT | 0x08, *b"asdfghjkl+*]\x90\x91\x92"),
    key_row(SHIFT | 0x10, *b" yxcvbnm<>?\xFF\xA4\x89\x89"),
];

/// What the editing keys do.
pub static EDITING_KEYS: [(u8, fn()); 20] = [
    (0x89, editor::enter),
    (LEFT, editor::left),
    (0x85, editor::right),
    (0x84, editor::home),
    (0x87, editor::end),
    (0x86, editor::slide_left),
    (0x88, editor::slide_right),
    (0x80, editor::insert),
    (0x81, editor::delete),
    (0x8D, editor::blank_line),
    (0xA2, editor::recall),
    (0xA0, editor::define_key),
    (0x8A, editor::repeat_message),
    (0x82, editor::blank_rest),
    (0x8B, editor::toggle_echo),
    (0x91, toggle_dim),
    (0x92, toggle_blinking),
    (0x93, toggle_both),
    (0x8C, module::start_basic),
    (0xA5, leave_to_monitor),
];

fn toggle_dim() {
    ATTRIBUTE.set(ATTRIBUTE.get() ^ 0x40);
}

fn toggle_blinking() {
    ATTRIBUTE.set(ATTRIBUTE.get() ^ 0x80);
}

fn toggle_both() {
    ATTRIBUTE.set(ATTRIBUTE.get() ^ 0xC0);
}

/// Whether this is one of K0 to K11, with or without SHIFT.
pub fn is_programmable(key: u8) -> bool {
    (K0..SHIFTED_K0 + 12).contains(&key)
}

/// Waits until a key has been pressed and let go, and gives its code.
#[assembly(file = "keys.asm", output(a))]
pub fn wait_key() -> u8 {
    loop {
        if let (true, code) = keys::scan_keys() {
            LAST_KEY.set(code);
            break;
        }
    }
    loop {
        delay(BOUNCE_DELAY);
        if !keys::scan_keys().0 {
            return LAST_KEY.get();
        }
    }
}
