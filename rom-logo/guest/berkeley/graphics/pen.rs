//! The pen: up or down, its mode and its size. The board's `strokes` draw with it.

use zelva_prelude::{Global, Root};

use super::view::{self, two_of};
use crate::berkeley::data::numbers::number;
use crate::berkeley::errors::{OUT_OF_BOUNDS, raise};
use crate::berkeley::{Logo, Number};
use crate::easel::strokes::{self, Page, WIDEST};
use crate::kernel::fault::reject;
use crate::kernel::primitives::lists;
use crate::kernel::turtle::{self, PEN, Pen, Terrain};
use crate::kernel::{Value, Word};
use crate::libraries::drawing::plane::Plane;
use crate::system::surface::Pixel;

/// What `setpenpattern` was given.
pub static PATTERN: Root<Value> = Root::new(Value::ZERO);
/// What the pen does when it is down.
pub static MODE: Global<Pen> = Global::new(Pen::Down);
/// Its width in pixels.
pub static WIDTH: Global<i16> = Global::new(1);

pub fn out_of_bounds() -> ! {
    raise(OUT_OF_BOUNDS)
}

pub fn fill() {
    view::reveal();
    if Page::contains(turtle::pixel()) {
        strokes::fill(turtle::pixel());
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
        strokes::draw_line(from, to, pen, wraps);
    }

    #[inline(always)]
    fn out_of_bounds() -> ! {
        out_of_bounds()
    }
}
