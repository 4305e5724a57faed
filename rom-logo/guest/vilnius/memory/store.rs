//! The banks that hold what is not a variable.

use zelva_prelude::{Address, native};

use crate::system::colour::banks::Bank;
use crate::system::memory;

/// A bank whose bytes are named by their offsets. What it is copied to or from must be resident.
#[derive(Clone, Copy)]
pub struct Store(pub Bank);

impl Store {
    /// The text of the program's lines.
    pub const TEXT: Self = Self(Bank(0x3A));
    /// The table of those lines.
    pub const LINES: Self = Self(Bank(0x3B));
    /// The characters of the strings.
    pub const STRINGS: Self = Self(Bank(0x3C));
    /// The loops and subroutines that are under way.
    pub const FRAMES: Self = Self(Bank(0x3D));
    /// A `.COD` file that is being checked.
    pub const FILE: Self = Self(Bank(0x30));
    /// The first of the four banks of compiled code.
    pub const CODE: Bank = Bank(0x2C);
}

#[native]
impl Store {
    pub fn byte(self, offset: u16) -> u8 {
        self.0.at(offset).peek()
    }

    pub fn set_byte(self, offset: u16, byte: u8) {
        self.0.at(offset).poke(byte);
    }

    pub fn word(self, offset: u16) -> u16 {
        let shown = self.0.show();
        let word = self.address(offset).peek_word();
        shown.show();
        word
    }

    pub fn set_word(self, offset: u16, word: u16) {
        let shown = self.0.show();
        self.address(offset).poke_word(word);
        shown.show();
    }

    pub fn read(self, offset: u16, to: Address, count: u16) {
        self.copy(self.address(offset), to, count);
    }

    pub fn write(self, offset: u16, from: Address, count: u16) {
        self.copy(from, self.address(offset), count);
    }

    /// Moves bytes inside the bank. The two runs may overlap.
    pub fn slide(self, from: u16, to: u16, count: u16) {
        self.copy(self.address(from), self.address(to), count);
    }

    fn copy(self, from: Address, to: Address, count: u16) {
        let shown = self.0.show();
        memory::copy(from, to, count);
        shown.show();
    }

    #[inline(always)]
    fn address(self, offset: u16) -> Address {
        self.0.at(offset).address()
    }
}
