//! Points and lines in the user's coordinates. The monitor draws them, on 256 by 243 pixels.
//!
//! The scale is kept in variables, as the original keeps it: they take their time to find, `CLEAR` and
//! `RUN` forget them, and in version 1 a program can read them as X0 to Y3.

use zelva_prelude::{Address, Global, at};

use super::machine::dawdle;
use crate::basic_g::expression::{self, byte};
use crate::basic_g::map::COLUMN;
use crate::basic_g::number::{self, Number};
use crate::basic_g::variables::{self, Name};
use crate::basic_g::{HAS_THIRD_WORDS, IS_FIRST, IS_THIRD, monitor, output, text, windows};

/// The pen's distance from the left.
#[at(0xC170)]
pub static PEN_X: Global<u8> = Global::new(0);
/// Monitor 1: its high byte.
#[at(0xC171)]
pub static PEN_X_HIGH: Global<u8> = Global::new(0);
/// The pen's distance from the top.
#[at(0xC172)]
pub static PEN_Y: Global<u8> = Global::new(0);
#[at(0xC173)]
static TARGET_X: Global<u8> = Global::new(0);
#[at(0xC174)]
static TARGET_Y: Global<u8> = Global::new(0);
/// Whether the last point was off the screen, so that no line leads on from it.
static IS_OUTSIDE: Global<bool> = Global::new(false);

/// Draws the point under the pen.
pub const POINT: Address = monitor::entry(0xC7D, 0xC7D);
/// Draws from the pen to the target, and moves the pen there.
const LINE: Address = monitor::entry(0xCD0, 0xCD0);
/// The monitor's code that changes a pixel.
pub const PEN_CODE: Address = Address(if IS_THIRD { 0xBF54 } else { 0xC1F4 });

/// The original takes so much longer over a coordinate, and games count on its pace.
const COORDINATE_ROUNDS: u16 = if IS_FIRST { 220 } else { 330 };

const fn name(first: [u8; 2], later: [u8; 2]) -> Name {
    Name(u16::from_be_bytes(if IS_FIRST { first } else { later }))
}

/// The four numbers of `SCALE`.
static EDGES: [Name; 4] =
    [name(*b"X1", *b"@2"), name(*b"X2", *b"@4"), name(*b"Y1", *b"@3"), name(*b"Y2", *b"@5")];
const X_FACTOR: Name = name(*b"X3", *b"@6");
const Y_FACTOR: Name = name(*b"Y3", *b"@7");
const X_OFFSET: Name = name(*b"X0", *b"@0");
const Y_OFFSET: Name = name(*b"Y0", *b"@1");
/// The last point. Version 1 does not keep it.
const LAST_X: Name = Name(u16::from_be_bytes(*b"@X"));
const LAST_Y: Name = Name(u16::from_be_bytes(*b"@Y"));

#[inline(never)]
fn keep(name: Name) {
    number::store(variables::simple(name));
}

#[inline(never)]
fn value(name: Name) -> Number {
    variables::load(name);
    number::get()
}

/// Sets the pixels to a unit along one axis, where pixel 0 is at `start` and pixel `last` at `end`.
#[inline(never)]
fn set_factor(start: Name, end: Name, last: u8) {
    let end = value(end);
    variables::load(start);
    number::subtract(end);
    let span = number::get();
    number::set_byte(last);
    number::divide_by(span);
}

#[inline(never)]
fn set_offset(start: Name, factor: Name) {
    let start = value(start);
    variables::load(factor);
    number::multiply(start);
    number::negate();
}

/// `SCALE left,right,bottom,top`
pub fn scale() {
    for (index, edge) in EDGES.iter().enumerate() {
        if index != 0 {
            text::comma();
        }
        expression::numeric();
        keep(*edge);
    }
    let [left, right, bottom, top] = EDGES;
    set_factor(left, right, windows::last_x());
    keep(X_FACTOR);
    set_factor(top, bottom, windows::last_y());
    keep(Y_FACTOR);
    set_offset(left, X_FACTOR);
    keep(X_OFFSET);
    set_offset(top, Y_FACTOR);
    keep(Y_OFFSET);
}

