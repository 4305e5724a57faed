//! LogoWriter's numbers: twelve decimal digits before the point and four after it.
//!
//! Sums are exact. Products and quotients lose their digits beyond the fourth place.

mod digits;
mod functions;
mod limbs;
#[cfg(test)]
mod tests;

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

use zelva_prelude::native;

pub use digits::Reading;
pub use functions::Sine;
use limbs::Limbs;
pub use limbs::{BASE, div_rem, multiply_limb, widening_mul};

/// A number, as four limbs of four digits, the fraction first.
///
/// The top limb is signed and the others count up from it: −0.25 is −1 9999 9999 7500. So sums and
/// comparisons need no cases for signs, and whole numbers convert without dividing.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Number(Limbs);

impl Number {
    /// 0.
    pub const ZERO: Self = Self::new(0, 0);
    /// 1.
    pub const ONE: Self = Self::new(1, 0);
    const HALF: Self = Self::new(0, BASE / 2);
    /// What a product or a quotient is when it does not fit.
    const TOO_BIG: Self = Self([0, 0, 0, BASE]);

    /// `units` and so many ten-thousandths, both below 10,000.
    pub const fn new(units: u16, fraction: u16) -> Self {
        Self([fraction, units, 0, 0])
    }

    /// The quotient of two whole numbers below 10,000.
    pub fn ratio(dividend: u16, divisor: u16) -> Self {
        let (units, left) = div_rem(dividend.into(), divisor);
        Self::new(units, div_rem(widening_mul(left, BASE), divisor).0)
    }

    /// Whether it is the result of an operation that needed more than twelve digits.
    #[inline]
    pub fn is_too_big(self) -> bool {
        self.0[3] >= BASE && self.abs().0[3] >= BASE
    }

    /// Whether it is below 0.
    #[inline]
    pub fn is_negative(self) -> bool {
        (self.0[3] as i16) < 0
    }

    /// Whether it is less than `other`: `<` without the detour through an [`Ordering`].
    #[inline]
    pub fn is_below(&self, other: &Self) -> bool {
        limbs::compare(&self.0, &other.0) < 0
    }

    /// Whether it has no fraction.
    #[inline]
    pub fn is_whole(self) -> bool {
        self.0[0] == 0
    }

    /// How many ten-thousandths it is above its floor.
    #[inline]
    pub fn fraction(self) -> u16 {
        self.0[0]
    }

    /// Its floor and so many ten-thousandths.
    pub fn with_fraction(mut self, fraction: u16) -> Self {
        self.0[0] = fraction;
        self
    }

    /// Its distance from 0.
    pub fn abs(self) -> Self {
        self.negated_if(self.is_negative())
    }

    /// It without its fraction.
    pub fn truncate(self) -> Self {
        let floor = self.with_fraction(0);
        if self.is_negative() && !self.is_whole() { floor + Self::ONE } else { floor }
    }

    /// The nearest whole number; halves go away from 0.
    pub fn round(self) -> Self {
        let floor = self.with_fraction(0);
        let goes_up = self.fraction() >= BASE / 2 + u16::from(self.is_negative());
        if goes_up { floor + Self::ONE } else { floor }
    }

    /// The greatest whole number that is not above it, if that is within ±30,000.
    #[native]
    pub fn floor(self) -> Option<i16> {
        let [_, units, myriads, top] = self.0;
        let start = match (top as i16, myriads) {
            (0, 0) => 0,
            (-1, 9999) => -10_000,
            (0, 1) => 10_000,
            (0, 2) => 20_000,
            (-1, 9998) => -20_000,
            (-1, 9997) => -30_000,
            _ => return None,
        };
        Some(start + units as i16)
    }

    /// The nearest integer, or the end of the range that it is beyond. Halves go up.
    pub fn nearest(self) -> i16 {
        match self.floor() {
            Some(floor) => floor + i16::from(self.0[0] >= BASE / 2),
            None if self.is_negative() => i16::MIN,
            None => i16::MAX,
        }
    }

