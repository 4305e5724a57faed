//! The 8251, through which every model writes to tape.

use zelva_prelude::{Address, assembly, entry, port_in, port_out};

use super::{IS_ALFA, IS_CONSUL, IS_FIRST};

/// The byte to send, and the one received.
pub const DATA_PORT: u8 = if IS_ALFA { 0xF0 } else { 0x1E };
/// Commands go out here, and the status comes in.
pub const CONTROL_PORT: u8 = DATA_PORT + 1;
/// The status bit that asks for the next byte.
pub const READY_TO_SEND: u8 = 0x01;
/// The status bit that tells of a byte.
pub const RECEIVED: u8 = 0x02;

const RESET: u8 = 0x40;
/// One clock a bit, 8 bits, no parity, 2 stop bits.
pub const MODE: u8 = 0xED;
/// The command that follows it.
pub const ENABLE: u8 = if IS_FIRST {
    0x25
} else if IS_CONSUL {
    0x21
} else {
    0x23
};

const TIMER_CONTROL_PORT: u8 = 0x5F;
const COUNTER_PORT: u8 = if IS_CONSUL { 0x5C } else { 0x5D };
/// That counter gives a square wave.
const SQUARE_WAVE: u8 = if IS_CONSUL { 0x36 } else { 0x76 };

/// The bytes in each run of a header's lead.
pub const RUN: u8 = 16;
/// The divisor of 1200 bits a second.
pub const TAPE_DIVISOR: u16 = 0x06AB;
/// The divisor while nothing is saved.
pub const IDLE_DIVISOR: u16 = 0x0020;

/// Sets up the 8251, and from monitor 2 on the counter that clocks it.
#[entry(inputs(hl), keeps(de, hl))]
pub fn open(divisor: u16) {
    // Three zeroes bring the chip to where it takes a command, whatever it was waiting for.
    port_out(CONTROL_PORT, 0);
    port_out(CONTROL_PORT, 0);
    port_out(CONTROL_PORT, 0);
    port_out(CONTROL_PORT, RESET);
    port_out(CONTROL_PORT, MODE);
    port_out(CONTROL_PORT, ENABLE);
    if !IS_FIRST {
        let [low, high] = divisor.to_le_bytes();
        port_out(TIMER_CONTROL_PORT, SQUARE_WAVE);
        port_out(COUNTER_PORT, low);
        port_out(COUNTER_PORT, high);
    }
}

/// Waits until the transmitter takes another byte.
#[assembly(file = "serial.asm")]
pub fn await_transmitter() {
    while port_in(CONTROL_PORT) & READY_TO_SEND == 0 {}
}

/// Sends a byte.
pub fn write_byte(byte: u8) {
    await_transmitter();
    port_out(DATA_PORT, byte);
}

/// Sends a byte as often as each run of a header's lead has it.
#[entry(inputs(a), keeps(a, bc, de))]
pub fn write_run(byte: u8) {
    for _ in 0..RUN {
        write_byte(byte);
    }
    await_transmitter();
}

/// Sends `last` + 1 bytes and their sum.
#[assembly(file = "serial.asm", inputs(hl, de))]
pub fn write_block(start: Address, last: u16) {
    let mut sum: u8 = 0;
    for offset in 0..=last {
        write_byte(start.plus(offset).peek());
        sum = sum.wrapping_add(start.plus(offset).peek());
    }
    write_byte(sum);
    await_transmitter();
}
