//! Roots, powers, logarithms and angles. They are worked to about 65 bits, and rounded once.

use super::operands::{self, LEFT, RESULT, RIGHT};
use super::taylor;
use super::whole_sines::look_up_sine;
use super::wide::{self, Wide};
use super::{Number, SIGN};
use zelva_prelude::native;

pub const HALF_PI: Wide = Wide::new(0, 0x19, 0x21FB_5444, 0x2D18_4699);
/// The first 45 bits of π/2, whose multiples are exact, and the rest of it.
const HALF_PI_HEAD: Wide = Wide::new(0, 0x19, 0x21FB_5444, 0x2D00_0000);
const HALF_PI_TAIL: Wide = Wide::new(-48, 0x18, 0x4698_98CC, 0x5170_1B84);
const TWO_OVER_PI: Wide = Wide::new(-1, 0x14, 0x5F30_6DC9, 0xC882_A540);
const LN_2: Wide = Wide::new(-1, 0x16, 0x2E42_FEFA, 0x39EF_3579);
const LOG2_E: Wide = Wide::new(0, 0x17, 0x1547_652B, 0x82FE_1778);
const LOG10_E: Number = Number::from_words(0x3FDB, 0xCB7B, 0x1526_E50E);
/// The first 40 bits of the common logarithm of 2, and the rest of it.
const LOG10_2_HEAD: Number = Number::from_words(0x3FD3, 0x4413, 0x509F_6000);
const LOG10_2_TAIL: Number = Number::from_words(0x3D59, 0xFEF3, 0x11F1_2B36);
const DEGREE: Number = Number::from_words(0x3F91, 0xDF46, 0xA252_9D39);
const FULL_TURN: Number = Number::from_words(0x4076, 0x8000, 0);
const EIGHTH_TURN: Number = Number::from_words(0x4046, 0x8000, 0);
const RIGHT_ANGLE: Number = Number::from_words(0x4056, 0x8000, 0);
const STRAIGHT_ANGLE: Number = Number::from_words(0x4066, 0x8000, 0);

/// The arc tangents of 0, ¼, ½, ¾ and 1.
static ARC_TANGENTS: [Wide; 5] = [
    Wide::ZERO,
    Wide::new(-3, 0x1F, 0x5B75_F92C, 0x80DD_62AE),
    Wide::new(-2, 0x1D, 0xAC67_0561, 0xBB4F_68AE),
    Wide::new(-1, 0x14, 0x978F_A326, 0x9EE1_2483),
    Wide::new(-1, 0x19, 0x21FB_5444, 0x2D18_4699),
];

/// 1/n!
static INVERSE_FACTORIALS: [Wide; 20] = [
    Wide::ONE,
    Wide::ONE,
    Wide::new(-1, 0x10, 0x0000_0000, 0x0000_0000),
    Wide::new(-3, 0x15, 0x5555_5555, 0x5555_5555),
    Wide::new(-5, 0x15, 0x5555_5555, 0x5555_5555),
    Wide::new(-7, 0x11, 0x1111_1111, 0x1111_1111),
    Wide::new(-10, 0x16, 0xC16C_16C1, 0x6C16_C16C),
    Wide::new(-13, 0x1A, 0x01A0_1A01, 0xA01A_01A0),
    Wide::new(-16, 0x1A, 0x01A0_1A01, 0xA01A_01A0),
    Wide::new(-19, 0x17, 0x1DE3_A556, 0xC733_8FAB),
    Wide::new(-22, 0x12, 0x7E4F_B778, 0x9F5C_72EF),
    Wide::new(-26, 0x1A, 0xE645_67F5, 0x44E3_8FE7),
    Wide::new(-29, 0x11, 0xEED8_EFF8, 0xD897_B545),
    Wide::new(-33, 0x16, 0x1246_13A8, 0x6D09_7CA4),
    Wide::new(-37, 0x19, 0x3974_A8C0, 0x7C9D_20BB),
    Wide::new(-41, 0x1A, 0xE7F3_E733, 0xB81F_11D8),
    Wide::new(-45, 0x1A, 0xE7F3_E733, 0xB81F_11D8),
    Wide::new(-49, 0x19, 0x52C7_7030, 0xAD4A_6B26),
    Wide::new(-53, 0x16, 0x8278_63B9, 0x7D97_7BB0),
    Wide::new(-57, 0x12, 0xF49B_4681, 0x4157_24CA),
];

impl Number {
    /// The square root of a number that is not negative.
    pub fn sqrt(self) -> Self {
        Wide::of(self).square_root().rounded()
    }

    pub fn exp(self) -> Self {
        exponential(Wide::of(self)).rounded()
    }

