//! Lines that a person types, or that standard input gives in a person's stead.

use zelva_prelude::Global;

use super::errors::{Error, fail, require};
use super::program::Line;
use super::{numerals, output, scanner};
use crate::bk_world::line::{self, Ending, TEXT};
use crate::bk_world::screen;
use crate::system::{memory, terminal};

/// How many characters the next line starts with.
static OFFERED: Global<u8> = Global::new(0);

fn offer(code: u8) {
    let length = OFFERED.get();
    OFFERED.set(length.wrapping_add(1));
    require(length != u8::MAX, Error::LineTooLong);
    TEXT.start().plus(length.into()).poke(code);
}

/// Makes the next line start as the program's line with that number, or else as the number alone.
pub fn offer_line(number: u16) {
    match Line::find(number) {
        Some(line) => line.spell(offer),
        None => {
            numerals::spell_whole(number, 10, offer);
            offer(b' ');
        }
    }
}

/// Whether the next line starts with something.
pub fn has_offer() -> bool {
    OFFERED.get() != 0
}

/// Lets a line be typed, and has the scanner start on it.
pub fn read_line() -> Ending {
    let ending = line::edit(OFFERED.get());
    OFFERED.set(0);
    match ending {
        Ending::Entered(length) => {
            memory::copy(TEXT.start(), scanner::LINE.start(), length.into());
            scanner::start_line(length.into());
        }
        Ending::TooLong => fail(Error::LineTooLong),
        _ => {}
    }
    ending
}

/// Has the scanner start on an answer to INPUT, or returns false if STOP was pressed.
pub fn read_answer() -> bool {
    if terminal::is_present() {
        require(scanner::fill_line(terminal::read_input), Error::PastTheEnd);
        // The screen shows it as if it were typed, so that POS and CSRLIN are right.
        let (start, length) = scanner::take_until(scanner::END);
        output::spell_run(start, length + 1, screen::put);
        scanner::go_to(start);
        return true;
    }
    loop {
        match read_line() {
            Ending::Entered(_) => return true,
            Ending::Step => {}
            _ => return false,
        }
    }
}
