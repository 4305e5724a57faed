//! Threaded code: a byte names a routine, and the routine takes its own operands from after it.
//!
//! The code lies in pages of the small window. No line's code crosses from one page to the next, so
//! only a jump to another line has to choose a page. The first page is for the direct line.

use zelva_prelude::{Address, Buffer, Global, native};

use super::errors::{Error, require};
use super::memory::store::Store;
use crate::system::colour::small_window::{self, SIZE, START};
use crate::system::memory;

const FIRST_PAGE: u8 = Store::CODE.0 * 4;
const PAGES: u8 = 16;

/// A step of a running program.
pub type Routine = fn();

/// The routines, which get their numbers as they are first compiled.
static ROUTINES: Buffer<Option<Routine>, 256> = Buffer::filled(None);

static PAGE: Global<u8> = Global::new(0);
/// Where the next byte is written or read.
static NEXT: Global<Address> = Global::new(Address(0));

/// A place in the code: its page, and its offset there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place(pub u16);

impl Place {
    /// The start of the direct line's page.
    pub const DIRECT: Self = Self(0);
    /// Where the program's code starts.
    pub const PROGRAM: Self = Self(SIZE);

    /// Where the next byte is written or read.
    #[inline]
    pub fn here() -> Self {
        Self(u16::from_le_bytes([0, PAGE.get() << 4]) | NEXT.get().0 & (SIZE - 1))
    }

    /// The start of the page after this one.
    pub fn next_page() -> Self {
        require(PAGE.get() < PAGES - 1, Error::OutOfMemory);
        Self(u16::from(PAGE.get() + 1) * SIZE)
    }

    /// Whether it is in the direct line's code, which the next direct line replaces.
    #[inline]
    pub fn is_direct(self) -> bool {
        self.0 < SIZE
    }

    /// Goes on from here.
    #[native]
    pub fn go(self) {
        PAGE.set((self.0 >> 8) as u8 >> 4);
        small_window::show(FIRST_PAGE + PAGE.get());
        NEXT.set(START.plus(self.0 & (SIZE - 1)));
    }
}

/// How many bytes are left in this page.
pub fn room() -> u16 {
    START.plus(SIZE).0 - NEXT.get().0
}

/// Passes the next `count` bytes, and returns their address.
#[inline]
pub fn take(count: u16) -> Address {
    let start = NEXT.get();
    NEXT.set(start.plus(count));
    start
}

/// The operand that is next.
#[inline]
pub fn take_byte() -> u8 {
    take(1).peek()
}

/// The operand that is next.
#[inline]
pub fn take_word() -> u16 {
    take(2).peek_word()
}

/// Runs the code from here on, until a routine halts.
#[native]
pub fn run() -> ! {
    loop {
        ROUTINES.get(take_byte().into()).unwrap()();
    }
}

/// Passes `count` bytes that are to be written, and returns their address.
#[native]
pub fn reserve(count: u16) -> Address {
    require(count < room(), Error::OutOfMemory);
    take(count)
}

/// Writes a call of a routine.
#[native]
pub fn emit(routine: Routine) {
    let mut number = 0;
    while ROUTINES.get(number).is_some_and(|known| known as usize != routine as usize) {
        number += 1;
    }
    ROUTINES.set(number, Some(routine));
    emit_byte(number as u8);
}

/// Writes an operand.
#[native]
pub fn emit_byte(byte: u8) {
    reserve(1).poke(byte);
}

/// Writes an operand.
#[native]
pub fn emit_word(word: u16) {
    reserve(2).poke_word(word);
}

/// Writes a call of a routine whose operand is a word.
#[native]
pub fn emit_with(routine: Routine, operand: u16) {
    emit(routine);
    emit_word(operand);
}

/// Writes an operand: a length, and so many characters.
pub fn emit_text(start: Address, length: u16) {
    require(length <= 255, Error::StringTooLong);
    emit_byte(length as u8);
    memory::copy(start, reserve(length), length);
}

/// A jump to a later place in the same line, which is not yet known.
pub struct Forward(Address);

impl Forward {
    /// Writes a call of a routine whose operand is that place.
    pub fn emit(routine: Routine) -> Self {
        emit(routine);
        Self(reserve(2))
    }

    /// Makes it lead here.
    pub fn land(self) {
        self.0.poke_word(Place::here().0);
    }
}