    /// The natural logarithm of a positive number.
    pub fn ln(self) -> Self {
        logarithm(Wide::of(self)).rounded()
    }

    /// The common logarithm of a positive number. It is put together from doubles, as C libraries do
    /// it: rounding once would often print a last digit that Berkeley Logo does not.
    pub fn log10(self) -> Self {
        let exponent = Wide::of(self).exponent();
        let doublings = exponent + i16::from(exponent < 0);
        let rest = logarithm(Wide::of(self).scaled(-doublings)).rounded();
        Self::from(doublings) * LOG10_2_TAIL + LOG10_E * rest + Self::from(doublings) * LOG10_2_HEAD
    }

    /// Itself to the power `exponent`, if that is a real number.
    pub fn power(self, exponent: Self) -> Option<Self> {
        let base = Wide::of(self);
        if self.is_zero() && !exponent.is_zero() {
            return if exponent.is_negative() { None } else { Some(Self::ZERO) };
        }
        if let Some(count) = exponent.to_integer()
            && (-1100..=1100).contains(&count)
            && (i32::from(base.exponent()) * count).abs() < 8000
        {
            let power = whole_power(base, (count as i16).unsigned_abs());
            return Some(
                (if count < 0 { Wide::ONE / power } else { power }).rounded().simplified(),
            );
        }
        let parity = exponent.remainder(Self::integer(2));
        if self.is_negative() && !parity.is_integer() {
            return None;
        }
        let size = exponential(logarithm(base.with_sign(false)) * Wide::of(exponent));
        Some(size.with_sign(self.is_negative() && !parity.is_zero()).rounded())
    }

    /// The sine of an angle in degrees.
    #[inline]
    pub fn sin(self) -> Self {
        LEFT.set(self);
        sine_of_left();
        RESULT.get()
    }

    /// The cosine of an angle in degrees.
    #[inline]
    pub fn cos(self) -> Self {
        (Self::integer(90) - self).sin()
    }

    pub fn radian_sin(self) -> Self {
        RESULT.set(self);
        sine_of_result(0);
        RESULT.get()
    }

    pub fn radian_cos(self) -> Self {
        RESULT.set(self);
        sine_of_result(1);
        RESULT.get()
    }

    /// The angle of the point (`x`, `self`) in degrees, from -180 to 180.
    pub fn atan2(self, x: Self) -> Self {
        self.radian_atan2(x) / DEGREE
    }

    /// The angle of the point (`x`, `self`) in radians, from -π to π.
    pub fn radian_atan2(self, x: Self) -> Self {
        let (rise, run) = (Wide::of(self.abs()), Wide::of(x.abs()));
        let mut angle = if self.is_zero() {
            Wide::ZERO
        } else if x.abs().is_less(self.abs()) {
            HALF_PI - arc_tangent(run / rise)
        } else {
            arc_tangent(rise / run)
        };
        if x.is_negative() {
            angle = HALF_PI.scaled(1) - angle;
        }
        angle.with_sign(self.is_negative()).rounded()
    }
}

/// [`RESULT`] = the sine of [`LEFT`] degrees.
#[native]
fn sine_of_left() {
    let is_negative = LEFT.get().is_negative();
    if !is_reduced(&LEFT.get()) {
        RIGHT.set(Number::integer(360));
        operands::remainder();
        LEFT.set(RESULT.get());
    }
    let is_reflex = if LEFT.get().is_integer() {
        let degrees = (LEFT.get().low as i16).unsigned_abs();
        look_up_sine(degrees);
        degrees > 180
    } else {
        RESULT.set(Number { top: LEFT.get().top & !SIGN, ..LEFT.get() });
        work_out_sine()
    };
    if is_negative != is_reflex {
        RESULT.set(Number { top: RESULT.get().top ^ SIGN, ..RESULT.get() });
    }
}

/// Whether an angle is sure to be its own remainder by 360, which is an integer if it is whole.
#[inline]
fn is_reduced(angle: &Number) -> bool {
    if angle.is_integer() {
        let degrees = angle.low as i16;
        return angle.middle == (degrees >> 15) as u16 && degrees.unsigned_abs() < 360;
    }
    let size = angle.top & !SIGN;
    angle.low != 0 && (size < FULL_TURN.top || size == FULL_TURN.top && angle.high < FULL_TURN.high)
}

/// Turns [`RESULT`], a double from 0 to 360 degrees, into the size of its sine, and tells whether it
/// was above 180. The angles that are turned into radians are those that give Berkeley Logo's last
/// digits.
#[native]
pub(super) fn work_out_sine() -> bool {
    let is_reflex = mirror_beyond(STRAIGHT_ANGLE);
    let is_cosine = !is_reflex && {
        mirror_beyond(RIGHT_ANGLE);
        mirror_beyond(EIGHTH_TURN)
    };
    LEFT.set(RESULT.get());
    RIGHT.set(DEGREE);
    operands::multiply();
    sine_of_result(is_cosine.into());
    is_reflex
}

