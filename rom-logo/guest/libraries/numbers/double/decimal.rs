//! Numbers to and from their decimal spelling. Printing is exact, as C's `printf` is.

use super::Number;
use super::functions::whole_power;
use super::wide::Wide;
use zelva_prelude::{Buffer, banked, native};

const SIGNIFICANT_DIGITS: u16 = 15;
const MOST_DIGITS: u16 = 340;

/// The number being printed, in binary with a fixed point, low byte first.
#[banked]
static BINARY: Buffer<u8, 146> = Buffer::filled(0);
#[banked]
static DIGITS: Buffer<u8, 344> = Buffer::filled(0);

/// The number that `next` spells, if it spells one. `next` gives 0 after the last character.
pub fn parse(mut next: impl FnMut() -> u8) -> Option<Number> {
    let mut character = next();
    let negative = character == b'-';
    if negative {
        character = next();
    }
    let mut mantissa = Mantissa::empty();
    let (mut has_digit, mut has_point, mut scale) = (false, false, 0i16);
    loop {
        if character.is_ascii_digit() {
            mantissa.push(character - b'0');
            has_digit = true;
            scale = scale.saturating_sub(i16::from(has_point));
        } else if character == b'.' && !has_point {
            has_point = true;
        } else {
            break;
        }
        character = next();
    }
    let has_exponent = character == b'e' || character == b'E';
    if has_exponent {
        character = next();
        let downwards = character == b'-';
        if downwards || character == b'+' {
            character = next();
        }
        let mut exponent = 0i16;
        while character.is_ascii_digit() {
            exponent = exponent.min(999) * 10 + i16::from(character - b'0');
            character = next();
        }
        scale = scale.saturating_add(if downwards { -exponent } else { exponent });
    }
    if !has_digit || character != 0 {
        return None;
    }
    let size = if has_point || has_exponent { mantissa.scaled(scale) } else { mantissa.whole() };
    if !size.is_finite() {
        return None;
    }
    Some(if negative { -size } else { size })
}

/// The digits read so far: up to nine as an integer, and those before them as a wide number.
pub struct Mantissa {
    earlier: Wide,
    recent: i32,
    recent_digits: u8,
    /// How many came too late to change the value.
    dropped: i16,
}

impl Mantissa {
    /// Before the first digit.
    #[inline(always)]
    pub fn empty() -> Self {
        Self { earlier: Wide::ZERO, recent: 0, recent_digits: 0, dropped: 0 }
    }

    /// Adds a digit at the right.
    pub fn push(&mut self, digit: u8) {
        if self.recent_digits == 9 {
            self.gather();
        }
        if self.earlier.exponent() > 80 {
            self.dropped = self.dropped.saturating_add(1);
        } else {
            self.recent = self.recent * 10 + i32::from(digit);
            self.recent_digits += 1;
        }
    }

    fn gather(&mut self) {
        if !self.earlier.is_zero() {
            self.earlier = self.earlier * power_of_ten(u16::from(self.recent_digits));
        }
        self.earlier = self.earlier + Wide::of(Number::integer(self.recent));
        self.recent = 0;
        self.recent_digits = 0;
    }

    fn whole(&mut self) -> Number {
        if self.earlier.is_zero() {
            Number::integer(self.recent)
        } else {
            self.scaled(0).simplified()
        }
    }

    fn scaled(&mut self, scale: i16) -> Number {
        self.times_ten_to(scale).rounded()
    }

    /// The digits as a whole number, times ten to the power `scale`.
    pub fn times_ten_to(&mut self, scale: i16) -> Wide {
        self.gather();
        let scale = scale.saturating_add(self.dropped);
        let power = power_of_ten(scale.unsigned_abs().min(400));
        if scale < 0 { self.earlier / power } else { self.earlier * power }
    }
}

fn power_of_ten(count: u16) -> Wide {
    whole_power(Wide::new(3, 0x14, 0, 0), count)
}

