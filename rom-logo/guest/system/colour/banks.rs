//! The board's memory, a bank at a time. Every function leaves the windows as it found them.

use zelva_prelude::{Address, assembly, native, port_in, port_out};

const CODE_PORT: u8 = 0x8D;
const DATA_PORT: u8 = 0x8E;
const CODE_WINDOW: Address = Address(0x8000);
/// Where the bank that [`Bank::show`] chose begins.
pub(super) const DATA_WINDOW: Address = Address(0xC000);

/// Where the overlays' bank is free. A flood fill keeps its notes there.
pub const SPARE: Far = Bank::OVERLAYS.at(0x2000);
/// How many bytes are free there.
pub const SPARE_BYTES: u16 = 0x2000;

/// One of the board's 64 banks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bank(pub u8);

impl Bank {
    /// The bytes in a bank.
    pub const SIZE: u16 = 0x4000;
    /// What a fill uses while it works. Anyone may, for as long as nothing is filled.
    pub const SCRATCH: Self = Self(0x35);
    /// The pixels.
    pub const BITMAP: Self = Self(0x3E);
    /// The text, the font and the sprites.
    pub const OVERLAYS: Self = Self(0x3F);

    /// The place `offset` bytes into this bank.
    #[inline]
    pub const fn at(self, offset: u16) -> Far {
        Far { bank: self, offset }
    }

    /// Puts this bank in the data window, and returns the one to put back.
    #[inline]
    pub fn show(self) -> Self {
        let shown = Self(port_in(DATA_PORT));
        port_out(DATA_PORT, self.0);
        shown
    }
}

/// A place in the board's memory. No run of bytes may pass the end of its bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Far {
    bank: Bank,
    offset: u16,
}

impl Far {
    /// The place `bytes` further on.
    #[inline]
    pub const fn plus(self, bytes: u16) -> Self {
        Self { bank: self.bank, offset: self.offset + bytes }
    }

    /// The two bytes here, low byte first.
    pub fn peek_word(self) -> u16 {
        u16::from_le_bytes([self.peek(), self.plus(1).peek()])
    }

    /// Replaces the two bytes here, low byte first.
    pub fn poke_word(self, word: u16) {
        self.poke(word as u8);
        self.plus(1).poke((word >> 8) as u8);
    }

    /// The byte here.
    #[assembly(file = "banks.asm", inputs(b, hl), output(a))]
    pub fn peek(self) -> u8 {
        let shown = self.bank.show();
        let byte = self.address().peek();
        shown.show();
        byte
    }

    /// Replaces the byte here.
    #[assembly(file = "banks.asm", inputs(b, hl, e))]
    pub fn poke(self, byte: u8) {
        let shown = self.bank.show();
        self.address().poke(byte);
        shown.show();
    }

    /// Sets `count` bytes from here on.
    #[native]
    pub fn fill(self, count: u16, byte: u8) {
        let shown = self.bank.show();
        fill_bytes(self.address(), count, byte);
        shown.show();
    }

    /// Adds `count` bytes to two running sums, of which the second depends on their order too.
    #[native]
    pub fn sum(self, count: u16, (mut plain, mut weighted): (u16, u16)) -> (u16, u16) {
        let shown = self.bank.show();
        let (mut address, end) = (self.address(), self.address().plus(count));
        while address != end {
            plain = plain.wrapping_add(address.peek().into());
            weighted = weighted.wrapping_add(plain);
            address = address.plus(1);
        }
        shown.show();
        (plain, weighted)
    }

    /// Copies `count` bytes, the lowest first: the runs may overlap if `to` is the lower.
    #[native]
    pub fn copy_to(self, to: Self, count: u16) {
        let shown = self.bank.show();
        copy_bytes(self.address(), count, to.bank, CODE_WINDOW.plus(to.offset));
        shown.show();
    }

    /// Copies `data` here. It is part of a `#[banked]` static, whose `bank_of` is `bank`.
    pub fn load(self, bank: u8, data: &[u8]) {
        let shown = Bank(bank).show();
        copy_slice(data, self.bank, CODE_WINDOW.plus(self.offset));
        shown.show();
    }

