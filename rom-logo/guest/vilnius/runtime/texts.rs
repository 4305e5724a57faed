//! The operators and functions of strings.

use zelva_prelude::native;

use super::super::errors::{Error, require};
use super::super::memory::{Type, strings};
use super::super::{numerals, pace};
use super::arithmetic;
use super::stack::{self, Characters, pop, pop_byte, pop_real, pop_text, push, push_text};
use crate::bk_world::keyboard;
use crate::libraries::numbers::pdp::Real;
use crate::system::memory;

/// A BK makes a joined or repeated string in the free part of its strings' room.
#[inline]
fn require_room(length: u16) {
    require(length <= strings::free_bytes(), Error::OutOfStringSpace);
}

/// `+`.
#[native]
pub fn join() {
    let right = pop_text();
    let left = pop_text();
    let length = u16::from(left.length) + u16::from(right.length);
    require(length <= 255, Error::StringTooLong);
    require_room(length);
    memory::copy(right.start, left.end(), right.length.into());
    stack::push_blank(length as u8);
    pace::spend(600);
}

#[native]
pub fn compare() {
    let right = pop_text();
    let left = pop_text();
    let mut order = left.length.cmp(&right.length);
    for index in 0..u16::from(left.length.min(right.length)) {
        let (own, others) = (left.start.plus(index).peek(), right.start.plus(index).peek());
        if own != others {
            order = own.cmp(&others);
            break;
        }
    }
    arithmetic::conclude(order);
    pace::spend(100);
}

#[native]
pub fn len() {
    push(pop_text().length.into());
}

#[native]
pub fn asc() {
    let text = pop_text();
    require(text.length != 0, Error::IllegalCall);
    push(text.start.peek().into());
    pace::spend(50);
}

#[native]
pub fn chr() {
    let code = pop_byte();
    stack::push_blank(1).poke(code);
    pace::spend(100);
}

pub fn inkey() {
    stack::push_blank(0);
    if let Some(code) = keyboard::poll() {
        stack::append(code);
    }
    pace::spend(100);
}

/// STRING$, with a character's code.
pub fn string() {
    let code = pop_byte();
    let length = pop_byte();
    require_room(length.into());
    let start = stack::push_blank(length);
    for index in 0..length {
        start.plus(index.into()).poke(code);
    }
    pace::spend(300);
}

/// The part of a string that MID$ names: how many characters it skips, and how many it takes.
#[native]
fn part(length: u8, first: i16, count: i16) -> (u8, u8) {
    require(first >= 1 && first <= length.into() && count >= 0, Error::IllegalCall);
    let skipped = first as u8 - 1;
    (skipped, count.min((length - skipped).into()) as u8)
}

#[native]
pub fn mid() {
    let (count, first) = (pop(), pop());
    let text = pop_text();
    let (skipped, length) = part(text.length, first, count);
    push_text(Characters { start: text.start.plus(skipped.into()), length });
    pace::spend(200);
}

/// MID$ on the left of `=`.
pub fn replace_mid() {
    let text = pop_text();
    let (count, first) = (pop(), pop());
    let variable = stack::pop_address();
    let (skipped, length) = part(strings::length(variable), first, count);
    strings::overwrite(variable, skipped, text.start, length.min(text.length));
    pace::spend(400);
}

pub fn val() {
    pop_text().scan();
    stack::push_real(numerals::scan_signed().unwrap_or(Real::ZERO));
    pace::spend(4800);
}

fn spell(number: Real, kind: Type, milliseconds: u8) {
    stack::push_blank(0);
    numerals::spell(number, kind, stack::append);
    pace::spend_milliseconds(milliseconds);
}

/// STR$, which PRINT uses too.
pub fn spell_integer() {
    spell(Real::from(pop()), Type::Integer, 1);
}

pub fn spell_single() {
    spell(pop_real(), Type::Single, 50);
}

pub fn spell_double() {
    spell(pop_real(), Type::Double, 112);
}

fn spell_bits(base: u16) {
    let bits = pop() as u16;
    stack::push_blank(0);
    numerals::spell_whole(bits, base, stack::append);
    pace::spend(500);
}

pub fn bin() {
    spell_bits(2);
}

pub fn oct() {
    spell_bits(8);
}

pub fn hex() {
    spell_bits(16);
}
