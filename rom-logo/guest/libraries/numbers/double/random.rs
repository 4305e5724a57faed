//! Random numbers, from the additive generator that `random` has in the C libraries of BSD and GNU.
//!
//! So a program that starts with `rerandom` draws the numbers that it draws in Berkeley Logo there.

use zelva_prelude::{Buffer, Global, banked};

const DEGREE: u8 = 31;
const SEPARATION: u8 = 3;

#[banked]
static HISTORY: Buffer<u32, 31> = Buffer::filled(0);
static OLDEST: Global<u8> = Global::new(0);
static IS_SEEDED: Global<bool> = Global::new(false);

pub fn is_seeded() -> bool {
    IS_SEEDED.get()
}

/// Starts the sequence that belongs to `seed`.
pub fn start(seed: i32) {
    let mut term = if seed == 0 { 1 } else { seed };
    for index in 0..DEGREE {
        HISTORY.set(u16::from(index), term as u32);
        // 16807 times the term, modulo 2³¹ - 1, without leaving 32 bits.
        let high = term / 127_773;
        term = 16_807 * (term - high * 127_773) - 2836 * high;
        if term < 0 {
            term += i32::MAX;
        }
    }
    OLDEST.set(0);
    IS_SEEDED.set(true);
    for _ in 0..310u16 {
        next();
    }
}

/// A number from 0 to 2³¹ - 1.
pub fn next() -> u32 {
    let rear = OLDEST.get();
    let front =
        if rear >= DEGREE - SEPARATION { rear - (DEGREE - SEPARATION) } else { rear + SEPARATION };
    let term = HISTORY.get(u16::from(front)).wrapping_add(HISTORY.get(u16::from(rear)));
    HISTORY.set(u16::from(front), term);
    OLDEST.set(if rear == DEGREE - 1 { 0 } else { rear + 1 });
    term >> 1
}
