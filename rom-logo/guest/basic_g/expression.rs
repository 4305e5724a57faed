//! Expressions. A number's value ends in the accumulator, and a string's on the stack of `strings`.

use zelva_prelude::{Address, Global};

use super::flow::{Event, abandon, bad_parameter, need_room, syntax_error};
use super::map::ARRAYS_END;
use super::number::{self, decimal, functions::power};
use super::tokens::*;
use super::{HAS_LATER_WORDS, functions, strings, text, variables};

/// Whether the last value is a string.
pub static IS_STRING: Global<bool> = Global::new(false);

/// How tightly the operators from `+` to `OR` bind.
static BINDING: [u8; 7] = [5, 5, 6, 6, 8, 2, 1];
const NOT_BINDING: u8 = 3;
const RELATION_BINDING: u8 = 4;
const MINUS_BINDING: u8 = 7;

/// Fails unless the last value is of this kind.
#[inline(never)]
pub fn require(is_string: bool) {
    if IS_STRING.get() != is_string {
        abandon(Event::TypeMismatch);
    }
}

/// Fails unless the last value is a number.
#[inline(never)]
pub fn require_number() {
    require(false);
}

/// Evaluates an expression of either kind.
#[inline(never)]
pub fn any() {
    tighter_than(0);
}

/// Evaluates a number.
#[inline(never)]
pub fn numeric() {
    any();
    require_number();
}

/// Evaluates a number from −32768 to 32767, and rounds it down.
#[inline(never)]
pub fn whole() -> i16 {
    numeric();
    number::to_whole()
}

/// Evaluates an address. Those from 8000 on are negative numbers.
pub fn address() -> Address {
    Address(whole() as u16)
}

/// Evaluates a number from 0 to 32767.
#[inline(never)]
pub fn natural() -> u16 {
    u16::try_from(whole()).unwrap_or_else(|_| bad_parameter())
}

/// Evaluates a number from 0 to 255.
#[inline(never)]
pub fn byte() -> u8 {
    numeric();
    to_byte()
}

/// Passes a comma, and evaluates a number from 0 to 255.
#[inline(never)]
pub fn next_byte() -> u8 {
    text::comma();
    byte()
}

/// The accumulator, which must be from 0 to 255.
#[inline(never)]
pub fn to_byte() -> u8 {
    u8::try_from(number::to_whole() as u16).unwrap_or_else(|_| bad_parameter())
}

/// Evaluates an operand, with the operators after it that bind more tightly than `floor`.
#[inline(never)]
fn tighter_than(floor: u8) {
    need_room(ARRAYS_END.get());
    operand();
    loop {
        let token = text::current();
        match token {
            PLUS..=OR if BINDING[usize::from(token - PLUS)] > floor => operate(token),
            GREATER..=LESS if RELATION_BINDING > floor => relate(),
            _ => return,
        }
    }
}

#[inline(never)]
fn operate(token: u8) {
    text::advance();
    if IS_STRING.get() && token == PLUS {
        operand();
        return strings::join();
    }
    require_number();
    let left = number::get();
    tighter_than(BINDING[usize::from(token - PLUS)]);
    require_number();
    match token {
        PLUS => number::add(left),
        MINUS => number::subtract(left),
        TIMES => number::multiply(left),
        DIVIDE => number::divide(left),
        POWER => power(left),
        _ => {
            let right = number::to_whole();
            number::set(left);
            let left = number::to_whole();
            number::set_whole(if token == AND { left & right } else { left | right });
        }
    }
}

/// Compares by any of `>`, `=` and `<` together, in any order.
#[inline(never)]
fn relate() {
    // A bit for each outcome that makes the relation true: 1 for less, 2 for equal, 4 for greater.
    let mut outcomes = 0;
    while let token @ GREATER..=LESS = text::current() {
        let outcome = bit(LESS - token);
        if outcomes & outcome != 0 {
            syntax_error();
        }
        outcomes |= outcome;
        text::advance();
    }
    let (left, is_string) = (number::get(), IS_STRING.get());
    tighter_than(RELATION_BINDING);
    require(is_string);
    let order = if is_string { strings::compare() } else { number::compare(left) };
    number::set_whole(if outcomes & bit((order + 1) as u8) != 0 { -1 } else { 0 });
}

/// The byte with only this bit set, counting round.
#[inline(never)]
pub fn bit(position: u8) -> u8 {
    let mut mask = 1_u8;
    for _ in 0..position {
        mask = mask.rotate_left(1);
    }
    mask
}

#[inline(never)]
fn operand() {
    IS_STRING.set(false);
    if text::at_letter() {
        return variables::fetch();
    }
    let token = text::current();
    if text::at_digit() || token == b'.' {
        return decimal::read();
    } else if token == b'"' {
        return strings::quoted();
    } else if token == b'\'' && HAS_LATER_WORDS {
        return decimal::read_hexadecimal();
    } else if text::at_end() {
        syntax_error();
    }
    text::advance();
    match token {
        b'(' => {
            any();
            text::close();
        }
        PLUS => operand(),
        MINUS => {
            tighter_than(MINUS_BINDING);
            require_number();
            number::negate();
        }
        NOT => {
            tighter_than(NOT_BINDING);
            require_number();
            number::set_whole(!number::to_whole());
        }
        _ => functions::call(token),
    }
}
