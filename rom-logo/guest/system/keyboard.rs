//! The PMD 85's keyboard, read straight from its matrix.
//!
//! Letters are capitals, and small with SHIFT, as in the monitors; C-D swaps the two. WRK before a
//! character gives one of the codes C0 to FF, and SHIFT+WRK one of 80 to BF.
//!
//! The matrix is scanned only when there is room for a key. Whoever holds each key until its column
//! has been read can therefore type at any speed and lose nothing.

use zelva_prelude::{Global, assembly, native, port_in, port_out};

/// The codes of the keys that type no character. All are below the space.
pub mod key {
    /// ⇤
    pub const LINE_START: u8 = 0x01;
    /// ⇥
    pub const LINE_END: u8 = 0x02;
    /// ←
    pub const LEFT: u8 = 0x03;
    /// →
    pub const RIGHT: u8 = 0x04;
    /// SHIFT+DEL
    pub const BACKSPACE: u8 = 0x05;
    /// DEL
    pub const DELETE: u8 = 0x06;
    /// INS
    pub const INSERT: u8 = 0x07;
    /// CLR
    pub const CLEAR_LINE: u8 = 0x08;
    /// SHIFT+CLR
    pub const CLEAR_TO_END: u8 = 0x09;
    /// EOL. Its code is that of a line's end.
    pub const ENTER: u8 = 0x0A;
    /// SHIFT+←
    pub const UP: u8 = 0x0B;
    /// SHIFT+→
    pub const DOWN: u8 = 0x0C;
    /// HOME
    pub const TEXT_START: u8 = 0x0D;
    /// SHIFT+HOME
    pub const TEXT_END: u8 = 0x0E;
    /// END
    pub const END: u8 = 0x0F;
    /// K0. K1 to K11 follow it.
    pub const K0: u8 = 0x10;
    /// RCL
    pub const RECALL: u8 = 0x1C;
    /// STOP
    pub const STOP: u8 = 0x1D;
    /// SHIFT+END
    pub const ESCAPE: u8 = 0x1E;
    /// SHIFT+RCL
    pub const TAB: u8 = 0x1F;
}

use key::*;

const COLUMN_PORT: u8 = 0xF4;
const ROW_PORT: u8 = 0xF5;
const SHIFT_BIT: u8 = 0x20;
const STOP_BIT: u8 = 0x40;
const COLUMNS: u8 = 15;
const ROWS: u8 = 5;

/// Keys are numbered from 1, down each column in turn, and STOP comes last.
const STOP_NUMBER: u8 = COLUMNS * ROWS + 1;
const NONE: u8 = 0;
const LOCK: u8 = 0x81;
/// A prefix's code is this much more than what it adds to the next character.
const PREFIX_BIAS: u8 = 0x40;
const PREFIX: u8 = 0x80 + PREFIX_BIAS;
const LOW_PREFIX: u8 = 0x40 + PREFIX_BIAS;

const SCANS_BEFORE_REPEAT: u8 = 90;
const SCANS_BETWEEN_REPEATS: u8 = 8;

