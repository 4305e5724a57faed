//! The values that an expression has worked out so far.
//!
//! An integer or an address takes two bytes, and a single or a double eight. A string is its characters
//! and then its length, so the collector of strings need know nothing of the stack.

use zelva_prelude::{Address, Area, Global, native};

use super::super::errors::{Error, require};
use super::super::scanner;
use crate::libraries::numbers::pdp::Real;
use crate::system::memory;

const BYTES: u16 = 1600;
/// Kept free, for the bytes of whatever is pushed after a check.
const SLACK: u16 = 264;
const REAL_BYTES: u16 = 8;

static ROOM: Area<{ BYTES as usize }> = Area::new();
static TOP: Global<Address> = Global::new(Address(0));

/// A string's characters on the stack. Once it is popped, they last until the next push.
#[derive(Clone, Copy)]
pub struct Characters {
    pub start: Address,
    pub length: u8,
}

impl Characters {
    /// Where its length is, or was.
    #[inline]
    pub fn end(self) -> Address {
        self.start.plus(self.length.into())
    }

    /// Has the scanner read it.
    pub fn scan(self) {
        self.end().poke(scanner::END);
        scanner::go_to(self.start);
    }
}

pub fn clear() {
    TOP.set(ROOM.start());
}

/// Where the next value goes.
#[inline]
pub fn top() -> Address {
    TOP.get()
}

/// Makes room for at most [`SLACK`] bytes, and returns their address.
#[inline]
pub fn grow(bytes: u16) -> Address {
    let start = top();
    require(start.0 >> 8 < ROOM.start().plus(BYTES - SLACK).0 >> 8, Error::OutOfMemory);
    TOP.set(start.plus(bytes));
    start
}

/// Drops some bytes, and returns their address.
#[inline]
pub fn shrink(bytes: u16) -> Address {
    TOP.set(top().minus(bytes));
    top()
}

#[native]
pub fn push(integer: i16) {
    grow(2).poke_word(integer as u16);
}

#[native]
pub fn pop() -> i16 {
    shrink(2).peek_word() as i16
}

/// Pushes -1 for true and 0 for false.
#[native]
pub fn push_truth(holds: bool) {
    push(if holds { -1 } else { 0 });
}

/// Pops an integer that must be from 0 to `greatest`.
#[native]
pub fn pop_up_to(greatest: u8) -> u8 {
    let integer = pop() as u16;
    require(integer <= greatest.into(), Error::IllegalCall);
    integer as u8
}

/// Pops an integer that must be from 0 to 255.
#[native]
pub fn pop_byte() -> u8 {
    pop_up_to(u8::MAX)
}

#[inline]
pub fn pop_address() -> Address {
    Address(pop() as u16)
}

/// Pushes the result of an operation, unless that has overflowed.
#[native]
pub fn push_real(number: Real) {
    require(!number.is_too_large(), Error::Overflow);
    number.store(grow(REAL_BYTES));
}

#[native]
pub fn pop_real() -> Real {
    Real::at(shrink(REAL_BYTES))
}

/// Pushes a string whose characters are yet to be written, and returns their address.
#[native]
pub fn push_blank(length: u8) -> Address {
    let start = grow(u16::from(length) + 1);
    start.plus(length.into()).poke(length);
    start
}

/// Pushes a string. Its characters may be those of one that was just popped.
#[native]
pub fn push_text(text: Characters) {
    let start = grow(u16::from(text.length) + 1);
    memory::copy(text.start, start, text.length.into());
    start.plus(text.length.into()).poke(text.length);
}

#[native]
pub fn pop_text() -> Characters {
    let length = top().minus(1).peek();
    Characters { start: shrink(u16::from(length) + 1), length }
}

/// Adds a character to the string on top, which is a short one.
#[native]
pub fn append(code: u8) {
    let end = grow(1).minus(1);
    end.plus(1).poke(end.peek() + 1);
    end.poke(code);
}
