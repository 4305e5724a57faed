//! Numbers from and to their written form.

use super::Number;

/// What a digit counts in its limb, from the left.
const PLACES: [u16; 4] = [1000, 100, 10, 1];

/// A word that is being read as a number: a minus sign or none, then digits, among which may be a
/// point or a comma.
#[derive(Clone, Copy)]
pub struct Reading {
    magnitude: Number,
    is_negative: bool,
    has_digits: bool,
    /// How many digits have followed the point, once there has been one.
    decimals: Option<u8>,
}

impl Reading {
    /// Before the first character.
    pub const START: Self =
        Self { magnitude: Number::ZERO, is_negative: false, has_digits: false, decimals: None };

    /// Takes the next character. False if the word cannot be a number.
    pub fn take(&mut self, code: u8) -> bool {
        match code {
            b'0'..=b'9' => self.take_digit(u16::from(code - b'0')),
            b'.' | b',' if self.decimals.is_none() => self.decimals = Some(0),
            b'-' if !(self.is_negative || self.has_digits) && self.decimals.is_none() => {
                self.is_negative = true;
            }
            _ => return false,
        }
        true
    }

    /// The number that was read, which may be too big.
    pub fn finish(&self) -> Option<Number> {
        if self.has_digits { Some(self.magnitude.negated_if(self.is_negative)) } else { None }
    }

    fn take_digit(&mut self, digit: u16) {
        self.has_digits = true;
        let limbs = &mut self.magnitude.0;
        match self.decimals {
            Some(4) => {}
            Some(count) => {
                limbs[0] += digit * PLACES[usize::from(count)];
                self.decimals = Some(count + 1);
            }
            None if limbs[1] < 1000 && limbs[2] | limbs[3] == 0 => limbs[1] = limbs[1] * 10 + digit,
            None => self.magnitude = self.magnitude * Number::new(10, 0) + Number::new(digit, 0),
        }
    }
}

impl Number {
    /// Gives `put` each character of its shortest form, with `point` before any fraction.
    pub fn write(self, point: u8, put: fn(u8)) {
        if self.is_negative() {
            put(b'-');
        }
        let limbs = self.abs().0;
        let mut has_begun = false;
        for index in (0..4).rev() {
            let mut limb = limbs[index];
            if index == 0 && limb != 0 {
                put(point);
            }
            for place in PLACES {
                if limb == 0 && (index == 0 || (index > 1 && !has_begun)) {
                    break;
                }
                let mut digit = b'0';
                while limb >= place {
                    limb -= place;
                    digit += 1;
                }
                has_begun = has_begun || digit != b'0' || (index == 1 && place == 1);
                if has_begun {
                    put(digit);
                }
            }
        }
    }
}
