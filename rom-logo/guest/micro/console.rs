//! Where characters go and come from: the screen and keys, the printer, and `zelva run`'s terminal.

use zelva_prelude::{Address, Global, native};

use super::messages::{LINE_TOO_LONG, STOPPED};
use super::primitives::turtle;
use crate::board;
use crate::kernel::fault::fail;
use crate::kernel::{Value, print};
use crate::libraries::editor::{self, Draft};
use crate::system::flat_cells;
use crate::system::keyboard::key;
use crate::system::terminal;

/// The most that a typed line can hold. It fits the rows under the page.
pub const LINE_CAPACITY: u16 = 230;
/// The most that [`scratch`] holds, before the space that ends it.
pub const SCRATCH_CAPACITY: u16 = 31;
/// What the line, the one for RCL and the scratch take at the start of the dialect's text.
pub const BYTES: u16 = 2 * LINE_CAPACITY + SCRATCH_CAPACITY + 1;

/// The length of the line that was read last.
pub static LINE_LENGTH: Global<u16> = Global::new(0);
/// Whether the printer gets a copy of what is printed.
pub static COPIES_TO_PRINTER: Global<bool> = Global::new(false);
/// The length of the command that [`line`] still holds, or 0.
pub static COMMAND_LENGTH: Global<u16> = Global::new(0);

/// The line that is being typed. The one for RCL follows it.
pub fn line() -> Address {
    flat_cells::text()
}

/// Room for a short text.
pub fn scratch() -> Address {
    line().plus(2 * LINE_CAPACITY)
}

/// Prints a character.
pub fn put(code: u8) {
    terminal::put(code);
    board::put(code);
    if COPIES_TO_PRINTER.get() && !board::print(code) {
        COPIES_TO_PRINTER.set(false);
        stop();
    }
}

/// Ends the line.
pub fn new_line() {
    put(b'\n');
}

/// Ends the line, unless it is empty.
pub fn fresh_line() {
    if board::column() != 0 {
        new_line();
    }
}

/// Prints a literal.
pub fn say(text: &'static str) {
    print::text(text, put);
}

/// Prints the characters from `start` up to `end`.
pub fn write_between(start: Address, end: Address) {
    for place in start.0..end.0 {
        put(Address(place).peek());
    }
}

/// Prints a value, a list without its outer brackets.
pub fn write(value: Value) {
    print::contents(value, put);
}

/// Prints a value as `show` does: a list in brackets, and a word between apostrophes.
pub fn write_exactly(value: Value) {
    let quote = if value.is_text() { "'" } else { "" };
    say(quote);
    print::show(value, put);
    say(quote);
}

/// Raises the error of the STOP key.
pub fn stop() -> ! {
    fail(STOPPED, Value::NOTHING)
}

/// Reads a line of a command into [`line`], and returns the key that ended it: END also when the
/// terminal's text has ended, and 0 when its line is too long to be taken at once.
///
/// From the keyboard, it offers the first `length` characters that [`line`] has, with the cursor on
/// number `cursor`.
pub fn read_command(prompt: u8, length: u16, cursor: u16) -> u8 {
    COMMAND_LENGTH.set(0);
    turtle::set_down();
    if terminal::has_program() {
        return read_from(terminal::read_program);
    }
    fresh_line();
    edit_line(prompt, length, cursor)
}

/// Reads a line for a program into [`line`], and returns where it ends.
pub fn read_answer() -> Address {
    COMMAND_LENGTH.set(0);
    turtle::set_down();
    if terminal::is_present() {
        if read_from(terminal::read_input) == editor::GOES_ON {
            refuse_line();
        }
    } else if edit_line(b':', 0, 0) == key::STOP {
        stop();
    }
    let end = line().plus(LINE_LENGTH.get());
    end.poke(0);
    end
}

fn edit_line(prompt: u8, length: u16, cursor: u16) -> u8 {
    if board::column() == 0 {
        board::put(prompt);
    }
    let key = editor::edit_line::<board::Screen>(
        Draft { start: line(), length, capacity: LINE_CAPACITY },
        cursor,
    );
    if key == editor::OVERFLOWED {
        refuse_line();
    }
    LINE_LENGTH.set(editor::length());
    key
}

fn refuse_line() -> ! {
    fail(LINE_TOO_LONG, Value::NOTHING)
}

#[native]
fn read_from(source: fn() -> Option<u8>) -> u8 {
    for length in 0..LINE_CAPACITY {
        LINE_LENGTH.set(length);
        let code = source().unwrap_or(key::END);
        if code == key::END || code == key::ENTER {
            return code;
        }
        line().plus(length).poke(code);
    }
    LINE_LENGTH.set(LINE_CAPACITY);
    editor::GOES_ON
}
