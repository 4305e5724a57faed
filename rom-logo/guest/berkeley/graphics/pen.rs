//! The pen: up or down, its mode and its size, and the lines and fills that it makes.

use zelva_prelude::{Global, Root, native};

use super::colours;
use super::view::{self, two_of};
use crate::berkeley::data::numbers::number;
use crate::berkeley::errors::{OUT_OF_BOUNDS, raise};
use crate::berkeley::{Logo, Number};
use crate::kernel::fault::{Fault, reject};
use crate::kernel::primitives::lists;
use crate::kernel::turtle::{self, PEN, Pen, Terrain};
use crate::kernel::{Value, Word};
use crate::libraries::drawing::fill;
use crate::libraries::drawing::plane::Plane;
use crate::libraries::drawing::stroke::{self, Nib};
use crate::system::colour::bitmap::{self, Bitmap, Brush, Point};
use crate::system::surface::{Extent, Pixel, Rows, Surface};

const WIDEST: i16 = 50;

/// What `setpenpattern` was given.
pub static PATTERN: Root<Value> = Root::new(Value::ZERO);
/// What the pen does when it is down.
static MODE: Global<Pen> = Global::new(Pen::Down);
static WIDTH: Global<i16> = Global::new(1);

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

pub fn out_of_bounds() -> ! {
    raise(OUT_OF_BOUNDS)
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
        Pen::Reverse => Brush::reverse(colours::pen_ink()),
        _ => Brush::paint(colours::pen_ink()),
    }
}

/// What the pen would draw with, were it down.
pub fn brush() -> Brush {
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

pub fn fill() {
    view::reveal();
    if !Page::contains(turtle::pixel()) {
        return;
    }
    let seed = Pixel { y: point(turtle::pixel()).y.into(), ..turtle::pixel() };
    let (rows, brush) = (Rows { first: 0, end: Bitmap::HEIGHT }, brush());
    if !fill::solid(Bitmap::SHOWN, seed, rows, |ink| brush.recolour(ink)) {
        raise(Fault::OUT_OF_MEMORY);
    }
}

pub fn pendown() {
    PEN.set(MODE.get());
}

pub fn penup() {
    PEN.set(Pen::Up);
}

fn set_mode(mode: Pen) {
    MODE.set(mode);
    pendown();
}

pub fn penpaint() {
    set_mode(Pen::Down);
}

pub fn penerase() {
    set_mode(Pen::Erase);
}

pub fn penreverse() {
    set_mode(Pen::Reverse);
}

pub fn pendownp() -> Value {
    (PEN.get() != Pen::Up).into()
}

pub fn penmode() -> Value {
    Word::from_text(match MODE.get() {
        Pen::Erase => "erase",
        Pen::Reverse => "reverse",
        _ => "paint",
    })
    .value()
}

pub fn setpensize(size: Value) {
    let width = number(if size.is_list() { two_of(size).0 } else { size });
    if width.is_negative() {
        reject(size);
    }
    WIDTH.set(width.nearest().clamp(1, WIDEST));
}

pub fn pensize() -> Value {
    lists::list(Value::small(WIDTH.get()), Value::small(WIDTH.get()))
}

pub fn setpenpattern(pattern: Value) {
    PATTERN.set(pattern);
}

pub fn penpattern() -> Value {
    PATTERN.get()
}

impl Terrain for Logo {
    type Number = Number;
    type Page = Page;

    #[inline(always)]
    fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
        draw_line(from, to, pen, wraps);
    }

    #[inline(always)]
    fn out_of_bounds() -> ! {
        out_of_bounds()
    }
}
