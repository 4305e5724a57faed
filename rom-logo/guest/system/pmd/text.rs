//! Text on the screen: 25 rows of 48 characters in KOI-8čs, of which the last few or all scroll.

use zelva_prelude::{Address, Global, embed, native};

use super::monitor::{CAPITALS_FONT, SMALL_FONT};
use super::video::{self, CELL_HEIGHT, COLUMNS, ROW_BYTES, VIDEO};
use crate::system::keyboard;

/// Rows of characters.
pub const ROWS: u8 = 25;

const CELL_BYTES: u16 = CELL_HEIGHT as u16 * ROW_BYTES;
/// The rows end at the screen's lower edge, which leaves a few pixels over at the top.
const FIRST_CELL: Address = VIDEO.plus((256 - ROWS as u16 * CELL_HEIGHT as u16) * ROW_BYTES);
const SCANS_TO_A_BLINK: u8 = 64;

const FIRST_ACCENTED: u8 = 0xC1;
const CAPITAL_BIT: u8 = 0x20;
/// For each small accented letter: its accent from 1 in the top three bits, and its base letter.
static ACCENTED: [u8; 26] = embed!(accented, "koi8cs", 0xC1, 0xDA);
static ACCENTS: [u8; 12] = embed!(glyphs, "6x8", "´ˇ˚¨ˆˋ", 0, 1);

static COLUMN: Global<u8> = Global::new(0);
static ROW: Global<u8> = Global::new(0);
static TOP: Global<u8> = Global::new(0);

/// The cursor's column.
pub fn column() -> u8 {
    COLUMN.get()
}

/// The cursor's row.
pub fn row() -> u8 {
    ROW.get()
}

/// The first of the rows that scroll.
pub fn text_top() -> u8 {
    TOP.get()
}

/// Moves the cursor.
pub fn set_cursor(column: u8, row: u8) {
    COLUMN.set(column);
    ROW.set(row);
}

/// Clears the whole screen, and starts the text at row `top`.
pub fn clear_screen(top: u8) {
    video::clear_top_rows(0);
    TOP.set(top);
    set_cursor(0, top);
}

/// Clears from the cursor to the end of its row.
pub fn clear_to_row_end() {
    video::clear_block(cursor_cell(), COLUMNS - column(), CELL_HEIGHT);
}

#[native]
fn row_start(row: u8) -> Address {
    FIRST_CELL.plus(CELL_BYTES * u16::from(row))
}

#[native]
fn cursor_cell() -> Address {
    row_start(row()).plus(column().into())
}

/// Prints a character, or ends the line.
#[native]
pub fn put(code: u8) {
    if code != b'\n' {
        paint(cursor_cell(), code);
        COLUMN.set(column() + 1);
        if column() != COLUMNS {
            return;
        }
    }
    COLUMN.set(0);
    if row() == ROWS - 1 {
        video::raise_rows(row_start(text_top()), (ROWS - 1 - text_top()) * CELL_HEIGHT);
        clear_to_row_end();
    } else {
        ROW.set(row() + 1);
    }
}

#[native]
fn paint(cell: Address, code: u8) {
    if (b' '..0x80).contains(&code) {
        video::paint_cell(cell, glyph(code));
    } else {
        paint_accented(cell, code);
    }
}

#[inline(never)]
fn paint_accented(cell: Address, code: u8) {
    let index = (code & !CAPITAL_BIT).wrapping_sub(FIRST_ACCENTED);
    let parts = if index < 26 { ACCENTED[usize::from(index)] } else { 0 };
    if parts == 0 {
        return video::paint_cell(cell, CAPITALS_FONT);
    }
    let letter = glyph((parts & 0x1F | b'`') ^ (code & CAPITAL_BIT));
    video::paint_cell(cell, letter);
    // Over a low letter the accent comes down, and so covers the dot of the i.
    let top = if letter.plus(1).peek() == 0 { cell.plus(ROW_BYTES) } else { cell };
    let accent = usize::from(parts >> 5) * 2;
    top.poke(ACCENTS[accent - 2]);
    top.plus(ROW_BYTES).poke(ACCENTS[accent - 1]);
}

#[native]
fn glyph(code: u8) -> Address {
    let origin =
        if code < b'`' { CAPITALS_FONT.minus(0x20 * 8) } else { SMALL_FONT.minus(0x60 * 8) };
    origin.plus(u16::from(code) * 8)
}

/// Waits for a key, with the cursor blinking.
pub fn read_key() -> u8 {
    while !keyboard::is_waiting() {
        blink();
        blink();
    }
    keyboard::take()
}

/// Turns the cursor's cell over, and leaves it so for a while, unless a key comes.
fn blink() {
    let mut byte = cursor_cell();
    for _ in 0..CELL_HEIGHT {
        byte.poke(byte.peek() ^ 0x3F);
        byte = byte.plus(ROW_BYTES);
    }
    let mut scans = SCANS_TO_A_BLINK;
    while scans != 0 && !keyboard::is_waiting() {
        scans -= 1;
    }
}
