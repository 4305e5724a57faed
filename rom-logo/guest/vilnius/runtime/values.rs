//! Constants, variables and arrays, and changes of type.

use zelva_prelude::{Address, native};

use super::super::memory::arrays::{self, Indices};
use super::super::memory::strings;
use super::super::{code, numerals, pace};
use super::stack::{self, Characters, pop, pop_address, pop_real, push, push_real};
use crate::libraries::numbers::pdp::Real;

/// Pushes its operand, which is an integer or a variable's address.
#[native]
pub fn word() {
    push(code::take_word() as i16);
}

#[native]
pub fn single_constant() {
    push_real(Real::single_at(code::take(4)));
    pace::spend(60);
}

#[native]
pub fn double_constant() {
    push_real(Real::at(code::take(8)));
    pace::spend(60);
}

#[native]
pub fn text_constant() {
    let length = code::take_byte();
    stack::push_text(Characters { start: code::take(length.into()), length });
    pace::spend(50);
}

/// Pushes the integer variable that its operand names. It is the commonest routine.
#[native]
pub fn integer_variable() {
    push(Address(code::take_word()).peek_word() as i16);
    pace::spend(25);
}

#[native]
pub fn load_integer() {
    push(pop_address().peek_word() as i16);
    pace::spend(25);
}

#[native]
pub fn load_single() {
    push_real(Real::single_at(pop_address()));
    pace::spend(120);
}

#[native]
pub fn load_double() {
    push_real(Real::at(pop_address()));
    pace::spend(80);
}

#[native]
pub fn load_text() {
    push_string(pop_address());
    pace::spend(50);
}

/// Pushes the characters of a string variable.
#[native]
pub fn push_string(variable: Address) {
    strings::read(variable, stack::push_blank(strings::length(variable)));
}

#[native]
pub fn store_integer() {
    let integer = pop();
    pop_address().poke_word(integer as u16);
    pace::spend(25);
}

#[native]
pub fn store_single() {
    let number = pop_real();
    number.store_single(pop_address());
    pace::spend(80);
}

#[native]
pub fn store_double() {
    let number = pop_real();
    number.store(pop_address());
    pace::spend(80);
}

/// A BK moves all its strings to close the gap, which is what makes a game's INKEY$ loop slow.
#[native]
pub fn store_text() {
    let text = stack::pop_text();
    strings::assign(pop_address(), text.start, text.length);
    pace::spend(if text.length == 0 { 4400 } else { 6500 });
}

/// The operands of [`element`] and [`dim`] are the array's variable, the size of an element and the
/// count of indices.
#[inline(always)]
fn take_array() -> (Address, u8, Indices) {
    let (variable, size, count) = (code::take_word(), code::take_byte(), code::take_byte());
    (Address(variable), size, Indices { first: stack::shrink(2 * u16::from(count)), count })
}

/// Pushes the address of an element.
#[native]
pub fn element() {
    let (variable, size, indices) = take_array();
    push(arrays::element(variable, size, indices).0 as i16);
    pace::spend(if indices.count == 1 { 300 } else { 550 });
}

pub fn dim() {
    let (variable, size, last) = take_array();
    arrays::define(variable, size, last);
}

#[native]
pub fn to_real() {
    push_real(Real::from(pop()));
    pace::spend(435);
}

/// Does [`to_real`] to the integer under the real on top.
#[native]
pub fn lower_to_real() {
    let upper = pop_real();
    to_real();
    push_real(upper);
}

#[native]
pub fn to_integer() {
    push(numerals::to_integer(pop_real()));
    pace::spend(235);
}

#[native]
pub fn to_single() {
    push_real(pop_real().to_single());
    pace::spend(70);
}
