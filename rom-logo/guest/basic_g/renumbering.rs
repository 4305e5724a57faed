//! Version 3's `REN`, which numbers the lines 10, 20 and so on.

use zelva_prelude::{Address, Global};

use super::flow::{DIRECT, Event, LINE, abandon, need_room};
use super::map::{PROGRAM, SCRATCH, VARIABLES};
use super::prompt::{editing, messages};
use super::tokens::{DATA, GOSUB, GOTO, REM, RESTORE, THEN};
use super::{output, program, text};
use crate::system::memory;

const STEP: u16 = 10;

/// How many digits of a new number are at [`SCRATCH`].
static DIGITS: Global<u16> = Global::new(0);

/// The number that a line will have, if there is such a line.
fn new_number(old: u16) -> Option<u16> {
    let (mut line, mut new) = (PROGRAM, STEP);
    while program::next(line).0 != 0 {
        if program::number(line) == old {
            return Some(new);
        }
        (line, new) = (program::next(line), new + STEP);
    }
    None
}

/// Replaces the number that is next in `line` with its new one.
fn correct_number(mut line: Address) {
    let start = text::PLACE.get();
    let Some(new) = new_number(text::line_number()) else { return };
    let end = text::PLACE.get();
    DIGITS.set(0);
    messages::spell_number(new, |digit| {
        SCRATCH.plus(DIGITS.get()).poke(digit);
        DIGITS.set(DIGITS.get() + 1);
    });
    let new_end = start.plus(DIGITS.get());
    if new_end != end {
        let growth = new_end.0.wrapping_sub(end.0);
        editing::shift(end, new_end);
        VARIABLES.set(VARIABLES.get().plus(growth));
        while program::next(line).0 != 0 {
            line.poke_word(program::next(line).plus(growth).0);
            line = program::next(line);
        }
    }
    memory::copy(SCRATCH, start, DIGITS.get());
    text::read_from(new_end);
}

/// Corrects the numbers after `GOTO`, `GOSUB`, `THEN` and `RESTORE`.
fn correct_line(line: Address) {
    text::read_from(line.plus(4));
    loop {
        let token = text::current();
        if token == 0 || token == REM {
            return;
        }
        text::advance();
        match token {
            DATA => text::skip_statement(),
            b'"' => {
                text::skip_to(b'"');
                text::accept(b'"');
            }
            GOTO | GOSUB | THEN | RESTORE => {
                while text::at_digit() {
                    correct_number(line);
                    text::accept(b',');
                }
            }
            _ => {}
        }
    }
}

/// `REN`
pub fn renumber() -> ! {
    /// Free room is asked for first, so that numbers that grow do not leave the work half done.
    const ROOM: u16 = 0x400;
    let is_alone = text::at_end();
    LINE.set(DIRECT);
    if is_alone {
        output::new_line();
        program::clear();
        need_room(VARIABLES.get().plus(ROOM));
        let mut line = PROGRAM;
        while program::next(line).0 != 0 {
            correct_line(line);
            program::clear();
            line = program::next(line);
        }
        let (mut line, mut number) = (PROGRAM, STEP);
        while program::next(line).0 != 0 {
            line.plus(2).poke_word(number);
            (line, number) = (program::next(line), number + STEP);
        }
    }
    abandon(Event::Ended)
}
