//! Sprites and panels: lists of rectangles of bytes, which are laid over the picture.

use super::super::registers::{Fields, MOST_PIXELS, bytes_at};
use super::LargePicture;
use super::view::{Sampler, View};
use crate::video::Frame;

const ENTRY_BYTES: usize = 16;
const MOST_ENTRIES: usize = 1024;
/// The video generator has no time for more pixels of one list, and leaves out the entries after.
const PIXEL_BUDGET: i32 = 8 * MOST_PIXELS * MOST_PIXELS;

// An entry.
const FLAGS: u8 = 0x0;
const CLEAR_COLOUR: u8 = 0x1;
const INK: u8 = 0x2;
const CORNER: u8 = 0x4;
const WIDTH: u8 = 0x8;
const HEIGHT: u8 = 0xA;
const PIXELS: u8 = 0xC;

const SHOWS: u8 = 1;
const HAS_CLEAR_COLOUR: u8 = 2;
const IS_STENCIL: u8 = 4;

impl LargePicture<'_> {
    /// Draws the list that a pair of registers names on the first `rows` of a frame.
    pub(super) fn draw_rectangles(self, frame: &mut Frame, list: u8, view: View, rows: usize) {
        let count = MOST_ENTRIES.min(self.registers.word(list + 2).into());
        let entries = self.table(list, count * ENTRY_BYTES).chunks(ENTRY_BYTES).map(Fields);
        let mut budget = PIXEL_BUDGET;
        for entry in entries.filter(|entry| entry.byte(FLAGS) & SHOWS != 0) {
            budget -= entry.extent(WIDTH) * entry.extent(HEIGHT);
            if budget < 0 {
                return;
            }
            self.draw_rectangle(frame, entry, view, rows);
        }
    }

    fn draw_rectangle(self, frame: &mut Frame, entry: Fields, view: View, rows: usize) {
        let (flags, clear, ink) = (entry.byte(FLAGS), entry.byte(CLEAR_COLOUR), entry.byte(INK));
        let ((left, top), raster) = (entry.point(CORNER), entry.raster(PIXELS));
        let mut sampler = Sampler::new(view.across, left..left + entry.extent(WIDTH), frame, clear);
        let width = sampler.width();
        for (y, span) in view.down.spans(top..top + entry.extent(HEIGHT), rows) {
            let source = span.map(|y| bytes_at(self.memory, raster.offset(0, y as i32), width));
            let target = &mut frame.pixels[y * frame.width..][..frame.width];
            sampler.draw_row(source, target, |pixel, colour| {
                let shown = if flags & IS_STENCIL != 0 && colour != clear { ink } else { colour };
                let is_clear = flags & HAS_CLEAR_COLOUR != 0 && colour == clear;
                *pixel = if is_clear { *pixel } else { shown };
            });
        }
    }
}
