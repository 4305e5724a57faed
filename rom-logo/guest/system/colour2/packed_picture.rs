//! A picture that one bank holds, at 1 or 2 bits a pixel with the leftmost in the lowest bits. No text
//! shows over it, but the text layer says what it reads, for screen readers and tests.

use super::blitter::{Raster, Size};
use super::registers::{Page, Register, put, put_word};
use crate::system::colour::banks::Bank;

/// The pixels.
pub const PIXELS: Bank = Bank(0x60);
/// The bytes in a row of them.
pub const ROW_BYTES: u16 = 64;
/// The rows.
pub const HEIGHT: i16 = 256;
/// The characters that the picture shows.
pub const TEXT: Bank = Bank(0x5E);
/// The bytes from one row of characters to the next.
pub const TEXT_PITCH: u16 = 256;

/// The picture's bytes, for the blitter.
pub const PIXEL_RASTER: Raster = Raster {
    page: Page::of(PIXELS),
    pitch: ROW_BYTES,
    size: Size { width: ROW_BYTES as i16, height: HEIGHT },
};
/// The characters, for the blitter.
pub const TEXT_RASTER: Raster =
    Raster { page: Page::of(TEXT), pitch: TEXT_PITCH, size: Size { width: 128, height: 64 } };

const PALETTE: Bank = Bank(0x5F);

const MODE: Register = Register(0x20);
const ON_WITH_LOW_BITS_FIRST: u8 = 0x03;
const TEXT_SIZE: Register = Register(0x3D);
const TRUE_SIZE: u16 = 0x100;

/// Shows the picture at `depth` bits a pixel, in colours of red, green and blue.
pub fn show(depth: u8, colours: &[[u8; 3]]) {
    let mut place = PALETTE.at(0);
    for colour in colours {
        for level in colour {
            place.poke(*level);
            place = place.plus(1);
        }
    }
    let width = ROW_BYTES * 8 / u16::from(depth);
    MODE.set(ON_WITH_LOW_BITS_FIRST);
    put(depth);
    let screen = [width, HEIGHT as u16, Page::of(PALETTE).0];
    let bitmap = [Page::of(PIXELS).0, ROW_BYTES, width, HEIGHT as u16];
    let view = [0, 0, TRUE_SIZE, 0, HEIGHT as u16, Page::of(TEXT).0];
    put_words(&screen);
    put_words(&bitmap);
    put_words(&view);
}

/// Says how much of the text layer is in use.
pub fn set_text_size(columns: u8, rows: u8) {
    TEXT_SIZE.set(columns);
    put(rows);
}

fn put_words(words: &[u16]) {
    for word in words {
        put_word(*word);
    }
}
