//! Berkeley Logo's numbers: integers of 32 bits, and IEEE doubles for whatever those cannot hold.

pub mod decimal;
mod fractions;
pub(super) mod functions;
pub mod operands;
pub mod random;
mod taylor;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod twins;
mod whole_sines;
pub(super) mod wide;

use zelva_prelude::{assembly, native};

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};
use operands::{LEFT, RESULT, RIGHT};

const SIGN: u16 = 0x8000;
const INFINITE: u16 = 0x7FF0;
/// The top word of an integer. As a double it would be a NaN, which no operation here gives.
const INTEGER: u16 = 0x7FFF;

/// A double, low word first, or an integer in its two low words.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub low: u16,
    pub middle: u16,
    pub high: u16,
    pub top: u16,
}

impl Number {
    pub const ZERO: Self = Self::integer(0);
    pub const ONE: Self = Self::integer(1);
    const HALF: Self = Self::from_words(0x3FE0, 0, 0);

    /// The double with these bits, highest first.
    #[inline]
    const fn from_words(top: u16, high: u16, low: u32) -> Self {
        Self { low: low as u16, middle: (low >> 16) as u16, high, top }
    }

    /// Its two low words.
    #[inline]
    fn bits(&self) -> u32 {
        u32::from(self.middle) << 16 | u32::from(self.low)
    }

    #[inline]
    pub const fn integer(value: i32) -> Self {
        Self::from_words(INTEGER, 0, value as u32)
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        self.top == INTEGER
    }

    /// False for the result of an overflow.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.top & !SIGN != INFINITE
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.low | self.middle == 0 && (self.is_integer() || self.high | (self.top & !SIGN) == 0)
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        if self.is_integer() { self.middle >= SIGN } else { self.top >= SIGN && !self.is_zero() }
    }

    /// Its value, if that is whole and fits 32 bits.
    pub fn to_integer(self) -> Option<i32> {
        let whole = self.simplified();
        if whole.is_integer() { Some(whole.bits() as i32) } else { None }
    }

    /// The same value, as an integer if it can be one.
    #[native]
    pub fn simplified(self) -> Self {
        // No integer of 32 bits reaches down to the low word of a double.
        if self.is_integer() || self.low != 0 { self } else { self.whole_if_exact() }
    }

    #[inline(never)]
    fn whole_if_exact(self) -> Self {
        let whole = self.truncated();
        if whole.compare(&self) == Ordering::Equal { whole } else { self }
    }

    /// The same value as a double, even if it is whole.
    pub fn as_double(self) -> Self {
        wide::Wide::of(self).rounded()
    }

    pub fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    /// Without its fraction.
    pub fn truncated(self) -> Self {
        if self.is_integer() {
            return self;
        }
        let exponent = ((self.top & !SIGN) >> 4) as i16 - 1023;
        if exponent < 0 {
            return Self::ZERO;
        }
        if exponent < 31 {
            let leading = u32::from(self.top & 0xF | 0x10) << 16 | u32::from(self.high);
            let size = ((leading << 11 | u32::from(self.middle >> 5)) >> (31 - exponent)) as i32;
            return Self::integer(if self.top >= SIGN { -size } else { size });
        }
        if exponent < 52 {
            return Self::from_words(
                self.top,
                self.high,
                self.bits() & u32::MAX << (52 - exponent),
            );
        }
        self
    }

    /// The nearest whole number; halves go away from zero.
    pub fn round(self) -> Self {
        if self.is_integer() {
            return self;
        }
        (if self.is_negative() { self - Self::HALF } else { self + Self::HALF }).truncated()
    }

    /// The nearest integer from -32767 to 32767, or -32768 if it is that.
    #[native]
    #[inline]
    pub fn nearest(self) -> i16 {
        let is_short = self.is_integer() && self.middle == (self.low as i16 >> 15) as u16;
        if is_short {
            return self.low as i16;
        }
        nearest_to(if self.is_integer() { self.middle | !SIGN } else { self.top }, self.high)
    }

    /// What is left after dividing by `divisor`, which is not zero, with the dividend's sign.
    #[inline(always)]
    pub fn remainder(self, divisor: Self) -> Self {
        self.combine(divisor, operands::remainder)
    }

    /// As [`Self::remainder`], with the divisor's sign.
    #[inline]
    pub fn modulo(self, divisor: Self) -> Self {
        let is_short = divisor.is_integer() && divisor.middle == 0;
        if is_short && self.is_count_below(divisor.low) { self } else { self.any_modulo(divisor) }
    }

    /// Whether it is an integer from 0 to just below `limit`.
    #[inline]
    fn is_count_below(&self, limit: u16) -> bool {
        self.is_integer() && self.middle == 0 && self.low < limit
    }

    #[native]
    #[inline(never)]
    fn any_modulo(self, divisor: Self) -> Self {
        let rest = self.remainder(divisor);
        if rest.is_negative() == divisor.is_negative() || rest.is_zero() {
            rest
        } else {
            rest + divisor
        }
    }

    #[native]
    #[inline]
    pub fn compare(&self, other: &Self) -> Ordering {
        LEFT.set(*self);
        RIGHT.set(*other);
        operands::compare()
    }

    #[inline(always)]
    pub fn is_less(self, other: Self) -> bool {
        self.compare(&other) == Ordering::Less
    }

    #[native]
    #[inline]
    fn combine(self, other: Self, operation: fn()) -> Self {
        LEFT.set(self);
        RIGHT.set(other);
        operation();
        RESULT.get()
    }
}

/// [`Number::nearest`] for a double with these two words at its top.
#[assembly(file = "nearest.asm", inputs(de, hl), output(hl))]
fn nearest_to(top: u16, high: u16) -> i16 {
    let double = f64::from_bits(u64::from(top) << 48 | u64::from(high) << 32);
    let size = double.abs().round().min(32767.0) as i16;
    if top >= SIGN { -size } else { size }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.compare(other) == Ordering::Equal
    }
}

impl From<i16> for Number {
    #[inline]
    fn from(value: i16) -> Self {
        Self { low: value as u16, middle: (value >> 15) as u16, high: 0, top: INTEGER }
    }
}

impl Add for Number {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.combine(other, operands::add)
    }
}

impl Sub for Number {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.combine(other, operands::subtract)
    }
}

impl Mul for Number {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.combine(other, operands::multiply)
    }
}

/// The divisor is not zero.
impl Div for Number {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.combine(other, operands::divide)
    }
}

impl Neg for Number {
    type Output = Self;
    fn neg(mut self) -> Self {
        if self.is_integer() {
            return Self::ZERO - self;
        }
        self.top ^= SIGN;
        self
    }
}
