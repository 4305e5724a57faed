//! The turtle as it shows: one of the board's sprites.

use zelva_prelude::{Global, bank_of, banked, embed, native};

use super::inks;
use crate::berkeley::graphics::view::IS_SHOWN;
use crate::kernel::turtle;
use crate::system::colour::sprites::{SHAPE_BYTES, Sprite};

const TURTLE: Sprite = Sprite(0);
const SHAPE_COUNT: u16 = 24;
const DEGREES_A_SHAPE: u16 = 360 / SHAPE_COUNT;
/// From the sprite's corner to the pixel that the turtle stands on.
const CENTRE: i16 = 8;

#[banked]
static SHAPES: [u8; 768] = embed!(picture, "../../../writer/shapes/turtle.txt", "mono");

/// The degrees of the shape that is in the sprite.
static FACING: Global<u16> = Global::new(0);

pub fn start() {
    face(0);
    recolour();
    follow();
}

/// Puts the turtle's sprite where the turtle is.
#[native]
pub fn follow() {
    TURTLE.move_to(turtle::pixel().x - CENTRE, turtle::pixel().y - CENTRE);
}

/// Gives the sprite the turtle's heading.
#[native]
pub fn turn() {
    if IS_SHOWN.get() {
        let rounded = turtle::heading().nearest() as u16 + DEGREES_A_SHAPE / 2;
        if rounded.wrapping_sub(FACING.get()) >= DEGREES_A_SHAPE {
            face(rounded);
        }
    }
}

#[inline(never)]
fn face(degrees: u16) {
    let steps = degrees / DEGREES_A_SHAPE;
    FACING.set(steps * DEGREES_A_SHAPE);
    let shape = if steps == SHAPE_COUNT { 0 } else { steps };
    let start = usize::from(shape * SHAPE_BYTES);
    TURTLE.shape().load(bank_of(&SHAPES), &SHAPES[start..start + usize::from(SHAPE_BYTES)]);
}

/// Gives the sprite the pen's colour.
pub fn recolour() {
    if IS_SHOWN.get() {
        TURTLE.show(inks::turtle_ink());
    }
}

#[inline(always)]
pub fn hide() {
    TURTLE.hide();
}