    /// How many of `count` bytes come before the first `byte`: all, if there is none.
    #[native]
    pub fn count_before(self, count: u16, byte: u8) -> u16 {
        let shown = self.bank.show();
        let found = find_byte(self.address(), count, byte);
        shown.show();
        found.0.wrapping_sub(self.address().0)
    }

    /// How many of `count` bytes there are up to and with the last `byte`: 0, if there is none.
    #[native]
    pub fn count_through_last(self, count: u16, byte: u8) -> u16 {
        let shown = self.bank.show();
        let kept = find_last_byte(self.address(), count, byte);
        shown.show();
        kept
    }

    /// How many bytes come before the first space, control code or bracket. There must be one.
    #[assembly(file = "banks.asm", inputs(b, hl), output(de))]
    pub fn count_letters(self) -> u16 {
        let shown = self.bank.show();
        let mut count = 0;
        while !matches!(self.address().plus(count).peek(), 0..=b' ' | b'[' | b']') {
            count += 1;
        }
        shown.show();
        count
    }

    /// The bank of this place.
    #[inline]
    pub const fn bank(self) -> Bank {
        self.bank
    }

    /// Where this place is while its bank shows.
    #[inline]
    pub const fn address(self) -> Address {
        DATA_WINDOW.plus(self.offset)
    }
}

#[assembly(file = "banks.asm", inputs(hl, bc, e))]
fn fill_bytes(start: Address, count: u16, byte: u8) {
    for index in 0..count {
        start.plus(index).poke(byte);
    }
}

/// Borrows the code window for `bank`, which only assembly can do: bytecode runs from there.
#[assembly(file = "banks.asm", inputs(de, bc, a, hl))]
fn copy_bytes(from: Address, count: u16, bank: Bank, to: Address) {
    let code = port_in(CODE_PORT);
    port_out(CODE_PORT, bank.0);
    for index in 0..count {
        to.plus(index).poke(from.plus(index).peek());
    }
    port_out(CODE_PORT, code);
}

#[assembly(file = "banks.asm", inputs(de, bc, a, hl))]
fn copy_slice(data: &[u8], bank: Bank, mut to: Address) {
    let code = port_in(CODE_PORT);
    port_out(CODE_PORT, bank.0);
    for byte in data {
        to.poke(*byte);
        to = to.plus(1);
    }
    port_out(CODE_PORT, code);
}

#[assembly(file = "banks.asm", inputs(hl, bc, e), output(hl))]
fn find_byte(start: Address, count: u16, byte: u8) -> Address {
    let mut index = 0;
    while index < count && start.plus(index).peek() != byte {
        index += 1;
    }
    start.plus(index)
}

#[assembly(file = "banks.asm", inputs(hl, bc, e), output(bc))]
fn find_last_byte(start: Address, mut count: u16, byte: u8) -> u16 {
    while count > 0 && start.plus(count - 1).peek() != byte {
        count -= 1;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::super::fake;
    use super::*;

    #[test]
    fn bytes_are_copied_between_banks_and_the_windows_stay() {
        fake::run(|| {
            Bank(7).show();
            Bank(1).at(10).fill(5, 0xAA);
            Bank(1).at(9).copy_to(Bank(2).at(100), 7);
            let copied: Vec<u8> = (100..107).map(|offset| Bank(2).at(offset).peek()).collect();
            assert_eq!(copied, [0, 0xAA, 0xAA, 0xAA, 0xAA, 0xAA, 0]);
            assert_eq!(Bank(0).show(), Bank(7));
        });
    }

    #[test]
    fn a_byte_is_found_from_either_end() {
        fake::run(|| {
            let start = Bank(1).at(0);
            start.plus(3).poke(9);
            start.plus(6).poke(9);
            assert_eq!((start.count_before(10, 9), start.count_before(10, 8)), (3, 10));
            assert_eq!((start.count_through_last(10, 9), start.count_through_last(3, 9)), (7, 0));
        });
    }
}
