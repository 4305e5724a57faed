//! The floating point of the PDP-11: doubles with a mantissa of 56 bits, and singles with 24.
//!
//! Only the format and the rounding are here. The work is done in the 69 bits of `double`.

pub mod decimal;
mod functions;
#[cfg(test)]
mod tests;

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

use zelva_prelude::{Address, native};

use super::double::wide::{self, Wide, X, Y};

const SIGN: u16 = 0x8000;
/// What is added to the power of two at or just below a number's size, to make its exponent.
const BIAS: i16 = 129;
/// The mantissa's leading one, which is not stored. The exponent's lowest bit has its place.
const LEADING_ONE: u16 = 0x80;

/// A sign, 8 bits of exponent and 55 of mantissa. A single is one whose two low words are zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Real {
    top: u16,
    high: u16,
    middle: u16,
    low: u16,
}

impl Real {
    /// Zero, which has no sign. A result below 2.9E-39 in size becomes this.
    pub const ZERO: Self = Self::single(0, 0);
    /// One.
    pub const ONE: Self = Self::single(0x4080, 0);
    /// The double nearest to π.
    pub const PI: Self = Self { top: 0x4149, high: 0x0FDA, middle: 0xA221, low: 0x68C2 };
    const TOO_LARGE: Self = Self::single(SIGN, 0);

    /// The single with these two words.
    #[inline]
    pub const fn single(top: u16, high: u16) -> Self {
        Self { top, high, middle: 0, low: 0 }
    }

    /// The double in the eight bytes at `address`.
    #[inline]
    pub fn at(address: Address) -> Self {
        let (middle, low) = (address.plus(4).peek_word(), address.plus(6).peek_word());
        Self { middle, low, ..Self::single_at(address) }
    }

    /// The single in the four bytes at `address`.
    #[inline]
    pub fn single_at(address: Address) -> Self {
        Self::single(address.peek_word(), address.plus(2).peek_word())
    }

    /// Writes its eight bytes.
    #[inline]
    pub fn store(self, address: Address) {
        self.store_single(address);
        address.plus(4).poke_word(self.middle);
        address.plus(6).poke_word(self.low);
    }

    /// Writes the four bytes of a single.
    #[inline]
    pub fn store_single(self, address: Address) {
        address.poke_word(self.top);
        address.plus(2).poke_word(self.high);
    }

    /// Whether it is the result of an overflow, above 1.7E38 in size. No operation takes that.
    #[inline]
    pub fn is_too_large(self) -> bool {
        self.top == SIGN
    }

    /// Whether it is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.top == 0
    }

    /// Whether it is below zero.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.top >= SIGN
    }

    /// Whether a single can hold it exactly.
    #[inline]
    pub fn is_single(self) -> bool {
        self.middle | self.low == 0
    }

    /// Its size.
    #[inline]
    pub fn abs(self) -> Self {
        Self { top: self.top & !SIGN, ..self }
    }

    /// The nearest single. Halves go away from zero, as in all the operations.
    #[native]
    pub fn to_single(self) -> Self {
        if self.middle < 0x8000 {
            Self::single(self.top, self.high)
        } else if self.high != 0xFFFF {
            Self::single(self.top, self.high + 1)
        } else if self.top & !SIGN == !SIGN {
            Self::TOO_LARGE
        } else {
            Self::single(self.top + 1, 0)
        }
    }

    /// Its whole part, if that fits 16 bits.
    #[native]
    pub fn to_integer(self) -> Option<i16> {
        let power = self.power_of_two();
        if power < 0 {
            return Some(0);
        }
        let mantissa = u16::from_le_bytes([(self.high >> 8) as u8, (self.top | LEADING_ONE) as u8]);
        if power >= 15 {
            return (power == 15 && mantissa == SIGN && self.is_negative()).then_some(i16::MIN);
        }
        let size = if power < 8 {
            u16::from((mantissa >> 8) as u8 >> (7 - power as u8))
        } else {
            mantissa >> (15 - power as u8)
        } as i16;
        Some(if self.is_negative() { -size } else { size })
    }

    /// Without its fraction.
    pub fn truncated(self) -> Self {
        let power = self.power_of_two();
        if power < 0 {
            return Self::ZERO;
        }
        Self {
            top: leading_bits(self.top, power + 9),
            high: leading_bits(self.high, power - 7),
            middle: leading_bits(self.middle, power - 23),
            low: leading_bits(self.low, power - 39),
        }
    }

    /// The greatest whole number that is not above it.
    pub fn floor(self) -> Self {
        let whole = self.truncated();
        if self.is_negative() && whole != self { whole - Self::ONE } else { whole }
    }

    /// How it stands to `other`.
    #[native]
    pub fn compare(&self, other: &Self) -> Ordering {
        let (own, others) = if self.top != other.top {
            (self.top, other.top)
        } else if self.high != other.high {
            (self.high, other.high)
        } else if self.middle != other.middle {
            (self.middle, other.middle)
        } else {
            (self.low, other.low)
        };
        if self.is_negative() || other.is_negative() { others.cmp(&own) } else { own.cmp(&others) }
    }

    /// The power of two at or just below its size.
    #[inline]
    fn power_of_two(self) -> i16 {
        i16::from((self.top << 1 >> 8) as u8) - BIAS
    }

    fn wide(self) -> Wide {
        unpack(&self);
        X.get()
    }

    fn nearest(wide: Wide) -> Self {
        X.set(wide);
        pack()
    }

    #[native]
    #[inline(never)]
    fn combine(&self, other: &Self, operation: fn()) -> Self {
        unpack(other);
        Y.set(X.get());
        unpack(self);
        operation();
        pack()
    }
}

