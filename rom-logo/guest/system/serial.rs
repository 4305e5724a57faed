//! The 8251 of a PMD 85-2 as a serial line, with counter 1 of the machine's 8253 as its clock.

use zelva_prelude::{port_in, port_out};

/// The slowest speed whose divisor fits the counter.
pub const LOWEST_BAUD: u16 = 32;

const CLOCK_HZ: u32 = 2_048_000;
const DATA_PORT: u8 = 0x1E;
const CONTROL_PORT: u8 = 0x1F;
const COUNTER_PORT: u8 = 0x5D;
const TIMER_CONTROL_PORT: u8 = 0x5F;
const SQUARE_WAVE: u8 = 0x76;

const RESET: u8 = 0x40;
const ONE_CLOCK_A_BIT: u8 = 0x01;
/// The transmitter, the receiver, DTR and RTS.
const ENABLE: u8 = 0x27;
const HAS_RECEIVED: u8 = 0x02;
const TRANSMITTER_EMPTY: u8 = 0x04;

/// The parity, as the bits of the chip's mode.
#[derive(Clone, Copy)]
pub enum Parity {
    /// No bit for it.
    None = 0x00,
    /// An odd count of ones.
    Odd = 0x10,
    /// An even count.
    Even = 0x30,
}

/// How bytes go over the line.
#[derive(Clone, Copy)]
pub struct Format {
    /// Bits in a second, from [`LOWEST_BAUD`].
    pub baud: u16,
    /// The parity.
    pub parity: Parity,
    /// Bits of data, from 5 to 8.
    pub bits: u8,
    /// 1 or 2.
    pub stop_bits: u8,
}

/// Sets the chip and its clock up.
pub fn open(format: Format) {
    let stops = if format.stop_bits == 1 { 0x40 } else { 0xC0 };
    let mode = stops | format.parity as u8 | (format.bits - 5) << 2 | ONE_CLOCK_A_BIT;
    // Three zeroes bring the chip to where it takes a command, whatever it was waiting for.
    for byte in [0, 0, 0, RESET, mode, ENABLE] {
        port_out(CONTROL_PORT, byte);
    }
    port_out(TIMER_CONTROL_PORT, SQUARE_WAVE);
    for byte in ((CLOCK_HZ / u32::from(format.baud)) as u16).to_le_bytes() {
        port_out(COUNTER_PORT, byte);
    }
}

/// Whether the last byte has gone out.
pub fn has_sent_all() -> bool {
    port_in(CONTROL_PORT) & TRANSMITTER_EMPTY != 0
}

/// Sends a byte, once that is so.
pub fn send(byte: u8) {
    port_out(DATA_PORT, byte);
}

/// The byte that has come in, if any.
pub fn receive() -> Option<u8> {
    if port_in(CONTROL_PORT) & HAS_RECEIVED == 0 { None } else { Some(port_in(DATA_PORT)) }
}
