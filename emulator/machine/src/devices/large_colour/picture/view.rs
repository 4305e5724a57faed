//! The view: the part of the bitmap that the screen shows, at any zoom.

use super::super::registers::{Fields, bytes_at};
use super::{BITMAP_SIZE, LargePicture, MODE};
use crate::video::Frame;
use std::ops::Range;

const DEPTH: u8 = 0x21;
const BITMAP: u8 = 0x28;
const ORIGIN: u8 = 0x30;
const STEP: u8 = 0x34;
const BORDER: u8 = 0x36;
const PAPER: u8 = 0x37;

const LOW_BITS_FIRST: u8 = 2;
const TRUE_SIZE: i32 = 0x100;

/// How the bitmap's columns, or its rows, fall on the screen's.
#[derive(Clone, Copy)]
pub struct Axis {
    origin: i32,
    step: i32,
}

impl Axis {
    /// The pixels of something that lies at `within` in the bitmap which fall on one of the
    /// screen's, counted from that thing's first.
    fn span(self, on_screen: usize, within: &Range<i32>) -> Range<usize> {
        let edge = |on_screen: usize| self.origin + on_screen as i32 * self.step / TRUE_SIZE;
        let (first, end) = (edge(on_screen), edge(on_screen + 1));
        let inside = |at: i32| (at.clamp(within.start, within.end) - within.start) as usize;
        inside(first)..inside(end.max(first + 1))
    }

    /// Each of the screen's first `count` pixels on which such a thing falls, with its span.
    pub fn spans(self, within: Range<i32>, count: usize) -> Vec<(usize, Range<usize>)> {
        let on_screen = |at: i32| ((at - self.origin) * TRUE_SIZE / self.step).max(0) as usize;
        let near = on_screen(within.start).saturating_sub(1)..count.min(on_screen(within.end) + 2);
        near.map(|at| (at, self.span(at, &within))).filter(|(_, span)| !span.is_empty()).collect()
    }
}

#[derive(Clone, Copy)]
pub struct View {
    pub across: Axis,
    pub down: Axis,
}

impl View {
    pub const WHOLE: Self = Self::new((0, 0), TRUE_SIZE);

    const fn new((x, y): (i32, i32), step: i32) -> Self {
        Self { across: Axis { origin: x, step }, down: Axis { origin: y, step } }
    }

    pub fn of(registers: Fields) -> Self {
        Self::new(registers.point(ORIGIN), registers.word(STEP).max(1).into())
    }
}

/// Draws rows of pixels on a frame, where several may fall on one.
pub struct Sampler {
    columns: Vec<(usize, Range<usize>)>,
    is_true_size: bool,
    /// The colour that any other wins over.
    weakest: u8,
    merged: Vec<u8>,
}

impl Sampler {
    pub fn new(across: Axis, within: Range<i32>, frame: &Frame, weakest: u8) -> Self {
        let (columns, is_true_size) = (across.spans(within, frame.width), across.step == TRUE_SIZE);
        Self { columns, is_true_size, weakest, merged: Vec::new() }
    }

    /// How many pixels of a row it reads.
    pub fn width(&self) -> usize {
        self.columns.last().map_or(0, |(_, span)| span.end)
    }

    /// Takes the rows that fall on one row of the frame, and calls `put` with each pixel there and
    /// the colour that falls on it.
    pub fn draw_row(
        &mut self,
        rows: impl Iterator<Item = impl AsRef<[u8]>>,
        target: &mut [u8],
        put: impl Fn(&mut u8, u8),
    ) {
        let Some((left, first)) = self.columns.first() else { return };
        let weakest = self.weakest;
        let stronger = |one: u8, other: u8| if one == weakest { other } else { one };
        self.merged.clear();
        self.merged.resize(self.width(), weakest);
        for row in rows {
            let pairs = self.merged.iter_mut().zip(row.as_ref());
            pairs.for_each(|(merged, &pixel)| *merged = stronger(*merged, pixel));
        }
        if self.is_true_size {
            let pairs = target[*left..].iter_mut().zip(&self.merged[first.start..]);
            return pairs.for_each(|(pixel, &colour)| put(pixel, colour));
        }
        for (x, span) in &self.columns {
            put(&mut target[*x], self.merged[span.clone()].iter().copied().fold(weakest, stronger));
        }
    }
}

impl LargePicture<'_> {
    /// Fills the first `rows` of a frame with the bitmap and the border around it.
    pub(super) fn draw_bitmap(self, frame: &mut Frame, view: View, rows: usize) {
        let (width, height) = self.size(BITMAP_SIZE);
        let (raster, depth) = (self.registers.raster(BITMAP), self.depth());
        let paper = self.registers.byte(PAPER);
        let mut sampler = Sampler::new(view.across, 0..width as i32, frame, paper);
        frame.pixels[..rows * frame.width].fill(self.registers.byte(BORDER));
        let row_bytes = (width * depth).div_ceil(8);
        for (y, span) in view.down.spans(0..height as i32, rows) {
            let packed = span.map(|y| bytes_at(self.memory, raster.offset(0, y as i32), row_bytes));
            let target = &mut frame.pixels[y * frame.width..][..frame.width];
            let put = |pixel: &mut u8, colour| *pixel = colour;
            match depth {
                8 => sampler.draw_row(packed, target, put),
                _ => sampler.draw_row(packed.map(|row| self.unpack(row)), target, put),
            }
        }
    }

    fn depth(self) -> usize {
        match self.registers.byte(DEPTH) {
            bits @ (1 | 2) => bits.into(),
            _ => 8,
        }
    }

    /// A byte for each pixel of a row that has several to the byte.
    fn unpack(self, row: &[u8]) -> Vec<u8> {
        let (depth, is_low_first) = (self.depth(), self.registers.byte(MODE) & LOW_BITS_FIRST != 0);
        let pixel = |bit: usize| {
            let shift = if is_low_first { bit % 8 } else { 8 - depth - bit % 8 };
            row[bit / 8] >> shift & ((1 << depth) - 1)
        };
        (0..row.len() * 8).step_by(depth).map(pixel).collect()
    }
}