/// Spells a finite number in 15 significant digits at most, as `%.15g` does.
pub fn spell(number: Number, put: fn(u8)) {
    spell_significant(number, SIGNIFICANT_DIGITS, Notation::Shortest, put);
}

/// How to lay out a number's significant digits.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// With an exponent, as `%e` does.
    Scientific,
    /// With an exponent only if it is very large or small, as `%#g` does.
    General,
    /// The same, with no zeros at the end of the fraction, as `%g` does.
    Shortest,
}

/// Spells a finite number in `wanted` significant digits, at least one.
pub fn spell_significant(number: Number, wanted: u16, notation: Notation, put: fn(u8)) {
    let wide = Wide::of(number);
    if wide.is_negative() {
        put(b'-');
    }
    let mut digits = Digits::significant(wide, wanted, Half::ToEven);
    let exponent = digits.point - 1;
    let is_scientific =
        notation == Notation::Scientific || !(-4..wanted as i16).contains(&exponent);
    if is_scientific {
        digits.point = 1;
    }
    digits.spell((if notation == Notation::Shortest { digits.count } else { wanted }) as i16, put);
    if is_scientific {
        let size = exponent.unsigned_abs();
        put(b'e');
        put(if exponent < 0 { b'-' } else { b'+' });
        if size >= 100 {
            put(b'0' + (size / 100) as u8);
        }
        put(b'0' + (size / 10 % 10) as u8);
        put(b'0' + (size % 10) as u8);
    }
}

/// Spells a finite number with `places` digits after the point, at the right of `width` columns.
pub fn spell_fixed(number: Number, width: u16, places: u16, put: fn(u8)) {
    let wide = Wide::of(number);
    let digits = Digits::of(wide, Precision::Places(places), Half::ToEven);
    let fraction_width = if places == 0 { 0 } else { places + 1 };
    for _ in u16::from(wide.is_negative()) + digits.point.max(1) as u16 + fraction_width..width {
        put(b' ');
    }
    if wide.is_negative() {
        put(b'-');
    }
    digits.spell(digits.point + places as i16, put);
}

#[derive(Clone, Copy)]
enum Precision {
    Significant(u16),
    Places(u16),
}

/// Where a number goes that lies just between two ways to round it.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    /// To the even digit.
    ToEven,
    /// Towards zero.
    Down,
}

/// The digits of the number that was last worked out, which are in [`DIGITS`].
pub struct Digits {
    /// How many there are.
    pub count: u16,
    /// How many of them stand before the point.
    pub point: i16,
}

impl Digits {
    /// At most `wanted` digits of a number's size, with no zeros at either end.
    pub fn significant(number: Wide, wanted: u16, half: Half) -> Self {
        let mut digits = Self::of(number, Precision::Significant(wanted), half);
        if number.is_zero() {
            digits.point = 1;
        }
        while digits.count != 0 && DIGITS.get(digits.count - 1) == 0 {
            digits.count -= 1;
        }
        digits
    }

    fn of(number: Wide, precision: Precision, half: Half) -> Self {
        let (fraction_bytes, length) = load_binary(number);
        let count = whole_digits(fraction_bytes, length);
        let mut digits = Self { count, point: count as i16 };
        let wanted = match precision {
            Precision::Significant(wanted) => wanted.min(MOST_DIGITS),
            Precision::Places(places) => (count + places).min(MOST_DIGITS),
        };
        let mut lowest = 0;
        while digits.count <= wanted {
            while lowest < fraction_bytes && BINARY.get(lowest) == 0 {
                lowest += 1;
            }
            if lowest == fraction_bytes {
                break;
            }
            let digit = times_ten(lowest, fraction_bytes);
            if digit == 0 && digits.count == 0 && matches!(precision, Precision::Significant(_)) {
                digits.point -= 1;
            } else {
                DIGITS.set(digits.count, digit);
                digits.count += 1;
            }
        }
        if digits.count > wanted {
            let mut has_more = false;
            for index in lowest..fraction_bytes {
                has_more |= BINARY.get(index) != 0;
            }
            digits.round(wanted, has_more, half);
        }
        digits
    }

