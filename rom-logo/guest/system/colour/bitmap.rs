//! Pixels and lines. Coordinates run from the top left, and must be on the screen.

use zelva_prelude::{Address, Global, assembly, native};

use super::banks::{Bank, DATA_WINDOW, Far};
use crate::system::surface::{self, Extent, Pixel, Rows, Run, Runs, Sheet, Surface};

/// Pixels in a row.
pub const WIDTH: u16 = 320;
/// Rows of pixels.
pub const HEIGHT: u8 = 200;
/// Bytes in a row.
pub const ROW_BYTES: u16 = 80;
/// The side of the tile that a patterned fill repeats.
pub const TILE_SIZE: u16 = 16;

/// A pixel's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    /// From the left.
    pub x: u16,
    /// From the top.
    pub y: u8,
}

impl Point {
    /// The place of a pixel that is on the screen.
    #[inline(always)]
    pub fn of(pixel: Pixel) -> Self {
        Self { x: pixel.x as u16, y: pixel.y as u8 }
    }
}

/// What drawing does to a pixel: it becomes `(pixel & keep) ^ flip`, four to a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Brush {
    keep: u8,
    flip: u8,
}

impl Brush {
    /// Sets pixels to `ink`. Ink 0 erases.
    #[inline]
    pub const fn paint(ink: u8) -> Self {
        Self { keep: 0, flip: four_pixels(ink) }
    }

    /// Swaps `ink` and the background, so that drawing twice leaves no trace.
    #[inline]
    pub const fn reverse(ink: u8) -> Self {
        Self { keep: 0xFF, flip: four_pixels(ink) }
    }

    /// What it makes of an ink.
    pub fn recolour(self, ink: u8) -> u8 {
        self.over(ink) & 3
    }

    /// What it makes of four pixels.
    fn over(self, pixels: u8) -> u8 {
        (pixels & self.keep) ^ self.flip
    }
}

static BRUSH: Global<Brush> = Global::new(Brush::paint(0));

#[inline]
const fn four_pixels(ink: u8) -> u8 {
    static BY_INK: [u8; 4] = [0x00, 0x55, 0xAA, 0xFF];
    BY_INK[(ink & 3) as usize]
}

/// The bytes of a row of pixels, and of those below it.
pub const fn row(y: u8) -> Far {
    Bank::BITMAP.at(y as u16 * ROW_BYTES)
}

/// Sets `count` rows from `first` down to the background.
pub fn clear_rows(first: u8, count: u8) {
    row(first).fill(u16::from(count) * ROW_BYTES, 0);
}

/// The ink of a pixel.
pub fn pixel(point: Point) -> u8 {
    Bitmap::SHOWN.ink_of(point)
}

/// Draws a line with both its ends. It has the same pixels whichever end comes first.
#[native]
pub fn line(from: Point, to: Point, brush: Brush) {
    let shown = Bank::BITMAP.show();
    BRUSH.set(brush);
    trace(from, to);
    if brush.keep != 0 {
        spare_joint(from, to);
    }
    shown.show();
}

/// A curve of short reversing steps would be all joints, and each joint reversed twice.
fn spare_joint(from: Point, to: Point) {
    if from.x.abs_diff(to.x) < 3 && from.y.abs_diff(to.y) < 3 {
        let end = if from.x < to.x || (from.x == to.x && from.y < to.y) { to } else { from };
        trace(end, end);
    }
}

/// Draws the pixels whose `bits` are set, bit 7 at `start`. They wrap at the right edge.
#[native]
pub fn blit(start: Point, bits: u8, brush: Brush) {
    let shown = Bank::BITMAP.show();
    BRUSH.set(brush);
    blit_bits(start, bits);
    shown.show();
}

/// The bitmap on the screen, as a surface.
#[derive(Clone, Copy)]
pub struct Screen;

impl Extent for Screen {
    const WIDTH: i16 = WIDTH as i16;
    const HEIGHT: i16 = HEIGHT as i16;
}

