//! Jumps, subroutines and loops.
//!
//! A frame starts with its token, the line and the place to go back to. A loop's frame goes on with the
//! place of its variable, its limit and its step. They are as large as the original's, so that `FRE`
//! agrees.

use zelva_prelude::{Address, Global};

use super::flow::{self, Event, LINE, abandon, need_room};
use super::map::{ARRAYS_END, PROGRAM, STACK_TOP};
use super::number::{self, Number};
use super::tokens::*;
use super::{HAS_LATER_WORDS, IS_FIRST, expression, program, text, variables};

/// The newest frame.
pub static FRAMES: Global<Address> = Global::new(Address(0));
/// The statements after `ON ERR`, or zero.
pub static HANDLER: Global<Address> = Global::new(Address(0));

/// The bytes of a loop's frame, which is the larger kind.
pub const LOOP_BYTES: u16 = 16;
const CALL_BYTES: u16 = 5;
const VARIABLE: u16 = 5;
const LIMIT: u16 = 7;
const STEP_SIZE: u16 = 11;

/// Reads the number of a line to go to. After version 1, what starts with no digit is an expression.
#[inline(never)]
pub fn target() -> u16 {
    if IS_FIRST || text::at_digit() || text::at_end() {
        text::line_number()
    } else {
        expression::natural()
    }
}

/// Goes on at the line of this number. A later one is sought from here.
#[inline(never)]
pub fn jump(number: u16) {
    let mut start = PROGRAM;
    if number > LINE.get() {
        text::skip_line();
        start = text::PLACE.get().plus(1);
    }
    text::PLACE.set(program::before_line(start, number));
}

/// `GOTO`
#[inline(never)]
pub fn goto() {
    jump(target());
}

/// Makes a frame of `bytes` that leads back to here. The stack has left room for it.
#[inline(never)]
fn push(token: u8, bytes: u16) {
    need_room(ARRAYS_END.get());
    let frame = FRAMES.get().minus(bytes);
    FRAMES.set(frame);
    frame.poke(token);
    frame.plus(1).poke_word(LINE.get());
    frame.plus(3).poke_word(text::PLACE.get().0);
}

#[inline(never)]
fn go_back(frame: Address) {
    let Number { low: line, high: place } = Number::at(frame.plus(1));
    LINE.set(line);
    text::PLACE.set(Address(place));
}

#[inline(never)]
fn call(number: u16) {
    push(GOSUB, CALL_BYTES);
    jump(number);
}

/// `GOSUB`
pub fn gosub() {
    call(target());
}

/// The newest loop of this variable, or of any if that is zero, and `true`; or else the frame where the
/// search ended, which is a subroutine's or the top.
#[inline(never)]
fn find_loop(variable: u16) -> (Address, bool) {
    let mut frame = FRAMES.get();
    while frame != STACK_TOP && frame.peek() == FOR {
        if variable == 0 || frame.plus(VARIABLE).peek_word() == variable {
            return (frame, true);
        }
        frame = frame.plus(LOOP_BYTES);
    }
    (frame, false)
}

/// `RETURN`
pub fn leave_subroutine() {
    const NO_VARIABLE: u16 = 1;
    text::finish();
    let (frame, _) = find_loop(NO_VARIABLE);
    if frame == STACK_TOP {
        abandon(Event::Return);
    }
    FRAMES.set(frame.plus(CALL_BYTES));
    go_back(frame);
    text::skip_statement();
}

/// `FOR`. A loop of the same variable ends, with all those inside it.
pub fn begin_loop() {
    let variable = variables::simple(variables::name());
    expression::require_number();
    variables::assign_to(variable);
    if let (old, true) = find_loop(variable.0) {
        FRAMES.set(old.plus(LOOP_BYTES));
    }
    let frame = || FRAMES.get().minus(LOOP_BYTES);
    frame().plus(VARIABLE).poke_word(variable.0);
    text::expect(TO);
    expression::numeric();
    number::store(frame().plus(LIMIT));
    number::set(Number::ONE);
    if text::accept(STEP) {
        expression::numeric();
    }
    number::store(frame().plus(STEP_SIZE));
    push(FOR, LOOP_BYTES);
}

/// `NEXT`
pub fn next() {
    loop {
        let variable = if text::at_end() { 0 } else { variables::place().0 };
        let (frame, true) = find_loop(variable) else { abandon(Event::NoFor) };
        FRAMES.set(frame);
        if goes_on() {
            return go_back(FRAMES.get());
        }
        FRAMES.set(FRAMES.get().plus(LOOP_BYTES));
        if !text::accept(b',') {
            return;
        }
    }
}

#[inline(never)]
fn field(offset: u16) -> Number {
    Number::at(FRAMES.get().plus(offset))
}

/// Takes a step of the newest loop. It is over when the variable is beyond the limit as the step goes.
fn goes_on() -> bool {
    number::set(field(STEP_SIZE));
    let direction = number::sign();
    let variable = Address(field(VARIABLE).low);
    number::add(Number::at(variable));
    number::store(variable);
    number::compare(field(LIMIT)) + direction != 0
}

/// `IF`
pub fn branch() {
    expression::numeric();
    if text::current() != GOTO {
        text::expect(THEN);
    }
    if number::exponent() == 0 {
        text::skip_line();
    } else if text::at_digit() {
        goto();
    } else {
        flow::statement(text::current());
    }
}

/// `ON`
pub fn choose() {
    if HAS_LATER_WORDS && text::accept(ERR) {
        flow::require_program();
        HANDLER.set(text::PLACE.get());
        return text::skip_line();
    }
    let mut choice = if IS_FIRST { expression::byte().into() } else { expression::whole() };
    let is_call = text::accept(GOSUB);
    if !is_call {
        text::expect(GOTO);
    }
    loop {
        let number = target();
        choice = choice.wrapping_sub(1);
        if choice == 0 {
            return if is_call { call(number) } else { jump(number) };
        } else if !text::accept(b',') {
            return;
        }
    }
}
