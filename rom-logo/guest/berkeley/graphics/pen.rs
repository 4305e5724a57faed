//! The pen: up or down, its mode and its size, and the lines and fills that it makes.

use zelva_prelude::{Global, Root};

use super::colours;
use super::view::{self, two_of};
use crate::berkeley::data::numbers::number;
use crate::berkeley::errors::{OUT_OF_BOUNDS, raise};
use crate::kernel::fault::{Fault, reject};
use crate::kernel::primitives::lists;
use crate::kernel::turtle::{self, PEN, Pen, Pixel};
use crate::kernel::{Value, Word};
use crate::system::colour::bitmap::{self, Brush, Point};
use crate::system::colour::fill::{self, Rows};

pub const PAGE_WIDTH: i16 = bitmap::WIDTH as i16;
/// From -100 to 100, which is a row more than the screen has: the last two rows are one.
pub const PAGE_HEIGHT: i16 = bitmap::HEIGHT as i16 + 1;
const WIDEST: i16 = 50;

/// What `setpenpattern` was given.
pub static PATTERN: Root<Value> = Root::new(Value::ZERO);
/// What the pen does when it is down.
static MODE: Global<Pen> = Global::new(Pen::Down);
static WIDTH: Global<i16> = Global::new(1);

pub fn out_of_bounds() -> ! {
    raise(OUT_OF_BOUNDS)
}

/// The screen's pixel for one on the page.
pub fn point(pixel: Pixel) -> Point {
    Point { x: pixel.x as u16, y: (pixel.y as u8).min(bitmap::HEIGHT - 1) }
}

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

/// Draws what shows of a line of one pixel.
pub fn thin_line(from: Pixel, to: Pixel, brush: Brush, wraps: bool) {
    turtle::clip(from, to, wraps, |start, end| bitmap::line(point(start), point(end), brush));
}

/// Draws a line as wide as the pen: thin lines side by side, and a square on each end.
pub fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
    let (brush, width) = (brush_of(pen), WIDTH.get());
    if width == 1 {
        return thin_line(from, to, brush, wraps);
    }
    let is_steep = (to.x - from.x).abs() < (to.y - from.y).abs();
    let (first, last) = (-(width / 2), (width - 1) / 2);
    for offset in first..last + 1 {
        let (across, down) = if is_steep { (offset, 0) } else { (0, offset) };
        thin_line(shifted(from, across, down), shifted(to, across, down), brush, wraps);
        if pen != Pen::Reverse {
            for end in [from, to] {
                thin_line(shifted(end, first, offset), shifted(end, last, offset), brush, wraps);
            }
        }
    }
}

pub fn shifted(pixel: Pixel, across: i16, down: i16) -> Pixel {
    Pixel { x: pixel.x + across, y: pixel.y + down }
}

pub fn fill() {
    view::reveal();
    let rows = Rows { first: 0, end: bitmap::HEIGHT };
    if turtle::pixel().is_on_page() && !fill::solid(point(turtle::pixel()), rows, brush()) {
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