impl Surface for Screen {
    type Brush = Brush;

    #[inline(always)]
    fn line(self, from: Pixel, to: Pixel, brush: Brush) {
        line(Point::of(from), Point::of(to), brush);
    }

    #[inline(always)]
    fn blit(self, start: Pixel, bits: u8, brush: Brush) {
        blit(Point::of(start), bits, brush);
    }
}

/// A bank whose bytes are laid out as the screen's are.
#[derive(Clone, Copy)]
pub struct Bitmap(Bank);

/// After a copy of the bitmap, the scratch bank has room for one row of a pattern.
const PATTERN_ROW: Far = Bank::SCRATCH.at(HEIGHT as u16 * ROW_BYTES);

impl Bitmap {
    /// The one on the screen.
    pub const SHOWN: Self = Self(Bank::BITMAP);
    /// Room for a copy.
    pub const SCRATCH: Self = Self(Bank::SCRATCH);

    fn ink_of(self, point: Point) -> u8 {
        let shown = self.0.show();
        let ink = read_pixel(point);
        shown.show();
        ink
    }

    #[inline(always)]
    fn row(self, y: i16) -> Far {
        self.0.at(y as u16 * ROW_BYTES)
    }
}

impl Extent for Bitmap {
    const WIDTH: i16 = Screen::WIDTH;
    const HEIGHT: i16 = Screen::HEIGHT;
}

impl Runs for Bitmap {
    #[inline(always)]
    fn ink_at(self, pixel: Pixel) -> u8 {
        self.ink_of(Point::of(pixel))
    }

    fn run_start(self, pixel: Pixel) -> i16 {
        let (shown, point) = (self.0.show(), Point::of(pixel));
        let first = scan_left(point, four_pixels(read_pixel(point)));
        shown.show();
        first as i16
    }

    fn run_ahead(self, pixel: Pixel) -> (u8, i16) {
        let (shown, point) = (self.0.show(), Point::of(pixel));
        let ink = read_pixel(point);
        let end = scan_right(point, four_pixels(ink));
        shown.show();
        (ink, end as i16)
    }

    fn set_run(self, run: Run, ink: u8) {
        let row = self.row(run.y);
        write_run::<2>(row, run, |first, count| row.plus(first).fill(count, four_pixels(ink)));
    }
}

impl Sheet for Bitmap {
    /// Two bytes a row, the left one first.
    type Tile = Far;

    fn tile_run(self, run: Run, tile: Far, ink: u8, paper: u8) {
        let bits = tile.plus(run.y as u16 % TILE_SIZE * 2);
        let (paper, change) = (four_pixels(paper), four_pixels(paper ^ ink));
        for quarter in 0..4 {
            let nibble = bits.plus(quarter / 2).peek() >> if quarter % 2 == 0 { 4 } else { 0 };
            let mask = (nibble & 1) | (nibble & 2) << 1 | (nibble & 4) << 2 | (nibble & 8) << 3;
            PATTERN_ROW.plus(quarter).poke(paper ^ (change & (mask * 3)));
        }
        // The copy reads what it has just written, and so repeats the four bytes.
        PATTERN_ROW.copy_to(PATTERN_ROW.plus(4), ROW_BYTES - 4);
        let row = self.row(run.y);
        write_run::<2>(row, run, |first, count| {
            PATTERN_ROW.plus(first).copy_to(row.plus(first), count)
        });
    }

    fn copy_rows(self, rows: Rows, to: Self) {
        let count = (rows.end - rows.first) as u16 * ROW_BYTES;
        self.row(rows.first).copy_to(to.row(rows.first), count);
    }
}

