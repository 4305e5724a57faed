//! Characters in the picture: cells of 8 by 10 dots, each with its code in the hidden text layer.

use zelva_prelude::{bank_of, banked, embed, native};

use super::TABLES;
use super::picture::{self, Colour, STATUS_HEIGHT};
use crate::system::colour::banks::Far;
use crate::system::colour2::blitter::{self, Mix, Raster, Size};
use crate::system::colour2::packed_picture::{
    PIXEL_RASTER, ROW_BYTES, TEXT, TEXT_PITCH, TEXT_RASTER,
};
use crate::system::surface::Pixel;

pub const HEIGHT: u8 = 10;

const GLYPHS_IN_STRIP: u8 = 8;
const STRIP_BYTES: u16 = GLYPHS_IN_STRIP as u16 * HEIGHT as u16;
pub const FONT_BYTES: u16 = 192 * HEIGHT as u16;
const GLYPHS: Far = TABLES.at(0);

#[banked]
static FONT: [u8; FONT_BYTES as usize] = embed!(picture, "font.txt", "mono");

/// Four dots of a glyph, the leftmost in bit 3, as the bits that they cover in the picture.
static WIDE_DOTS: [u8; 16] = [
    0x00, 0xC0, 0x30, 0xF0, 0x0C, 0xCC, 0x3C, 0xFC, 0x03, 0xC3, 0x33, 0xF3, 0x0F, 0xCF, 0x3F, 0xFF,
];
static NARROW_DOTS: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/// How characters are drawn.
#[derive(Clone, Copy)]
pub struct Style {
    pub ink: Colour,
    pub paper: Colour,
    pub is_inverse: bool,
    pub is_underlined: bool,
    pub is_narrow: bool,
}

/// A cell of the screen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub column: u8,
    pub row: u8,
}

/// A rectangle of cells.
#[derive(Clone, Copy)]
pub struct Block {
    pub corner: Cell,
    pub columns: u8,
    pub rows: u8,
}

pub fn load_font() {
    GLYPHS.load(bank_of(&FONT), &FONT);
}

fn width_in_bytes() -> u8 {
    if picture::is_narrow() { 1 } else { 2 }
}

/// Draws a character that is no control code, with its top left corner at a byte of the picture.
#[native]
pub fn draw_glyph(code: u8, mut offset: u16, style: &Style) {
    let index = code - if code < 0x80 { 0x20 } else { 0x40 };
    let strip = GLYPHS.plus(u16::from(index / GLYPHS_IN_STRIP) * STRIP_BYTES);
    let mut source = strip.plus(u16::from(index % GLYPHS_IN_STRIP));
    let (paper, difference) = (style.paper.0, style.paper.0 ^ style.ink.0);
    for row in 0..HEIGHT {
        let mut dots = if style.is_inverse { !source.peek() } else { source.peek() };
        if style.is_underlined && row == HEIGHT - 1 {
            dots = 0xFF;
        }
        let (left, right) = (usize::from(dots >> 4), usize::from(dots & 0x0F));
        if style.is_narrow {
            let bits = NARROW_DOTS[left] | NARROW_DOTS[right] << 4;
            picture::byte(offset).poke(paper ^ bits & difference);
        } else {
            picture::byte(offset).poke(paper ^ WIDE_DOTS[left] & difference);
            picture::byte(offset + 1).poke(paper ^ WIDE_DOTS[right] & difference);
        }
        source = source.plus(GLYPHS_IN_STRIP as u16);
        offset += ROW_BYTES;
    }
}

impl Cell {
    pub const HOME: Self = Self { column: 0, row: 0 };

    /// Which byte of the picture has its top left corner.
    pub fn offset(self) -> u16 {
        let corner = self.corner_in_bytes();
        corner.y as u16 * ROW_BYTES + corner.x as u16
    }

    pub fn write(self, code: u8, style: &Style) {
        draw_glyph(code, self.offset(), style);
        TEXT.at(u16::from(self.row) * TEXT_PITCH + u16::from(self.column)).poke(code);
    }

    /// This cell and those after it in its row, for so many rows.
    pub fn onwards(self, rows: u8) -> Block {
        Block { corner: self, columns: picture::columns() - self.column, rows }
    }

    pub fn alone(self) -> Block {
        Block { corner: self, columns: 1, rows: 1 }
    }

    fn corner_in_bytes(self) -> Pixel {
        Pixel {
            x: i16::from(self.column * width_in_bytes()),
            y: i16::from(self.row * HEIGHT) + STATUS_HEIGHT as i16,
        }
    }

    fn corner_in_text(self) -> Pixel {
        Pixel { x: self.column.into(), y: self.row.into() }
    }
}

impl Block {
    pub fn erase(self, paper: Colour) {
        self.mix_dots(paper, Mix::REPLACE);
        blitter::draw_on(TEXT_RASTER);
        blitter::set_brush(b' ', Mix::REPLACE);
        blitter::fill(self.corner.corner_in_text(), self.size_in_text());
    }

    /// Exchanges two colours wherever it has them.
    pub fn exchange(self, first: Colour, second: Colour) {
        self.mix_dots(Colour(first.0 ^ second.0), Mix::XOR);
    }

    /// Copies it so that its corner comes to a cell.
    pub fn copy_to(self, to: Cell) {
        let from = self.corner;
        copy(PIXEL_RASTER, from.corner_in_bytes(), to.corner_in_bytes(), self.size_in_bytes());
        copy(TEXT_RASTER, from.corner_in_text(), to.corner_in_text(), self.size_in_text());
    }

    fn mix_dots(self, colour: Colour, mix: Mix) {
        blitter::draw_on(PIXEL_RASTER);
        blitter::set_brush(colour.0, mix);
        blitter::fill(self.corner.corner_in_bytes(), self.size_in_bytes());
    }

    fn size_in_bytes(self) -> Size {
        Size {
            width: i16::from(self.columns * width_in_bytes()),
            height: i16::from(self.rows * HEIGHT),
        }
    }

    fn size_in_text(self) -> Size {
        Size { width: self.columns.into(), height: self.rows.into() }
    }
}

fn copy(raster: Raster, from: Pixel, to: Pixel, size: Size) {
    blitter::draw_on(raster);
    blitter::read_from(raster);
    blitter::set_brush(0, Mix::REPLACE);
    blitter::copy(from, to, size);
}
