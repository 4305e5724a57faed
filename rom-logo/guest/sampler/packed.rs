//! Pictures of up to 1024 by 1024 pixels in the board's banks, at 1, 2 or 8 bits a pixel. They
//! are drawn in the plainest way, so tests compare the boards' fast routines with them.
//!
//! A byte has its leftmost pixel in its highest bits. Every row takes the room of 1024 pixels, so
//! no row passes the end of a bank.

use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::bitmap::{TILE_SIZE, write_run};
use crate::system::surface::{self, Extent, Pixel, Rows, Run, Runs, Sheet, Surface};

const WIDEST: u16 = 1024;

/// A picture of `DEPTH` bits a pixel, which starts in this bank and goes on in those after it.
#[derive(Clone, Copy)]
pub struct Packed<const DEPTH: u8, const WIDTH: i16, const HEIGHT: i16>(pub Bank);

/// What drawing does to a pixel.
#[derive(Clone, Copy)]
pub enum Mix {
    /// It gets this ink.
    Paint(u8),
    /// These bits of its ink are turned over, so that drawing twice leaves no trace.
    Reverse(u8),
}

impl<const DEPTH: u8, const WIDTH: i16, const HEIGHT: i16> Packed<DEPTH, WIDTH, HEIGHT> {
    const PIXELS_A_BYTE: u16 = 8 / DEPTH as u16;
    const ROW_BYTES: u16 = WIDEST / Self::PIXELS_A_BYTE;
    const ROWS_A_BANK: u16 = Bank::SIZE / Self::ROW_BYTES;
    const INK_BITS: u8 = 0xFF >> (8 - DEPTH);

    fn row(self, y: i16) -> Far {
        let bank = Bank(self.0.0 + (y as u16 / Self::ROWS_A_BANK) as u8);
        bank.at(y as u16 % Self::ROWS_A_BANK * Self::ROW_BYTES)
    }

    /// A pixel's byte, and how far its bits are from the low end.
    fn locate(self, pixel: Pixel) -> (Far, u8) {
        let byte = self.row(pixel.y).plus(pixel.x as u16 / Self::PIXELS_A_BYTE);
        (byte, 8 - DEPTH - (pixel.x as u16 % Self::PIXELS_A_BYTE) as u8 * DEPTH)
    }

    /// A byte whose pixels all have one ink.
    fn solid_byte(ink: u8) -> u8 {
        (ink & Self::INK_BITS) * (0xFF / Self::INK_BITS)
    }

    fn plot(self, pixel: Pixel, mix: Mix) {
        let (byte, shift) = self.locate(pixel);
        let old = byte.peek();
        let change = match mix {
            Mix::Paint(ink) => old >> shift ^ ink,
            Mix::Reverse(ink) => ink,
        };
        byte.poke(old ^ (change & Self::INK_BITS) << shift);
    }

    /// The first column whose ink is not that of `pixel`, going by `step` of 1 or -1. It may be the
    /// one outside the picture.
    fn scan(self, mut pixel: Pixel, step: i16) -> i16 {
        let (ink, row) = (self.ink_at(pixel), self.row(pixel.y));
        let solid = Self::solid_byte(ink);
        while (pixel.x as u16) < WIDTH as u16 {
            if row.plus(pixel.x as u16 / Self::PIXELS_A_BYTE).peek() == solid {
                // Go to the byte's last pixel on this way.
                let within = Self::PIXELS_A_BYTE as i16 - 1;
                pixel.x = if step < 0 { pixel.x & !within } else { pixel.x | within };
            } else if self.ink_at(pixel) != ink {
                break;
            }
            pixel.x += step;
        }
        pixel.x.min(WIDTH)
    }
}

impl<const DEPTH: u8, const WIDTH: i16, const HEIGHT: i16> Extent for Packed<DEPTH, WIDTH, HEIGHT> {
    const WIDTH: i16 = WIDTH;
    const HEIGHT: i16 = HEIGHT;
}

impl<const DEPTH: u8, const WIDTH: i16, const HEIGHT: i16> Surface
    for Packed<DEPTH, WIDTH, HEIGHT>
{
    type Brush = Mix;

    fn line(self, from: Pixel, to: Pixel, mix: Mix) {
        match mix {
            Mix::Paint(ink) if from.y == to.y => {
                let (left, right) = (from.x.min(to.x), from.x.max(to.x) + 1);
                self.set_run(Run { left, right, y: from.y }, ink);
            }
            _ => surface::trace_line(from, to, |pixel| self.plot(pixel, mix)),
        }
    }
}

impl<const DEPTH: u8, const WIDTH: i16, const HEIGHT: i16> Runs for Packed<DEPTH, WIDTH, HEIGHT> {
    fn ink_at(self, pixel: Pixel) -> u8 {
        let (byte, shift) = self.locate(pixel);
        byte.peek() >> shift & Self::INK_BITS
    }

    fn run_start(self, pixel: Pixel) -> i16 {
        self.scan(pixel, -1) + 1
    }

    fn run_ahead(self, pixel: Pixel) -> (u8, i16) {
        (self.ink_at(pixel), self.scan(pixel, 1))
    }

    fn set_run(self, run: Run, ink: u8) {
        let (row, solid) = (self.row(run.y), Self::solid_byte(ink));
        write_run::<DEPTH>(row, run, |first, count| row.plus(first).fill(count, solid));
    }
}

impl<const DEPTH: u8, const WIDTH: i16, const HEIGHT: i16> Sheet for Packed<DEPTH, WIDTH, HEIGHT> {
    /// Two bytes a row, the left one first.
    type Tile = Far;

    fn tile_run(self, run: Run, tile: Far, ink: u8, paper: u8) {
        let row = tile.plus(run.y as u16 % TILE_SIZE * 2);
        let bits = u16::from_le_bytes([row.plus(1).peek(), row.peek()]);
        for x in run.left..run.right {
            let is_covered = bits << (x as u16 % TILE_SIZE) & 0x8000 != 0;
            self.plot(Pixel { x, y: run.y }, Mix::Paint(if is_covered { ink } else { paper }));
        }
    }

    fn copy_rows(self, rows: Rows, to: Self) {
        for y in rows.first..rows.end {
            self.row(y).copy_to(to.row(y), Self::ROW_BYTES);
        }
    }
}
