//! The functions of DEF FN.
//!
//! DEF is run like any statement, so a call cannot be compiled against its definition. It passes each
//! number as a double, and the two compare their [`Signature`]s when they meet.

use zelva_prelude::{Address, Buffer, Global};

use super::super::code::{self, Place};
use super::super::errors::{self, Error, require};
use super::super::memory::Type;
use super::super::pace;
use super::{flow, stack};
use crate::system::memory;

/// How deep calls may go. A function that calls itself has no way to end, and gets that deep.
const MOST_CALLS: u16 = 24;

/// A bit for each input, set for a string, after a leading one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Signature(pub u16);

impl Signature {
    pub const EMPTY: Self = Self(1);

    /// With one more input. There may be 15.
    pub fn with(self, kind: Type) -> Self {
        require(self.0 < 0x8000, Error::OutOfMemory);
        Self(self.0 << 1 | u16::from(kind == Type::Text))
    }
}

#[derive(Clone, Copy)]
struct Call {
    way_back: Place,
    line: Option<u16>,
}

static CALLS: Buffer<Call, { MOST_CALLS as usize }> =
    Buffer::filled(Call { way_back: Place::DIRECT, line: None });
static DEPTH: Global<u16> = Global::new(0);

pub fn forget_calls() {
    DEPTH.set(0);
}

/// DEF FN. The operands are the place after the definition, the function's variable, and then what
/// [`call`] reads: the signature, the line's number and the code.
pub fn define() {
    let after = Place(code::take_word());
    Address(code::take_word()).poke_word(Place::here().0);
    after.go();
}

/// The operands are the function's variable, and the signature of the inputs.
pub fn call() {
    let (definition, signature) = (Address(code::take_word()).peek_word(), code::take_word());
    require(definition != 0, Error::UndefinedFunction);
    require(DEPTH.get() < MOST_CALLS, Error::OutOfMemory);
    flow::heed_stop();
    CALLS.set(DEPTH.get(), Call { way_back: Place::here(), line: errors::LINE.get() });
    DEPTH.set(DEPTH.get() + 1);
    Place(definition).go();
    require(code::take_word() == signature, Error::IllegalCall);
    errors::LINE.set(Some(code::take_word()));
    pace::spend(300);
}

/// Puts a parameter's address, which is the operand, under the double on top.
pub fn address_under_number() {
    insert_address(8);
}

/// The same, under a string.
pub fn address_under_text() {
    insert_address(u16::from(stack::top().minus(1).peek()) + 1);
}

fn insert_address(bytes: u16) {
    let value = stack::grow(2).minus(bytes);
    memory::copy(value, value.plus(2), bytes);
    value.poke_word(code::take_word());
}

pub fn return_() {
    DEPTH.set(DEPTH.get() - 1);
    let call = CALLS.get(DEPTH.get());
    errors::LINE.set(call.line);
    call.way_back.go();
}
