//! `PRINT`, whose list of items `DISP`, `LABEL` and `OUTPUT` share.

use zelva_prelude::{Address, Global, entry};

use super::expression::{self, IS_STRING, byte, next_byte};
use super::map::{COLUMN, WIDTH};
use super::monitor::{self, END_OF_LINE, LINE_FEED, ROW_BYTES, SHOWN_BYTES};
use super::number::decimal;
use super::tokens::{AT, INK, SPC, TAB};
use super::{HAS_LATER_WORDS, IS_CONSUL, IS_FIRST, IS_SMALL, IS_THIRD, strings, text, windows};
use crate::system::terminal;

/// What takes the characters in place of the screen.
pub static SINK: Global<Option<fn(u8)>> = Global::new(None);
/// How many zeroes follow each line, to give a slow printer time.
pub static NULLS: Global<u8> = Global::new(0);
/// Whether a terminal was plugged in at the start. It gets a copy of what is printed or displayed.
pub static HAS_TERMINAL: Global<bool> = Global::new(false);

const ZONE: u8 = 14;
/// A comma from this column on starts a line.
const LAST_ZONE: u8 = if IS_FIRST { 4 * ZONE } else { 3 * ZONE };

/// The cursor of `AT 0,0`. That of version 2 is a row of pixels lower than the lines that scroll.
const FIRST_CELL: Address = Address(if IS_THIRD || IS_CONSUL { 0xC280 } else { 0xC2C0 });
const LINE_PITCH: u16 = 9 * ROW_BYTES;
const LAST_LINE: u8 = 25;

/// Whether there is a terminal. The small edition knows of none.
pub fn has_terminal() -> bool {
    !IS_SMALL && HAS_TERMINAL.get()
}

/// Copies a character to the terminal, which ends a line with a line feed alone.
pub fn echo(code: u8) {
    if has_terminal() && (code >= b' ' || code == LINE_FEED) {
        terminal::put(code);
    }
}

/// Puts out a character, on a new line if this one is full.
#[inline(never)]
pub fn put(code: u8) {
    if code >= b' ' {
        if COLUMN.get() == WIDTH.peek() {
            new_line();
        }
        COLUMN.set(COLUMN.get().wrapping_add(1));
    } else if code == END_OF_LINE {
        COLUMN.set(0);
    }
    if !IS_SMALL && let Some(sink) = SINK.get() {
        sink(code);
    } else {
        print_on_screen(code);
    }
}

/// Prints a character on the screen and the terminal, without counting it. Most overlays use it, and
/// its fixed address keeps it out of them.
#[entry(0x0003, inputs(a))]
pub fn print_on_screen(code: u8) {
    echo(code);
    if windows::has_text() {
        windows::print(code);
    } else {
        monitor::print_character(if IS_FIRST { code & 0x7F } else { code });
    }
}

/// Puts out a character so many times.
#[inline(never)]
pub fn repeat(code: u8, count: u8) {
    for _ in 0..count {
        put(code);
    }
}

/// Puts out characters from memory.
#[inline(never)]
pub fn put_all(mut text: Address, length: u8) {
    for _ in 0..length {
        put(text.peek());
        text = text.plus(1);
    }
}

/// Ends the line.
#[inline(never)]
pub fn new_line() {
    put(END_OF_LINE);
    put(LINE_FEED);
    if !IS_SMALL {
        repeat(0, NULLS.get());
    }
}

#[inline(never)]
fn spaces(count: u8) {
    repeat(b' ', count);
}

fn next_zone() {
    let mut column = COLUMN.get();
    if column >= if windows::has_text() { WIDTH.peek().saturating_sub(ZONE) } else { LAST_ZONE } {
        return new_line();
    }
    while column >= ZONE {
        column -= ZONE;
    }
    spaces(ZONE - column);
}

fn put_value() {
    expression::any();
    if IS_STRING.get() {
        let string = strings::pop();
        return put_all(string.text, string.length);
    }
    let length = decimal::write();
    if COLUMN.get().wrapping_add(length) >= if IS_FIRST { SHOWN_BYTES } else { WIDTH.peek() } {
        new_line();
    }
    put_all(decimal::WRITTEN, length);
    spaces(1);
}

fn place_cursor() {
    let line = byte().min(LAST_LINE);
    let column = next_byte().min(SHOWN_BYTES - 1);
    COLUMN.set(column);
    if windows::has_text() {
        return windows::move_cursor(line, column);
    }
    monitor::CURSOR.set(FIRST_CELL.plus(u16::from(line) * LINE_PITCH + u16::from(column)));
}

/// Gives text the colour in bits 0 and 1, and inverts it if bit 2 is set.
#[inline(never)]
pub fn set_ink(ink: u8) {
    monitor::ATTRIBUTE.set(ink.rotate_right(2) & 0xC0 | if ink & 4 != 0 { 0x3F } else { 0 });
}

#[inline(never)]
fn bracketed_byte() -> u8 {
    let value = byte();
    text::close();
    value
}

/// Puts out the items up to the statement's end, and tells whether they ask for the line to end.
#[inline(never)]
fn items() -> bool {
    let mut ends_line = true;
    while !text::at_end() {
        ends_line = false;
        if text::accept(b',') {
            next_zone();
        } else if text::accept(TAB) {
            spaces(bracketed_byte().saturating_sub(COLUMN.get()));
        } else if text::accept(SPC) {
            spaces(bracketed_byte());
        } else if HAS_LATER_WORDS && text::accept(INK) {
            set_ink(bracketed_byte());
        } else if HAS_LATER_WORDS && text::accept(AT) {
            place_cursor();
        } else if !text::accept(b';') {
            put_value();
            ends_line = true;
        }
    }
    ends_line
}

/// `PRINT`
pub fn print() {
    if items() {
        new_line();
    }
}

/// Gives the items to `sink` as a line of their own.
#[inline(never)]
pub fn print_to(sink: fn(u8)) {
    if !IS_FIRST {
        COLUMN.set(0);
    }
    SINK.set(Some(sink));
    items();
    new_line();
    SINK.set(None);
}
