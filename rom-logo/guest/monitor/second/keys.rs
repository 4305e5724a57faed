//! Monitor 2's key codes, and reading them with a click and repetition.

use zelva_prelude::{Address, assembly, at, entry, port_in, port_out};

use super::{delay, messages};
use crate::ROM;
use crate::monitor::services::keys::{self, CAPS_LOCK, SHIFT, function_row, key_row};
use crate::monitor::services::sound::{HIGH_TONE, SOUND_PORT, TONES};
use crate::monitor::services::variables::*;
use crate::monitor::services::{IS_CONSUL, IS_THIRD, dialog, editor, module, screen};

/// Where the table of codes is.
pub const KEY_TABLE: Address = Address(ROM + 0x2D0);
/// Where the table of the editing keys is.
pub const EDITING_TABLE: u16 = ROM + 0x371;
/// The key ←.
pub const LEFT: u8 = 0x08;
/// The key that owns the text for RCL. No key has this code.
pub const RECALL_MARK: u8 = 0x87;
/// What [`HELD_KEY`] holds when no key is down.
pub const NO_KEY: u8 = 0x7F;
/// Hundredths of a second before a key first repeats.
pub const FIRST_REPEAT: u8 = 0x50;
/// Hundredths of a second between its repeats.
pub const NEXT_REPEAT: u8 = 6;

const K0: u8 = 0x88;
const SHIFTED_K0: u8 = K0 + 12;

/// The keys that differ by model: the last of the digits' row, of the third and of the bottom
/// one, and the key left of EOL.
const PLAIN: [u8; 4] = if IS_THIRD {
    [b'{', b'[', b'{', CAPS_LOCK]
} else if IS_CONSUL {
    [b'{', b'}', b'~', 0x15]
} else {
    [b'}', b']', 0, 0]
};
const SHIFTED: [u8; 4] = if IS_THIRD {
    [b'}', b']', b'}', CAPS_LOCK]
} else if IS_CONSUL {
    [b'[', b']', b'|', 0x05]
} else {
    [b'{', b'[', 0, 0]
};

const fn with(mut row: [u8; 16], column: usize, code: u8) -> [u8; 16] {
    row[column + 1] = code;
    row
}

/// The codes, in the order in which programs that read the table expect its rows.
#[at(KEY_TABLE.0)]
pub static CODES: [[u8; 16]; 10] = [
    key_row(0x04, *b"QWERTZUIOP@\\\x08\x0C\x18"),
    with(key_row(0x08, *b"ASDFGHJKL;: \x1A\x03\x19"), 11, PLAIN[1]),
    with(with(key_row(0x10, *b" YXCVBNM,./  \r\r"), 11, PLAIN[2]), 12, PLAIN[3]),
    with(key_row(0x02, *b"1234567890_ \x1C\x1D\x1B"), 11, PLAIN[0]),
    with(key_row(SHIFT | 0x02, *b"!\"#$%&'()-= \x0F\x12\x01"), 11, SHIFTED[0]),
    key_row(SHIFT | 0x04, *b"qwertzuiop`^\x13\x1F\x11"),
    with(key_row(SHIFT | 0x08, *b"asdfghjkl+* \x0A\x10\x09"), 11, SHIFTED[1]),
    with(with(key_row(SHIFT | 0x10, *b" yxcvbnm<>?  \r\r"), 11, SHIFTED[2]), 12, SHIFTED[3]),
    function_row(SHIFT | 0x01, SHIFTED_K0, [0x07, 0x06, 0x0E]),
    function_row(0x01, K0, [0x0B, 0x1E, 0x17]),
];
/// Ends the table. Programs tell monitor 2 by it.
#[at(KEY_TABLE.0 + 160)]
pub static CODES_END: u8 = 0;

/// What the editing keys do. BASIC-G leaves out the first four rows, by [`KEY_ACTIONS`].
#[at(EDITING_TABLE)]
pub static EDITING_KEYS: [(u8, fn()); 22] = [
    (0x0F, editor::toggle_echo),
    (0x0E, leave_to_monitor),
    (0x06, do_nothing),
    (0x12, module::start),
    (0x0D, editor::enter),
    (LEFT, editor::left),
    (0x18, editor::right),
    (0x0C, editor::home),
    (0x03, editor::end),
    (0x1A, editor::slide_left),
    (0x19, editor::slide_right),
    (0x1C, editor::insert),
    (0x1D, editor::delete),
    (0x1B, editor::blank_line),
    (0x17, editor::recall),
    (0x0B, editor::define_key),
    (0x1E, editor::repeat_message),
    (0x01, editor::blank_rest),
    (0x09, editor::next_colour),
    (0x07, next_character),
    (0x1F, screen::clear),
    (0, do_nothing),
];

fn do_nothing() {}

/// Changes the character under the dialog line's cursor to the next one.
#[entry]
pub fn next_character() {
    let caret = editor::caret();
    let next = caret.peek().wrapping_add(1);
    caret.poke(if next < super::text::GLYPHS_END { next } else { b' ' });
}

/// Does what the table at [`KEY_ACTIONS`] has for a key. The twin knows only the monitor's own.
#[assembly(file = "keys.asm", inputs(b))]
pub fn do_editing_key(key: u8) {
    editor::do_editing_key(key);
}

/// Leaves whichever program asked for the line.
#[entry]
pub fn leave_to_monitor() {
    dialog::fail(messages::READY)
}

/// Whether this is one of K0 to K11, with or without SHIFT.
pub fn is_programmable(key: u8) -> bool {
    key >= K0
}

/// The code of a key that has gone down or repeats, or 0. It waits while a key is held.
#[assembly(file = "keys.asm", output(a))]
pub fn poll_key() -> u8 {
    let (mut is_down, mut code) = crate::hardware::scan_keys();
    let mut next_delay = FIRST_REPEAT;
    while is_down && code == HELD_KEY.get() && next_delay == FIRST_REPEAT {
        delay(1);
        REPEAT_DELAY.set(REPEAT_DELAY.get().wrapping_sub(1));
        if REPEAT_DELAY.get() == 0 {
            next_delay = NEXT_REPEAT;
        } else {
            (is_down, code) = crate::hardware::scan_keys();
        }
    }
    if !is_down {
        HELD_KEY.set(NO_KEY);
        return 0;
    }
    HELD_KEY.set(code);
    REPEAT_DELAY.set(next_delay);
    port_out(SOUND_PORT, port_in(SOUND_PORT) | HIGH_TONE);
    port_out(SOUND_PORT, port_in(SOUND_PORT) & !TONES);
    LAST_KEY.set(keys::apply_caps_lock(code));
    LAST_KEY.get()
}

/// Waits for a key, and gives its code.
#[assembly(file = "keys.asm", output(a))]
pub fn wait_key() -> u8 {
    loop {
        let code = poll_key();
        if code != 0 {
            return code;
        }
    }
}
