//! The text layer, the font and the palette.

use zelva_prelude::{native, port_out};

use super::banks::{Bank, Far};

/// Characters in a row.
pub const COLUMNS: u8 = 40;
/// Rows of characters.
pub const ROWS: u8 = 25;
/// The rows of text that a split screen has, over the bottom of the picture.
pub const SPLIT_ROWS: u8 = 5;
/// Plain text that hides the picture.
pub const SOLID: Style = Style::PLAIN.with(Style::OPAQUE);

const CODES: Far = Bank::OVERLAYS.at(0);
const STYLES: Far = Bank::OVERLAYS.at(0x400);
const FONT: Far = Bank::OVERLAYS.at(0x800);
const BITMAP_ROWS: Far = Bank::OVERLAYS.at(0x1100);

/// How a character looks: an ink from 0 to 3, with any of the constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style(pub u8);

impl Style {
    /// Ink 1, over the bitmap.
    pub const PLAIN: Self = Self(1);
    /// Both bits of the ink.
    pub const INK: Self = Self(3);
    /// The bitmap does not show through.
    pub const OPAQUE: Self = Self(0x04);
    /// The ink is around the glyph.
    pub const INVERSE: Self = Self(0x08);
    /// Inverse for half of each second.
    pub const CURSOR: Self = Self(0x10);
    /// A line under the glyph.
    pub const UNDERLINE: Self = Self(0x20);
    /// Thicker strokes.
    pub const BOLD: Self = Self(0x40);
    /// The glyph leans.
    pub const ITALIC: Self = Self(0x80);

    /// Its ink.
    pub const fn ink(self) -> u8 {
        self.0 & Self::INK.0
    }

    /// This style and `other`.
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// This style less `other`.
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether it has any of `other`.
    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The place of one character. Cells run along a row and on into the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(u16);

impl Cell {
    /// The cell in that column and row, from 0 at the top left.
    #[native]
    pub const fn at(column: u8, row: u8) -> Self {
        // Two shifts and a sum are much quicker than a product.
        Self(((row as u16) << 5) + ((row as u16) << 3) + column as u16)
    }

    /// The cell `cells` further on.
    #[inline]
    pub const fn plus(self, cells: u16) -> Self {
        Self(self.0 + cells)
    }

    /// Its row.
    pub const fn row(self) -> u8 {
        (self.0 / COLUMNS as u16) as u8
    }

    /// The character here.
    pub fn code(self) -> u8 {
        CODES.plus(self.0).peek()
    }

    /// How it looks.
    #[native]
    pub fn style(self) -> Style {
        Style(STYLES.plus(self.0).peek())
    }

    /// Shows a character here.
    pub fn put(self, code: u8, style: Style) {
        CODES.plus(self.0).poke(code);
        self.set_style(style);
    }

    /// Changes the look alone.
    #[native]
    pub fn set_style(self, style: Style) {
        STYLES.plus(self.0).poke(style.0);
    }

    /// Shows one character in `count` cells.
    #[native]
    pub fn fill(self, count: u16, code: u8, style: Style) {
        CODES.plus(self.0).fill(count, code);
        self.fill_style(count, style);
    }

    /// Changes the look of `count` cells.
    #[native]
    pub fn fill_style(self, count: u16, style: Style) {
        STYLES.plus(self.0).fill(count, style.0);
    }

    /// Shows `count` characters that are in banks.
    #[native]
    pub fn copy_from(self, codes: Far, styles: Far, count: u16) {
        codes.copy_to(CODES.plus(self.0), count);
        styles.copy_to(STYLES.plus(self.0), count);
    }
}

/// Empties `count` rows from `first` down.
pub fn clear_rows(first: u8, count: u8) {
    Cell::at(0, first).fill(Cell::at(0, count).0, b' ', Style::PLAIN);
}

/// Moves `count` rows from `first` down up by one. The first is lost and the last stays as it was.
#[native]
pub fn scroll_up(first: u8, count: u8) {
    let from = Cell::at(0, first + 1).0;
    Cell::at(0, first).copy_from(CODES.plus(from), STYLES.plus(from), Cell::at(0, count - 1).0);
}

/// The eight rows of a character's glyph, which may be changed.
pub fn glyph(code: u8) -> Far {
    FONT.plus(u16::from(code) * 8)
}

/// Lets the bitmap and the sprites show from pixel row `first` to just before `end`.
pub fn show_bitmap_rows(first: u8, end: u8) {
    BITMAP_ROWS.poke_word(u16::from_le_bytes([first, end]));
}

/// Gives an ink one of the 16 RGBI colours. Ink 0 is the background.
pub fn set_colour(ink: u8, colour: u8) {
    match ink {
        0 => port_out(0x9C, colour),
        1 => port_out(0x9D, colour),
        2 => port_out(0x9E, colour),
        _ => port_out(0x9F, colour),
    }
}
