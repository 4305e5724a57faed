//! The board's registers, which lie behind two ports, and the pages by which they name its memory.

use zelva_prelude::{native, port_in, port_out};

use crate::system::colour::banks::{Bank, Far};

const NUMBER_PORT: u8 = 0xDC;
const DATA_PORT: u8 = 0xDD;

/// A register, by its number.
#[derive(Clone, Copy)]
pub(super) struct Register(pub u8);

impl Register {
    /// Makes it the one that [`put`] and [`take`] reach next. Each of those moves on to the next.
    #[inline]
    pub fn choose(self) {
        port_out(NUMBER_PORT, self.0);
    }

    #[native]
    pub fn set(self, byte: u8) {
        self.choose();
        put(byte);
    }

    #[native]
    pub fn set_word(self, word: u16) {
        self.choose();
        put_word(word);
    }

    #[native]
    pub fn get(self) -> u8 {
        self.choose();
        take()
    }

    #[native]
    pub fn get_word(self) -> u16 {
        self.choose();
        take_word()
    }
}

#[inline]
pub(super) fn put(byte: u8) {
    port_out(DATA_PORT, byte);
}

#[inline]
pub(super) fn put_word(word: u16) {
    put(word as u8);
    put((word >> 8) as u8);
}

#[inline]
pub(super) fn take() -> u8 {
    port_in(DATA_PORT)
}

#[inline]
pub(super) fn take_word() -> u16 {
    let low = take();
    u16::from_le_bytes([low, take()])
}

/// A place in the board's memory, in units of 256 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Page(pub u16);

impl Page {
    /// How many a bank has.
    pub const IN_BANK: u16 = Bank::SIZE / 256;

    /// The first of a bank.
    #[inline]
    pub const fn of(bank: Bank) -> Self {
        Self(bank.0 as u16 * Self::IN_BANK)
    }

    /// The one so many further on.
    #[inline]
    pub const fn plus(self, pages: u16) -> Self {
        Self(self.0 + pages)
    }

    /// Its first byte.
    pub const fn start(self) -> Far {
        Bank((self.0 / Self::IN_BANK) as u8).at(self.0 % Self::IN_BANK * 256)
    }
}
