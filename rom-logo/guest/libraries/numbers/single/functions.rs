//! Roots, logarithms, powers and trigonometry in degrees.
//!
//! Each polynomial interpolates its function at Chebyshev's nodes, highest power first. The last
//! bits of some were then moved so that sin 30, sin 90 and atan 1 come out exact.

use zelva_prelude::{Buffer, native};

use super::{ARGUMENT, BIAS, Number, horner};

/// sin(x) / x in x², for 0 to 90 degrees.
static SINE: [Number; 5] = [
    Number::from_bits(0x1BEC_A453), // 3.9149117e-22
    Number::from_bits(0xA4E1_5681), // -9.7724739e-17
    Number::from_bits(0x2D6D_6A93), // 1.3495555e-11
    Number::from_bits(0xB56D_DC07), // -8.8609562e-07
    Number::from_bits(0x3C8E_FA35), // 1.7453292e-02
];

/// atan(x) / x in x², for 0 to 1.
static ARCTANGENT: [Number; 8] = [
    Number::from_bits(0xBE85_C375), // -0.26125684
    Number::from_bits(0x3FAE_672A), // 1.3625233
    Number::from_bits(0xC057_B97E), // -3.3706965
    Number::from_bits(0x40B4_F133), // 5.6544433
    Number::from_bits(0xC100_5F6A), // -8.0232944
    Number::from_bits(0x4137_0B2A), // 11.440226
    Number::from_bits(0xC198_C821), // -19.097719
    Number::from_bits(0x4265_2EDF), // 57.295773
];

/// log2((1 + x) / (1 - x)) / x in x², for 0 to 0.2.
static LOGARITHM: [Number; 3] = [
    Number::from_bits(0x3F1A_4AE6), // 0.60270536
    Number::from_bits(0x3F76_1EDD), // 0.96140844
    Number::from_bits(0x4038_AA3F), // 2.8853910
];

/// 2 to the x, for -0.5 to 0.5.
static POWER_OF_TWO: [Number; 6] = [
    Number::from_bits(0x3AAF_6433), // 1.3381302e-03
    Number::from_bits(0x3C1E_5FB0), // 9.6663684e-03
    Number::from_bits(0x3D63_57F7), // 5.5503812e-02
    Number::from_bits(0x3E75_FD26), // 0.24022350
    Number::from_bits(0x3F31_7218), // 0.69314718
    Number::ONE,
];

const HALF: Number = Number::from_bits(0x3F00_0000);
const RIGHT_ANGLE: Number = Number::from_bits(0x42B4_0000);
const STRAIGHT_ANGLE: Number = Number::from_bits(0x4334_0000);
const FULL_ANGLE: Number = Number::from_bits(0x43B4_0000);

/// The sine of each whole degree up to 90 that has been asked for, and zero for the others. Turtles
/// seldom face any other way.
static KNOWN_SINES: Buffer<Number, 91> = Buffer::filled(Number::ZERO);

#[native]
fn sine_of_whole(mut degrees: i16) -> Number {
    while degrees < 0 {
        degrees += 360;
    }
    let mut degrees = degrees as u16;
    while degrees >= 360 {
        degrees -= 360;
    }
    if degrees > 180 { -sine_up_to_half_turn(degrees - 180) } else { sine_up_to_half_turn(degrees) }
}

#[native]
fn sine_up_to_half_turn(degrees: u16) -> Number {
    let index = if degrees > 90 { 180 - degrees } else { degrees };
    if KNOWN_SINES.get(index).is_zero() && index != 0 {
        learn_sine(index);
    }
    KNOWN_SINES.get(index)
}

fn learn_sine(degrees: u16) {
    KNOWN_SINES.set(degrees, Number::from(degrees as i16).odd_polynomial(&SINE));
}

impl Number {
    /// The logarithm of e to the base 2.
    pub const LOG2_E: Self = Self::from_bits(0x3FB8_AA3B);
    /// The logarithm of 10 to the base 2.
    pub const LOG2_10: Self = Self::from_bits(0x4054_9A78);

