//! The board's panels: rectangles of pixels that lie over all else, in the screen's own pixels.

use super::blitter::{Raster, Size};
use super::registers::{Page, Register, put_word, take_word};
use super::sprites::{self, ENTRY_BYTES, Look};
use crate::system::colour::banks::Bank;
use crate::system::surface::Pixel;

/// The list, which has room for 256.
const ENTRIES: Page = Page::of(Bank(0x5F)).plus(0x30);
const LIST: Register = Register(0x46);
const SCREEN_SIZE: Register = Register(0x22);

/// The size of the screen that they lie on.
pub fn screen_size() -> Size {
    let width = SCREEN_SIZE.get_word() as i16;
    Size { width, height: take_word() as i16 }
}

/// Sets a panel's corner and pixels. The higher number is in front.
pub fn set(number: u16, corner: Pixel, raster: Raster) {
    sprites::describe(ENTRIES.start().plus(number * ENTRY_BYTES), corner, raster, Look::Opaque);
}

/// Shows so many panels, from the first.
pub fn show_first(count: u16) {
    LIST.set_word(ENTRIES.0);
    put_word(count);
}
