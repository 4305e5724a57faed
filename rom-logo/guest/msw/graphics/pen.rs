//! The pen's size, and its state as a whole.

use super::colours;
use crate::berkeley::data::numbers::number;
use crate::berkeley::graphics::pen::{self as shared, MODE, WIDTH};
use crate::berkeley::graphics::view::two_of;
use crate::easel::strokes::WIDEST;
use crate::kernel::fault::reject;
use crate::kernel::turtle::{PEN, Pen};
use crate::kernel::{List, Value, Word, equality};

/// Of two numbers the second counts. A size of 0 draws as 1 does.
pub fn setpensize(size: Value) {
    let width = number(if size.is_list() { two_of(size).1 } else { size });
    if width.is_negative() {
        reject(size);
    }
    WIDTH.set(width.truncated().nearest().min(WIDEST));
}

/// The pen is always solid.
pub fn penpattern() -> Value {
    Value::EMPTY_LIST
}

pub fn pennormal() {
    shared::penpaint();
    WIDTH.set(1);
    colours::setpencolor(
        List::of(Value::ZERO).with_first(Value::ZERO).with_first(Value::ZERO).value(),
    );
}

pub fn pen() -> Value {
    let position = if PEN.get() == Pen::Up { "penup" } else { "pendown" };
    List::of(List::of(Value::small(1)).value())
        .with_first(colours::pencolor())
        .with_first(shared::pensize())
        .with_first(shared::penmode())
        .with_first(Word::from_text(position).value())
        .value()
}

pub fn setpen(state: Value) {
    let parts = state.list();
    if parts.length() < 4 {
        reject(state);
    }
    let part = |index| parts.without_first(index).first();
    let is = |index, word| equality::equal(part(index), Word::from_text(word).value()).truth();
    let mode = if is(1, "paint") {
        Pen::Down
    } else if is(1, "erase") {
        Pen::Erase
    } else if is(1, "reverse") {
        Pen::Reverse
    } else {
        reject(state)
    };
    let is_up = is(0, "penup");
    if !is_up && !is(0, "pendown") {
        reject(state);
    }
    setpensize(part(2));
    colours::setpencolor(part(3));
    MODE.set(mode);
    PEN.set(if is_up { Pen::Up } else { mode });
}
