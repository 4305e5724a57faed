//! `rom-logo/toolchain/prelude` as the 8080 has it. See `core.rs` for how this library is written.

use core::mem::transmute;

#[variable]
pub struct Global<T>(T);

impl<T> Global<T> {
    pub fn new(value: T) -> Self { Self(value) }
    pub fn get(&self) -> T { self.0 }
    pub fn set(&self, value: T) { self.0 = value; }
}

#[variable]
pub struct Root<T>(T);

impl<T> Root<T> {
    pub fn new(value: T) -> Self { Self(value) }
    pub fn get(&self) -> T { self.0 }
    pub fn set(&self, value: T) { self.0 = value; }
}

pub fn roots<T>() -> &'static [&'static Root<T>] { *gathered::<Root<T>>() }

#[intrinsic]
fn gathered<T>() -> &'static &'static [&'static T] {}

#[variable]
pub struct Area<const N: usize>([u8; N]);

impl<const N: usize> Area<N> {
    pub fn new() -> Self { Self([0; N]) }
    pub fn start(&self) -> Address { Address(transmute::<_, u16>(self)) }
}

#[variable]
pub struct Buffer<T, const N: usize>([T; N]);

impl<T, const N: usize> Buffer<T, N> {
    pub fn filled(value: T) -> Self { Self([value; N]) }
    pub fn get(&self, index: u16) -> T { self.0[index as usize] }
    pub fn set(&self, index: u16, value: T) { self.0[index as usize] = value; }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(pub u16);

impl Address {
    pub fn peek(self) -> u8 { peek(self) }
    pub fn poke(self, byte: u8) { poke(self, byte); }
    pub fn peek_word(self) -> u16 { peek(self) }
    pub fn poke_word(self, word: u16) { poke(self, word); }
    pub fn plus(self, bytes: u16) -> Self { Self(self.0 + bytes) }
    pub fn minus(self, bytes: u16) -> Self { Self(self.0 - bytes) }
}

#[intrinsic]
fn peek<T>(address: Address) -> T {}

#[intrinsic]
fn poke<T>(address: Address, value: T) {}

#[intrinsic]
pub fn image_end() -> Address {}

#[intrinsic]
pub fn bank_of<T>(banked: &T) -> u8 {}

#[intrinsic]
pub fn port_in(port: u8) -> u8 {}

#[intrinsic]
pub fn port_out(port: u8, byte: u8) {}

#[intrinsic]
pub fn catch(body: fn()) -> bool {}

#[intrinsic]
pub fn escape() -> ! {}

#[intrinsic]
pub fn guard_stack(overflow: fn() -> !) {}

pub trait Text {
    fn length(self) -> u8;
    fn code(self, index: u8) -> u8;
}

impl Text for &str {
    fn length(self) -> u8 { transmute::<_, &Counted>(self).length }
    fn code(self, index: u8) -> u8 { transmute::<_, &Counted>(self).codes[index as usize] }
}

pub fn codes_of(text: &str) -> &[u8] {
    &transmute::<_, &Counted>(text).codes[..text.length() as usize]
}

/// What a string literal points to.
struct Counted {
    length: u8,
    codes: [u8; 255],
}
