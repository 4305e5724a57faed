//! What the screen shows: text, the picture or both, and the turtle itself.

use zelva_prelude::{Global, native};

use crate::berkeley::data::numbers::as_number;
use crate::berkeley::streams::screen::{self, Mode};
use crate::berkeley::{Edition, This};
use crate::easel::{marker, strokes};
use crate::kernel::fault::reject;
use crate::kernel::{Value, Word};

const TEXT_HEIGHT: u8 = if This::HAS_LARGE_BOARD { 16 } else { 8 };

/// Whether the turtle is to show.
pub static IS_SHOWN: Global<bool> = Global::new(true);

/// Makes the picture visible, as anything that changes it should.
#[native]
pub fn reveal() {
    if screen::mode() == Mode::Text {
        splitscreen();
    }
}

pub fn showturtle() {
    reveal();
    IS_SHOWN.set(true);
    marker::recolour();
    marker::turn();
}

pub fn hideturtle() {
    IS_SHOWN.set(false);
    marker::hide();
}

pub fn shownp() -> Value {
    IS_SHOWN.get().into()
}

pub fn clean() {
    reveal();
    strokes::clear();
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
