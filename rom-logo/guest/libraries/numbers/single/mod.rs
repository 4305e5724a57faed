//! MicroLOGO's numbers: floating point with a 24-bit mantissa and an 8-bit exponent.
//!
//! The four operations give what IEEE single precision gives, except at the ends of its range: a
//! result below 1.2E-38 becomes zero, and one from 1.7E38 up [is too large](Number::is_too_large).

mod decimal;
mod functions;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod twins;

use core::ops::{Add, Div, Mul, Neg, Sub};

use zelva_prelude::{Global, assembly, native};

/// A number. Zero has one form only, so equal numbers have equal bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// The low 16 bits of the mantissa.
    pub low: u16,
    /// From the top: the exponent, the sign, and the 7 bits after the mantissa's leading 1.
    pub high: u16,
}

/// The exponent of the numbers from a half up to 1.
const BIAS: u8 = 126;
const SIGN: u16 = 0x80;

/// The left operand: two numbers do not fit the registers.
static LEFT: Global<Number> = Global::new(Number::ZERO);
/// Where a polynomial is wanted.
static ARGUMENT: Global<Number> = Global::new(Number::ZERO);
#[allow(dead_code, reason = "the assembly uses it")]
static SCRATCH: Global<u8> = Global::new(0);

impl Number {
    /// 0
    pub const ZERO: Self = Self { low: 0, high: 0 };
    /// 1
    pub const ONE: Self = Self::from_bits(0x3F80_0000);

    /// The number that has these bits in IEEE single precision.
    const fn from_bits(bits: u32) -> Self {
        let high = (bits >> 16) as u16;
        Self { low: bits as u16, high: (high << 1 & 0xFF00) | (high >> 8 & SIGN) | (high & 0x7F) }
    }

    fn exponent(self) -> u8 {
        (self.high >> 8) as u8
    }

    /// The same mantissa with another exponent.
    fn with_exponent(self, exponent: u8) -> Self {
        Self { low: self.low, high: u16::from_le_bytes([self.high as u8, exponent]) }
    }

    /// Whether it is the result of an overflow, and so no number at all.
    #[native]
    pub fn is_too_large(self) -> bool {
        self.high >= 0xFE00
    }

    /// Whether its size is between 1E-9 and 1E9, roughly.
    pub fn is_moderate(self) -> bool {
        (BIAS - 30..BIAS + 30).contains(&self.exponent())
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.high == 0
    }

    /// Whether it is below 0.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.high & SIGN != 0
    }

    /// Whether it is below `other`.
    #[native]
    pub fn is_less_than(self, other: Self) -> bool {
        (self - other).is_negative()
    }

    /// Its size, without the sign.
    #[inline]
    pub fn abs(self) -> Self {
        Self { low: self.low, high: self.high & !SIGN }
    }

    /// The nearest whole number, with halves going away from zero; at most 16384 in size.
    #[native]
    pub fn nearest(self) -> i16 {
        to_whole(self).0
    }

    /// The same value as an integer, if it is whole and less than 16384 in size.
    #[inline]
    pub fn exactly(self) -> Option<i16> {
        let (whole, is_exact) = to_whole(self);
        if is_exact { Some(whole) } else { None }
    }

    /// The exact remainder of a division, with the sign of `self`. The divisor must not be zero.
    #[native]
    pub fn remainder(self, divisor: Self) -> Self {
        LEFT.set(self);
        left_remainder(divisor)
    }

    /// The remainder with the sign of the divisor, which must not be zero.
    #[native]
    pub fn modulo(self, divisor: Self) -> Self {
        let rest = self.remainder(divisor);
        if rest.is_zero() || rest.is_negative() == divisor.is_negative() {
            rest
        } else {
            rest + divisor
        }
    }

    /// The greatest whole number that is not above it.
    pub fn floor(self) -> Self {
        self - self.modulo(Self::ONE)
    }

    /// The nearest whole number, with halves going away from zero.
    pub fn round(self) -> Self {
        let fraction = self.remainder(Self::ONE);
        self - fraction + Self::from(fraction.nearest())
    }
}

impl From<i16> for Number {
    #[native]
    fn from(whole: i16) -> Self {
        from_whole(whole)
    }
}

impl Neg for Number {
    type Output = Self;

    #[native]
    fn neg(self) -> Self {
        negate_packed(self)
    }
}

impl Add for Number {
    type Output = Self;

    #[native]
    fn add(self, other: Self) -> Self {
        LEFT.set(self);
        left_plus(other)
    }
}

impl Sub for Number {
    type Output = Self;

    #[native]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Number {
    type Output = Self;

    /// It is quickest with a small whole number on the left.
    #[native]
    fn mul(self, other: Self) -> Self {
        LEFT.set(self);
        left_times(other)
    }
}

impl Div for Number {
    type Output = Self;

    /// The divisor must not be zero.
    #[native]
    fn div(self, other: Self) -> Self {
        LEFT.set(self);
        left_over(other)
    }
}

#[assembly(file = "float.asm", inputs(de, bc), output(de, bc))]
fn negate_packed(number: Number) -> Number {
    twin::number(-twin::float(number))
}

#[assembly(file = "float.asm", inputs(de, bc), output(de, bc))]
fn left_plus(right: Number) -> Number {
    twin::number(twin::float(LEFT.get()) + twin::float(right))
}

#[assembly(file = "float.asm", inputs(de, bc), output(de, bc))]
fn left_times(right: Number) -> Number {
    twin::number(twin::float(LEFT.get()) * twin::float(right))
}

#[assembly(file = "float.asm", inputs(de, bc), output(de, bc))]
fn left_over(right: Number) -> Number {
    twin::number(twin::float(LEFT.get()) / twin::float(right))
}

#[assembly(file = "float.asm", inputs(de, bc), output(de, bc))]
fn left_remainder(right: Number) -> Number {
    twin::number(twin::float(LEFT.get()) % twin::float(right))
}

/// The polynomial with these coefficients, highest first, at `ARGUMENT`.
#[assembly(file = "float.asm", inputs(hl, de), output(de, bc))]
fn horner(coefficients: &[Number]) -> Number {
    let mut sum = coefficients[0];
    for coefficient in &coefficients[1..] {
        sum = sum * ARGUMENT.get() + *coefficient;
    }
    sum
}

#[assembly(file = "float.asm", inputs(hl), output(de, bc))]
fn from_whole(whole: i16) -> Number {
    twin::number(whole.into())
}

#[assembly(file = "float.asm", inputs(de, bc), output(hl, zero))]
fn to_whole(number: Number) -> (i16, bool) {
    let float = twin::float(number);
    (float.round().clamp(-16384.0, 16384.0) as i16, float.fract() == 0.0 && float.abs() < 16384.0)
}

/// The host's arithmetic, for the twins of the assembly routines.
mod twin {
    use super::{Number, SIGN};

    pub fn float(number: Number) -> f32 {
        let high = (number.high & SIGN) << 8 | (number.high & 0xFF00) >> 1 | number.high & 0x7F;
        f32::from_bits(u32::from(high) << 16 | u32::from(number.low)).clamp(f32::MIN, f32::MAX)
    }

    pub fn number(float: f32) -> Number {
        let is_tiny = float.abs() < f32::MIN_POSITIVE;
        if is_tiny { Number::ZERO } else { Number::from_bits(float.to_bits()) }
    }
}
