//! `form`: a number with a width and places, or laid out by a format of C's `printf`.

use super::numbers::{count, integer, number};
use crate::berkeley::streams::printer;
use crate::berkeley::syntax::letters::{plain, upper};
use crate::kernel::fault::reject;
use crate::kernel::{Letters, Value, Word, WordBuilder};
use crate::libraries::numbers::double::Number;
use crate::libraries::numbers::double::decimal::{self, Notation};

/// The most places, and the greatest width in a format. Digits are counted in 15 bits.
const MOST_PLACES: u16 = 30_000;
const USUAL_PRECISION: u16 = 6;

pub fn form(value: Value, width: Value, places: Value) -> Value {
    let number = number(value);
    if integer(width) == -1 {
        return formatted(number, places).value();
    }
    let (width, digits) = (count(width), count(places));
    if digits > MOST_PLACES {
        reject(places);
    }
    printer::begin_capture();
    decimal::spell_fixed(number, width, digits, printer::capture);
    printer::end_capture().value()
}

fn formatted(number: Number, format: Value) -> Word {
    let mut format = Format { whole: format, rest: format.word().letters(), code: 0 };
    let mut text = WordBuilder::new();
    let mut is_second_half = false;
    format.advance();
    while format.code != 0 {
        if format.take(b'%') && format.code != b'%' {
            let field = Field::read(&mut format);
            printer::begin_capture();
            match format.code {
                b'f' | b'F' | b'e' | b'E' | b'g' | b'G' => field.spell(number.abs(), format.code),
                b'x' | b'X' => {
                    spell_half(number.as_double(), is_second_half);
                    is_second_half = !is_second_half;
                }
                _ => reject(format.whole),
            }
            field.lay_out(printer::end_capture(), number.is_negative(), format.code, &mut text);
        } else {
            text.push(format.code);
        }
        format.advance();
    }
    text.finish()
}

/// A place in a format.
struct Format {
    whole: Value,
    rest: Letters,
    /// The character here, or 0 at the end.
    code: u8,
}

impl Format {
    fn advance(&mut self) {
        self.code = plain(self.rest.read());
    }

    fn take(&mut self, code: u8) -> bool {
        let is_here = self.code == code;
        if is_here {
            self.advance();
        }
        is_here
    }

    fn take_count(&mut self) -> u16 {
        let mut count = 0;
        while self.code.is_ascii_digit() {
            if count >= MOST_PLACES / 10 {
                reject(self.whole);
            }
            count = count * 10 + u16::from(self.code - b'0');
            self.advance();
        }
        count
    }
}

/// What stands between a `%` and its letter.
struct Field {
    is_at_left: bool,
    has_zeros: bool,
    /// The flag `#`: the point and the zeros after it always show.
    is_full: bool,
    /// What a number that is not negative has for a sign, or 0.
    plus: u8,
    width: u16,
    precision: u16,
}

impl Field {
    fn read(format: &mut Format) -> Self {
        let mut field = Self {
            is_at_left: false,
            has_zeros: false,
            is_full: false,
            plus: 0,
            width: 0,
            precision: 0,
        };
        loop {
            match format.code {
                b'-' => field.is_at_left = true,
                b'0' => field.has_zeros = true,
                b'#' => field.is_full = true,
                b'+' | b' ' => field.plus = field.plus.max(format.code),
                _ => break,
            }
            format.advance();
        }
        field.width = format.take_count();
        field.precision = if format.take(b'.') { format.take_count() } else { USUAL_PRECISION };
        format.take(b'l');
        field
    }

    fn spell(&self, size: Number, letter: u8) {
        let put = printer::capture;
        let general = if self.is_full { Notation::General } else { Notation::Shortest };
        match upper(letter) {
            b'E' => decimal::spell_significant(size, self.precision + 1, Notation::Scientific, put),
            b'G' => decimal::spell_significant(size, self.precision.max(1), general, put),
            _ => decimal::spell_fixed(size, 0, self.precision, put),
        }
    }

    fn lay_out(&self, digits: Word, is_negative: bool, letter: u8, text: &mut WordBuilder) {
        let is_decimal = upper(letter) != b'X';
        let sign = if !is_decimal {
            0
        } else if is_negative {
            b'-'
        } else {
            self.plus
        };
        let digits = if self.is_full && is_decimal { with_point(digits) } else { digits };
        let room = self.width.saturating_sub(digits.length() + u16::from(sign != 0));
        let after = if self.is_at_left { room } else { 0 };
        let zeros = if self.has_zeros { room - after } else { 0 };
        pad(text, b' ', room - after - zeros);
        text.push(sign);
        pad(text, b'0', zeros);
        for code in digits.letters() {
            text.push(if letter < b'a' { upper(code) } else { code });
        }
        pad(text, b' ', after);
    }
}

fn with_point(digits: Word) -> Word {
    let (mut pointed, mut point) = (WordBuilder::new(), b'.');
    for code in digits.letters() {
        if code == b'e' {
            pointed.push(point);
        }
        if !code.is_ascii_digit() {
            point = 0;
        }
        pointed.push(code);
    }
    pointed.push(point);
    pointed.finish()
}

fn pad(text: &mut WordBuilder, code: u8, count: u16) {
    for _ in 0..count {
        text.push(code);
    }
}

/// Spells 32 of a double's bits in hexadecimal: the high ones first.
fn spell_half(double: Number, is_second: bool) {
    let (high, low) =
        if is_second { (double.middle, double.low) } else { (double.top, double.high) };
    let bits = u32::from(high) << 16 | u32::from(low);
    for place in (0..8u8).rev() {
        let leading = bits >> (place * 4);
        if leading != 0 || place == 0 {
            let digit = leading as u8 & 15;
            printer::capture(digit + if digit < 10 { b'0' } else { b'a' - 10 });
        }
    }
}
