//! Reads and writes sectors, and starts a system.

use zelva_prelude::{Address, Global, at, entry, port_in};

use super::link::{self, IS_LOST, SUM};
use super::{console, monitor};

/// Where a sector is read to, or written from.
#[at(0xBFF6)]
pub static BUFFER: Global<Address> = Global::new(Address(0));
/// The sector, from 0, under the drive's two bits, which the BIOS sets itself.
#[at(0xBFFC)]
pub static SECTOR: Global<u8> = Global::new(0);
/// The track.
#[at(0xBFFE)]
pub static TRACK: Global<u8> = Global::new(0);

const DRIVE_BITS: u8 = 0xC0;
const SECTOR_BYTES: u8 = 128;
/// A system takes only so many of a track's sectors.
const SYSTEM_SECTORS: u8 = 26;
const BOOT_ADDRESS: Address = Address(0x0080);
/// What a sector holds after formatting.
const UNUSED: u8 = 0xE5;

const BOOT: u8 = b'B';
const READ: u8 = b'Q';
const WRITE: u8 = b'T';
const SUM_IS_RIGHT: u8 = 0x33;
const DONE: u8 = 0;

const KEY_ROWS_PORT: u8 = 0xF5;
const STOP_IS_UP: u8 = 0x40;

/// Makes one request of the drive, and says whether it was done.
fn request(letter: u8) -> bool {
    SUM.set(0);
    link::send(letter);
    if letter != BOOT {
        link::send(SECTOR.get());
        link::send(TRACK.get());
    }
    if letter == WRITE {
        for offset in 0..SECTOR_BYTES {
            link::send(BUFFER.get().plus(offset.into()).peek());
        }
    }
    link::send(SUM.get());
    if link::receive() != SUM_IS_RIGHT || link::receive() != DONE {
        return false;
    }
    SUM.set(0);
    if letter != WRITE {
        for offset in 0..SECTOR_BYTES {
            let byte = link::receive();
            BUFFER.get().plus(offset.into()).poke(byte);
        }
        link::receive();
    }
    SUM.get() == 0 && !IS_LOST.get()
}

/// Makes a request, and after a failure once more. Returns 0 if it was done, and otherwise 1.
fn transfer(letter: u8) -> u8 {
    IS_LOST.set(false);
    // A byte that waits is a greeting: the drive has started afresh.
    let is_done = !link::listen() && request(letter) || link::connect() && request(letter);
    u8::from(!is_done)
}

/// Reads the chosen sector.
#[entry(0xFF58, output(a))]
pub fn read() -> u8 {
    transfer(READ)
}

/// Writes it.
#[entry(0xFF5B, output(a))]
pub fn write() -> u8 {
    transfer(WRITE)
}

/// Chooses a sector, from 1.
#[entry(0xFF5E, inputs(c))]
pub fn set_sector(number: u8) {
    SECTOR.set(SECTOR.get() & DRIVE_BITS | number.wrapping_sub(1));
}

/// Chooses a track.
#[entry(0xFF61, inputs(c))]
pub fn set_track(track: u8) {
    TRACK.set(track);
}

/// Chooses the buffer.
#[entry(0xFF64, inputs(bc))]
pub fn set_buffer(buffer: Address) {
    BUFFER.set(buffer);
}

/// Reads so many sectors from drive A, from the one after the boot sector.
#[entry(0xFF6D, inputs(hl, c))]
pub fn load_system(start: Address, mut count: u8) {
    BUFFER.set(start);
    SECTOR.set(0);
    TRACK.set(0);
    while count != 0 {
        SECTOR.set(SECTOR.get() + 1);
        if SECTOR.get() == SYSTEM_SECTORS {
            SECTOR.set(0);
            TRACK.set(TRACK.get() + 1);
        }
        if read() != 0 {
            monitor::leave_to_monitor();
        }
        BUFFER.set(BUFFER.get().plus(SECTOR_BYTES.into()));
        count -= 1;
    }
}

/// Runs the first sector of drive A. It returns if there is none to run, or if STOP is down.
#[entry(0xFF70)]
pub fn boot() {
    if port_in(KEY_ROWS_PORT) & STOP_IS_UP == 0 || !link::connect() {
        return;
    }
    BUFFER.set(BOOT_ADDRESS);
    if request(BOOT) && BOOT_ADDRESS.peek() != UNUSED {
        console::reset();
        monitor::enter(BOOT_ADDRESS);
    }
}
