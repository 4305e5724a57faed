//! The mouse, which reaches the machine as the two paddles and their buttons.

use zelva_prelude::Global;

use super::picture;
use crate::board::paddles;
use crate::system::surface::Pixel;

/// Whether a click does anything outside a program.
pub static IS_ON: Global<bool> = Global::new(true);

static WAS_DOWN: Global<bool> = Global::new(false);

/// Whether the left button is down.
pub fn is_down() -> bool {
    paddles::is_pressed(0)
}

/// Whether the left button has gone down since this was last asked.
pub fn has_clicked() -> bool {
    let was_down = WAS_DOWN.get();
    WAS_DOWN.set(is_down());
    IS_ON.get() && WAS_DOWN.get() && !was_down
}

/// The pixel of the page that it points at, which may be above or below the page.
pub fn pixel() -> Pixel {
    Pixel { x: x() as i16, y: y() as i16 - i16::from(picture::TOP) }
}

/// The column and row of the screen that it points at.
pub fn cell() -> (u8, u8) {
    ((x() / 8) as u8, (y() / 8) as u8)
}

/// A paddle's 256 positions span 320 pixels.
fn x() -> u16 {
    (u16::from(paddles::position(0)) * 5 + 2) / 4
}

/// And 200 rows.
fn y() -> u16 {
    (u16::from(paddles::position(1)) * 25 + 12) / 32
}
