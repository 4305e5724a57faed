//! The elementary functions. Each takes the accumulator and leaves its result there.
//!
//! The coefficients and the order of the steps are those with which every bit equals the original's.

use zelva_prelude::Global;

use super::{Number, SEED};
use crate::basic_g::flow::{Event, abandon, bad_parameter};
use crate::basic_g::{HAS_LATER_WORDS, IS_FIRST, number};

/// Whether the sine, cosine and tangent take degrees. The arc tangent always gives radians.
pub static IN_DEGREES: Global<bool> = Global::new(false);

const QUARTER: Number = Number::of(0x7F00_0000);
const MINUS_HALF: Number = Number::of(0x8080_0000);
const HALF_PI: Number = Number::of(0x8149_0FDB);
/// Version 1 takes a turn to be 6.282185 radians, and so its sines are wrong in the fourth digit.
const TURN: Number = Number::of(if IS_FIRST { 0x8349_07A6 } else { 0x8349_0FDB });
const RIGHT_ANGLE_DEGREES: Number = Number::of(0x8734_0000);
const TURN_DEGREES: Number = Number::of(0x8934_0000);
const LN_2: Number = Number::of(0x8031_7218);
const LOG2_E: Number = Number::of(0x8138_AA3B);
const ROOT_2: Number = Number::of(0x8135_04F3);
const ROOT_HALF: Number = Number::of(0x8035_04F3);

/// sin(2πx) for x within ¼, in odd powers.
static SINE: [u32; 5] = [0x8349_0FDA, 0x86A5_5DE0, 0x8723_3458, 0x8799_2664, 0x861E_D7BA];
/// log₂((1 + x) / (1 − x)) for x within 0.18, in odd powers.
static LOGARITHM: [u32; 3] = [0x8238_AA45, 0x8076_22F1, 0x8019_56AA];
/// arctan x for x within 1, in odd powers.
#[rustfmt::skip]
static ARC_TANGENT: [u32; 9] = [
    0x8100_0000, 0x7FAA_AA6C, 0x7E4C_BBE4, 0x7E91_7FC8, 0x7D5A_3D84,
    0x7D9A_3174, 0x7C2F_C1FE, 0x7B84_6E02, 0x783B_D74A,
];
/// e to the −x, for x from 0 to ln 2.
#[rustfmt::skip]
static EXPONENTIAL: [u32; 8] = [
    0x8100_0000, 0x8180_0000, 0x7F7F_FFFF, 0x7EAA_AA50,
    0x7C2A_A0E6, 0x7A88_026E, 0x772E_4F70, 0x7494_2E40,
];

#[inline(never)]
fn polynomial(coefficients: &[u32]) {
    let x = number::get();
    number::set_byte(0);
    for coefficient in coefficients.iter().rev() {
        number::multiply(x);
        number::add(Number::of(*coefficient));
    }
}

#[inline(never)]
fn odd_polynomial(coefficients: &[u32]) {
    let x = number::get();
    number::multiply(x);
    polynomial(coefficients);
    number::multiply(x);
}

fn in_degrees() -> bool {
    HAS_LATER_WORDS && IN_DEGREES.get()
}

/// `SIN`
#[inline(never)]
pub fn sine() {
    number::divide_by(if in_degrees() { TURN_DEGREES } else { TURN });
    let turns = number::get();
    number::floor();
    number::subtract(turns);
    number::subtract(QUARTER);
    let is_past_quarter = number::sign() < 0;
    if is_past_quarter {
        number::add(Number::HALF);
    }
    number::drop_sign();
    number::subtract(QUARTER);
    if is_past_quarter {
        number::negate();
    }
    odd_polynomial(&SINE);
}

/// `COS`
#[inline(never)]
pub fn cosine() {
    number::add(if in_degrees() { RIGHT_ANGLE_DEGREES } else { HALF_PI });
    sine();
}

/// `TAN`
pub fn tangent() {
    let angle = number::get();
    sine();
    let height = number::get();
    number::set(angle);
    cosine();
    number::divide(height);
}

/// `ATN`
#[inline(never)]
pub fn arc_tangent() {
    if number::sign() < 0 {
        number::negate();
        arc_tangent();
        number::negate();
    } else if number::exponent() > 0x80 {
        number::divide(Number::ONE);
        odd_polynomial(&ARC_TANGENT);
        number::subtract(HALF_PI);
    } else {
        odd_polynomial(&ARC_TANGENT);
    }
}

/// `LOG`
#[inline(never)]
pub fn logarithm() {
    if number::sign() <= 0 {
        bad_parameter();
    }
    let exponent = number::exponent();
    number::scale(exponent.wrapping_neg());
    number::add(ROOT_HALF);
    number::divide(ROOT_2);
    number::subtract(Number::ONE);
    odd_polynomial(&LOGARITHM);
    number::add(MINUS_HALF);
    let fraction = number::get();
    number::set_whole(i16::from(exponent) - 128);
    number::add(fraction);
    number::multiply(LN_2);
}

/// `EXP`
#[inline(never)]
pub fn exponential() {
    let x = number::get();
    number::multiply(LOG2_E);
    let is_extreme = number::exponent() >= 0x88;
    if is_extreme && number::sign() < 0 {
        return number::set_byte(0);
    }
    number::floor();
    number::add(Number::ONE);
    let power = (number::whole_bits().0 as u8).wrapping_add(128);
    if is_extreme || power.wrapping_add(1) <= 1 {
        abandon(Event::Overflow);
    }
    number::multiply(LN_2);
    number::subtract(x);
    number::negate();
    polynomial(&EXPONENTIAL);
    number::scale(power);
}

/// `base` to the power of the accumulator.
#[inline(never)]
pub fn power(base: Number) {
    let exponent = number::get();
    if exponent.exponent() == 0 {
        return exponential();
    }
    // The original refuses a negative power of any base below ½, and not only of 0.
    if number::sign() < 0 && base.exponent() < 0x80 {
        abandon(Event::DivisionByZero);
    }
    number::floor();
    let is_whole = number::compare(exponent) == 0;
    let is_odd = number::exponent() <= number::WHOLE_EXPONENT && number::whole_bits().0 & 1 != 0;
    number::set(base);
    let sign = number::sign();
    if sign != 0 {
        if is_whole {
            number::drop_sign();
        }
        logarithm();
        number::multiply(exponent);
        exponential();
        if sign < 0 && is_odd {
            number::negate();
        }
    }
}

/// `SQR`
pub fn square_root() {
    let base = number::get();
    number::set(Number::HALF);
    power(base);
}

/// `RND`: the next number, the last again after 0, or the first of a negative number's own sequence.
pub fn random() {
    match number::sign() {
        0 => return number::last_random(),
        ..0 => SEED.set(u32::from(number::get().high) << 16 | u32::from(number::get().low)),
        _ => {}
    }
    number::next_random();
}
