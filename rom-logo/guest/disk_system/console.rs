//! CP/M's console: 27 lines of 48 characters, and the keyboard.

use zelva_prelude::{Address, Global, at, entry};

use super::monitor::{self, ATTRIBUTE, CURSOR};

/// Bytes from one pixel row to the next.
const ROW: u16 = 64;
/// Bytes from one line of text to the next.
const LINE: u16 = 9 * ROW;
const COLUMNS: u8 = 48;
const LINES: u8 = 27;
/// The cursor at the top left.
const HOME: Address = Address(0xC280);
/// From the top of a line to its cursor.
const LINE_HEIGHT: u16 = 10 * ROW;
const TAB_COLUMNS: u8 = 8;
const UNDERLINE: u8 = 0x3E;
const INVERSE: u8 = 0x3F;

const NOTHING: u8 = 0x00;
const FIRST_COLOUR: u8 = 0x01;
const LAST_COLOUR: u8 = 0x04;
const LEFT: u8 = 0x08;
const TAB: u8 = 0x09;
const DOWN: u8 = 0x0A;
const RETURN: u8 = 0x0D;
const RIGHT: u8 = 0x0E;
const UP: u8 = 0x0F;
const NOT_INVERTED: u8 = 0x1A;
/// A line and a column follow, each plus 20.
const GO_TO: u8 = 0x1B;
const CLEAR_DOWN: u8 = 0x1C;
const INVERT: u8 = 0x1D;
const GO_HOME: u8 = 0x1E;
const CLEAR: u8 = 0x1F;

/// The monitor's codes of two keys. K0 and those after it stand for the control codes from 01.
const K0_KEY: u8 = 0x88;
const DEL_KEY: u8 = 0x1D;
const DELETE: u8 = 0x7F;

/// How many bytes of a [`GO_TO`] are yet to come.
#[at(0xC33C)]
static AWAITED: Global<u8> = Global::new(0);
/// A key that has been seen and not taken, or 0.
#[at(0xC33D)]
static KEY: Global<u8> = Global::new(0);

/// Forgets what a system before this one has left half done.
pub fn reset() {
    AWAITED.set(0);
    KEY.set(0);
}

/// FF if a key waits, and otherwise 0.
#[entry(0xFF55, output(a))]
pub fn status() -> u8 {
    if KEY.get() == 0 {
        KEY.set(monitor::poll_key());
    }
    if KEY.get() == 0 { 0 } else { 0xFF }
}

/// Shows the cursor until a key comes, and gives its code.
#[entry(0xFF4F, output(a))]
pub fn input() -> u8 {
    underline(UNDERLINE);
    while status() == 0 {}
    underline(0);
    let key = KEY.get();
    KEY.set(0);
    match key {
        DEL_KEY => DELETE,
        K0_KEY.. => key - (K0_KEY - 1),
        _ => key,
    }
}

fn underline(pixels: u8) {
    // Past the last column lie the monitor's variables.
    if column() < COLUMNS {
        CURSOR.get().minus(ROW).poke(pixels);
    }
}

fn column() -> u8 {
    CURSOR.get().0.to_le_bytes()[0] % ROW as u8
}

fn line_start() -> Address {
    Address(CURSOR.get().0 & !(ROW - 1))
}

fn go_to_column(column: u8) {
    CURSOR.set(line_start().plus(column.min(COLUMNS - 1).into()));
}

fn go_to_line(line: u8) {
    CURSOR.set(HOME);
    for _ in 0..line.min(LINES - 1) {
        CURSOR.set(CURSOR.get().plus(LINE));
    }
}

/// Blanks the cursor's line, and all below it.
fn clear_down() {
    let mut place = line_start().minus(LINE_HEIGHT);
    while place.0 != 0 {
        if (place.0.to_le_bytes()[0] % ROW as u8) < COLUMNS {
            place.poke(ATTRIBUTE.get());
        }
        place = place.plus(1);
    }
}

/// Prints a character, or does what a control code asks.
#[entry(0xFF52, inputs(c))]
pub fn output(code: u8) {
    if AWAITED.get() != 0 {
        AWAITED.set(AWAITED.get() - 1);
        let number = code.wrapping_sub(b' ');
        return if AWAITED.get() == 0 { go_to_column(number) } else { go_to_line(number) };
    }
    let column = column();
    match code {
        b' '.. => monitor::print(code),
        NOTHING => {}
        FIRST_COLOUR..=LAST_COLOUR => {
            ATTRIBUTE.set(ATTRIBUTE.get() & INVERSE | (code - FIRST_COLOUR) << 6);
        }
        LEFT => go_to_column(column.saturating_sub(1)),
        TAB => go_to_column(column + TAB_COLUMNS),
        RIGHT => go_to_column(column + 1),
        RETURN => go_to_column(0),
        DOWN => {
            monitor::print(RETURN);
            go_to_column(column);
        }
        UP if line_start() == HOME => {}
        UP => CURSOR.set(CURSOR.get().minus(LINE)),
        NOT_INVERTED => ATTRIBUTE.set(ATTRIBUTE.get() & !INVERSE),
        INVERT => ATTRIBUTE.set(ATTRIBUTE.get() ^ INVERSE),
        GO_TO => AWAITED.set(2),
        CLEAR_DOWN => clear_down(),
        GO_HOME => CURSOR.set(HOME),
        CLEAR => {
            monitor::clear_screen();
            CURSOR.set(HOME);
        }
        _ => monitor::print(code),
    }
}
