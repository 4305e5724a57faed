//! The shapes that widgets are made of. They are drawn where [`aim`] has said.

use zelva_prelude::Global;

use super::font;
use super::geometry::rectangle;
use super::texts::Text;
use crate::system::colour2::blitter::{self, Mix};
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::palette::{BLACK, DARK_GREY, GREY, LIGHT_GREY, WHITE};
use crate::system::surface::Pixel;

/// The colour of windows and buttons.
pub const FACE: u8 = LIGHT_GREY;
/// How wide the edge of [`raised`] and [`sunken`] is.
pub const EDGE: i16 = 2;

static SCISSORS: Global<Bounds> = Global::new(Bounds::EMPTY);

/// Keeps drawing inside a rectangle of the blitter's target.
pub fn aim(bounds: Bounds) {
    SCISSORS.set(bounds);
    let open = if bounds.is_empty() { rectangle(0, 0, 0, 0) } else { bounds };
    blitter::clip(open.corner(), open.size());
}

/// Narrows that to a rectangle, and returns what to [`aim`] at afterwards.
pub fn narrow(bounds: Bounds) -> Bounds {
    let before = SCISSORS.get();
    aim(before.overlap(bounds));
    before
}

pub fn fill(bounds: Bounds, ink: u8) {
    if !bounds.is_empty() {
        blitter::set_brush(ink, Mix::REPLACE);
        blitter::fill(bounds.corner(), bounds.size());
    }
}

/// A rectangle's outermost pixels, in one ink at the top and the left and another opposite.
pub fn outline(bounds: Bounds, upper: u8, lower: u8) {
    fill(Bounds { bottom: bounds.top + 1, ..bounds }, upper);
    fill(Bounds { right: bounds.left + 1, ..bounds }, upper);
    fill(Bounds { top: bounds.bottom - 1, ..bounds }, lower);
    fill(Bounds { left: bounds.right - 1, ..bounds }, lower);
}

/// A block that stands out.
pub fn raised(bounds: Bounds) {
    fill(bounds, FACE);
    outline(bounds, WHITE, DARK_GREY);
    outline(bounds.inset(1), FACE, GREY);
}

/// A hollow, with its floor in an ink.
pub fn sunken(bounds: Bounds, floor: u8) {
    fill(bounds, floor);
    outline(bounds, GREY, WHITE);
    outline(bounds.inset(1), DARK_GREY, FACE);
}

/// The dotted frame of what has the focus.
pub fn dots(bounds: Bounds, ink: u8) {
    for left in (bounds.left..bounds.right).step_by(2) {
        fill(rectangle(left, bounds.top, 1, 1), ink);
        fill(rectangle(left, bounds.bottom - 1, 1, 1), ink);
    }
    for top in (bounds.top..bounds.bottom).step_by(2) {
        fill(rectangle(bounds.left, top, 1, 1), ink);
        fill(rectangle(bounds.right - 1, top, 1, 1), ink);
    }
}

/// A small disc in the middle of a rectangle.
pub fn disc(bounds: Bounds, diameter: i16, ink: u8) {
    let corner = bounds.centring(diameter, diameter);
    for row in 0..diameter {
        // These count half pixels from the centre.
        let down = 2 * row + 1 - diameter;
        let mut width = diameter;
        while (width - 1) * (width - 1) + down * down > diameter * diameter {
            width -= 2;
        }
        fill(rectangle(corner.x + (diameter - width) / 2, corner.y + row, width, 1), ink);
    }
}

/// A check mark of 7 by 7 pixels.
pub fn tick(corner: Pixel, ink: u8) {
    for column in 0..7i16 {
        fill(rectangle(corner.x + column, corner.y + 4 - (column - 2).abs(), 1, 3), ink);
    }
}

/// An arrowhead in the middle of a rectangle. It points up or left, or else the other way.
pub fn arrow(bounds: Bounds, is_level: bool, is_forward: bool, ink: u8) {
    let middle = bounds.centring(1, 1);
    for half in 0..4 {
        let along = if is_forward { 2 - half } else { half - 2 };
        let stroke = if is_level {
            rectangle(middle.x + along, middle.y - half, 1, 2 * half + 1)
        } else {
            rectangle(middle.x - half, middle.y + along, 2 * half + 1, 1)
        };
        fill(stroke, ink);
    }
}

/// A line of text, from its top left corner.
pub fn write(text: Text, corner: Pixel, ink: u8) {
    let scissors = SCISSORS.get();
    if corner.y < scissors.bottom && corner.y + font::HEIGHT > scissors.top {
        blitter::set_brush(ink, Mix::REPLACE);
        font::draw(text, corner, scissors.right);
    }
}

/// The same on the face: black, or engraved for what is disabled.
pub fn label(text: Text, corner: Pixel, is_enabled: bool) {
    if !is_enabled {
        write(text, corner.shifted(1, 1), WHITE);
    }
    write(text, corner, if is_enabled { BLACK } else { GREY });
}
