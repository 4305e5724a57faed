//! The statements and functions of the BK's memory.

use zelva_prelude::native;

use super::super::errors::{self, Error, Halt, fail, fail_because, phrase, require};
use super::super::memory::{strings, variables};
use super::super::{code, pace};
use super::flow;
use super::stack::{self, pop, push};
use crate::bk_world::memory;

/// Where a BK keeps the addresses of its ten USR functions.
const USR_TABLE: u16 = 0o2100;
/// The highest address that CLEAR may give BASIC, and the lowest that leaves it any room.
const HIGHEST_TOP: u16 = 0o70_000;
const LOWEST_TOP: u16 = 0o4000;

#[native]
pub fn peek() {
    push(memory::peek(pop() as u16) as i16);
    pace::spend(40);
}

#[native]
pub fn inp() {
    let mask = pop();
    peek();
    push(pop() & mask);
}

/// Programs make tones by writing to the speaker, so each write comes at its very moment.
#[native]
fn write(address: u16, word: u16) {
    pace::spend(40);
    if address == memory::SYSTEM {
        pace::catch_up();
    }
    memory::poke(address, word);
}

#[native]
pub fn poke() {
    let word = pop() as u16;
    write(pop() as u16, word);
}

#[native]
pub fn out() {
    let (sets, mask, address) = (pop() != 0, pop() as u16, pop() as u16);
    let word = memory::peek(address);
    write(address, if sets { word | mask } else { word & !mask });
}

fn take_usr_entry() -> u16 {
    USR_TABLE + 2 * u16::from(code::take_byte())
}

/// The operand is the function's digit.
pub fn define_usr() {
    memory::poke(take_usr_entry(), pop() as u16);
}

/// The operand is the function's digit.
pub fn usr() {
    require(memory::peek(take_usr_entry()) != 0, Error::IllegalCall);
    refuse_machine_code();
}

/// Fails where a BK would run its own processor's code.
pub fn refuse_machine_code() -> ! {
    fail_because(
        Error::IllegalCall,
        phrase("КОД PDP-11 ЗДЕСЬ НЕ ВЫПОЛНЯЕТСЯ", "PDP-11 CODE CANNOT RUN HERE"),
    )
}

/// There is no cartridge to call.
pub fn call() {
    fail(Error::IllegalCall);
}

pub fn free_memory() {
    push(variables::free_bytes() as i16);
}

pub fn free_string_space() {
    push(strings::free_bytes() as i16);
}

/// Drops an input that a function takes only for form's sake.
pub fn drop_number() {
    stack::pop_real();
}

pub fn drop_text() {
    stack::pop_text();
}

/// CLEAR with the room for strings.
pub fn clear_with_room() {
    let room = pop();
    require(room >= 0, Error::IllegalCall);
    strings::set_limit(room as u16);
    super::clear();
}

/// CLEAR with the top of memory as well. No address here is BASIC's, so the top is only checked. As on
/// a BK, the program cannot go on.
pub fn clear_with_top() {
    let top = pop() as u16;
    require(top <= HIGHEST_TOP, Error::IllegalCall);
    require(top >= LOWEST_TOP, Error::OutOfMemory);
    clear_with_room();
    flow::RESUMPTION.set(None);
    errors::halt(Halt::Finished);
}
