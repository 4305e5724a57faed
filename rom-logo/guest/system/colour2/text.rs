//! The text layer and its font. Rows count from the screen's top, whether or not the view hides them.
//! It has the same names as [`crate::system::colour::screen`], so that a console can stand on either.

use zelva_prelude::{Global, native};

use super::registers::{Page, Register, put, put_word};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::screen::Style;

/// Characters in a row.
pub const COLUMNS: u8 = 128;
/// Rows of characters.
pub const ROWS: u8 = 48;
/// The rows of text that a split screen has, below the view.
pub const SPLIT_ROWS: u8 = 8;
/// Plain text, in the first pair of colours.
pub const SOLID: Style = Style(0);
/// A character's height in pixels.
pub const CELL_HEIGHT: u16 = 16;
/// The screen's width in pixels.
pub const SCREEN_WIDTH: u16 = COLUMNS as u16 * 8;
/// The screen's height in pixels.
pub const SCREEN_HEIGHT: u16 = ROWS as u16 * CELL_HEIGHT;

const RING: Bank = Bank(0x5E);
const RING_ROWS: u8 = 64;
const FONT: Page = Page::of(Bank(0x5F)).plus(8);

const MODE: Register = Register(0x20);
const SCREEN_SIZE: Register = Register(0x22);
const TEXT_TOP: Register = Register(0x38);
const FONT_PAGE: Register = Register(0x40);
const PAIRS: Register = Register(0x50);
const LARGE_PICTURE_ON: u8 = 1;

/// The row of the ring that is the screen's top row.
static FIRST_IN_RING: Global<u8> = Global::new(0);
/// The first row that shows.
static TOP: Global<u8> = Global::new(0);

/// The place of one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(u16);

impl Cell {
    /// The cell in that column and row, until the text scrolls.
    #[native]
    pub fn at(column: u8, row: u8) -> Self {
        Self(u16::from_le_bytes([column, in_ring(row)]))
    }

    /// How its character looks.
    pub fn style(self) -> Style {
        Style(self.attribute().peek())
    }

    /// Shows a character here.
    #[native]
    pub fn put(self, code: u8, style: Style) {
        RING.at(self.0).poke(code);
        self.set_style(style);
    }

    /// Changes the look alone.
    #[native]
    pub fn set_style(self, style: Style) {
        self.attribute().poke(style.0);
    }

    /// Shows one character in `count` cells of this row.
    pub fn fill(self, count: u16, code: u8, style: Style) {
        RING.at(self.0).fill(count, code);
        self.attribute().fill(count, style.0);
    }

    #[inline]
    fn attribute(self) -> Far {
        RING.at(self.0 + u16::from(COLUMNS))
    }
}

#[inline]
fn in_ring(row: u8) -> u8 {
    FIRST_IN_RING.get().wrapping_add(row) % RING_ROWS
}

/// Switches the large picture on, with no text. `font` is a `#[banked]` static in `font_bank`, with
/// the glyphs from the space on.
pub fn start(font_bank: u8, font: &[u8]) {
    glyph(0).fill(u16::from(b' ') * 8, 0);
    glyph(b' ').load(font_bank, font);
    clear_rows(0, RING_ROWS);
    FONT_PAGE.set_word(FONT.0);
    SCREEN_SIZE.set_word(SCREEN_WIDTH);
    put_word(SCREEN_HEIGHT);
    show_from(0);
    MODE.set(LARGE_PICTURE_ON);
}

/// Shows the text from this row down, and the view above it. At [`ROWS`] no text shows.
pub fn show_from(row: u8) {
    TOP.set(row);
    let first_read = if row == ROWS { ROWS - SPLIT_ROWS } else { row };
    TEXT_TOP.set_word(top_pixel());
    put_word(Page::of(RING).0);
    put(in_ring(first_read));
    put(COLUMNS);
    put(ROWS - first_read);
}

/// The screen's row of pixels at which the view ends and the text begins.
pub fn top_pixel() -> u16 {
    u16::from(TOP.get()) * CELL_HEIGHT
}

/// Empties `count` rows from `first` down.
pub fn clear_rows(first: u8, count: u8) {
    for row in first..first + count {
        Cell::at(0, row).fill(COLUMNS.into(), b' ', SOLID);
    }
}

/// Moves all the text up by a row. The last row is left for the caller to clear.
pub fn scroll_up() {
    FIRST_IN_RING.set(in_ring(1));
    show_from(TOP.get());
}

/// Moves all the text down, with empty rows above it.
pub fn scroll_down(rows: u8) {
    FIRST_IN_RING.set(in_ring(RING_ROWS - rows));
    clear_rows(0, rows);
    show_from(TOP.get());
}

/// Gives one of the eight pairs of colours two entries of the palette.
pub fn set_pair(pair: u8, ink: u8, paper: u8) {
    Register(PAIRS.0 + 2 * pair).set(ink);
    put(paper);
}

/// The eight rows of a character's glyph.
pub fn glyph(code: u8) -> Far {
    FONT.start().plus(u16::from(code) * 8)
}