    /// Its whole part, if that is from 0 to 99,999,999.
    pub fn to_u32(self) -> Option<u32> {
        if self.0[3] != 0 {
            return None;
        }
        Some(limbs::widening_mul(self.0[2], BASE) + u32::from(self.0[1]))
    }

    /// The number with this value, which must be below 100,000,000.
    pub fn from_u32(value: u32) -> Self {
        let (myriads, units) = limbs::div_rem(value, BASE);
        Self([0, units, myriads, 0])
    }

    /// A number from 0 to just below this one, which is positive, made of random limbs.
    pub fn random_below(self, random: fn(u16) -> u16) -> Self {
        loop {
            let mut drawn = Self::ZERO;
            let mut is_top = true;
            for index in (1..4).rev() {
                drawn.0[index] = random(if is_top { self.0[index] + 1 } else { BASE });
                is_top = is_top && self.0[index] == 0;
            }
            if drawn < self {
                return drawn;
            }
        }
    }

    /// What is left after division by a number that is not 0. It has this number's sign.
    pub fn remainder(self, divisor: Self) -> Self {
        let mut left = self.abs();
        let divisor = divisor.abs();
        // By stages, lest the quotient of a tiny divisor be too big.
        if divisor < Self::ONE {
            left = left.less_multiples_of(divisor * Self([0, 0, 1, 0]));
        }
        left.less_multiples_of(divisor).negated_if(self.is_negative())
    }

    fn less_multiples_of(self, divisor: Self) -> Self {
        self - (self / divisor).truncate() * divisor
    }

    /// What is left after division by a positive number: never negative.
    pub fn modulo(self, divisor: Self) -> Self {
        let near = if self.is_negative() {
            self + divisor
        } else if self < divisor {
            return self;
        } else {
            self - divisor
        };
        if !near.is_negative() && near < divisor {
            return near;
        }
        let left = self.remainder(divisor);
        if left.is_negative() { left + divisor } else { left }
    }

    /// The words that the heap keeps.
    #[inline(always)]
    pub fn to_words(self) -> [u16; 4] {
        self.0
    }

    /// The number that [`Self::to_words`] took apart.
    #[inline(always)]
    pub fn from_words(words: [u16; 4]) -> Self {
        Self(words)
    }

    fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}

impl From<i16> for Number {
    #[native]
    fn from(value: i16) -> Self {
        let (mut units, mut myriads) = (value.unsigned_abs(), 0);
        while units >= BASE {
            units -= BASE;
            myriads += 1;
        }
        let magnitude = Self([0, units, myriads, 0]);
        if value < 0 { -magnitude } else { magnitude }
    }
}

impl Add for Number {
    type Output = Self;

    #[native]
    fn add(mut self, other: Self) -> Self {
        limbs::add(&mut self.0, &other.0);
        self
    }
}

impl Sub for Number {
    type Output = Self;

    #[native]
    fn sub(mut self, other: Self) -> Self {
        limbs::subtract(&mut self.0, &other.0);
        self
    }
}

impl Neg for Number {
    type Output = Self;

    #[native]
    fn neg(mut self) -> Self {
        limbs::negate(&mut self.0);
        self
    }
}

impl Mul for Number {
    type Output = Self;

    #[native]
    fn mul(mut self, mut other: Self) -> Self {
        let is_negative = limbs::take_sign(&mut self.0) != limbs::take_sign(&mut other.0);
        if !limbs::multiply(&mut self.0, &other.0) {
            return Self::TOO_BIG;
        }
        if is_negative {
            limbs::negate(&mut self.0);
        }
        self
    }
}

impl Div for Number {
    type Output = Self;

    /// Division by 0 is too big.
    fn div(mut self, mut other: Self) -> Self {
        let is_negative = limbs::take_sign(&mut self.0) != limbs::take_sign(&mut other.0);
        if !limbs::divide(&mut self.0, &other.0) {
            return Self::TOO_BIG;
        }
        if is_negative {
            limbs::negate(&mut self.0);
        }
        self
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        limbs::compare(&self.0, &other.0) == 0
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        limbs::compare(&self.0, &other.0).cmp(&0)
    }
}