/// The first `count` bits of a word, and zeroes after them.
#[native]
fn leading_bits(word: u16, count: i16) -> u16 {
    match count {
        ..=0 => 0,
        1..16 => word & !(0xFFFF >> count as u8),
        _ => word,
    }
}

/// The word that lies `bits` into the two words `high` and `low`.
#[inline(always)]
fn straddling(high: u16, low: u16, bits: u8) -> u16 {
    high << bits | low >> (16 - bits)
}

/// [`X`] = `number`.
#[native]
fn unpack(number: &Real) {
    if number.is_zero() {
        return X.set(Wide::ZERO);
    }
    let head = (number.top | LEADING_ONE) as u8;
    let long = |high: u16, low: u16| u32::from(high) << 16 | u32::from(low);
    let high =
        long(straddling(head.into(), number.high, 13), straddling(number.high, number.middle, 13));
    let low = long(straddling(number.middle, number.low, 13), number.low << 13);
    X.set(Wide::new(number.power_of_two(), head >> 3, high, low).with_sign(number.is_negative()));
}

/// The number nearest to [`X`].
#[native]
fn pack() -> Real {
    const HALF_OF_THE_LAST_PLACE: u32 = 1 << 12;
    let (mut top, mut high, unrounded) = X.get().mantissa();
    let low = unrounded.wrapping_add(HALF_OF_THE_LAST_PLACE);
    if (low >> 16) as u16 == 0 && (unrounded >> 16) as u16 != 0 {
        high = high.wrapping_add(1);
        top += u8::from(high == 0);
    }
    let exponent = X.get().exponent() + BIAS + i16::from(top == 0x20);
    if top == 0 || exponent <= 0 {
        return Real::ZERO;
    }
    if exponent > 255 {
        return Real::TOO_LARGE;
    }
    let sign = if X.get().is_negative() { SIGN } else { 0 };
    Real {
        top: sign | (exponent as u16) << 7 | straddling((top & 0xF).into(), (high >> 16) as u16, 3),
        high: straddling((high >> 16) as u16, high as u16, 3),
        middle: straddling(high as u16, (low >> 16) as u16, 3),
        low: straddling((low >> 16) as u16, low as u16, 3),
    }
}

impl From<i16> for Real {
    #[native]
    fn from(integer: i16) -> Self {
        if integer == 0 {
            return Self::ZERO;
        }
        let (mut size, mut exponent) = (integer.unsigned_abs(), BIAS as u8 + 15);
        if size < 0x100 {
            size <<= 8;
            exponent -= 8;
        }
        while size < 0x8000 {
            size <<= 1;
            exponent -= 1;
        }
        let top = integer as u16 & SIGN | u16::from(exponent) << 7 | size >> 8 & !LEADING_ONE;
        Self::single(top, size << 8)
    }
}

impl Add for Real {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.combine(&other, wide::add_registers)
    }
}

impl Sub for Real {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.combine(&other, wide::subtract_registers)
    }
}

impl Mul for Real {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.combine(&other, wide::multiply_registers)
    }
}

/// The divisor is not zero.
impl Div for Real {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.combine(&other, wide::divide_registers)
    }
}

impl Neg for Real {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        if self.is_zero() { self } else { Self { top: self.top ^ SIGN, ..self } }
    }
}
