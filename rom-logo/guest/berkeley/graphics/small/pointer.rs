//! The mouse, which the board sees as two paddles and their buttons.

use zelva_prelude::native;

use crate::system::colour::{bitmap, paddles};
use crate::system::surface::Pixel;

/// The picture's pixel under the mouse.
pub fn pixel() -> Pixel {
    let across = u16::from(paddles::position(0)) * (bitmap::WIDTH / 4) / 64;
    let down = u16::from(paddles::position(1)) * u16::from(bitmap::HEIGHT) / 256;
    Pixel { x: across as i16, y: down as i16 }
}

#[native]
pub fn is_down() -> bool {
    paddles::is_pressed(0) || paddles::is_pressed(1)
}

#[inline(always)]
pub fn is_left_down() -> bool {
    paddles::is_pressed(0)
}
