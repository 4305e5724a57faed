//! Clearing the picture, and moving the view of it.

use super::{motion, turtles};
use crate::berkeley::Number;
use crate::berkeley::data::numbers::number;
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::system::colour2::view::{self, GREATEST_STEP, LEAST_STEP, TRUE_SIZE};

pub use crate::berkeley::graphics::view::clean;

pub fn clearscreen() {
    turtles::forget();
    motion::jump_home();
    clean();
    crate::msw::clear_parts();
}

/// A scale beyond what the view can do counts as the nearest that it can.
pub fn zoom(scale: Value) {
    if !Number::ZERO.is_less(number(scale)) {
        reject(scale);
    }
    let step = (Number::from(TRUE_SIZE as i16) / number(scale)).nearest() as u16;
    view::zoom(step.clamp(LEAST_STEP, GREATEST_STEP));
}

pub fn scrollx(pixels: Value) {
    view::scroll_across(number(pixels).nearest());
}

pub fn scrolly(pixels: Value) {
    view::scroll_down(number(pixels).nearest());
}
