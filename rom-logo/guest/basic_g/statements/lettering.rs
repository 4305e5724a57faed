//! Patterns of bits on the screen: enlarged by `FILL` and `LABEL`, and as they are by `BPLOT`.

use zelva_prelude::{Address, Global, assembly, at, port_out};

use super::drawing::{PEN_X, PEN_Y, POINT};
use super::machine::{dawdle, string_variable};
use crate::basic_g::expression::{byte, next_byte};
use crate::basic_g::flow::{Event, abandon};
use crate::basic_g::monitor::{
    self, ALL_RAM, END_OF_LINE, GRAPHICS_ROWS, LINE_FEED, PAGING_PORT, ROW_BYTES, SCREEN,
    SHOWN_BYTES, WITH_ROM,
};
use crate::basic_g::{IS_FIRST, IS_THIRD, output, text, tokens, windows};

/// The pixels across that a bit becomes; 0 is 256.
#[at(if IS_FIRST { 0xC17E } else { 0xC37E })]
pub static BIT_WIDTH: Global<u8> = Global::new(0);
/// The pixels up that it becomes.
#[at(if IS_FIRST { 0xC17F } else { 0xC37F })]
static BIT_HEIGHT: Global<u8> = Global::new(0);
/// Where `BPLOT` goes on. Programs read the screen there through the monitor.
#[at(0xC17A)]
static BYTE_CURSOR: Global<Address> = Global::new(Address(0));
/// Monitor 1: the glyph of code 0.
#[at(0xC03C)]
static FONT: Global<Address> = Global::new(Address(0));

/// Monitor 2: gives the byte and the mask of the pixel in L and H.
const LOCATE: Address = if IS_THIRD { Address(0xF0FE) } else { monitor::entry(0, 0xC94) };
/// Monitor 2: gives the address after the glyph of A.
const GLYPH_END: Address = monitor::entry(0, 0x4CE);

/// The bits of a byte that are pixels.
const PIXELS: u8 = 0x3F;
const GLYPH_WIDTH: u8 = 6;
/// Version 1 takes so much longer over each point.
const POINT_ROUNDS: u16 = 2;

/// Runs the monitor's pen over the set bits, from the lowest, along a row from the pixel of `mask` at
/// `place`, which is `x` from the left. The twin knows the pen that inverts.
#[assembly(file = "lettering.asm", inputs(hl, b, d, e))]
pub fn paint_row(mut place: Address, mut mask: u8, x: u8, bits: u8) {
    let width = u16::from(BIT_WIDTH.get().wrapping_sub(1)) + 1;
    for step in 0..(256 - u16::from(x)).min(8 * width) {
        place.poke(place.peek() ^ if bits >> (step / width) & 1 != 0 { mask } else { 0 });
        (place, mask) = if mask == 0x20 { (place.plus(1), 1) } else { (place, mask << 1) };
    }
}

/// The same for monitor 1, which draws single points. It starts one pixel right of the pen.
fn paint_points(mut bits: u8) {
    let start = PEN_X.get();
    bits &= PIXELS;
    'row: while bits != 0 {
        for _ in 0..=BIT_WIDTH.get().wrapping_sub(1) {
            let Some(x) = PEN_X.get().checked_add(1) else { break 'row };
            PEN_X.set(x);
            if bits & 1 != 0 {
                monitor::call(POINT);
                dawdle(POINT_ROUNDS);
            }
        }
        bits >>= 1;
    }
    PEN_X.set(start);
}

/// Draws enlarged bits upwards from the pen, and moves it above them, or to the screen's top.
#[inline(never)]
fn paint(bits: u8) {
    let (mut rows, mut place, mut mask) = (BIT_HEIGHT.get(), SCREEN, 0);
    if !IS_FIRST && bits != 0 {
        let pixel = u16::from_le_bytes([PEN_X.get(), PEN_Y.get()]);
        (place, mask) = monitor::call_with(LOCATE, pixel, 0);
    }
    loop {
        let y = PEN_Y.get();
        if !IS_FIRST && y < GRAPHICS_ROWS {
            paint_row(place, mask, PEN_X.get(), bits);
        }
        place = place.minus(ROW_BYTES);
        if y == 0 || (IS_FIRST && rows == 0) {
            return;
        }
        PEN_Y.set(y - 1);
        if IS_FIRST {
            paint_points(bits);
        }
        rows = rows.wrapping_sub(1);
        if rows == 0 {
            return;
        }
    }
}

#[inline(never)]
fn read_size() {
    BIT_WIDTH.set(byte());
    BIT_HEIGHT.set(next_byte());
}

/// `FILL width,height;bits`
pub fn fill() {
    read_size();
    text::expect(b';');
    paint(byte());
}

/// Draws a character with its baseline at the pen, and moves the pen past it.
fn draw_character(code: u8) {
    if code == END_OF_LINE || code == LINE_FEED || code == 0 {
        return;
    }
    let (baseline, mut rows) = (PEN_Y.get(), 7);
    let mut row = if IS_FIRST {
        FONT.get().plus(8 * u16::from(code & 0x7F) + 7)
    } else {
        monitor::call_with(GLYPH_END, 0, code).0.minus(1)
    };
    // After version 1 a glyph has a row under the baseline, if the screen has room for it.
    if !IS_FIRST && BIT_HEIGHT.get() <= windows::last_y().saturating_sub(baseline) {
        PEN_Y.set(baseline + BIT_HEIGHT.get());
        (row, rows) = (row.plus(1), 8);
    }
    for _ in 0..rows {
        row = row.minus(1);
        paint(if IS_FIRST { row.peek() } else { row.peek() >> 1 });
    }
    PEN_Y.set(baseline);
    for _ in 0..GLYPH_WIDTH {
        PEN_X.set(PEN_X.get().saturating_add(BIT_WIDTH.get()));
    }
}

/// `LABEL width,height;items`. A `*` stands for the last size.
pub fn label() {
    if !text::accept(tokens::TIMES) {
        read_size();
    }
    text::expect(b';');
    output::print_to(draw_character);
}

/// `BMOVE column,row`
pub fn move_to_byte() {
    let (column, row) = (byte(), next_byte());
    if column >= SHOWN_BYTES || row >= GRAPHICS_ROWS {
        abandon(Event::SubscriptRange);
    }
    BYTE_CURSOR.set(SCREEN.plus(u16::from(row) * ROW_BYTES + u16::from(column)));
}

/// `BPLOT string,width`: inverts the screen's bytes by those of the string, so many to a row.
pub fn plot_bytes() {
    const BELOW: Address = SCREEN.plus((GRAPHICS_ROWS as u16 + 1) * ROW_BYTES);
    let mut string = string_variable();
    let width = next_byte();
    if IS_THIRD {
        port_out(PAGING_PORT, ALL_RAM);
    }
    let (mut place, mut left) = (BYTE_CURSOR.get(), width);
    // Before the first `BMOVE` the cursor may be anywhere.
    while string.length != 0 && (SCREEN..BELOW).contains(&place) {
        if place.0 as u8 % (ROW_BYTES as u8) < SHOWN_BYTES {
            place.poke(place.peek() ^ string.text.peek());
        }
        (place, left) = (place.plus(1), left.wrapping_sub(1));
        if left == 0 {
            (place, left) = (place.plus(ROW_BYTES).minus(width.into()), width);
        }
        (string.text, string.length) = (string.text.plus(1), string.length - 1);
    }
    BYTE_CURSOR.set(place);
    if IS_THIRD {
        port_out(PAGING_PORT, WITH_ROM);
    }
}
