//! Floating point with a mantissa of 69 bits: what doubles are worked in before they are rounded.
//!
//! The arithmetic is in `wide.asm` and the files beside it. The bodies here are its twins, and give the same bits.

use super::Number;
use super::operands::{LEFT, RESULT, RIGHT};
use core::ops::{Add, Div, Mul, Neg, Sub};
use zelva_prelude::{Buffer, Global, assembly, banked, native};

pub const BIAS: i16 = 1023;

/// A number whose mantissa has its leading one at bit 4 of `top`, or is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    low: u32,
    high: u32,
    top: u8,
    biased_exponent: i16,
    negative: bool,
}

pub static X: Global<Wide> = Global::new(Wide::ZERO);
pub static Y: Global<Wide> = Global::new(Wide::ZERO);
#[allow(dead_code, reason = "the assembly uses it")]
pub static PRODUCT: Buffer<u8, 19> = Buffer::filled(0);
#[allow(dead_code, reason = "the assembly uses it")]
#[banked]
static MULTIPLES: Buffer<u8, 128> = Buffer::filled(0);

impl Wide {
    pub const ZERO: Self = Self::new(-BIAS, 0, 0, 0);
    pub const ONE: Self = Self::new(0, 0x10, 0, 0);

    /// A positive constant: its power of two, then its mantissa from the top.
    pub const fn new(exponent: i16, top: u8, high: u32, low: u32) -> Self {
        Self { low, high, top, biased_exponent: exponent + BIAS, negative: false }
    }

    /// The same value as `number`.
    pub fn of(number: Number) -> Self {
        unpack(&number);
        X.get()
    }

    /// The same value as a small integer.
    pub fn small(integer: i16) -> Self {
        Self::of(Number::from(integer))
    }

    /// The nearest double.
    pub fn rounded(self) -> Number {
        X.set(self);
        pack();
        RESULT.get()
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.top == 0
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        self.negative
    }

    /// The power of two at or just below its size.
    #[inline]
    pub fn exponent(self) -> i16 {
        self.biased_exponent - BIAS
    }

    /// Whether it is at least 25/32, which is just below π/4.
    #[inline]
    pub fn is_beyond_eighth_turn(self) -> bool {
        let least_exponent = if self.top >= 0x19 { BIAS - 1 } else { BIAS };
        !self.negative && self.top != 0 && self.biased_exponent >= least_exponent
    }

    /// The 16 bits that a double has no room for.
    #[inline]
    pub fn spare_bits(self) -> u16 {
        self.low as u16
    }

    /// A byte of the mantissa, of which 8 is the highest.
    pub fn mantissa_byte(self, index: u8) -> u8 {
        match index {
            0..4 => self.low.to_le_bytes()[usize::from(index)],
            4..8 => self.high.to_le_bytes()[usize::from(index - 4)],
            _ => self.top,
        }
    }

    /// Its mantissa from the top, as [`Self::new`] takes it.
    #[inline]
    pub fn mantissa(self) -> (u8, u32, u32) {
        (self.top, self.high, self.low)
    }

    /// Itself times two to the `power`.
    pub fn scaled(mut self, power: i16) -> Self {
        self.biased_exponent += power;
        self
    }

    /// Its size, with the given sign.
    pub fn with_sign(mut self, negative: bool) -> Self {
        self.negative = negative;
        self
    }

    /// The square root of a number that is not negative.
    pub fn square_root(self) -> Self {
        X.set(self);
        square_root();
        X.get()
    }

    #[native]
    fn combine(self, other: Self, operation: fn()) -> Self {
        X.set(self);
        Y.set(other);
        operation();
        X.get()
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.combine(other, add_registers)
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.combine(other, subtract_registers)
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.combine(other, multiply_registers)
    }
}

impl Div for Wide {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.combine(other, divide_registers)
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        self.with_sign(!self.negative)
    }
}

/// Does an operation on X and `other`.
#[native]
pub fn apply(operation: fn(), other: &Wide) {
    Y.set(*other);
    operation();
}

/// X = `number`.
#[assembly(file = "wide.asm", inputs(hl))]
pub fn unpack(number: &Number) {
    X.set(if number.is_integer() {
        let integer = number.bits() as i32;
        twin::normalised(u128::from(integer.unsigned_abs()), BIAS + 68, integer < 0)
    } else {
        let exponent = (number.top >> 4 & 0x7FF) as i16;
        let top = u128::from(number.top & 0xF | u16::from(exponent != 0) << 4);
        let mantissa = top << 64 | u128::from(number.high) << 48 | u128::from(number.bits()) << 16;
        twin::normalised(mantissa, exponent.max(1), number.top >= 0x8000)
    });
}

