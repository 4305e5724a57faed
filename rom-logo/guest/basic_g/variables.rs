//! Variables. Each takes six bytes, a name and a value, in the order in which they were first set.

use zelva_prelude::{Address, assembly};

use super::expression::{self, IS_STRING};
use super::flow::{need_room, syntax_error};
use super::map::{ARRAYS, ARRAYS_END, VARIABLES};
use super::number::{self, Number};
use super::{arrays, strings, text, tokens};
use crate::system::memory;

/// The bytes of a name and a value.
pub const VARIABLE_BYTES: u16 = 6;

/// A name's first character in the high byte, and its second or zero in the low one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name(pub u16);

impl Name {
    /// Marks the name of a string.
    pub const STRING: u16 = 0x0080;
    /// Marks the name of a function.
    pub const FUNCTION: u16 = 0x8000;
}

/// Reads a name, of which two characters count, and notes whether it is a string's.
#[inline(never)]
pub fn name() -> Name {
    if !text::at_letter() {
        syntax_error();
    }
    let (first, mut second) = (text::current(), 0);
    loop {
        let code = text::advance();
        if !text::at_letter() && !text::at_digit() {
            break;
        } else if second == 0 {
            second = code;
        }
    }
    IS_STRING.set(false);
    if text::accept(b'$') {
        IS_STRING.set(true);
        second |= Name::STRING as u8;
    }
    Name(u16::from_le_bytes([second, first]))
}

/// Whether there is such a variable, and the place of its value if so.
#[assembly(file = "variables.asm", inputs(de), output(carry, hl))]
pub fn find(name: Name) -> (bool, Address) {
    let mut variable = VARIABLES.get();
    while variable < ARRAYS.get() {
        if variable.peek_word() == name.0 {
            return (true, variable.plus(2));
        }
        variable = variable.plus(VARIABLE_BYTES);
    }
    (false, variable)
}

/// The place of a variable's value. A new one goes after the others, and moves the arrays up.
#[inline(never)]
pub fn simple(name: Name) -> Address {
    if let (true, place) = find(name) {
        return place;
    }
    let (new, end) = (ARRAYS.get(), ARRAYS_END.get());
    need_room(end.plus(VARIABLE_BYTES));
    ARRAYS_END.set(end.plus(VARIABLE_BYTES));
    ARRAYS.set(new.plus(VARIABLE_BYTES));
    memory::copy(new, ARRAYS.get(), end.0 - new.0);
    new.poke_word(name.0);
    zero(new.plus(2), ARRAYS.get());
    new.plus(2)
}

/// Zeroes memory up to `end`.
#[inline(never)]
pub fn zero(mut place: Address, end: Address) {
    while place != end {
        place.poke(0);
        place = place.plus(1);
    }
}

/// Reads a variable or an element of an array, and gives the place of its value.
#[inline(never)]
pub fn place() -> Address {
    let name = name();
    if text::accept(b'(') { arrays::element(name, false) } else { simple(name) }
}

/// Evaluates a variable or an element. Reading a variable does not make it.
pub fn fetch() {
    let name = name();
    if text::accept(b'(') {
        number::set(Number::at(arrays::element(name, false)));
    } else {
        load(name);
    }
    if IS_STRING.get() {
        let Number { low: length, high: text } = number::get();
        strings::push(Address(text), length as u8);
    }
}

/// Puts a variable's four bytes into the accumulator, or zeroes if there is no such variable.
#[inline(never)]
pub fn load(name: Name) {
    number::set(if let (true, place) = find(name) { Number::at(place) } else { Number::ZERO });
}

/// Stores the last value.
#[inline(never)]
pub fn store(place: Address) {
    if IS_STRING.get() { strings::keep(place) } else { number::store(place) }
}

/// Evaluates `=expression`, and stores it at the place that has just been read.
#[inline(never)]
pub fn assign_to(place: Address) {
    let is_string = IS_STRING.get();
    text::expect(tokens::EQUAL);
    expression::any();
    expression::require(is_string);
    store(place);
}

/// `LET`
#[inline(never)]
pub fn assign() {
    assign_to(place());
}
