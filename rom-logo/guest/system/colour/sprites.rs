//! The four 16×16 sprites.

use zelva_prelude::native;

use super::banks::{Bank, Far};

/// The bytes of a shape: 16 rows of 2, the left one first.
pub const SHAPE_BYTES: u16 = 32;

const FIRST: Far = Bank::OVERLAYS.at(0x1000);
const SHOWN: u8 = 0x80;

/// A sprite, from 0 to 3.
#[derive(Clone, Copy)]
pub struct Sprite(pub u8);

impl Sprite {
    /// Its shape, which may be changed.
    #[native]
    #[inline]
    pub fn shape(self) -> Far {
        FIRST.plus(u16::from(self.0) * 0x40)
    }

    /// Puts its top left corner at a pixel, which may be off the screen.
    #[inline]
    pub fn move_to(self, x: i16, y: i16) {
        let place = self.shape().plus(SHAPE_BYTES).address();
        let shown = Bank::OVERLAYS.show();
        place.poke_word(x as u16);
        place.plus(2).poke_word(y as u16);
        shown.show();
    }

    /// Shows it in an ink from 0 to 3.
    pub fn show(self, ink: u8) {
        self.shape().plus(SHAPE_BYTES + 4).poke(SHOWN | ink);
    }

    /// Both at once, and quickly.
    #[native]
    #[inline]
    pub fn show_at(self, x: i16, y: i16, ink: u8) {
        let place = self.shape().plus(SHAPE_BYTES).address();
        let shown = Bank::OVERLAYS.show();
        place.poke_word(x as u16);
        place.plus(2).poke_word(y as u16);
        place.plus(4).poke(SHOWN | ink);
        shown.show();
    }

    /// Hides it.
    #[native]
    pub fn hide(self) {
        self.shape().plus(SHAPE_BYTES + 4).poke(0);
    }
}