/// X = [`LEFT`] and Y = [`RIGHT`].
#[assembly(file = "wide.asm")]
pub fn unpack_operands() {
    unpack(&RIGHT.get());
    Y.set(X.get());
    unpack(&LEFT.get());
}

/// [`RESULT`] = the double nearest to X, or infinity.
#[assembly(file = "wide.asm")]
pub fn pack() {
    let x = X.get();
    let mantissa = twin::shifted_down(twin::mantissa(x), (1 - x.biased_exponent).max(0));
    let rounded = ((mantissa + 0x7FFF + (mantissa >> 16 & 1)) >> 16) as u64;
    let size = match x.biased_exponent {
        _ if x.is_zero() => 0,
        2047.. => 0x7FF << 52,
        exponent => (((exponent - 1).max(0) as u64) << 52) + rounded,
    };
    let bits = size | u64::from(x.negative) << 63;
    RESULT.set(Number::from_words((bits >> 48) as u16, (bits >> 32) as u16, bits as u32));
}

/// X = X + Y.
#[assembly(file = "add.asm")]
pub fn add_registers() {
    let (x, y) = (X.get(), Y.get());
    X.set(match (x.is_zero(), y.is_zero()) {
        (true, true) => x.with_sign(x.negative && y.negative),
        (false, true) => x,
        (true, false) => y,
        (false, false) => {
            let exponent = x.biased_exponent.max(y.biased_exponent);
            let aligned = |term: Wide| {
                let size =
                    twin::shifted_down(twin::mantissa(term), exponent - term.biased_exponent);
                if term.negative { -(size as i128) } else { size as i128 }
            };
            let sum = aligned(x) + aligned(y);
            twin::normalised(sum.unsigned_abs(), exponent, sum < 0)
        }
    });
}

/// X = X - Y.
#[assembly(file = "add.asm")]
pub fn subtract_registers() {
    Y.set(-Y.get());
    add_registers();
}

/// X = X * Y.
#[assembly(file = "multiply.asm")]
pub fn multiply_registers() {
    const HALF: u128 = (1 << 34) - 1;
    let (x, y) = (X.get(), Y.get());
    let low = (twin::mantissa(x) & HALF) * twin::mantissa(y);
    let high = (twin::mantissa(x) >> 34) * twin::mantissa(y) + (low >> 34);
    let product = high >> 34 | u128::from((low | high) & HALF != 0);
    let exponent = x.biased_exponent + y.biased_exponent - BIAS;
    X.set(twin::normalised(product, exponent, x.negative != y.negative));
}

/// X = X / Y, which is not zero.
#[assembly(file = "divide.asm")]
pub fn divide_registers() {
    let (x, y) = (X.get(), Y.get());
    let (dividend, divisor) = (twin::mantissa(x) << 35, twin::mantissa(y));
    let rest = (dividend % divisor) << 35;
    let quotient = (dividend / divisor) << 35 | (rest / divisor) | u128::from(rest % divisor != 0);
    let exponent = x.biased_exponent - y.biased_exponent + BIAS - 2;
    X.set(twin::normalised(quotient, exponent, x.negative != y.negative));
}

/// X = the square root of X.
#[assembly(file = "divide.asm")]
fn square_root() {
    let x = X.get();
    let mut rest = twin::mantissa(x) << (x.exponent() & 1);
    let mut root = 0;
    for place in (0..=68).rev() {
        let trial = root | 1 << place;
        if rest >= trial {
            rest -= trial;
            root += 2 << place;
        }
        rest <<= 1;
    }
    X.set(twin::normalised(
        root | u128::from(rest != 0),
        (x.exponent() >> 1) + BIAS - 1,
        x.negative,
    ));
}

/// What the twins share. None of it is compiled for the 8080.
pub mod twin {
    use super::Wide;

    pub fn mantissa(number: Wide) -> u128 {
        u128::from(number.top) << 64 | u128::from(number.high) << 32 | u128::from(number.low)
    }

    pub fn shifted_down(mantissa: u128, bits: i16) -> u128 {
        let bits = bits.min(72);
        mantissa >> bits | u128::from(mantissa & ((1 << bits) - 1) != 0)
    }

    pub fn normalised(mantissa: u128, biased_exponent: i16, negative: bool) -> Wide {
        let excess = if mantissa == 0 { 0 } else { mantissa.ilog2() as i16 - 68 };
        let mantissa =
            if excess < 0 { mantissa << -excess } else { shifted_down(mantissa, excess) };
        Wide { biased_exponent: biased_exponent + excess, negative, ..unnormalised(mantissa) }
    }

    pub fn unnormalised(mantissa: u128) -> Wide {
        Wide::new(0, (mantissa >> 64) as u8, (mantissa >> 32) as u32, mantissa as u32)
    }
}
