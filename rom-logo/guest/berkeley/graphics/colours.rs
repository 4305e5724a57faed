//! Logo's colours on a screen that shows four at a time, out of sixteen.
//!
//! A colour is first taken for the nearest of the sixteen. Ink 0 is the background. Each of the
//! other three is given a colour when something is drawn in it, and keeps it until the picture is
//! cleaned; once all are given, a further colour is drawn in the nearest of them.

use zelva_prelude::{Buffer, Global, Root};

use super::view;
use crate::berkeley::data::lists::each;
use crate::berkeley::data::numbers::{count, number};
use crate::berkeley::streams::screen;
use crate::kernel::fault::reject;
use crate::kernel::{List, Value, heap};
use crate::system::colour::screen::set_colour;

const FIXED_COLOURS: u16 = 8;
const BLACK: u8 = 0;
const WHITE: u8 = 15;
const NO_INK: u8 = 0xFF;

/// Red, green and blue in percent, and the board's colour that stands for each of Logo's first 16.
static STANDARD: [([u8; 3], u8); 16] = [
    ([0, 0, 0], 0),
    ([0, 0, 100], 9),
    ([0, 100, 0], 10),
    ([0, 100, 100], 11),
    ([100, 0, 0], 4),
    ([100, 0, 100], 13),
    ([100, 100, 0], 14),
    ([100, 100, 100], 15),
    ([61, 38, 23], 6),
    ([77, 53, 7], 6),
    ([39, 64, 25], 2),
    ([47, 73, 73], 3),
    ([100, 58, 47], 12),
    ([56, 44, 82], 5),
    ([100, 64, 0], 6),
    ([72, 72, 72], 7),
];

/// What `setpalette` has defined: pairs of a number and a list, newest first.
pub static PALETTE: Root<Value> = Root::new(Value::EMPTY_LIST);
/// As they were given: a number or a list.
pub static PEN_COLOUR: Root<Value> = Root::new(Value::small(7));
pub static BACKGROUND: Root<Value> = Root::new(Value::ZERO);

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
    view::colour_turtle();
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

/// The list that `setpalette` gave for a number, or nothing.
fn defined(colour: u16) -> Value {
    for entry in List::assume(PALETTE.get()).items() {
        if count(entry.head()) == colour {
            return entry.tail();
        }
    }
    Value::NOTHING
}

/// The board's colour for an input, which is a number or a list.
fn board_colour(mut colour: Value) -> u8 {
    if !colour.is_list() {
        let index = count(colour);
        colour = defined(index);
        if colour.is_nothing() {
            return STANDARD[usize::from(index & 15)].1;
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
    view::colour_turtle();
}

/// The pen's ink once it has drawn, unless that would not show.
pub fn turtle_ink() -> u8 {
    if PEN_INK.get() == NO_INK || PEN_INK.get() == 0 { screen::ink() } else { PEN_INK.get() }
}

/// Checks an input that must be a colour, and copies it if it could change.
pub fn checked_colour(colour: Value) -> Value {
    board_colour(colour);
    if colour.is_list() {
        each(colour, |part| part).value()
    } else {
        Value::from_count(count(colour))
    }
}

pub fn setpencolor(colour: Value) {
    PEN_COLOUR.set(checked_colour(colour));
    PEN_INK.set(NO_INK);
}

pub fn pencolor() -> Value {
    PEN_COLOUR.get()
}

pub fn setbackground(colour: Value) {
    BACKGROUND.set(checked_colour(colour));
    let background = board_colour(colour);
    set_ink(0, background);
    PEN_INK.set(NO_INK);
    if ink_colour(screen::ink()) == background {
        set_text_colour(if background == WHITE { BLACK } else { WHITE });
    }
}

fn set_text_colour(colour: u8) {
    if DRAWN.get() & 1 << screen::ink() == 0 {
        return set_ink(screen::ink(), colour);
    }
    let ink = ink_for(colour);
    if ink != 0 {
        screen::set_ink(ink);
        view::colour_turtle();
    }
}

pub fn background() -> Value {
    BACKGROUND.get()
}

pub fn settextcolor(ink: Value, paper: Value) {
    let colour = board_colour(ink);
    setbackground(paper);
    set_text_colour(colour);
}

pub fn setpalette(colour: Value, parts: Value) {
    if count(colour) < FIXED_COLOURS {
        reject(colour);
    }
    let parts = checked_colour(parts.list().value());
    PEN_INK.set(NO_INK);
    for entry in List::assume(PALETTE.get()).items() {
        if count(entry.head()) == count(colour) {
            return entry.set_tail(parts);
        }
    }
    PALETTE.set(heap::pair(heap::pair(colour, parts), PALETTE.get()));
}

pub fn palette(colour: Value) -> Value {
    let parts = defined(count(colour));
    if !parts.is_nothing() {
        return parts;
    }
    let [red, green, blue] = STANDARD[usize::from(count(colour) & 15)].0;
    List::of(blue.into()).with_first(green.into()).with_first(red.into()).value()
}
