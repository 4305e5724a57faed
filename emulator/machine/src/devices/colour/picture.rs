//! The colour board's picture: a bitmap, text over it, and four sprites over both.

use crate::video::{Frame, Screen, is_blinked};
use std::ops::Range;

const WIDTH: usize = 320;
const HEIGHT: usize = 200;
const COLUMNS: usize = WIDTH / 8;
const CELLS: usize = COLUMNS * HEIGHT / 8;

// Places in the board's memory.
const BITMAP: usize = 0x3E * 0x4000;
const TEXT: usize = 0x3F * 0x4000;
const ATTRIBUTES: usize = TEXT + 0x400;
const FONT: usize = TEXT + 0x800;
const SPRITES: usize = TEXT + 0x1000;
const SHOWN_ROWS: usize = TEXT + 0x1100;

const INK: u8 = 3;
const OPAQUE: u8 = 4;
const INVERSE: u8 = 8;
const CURSOR: u8 = 16;
const UNDERLINE: u8 = 32;
const BOLD: u8 = 64;
const ITALIC: u8 = 128;
const SPRITE_SHOWS: u8 = 0x80;

pub fn draw(memory: &[u8], palette: [u8; 4], screen: Screen, now: u64) -> Frame {
    let mut pixels = vec![0; WIDTH * HEIGHT];
    let shown = usize::from(memory[SHOWN_ROWS])..usize::from(memory[SHOWN_ROWS + 1]).min(HEIGHT);
    for at in shown.start * WIDTH..shown.end * WIDTH {
        pixels[at] = memory[BITMAP + at / 4] >> (6 - at % 4 * 2) & 3;
    }
    for cell in 0..CELLS {
        draw_character(&mut pixels, memory, cell, is_blinked(now));
    }
    for sprite in memory[SPRITES..SHOWN_ROWS].chunks(0x40).rev() {
        draw_sprite(&mut pixels, sprite, &shown);
    }
    let palette = palette.map(|colour| screen.show(rgbi(colour))).into();
    Frame { width: WIDTH, height: HEIGHT, pixels, palette }
}

/// The character codes, row by row.
pub fn text_rows(memory: &[u8]) -> impl Iterator<Item = &[u8]> {
    memory[TEXT..][..CELLS].chunks(COLUMNS)
}

fn draw_character(pixels: &mut [u8], memory: &[u8], cell: usize, blinked: bool) {
    let attribute = memory[ATTRIBUTES + cell];
    let inverse = is_inverse(attribute, blinked);
    let glyph = &memory[FONT + usize::from(memory[TEXT + cell]) * 8..][..8];
    for (row, &bits) in glyph.iter().enumerate() {
        let bits = styled(bits, row, attribute);
        let start = (cell / COLUMNS * 8 + row) * WIDTH + cell % COLUMNS * 8;
        for (column, pixel) in pixels[start..start + 8].iter_mut().enumerate() {
            if (bits << column & 0x80 != 0) != inverse {
                *pixel = attribute & INK;
            } else if attribute & OPAQUE != 0 {
                *pixel = 0;
            }
        }
    }
}

pub fn is_inverse(attribute: u8, blinked: bool) -> bool {
    (attribute & INVERSE != 0) != (attribute & CURSOR != 0 && !blinked)
}

/// A row of a glyph, as its attribute changes it.
pub fn styled(mut bits: u8, row: usize, attribute: u8) -> u8 {
    if attribute & BOLD != 0 {
        bits |= bits >> 1;
    }
    if attribute & ITALIC != 0 && row < 4 {
        bits >>= 1;
    }
    if attribute & UNDERLINE != 0 && row == 7 { 0xFF } else { bits }
}

fn draw_sprite(pixels: &mut [u8], sprite: &[u8], shown: &Range<usize>) {
    let position = |at: usize| isize::from(i16::from_le_bytes([sprite[at], sprite[at + 1]]));
    let (left, top, style) = (position(32), position(34), sprite[36]);
    if style & SPRITE_SHOWS == 0 {
        return;
    }
    for (row, column) in (0..16).flat_map(|row| (0..16).map(move |column| (row, column))) {
        let is_set = sprite[row * 2 + column / 8] << (column % 8) & 0x80 != 0;
        let (x, y) = (column.wrapping_add_signed(left), row.wrapping_add_signed(top));
        if is_set && x < WIDTH && shown.contains(&y) {
            pixels[y * WIDTH + x] = style & INK;
        }
    }
}

/// One of the sixteen colours of the IBM CGA, whose monitor turns dark yellow into brown.
pub fn rgbi(colour: u8) -> [u8; 3] {
    let gun = |bit: u8| (colour >> bit & 1) * 0xAA + (colour >> 3 & 1) * 0x55;
    if colour & 15 == 6 { [0xAA, 0x55, 0x00] } else { [gun(2), gun(1), gun(0)] }
}
