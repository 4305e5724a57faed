//! The loops and subroutines that are under way, as a stack of frames in a bank.
//!
//! The top word of a frame is a loop's variable, or 0 for a subroutine. Under it is the place to go back
//! to, and under that a loop has its limit and its step, as they were on the stack of values.

use core::cmp::Ordering;

use zelva_prelude::{Address, Global, native};

use super::super::code::{self, Place};
use super::super::errors::{Error, fail, require};
use super::super::memory::store::Store;
use super::super::memory::variables;
use super::super::{numerals, pace};
use super::stack;
use crate::libraries::numbers::pdp::Real;
use crate::system::colour::banks::Bank;

const SUBROUTINE: u16 = 0;
const CALL_BYTES: u16 = 4;
/// An integer's limit and step use the first four of these.
const BOUNDS_BYTES: u16 = 16;
const LOOP_BYTES: u16 = BOUNDS_BYTES + CALL_BYTES;

static TOP: Global<u16> = Global::new(0);

pub fn clear() {
    TOP.set(0);
}

#[inline]
fn variable_of(top: u16) -> u16 {
    Store::FRAMES.word(top - 2)
}

#[inline]
fn place_of(top: u16) -> Place {
    Place(Store::FRAMES.word(top - CALL_BYTES))
}

/// Where to come back to. The direct line may be gone by then, so for it this is the `finish` that
/// its page always starts with.
#[inline]
fn way_back() -> Place {
    if Place::here().is_direct() { Place::DIRECT } else { Place::here() }
}

#[native]
fn push(bytes: u16, variable: u16) {
    let top = TOP.get() + bytes;
    require(top <= Bank::SIZE, Error::OutOfMemory);
    TOP.set(top);
    Store::FRAMES.set_word(top - CALL_BYTES, way_back().0);
    Store::FRAMES.set_word(top - 2, variable);
}

/// Notes that RETURN is to come back here.
#[native]
pub fn push_call() {
    push(CALL_BYTES, SUBROUTINE);
    pace::spend(90);
}

/// RETURN, which ends the subroutine's loops.
#[native]
pub fn return_() {
    let mut top = TOP.get();
    while top != 0 && variable_of(top) != SUBROUTINE {
        top -= LOOP_BYTES;
    }
    require(top != 0, Error::ReturnWithoutGosub);
    TOP.set(top - CALL_BYTES);
    place_of(top).go();
    pace::spend(100);
}

/// The top of the innermost loop on `variable`, or on any if that is 0, in this subroutine.
#[native]
fn find_loop(variable: u16) -> Option<u16> {
    let mut top = TOP.get();
    while top != 0 {
        match variable_of(top) {
            SUBROUTINE => break,
            own if variable == 0 || own == variable => return Some(top),
            _ => top -= LOOP_BYTES,
        }
    }
    None
}

/// FOR. The operands are the variable, and the bytes of its limit and step.
#[native]
pub fn for_() {
    let (variable, bytes) = (code::take_word(), u16::from(code::take_byte()));
    // A loop that was left by a jump and is now started again would otherwise fill the memory.
    if let Some(top) = find_loop(variable)
        && place_of(top) == way_back()
    {
        TOP.set(top - LOOP_BYTES);
    }
    push(LOOP_BYTES, variable);
    Store::FRAMES.write(TOP.get() - LOOP_BYTES, stack::shrink(bytes), bytes);
    pace::spend(300);
}

/// NEXT. The operand is the variable, or 0.
#[native]
pub fn next() {
    let Some(top) = find_loop(code::take_word()) else { fail(Error::NextWithoutFor) };
    let (variable, bounds) = (Address(variable_of(top)), top - LOOP_BYTES);
    let goes_on = match variables::size_of(variable) {
        2 => step_integer(variable, bounds),
        size => step_real(variable, bounds, size == 4),
    };
    TOP.set(if goes_on { top } else { bounds });
    if goes_on {
        place_of(top).go();
    }
}

#[native]
fn step_integer(variable: Address, bounds: u16) -> bool {
    let (limit, step) = (Store::FRAMES.word(bounds) as i16, Store::FRAMES.word(bounds + 2) as i16);
    let Some(value) = (variable.peek_word() as i16).checked_add(step) else {
        fail(Error::Overflow)
    };
    variable.poke_word(value as u16);
    pace::spend(240);
    if step < 0 { value >= limit } else { value <= limit }
}

#[native]
fn step_real(variable: Address, bounds: u16, is_single: bool) -> bool {
    Store::FRAMES.read(bounds, stack::grow(BOUNDS_BYTES), BOUNDS_BYTES);
    let step = stack::pop_real();
    let mut value = if is_single { Real::single_at(variable) } else { Real::at(variable) };
    value = numerals::checked(value + step);
    if is_single {
        value = numerals::checked(value.to_single());
        value.store_single(variable);
    } else {
        value.store(variable);
    }
    pace::spend(2000);
    let beyond = if step.is_negative() { Ordering::Less } else { Ordering::Greater };
    value.compare(&stack::pop_real()) != beyond
}
