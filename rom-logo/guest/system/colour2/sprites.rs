//! The large board's sprites, which lie over the canvas and move with the view.

use super::blitter::Raster;
use super::registers::{Page, Register, put_word};
use crate::system::colour::banks::{Bank, Far};
use crate::system::surface::Pixel;

/// How many there are.
pub const COUNT: u16 = 1024;

const BANK: Bank = Bank(0x37);
pub(super) const ENTRY_BYTES: u16 = 16;
const LIST: Register = Register(0x42);
const IN_USE: Register = Register(0x44);

const SHOWS: u8 = 0x01;
const HAS_CLEAR_COLOUR: u8 = 0x02;
const IS_ONE_INK: u8 = 0x04;

/// How a sprite's pixels show.
#[derive(Clone, Copy)]
pub enum Look {
    /// All as they are.
    Opaque,
    /// All but those of this ink.
    Without(u8),
    /// All that are not 0, in this ink.
    Stencil(u8),
}

/// Hides them all.
pub fn hide_all() {
    LIST.set_word(Page::of(BANK).0);
    put_word(0);
}

/// A sprite, by its number. The higher is in front.
#[derive(Clone, Copy)]
pub struct Sprite(pub u16);

impl Sprite {
    fn entry(self) -> Far {
        BANK.at(self.0 * ENTRY_BYTES)
    }

    /// Shows it with its top left corner at a pixel, which may be off the canvas.
    pub fn show(self, corner: Pixel, raster: Raster, look: Look) {
        let in_use = IN_USE.get_word();
        if in_use <= self.0 {
            Self(in_use).entry().fill((self.0 + 1 - in_use) * ENTRY_BYTES, 0);
            IN_USE.set_word(self.0 + 1);
        }
        describe(self.entry(), corner, raster, look);
    }

    /// Hides it.
    pub fn hide(self) {
        self.entry().poke(0);
    }
}

/// Writes an entry of the list of sprites or of panels.
pub(super) fn describe(mut field: Far, corner: Pixel, raster: Raster, look: Look) {
    let (flags, clear, ink) = match look {
        Look::Opaque => (SHOWS, 0, 0),
        Look::Without(clear) => (SHOWS | HAS_CLEAR_COLOUR, clear, 0),
        Look::Stencil(ink) => (SHOWS | HAS_CLEAR_COLOUR | IS_ONE_INK, 0, ink),
    };
    let words = [
        u16::from_le_bytes([flags, clear]),
        ink.into(),
        corner.x as u16,
        corner.y as u16,
        raster.size.width as u16,
        raster.size.height as u16,
        raster.page.0,
        raster.pitch,
    ];
    for word in words {
        field.poke_word(word);
        field = field.plus(2);
    }
}
