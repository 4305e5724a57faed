//! Lengths and angles.

use core::ops::{Add, Neg};

use zelva_prelude::native;

use crate::libraries::numbers::fixed::{BASE, Number, Sine, div_rem, multiply_limb, widening_mul};

/// Up to so many, adding is quicker than multiplying.
const FEW_STEPS: i16 = 12;

/// A number small enough for the turtles. It has a [`Number`]'s four decimals, but fits registers,
/// which makes a step ten times as quick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measure {
    /// The greatest whole number that is not above it.
    pub floor: i16,
    /// The rest, in ten-thousandths.
    pub fraction: u16,
}

impl Measure {
    /// A whole number.
    #[inline]
    pub const fn whole(floor: i16) -> Self {
        Self { floor, fraction: 0 }
    }

    /// The same as a number, if that is within `limit` of 0.
    #[native]
    pub fn within(number: Number, limit: i16) -> Option<Self> {
        let floor = number.floor()?;
        if floor.abs() > limit { None } else { Some(Self { floor, fraction: number.fraction() }) }
    }

    /// The same as a number.
    pub fn number(self) -> Number {
        Number::from(self.floor).with_fraction(self.fraction)
    }

    /// This times a sine, cut off after four decimals.
    #[native]
    pub fn times(self, sine: Sine) -> Self {
        let size = if self.floor < 0 { -self } else { self };
        let product = if size.fraction == 0 && size.floor <= FEW_STEPS {
            Self::repeated(sine, size.floor as u8)
        } else {
            size.size_times(sine)
        };
        if (self.floor < 0) != sine.is_negative { -product } else { product }
    }

    /// The size of a sine, added up `count` times.
    #[inline]
    fn repeated(sine: Sine, count: u8) -> Self {
        let (mut sum, mut hundredths) = (Self::whole(0), 0);
        for _ in 0..count {
            sum.fraction += sine.coarse;
            hundredths += sine.fine;
            if hundredths >= 100 {
                (hundredths, sum.fraction) = (hundredths - 100, sum.fraction + 1);
            }
            if sum.fraction >= BASE {
                sum = Self { floor: sum.floor + 1, fraction: sum.fraction - BASE };
            }
        }
        sum
    }

    /// This, which is not negative, times the size of a sine.
    #[native]
    #[inline(never)]
    fn size_times(self, sine: Sine) -> Self {
        let mut carry = multiply_limb(self.fraction, sine.coarse, 0).0;
        if sine.fine != 0 {
            carry += div_rem(widening_mul(self.floor as u16, sine.fine.into()), 100).0;
        }
        let (floor, fraction) = multiply_limb(self.floor as u16, sine.coarse, carry);
        Self { floor: floor as i16, fraction }
    }
}

impl Add for Measure {
    type Output = Self;

    #[native]
    #[inline]
    fn add(self, other: Self) -> Self {
        let (floor, fraction) = (self.floor + other.floor, self.fraction + other.fraction);
        if fraction < BASE {
            Self { floor, fraction }
        } else {
            Self { floor: floor + 1, fraction: fraction - BASE }
        }
    }
}

impl Neg for Measure {
    type Output = Self;

    #[native]
    fn neg(self) -> Self {
        if self.fraction == 0 {
            Self::whole(-self.floor)
        } else {
            Self { floor: !self.floor, fraction: BASE - self.fraction }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn float(measure: Measure) -> f64 {
        f64::from(measure.floor) + f64::from(measure.fraction) / 1e4
    }

    #[test]
    fn a_walk_across_the_page_is_right_within_a_thousandth() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut any = |floors| {
            let fraction = if random.bool() { 0 } else { random.u16(..BASE) };
            Measure { floor: random.i16(floors), fraction }
        };
        for _ in 0..20_000 {
            let (steps, heading) = (any(-320..320), any(0..450));
            let across = steps.times(Sine::of(heading.floor as u16, heading.fraction));
            let exact = float(steps) * float(heading).to_radians().sin();
            assert!((float(across) - exact).abs() < 0.001, "{steps:?} at {heading:?}");
            assert_eq!((-steps + across).number(), across.number() - steps.number());
            assert_eq!(Measure::within(steps.number(), 320), Some(steps));
        }
    }
}
