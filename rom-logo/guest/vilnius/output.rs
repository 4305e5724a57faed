//! Where printed characters go: the screen and the terminal, the printer or the open file.

use zelva_prelude::{Address, Global, Text, native};

use super::{files, numerals, pace};
use crate::bk_world::{printer, screen};
use crate::system::terminal;

/// What a BK takes to show a character, in microseconds.
const CHARACTER_TIME: u16 = 2900;

/// Something to print on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Device {
    Screen,
    Printer,
    File,
}

static DEVICE: Global<Device> = Global::new(Device::Screen);

/// Prints there from now on.
pub fn choose(device: Device) {
    DEVICE.set(device);
}

/// Prints a character.
#[native]
pub fn put(code: u8) {
    match DEVICE.get() {
        Device::Screen => {
            screen::put(code);
            if code == b'\n' || !screen::is_control(code) {
                terminal::put(code);
            }
        }
        Device::Printer => printer::put(code),
        Device::File => files::put(code),
    }
}

/// Prints a character for a running program, at a BK's pace.
#[native]
pub fn put_paced(code: u8) {
    put(code);
    if DEVICE.get() == Device::Screen {
        pace::spend(CHARACTER_TIME);
    }
}

/// How many characters the line has so far.
pub fn column() -> u8 {
    match DEVICE.get() {
        Device::Screen => screen::column(),
        Device::Printer => printer::column(),
        Device::File => files::column(),
    }
}

pub fn end_line() {
    put(b'\n');
}

pub fn say(text: &'static str) {
    spell(text, put);
}

/// Prints a number's digits, and nothing around them.
pub fn whole(number: u16) {
    numerals::spell_whole(number, 10, put);
}

/// Gives `put` the characters of a literal.
pub fn spell(text: &'static str, put: fn(u8)) {
    for index in 0..text.length() {
        put(text.code(index));
    }
}

/// Gives `put` some characters in memory.
#[native]
pub fn spell_run(start: Address, length: u16, put: fn(u8)) {
    for index in 0..length {
        put(start.plus(index).peek());
    }
}
