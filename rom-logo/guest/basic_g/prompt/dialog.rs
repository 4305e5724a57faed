//! Talking through the dialog line, which the monitor edits.

use zelva_prelude::{Address, Global, at};

use super::messages::spell_text;
use crate::basic_g::flow::{Event, abandon};
use crate::basic_g::map::SCRATCH;
use crate::basic_g::monitor::{self, END_OF_LINE, ENTERED, LINE_FEED, call, entry};
use crate::basic_g::{IS_CONSUL, IS_FIRST, IS_LARGE, IS_THIRD, output};
use crate::system::{memory, terminal};

/// The key that the monitor's editor obeys.
#[at(0xC134)]
pub static LAST_KEY: Global<u8> = Global::new(0);
/// Monitor 1: the character under the cursor on a new dialog line.
#[at(0xC136)]
static PROMPT_MARK: Global<u8> = Global::new(0);

/// Obeys the last key.
pub const EDIT: Address = entry(0x800, 0x800);
/// Blanks the dialog line.
pub const BLANK_LINE: Address = entry(0x8E8, 0x113);
/// Edits a line until EOL. Monitor 1 starts with the last key; monitor 2 leaves a message showing.
const READ_LINE: Address = entry(0xBEE, 0xBF4);
/// Shows the message. Monitor 2 beeps, and monitor 1 waits for a key.
const SHOW_MESSAGE: Address = entry(0xA6D, 0xE43);
/// Monitor 1: the same after a tune.
const SHOW_ERROR: Address = entry(0xA67, 0);
/// Monitor 1: goes back to plain text and the pen that inverts. Monitor 2: idles the 8251.
const SETTLE: Address = entry(0xFF0, 0xB41);

/// The characters of a typed line that count.
const TYPED_LENGTH: u16 = 77;
/// Those of a line from the terminal, which need not fit the dialog line.
const FED_LENGTH: u16 = 250;
const MARK: u8 = b'>';

const BANNER: &str = match (IS_FIRST, IS_LARGE, IS_THIRD, IS_CONSUL) {
    (true, ..) => "\rBASIC-G /V1.0\r",
    (_, true, ..) => "\x1CBASIC-G /V2.A",
    (_, _, true, _) => "\x1CBASIC G /V3.0",
    (.., true) => "\x1CC2717 Basic-G",
    _ => "\x1CBASIC-G /V2.0",
};

/// Prints the version, on a blank screen after version 1.
pub fn greet() {
    if IS_FIRST {
        PROMPT_MARK.set(MARK);
    }
    spell_text(BANNER, monitor::print_character);
    monitor::print_character(END_OF_LINE);
}

/// Shows the monitor's message until a key is pressed.
pub fn show_message(is_error: bool) {
    if !IS_FIRST {
        call(BLANK_LINE);
    } else if is_error {
        call(SHOW_ERROR);
        return;
    } else {
        call(SETTLE);
        call(monitor::BEEP);
    }
    call(SHOW_MESSAGE);
    if !IS_FIRST {
        call(SETTLE);
    }
}

/// Lets a line be typed, and leaves it at [`SCRATCH`] before a zero.
#[inline(never)]
pub fn read_line() {
    call(READ_LINE);
    memory::copy(ENTERED.get(), SCRATCH, TYPED_LENGTH);
    let mut end = SCRATCH;
    while end.peek() != END_OF_LINE && end != SCRATCH.plus(TYPED_LENGTH) {
        end = end.plus(1);
    }
    end.poke(0);
    if IS_FIRST && SCRATCH.peek() == MARK {
        SCRATCH.poke(b' ');
    }
}

/// The same from the terminal. False if it has no more lines.
#[inline(never)]
pub fn read_from_terminal(next: fn() -> Option<u8>) -> bool {
    let mut end = SCRATCH;
    loop {
        end.poke(0);
        match next() {
            None => return end != SCRATCH,
            Some(LINE_FEED) => return true,
            Some(..b' ') => {}
            Some(_) if end == SCRATCH.plus(FED_LENGTH) => abandon(Event::StringTooLong),
            Some(code) => {
                end.poke(code);
                end = end.plus(1);
            }
        }
    }
}

/// Asks for a line for `INPUT`, and gives the byte before it.
#[inline(never)]
pub fn ask() -> Address {
    if output::has_terminal() {
        if !read_from_terminal(terminal::read_input) {
            abandon(Event::Stopped);
        }
    } else {
        call(monitor::BEEP);
        if IS_FIRST {
            call(monitor::WAIT_KEY);
        }
        call(BLANK_LINE);
        read_line();
    }
    SCRATCH.minus(1)
}
