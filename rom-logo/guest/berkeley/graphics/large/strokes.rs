//! The lines, fills and letters that the pen makes.

use zelva_prelude::native;

use super::inks;
use crate::berkeley::graphics::pen::{MODE, WIDTH};
use crate::kernel::Value;
use crate::kernel::turtle::Pen;
use crate::libraries::drawing::flood::{self, Marks};
use crate::libraries::drawing::plane::Plane;
use crate::libraries::drawing::{polygon, round, stroke};
use crate::system::colour2::canvas::{self, Brush, Canvas};
use crate::system::colour2::{palette, text};
use crate::system::surface::{Pixel, Surface};

pub use crate::libraries::drawing::round::WIDEST;

/// The page on which the turtle walks.
pub type Page = Canvas;

/// The inks that a fill may borrow.
pub const MARKS: Marks = Marks { pending: palette::CLEAR, visited: !palette::CLEAR };

/// What a pen draws with.
#[native]
pub fn brush_of(pen: Pen) -> Brush {
    match pen {
        Pen::Erase => Brush::paint(canvas::paper()),
        Pen::Reverse => Brush::INVERT,
        _ => Brush::paint(inks::pen_ink()),
    }
}

/// Draws a line as wide as the pen.
pub fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
    let brush = brush_of(pen);
    let canvas = Canvas::selected();
    if WIDTH.get() > 1 && !wraps {
        return round::line(canvas, (from, to), WIDTH.get().min(WIDEST), false, brush);
    }
    Canvas::clip(from, to, wraps, |start, end| {
        if WIDTH.get() > 1 {
            round::line(canvas, (start, end), WIDTH.get().min(WIDEST), false, brush);
        } else if pen == Pen::Reverse {
            // Whichever way it is drawn the same end is spared, so going back leaves no trace, and
            // most joints of a curve are reversed only once.
            canvas.open_line(start, end, brush);
        } else {
            canvas.line(start, end, brush);
        }
    });
}

/// Fills the region around a pixel of the page, with the pen.
pub fn fill(seed: Pixel) {
    let ink = brush_of(MODE.get()).recolour(canvas::ink_at(seed));
    flood::surface(Canvas, seed, ink, MARKS);
}

/// Fills a polygon with an input's colour.
pub fn fill_polygon(colour: Value, for_each_edge: fn(fn(Pixel, Pixel))) {
    let brush = Brush::paint(inks::ink_for(inks::board_colour(colour)));
    polygon::fill_own_rows(Canvas::selected(), brush, for_each_edge);
}

/// Draws a character with the pen, from its top left corner.
pub fn draw_glyph(code: u8, corner: Pixel, scale: i16) {
    let (rows, brush) = (text::glyph(code), brush_of(MODE.get()));
    stroke::glyph(Canvas::selected(), corner, scale, brush, |row| rows.plus(row).peek());
}

/// Empties the picture.
pub fn clear() {
    canvas::clear();
    inks::free_inks();
}
