//! What the screen shows: text, the picture or both, and the turtle itself.

use zelva_prelude::{Global, bank_of, banked, embed, native};

use super::colours;
use crate::berkeley::data::numbers::as_number;
use crate::berkeley::streams::screen::{self, Mode};
use crate::kernel::fault::reject;
use crate::kernel::turtle;
use crate::kernel::{Value, Word};
use crate::system::colour::bitmap;
use crate::system::colour::sprites::{SHAPE_BYTES, Sprite};

const TURTLE: Sprite = Sprite(0);
const SHAPE_COUNT: u16 = 24;
const DEGREES_A_SHAPE: u16 = 360 / SHAPE_COUNT;
/// From the sprite's corner to the pixel that the turtle stands on.
const CENTRE: i16 = 8;
const TEXT_HEIGHT: u8 = 8;

#[banked]
static SHAPES: [u8; 768] = embed!(picture, "../../writer/shapes/turtle.txt", "mono");

static IS_SHOWN: Global<bool> = Global::new(true);
/// The degrees of the shape that is in the sprite.
static FACING: Global<u16> = Global::new(0);

pub fn start() {
    face(0);
    colour_turtle();
    move_turtle();
}

/// Makes the picture visible, as anything that changes it should.
#[native]
pub fn reveal() {
    if screen::mode() == Mode::Text {
        splitscreen();
    }
}

/// Puts the turtle's sprite where the turtle is.
#[native]
pub fn move_turtle() {
    TURTLE.move_to(turtle::pixel().x - CENTRE, turtle::pixel().y - CENTRE);
}

/// Gives the sprite the turtle's heading.
#[native]
pub fn turn_turtle() {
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
pub fn colour_turtle() {
    if IS_SHOWN.get() {
        TURTLE.show(colours::turtle_ink());
    }
}

pub fn showturtle() {
    reveal();
    IS_SHOWN.set(true);
    colour_turtle();
    turn_turtle();
}

pub fn hideturtle() {
    IS_SHOWN.set(false);
    TURTLE.hide();
}

pub fn shownp() -> Value {
    IS_SHOWN.get().into()
}

pub fn clean() {
    reveal();
    bitmap::clear_rows(0, bitmap::HEIGHT);
    colours::free_inks();
}

pub fn textscreen() {
    screen::set_mode(Mode::Text);
}

pub fn splitscreen() {
    screen::set_mode(Mode::Split);
}

pub fn fullscreen() {
    screen::set_mode(Mode::Picture);
}

pub fn screenmode() -> Value {
    Word::from_text(match screen::mode() {
        Mode::Text => "textscreen",
        Mode::Split => "splitscreen",
        Mode::Picture => "fullscreen",
    })
    .value()
}

pub fn textsize() -> Value {
    TEXT_HEIGHT.into()
}

pub fn font() -> Value {
    Word::from_text("Zelva").value()
}

/// A command for something that this screen has only one way of doing.
pub fn leave_as_it_is() {}

/// The same, with an input.
pub fn keep_setting(setting: Value) {
    setting.word();
}

/// An input that must be a list of two numbers.
pub fn two_of(input: Value) -> (Value, Value) {
    let list = input.list();
    if list.length() != 2
        || as_number(list.first()).is_none()
        || as_number(list.rest().first()).is_none()
    {
        reject(input);
    }
    (list.first(), list.rest().first())
}

/// Called when the text has taken more or less of the large screen.
pub fn fit_screen() {}