/// Evaluates a coordinate, and gives its pixel.
#[inline(never)]
fn coordinate(last: Name, factor: Name, offset: Name) -> u16 {
    expression::numeric();
    dawdle(COORDINATE_ROUNDS);
    if !IS_FIRST {
        keep(last);
    }
    let given = number::get();
    variables::load(factor);
    number::multiply(given);
    let scaled = number::get();
    variables::load(offset);
    number::add(scaled);
    number::to_whole() as u16
}

/// Evaluates `x,y` as the target, and tells whether that is on the screen.
#[inline(never)]
fn aim() -> bool {
    let x = coordinate(LAST_X, X_FACTOR, X_OFFSET);
    text::comma();
    let y = coordinate(LAST_Y, Y_FACTOR, Y_OFFSET);
    TARGET_X.set(x as u8);
    TARGET_Y.set(y as u8);
    IS_OUTSIDE.set(x > 255 || y > windows::last_y().into());
    !IS_OUTSIDE.get()
}

#[inline(never)]
fn jump_to_target() {
    PEN_Y.set(TARGET_Y.get());
    PEN_X.set(TARGET_X.get());
    if IS_FIRST {
        PEN_X_HIGH.set(0);
    }
}

/// `MOVE`
pub fn move_pen() {
    if aim() {
        jump_to_target();
    }
}

/// `PLOT`. A third number that is not 0 asks for a point in place of a line.
pub fn plot() {
    loop {
        let was_outside = IS_OUTSIDE.get();
        let is_inside = aim();
        let is_point = text::accept(b',') && byte() != 0;
        if is_inside {
            if is_point || was_outside {
                jump_to_target();
            }
            monitor::call(if is_point { POINT } else { LINE });
        }
        if !text::accept(b';') {
            return;
        }
    }
}

/// `AXES`
pub fn axes() {
    if aim() {
        let x = TARGET_X.get();
        jump_to_target();
        PEN_X.set(0);
        TARGET_X.set(windows::last_x());
        monitor::call(LINE);
        TARGET_X.set(x);
        PEN_X.set(x);
        PEN_Y.set(0);
        TARGET_Y.set(windows::last_y() + u8::from(IS_FIRST));
        monitor::call(LINE);
    }
}

/// `GCLEAR`. In version 3 an `A` or a `G` after it clears only the window of text or of graphics.
pub fn clear() {
    if HAS_THIRD_WORDS && text::accept(b'G') {
        return windows::clear(&windows::GRAPHICS);
    }
    if !IS_FIRST {
        COLUMN.set(0);
    }
    if HAS_THIRD_WORDS && text::accept(b'A') {
        output::print_on_screen(monitor::CLEAR_SCREEN);
    } else {
        monitor::print_character(monitor::CLEAR_SCREEN);
    }
}

/// `PEN`: bits 0 to 2 are as for `INK`. Bit 3 inverts pixels, and bit 4 erases them.
pub fn choose_pen() {
    /// The opcodes that keep or replace a byte's colour, and that combine it with a pixel's mask.
    static PENS: [[u8; 3]; 3] = {
        let (ani, cpi, nop, cma, ora_b, xra_b) = (0xE6, 0xFE, 0x00, 0x2F, 0xB0, 0xA8);
        [[ani, nop, ora_b], [cpi, cma, ora_b], [cpi, nop, xra_b]]
    };
    /// By bits 2 to 4: set, erase or invert. Inverse ink swaps setting and erasing.
    static CHOICES: [u8; 8] = [0, 1, 2, 2, 1, 0, 1, 2];
    const CODE: Address = PEN_CODE.plus(if IS_THIRD { 7 } else { 0 });
    let pen = byte();
    output::set_ink(pen);
    let [colouring, inversion, operation] = PENS[usize::from(CHOICES[usize::from(pen >> 2 & 7)])];
    CODE.plus(1).poke(colouring);
    // This makes an ORI of an ANI, and leaves a CPI.
    CODE.plus(3).poke(colouring | 0x10);
    CODE.plus(5).poke(inversion);
    CODE.plus(6).poke(operation);
    CODE.plus(7).poke(inversion);
}
