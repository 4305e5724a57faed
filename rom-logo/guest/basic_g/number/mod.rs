//! Numbers, which have the original's format and round as it does, to the last bit.
//!
//! There is one accumulator. An operation takes its left operand as an input, and its right one from
//! the accumulator, where the result goes.

pub mod decimal;
pub mod functions;

use zelva_prelude::{Address, Global, assembly};

use super::flow::{Event, abandon, bad_parameter};

/// A binary fraction of 24 bits whose first, always 1, holds the sign; and an exponent, in which 80
/// stands for ½ to 1. An exponent of 0 makes the number zero, whatever the rest is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// The fraction's last 16 bits.
    pub low: u16,
    /// The exponent, the sign, and the fraction's next 7 bits.
    pub high: u16,
}

const SIGN: u16 = 0x0080;
/// The exponent of numbers from 2²³ to 2²⁴, all of whose bits are whole.
pub const WHOLE_EXPONENT: u8 = 0x98;

impl Number {
    /// 0
    pub const ZERO: Self = Self::of(0);
    /// ½
    pub const HALF: Self = Self::of(0x8000_0000);
    /// 1
    pub const ONE: Self = Self::of(0x8100_0000);

    /// The number with these bits, the exponent first.
    pub const fn of(bits: u32) -> Self {
        Self { low: bits as u16, high: (bits >> 16) as u16 }
    }

    /// The number in memory.
    #[inline(never)]
    pub fn at(place: Address) -> Self {
        Self { low: place.peek_word(), high: place.plus(2).peek_word() }
    }

    /// Its exponent.
    pub fn exponent(self) -> u8 {
        self.high.to_le_bytes()[1]
    }
}

/// The accumulator.
pub static ACCUMULATOR: Global<Number> = Global::new(Number::ZERO);
/// The shift register behind `RND`.
pub static SEED: Global<u32> = Global::new(0);
/// The bits that a division has still to find of a byte.
pub static BITS_LEFT: Global<u8> = Global::new(0);
/// The taps that take [`SEED`] through every value but zero.
pub const SEED_TAPS: u8 = 0xAF;
/// How far it is shifted for each number: twice its length, so that the last is well forgotten.
pub const SEED_SHIFTS: u8 = 64;

/// What the accumulator holds.
#[assembly(file = "float.asm", output(hl, de))]
pub fn get() -> Number {
    ACCUMULATOR.get()
}

/// Puts a number into the accumulator.
#[assembly(file = "float.asm", inputs(hl, de))]
pub fn set(number: Number) {
    ACCUMULATOR.set(number);
}

/// Stores the accumulator.
#[assembly(file = "float.asm", inputs(hl))]
pub fn store(place: Address) {
    place.poke_word(get().low);
    place.plus(2).poke_word(get().high);
}

/// The accumulator's exponent.
pub fn exponent() -> u8 {
    ACCUMULATOR.get().exponent()
}

/// The accumulator's sign: −1, 0 or 1.
#[assembly(file = "float.asm", output(a))]
pub fn sign() -> i8 {
    twin::value(get()).partial_cmp(&0.0).map_or(0, |order| order as i8)
}

/// Changes the accumulator's sign.
#[assembly(file = "float.asm")]
pub fn negate() {
    set(Number { high: get().high ^ SIGN, ..get() });
}

/// Makes the accumulator positive.
pub fn drop_sign() {
    if sign() < 0 {
        negate();
    }
}

/// Multiplies the accumulator by 2 to the power of `power` − 128.
#[assembly(file = "float.asm", inputs(a))]
pub fn scale(power: u8) {
    let (is_negative, fraction, exponent) = twin::parts(get());
    twin::round(is_negative, fraction, twin::exponent_of_product(exponent, power.into()));
}

/// `left` + the accumulator. Bits of the smaller that fall below the 32nd are dropped.
#[assembly(file = "float.asm", inputs(hl, de))]
pub fn add(left: Number) {
    let (small, large) = if left.exponent() > exponent() { (get(), left) } else { (left, get()) };
    let distance = large.exponent() - small.exponent();
    if small.exponent() == 0 || distance > 24 {
        return set(large);
    }
    let (small, (is_negative, fraction, exponent)) = (twin::parts(small), twin::parts(large));
    let sum = fraction + (small.1 >> distance) * if small.0 == is_negative { 1 } else { -1 };
    twin::round(is_negative != (sum < 0), sum.abs(), exponent);
}

/// `left` − the accumulator.
#[assembly(file = "float.asm", inputs(hl, de))]
pub fn subtract(left: Number) {
    negate();
    add(left);
}

/// `left` × the accumulator.
#[assembly(file = "float.asm", inputs(hl, de))]
pub fn multiply(left: Number) {
    let (left, right) = (twin::parts(left), twin::parts(get()));
    let product = ((left.1 >> 8) * (right.1 >> 8)) >> 16;
    twin::round(left.0 != right.0, product, twin::exponent_of_product(left.2, right.2));
}