    /// Keeps `wanted` digits.
    fn round(&mut self, wanted: u16, mut has_more: bool, half: Half) {
        for index in wanted + 1..self.count {
            has_more |= DIGITS.get(index) != 0;
        }
        self.count = wanted;
        let rounds_half_up = half == Half::ToEven && self.digit(wanted as i16 - 1) & 1 != 0;
        if DIGITS.get(wanted) + u8::from(has_more || rounds_half_up) <= 5 {
            return;
        }
        while self.count > 0 && DIGITS.get(self.count - 1) == 9 {
            self.count -= 1;
        }
        if self.count == 0 {
            DIGITS.set(0, 0);
            self.count = 1;
            self.point += 1;
        }
        DIGITS.set(self.count - 1, DIGITS.get(self.count - 1) + 1);
    }

    /// The digit so many places after the first, or 0 outside them.
    pub fn digit(&self, index: i16) -> u8 {
        if (index as u16) < self.count { DIGITS.get(index as u16) } else { 0 }
    }

    /// Spells the whole part, and the fraction up to the digit `end`.
    fn spell(&self, end: i16, put: fn(u8)) {
        for index in (self.point - 1).min(0)..end.max(self.point) {
            if index == self.point {
                put(b'.');
            }
            put(b'0' + self.digit(index));
        }
    }
}

/// Fills [`BINARY`], and tells how many of its bytes are fraction and how many it has in all.
fn load_binary(number: Wide) -> (u16, u16) {
    if number.is_zero() {
        return (0, 0);
    }
    let lowest_bit = number.exponent() - 68;
    let start = (lowest_bit >> 3).max(0) as u16;
    let fraction_bytes = (-(lowest_bit >> 3)).max(0) as u16;
    let length = fraction_bytes.max(start + 10);
    for index in 0..length {
        BINARY.set(index, 0);
    }
    for index in 0..9u8 {
        let place = start + u16::from(index);
        let [low, high] =
            (u16::from(number.mantissa_byte(index)) << (lowest_bit & 7)).to_le_bytes();
        BINARY.set(place, BINARY.get(place) | low);
        BINARY.set(place + 1, high);
    }
    (fraction_bytes, length)
}

/// Turns the bytes `start..end` of [`BINARY`] into the first of [`DIGITS`], and counts those.
fn whole_digits(start: u16, mut end: u16) -> u16 {
    let mut count = 0;
    loop {
        while end > start && BINARY.get(end - 1) == 0 {
            end -= 1;
        }
        if end == start {
            break;
        }
        let two_digits = over_hundred(start, end);
        DIGITS.set(count, two_digits % 10);
        DIGITS.set(count + 1, two_digits / 10);
        count += 2;
    }
    if count != 0 && DIGITS.get(count - 1) == 0 {
        count -= 1;
    }
    for index in 0..count / 2 {
        let digit = DIGITS.get(index);
        DIGITS.set(index, DIGITS.get(count - 1 - index));
        DIGITS.set(count - 1 - index, digit);
    }
    count
}

/// Divides the bytes `start..end` of [`BINARY`] by a hundred, and gives the remainder.
#[native]
fn over_hundred(start: u16, mut end: u16) -> u8 {
    let mut rest = 0;
    while end != start {
        end -= 1;
        let mut both = u16::from_le_bytes([BINARY.get(end), rest]);
        for _ in 0..8u8 {
            both <<= 1;
            if both >= 100 << 8 {
                both -= (100 << 8) - 1;
            }
        }
        BINARY.set(end, both as u8);
        rest = (both >> 8) as u8;
    }
    rest
}

/// Multiplies the bytes `start..end` of [`BINARY`] by ten, and gives what overflows.
#[native]
fn times_ten(start: u16, end: u16) -> u8 {
    let mut carry = 0;
    for index in start..end {
        let [low, high] = (u16::from(BINARY.get(index)) * 10 + u16::from(carry)).to_le_bytes();
        BINARY.set(index, low);
        carry = high;
    }
    carry
}
