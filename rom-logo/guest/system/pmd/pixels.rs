//! The page on which the turtle draws: the screen above the last six rows of text.

use zelva_prelude::{Address, Global, assembly, native};

use super::video::{self, ROW_BYTES, VIDEO};
use crate::system::surface::{Extent, Pixel, Surface};

/// Pixels across the page.
const PAGE_WIDTH: i16 = 288;
/// Pixels down the page. The line routine needs a multiple of 4.
const PAGE_HEIGHT: i16 = 196;

/// What a line does to its pixels, as the two instructions that do it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ink(u16);

impl Ink {
    /// Lights them: `ORA C`.
    pub const DRAW: Self = Self(0x00B1);
    /// Turns them over: `XRA C`.
    pub const REVERSE: Self = Self(0xA900);
    /// Darkens them, by doing both.
    pub const ERASE: Self = Self(Self::DRAW.0 | Self::REVERSE.0);
}

/// The page, as a surface.
#[derive(Clone, Copy)]
pub struct Page;

impl Extent for Page {
    const WIDTH: i16 = PAGE_WIDTH;
    const HEIGHT: i16 = PAGE_HEIGHT;
}

impl Surface for Page {
    type Brush = Ink;

    fn line(self, from: Pixel, to: Pixel, ink: Ink) {
        line(from.x, from.y, to.x, to.y, ink);
    }
}

/// Whether a line goes on at the opposite edge of the page, and is not cut off.
pub static WRAPS: Global<bool> = Global::new(false);

static START: Global<(i16, i16)> = Global::new((0, 0));

/// What only the assembly uses.
#[allow(dead_code)]
mod own {
    use zelva_prelude::Global;

    pub const VIDEO_PAGE: u8 = (super::VIDEO.0 >> 8) as u8;
    pub static TILE: Global<u16> = Global::new(0);
    pub static IS_STEEP: Global<u8> = Global::new(0);
    pub static STRAIGHT_GAIN: Global<i16> = Global::new(0);
    pub static DIAGONAL_GAIN: Global<i16> = Global::new(0);
}

/// Darkens the page.
pub fn clear_page() {
    video::clear_top_rows(PAGE_HEIGHT as u8);
}

/// Draws a line, both ends included, between points up to 16000 pixels from the page's top left
/// corner. A line and its reverse have the same pixels.
#[native]
pub fn line(x: i16, y: i16, to_x: i16, to_y: i16, ink: Ink) {
    START.set((x, y));
    let (across, down) = (to_x - x, to_y - y);
    if down < 0 {
        START.set((to_x, to_y));
        return page_trace(-across, -down, ink);
    }
    page_trace(across, down, ink);
}

#[assembly(file = "line.asm", inputs(hl, de, bc))]
fn page_trace(across: i16, down: i16, ink: Ink) {
    let (mut x, mut y) = START.get();
    let (steps, sideways) = (across.abs().max(down), across.abs().min(down));
    let mut error = sideways + (-steps >> 1);
    for _ in 0..=steps {
        let (column, row) = (x.rem_euclid(PAGE_WIDTH), y.rem_euclid(PAGE_HEIGHT));
        if WRAPS.get() || (column, row) == (x, y) {
            let byte = Address(VIDEO.0 + row as u16 * ROW_BYTES + column as u16 / 6);
            let pixel = 1 << (column % 6);
            let lit = if ink == Ink::REVERSE { byte.peek() } else { byte.peek() | pixel };
            byte.poke(if ink == Ink::DRAW { lit } else { lit ^ pixel });
        }
        let is_diagonal = error >= 0;
        error += if is_diagonal { sideways - steps } else { sideways };
        if is_diagonal || across.abs() >= down {
            x += across.signum();
        }
        if is_diagonal || across.abs() < down {
            y += 1;
        }
    }
}
