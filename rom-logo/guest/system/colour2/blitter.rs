//! The blitter: lines, rectangles and copies on any rectangle of bytes.
//!
//! It keeps its target, scissors, source and brush between commands. Whoever draws sets what it
//! needs first, and counts on nothing that another part has left there.

use zelva_prelude::{native, port_out};

use super::registers::{Page, Register, put, put_word};
use crate::system::colour::banks::Far;
use crate::system::surface::Pixel;

const COMMAND_PORT: u8 = 0xDE;

const GEOMETRY: Register = Register(0x00);
const INK: Register = Register(0x08);
const SOURCE_CORNER: Register = Register(0x0A);
const TARGET: Register = Register(0x0E);
const SOURCE: Register = Register(0x12);
const SCISSORS: Register = Register(0x16);

const LINE: u8 = 1;
const OPEN_LINE: u8 = 2;
const RECTANGLE: u8 = 3;
const COPY: u8 = 4;
const STENCIL: u8 = 5;

/// A width and a height, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Columns.
    pub width: i16,
    /// Rows.
    pub height: i16,
}

/// Rows of pixels in the board's memory, a byte to each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raster {
    /// Where the top row starts.
    pub page: Page,
    /// The bytes from one row to the next.
    pub pitch: u16,
    /// How much of it holds pixels.
    pub size: Size,
}

impl Raster {
    /// The byte of one of its pixels. The row may go on in the next bank.
    #[native]
    pub fn place(self, pixel: Pixel) -> Far {
        let offset = u32::from(pixel.y as u16) * u32::from(self.pitch) + u32::from(pixel.x as u16);
        self.page.plus((offset >> 8) as u16).start().plus(offset as u16 & 0xFF)
    }
}

/// How the ink or the source is combined with the target, bit by bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mix(pub u8);

impl Mix {
    /// The source alone.
    pub const REPLACE: Self = Self(0x0C);
    /// Bits that both have.
    pub const AND: Self = Self(0x08);
    /// Bits that either has.
    pub const OR: Self = Self(0x0E);
    /// Bits that only one has.
    pub const XOR: Self = Self(0x06);
    /// The target's opposite.
    pub const INVERT: Self = Self(0x05);
}

/// Chooses what is drawn on, and opens the scissors to all of it.
#[native]
pub fn draw_on(target: Raster) {
    TARGET.set_word(target.page.0);
    put_word(target.pitch);
    clip(Pixel { x: 0, y: 0 }, target.size);
}

/// Keeps drawing inside a rectangle, which must lie in the target.
#[native]
pub fn clip(corner: Pixel, size: Size) {
    SCISSORS.choose();
    put_pair(corner.x, corner.y);
    put_pair(corner.x + size.width, corner.y + size.height);
}

/// Chooses what [`copy`] and [`stencil`] read.
pub fn read_from(source: Raster) {
    SOURCE.set_word(source.page.0);
    put_word(source.pitch);
}

/// Chooses the ink and the mix.
#[native]
pub fn set_brush(ink: u8, mix: Mix) {
    INK.choose();
    put(ink);
    put(mix.0);
}

/// Draws a line with both its ends.
#[native]
pub fn line(from: Pixel, to: Pixel) {
    start(from, to.x, to.y, LINE);
}

/// Draws a line without the pixel at `to`, so that inverting lines can be joined.
#[native]
pub fn open_line(from: Pixel, to: Pixel) {
    start(from, to.x, to.y, OPEN_LINE);
}

/// Fills a rectangle.
#[native]
pub fn fill(corner: Pixel, size: Size) {
    start(corner, size.width, size.height, RECTANGLE);
}

/// Copies a rectangle of the source to the target.
pub fn copy(from: Pixel, to: Pixel, size: Size) {
    start_from(from, to, size, COPY);
}

/// Puts the ink wherever a rectangle of the source is not 0.
pub fn stencil(from: Pixel, to: Pixel, size: Size) {
    start_from(from, to, size, STENCIL);
}

fn start_from(from: Pixel, to: Pixel, size: Size, command: u8) {
    SOURCE_CORNER.choose();
    put_pair(from.x, from.y);
    start(to, size.width, size.height, command);
}

#[inline]
fn start(first: Pixel, across: i16, down: i16, command: u8) {
    GEOMETRY.choose();
    put_pair(first.x, first.y);
    put_pair(across, down);
    port_out(COMMAND_PORT, command);
}

#[inline]
fn put_pair(first: i16, second: i16) {
    put_word(first as u16);
    put_word(second as u16);
}
