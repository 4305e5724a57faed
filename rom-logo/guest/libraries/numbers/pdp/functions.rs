//! Roots, powers, logarithms, and angles in radians. Each is rounded once.

use super::super::double::functions::{self, HALF_PI};
use super::{Real, Wide};

/// With more, the exponent of a product could overflow its 16 bits.
const MOST_FACTORS: u16 = 200;

impl Real {
    /// The square root of a number that is not negative.
    pub fn sqrt(self) -> Self {
        Self::nearest(self.wide().square_root())
    }

    /// e to this power.
    pub fn exp(self) -> Self {
        Self::nearest(functions::exponential(self.wide()))
    }

    /// The natural logarithm of a positive number.
    pub fn ln(self) -> Self {
        Self::nearest(functions::logarithm(self.wide()))
    }

    /// A positive number to any power.
    pub fn power(self, exponent: Self) -> Self {
        if let Some(count) = exponent.to_integer()
            && Self::from(count) == exponent
        {
            return self.whole_power(count);
        }
        Self::nearest(functions::exponential(functions::logarithm(self.wide()) * exponent.wide()))
    }

    /// Itself to a whole power, which is not negative if it is zero.
    pub fn whole_power(self, count: i16) -> Self {
        if self.is_zero() {
            return if count == 0 { Self::ONE } else { self };
        }
        if count.unsigned_abs() > MOST_FACTORS {
            let logarithm = functions::logarithm(self.abs().wide()) * Wide::small(count);
            let is_negative = self.is_negative() && count & 1 != 0;
            return Self::nearest(functions::exponential(logarithm).with_sign(is_negative));
        }
        let power = functions::whole_power(self.wide(), count.unsigned_abs());
        Self::nearest(if count < 0 { Wide::ONE / power } else { power })
    }

    /// The sine.
    pub fn sin(self) -> Self {
        Self::nearest(functions::sine(self.wide(), 0))
    }

    /// The cosine.
    pub fn cos(self) -> Self {
        Self::nearest(functions::sine(self.wide(), 1))
    }

    /// The tangent.
    pub fn tan(self) -> Self {
        let cosine = functions::sine(self.wide(), 1);
        if cosine.is_zero() {
            return Self::TOO_LARGE;
        }
        Self::nearest(functions::sine(self.wide(), 0) / cosine)
    }

    /// The angle from -π/2 to π/2 whose tangent it is.
    pub fn atan(self) -> Self {
        let size = self.abs().wide();
        let angle = if self.power_of_two() < 0 {
            functions::arc_tangent(size)
        } else {
            HALF_PI - functions::arc_tangent(Wide::ONE / size)
        };
        Self::nearest(angle.with_sign(self.is_negative()))
    }

    /// `numerator` over 2³².
    pub fn fraction(numerator: u32) -> Self {
        // The word lies four bits below the leading one.
        let one_more = Wide::new(0, 0x10, numerator, 0);
        Self::nearest((one_more - Wide::ONE).scaled(4))
    }
}