/// If [`RESULT`] is above `mirror`, whose two low words are zero, takes it from twice that.
#[inline(always)]
fn mirror_beyond(mirror: Number) -> bool {
    let is_beyond = RESULT.get().top > mirror.top
        || RESULT.get().top == mirror.top
            && RESULT.get().high >= mirror.high + u16::from(RESULT.get().bits() == 0);
    if is_beyond {
        LEFT.set(Number::from_words(mirror.top + 0x10, mirror.high, 0));
        RIGHT.set(RESULT.get());
        operands::subtract();
    }
    is_beyond
}

/// [`RESULT`] = the sine of so many radians and `quarters` right angles.
#[native]
fn sine_of_result(quarters: u8) {
    if !taylor::try_sine(quarters) {
        sine_by_series(quarters);
    }
}

#[inline(never)]
pub(super) fn sine_by_series(quarters: u8) {
    RESULT.set(sine(Wide::of(RESULT.get()), quarters).rounded());
}

/// `base` multiplied by itself `count` times.
pub fn whole_power(mut base: Wide, mut count: u16) -> Wide {
    let mut power = Wide::ONE;
    while count != 0 {
        if count & 1 != 0 {
            power = power * base;
        }
        count >>= 1;
        if count != 0 {
            base = base * base;
        }
    }
    power
}

/// The sum of xⁱ/(`last` - `step`·(n - i))! for i from 0 to n.
fn factorial_series(x: Wide, last: u8, step: u8) -> Wide {
    let mut index = last;
    // The sum stays in its register: passing it would take longer than working on it.
    wide::X.set(INVERSE_FACTORIALS[usize::from(index)]);
    while index >= step {
        index -= step;
        wide::apply(wide::multiply_registers, &x);
        wide::apply(wide::add_registers, &INVERSE_FACTORIALS[usize::from(index)]);
    }
    wide::X.get()
}

/// x + x·factor/3 + x·factor²/5 + …, until the terms no longer count.
fn odd_series(x: Wide, factor: Wide) -> Wide {
    let (mut sum, mut power, mut divisor) = (x, x * factor, 3);
    while !power.is_zero() && power.exponent() > x.exponent() - 66 {
        sum = sum + power / Wide::small(divisor);
        power = power * factor;
        divisor += 2;
    }
    sum
}

/// The sine of `x` radians and `quarters` right angles.
pub fn sine(mut x: Wide, mut quarters: u8) -> Wide {
    // One round is enough unless the angle is too large for a double to count its turns.
    loop {
        let turns = (x * TWO_OVER_PI).rounded().round();
        if turns.is_zero() {
            break;
        }
        x = x - Wide::of(turns) * HALF_PI_HEAD - Wide::of(turns) * HALF_PI_TAIL;
        quarters = quarters.wrapping_add(turns.modulo(Number::integer(4)).low as u8);
        if turns.is_integer() {
            break;
        }
    }
    let square = -(x * x);
    let size = if quarters & 1 == 0 {
        x * factorial_series(square, 19, 2)
    } else {
        factorial_series(square, 18, 2)
    };
    if quarters & 2 == 0 { size } else { -size }
}

/// The arc tangent of a number from 0 to 1.
pub fn arc_tangent(x: Wide) -> Wide {
    let quarters = x.scaled(2).rounded().nearest();
    let near = Wide::small(quarters).scaled(-2);
    let rest = (x - near) / (Wide::ONE + x * near);
    ARC_TANGENTS[quarters as usize] + odd_series(rest, -(rest * rest))
}

/// e to the power `x`. Far beyond the range of a double, it is only sure to stay beyond it.
pub fn exponential(x: Wide) -> Wide {
    if !x.is_zero() && x.exponent() > 10 {
        return Wide::ONE.scaled(if x.is_negative() { -3000 } else { 3000 });
    }
    let doublings = (x * LOG2_E).rounded().nearest();
    factorial_series(x - Wide::small(doublings) * LN_2, 16, 1).scaled(doublings)
}

/// The natural logarithm of a positive number.
pub fn logarithm(x: Wide) -> Wide {
    // What is left lies between 0.72 and 1.44, where the series is quick.
    let doublings = x.exponent() + i16::from(x.mantissa_byte(8) >= 0x17);
    let rest = x.scaled(-doublings);
    let ratio = (rest - Wide::ONE) / (rest + Wide::ONE);
    odd_series(ratio, ratio * ratio).scaled(1) + Wide::small(doublings) * LN_2
}
