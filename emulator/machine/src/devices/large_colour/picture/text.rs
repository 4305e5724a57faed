//! The text layer: a ring of rows, which scrolls by a register.

use super::LargePicture;
use crate::devices::colour::picture::{is_inverse, styled};
use crate::video::{Frame, is_blinked};

const TEXT: u8 = 0x3A;
const FIRST_ROW: u8 = 0x3C;
const COLUMNS_IN_USE: u8 = 0x3D;
const ROWS_IN_USE: u8 = 0x3E;
const FONT: u8 = 0x40;
const PAIRS: u8 = 0x50;

const COLUMNS: usize = 128;
const RING_ROWS: usize = 64;
const GLYPH_ROWS: usize = 8;
const CELL_HEIGHT: usize = 2 * GLYPH_ROWS;
const PAIR: u8 = 7;

impl<'a> LargePicture<'a> {
    /// The codes of the text, row by row.
    pub(crate) fn text_rows(self) -> Vec<&'a [u8]> {
        let columns = COLUMNS.min(self.registers.byte(COLUMNS_IN_USE).into());
        let rows = RING_ROWS.min(self.registers.byte(ROWS_IN_USE).into());
        (0..rows).map(|row| &self.text_row(row).0[..columns]).collect()
    }

    /// Draws the text from a row of the frame to its bottom.
    pub(super) fn draw_text(self, frame: &mut Frame, top: usize) {
        let (font, blinked) = (self.table(FONT, 256 * GLYPH_ROWS), is_blinked(self.now));
        for (y, pixels) in frame.pixels.chunks_mut(frame.width).skip(top).enumerate() {
            let (codes, attributes) = self.text_row(y / CELL_HEIGHT);
            let row = y % CELL_HEIGHT / 2;
            for ((cell, &code), &attribute) in pixels.chunks_mut(8).zip(codes).zip(attributes) {
                let bits = styled(font[usize::from(code) * GLYPH_ROWS + row], row, attribute);
                let bits = if is_inverse(attribute, blinked) { !bits } else { bits };
                let pair = PAIRS + 2 * (attribute & PAIR);
                let (ink, paper) = (self.registers.byte(pair), self.registers.byte(pair + 1));
                for (column, pixel) in cell.iter_mut().enumerate() {
                    *pixel = if bits << column & 0x80 != 0 { ink } else { paper };
                }
            }
        }
    }

    /// The codes and the attributes of a row, counted from the first that shows.
    fn text_row(self, row: usize) -> (&'a [u8], &'a [u8]) {
        let in_ring = (usize::from(self.registers.byte(FIRST_ROW)) + row) % RING_ROWS;
        let ring = self.table(TEXT, RING_ROWS * 2 * COLUMNS);
        ring[in_ring * 2 * COLUMNS..][..2 * COLUMNS].split_at(COLUMNS)
    }
}