/// `left` / the accumulator.
#[assembly(file = "float.asm", inputs(hl, de))]
pub fn divide(left: Number) {
    let (left, right) = (twin::parts(left), twin::parts(get()));
    if right.2 == 0 {
        abandon(Event::DivisionByZero);
    }
    let exponent = match (left.2, left.2 - right.2 + 127) {
        (0, _) | (_, ..=0) => 0,
        (_, exponent) => exponent + 2,
    };
    twin::round(left.0 != right.0, (left.1 << 31) / right.1, exponent);
}

/// The accumulator / `right`.
#[assembly(file = "float.asm", inputs(hl, de))]
pub fn divide_by(right: Number) {
    let left = get();
    set(right);
    divide(left);
}

/// The sign of `left` − the accumulator.
#[assembly(file = "float.asm", inputs(hl, de), output(a))]
pub fn compare(left: Number) -> i8 {
    twin::value(left).partial_cmp(&twin::value(get())).map_or(0, |order| order as i8)
}

/// The accumulator, which must be below 2²⁴, rounded down: its low 16 bits and the 8 above.
#[assembly(file = "float.asm", output(hl, d))]
pub fn whole_bits() -> (u16, u8) {
    let whole = twin::value(get()).floor() as i32;
    (whole as u16, (whole >> 16) as u8)
}

/// Rounds the accumulator down to a whole number.
#[assembly(file = "float.asm")]
pub fn floor() {
    if exponent() < WHOLE_EXPONENT {
        twin::set_whole(twin::value(get()).floor() as i64);
    }
}

/// Puts a whole number into the accumulator.
#[assembly(file = "float.asm", inputs(hl))]
pub fn set_whole(whole: i16) {
    twin::set_whole(whole.into());
}

/// Puts a byte into the accumulator.
#[assembly(file = "float.asm", inputs(a))]
pub fn set_byte(byte: u8) {
    set_whole(byte.into());
}

/// Shifts [`SEED`] on, and puts it into the accumulator as a fraction.
#[assembly(file = "float.asm")]
pub fn next_random() {
    let shift = |seed: u32, _| (seed << 1) ^ ((seed >> 31) * u32::from(SEED_TAPS));
    SEED.set((0..SEED_SHIFTS).fold(SEED.get(), shift));
    last_random();
}

/// Puts [`SEED`] into the accumulator as a fraction.
#[assembly(file = "float.asm")]
pub fn last_random() {
    twin::round(false, (SEED.get() & !0xFF).into(), 0x80);
}

/// Takes the first of six digits from 24 bits. Gives ten times the rest, and the digit's character.
#[assembly(file = "float.asm", inputs(hl, e), output(hl, e, a))]
pub fn next_digit(low: u16, high: u8) -> (u16, u8, u8) {
    let whole = u32::from(high) << 16 | u32::from(low);
    let rest = whole % 100_000 * 10;
    (rest as u16, (rest >> 16) as u8, b'0' + (whole / 100_000) as u8)
}

/// The accumulator rounded down, which must be from −32768 to 32767.
#[inline(never)]
pub fn to_whole() -> i16 {
    if exponent() > 0x90 && compare(Number::of(0x9080_0000)) != 0 {
        bad_parameter();
    }
    let (low, high) = whole_bits();
    if (high ^ low.to_le_bytes()[1]) >= 0x80 {
        bad_parameter();
    }
    low as i16
}

/// What the twins of the assembly routines share. None of it is in the image.
mod twin {
    use super::{Event, Number, SIGN, abandon, set};

    /// The sign, the fraction in the top of 32 bits, and the exponent.
    pub fn parts(number: Number) -> (bool, i64, i32) {
        let fraction = i64::from((number.high | SIGN) & 0xFF) << 24 | i64::from(number.low) << 8;
        (number.high & SIGN != 0, fraction, number.exponent().into())
    }

    pub fn value(number: Number) -> f64 {
        match parts(number) {
            (.., 0) => 0.0,
            (true, fraction, exponent) => -fraction as f64 * 2_f64.powi(exponent - 160),
            (false, fraction, exponent) => fraction as f64 * 2_f64.powi(exponent - 160),
        }
    }

    /// A product overflows by its exponents alone, even if its fraction would bring it back.
    pub fn exponent_of_product(left: i32, right: i32) -> i32 {
        match left + right - 128 {
            _ if left == 0 || right == 0 => 0,
            256.. => abandon(Event::Overflow),
            exponent => exponent,
        }
    }

    pub fn set_whole(whole: i64) {
        round(whole < 0, whole.abs(), 160);
    }

    /// Sets the accumulator to `fraction` / 2³² × 2 to the `exponent` − 128, with halves rounded up.
    pub fn round(is_negative: bool, fraction: i64, mut exponent: i32) {
        let excess = 32 - fraction.leading_zeros() as i32;
        if fraction == 0 || exponent <= 0 || exponent + excess <= 0 {
            return set(Number::ZERO);
        }
        let rounded = ((fraction << (1 - excess)) + 0x100) >> 9;
        exponent += excess + (rounded >> 24) as i32;
        let exponent = u8::try_from(exponent).unwrap_or_else(|_| abandon(Event::Overflow));
        let high = u8::from(is_negative) << 7 | (rounded >> 16) as u8 & 0x7F;
        set(Number { low: rounded as u16, high: u16::from_le_bytes([high, exponent]) });
    }
}
