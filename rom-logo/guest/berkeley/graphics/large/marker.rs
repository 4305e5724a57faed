//! The turtle as it shows: a triangle, in one of the board's sprites.
//!
//! A move or a turn only notes that the sprite is stale. Each direction's triangle is drawn when it
//! is first needed, and serves every turtle.

use zelva_prelude::Global;

use crate::berkeley::graphics::view::IS_SHOWN;
use crate::berkeley::{Edition, Number, This};
use crate::kernel::turtle;
use crate::system::colour::banks::Bank;
use crate::system::colour2::blitter::{self, Mix, Raster, Size};
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::registers::Page;
use crate::system::colour2::sprites::{self, Look, Sprite};
use crate::system::colour2::view;
use crate::system::surface::Pixel;

/// From the pixel that the turtle stands on to each corner of the triangle.
const REACH: i16 = 15;
const SIZE: Size = Size { width: 2 * REACH + 1, height: 2 * REACH + 1 };
const DEGREES_A_SHAPE: i16 = 3;
const SHAPE_COUNT: i16 = 360 / DEGREES_A_SHAPE;
const SHAPES: Page = Page::of(Bank(0xA0));
const PITCH: u16 = 32;
const PAGES_A_SHAPE: u16 = 4;
/// The byte after a shape's last row, which is set once the shape is drawn.
const IS_DRAWN: Pixel = Pixel { x: 0, y: SIZE.height };

static IS_STALE: Global<bool> = Global::new(true);

pub fn start() {
    sprites::hide_all();
    let size = Size { width: (PAGES_A_SHAPE * 256) as i16, height: SHAPE_COUNT };
    blitter::draw_on(Raster { page: SHAPES, pitch: PAGES_A_SHAPE * 256, size });
    blitter::set_brush(0, Mix::REPLACE);
    blitter::fill(Pixel { x: 0, y: 0 }, size);
}

/// The turtle has moved.
#[inline(always)]
pub fn follow() {
    IS_STALE.set(true);
}

pub use {follow as hide, follow as recolour, follow as turn};

/// Brings the turtle's sprite up to date.
pub fn update() {
    if IS_STALE.get() {
        IS_STALE.set(false);
        This::show_turtle();
    }
}

/// Makes a sprite the triangle of the turtle as it is now, or hides it.
pub fn show(sprite: u16, ink: u8) {
    if IS_SHOWN.get() {
        let corner = turtle::pixel().shifted(-REACH, -REACH);
        show_as(sprite, corner, triangle(turtle::heading()), Look::Stencil(ink));
    } else {
        Sprite(sprite).hide();
    }
}

/// Shows a sprite, and has the view take it in.
pub fn show_as(sprite: u16, corner: Pixel, raster: Raster, look: Look) {
    Sprite(sprite).show(corner, raster, look);
    view::include(Bounds::of(corner, raster.size));
}

fn triangle(heading: Number) -> Raster {
    let index = (heading.nearest() + DEGREES_A_SHAPE / 2) / DEGREES_A_SHAPE % SHAPE_COUNT;
    let shape =
        Raster { page: SHAPES.plus(index as u16 * PAGES_A_SHAPE), pitch: PITCH, size: SIZE };
    if shape.place(IS_DRAWN).peek() == 0 {
        shape.place(IS_DRAWN).poke(1);
        draw_triangle(shape, Number::from(index * DEGREES_A_SHAPE));
    }
    shape
}

fn draw_triangle(shape: Raster, heading: Number) {
    let across = (heading.sin() * Number::from(REACH)).nearest();
    let up = (heading.cos() * Number::from(REACH)).nearest();
    let middle = Pixel { x: REACH, y: REACH };
    let (left, right) = (middle.shifted(-up, -across), middle.shifted(up, across));
    let tip = middle.shifted(across, -up);
    blitter::draw_on(shape);
    blitter::set_brush(1, Mix::REPLACE);
    blitter::line(left, tip);
    blitter::line(tip, right);
    blitter::line(right, left);
}
