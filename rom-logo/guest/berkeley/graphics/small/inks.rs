//! Logo's colours on a screen that shows four at a time, out of sixteen.
//!
//! A colour is first taken for the nearest of the sixteen. Ink 0 is the background. Each of the
//! other three is given a colour when something is drawn in it, and keeps it until the picture is
//! cleaned; once all are given, a further colour is drawn in the nearest of them.

use zelva_prelude::{Buffer, Global};

use super::marker;
use crate::berkeley::data::numbers::{count, number};
use crate::berkeley::graphics::colours::{PEN_COLOUR, defined, setbackground};
use crate::berkeley::streams::screen;
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::system::colour::screen::set_colour;

const BLACK: u8 = 0;
const WHITE: u8 = 15;
const NO_INK: u8 = 0xFF;

/// The board's colour that stands for each of Logo's first 16.
static STANDARD: [u8; 16] = [0, 9, 10, 11, 4, 13, 14, 15, 6, 6, 2, 3, 12, 5, 6, 7];

/// The board's colour in each ink.
static INKS: Buffer<u8, 4> = Buffer::filled(BLACK);
/// A bit for each ink that the picture has.
static DRAWN: Global<u8> = Global::new(0);
/// The pen's ink, once it has drawn.
static PEN_INK: Global<u8> = Global::new(NO_INK);

pub fn start() {
    for ink in 0..4 {
        set_ink(ink, if ink == screen::ink() { WHITE } else { BLACK });
    }
}

/// The board's colour in an ink.
pub fn ink_colour(ink: u8) -> u8 {
    INKS.get(ink.into())
}

/// Gives an ink one of the board's colours.
pub fn set_ink(ink: u8, colour: u8) {
    INKS.set(ink.into(), colour);
    set_colour(ink, colour);
}

/// The picture is empty, or else it may have every ink.
pub fn set_drawn(is_drawn: bool) {
    DRAWN.set(if is_drawn { 0b1110 } else { 0 });
    PEN_INK.set(NO_INK);
}

pub fn free_inks() {
    set_drawn(false);
    marker::recolour();
}

/// The red, green and blue of one of the board's colours, in thirds.
pub fn thirds(colour: u8) -> [u8; 3] {
    let bright = colour >> 3;
    let green = if colour == 6 { 1 } else { (colour & 2) + bright };
    [((colour & 4) >> 1) + bright, green, ((colour & 1) << 1) + bright]
}

fn distance(percent: [u8; 3], colour: u8) -> u16 {
    let theirs = percent_of(colour);
    squared_gap(percent[0], theirs[0])
        + squared_gap(percent[1], theirs[1])
        + squared_gap(percent[2], theirs[2])
}

fn squared_gap(one: u8, other: u8) -> u16 {
    let gap = u16::from(one.max(other) - one.min(other));
    gap * gap
}

fn percent_of(colour: u8) -> [u8; 3] {
    let [red, green, blue] = thirds(colour);
    [red * 33, green * 33, blue * 33]
}

/// A share of over 100, as in the `[255 255 255]` of other Logos, counts as 100.
fn percentages(list: Value) -> [u8; 3] {
    let mut percent = [0; 3];
    let mut rest = list.list();
    if rest.length() != 3 {
        reject(list);
    }
    for part in &mut percent {
        let share = number(rest.first());
        if share.is_negative() {
            reject(list);
        }
        *part = share.nearest().min(100) as u8;
        rest = rest.rest();
    }
    percent
}

/// The board's colour for an input, which is a number or a list.
pub fn board_colour(mut colour: Value) -> u8 {
    if !colour.is_list() {
        let index = count(colour);
        colour = defined(index);
        if colour.is_nothing() {
            return STANDARD[usize::from(index & 15)];
        }
    }
    let percent = percentages(colour);
    let mut nearest = BLACK;
    for candidate in 1..16 {
        if distance(percent, candidate) < distance(percent, nearest) {
            nearest = candidate;
        }
    }
    nearest
}

/// An ink that has a colour, or is now given it, or else is nearest to it. The text's goes last.
fn ink_for(colour: u8) -> u8 {
    let (mut nearest, mut free) = (1, NO_INK);
    for ink in 0..4 {
        if ink_colour(ink) == colour {
            return ink;
        }
        if ink != 0 && DRAWN.get() & 1 << ink == 0 && (free == NO_INK || free == screen::ink()) {
            free = ink;
        }
        let wanted = percent_of(colour);
        if ink != 0 && distance(wanted, ink_colour(ink)) < distance(wanted, ink_colour(nearest)) {
            nearest = ink;
        }
    }
    if free == NO_INK {
        return nearest;
    }
    set_ink(free, colour);
    free
}

/// The ink in which to draw an input's colour.
pub fn drawing_ink(colour: Value) -> u8 {
    let ink = ink_for(board_colour(colour));
    DRAWN.set(DRAWN.get() | 1 << ink & 0b1110);
    ink
}

#[inline]
pub fn pen_ink() -> u8 {
    if PEN_INK.get() == NO_INK {
        choose_pen_ink();
    }
    PEN_INK.get()
}

#[inline(never)]
fn choose_pen_ink() {
    PEN_INK.set(drawing_ink(PEN_COLOUR.get()));
    marker::recolour();
}

/// The pen's ink once it has drawn, unless that would not show.
pub fn turtle_ink() -> u8 {
    if PEN_INK.get() == NO_INK || PEN_INK.get() == 0 { screen::ink() } else { PEN_INK.get() }
}

/// The pen's colour has changed.
#[inline(always)]
pub fn forget_pen_ink() {
    PEN_INK.set(NO_INK);
}

pub fn set_background(colour: Value) {
    let background = board_colour(colour);
    set_ink(0, background);
    PEN_INK.set(NO_INK);
    if ink_colour(screen::ink()) == background {
        set_text_colour(if background == WHITE { BLACK } else { WHITE });
    }
}

/// Colours the text, whose paper is the picture's background.
pub fn set_text_colours(ink: Value, paper: Value) {
    let colour = board_colour(ink);
    setbackground(paper);
    set_text_colour(colour);
}

fn set_text_colour(colour: u8) {
    if DRAWN.get() & 1 << screen::ink() == 0 {
        return set_ink(screen::ink(), colour);
    }
    let ink = ink_for(colour);
    if ink != 0 {
        screen::set_ink(ink);
        marker::recolour();
    }
}
