//! The BK's picture: 256 rows of 64 bytes, of which the first 16 are the status line.
//!
//! A colour television shows a byte as four dots, and a monochrome one as eight. The BK feeds both at
//! once. We show the one that suits the count of columns, unless the user asks for the other.

use zelva_prelude::{Global, native};

use super::SCRATCH;
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::packed_picture::{self, PIXELS, ROW_BYTES};
use crate::system::surface::Pixel;

/// The rows of dots above the first row of text.
pub const STATUS_HEIGHT: u16 = 16;

/// A colour, as a byte whose four dots all have it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub u8);

impl Colour {
    pub const BLACK: Self = Self(0x00);
    /// On the monochrome picture it is white.
    pub const RED: Self = Self(0xFF);

    /// Red, green, blue or black, for 1 to 4.
    pub fn numbered(number: u8) -> Self {
        Self((4 - number) * 0x55)
    }

    /// The number of its first dot's colour.
    pub fn number(self) -> u8 {
        4 - (self.0 & 3)
    }
}

static COLOURS: [[u8; 3]; 4] = [[0, 0, 0], [0, 0, 255], [0, 255, 0], [255, 0, 0]];
static GREYS: [[u8; 3]; 2] = [[0, 0, 0], [255, 255, 255]];

static IS_NARROW: Global<bool> = Global::new(false);
static IS_EXTENDED: Global<bool> = Global::new(false);
static SHOWS_OTHER_TELEVISION: Global<bool> = Global::new(false);

/// Whether there are 64 columns, in which a dot is one bit.
#[inline]
pub fn is_narrow() -> bool {
    IS_NARROW.get()
}

/// Whether three quarters of the screen are given up to programs.
#[inline]
pub fn is_extended() -> bool {
    IS_EXTENDED.get()
}

pub fn set_mode(is_narrow: bool, is_extended: bool) {
    IS_NARROW.set(is_narrow);
    IS_EXTENDED.set(is_extended);
    show();
}

/// Changes between the colour television and the monochrome one.
pub fn change_television() {
    SHOWS_OTHER_TELEVISION.set(!SHOWS_OTHER_TELEVISION.get());
    show();
}

fn show() {
    if is_narrow() == SHOWS_OTHER_TELEVISION.get() {
        packed_picture::show(2, &COLOURS);
    } else {
        packed_picture::show(1, &GREYS);
    }
    packed_picture::set_text_size(columns(), rows());
}

/// How many columns there are: 32 or 64.
pub fn columns() -> u8 {
    if is_narrow() { 64 } else { 32 }
}

pub fn rows() -> u8 {
    if is_extended() { 4 } else { 24 }
}

/// A byte of the picture. The count goes round at its end.
#[inline]
pub fn byte(offset: u16) -> Far {
    PIXELS.at(offset % Bank::SIZE)
}

/// Whether a dot is on the screen, below the status line.
#[native]
pub fn contains(dot: Pixel) -> bool {
    (dot.x as u16) < if is_narrow() { 512 } else { 256 }
        && (dot.y as u16) < if is_extended() { 40 } else { 240 }
}

/// The byte that holds a dot, and the dot's bits in it.
#[native]
pub fn locate(dot: Pixel, is_narrow: bool) -> (Far, u8) {
    static NARROW_BITS: [u8; 8] = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80];
    static WIDE_BITS: [u8; 4] = [0x03, 0x0C, 0x30, 0xC0];
    let (row, x) = ((dot.y as u16 + STATUS_HEIGHT) * ROW_BYTES, dot.x as u16);
    if is_narrow {
        (PIXELS.at(row + x / 8), NARROW_BITS[usize::from(x % 8)])
    } else {
        (PIXELS.at(row + x / 4), WIDE_BITS[usize::from(x % 4)])
    }
}

/// Colours a dot, if it is on the screen.
#[native]
pub fn set_dot(dot: Pixel, colour: Colour) {
    if contains(dot) {
        let (place, bits) = locate(dot, is_narrow());
        place.poke(place.peek() & !bits | colour.0 & bits);
    }
}

/// Moves the whole picture up by some rows of dots. Those that leave at the top come in at the bottom.
pub fn roll(rows: u8) {
    let leaving = u16::from(rows) * ROW_BYTES;
    let staying = Bank::SIZE - leaving;
    if leaving != 0 {
        PIXELS.at(0).copy_to(SCRATCH.at(0), leaving);
        PIXELS.at(leaving).copy_to(PIXELS.at(0), staying);
        SCRATCH.at(0).copy_to(PIXELS.at(staying), leaving);
    }
}
