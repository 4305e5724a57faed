//! Arrays. One is the count of its dimensions, the bytes of its elements, the length of each
//! dimension, and then the elements.

use zelva_prelude::{Address, native};

use super::super::errors::{self, Error, fail, require};
use super::variables;

const HEAD_BYTES: u16 = 3;
/// The last index of an array that is used without DIM.
const IMPLIED_LAST: u16 = 10;

/// Some integers in a row.
#[derive(Clone, Copy)]
pub struct Indices {
    pub first: Address,
    pub count: u8,
}

impl Indices {
    #[inline]
    fn get(self, dimension: u8) -> u16 {
        let index = self.first.plus(2 * u16::from(dimension)).peek_word();
        require(index as i16 >= 0, Error::IllegalCall);
        index
    }
}

/// DIM. `variable` is the array's entry.
pub fn define(variable: Address, element_size: u8, last: Indices) {
    require(variable.peek_word() == 0, Error::Redimensioned);
    let mut bytes = u16::from(element_size);
    for dimension in 0..last.count {
        bytes = bytes.saturating_mul(last.get(dimension) + 1);
    }
    let array = make(variable, last.count, bytes);
    for dimension in 0..last.count {
        length_at(array, dimension).poke_word(last.get(dimension) + 1);
    }
}

#[inline(never)]
fn define_unasked(variable: Address, element_size: u8) {
    require(errors::LINE.get().is_some(), Error::WrongMode);
    let array = make(variable, 1, (IMPLIED_LAST + 1) * u16::from(element_size));
    length_at(array, 0).poke_word(IMPLIED_LAST + 1);
}

fn make(variable: Address, dimensions: u8, bytes: u16) -> Address {
    let array = variables::take_room(bytes.saturating_add(HEAD_BYTES + 2 * u16::from(dimensions)));
    array.poke(dimensions);
    array.plus(1).poke_word(bytes);
    variable.poke_word(array.0);
    array
}

#[inline]
fn length_at(array: Address, dimension: u8) -> Address {
    array.plus(HEAD_BYTES + 2 * u16::from(dimension))
}

/// Makes all the elements of an array zero or empty, if it has been defined.
pub(super) fn clear(variable: Address) {
    let array = Address(variable.peek_word());
    if array.0 != 0 {
        variables::zero(length_at(array, array.peek()), array.plus(1).peek_word());
    }
}

/// The address of an element.
#[native]
pub fn element(variable: Address, element_size: u8, indices: Indices) -> Address {
    if variable.peek_word() == 0 {
        define_unasked(variable, element_size);
    }
    let array = Address(variable.peek_word());
    require(array.peek() == indices.count, Error::BadIndex);
    let mut place = 0;
    for dimension in 0..indices.count {
        let (index, length) = (indices.get(dimension), length_at(array, dimension).peek_word());
        if index >= length {
            fail(Error::BadIndex);
        }
        place = if place == 0 { index } else { place * length + index };
    }
    let offset = match element_size {
        2 => place * 2,
        3 => place * 3,
        4 => place * 4,
        _ => place * 8,
    };
    length_at(array, indices.count).plus(offset)
}
