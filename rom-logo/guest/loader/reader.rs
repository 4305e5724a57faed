//! Reads every part and checks its sum. Only then is any of them unpacked.

use zelva_prelude::{Address, native, port_in, port_out};

use super::directory::*;
use super::{monitor, progress, unpack};

const CODE_WINDOW_PORT: u8 = 0x8D;
const DATA_WINDOW_PORT: u8 = 0x8E;
const CONTROL_PORT: u8 = 0x8F;
const WINDOWS_OPEN: u8 = 1;
/// Only the large board has this port, and banks from this one on.
const LARGE_BOARD_PORT: u8 = 0xDC;
const FIRST_LARGE_BANK: u8 = 0x40;

static NO_BOARD: [u8; 30] = *b"++ Needs the colour board ++ \r";
static NO_LARGE_BOARD: [u8; 36] = *b"++ Needs the large colour board ++ \r";

/// An entry of the directory.
#[derive(Clone, Copy)]
struct Part(Address);

#[native]
impl Part {
    fn address(self, field: u16) -> Address {
        Address(self.0.plus(field).peek_word())
    }

    fn is_on_board(self) -> bool {
        self.0.plus(STORE_BANK).peek() != NO_BANK
    }

    fn choose_banks(self) {
        if self.is_on_board() {
            let bank = self.0.plus(STORE_BANK).peek();
            port_out(DATA_WINDOW_PORT, bank);
            let target = self.0.plus(TARGET_BANK).peek();
            port_out(CODE_WINDOW_PORT, target);
            if target >= FIRST_LARGE_BANK {
                port_out(LARGE_BOARD_PORT, 0);
                if port_in(LARGE_BOARD_PORT) != 0 {
                    monitor::refuse(&NO_LARGE_BOARD);
                }
            }
            if port_in(DATA_WINDOW_PORT) != bank {
                monitor::refuse(&NO_BOARD);
            }
        }
    }

    /// The windows hide the monitor and its variables, so they stay shut while it reads.
    fn set_windows(self, control: u8) {
        if self.is_on_board() {
            port_out(CONTROL_PORT, control);
        }
    }

    fn read(self) {
        self.choose_banks();
        let mut to = self.address(STORE);
        let mut sum: u8 = 0;
        for _ in 0..self.0.plus(PACKED_LENGTH).peek_word() {
            let byte = next_byte();
            self.set_windows(WINDOWS_OPEN);
            to.poke(byte);
            self.set_windows(0);
            to = to.plus(1);
            sum = sum.wrapping_add(byte);
            progress::advance();
        }
        if next_byte() != sum {
            monitor::fail();
        }
    }

    fn unpack(self) {
        self.choose_banks();
        self.set_windows(WINDOWS_OPEN);
        unpack::unpack(self.address(STORE), self.address(TARGET), self.address(TARGET_END));
        self.set_windows(0);
    }
}

#[native]
fn next_byte() -> u8 {
    let (failed, byte) = monitor::read_byte();
    if failed {
        monitor::fail();
    }
    byte
}

#[native]
fn for_each_part(action: fn(Part)) {
    let mut part = Address(DIRECTORY + PARTS);
    for _ in 0..Address(DIRECTORY + PART_COUNT).peek() {
        action(Part(part));
        part = part.plus(PART_SIZE);
        if part == Address(LOADER) {
            part = Address(ANNEXE);
        }
    }
}

/// Reads the image and starts it.
#[native]
pub fn load() -> ! {
    progress::begin();
    for_each_part(Part::read);
    for_each_part(Part::unpack);
    monitor::clear_screen();
    monitor::jump(Address(Address(DIRECTORY + ENTRY).peek_word()))
}