    #[native]
    fn polynomial(self, coefficients: &[Self]) -> Self {
        ARGUMENT.set(self);
        horner(coefficients)
    }

    #[native]
    fn odd_polynomial(self, coefficients: &[Self]) -> Self {
        self * (self * self).polynomial(coefficients)
    }

    /// The sine of an angle in degrees.
    #[native]
    pub fn sin(self) -> Self {
        match self.exactly() {
            Some(whole) => sine_of_whole(whole),
            None => self.worked_out_sine(),
        }
    }

    /// The cosine of an angle in degrees.
    #[native]
    pub fn cos(self) -> Self {
        match self.exactly() {
            Some(whole) => sine_of_whole(whole + 90),
            None => self.worked_out_cosine(),
        }
    }

    #[inline(never)]
    fn worked_out_cosine(self) -> Self {
        (RIGHT_ANGLE - self.abs().remainder(FULL_ANGLE)).worked_out_sine()
    }

    #[native]
    fn worked_out_sine(self) -> Self {
        let mut is_negative = self.is_negative();
        let mut angle = self.abs().remainder(FULL_ANGLE);
        // Numbers that are not negative have the order of their bits, and these two have no low ones.
        if angle.high >= STRAIGHT_ANGLE.high {
            angle = angle - STRAIGHT_ANGLE;
            is_negative = !is_negative;
        }
        if angle.high >= RIGHT_ANGLE.high {
            angle = STRAIGHT_ANGLE - angle;
        }
        (if is_negative { -angle } else { angle }).odd_polynomial(&SINE)
    }

    /// The angle of the point (`x`, `self`) from the x axis, from -180 to 180 degrees.
    pub fn atan2(self, x: Self) -> Self {
        let mut angle = if x.abs().is_less_than(self.abs()) {
            RIGHT_ANGLE - x.shallow_angle(self)
        } else {
            self.shallow_angle(x)
        };
        if x.is_negative() {
            angle = STRAIGHT_ANGLE - angle;
        }
        if self.is_negative() { -angle } else { angle }
    }

    /// The angle of a slope of at most 1, whatever the signs.
    fn shallow_angle(self, x: Self) -> Self {
        if x.is_zero() { x } else { (self / x).abs().odd_polynomial(&ARCTANGENT) }
    }

    /// The square root of a number that is not negative, by Newton's method.
    pub fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let mut root = self.with_exponent(self.exponent() / 2 + BIAS / 2 + 1);
        for _ in 0..5u8 {
            root = HALF * (root + self / root);
        }
        root
    }

    /// The logarithm to the base 2 of a positive number.
    pub fn log2(self) -> Self {
        // The mantissa is taken from 0.75 up to 1.5, so that numbers near 1 lose no digits.
        let exponent = if self.high & 0x40 == 0 { BIAS + 1 } else { BIAS };
        let mantissa = self.with_exponent(exponent);
        ((mantissa - Self::ONE) / (mantissa + Self::ONE)).odd_polynomial(&LOGARITHM)
            + Self::from(i16::from(self.exponent()) - i16::from(exponent))
    }

    /// 2 to this power.
    pub fn exp2(self) -> Self {
        let whole = self.nearest();
        let exponent = whole + i16::from(BIAS) + 1;
        if exponent <= 0 {
            return Self::ZERO;
        }
        if exponent > 0xFF - 1 {
            return Self::ONE.with_exponent(0xFF);
        }
        Self::ONE.with_exponent(exponent as u8)
            * (self - Self::from(whole)).polynomial(&POWER_OF_TWO)
    }

    /// This number to a whole power. Zero has no negative powers.
    pub fn powi(self, power: i16) -> Self {
        let (size, mut bit, mut result) = (power.unsigned_abs(), 0x8000, Self::ONE);
        // Every whole number that is read comes here with a power of 0.
        while bit != 0 && size != 0 {
            if bit <= size {
                result = result * result;
                if size & bit != 0 {
                    result = result * self;
                }
            }
            bit >>= 1;
        }
        if power < 0 { Self::ONE / result } else { result }
    }
}