/// What each key gives alone and with SHIFT, a column a line.
#[rustfmt::skip]
static KEYS: [u8; 2 * STOP_NUMBER as usize] = [
    K0, K0,             b'1', b'!', b'Q', b'q',  b'A', b'a', b' ', b' ',
    K0 + 1, K0 + 1,     b'2', b'"', b'W', b'w',  b'S', b's', b'Y', b'y',
    K0 + 2, K0 + 2,     b'3', b'#', b'E', b'e',  b'D', b'd', b'X', b'x',
    K0 + 3, K0 + 3,     b'4', b'$', b'R', b'r',  b'F', b'f', b'C', b'c',
    K0 + 4, K0 + 4,     b'5', b'%', b'T', b't',  b'G', b'g', b'V', b'v',
    K0 + 5, K0 + 5,     b'6', b'&', b'Z', b'z',  b'H', b'h', b'B', b'b',
    K0 + 6, K0 + 6,     b'7', b'\'', b'U', b'u', b'J', b'j', b'N', b'n',
    K0 + 7, K0 + 7,     b'8', b'(', b'I', b'i',  b'K', b'k', b'M', b'm',
    K0 + 8, K0 + 8,     b'9', b')', b'O', b'o',  b'L', b'l', b',', b'<',
    K0 + 9, K0 + 9,     b'0', b'-', b'P', b'p',  b';', b'+', b'.', b'>',
    K0 + 10, K0 + 10,   b'_', b'=', b'@', b'`',  b':', b'*', b'/', b'?',
    K0 + 11, K0 + 11,   b'}', b'{', b'\\', b'^', b']', b'[', NONE, NONE,
    PREFIX, LOW_PREFIX, INSERT, 0x7F,             LEFT, UP,             LINE_START, b'|', LOCK, LOCK,
    LOCK, LOCK,         DELETE, BACKSPACE,        TEXT_START, TEXT_END, END, ESCAPE,      ENTER, ENTER,
    RECALL, TAB,        CLEAR_LINE, CLEAR_TO_END, RIGHT, DOWN,          LINE_END, b'~',   ENTER, ENTER,
    STOP, STOP,
];

const CASE_BIT: u8 = 0x20;

/// The number of the key that the last scan found down.
static HELD: Global<u8> = Global::new(NONE);
/// The row port as it read when the last key was found: SHIFT may be let go with that key.
static ROWS_READ: Global<u8> = Global::new(0);
static SCANS_TO_REPEAT: Global<u8> = Global::new(0);
/// The code of a key that was pressed and has not been taken.
static WAITING: Global<u8> = Global::new(NONE);
static PREFIX_OFFSET: Global<u8> = Global::new(0);
static LOCKED_CASE: Global<u8> = Global::new(0);

/// Selects a column with no keys, as each scan does at its end. Until then, looking at STOP or SHIFT
/// would tell a host that types for the user that the keys of the monitor's last column were seen.
pub fn park() {
    port_out(COLUMN_PORT, COLUMNS);
}

/// Takes the next key, if one has been pressed. Without one it lasts 5 ms, longer than a bounce.
pub fn poll() -> Option<u8> {
    if is_waiting() { Some(take()) } else { None }
}

/// Brings the repeat of a held key as much nearer as so many scans would have.
pub fn leave_out_scans(count: u8) {
    let left = SCANS_TO_REPEAT.get();
    SCANS_TO_REPEAT.set(if left > count { left - count } else { 1 });
}

/// Whether a key has been pressed. The key stays for [`take`] or [`poll`].
pub fn is_waiting() -> bool {
    if WAITING.get() == NONE && is_new_stroke() {
        translate(HELD.get());
    }
    WAITING.get() != NONE
}

/// Takes the key that [`is_waiting`] found.
pub fn take() -> u8 {
    let code = WAITING.get();
    WAITING.set(NONE);
    code
}

/// Whether STOP is down, or waits as a key. A press that is seen here does not arrive as a key as well.
#[native]
pub fn stop_pressed() -> bool {
    if WAITING.get() == STOP {
        WAITING.set(NONE);
    } else if port_in(ROW_PORT) & STOP_BIT != 0 {
        return false;
    }
    HELD.set(STOP_NUMBER);
    true
}

/// Whether SHIFT is down.
#[native]
pub fn shift_pressed() -> bool {
    port_in(ROW_PORT) & SHIFT_BIT == 0
}

/// Scans, and tells whether a key has just gone down or is due to repeat.
fn is_new_stroke() -> bool {
    let before = HELD.get();
    let number = scan();
    HELD.set(number);
    let mut scans = SCANS_BEFORE_REPEAT;
    if number == before {
        SCANS_TO_REPEAT.set(SCANS_TO_REPEAT.get().wrapping_sub(1));
        if SCANS_TO_REPEAT.get() != 0 || number == STOP_NUMBER {
            return false;
        }
        scans = SCANS_BETWEEN_REPEATS;
    }
    SCANS_TO_REPEAT.set(scans);
    number != NONE
}

