//! The screen as memory: 256 rows of 48 bytes, six pixels to a byte.

use zelva_prelude::{Address, assembly};

/// The top left byte.
pub const VIDEO: Address = Address(0xC000);
/// From one row of pixels to the next. The last 16 bytes do not show.
pub const ROW_BYTES: u16 = 64;
/// Bytes that show in a row, and so characters too.
pub const COLUMNS: u8 = 48;
/// Rows of pixels to a character: two for an accent, then the glyph's eight.
pub const CELL_HEIGHT: u8 = 10;

/// Darkens a block of bytes. A height of 0 is all 256 rows.
#[assembly(file = "video.asm", inputs(hl, c, b))]
pub fn clear_block(corner: Address, width: u8, height: u8) {
    for row in 0..=u16::from(height.wrapping_sub(1)) {
        for column in 0..u16::from(width) {
            corner.plus(row * ROW_BYTES + column).poke(0);
        }
    }
}

/// Darkens so many whole rows from the top, in a quarter of the time. A height of 0 is all 256.
#[assembly(file = "video.asm", inputs(b))]
pub fn clear_top_rows(height: u8) {
    clear_block(VIDEO, COLUMNS, height);
}

/// Fills `height` rows of pixels from `top` with those that are a character lower.
#[assembly(file = "video.asm", inputs(de, b))]
pub fn raise_rows(top: Address, height: u8) {
    for row in 0..u16::from(height) {
        for column in 0..u16::from(COLUMNS) {
            let byte = top.plus(row * ROW_BYTES + column);
            byte.poke(byte.plus(u16::from(CELL_HEIGHT) * ROW_BYTES).peek());
        }
    }
}

/// Paints a glyph of eight bytes under two empty rows.
#[assembly(file = "video.asm", inputs(hl, de))]
pub fn paint_cell(cell: Address, glyph: Address) {
    for row in 0..u16::from(CELL_HEIGHT) {
        cell.plus(row * ROW_BYTES).poke(if row < 2 { 0 } else { glyph.plus(row - 2).peek() });
    }
}
