//! Version 3's windows: one for text, and one for graphics.

use zelva_prelude::{Address, Global, at, port_out};

use super::expression::{byte, next_byte};
use super::flow::{bad_parameter, syntax_error};
use super::map::{FIRST_WIDTH, WIDTH};
use super::monitor::{self, CLEAR_SCREEN, END_OF_LINE, ROW_BYTES, SCREEN, SHOWN_BYTES};
use super::{HAS_THIRD_WORDS, text};
use crate::system::memory;

/// A part of the screen: columns of bytes and rows of pixels, each up to but without the last.
#[derive(Clone, Copy)]
pub struct Window {
    left: u8,
    right: u8,
    width: u8,
    top: u8,
    bottom: u8,
    height: u8,
}

const WHOLE: Window =
    Window { left: 0, right: 0, width: 0, top: 0, bottom: 0, height: monitor::GRAPHICS_ROWS };
const LINE_ROWS: u8 = 9;
const LEAST_HEIGHT: u8 = 12;
/// Draws the glyph of A above HL.
const DRAW_GLYPH: Address = monitor::entry(0, 0x584);

/// The window of text. It is off while it has no width.
#[at(0xC270)]
pub static TEXT: Global<Window> = Global::new(WHOLE);
/// That of graphics. The monitor counts pixels from its corner while [`MODES`] says so.
#[at(0xC2B0)]
pub static GRAPHICS: Global<Window> = Global::new(WHOLE);
#[at(0xC1F0)]
static MODES: Global<u8> = Global::new(0);
const IN_GRAPHICS_WINDOW: u8 = 0x02;

/// The cursor in the window of text: its column, and the row under its line.
static CURSOR_COLUMN: Global<u8> = Global::new(0);
static CURSOR_ROW: Global<u8> = Global::new(0);

/// Switches both windows off.
pub fn forget() {
    TEXT.set(WHOLE);
    GRAPHICS.set(WHOLE);
    MODES.set(0);
    WIDTH.poke(FIRST_WIDTH);
}

/// Whether text goes into a window.
pub fn has_text() -> bool {
    HAS_THIRD_WORDS && TEXT.get().width != 0
}

/// The last pixel across that a scale reaches.
pub fn last_x() -> u8 {
    if HAS_THIRD_WORDS { GRAPHICS.get().width.wrapping_mul(6).wrapping_sub(1) } else { u8::MAX }
}

/// The last row of graphics.
pub fn last_y() -> u8 {
    (if HAS_THIRD_WORDS { GRAPHICS.get().height } else { WHOLE.height }) - 1
}

/// `WINDOW A` or `WINDOW G`, and then `left,right,top,bottom`, or nothing to switch it off.
pub fn define() {
    let is_text = text::accept(b'A');
    if !is_text && !text::accept(b'G') {
        syntax_error();
    }
    let window = if text::at_end() { WHOLE } else { read_edges() };
    if is_text {
        TEXT.set(window);
        WIDTH.poke(if window.width == 0 { FIRST_WIDTH } else { window.width });
        move_cursor(0, 0);
    } else {
        GRAPHICS.set(window);
        MODES.set(if window.width == 0 { 0 } else { IN_GRAPHICS_WINDOW });
    }
}

fn read_edges() -> Window {
    let (left, right, top, bottom) = (byte(), next_byte(), next_byte(), next_byte());
    if left >= right || right > SHOWN_BYTES || bottom.saturating_sub(top) < LEAST_HEIGHT {
        bad_parameter();
    }
    Window { left, right, width: right - left, top, bottom, height: bottom - top }
}

#[inline(never)]
fn place(column: u8, row: u8) -> Address {
    SCREEN.plus(u16::from(row) * ROW_BYTES + u16::from(column))
}

/// Blanks a window from `row` up to `end`.
#[inline(never)]
fn blank(window: &Global<Window>, row: u8, end: u8) {
    for row in row..end {
        let start = place(window.get().left, row);
        for column in 0..window.get().width {
            start.plus(column.into()).poke(monitor::ATTRIBUTE.get());
        }
    }
}

/// Blanks a window.
#[inline(never)]
pub fn clear(window: &Global<Window>) {
    blank(window, window.get().top, window.get().bottom);
}

/// Moves the cursor in the window of text, unless the window has no such line.
#[inline(never)]
pub fn move_cursor(line: u8, column: u8) {
    let drop = (line + 1) * LINE_ROWS;
    if drop < TEXT.get().height && column < TEXT.get().width {
        CURSOR_ROW.set(TEXT.get().top + drop);
        CURSOR_COLUMN.set(TEXT.get().left + column);
    }
}

fn new_line() {
    CURSOR_COLUMN.set(TEXT.get().left);
    let last = TEXT.get().bottom - 1 - LINE_ROWS;
    if CURSOR_ROW.get() <= last {
        return CURSOR_ROW.set(CURSOR_ROW.get() + LINE_ROWS);
    }
    port_out(monitor::PAGING_PORT, monitor::ALL_RAM);
    for row in TEXT.get().top..last {
        let to = place(TEXT.get().left, row);
        memory::copy(to.plus(LINE_ROWS as u16 * ROW_BYTES), to, TEXT.get().width.into());
    }
    port_out(monitor::PAGING_PORT, monitor::WITH_ROM);
    blank(&TEXT, last, last + LINE_ROWS);
}

/// Prints a character in the window of text.
#[inline(never)]
pub fn print(code: u8) {
    if code == END_OF_LINE {
        new_line();
    } else if code == CLEAR_SCREEN {
        clear(&TEXT);
        move_cursor(0, 0);
    } else if code >= b' ' && CURSOR_COLUMN.get() < TEXT.get().right {
        monitor::call_with(DRAW_GLYPH, place(CURSOR_COLUMN.get(), CURSOR_ROW.get() + 1).0, code);
        CURSOR_COLUMN.set(CURSOR_COLUMN.get() + 1);
    }
}
