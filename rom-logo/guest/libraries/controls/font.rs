//! The controls' proportional font, and the breaking of a text into lines.

use zelva_prelude::{bank_of, banked, embed};

use super::texts::Text;
use crate::system::colour::banks::Bank;
use crate::system::colour2::blitter::{self, Size};
use crate::system::surface::Pixel;

/// The height of a line of text.
pub const HEIGHT: i16 = 16;

const SPACE_WIDTH: i16 = 4;
const IN_A_STRIP: usize = 16;

#[banked]
static STRIPS: [u8; 224 * HEIGHT as usize] = embed!(picture, "font.txt", "mono");

/// The rows of a character, with the leftmost pixel in bit 7.
fn glyph(code: u8) -> [u8; HEIGHT as usize] {
    let index = usize::from(code.saturating_sub(b' '));
    let mut place = index / IN_A_STRIP * IN_A_STRIP * HEIGHT as usize + index % IN_A_STRIP;
    let mut rows = [0; HEIGHT as usize];
    let shown = Bank(bank_of(&STRIPS)).show();
    for row in &mut rows {
        *row = STRIPS[place];
        place += IN_A_STRIP;
    }
    shown.show();
    rows
}

/// How far a character moves the next one on.
pub fn advance(code: u8) -> i16 {
    let columns = glyph(code).iter().fold(0, |all, row| all | *row);
    if columns == 0 { SPACE_WIDTH } else { 9 - columns.trailing_zeros() as i16 }
}

/// The width of a text on one line. It stops counting beyond the widest screen.
pub fn width(text: Text) -> i16 {
    let mut width = 0;
    for index in 0..text.length {
        width += advance(text.code(index));
        if width > 2 * super::LARGEST {
            break;
        }
    }
    width
}

/// How many characters of a text fit a width.
pub fn fitting(text: Text, mut room: i16) -> u16 {
    for index in 0..text.length {
        room -= advance(text.code(index));
        if room < -1 {
            return index;
        }
    }
    text.length
}

/// The first line of a text that is broken at spaces to fit a width, and the rest.
pub fn split_line(text: Text, room: i16) -> (Text, Text) {
    let most = fitting(text, room).max(1).min(text.length);
    let mut gap = None;
    for index in 0..text.length.min(most + 1) {
        match text.code(index) {
            b'\n' => return (text.first(index), text.without_first(index + 1)),
            b' ' => gap = Some(index),
            _ => {}
        }
    }
    match gap {
        Some(gap) if most < text.length => (text.first(gap), text.without_first(gap + 1)),
        _ => (text.first(most), text.without_first(most)),
    }
}

/// The size of a text that is broken to fit a width, up to so many pixels down.
pub fn measure(mut text: Text, room: Size) -> Size {
    let mut size = Size { width: 0, height: 0 };
    while text.length != 0 && size.height + HEIGHT <= room.height {
        let (line, rest) = split_line(text, room.width);
        size = Size { width: size.width.max(width(line)), height: size.height + HEIGHT };
        text = rest;
    }
    size
}

/// Draws a line with the blitter's brush, from a top left corner and no further than a column.
pub fn draw(text: Text, mut corner: Pixel, end: i16) {
    for index in 0..text.length {
        if corner.x >= end {
            return;
        }
        let code = text.code(index);
        draw_glyph(code, corner);
        corner.x += advance(code);
    }
}

/// Rows that are alike are drawn together, which makes a stem one rectangle.
fn draw_glyph(code: u8, mut corner: Pixel) {
    let (mut previous, mut alike) = (0, 0);
    for row in glyph(code) {
        if row != previous {
            draw_rows(previous, corner, alike);
            corner.y += alike;
            (previous, alike) = (row, 0);
        }
        alike += 1;
    }
    draw_rows(previous, corner, alike);
}

fn draw_rows(mut bits: u8, mut corner: Pixel, height: i16) {
    while bits != 0 {
        let mut width = 0;
        while bits & 0x80 != 0 {
            bits <<= 1;
            width += 1;
        }
        if width != 0 {
            blitter::fill(corner, Size { width, height });
        }
        bits <<= 1;
        corner.x += width + 1;
    }
}
