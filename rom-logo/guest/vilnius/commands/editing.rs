//! LIST, DELETE, AUTO and the dot.

use zelva_prelude::Global;

use super::super::errors::{Error, Halt, halt, require};
use super::super::output::{self, Device};
use super::super::program::{self, Line};
use super::super::{scanner, typing};
use crate::bk_world::keyboard;

/// The first number and the step of AUTO and RENUM, unless they are given.
pub const USUAL_STEP: u16 = 10;

/// The step of AUTO, while that is on.
pub static AUTO_STEP: Global<Option<u16>> = Global::new(None);

/// A line's number, or a dot for the current line's, if either is next.
pub fn line_number() -> Option<u16> {
    if scanner::accept(b'.') { Some(program::CURRENT.get()) } else { scanner::line_number() }
}

/// A comma and a line's number, either of which may be left out.
pub fn next_line_number() -> Option<u16> {
    if scanner::accept(b',') { line_number() } else { None }
}

/// The two ends of a range of lines, either of which may be open.
fn range() -> (Option<u16>, Option<u16>) {
    let first = line_number();
    let last = if scanner::accept(b'-') { line_number() } else { first };
    scanner::expect_end();
    (first, last)
}

/// Halts if STOP has been pressed.
pub fn heed_stop() {
    if keyboard::stop_pressed() {
        halt(Halt::Stopped);
    }
}

pub fn list(device: Device) {
    let (first, last) = range();
    output::choose(device);
    let end = Line::after_number(last.unwrap_or(u16::MAX));
    for line in Line::from_number(first.unwrap_or(0)).up_to(end) {
        heed_stop();
        line.spell(output::put);
        output::end_line();
        program::CURRENT.set(line.number());
    }
}

/// Unlike LIST, it takes only numbers that lines have.
pub fn delete() {
    let (first, last) = range();
    let first = first.map_or(Line::FIRST, Line::numbered);
    let end = last.map_or(Line::end(), |number| Line::numbered(number).next());
    super::forget_run();
    if first == Line::FIRST && end == Line::end() {
        return program::erase();
    }
    for _ in first.up_to(end) {
        heed_stop();
        first.delete();
    }
}

pub fn auto() {
    let first = line_number().unwrap_or(USUAL_STEP);
    let step = next_line_number().unwrap_or(USUAL_STEP);
    scanner::expect_end();
    require(step != 0, Error::IllegalCall);
    typing::offer_line(first);
    AUTO_STEP.set(Some(step));
}

/// Offers the line after the one just entered, if AUTO is on and there is such a number.
pub fn go_on_numbering(entered: u16) {
    match AUTO_STEP.get().and_then(|step| entered.checked_add(step)) {
        Some(number) => typing::offer_line(number),
        None => AUTO_STEP.set(None),
    }
}

/// The dot: offers a line for editing.
pub fn edit() {
    let number = line_number().unwrap_or(program::CURRENT.get());
    scanner::expect_end();
    typing::offer_line(Line::numbered(number).number());
}
