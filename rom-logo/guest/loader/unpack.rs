//! Unpacking. `rom-logo/images/cassette/pack.rs` packs, and docs/logo-cassettes.md has the format.

use zelva_prelude::{Address, Global, native};

static SOURCE: Global<Address> = Global::new(Address(0));
/// The bits that have not been used yet, from bit 7, and then a single 1.
static BITS: Global<u8> = Global::new(0);

/// Takes the next byte, and leaves memory as blank as it was before the tape.
#[native]
fn byte() -> u8 {
    let source = SOURCE.get();
    SOURCE.set(source.plus(1));
    let byte = source.peek();
    source.poke(0);
    byte
}

#[native]
fn bit() -> bool {
    let mut bits = BITS.get();
    let mut rest = bits << 1;
    if rest == 0 {
        bits = byte();
        rest = (bits << 1) | 1;
    }
    BITS.set(rest);
    bits >= 0x80
}

/// A number from 1 up: each of its bits after the leading one comes behind a 1, and a 0 ends it.
#[native]
fn number() -> u16 {
    let mut number = 1;
    while bit() {
        number = number * 2 + u16::from(bit());
    }
    number
}

/// Fills the memory from `to` up to `end`.
#[native]
pub fn unpack(source: Address, mut to: Address, end: Address) {
    SOURCE.set(source);
    BITS.set(0);
    while to != end {
        if bit() {
            let length = number() + 1;
            let pages = (number() - 1) as u8;
            let mut from = to.minus(u16::from_le_bytes([byte(), pages]) + 1);
            for _ in 0..length {
                to.poke(from.peek());
                from = from.plus(1);
                to = to.plus(1);
            }
        } else {
            to.poke(byte());
            to = to.plus(1);
        }
    }
}
