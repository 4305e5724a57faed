//! Files in the Maťo's signal. A bit is a pulse, short for 0 and long for 1, and a byte is a 1 and
//! eight bits from the lowest. A header follows 510 zeros and the byte 55; a body, 128 zeros and a 1.
//!
//! Whatever runs between two pulses is machine code, since the next comes in 1,200 cycles.

use zelva_prelude::{Address, entry, native};

use super::pulses::{hold_lines, measure_pulse};
use crate::family::tape::read_whole_block;
use crate::monitor::services::files::{HEADER_LAST, write_body};
use crate::monitor::services::variables::{FILE_LAST, FILE_START, HEADER};

const HEADER_MARK: u8 = 0x55;
const ZEROS_BEFORE_HEADER: u16 = 510;
const ZEROS_BEFORE_BODY: u16 = 128;
/// More zeros than the end of one block and the start of a body have together.
const FEWEST_BEFORE_HEADER: u8 = 200;

/// A 0 is high for 18 looks, and a 1 for 54.
const LONG_LOOKS: u8 = 36;
const TAPE_OUT: u8 = 0x01;
const ZERO_ROUNDS: u8 = 31;
const ONE_ROUNDS: u8 = 98;
const LOW_ROUNDS: u8 = 58;

/// Passes the zeros before the next 1, and gives whether STOP came first and their number.
#[native]
fn await_one() -> (bool, u8) {
    let mut zeros: u8 = 0;
    loop {
        let (is_stopped, looks) = measure_pulse();
        if is_stopped || looks >= LONG_LOOKS {
            return (is_stopped, zeros);
        }
        zeros = zeros.saturating_add(1);
    }
}

#[native]
fn read_bits() -> (bool, u8) {
    let mut byte: u8 = 0;
    for _ in 0..8 {
        let (false, looks) = measure_pulse() else { return (true, 0) };
        byte = byte >> 1 | if looks >= LONG_LOOKS { 0x80 } else { 0 };
    }
    (false, byte)
}

/// Whether STOP came before the next byte's end, and otherwise the byte.
#[entry(output(carry, a), keeps(bc, de, hl))]
#[native]
pub fn read_byte() -> (bool, u8) {
    loop {
        match await_one() {
            (true, _) => return (true, 0),
            (false, 0) => return read_bits(),
            // That 1 has ended a leader.
            _ => {}
        }
    }
}

/// Reads the next header. Returns true if it is damaged, or if STOP ends the search.
#[entry(output(carry))]
#[native]
pub fn read_header() -> bool {
    while let (false, zeros) = await_one() {
        if zeros >= FEWEST_BEFORE_HEADER && read_bits().1 == HEADER_MARK {
            return !read_whole_block(HEADER, HEADER_LAST);
        }
    }
    true
}

#[native]
fn write_bit(bit: bool) {
    hold_lines(TAPE_OUT, if bit { ONE_ROUNDS } else { ZERO_ROUNDS });
    hold_lines(0, LOW_ROUNDS);
}

#[native]
fn write_zeros(count: u16) {
    for _ in 0..count {
        write_bit(false);
    }
}

/// Sends a byte.
#[native]
pub fn write_byte(mut byte: u8) {
    write_bit(true);
    for _ in 0..8 {
        write_bit(byte & 1 != 0);
        byte >>= 1;
    }
}

/// Sends `last` + 1 bytes and their sum. Gives the place after them, and the sum.
#[entry(inputs(hl, de), output(hl, b), keeps(c))]
#[native]
pub fn write_block(mut place: Address, last: u16) -> (Address, u8) {
    let mut sum: u8 = 0;
    for _ in 0..=last {
        write_byte(place.peek());
        (place, sum) = (place.plus(1), sum.wrapping_add(place.peek()));
    }
    write_byte(sum);
    (place, sum)
}

/// Writes the header and the body.
#[entry]
pub fn write_file() {
    write_zeros(ZEROS_BEFORE_HEADER);
    write_byte(HEADER_MARK);
    write_block(HEADER, HEADER_LAST);
    write_zeros(ZEROS_BEFORE_BODY);
    write_bit(true);
    write_body(FILE_START.get(), FILE_LAST.get());
}
