//! Bytes to and from the drive, through port A of the GPIO 8255 in mode 2, and to the printer,
//! through port B.

use zelva_prelude::{Global, at, entry, port_in, port_out};

const DRIVE_PORT: u8 = 0x4C;
const PRINTER_PORT: u8 = 0x4D;
const STATUS_PORT: u8 = 0x4E;
const CONTROL_PORT: u8 = 0x4F;

/// Port A goes both ways, and port B is an output with a handshake.
const MODE: u8 = 0xC4;
// These switch the 8255's interrupt enables, and so choose what its request lines ask about.
const ASK_ABOUT_PRINTER: u8 = 0x05;
const IGNORE_INPUT: u8 = 0x08;
const ASK_ABOUT_INPUT: u8 = 0x09;
const IGNORE_OUTPUT: u8 = 0x0C;
const ASK_ABOUT_OUTPUT: u8 = 0x0D;
const PRINTER_IS_READY: u8 = 0x01;
const DRIVE_IS_READY: u8 = 0x08;

const GREETING: u8 = 0xAA;
/// An idle drive greets every 5 ms, and this is several times that.
const GREETING_POLLS: u16 = 0x200;
/// About two seconds.
const BYTE_POLLS: u16 = 0xFFFF;

/// The XOR of the bytes that have been sent and received.
#[at(0xC33A)]
pub static SUM: Global<u8> = Global::new(0);
/// The drive has let a wait run out, so nothing more is waited for.
#[at(0xC33B)]
pub static IS_LOST: Global<bool> = Global::new(false);

fn is_ready() -> bool {
    port_in(STATUS_PORT) & DRIVE_IS_READY != 0
}

fn wait(mut polls: u16) {
    while !is_ready() && !IS_LOST.get() {
        polls -= 1;
        if polls == 0 {
            IS_LOST.set(true);
        }
    }
}

/// Turns to receiving, and says whether a byte waits.
pub fn listen() -> bool {
    port_out(CONTROL_PORT, ASK_ABOUT_INPUT);
    port_out(CONTROL_PORT, IGNORE_OUTPUT);
    is_ready()
}

/// Sends a byte.
pub fn send(byte: u8) {
    port_out(CONTROL_PORT, IGNORE_INPUT);
    port_out(CONTROL_PORT, ASK_ABOUT_OUTPUT);
    wait(BYTE_POLLS);
    port_out(DRIVE_PORT, byte);
    SUM.set(SUM.get() ^ byte);
}

/// Receives a byte.
pub fn receive() -> u8 {
    if !listen() {
        wait(BYTE_POLLS);
    }
    let byte = port_in(DRIVE_PORT);
    SUM.set(SUM.get() ^ byte);
    byte
}

/// Sets the port up and answers the drive's greeting, if one comes.
pub fn connect() -> bool {
    port_out(CONTROL_PORT, MODE);
    port_out(CONTROL_PORT, ASK_ABOUT_PRINTER);
    IS_LOST.set(false);
    listen();
    wait(GREETING_POLLS);
    let has_greeted = receive() == GREETING;
    if has_greeted {
        send(GREETING);
    }
    has_greeted
}

/// Sends the printer a character.
#[entry(0xFF67, inputs(c))]
pub fn list(code: u8) {
    while port_in(STATUS_PORT) & PRINTER_IS_READY == 0 {}
    port_out(PRINTER_PORT, code);
}

/// FF, which tells CP/M that the printer takes a character.
#[entry(0xFF6A, output(a))]
pub fn list_status() -> u8 {
    0xFF
}
