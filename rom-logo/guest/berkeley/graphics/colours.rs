//! The words for colours. A colour is a number or a list, and the board's `inks` find it an ink.

use zelva_prelude::Root;

use crate::berkeley::data::lists::each;
use crate::berkeley::data::numbers::count;
use crate::easel::inks;
use crate::kernel::fault::reject;
use crate::kernel::{List, Value, heap};

const FIXED_COLOURS: u16 = 8;

/// Red, green and blue of the first 16 colours, in percent.
static STANDARD: [[u8; 3]; 16] = [
    [0, 0, 0],
    [0, 0, 100],
    [0, 100, 0],
    [0, 100, 100],
    [100, 0, 0],
    [100, 0, 100],
    [100, 100, 0],
    [100, 100, 100],
    [61, 38, 23],
    [77, 53, 7],
    [39, 64, 25],
    [47, 73, 73],
    [100, 58, 47],
    [56, 44, 82],
    [100, 64, 0],
    [72, 72, 72],
];

/// What `setpalette` has defined: pairs of a number and a list, newest first.
pub static PALETTE: Root<Value> = Root::new(Value::EMPTY_LIST);
/// As they were given: a number or a list.
pub static PEN_COLOUR: Root<Value> = Root::new(Value::small(7));
pub static BACKGROUND: Root<Value> = Root::new(Value::ZERO);

/// The list that `setpalette` gave for a number, or nothing.
pub fn defined(colour: u16) -> Value {
    for entry in List::assume(PALETTE.get()).items() {
        if count(entry.head()) == colour {
            return entry.tail();
        }
    }
    Value::NOTHING
}

/// Checks an input that must be a colour, and copies it if it could change.
pub fn checked_colour(colour: Value) -> Value {
    inks::board_colour(colour);
    if colour.is_list() {
        each(colour, |part| part).value()
    } else {
        Value::from_count(count(colour))
    }
}

pub fn setpencolor(colour: Value) {
    PEN_COLOUR.set(checked_colour(colour));
    inks::forget_pen_ink();
}

pub fn pencolor() -> Value {
    PEN_COLOUR.get()
}

pub fn setbackground(colour: Value) {
    BACKGROUND.set(checked_colour(colour));
    inks::set_background(colour);
}

pub fn background() -> Value {
    BACKGROUND.get()
}

pub fn settextcolor(ink: Value, paper: Value) {
    inks::set_text_colours(ink, paper);
}

pub fn setpalette(colour: Value, parts: Value) {
    if count(colour) < FIXED_COLOURS {
        reject(colour);
    }
    let parts = checked_colour(parts.list().value());
    inks::forget_pen_ink();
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
    let [red, green, blue] = STANDARD[usize::from(count(colour) & 15)];
    List::of(blue.into()).with_first(green.into()).with_first(red.into()).value()
}
