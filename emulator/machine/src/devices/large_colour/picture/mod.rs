//! The large picture. From the back: a view of the bitmap, sprites, text and panels.

mod rectangles;
mod text;
mod view;

use super::registers::{Fields, Registers, bytes_at};
use crate::video::{Frame, Screen};
use view::View;

const MODE: u8 = 0x20;
const SCREEN_SIZE: u8 = 0x22;
const PALETTE: u8 = 0x26;
const BITMAP_SIZE: u8 = 0x2C;
const VIEW_END: u8 = 0x38;
const SPRITES: u8 = 0x42;
const PANELS: u8 = 0x46;

const IS_ON: u8 = 1;
/// The monitor's height over its width.
const MONITOR_SHAPE: f32 = 0.75;

/// What the large colour board shows.
#[derive(Clone, Copy)]
pub struct LargePicture<'a> {
    registers: Fields<'a>,
    memory: &'a [u8],
    now: u64,
}

impl<'a> LargePicture<'a> {
    pub(super) fn new(registers: &'a Registers, memory: &'a [u8], now: u64) -> Option<Self> {
        let registers = registers.fields();
        (registers.byte(MODE) & IS_ON != 0).then_some(Self { registers, memory, now })
    }

    /// The screen's width and height, in pixels.
    pub fn screen_size(self) -> (usize, usize) {
        self.size(SCREEN_SIZE)
    }

    /// How many times as tall as wide the screen's pixels are.
    pub fn pixel_tallness(self) -> f32 {
        let (width, height) = self.screen_size();
        MONITOR_SHAPE * width as f32 / height as f32
    }

    /// The whole bitmap at true size, with its sprites.
    pub fn bitmap(self, screen: Screen) -> Frame {
        let mut frame = self.empty_frame(self.size(BITMAP_SIZE), screen);
        let rows = frame.height;
        self.draw_view(&mut frame, View::WHOLE, rows);
        frame
    }

    pub(super) fn screen(self, screen: Screen) -> Frame {
        let mut frame = self.empty_frame(self.screen_size(), screen);
        let rows = frame.height;
        let view_end = rows.min(self.registers.word(VIEW_END).into());
        self.draw_view(&mut frame, View::of(self.registers), view_end);
        self.draw_text(&mut frame, view_end);
        self.draw_rectangles(&mut frame, PANELS, View::WHOLE, rows);
        frame
    }

    fn draw_view(self, frame: &mut Frame, view: View, rows: usize) {
        self.draw_bitmap(frame, view, rows);
        self.draw_rectangles(frame, SPRITES, view, rows);
    }

    fn size(self, register: u8) -> (usize, usize) {
        let extent = |register| self.registers.extent(register).max(1) as usize;
        (extent(register), extent(register + 2))
    }

    fn empty_frame(self, (width, height): (usize, usize), screen: Screen) -> Frame {
        let (colours, _) = self.table(PALETTE, 256 * 3).as_chunks();
        let palette = colours.iter().map(|&colour| screen.show(colour)).collect();
        Frame { width, height, pixels: vec![0; width * height], palette }
    }

    /// So many bytes from the page that a register names.
    fn table(self, register: u8, bytes: usize) -> &'a [u8] {
        bytes_at(self.memory, self.registers.place(register), bytes)
    }
}
