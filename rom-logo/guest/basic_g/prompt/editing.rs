//! Storing lines, and the commands that help to edit them.

use zelva_prelude::{Address, Global};

use super::dialog::{BLANK_LINE, EDIT, LAST_KEY};
use super::messages::spell_number;
use crate::basic_g::flow::{Event, abandon, need_room};
use crate::basic_g::map::{PROGRAM, VARIABLES};
use crate::basic_g::{
    IS_FIRST, IS_SMALL, IS_THIRD, control, expression, keywords, monitor, program, text,
};
use crate::system::memory;

const USUAL_STEP: u16 = 10;
const EOL_KEY: u8 = if IS_FIRST { 0x89 } else { monitor::END_OF_LINE };
const DIALOG_LENGTH: u8 = 80;

/// The number that `AUTO` offers next, and its step. A step of 0 means that it is off.
static NEXT_NUMBER: Global<u16> = Global::new(0);
static STEP: Global<u16> = Global::new(0);
/// How much of the dialog line `LLIST` has filled.
static FILLED: Global<u8> = Global::new(0);

/// Moves the program from `from` on to `to`.
#[inline(never)]
pub fn shift(from: Address, to: Address) {
    let length = VARIABLES.get().0 - from.0;
    need_room(to.plus(length));
    memory::copy(from, to, length);
}

/// Stores the numbered line that is next and ends at `end`. A number alone deletes a line.
pub fn store_line(end: Address) {
    let number = text::line_number();
    NEXT_NUMBER.set(number.wrapping_add(STEP.get()));
    let (tokens, (line, exists)) = (text::PLACE.get(), program::seek(number));
    let rest = if exists { program::next(line) } else { line };
    if tokens != end {
        let length = end.0 - tokens.0 + 1;
        shift(rest, line.plus(4 + length));
        line.poke_word(line.0);
        line.plus(2).poke_word(number);
        memory::copy(tokens, line.plus(4), length);
    } else if exists {
        shift(rest, line);
    } else if STEP.get() == 0 {
        abandon(Event::NoLine);
    }
    program::adopt();
}

/// `AUTO first,step`. With no number it goes on after the last line.
pub fn number_lines() -> ! {
    let mut first = USUAL_STEP;
    if text::at_end() {
        let mut line = PROGRAM;
        while program::next(line).0 != 0 {
            first = program::number(line).wrapping_add(USUAL_STEP);
            line = program::next(line);
        }
    } else {
        first = expression::natural();
    }
    STEP.set(if text::accept(b',') { expression::natural() } else { USUAL_STEP });
    NEXT_NUMBER.set(first);
    abandon(Event::Editing)
}

/// Ends `AUTO`.
pub fn stop_numbering() {
    STEP.set(0);
}

fn press(key: u8) {
    LAST_KEY.set(key);
    monitor::call(EDIT);
}

/// Under `AUTO`, types the next line's number.
pub fn type_number() {
    if !IS_SMALL && STEP.get() != 0 {
        spell_number(NEXT_NUMBER.get(), press);
        press(b' ');
    }
}

fn fill(code: u8) {
    if FILLED.get() < DIALOG_LENGTH {
        monitor::DIALOG_LINE.get().plus(FILLED.get().into()).poke(code);
        FILLED.set(FILLED.get() + 1);
    }
}

/// Gives the keywords and other characters of a line to `put`.
pub fn spell_line(line: Address, put: fn(u8)) {
    let mut place = line.plus(4);
    while place.peek() != 0 {
        keywords::spell(place.peek(), put);
        place = place.plus(1);
    }
}

/// Reads the optional number of the line where a listing starts, and gives that line or the next.
#[inline(never)]
pub fn first_line() -> Address {
    let (line, _) = program::seek(control::target());
    text::finish();
    line
}

/// `LLIST`: puts a line into the dialog line. EOL goes on to the next, and any other key edits it.
pub fn offer_lines() -> ! {
    let mut line = first_line();
    while program::next(line).0 != 0 {
        monitor::call(BLANK_LINE);
        FILLED.set(0);
        spell_number(program::number(line), fill);
        fill(b' ');
        spell_line(line, fill);
        monitor::call(monitor::DRAW_LINE);
        if monitor::call(monitor::WAIT_KEY) != EOL_KEY {
            // Monitor 1 starts the line with that key by itself, and version 2 drops it.
            if IS_THIRD {
                monitor::call(EDIT);
            }
            abandon(Event::Editing);
        }
        line = program::next(line);
    }
    abandon(Event::Finished)
}
