//! Numbers as decimal text.

use zelva_prelude::Address;

use super::{BIAS, Number};

const TEN: Number = Number::from_bits(0x4120_0000);
const MILLION: Number = Number::from_bits(0x4974_2400);
const TEN_MILLION: Number = Number::from_bits(0x4B18_9680);
/// The greatest power of ten that is exact.
const EXACT_POWER: i16 = 10;
/// Digits shown after the first.
const PRECISION: i16 = 5;

impl Number {
    /// Reads the number whose first digit is at `start`, and tells where it ends.
    pub fn parse(start: Address) -> (Self, Address) {
        let mut place = start;
        let mut digits = Self::ZERO;
        let mut power = 0;
        let mut step = 0;
        loop {
            if is_digit(place) {
                power += step;
                // Further digits could change nothing, and a long row of them would overflow.
                if digits.exponent() < BIAS + 32 {
                    digits = TEN * digits + Self::from(digit(place));
                } else {
                    power += 1;
                }
            } else if step == 0 && place.peek() == b'.' {
                step = -1;
            } else {
                break;
            }
            place = place.plus(1);
        }
        let sign = place.plus(1).peek();
        let mut next = place.plus(if sign == b'-' || sign == b'+' { 2 } else { 1 });
        if place.peek() | 0x20 == b'e' {
            let mut exponent = 0;
            while is_digit(next) {
                if exponent < 100 {
                    exponent = exponent * 10 + digit(next);
                }
                next = next.plus(1);
                place = next;
            }
            power += if sign == b'-' { -exponent } else { exponent };
        }
        (digits.times_ten_to(power), place)
    }

    fn times_ten_to(mut self, mut power: i16) -> Self {
        while power < -EXACT_POWER {
            self = self / TEN.powi(EXACT_POWER);
            power += EXACT_POWER;
        }
        while power > EXACT_POWER {
            self = self * TEN.powi(EXACT_POWER);
            power -= EXACT_POWER;
        }
        if power < 0 { self / TEN.powi(-power) } else { self * TEN.powi(power) }
    }

    /// Writes six significant digits, or seven of a number in the millions. Outside 0.00001 to
    /// 9999999 it writes an exponent.
    pub fn write(self, put: fn(u8)) {
        if self.is_negative() {
            put(b'-');
        }
        if let Some(whole) = self.abs().exactly() {
            return write_whole(whole as u16, put);
        }
        // A bit is 77/256 of a digit. The guess is never too few, nor below 0 for the millions.
        let mut decimals = ((i16::from(BIAS) + 24 - i16::from(self.exponent())) * 77) >> 8;
        loop {
            let digits = self.abs().times_ten_to(decimals).round();
            if digits.is_less_than(if decimals == 0 { TEN_MILLION } else { MILLION }) {
                if (0..=EXACT_POWER).contains(&decimals) {
                    return digits.write_digits(decimals, put);
                }
                digits.write_digits(PRECISION, put);
                put(b'E');
                if decimals > PRECISION {
                    put(b'-');
                }
                return write_whole((PRECISION - decimals).unsigned_abs(), put);
            }
            decimals -= 1;
        }
    }

    /// Writes a whole number with a point before its last `decimals` digits. Zeroes after the point
    /// show only if another digit follows.
    fn write_digits(mut self, decimals: i16, put: fn(u8)) {
        let mut place = decimals;
        while !self.is_less_than(TEN.powi(place + 1)) {
            place += 1;
        }
        while place >= decimals || !self.is_zero() {
            if place + 1 == decimals {
                put(b'.');
            }
            let (unit, mut digit) = (TEN.powi(place), b'0');
            while !self.is_less_than(unit) {
                self = self - unit;
                digit += 1;
            }
            put(digit);
            place -= 1;
        }
    }
}

fn write_whole(number: u16, put: fn(u8)) {
    let mut unit = 1;
    while number / unit >= 10 {
        unit *= 10;
    }
    while unit != 0 {
        put(b'0' + (number / unit % 10) as u8);
        unit /= 10;
    }
}

fn is_digit(place: Address) -> bool {
    place.peek().is_ascii_digit()
}

fn digit(place: Address) -> i16 {
    (place.peek() - b'0').into()
}