fn translate(number: u8) {
    let shifted = ROWS_READ.get() & SHIFT_BIT == 0;
    let mut code = KEYS[usize::from(number + number - 2 + u8::from(shifted))];
    if code == LOCK {
        LOCKED_CASE.set(LOCKED_CASE.get() ^ CASE_BIT);
    } else if code >= LOW_PREFIX {
        PREFIX_OFFSET.set(code - PREFIX_BIAS);
    } else {
        if code.is_ascii_alphabetic() {
            code ^= LOCKED_CASE.get();
        }
        // In KOI-8 the small letters come before the capitals.
        if PREFIX_OFFSET.get() != 0 && code >= b'@' {
            code = (code ^ CASE_BIT) + PREFIX_OFFSET.get();
        }
        PREFIX_OFFSET.set(0);
        WAITING.set(code);
    }
}

/// The number of a key that is down, or `NONE`. It leaves a column with no keys selected.
#[assembly(file = "keyboard.asm", output(a))]
fn scan() -> u8 {
    let mut found = NONE;
    for column in 0..COLUMNS {
        port_out(COLUMN_PORT, column);
        let rows = port_in(ROW_PORT);
        if rows & STOP_BIT == 0 {
            found = STOP_NUMBER;
            break;
        }
        for row in 0..ROWS {
            if rows >> row & 1 == 0 {
                found = column * ROWS + row + 1;
                ROWS_READ.set(rows);
            }
        }
    }
    park();
    found
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use zelva_prelude::fake::{self, Machine};

    use super::*;

    /// Holds each key (column, row, SHIFT) for some reads of its column, and lets go for one.
    struct Typist {
        strokes: VecDeque<(u8, u8, bool)>,
        hold: u16,
        reads: u16,
        column: u8,
    }

    impl Machine for Typist {
        fn read(&mut self, _: u16) -> u8 {
            0
        }

        fn write(&mut self, _: u16, _: u8) {}

        fn output(&mut self, _: u8, byte: u8) {
            self.column = byte;
        }

        fn input(&mut self, _: u8) -> u8 {
            match self.strokes.front() {
                Some(&(column, row, shift)) if column == self.column => {
                    self.reads += 1;
                    if self.reads <= self.hold {
                        return !(1 << row | u8::from(shift) << 5);
                    }
                    self.reads = 0;
                    self.strokes.pop_front();
                    0xFF
                }
                _ => 0xFF,
            }
        }
    }

    fn typed(strokes: &[(u8, u8, bool)], hold: u16) -> Vec<u8> {
        let typist = Typist { strokes: strokes.to_vec().into(), hold, reads: 0, column: COLUMNS };
        fake::run(typist, || (0..1000).filter_map(|_| poll()).collect())
    }

    const A: (u8, u8, bool) = (0, 3, false);
    const SHIFT_A: (u8, u8, bool) = (0, 3, true);

    #[test]
    fn one_scan_is_enough_and_fifty_are_not_too_many() {
        for hold in [1, 50] {
            assert_eq!(typed(&[A, A, SHIFT_A, (9, 1, true), (14, 4, false)], hold), b"AAa-\n");
        }
    }

    #[test]
    fn a_held_key_repeats() {
        assert_eq!(typed(&[A], 110), b"AAAA");
    }

    #[test]
    fn the_prefixes_reach_the_upper_codes() {
        let (prefix, low_prefix) = ((12, 0, false), (12, 0, true));
        let strokes = [prefix, SHIFT_A, prefix, A, low_prefix, SHIFT_A, A];
        assert_eq!(typed(&strokes, 1), [0xC1, 0xE1, 0x81, b'A']);
    }

    #[test]
    fn the_lock_swaps_the_case_of_letters_alone() {
        let lock = (13, 0, false);
        assert_eq!(typed(&[lock, A, SHIFT_A, (0, 1, false), lock, A], 1), b"aA1A");
    }
}
