//! Numbers to and from their digits. Each step rounds, so the order of the steps is part of the result.

use zelva_prelude::{Address, Global};

use super::Number;
use crate::basic_g::flow::{Event, abandon, syntax_error};
use crate::basic_g::map::WORKSPACE;
use crate::basic_g::{number, text, tokens};

const TEN: Number = Number::of(0x8420_0000);
/// Numbers above this, up to [`LARGEST_SIX_DIGITS`], round to six digits.
const LARGEST_FIVE_DIGITS: Number = Number::of(0x9143_4FF8);
const LARGEST_SIX_DIGITS: Number = Number::of(0x9474_23F7);

/// The characters of the number that was written last: 12 at most.
pub const WRITTEN: Address = Address(WORKSPACE + 0x5C);
static LENGTH: Global<u8> = Global::new(0);

#[inline(never)]
fn times_ten() {
    let once = number::get();
    number::scale(128 + 2);
    number::add(once);
    number::scale(128 + 1);
}

#[inline(never)]
fn tenth() {
    number::divide_by(TEN);
}

/// Passes a sign, as a character or as a token, and tells whether it is a minus.
#[inline(never)]
fn read_sign() -> bool {
    let sign = text::current();
    let is_minus = sign == b'-' || sign == tokens::MINUS;
    if is_minus || sign == b'+' || sign == tokens::PLUS {
        text::advance();
    }
    is_minus
}

/// Reads a number into the accumulator. It stops where the number does, so no digits make 0.
#[inline(never)]
pub fn read() {
    let is_negative = read_sign();
    let (mut power, mut step) = (0_i8, 0);
    number::set_byte(0);
    loop {
        if text::at_digit() {
            if number::exponent() != 0 {
                times_ten();
            }
            let tens = number::get();
            number::set_byte(text::digit());
            number::add(tens);
            power = power.wrapping_sub(step);
        } else if step == 0 && text::accept(b'.') {
            step = 1;
        } else {
            break;
        }
    }
    if text::accept(b'E') {
        let is_negative = read_sign();
        let size = text::line_number() as i8;
        power = power.wrapping_add(if is_negative { size.wrapping_neg() } else { size });
    }
    while power != 0 {
        if power < 0 {
            tenth();
            power += 1;
        } else {
            times_ten();
            power -= 1;
        }
    }
    if is_negative {
        number::negate();
    }
}

/// The value of a hexadecimal digit, or 16 or more.
#[inline(never)]
pub fn hexadecimal_digit(code: u8) -> u8 {
    match code {
        b'0'..=b'9' => code - b'0',
        b'A'.. => code - (b'A' - 10),
        _ => 16,
    }
}

/// Reads the digits that follow an apostrophe into the accumulator. A space ends them.
pub fn read_hexadecimal() {
    let (mut place, mut value) = (text::PLACE.get().plus(1), 0_u16);
    if hexadecimal_digit(place.peek()) >= 16 {
        syntax_error();
    }
    while let digit @ ..16 = hexadecimal_digit(place.peek()) {
        if value >= 0x1000 {
            abandon(Event::Overflow);
        }
        value = value << 4 | u16::from(digit);
        place = place.plus(1);
    }
    text::read_from(place);
    number::set_whole(value as i16);
}

#[inline(never)]
fn put(code: u8) {
    WRITTEN.plus(LENGTH.get().into()).poke(code);
    LENGTH.set(LENGTH.get() + 1);
}

/// Scales the accumulator to six digits, and gives how many digits it had before the point.
fn scale_to_six_digits() -> i8 {
    let mut before_point = 6;
    loop {
        if number::compare(LARGEST_SIX_DIGITS) < 0 {
            tenth();
            before_point += 1;
        } else if number::compare(LARGEST_FIVE_DIGITS) >= 0 {
            times_ten();
            before_point -= 1;
        } else {
            return before_point;
        }
    }
}

/// Writes the accumulator's digits with so many before the point, and no zeroes at a fraction's end.
#[inline(never)]
fn put_digits(mut before_point: i8) {
    number::add(Number::HALF);
    let (mut low, mut high) = number::whole_bits();
    if before_point < 0 {
        put(b'.');
        put(b'0');
    }
    while low != 0 || high != 0 || before_point > 0 {
        if before_point == 0 {
            put(b'.');
        }
        let digit;
        (low, high, digit) = number::next_digit(low, high);
        put(digit);
        before_point -= 1;
    }
}

/// Writes the accumulator at [`WRITTEN`], after a space or a minus, and gives the length.
#[inline(never)]
pub fn write() -> u8 {
    LENGTH.set(0);
    put(if number::sign() < 0 { b'-' } else { b' ' });
    number::drop_sign();
    if number::exponent() == 0 {
        put(b'0');
    } else {
        let before_point = scale_to_six_digits();
        if (-1..=6).contains(&before_point) {
            put_digits(before_point);
        } else {
            put_digits(1);
            put(b'E');
            put(if before_point < 0 { b'-' } else { b'+' });
            let (mut tens, mut ones) = (b'0', (before_point - 1).unsigned_abs());
            while ones >= 10 {
                (tens, ones) = (tens + 1, ones - 10);
            }
            put(tens);
            put(b'0' + ones);
        }
    }
    LENGTH.get()
}
