//! The lines, fills and letters that the pen makes.

use zelva_prelude::native;

use super::inks;
use crate::berkeley::errors::raise;
use crate::berkeley::graphics::pen::{MODE, WIDTH};
use crate::kernel::Value;
use crate::kernel::fault::Fault;
use crate::kernel::turtle::Pen;
use crate::libraries::drawing::plane::Plane;
use crate::libraries::drawing::stroke::{self, Nib};
use crate::libraries::drawing::{fill, polygon};
use crate::system::colour::bitmap::{self, Bitmap, Brush, Point, Screen};
use crate::system::colour::screen;
use crate::system::surface::{Extent, Pixel, Rows, Surface};

/// The widest pen.
pub const WIDEST: i16 = 50;

/// The page on which the turtle walks.
#[derive(Clone, Copy)]
pub struct Page;

impl Extent for Page {
    const WIDTH: i16 = bitmap::WIDTH as i16;
    /// From -100 to 100, which is a row more than the screen has: the last two rows are one.
    const HEIGHT: i16 = bitmap::HEIGHT as i16 + 1;
}

impl Surface for Page {
    type Brush = Brush;

    #[inline(always)]
    fn line(self, from: Pixel, to: Pixel, brush: Brush) {
        bitmap::line(point(from), point(to), brush);
    }

    #[inline(always)]
    fn blit(self, start: Pixel, bits: u8, brush: Brush) {
        bitmap::blit(point(start), bits, brush);
    }
}

/// The screen's pixel for one on the page.
#[inline]
fn point(pixel: Pixel) -> Point {
    Point { x: pixel.x as u16, y: (pixel.y as u8).min(bitmap::HEIGHT - 1) }
}

#[native]
fn brush_of(pen: Pen) -> Brush {
    match pen {
        Pen::Erase => Brush::paint(0),
        Pen::Reverse => Brush::reverse(inks::pen_ink()),
        _ => Brush::paint(inks::pen_ink()),
    }
}

/// What the pen would draw with, were it down.
fn brush() -> Brush {
    brush_of(MODE.get())
}

/// Draws a line as wide as the pen.
#[native]
pub fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
    if WIDTH.get() == 1 && Page::contains(from) && Page::contains(to) {
        Page.line(from, to, brush_of(pen));
    } else {
        draw_any_line(from, to, pen, wraps);
    }
}

#[inline(never)]
fn draw_any_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
    let (brush, width) = (brush_of(pen), WIDTH.get());
    if width == 1 {
        return stroke::thin_line(Page, from, to, brush, wraps);
    }
    let nib = Nib { width, has_square_ends: pen != Pen::Reverse };
    stroke::wide_line(Page, from, to, nib, brush, wraps);
}

/// Fills the region around a pixel of the page, with the pen.
pub fn fill(pixel: Pixel) {
    let seed = Pixel { y: point(pixel).y.into(), ..pixel };
    let (rows, brush) = (Rows { first: 0, end: Bitmap::HEIGHT }, brush());
    if !fill::solid(Bitmap::SHOWN, seed, rows, |ink| brush.recolour(ink)) {
        raise(Fault::OUT_OF_MEMORY);
    }
}

/// Fills a polygon with an input's colour.
pub fn fill_polygon(colour: Value, for_each_edge: fn(fn(Pixel, Pixel))) {
    polygon::fill(Screen, Brush::paint(inks::drawing_ink(colour)), for_each_edge);
}

/// Draws a character with the pen, from its top left corner.
pub fn draw_glyph(code: u8, corner: Pixel, scale: i16) {
    let rows = screen::glyph(code);
    stroke::glyph(Page, corner, scale, brush(), |row| rows.plus(row).peek());
}

/// Empties the picture.
pub fn clear() {
    bitmap::clear_rows(0, bitmap::HEIGHT);
    inks::free_inks();
}