/// Has `write` replace the whole bytes of `row` that a run touches, given the first and their
/// count, and then puts back the pixels outside the run.
#[inline(always)]
pub fn write_run<const DEPTH: u8>(row: Far, run: Run, write: impl Fn(u16, u16)) {
    let (depth, pixels) = (u16::from(DEPTH), 8 / u16::from(DEPTH));
    let (left, rightmost) = (run.left as u16, run.right as u16 - 1);
    let (first, last) = (left / pixels, rightmost / pixels);
    let (before, after) = (row.plus(first).peek(), row.plus(last).peek());
    write(first, last - first + 1);
    restore(row.plus(first), before, !(0xFF >> (left % pixels * depth)));
    restore(row.plus(last), after, 0x7F >> (DEPTH - 1) >> (rightmost % pixels * depth));
}

fn restore(place: Far, old: u8, mask: u8) {
    place.poke((place.peek() & !mask) | (old & mask));
}

fn locate(point: Point) -> (Address, u8) {
    let offset = u16::from(point.y) * ROW_BYTES + point.x / 4;
    (DATA_WINDOW.plus(offset), 6 - 2 * (point.x as u8 & 3))
}

fn plot(point: Point) {
    let (address, shift) = locate(point);
    let old = address.peek();
    address.poke(old ^ ((old ^ BRUSH.get().over(old)) & (3 << shift)));
}

#[assembly(file = "bitmap.asm", inputs(de, b), output(a))]
fn read_pixel(point: Point) -> u8 {
    let (address, shift) = locate(point);
    (address.peek() >> shift) & 3
}

#[assembly(file = "bitmap.asm", inputs(de, b, hl, c))]
fn trace(from: Point, to: Point) {
    let pixel = |point: Point| Pixel { x: point.x as i16, y: point.y.into() };
    surface::trace_line(pixel(from), pixel(to), |pixel| plot(Point::of(pixel)));
}

#[assembly(file = "bitmap.asm", inputs(de, b, c))]
fn blit_bits(start: Point, bits: u8) {
    for index in 0..8 {
        if (bits << index) & 0x80 != 0 {
            plot(Point { x: (start.x + index) % WIDTH, y: start.y });
        }
    }
}

#[assembly(file = "bitmap.asm", inputs(de, b, c), output(de))]
fn scan_right(mut point: Point, pixels: u8) -> u16 {
    while point.x < WIDTH && read_pixel(point) == pixels & 3 {
        point.x += 1;
    }
    point.x
}

#[assembly(file = "bitmap.asm", inputs(de, b, c), output(de))]
fn scan_left(mut point: Point, pixels: u8) -> u16 {
    while point.x > 0 && read_pixel(Point { x: point.x - 1, y: point.y }) == pixels & 3 {
        point.x -= 1;
    }
    point.x
}

#[cfg(test)]
mod tests {
    use super::super::fake::{self, picture};
    use super::*;

    const fn point(x: u16, y: u8) -> Point {
        Point { x, y }
    }

    #[test]
    fn lines_have_both_ends() {
        fake::run(|| {
            line(point(6, 0), point(0, 2), Brush::paint(2));
            line(point(7, 0), point(7, 2), Brush::paint(3));
            assert_eq!(picture(8, 3), [".....223", "..222..3", "22.....3"]);
        });
    }

    #[test]
    fn reversing_back_along_a_line_leaves_nothing() {
        fake::run(|| {
            for (x, y) in [(0, 0), (1, 1), (2, 0), (0, 2), (9, 4), (3, 8)] {
                line(point(0, 1), point(x, y), Brush::reverse(1));
                line(point(x, y), point(0, 1), Brush::reverse(1));
                assert_eq!(picture(10, 9).concat(), ".".repeat(90));
            }
        });
    }

    #[test]
    fn short_reversing_steps_leave_a_trail() {
        fake::run(|| {
            for x in 0..4 {
                line(point(x, 0), point(x + 1, 0), Brush::reverse(1));
            }
            assert_eq!(picture(5, 1), ["1111."]);
        });
    }

    #[test]
    fn bits_wrap_at_the_right_edge() {
        fake::run(|| {
            blit(point(316, 0), 0b1000_1011, Brush::paint(1));
            assert_eq!(picture(5, 1), ["1.11."]);
            assert_eq!(pixel(point(316, 0)), 1);
        });
    }
}
