//! Points and lines, on a square of 256 pixels that starts 12 from the screen's left edge.

use zelva_prelude::{Address, assembly, entry};

use super::screen::{PIXELS, ROW, SCREEN};
use super::variables::*;
use super::{IS_FIRST, paging};
use crate::family::text::apply_pen;

/// The instruction of a pen that inverts.
pub const INVERTING_PEN: u8 = 0xA8;
/// The instruction of a pen that sets.
pub const SETTING_PEN: u8 = 0xB0;

/// The bit of [`WINDOW_MODES`] that makes pixels count from the window's corner.
pub const IN_GRAPHICS_WINDOW: u8 = 0x02;

const MARGIN_BYTES: u8 = 2;
const PIXELS_IN_BYTE: u8 = 6;
const RIGHTMOST: u8 = 0x20;
/// Programs are paced by monitor 1's slower lines. Each pixel waits so many times 18 cycles.
pub const LINE_PAUSE: u8 = if IS_FIRST { 28 } else { 1 };

/// A pixel: its byte, and its bit there.
#[derive(Clone, Copy)]
pub struct Dot {
    place: Address,
    mask: u8,
}

impl Dot {
    fn right(self) -> Self {
        match self.mask {
            RIGHTMOST => Self { place: self.place.plus(1), mask: 1 },
            mask => Self { place: self.place, mask: mask << 1 },
        }
    }

    fn left(self) -> Self {
        match self.mask {
            1 => Self { place: self.place.minus(1), mask: RIGHTMOST },
            mask => Self { place: self.place, mask: mask >> 1 },
        }
    }
}

#[assembly(file = "graphics.asm", inputs(hl, b))]
fn draw_dot(dot: Dot) {
    if paging::rom_hides_screen() {
        paging::apply_hidden_pen(dot.place, dot.mask);
    } else {
        apply_pen(dot.place, dot.mask);
    }
}

/// Finds a pixel. On monitor 2 the pen takes the colour of text.
#[assembly(file = "graphics.asm", inputs(l, h), output(hl, b))]
pub fn locate(mut x: u8, mut y: u8) -> Dot {
    PEN_COLOUR.set(ATTRIBUTE.get() & !PIXELS);
    let mut column = MARGIN_BYTES;
    if paging::rom_hides_screen() {
        paging::HIDDEN_PEN_COLOUR.poke(PEN_COLOUR.get());
        if WINDOW_MODES.get() & IN_GRAPHICS_WINDOW != 0 {
            (column, y) = (WINDOW_LEFT.get(), y.wrapping_add(WINDOW_TOP.get()));
        }
    }
    while x >= PIXELS_IN_BYTE {
        x -= PIXELS_IN_BYTE;
        column += 1;
    }
    Dot { place: SCREEN.plus(u16::from(y) * ROW + u16::from(column)), mask: 1 << x }
}

/// The pixels of the byte where BASIC's `BPLOT` would go on, and its place.
#[entry(crate::ROM + 0x4F3, output(a, hl), keeps(bc, de))]
pub fn read_under_byte_cursor() -> (u8, Address) {
    (BYTE_CURSOR.get().peek() & PIXELS, BYTE_CURSOR.get())
}

/// Draws the pixel under the pen.
#[entry(keeps(bc, de, hl))]
pub fn point() {
    let mut dot = locate(PEN_X.get(), PEN_Y.get());
    if IS_FIRST && PEN_X_HIGH.get() != 0 {
        for _ in 0..256u16 {
            dot = dot.right();
        }
    }
    draw_dot(dot);
}

/// Whether the pixel under the pen is lit. On the 85-3 that holds only where no ROM hides it.
#[entry(output(a))]
pub fn is_point_set() -> bool {
    let dot = locate(PEN_X.get(), PEN_Y.get());
    dot.place.peek() & dot.mask != 0
}

/// Moves the pen to the target, and draws each pixel that it comes to.
#[assembly(file = "graphics.asm")]
pub fn line() {
    let width = PEN_X.get().abs_diff(TARGET_X.get());
    let height = PEN_Y.get().abs_diff(TARGET_Y.get());
    let steps = width.max(height);
    SPANS.set(u16::from_le_bytes([width.min(height), steps]));
    // Each is how much of a step's worth is missing before the pen moves along that axis.
    let mut across = steps - steps / 2;
    let mut down = across;
    let mut dot = locate(PEN_X.get(), PEN_Y.get());
    for _ in 0..steps {
        if across <= width {
            across = across.wrapping_add(steps);
            dot = if PEN_X.get() < TARGET_X.get() { dot.right() } else { dot.left() };
        }
        if down <= height {
            down = down.wrapping_add(steps);
            dot.place = if PEN_Y.get() < TARGET_Y.get() {
                dot.place.plus(ROW)
            } else {
                dot.place.minus(ROW)
            };
        }
        across = across.wrapping_sub(width);
        down = down.wrapping_sub(height);
        draw_dot(dot);
    }
    PEN_X.set(TARGET_X.get());
    PEN_Y.set(TARGET_Y.get());
}
