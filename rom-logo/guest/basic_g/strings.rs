//! Strings. A variable holds a length, a spare byte and the address of the characters, which are in
//! the program's text or in the room for strings. Those that an expression works on wait on a stack,
//! in the same form, so that the collector can move them.

use zelva_prelude::{Address, Area, Global};

use super::expression::{self, IS_STRING, next_byte};
use super::flow::{Event, abandon, bad_parameter};
use super::map::{ARRAYS, ARRAYS_END, STRINGS_FLOOR, STRINGS_FREE, STRINGS_TOP, VARIABLES};
use super::variables::{Name, VARIABLE_BYTES};
use super::{arrays, text, tokens};
use crate::system::memory;

/// The bytes of a string's value.
pub const VALUE_BYTES: u16 = 4;
const STACK_BYTES: usize = 6 * VALUE_BYTES as usize;

static STACK: Area<STACK_BYTES> = Area::new();
/// The place after the last string on the stack. There the spare byte is 1 if the string was made by
/// the expression, so that no variable has its characters.
static STACK_END: Global<Address> = Global::new(Address(0));

/// The collector's state: the characters that it moved last, and the highest below those.
static MOVED: Global<Address> = Global::new(Address(0));
static HIGHEST: Global<Address> = Global::new(Address(0));
static HIGHEST_LENGTH: Global<u8> = Global::new(0);

/// Characters in memory. They stay there until the next string is made.
#[derive(Clone, Copy)]
pub struct Characters {
    /// The first.
    pub text: Address,
    /// How many.
    pub length: u8,
}

/// The characters of the string whose value is at `place`.
#[inline(never)]
pub fn at(place: Address) -> Characters {
    Characters { length: place.peek(), text: Address(place.plus(2).peek_word()) }
}

/// Empties the stack.
pub fn forget() {
    STACK_END.set(STACK.start());
}

#[inline(never)]
fn top() -> Address {
    STACK_END.get().minus(VALUE_BYTES)
}

/// Makes these characters the last value, where they are.
#[inline(never)]
pub fn push(text: Address, length: u8) {
    let place = STACK_END.get();
    if place == STACK.start().plus(STACK_BYTES as u16) {
        abandon(Event::StringFormula);
    }
    place.poke_word(length.into());
    place.plus(2).poke_word(text.0);
    STACK_END.set(place.plus(VALUE_BYTES));
    IS_STRING.set(true);
}

/// Makes the characters that were allocated last the last value.
#[inline(never)]
fn push_new(length: u8) {
    push(STRINGS_FREE.get().plus(1), length);
    top().plus(1).poke(1);
}

/// Makes a copy of characters that the collector does not move the last value.
#[inline(never)]
pub fn push_copy(text: Address, length: u8) {
    memory::copy(text, allocate(length.into()), length.into());
    push_new(length);
}

/// Takes the last value, which must be a string. Its room is free again if it was made last.
#[inline(never)]
pub fn pop() -> Characters {
    expression::require(true);
    IS_STRING.set(false);
    let place = top();
    STACK_END.set(place);
    let string = at(place);
    if place.plus(1).peek() != 0 && string.text.minus(1) == STRINGS_FREE.get() {
        STRINGS_FREE.set(STRINGS_FREE.get().plus(string.length.into()));
    }
    string
}

/// Takes room for characters, and collects if there is too little.
#[inline(never)]
pub fn allocate(length: u16) -> Address {
    let lacks_room = || STRINGS_FREE.get().0 - STRINGS_FLOOR.0 < length;
    if lacks_room() {
        collect();
        if lacks_room() {
            abandon(Event::NoStringSpace);
        }
    }
    STRINGS_FREE.set(STRINGS_FREE.get().minus(length));
    STRINGS_FREE.get().plus(1)
}

/// Makes the characters from the place in the text up to `stop` or `other_stop` the last value.
#[inline(never)]
pub fn literal(start: Address, stop: u8, other_stop: u8) {
    let (mut end, mut length) = (start, 0_u8);
    while end.peek() != 0 && end.peek() != stop && end.peek() != other_stop {
        (end, length) = (end.plus(1), length.wrapping_add(1));
    }
    text::PLACE.set(end);
    push(start, length);
}

/// Evaluates the string that starts with the next character. The line's end closes it too.
#[inline(never)]
pub fn quoted() {
    literal(text::PLACE.get().plus(1), b'"', 0);
    text::accept(b'"');
}

/// Replaces the last value with a copy of some of its characters.
#[inline(never)]
fn narrow(skipped: u8, length: u8) {
    let copy = allocate(length.into());
    memory::copy(pop().text.plus(skipped.into()), copy, length.into());
    push_new(length);
}

/// Stores the last value. Only characters in the program are shared between variables.
pub fn keep(place: Address) {
    let string = at(top());
    if top().plus(1).peek() == 0 && string.text >= VARIABLES.get() {
        narrow(0, string.length);
    }
    top().plus(1).poke(0);
    memory::copy(top(), place, VALUE_BYTES);
    pop();
}

/// `+`, of the last two values.
pub fn join() {
    expression::require(true);
    let length = top().peek().checked_add(top().minus(VALUE_BYTES).peek());
    let length = length.unwrap_or_else(|| abandon(Event::StringTooLong));
    let mut end = allocate(length.into()).plus(length.into());
    for _ in 0..2 {
        IS_STRING.set(true);
        let part = pop();
        end = end.minus(part.length.into());
        memory::copy(part.text, end, part.length.into());
    }
    push_new(length);
}

/// Takes the last two values, and gives −1, 0 or 1 as the first sorts before, with or after the second.
pub fn compare() -> i8 {
    let mut right = pop();
    IS_STRING.set(true);
    let mut left = pop();
    while left.length != 0 && right.length != 0 {
        if left.text.peek() != right.text.peek() {
            return order(left.text.peek(), right.text.peek());
        }
        left = Characters { text: left.text.plus(1), length: left.length - 1 };
        right = Characters { text: right.text.plus(1), length: right.length - 1 };
    }
    order(left.length, right.length)
}

#[inline(never)]
fn order(left: u8, right: u8) -> i8 {
    if left < right { -1 } else { (left != right).into() }
}

/// `LEFT$`, `RIGHT$` and `MID$`, whose string has been evaluated.
pub fn cut(token: u8) {
    expression::require(true);
    let (mut wanted, mut skipped) = (next_byte(), 0);
    if wanted == 0 {
        bad_parameter();
    }
    if token == tokens::MID {
        skipped = wanted - 1;
        wanted = if text::current() == b',' { next_byte() } else { u8::MAX };
    }
    text::close();
    let length = top().peek();
    if token == tokens::RIGHT {
        skipped = length.saturating_sub(wanted);
    }
    IS_STRING.set(true);
    narrow(skipped, wanted.min(length.saturating_sub(skipped)));
}

/// Shows the collector the values from `place` up to `end`.
#[inline(never)]
fn visit(mut place: Address, end: Address) {
    while place < end {
        let Characters { text, length } = at(place);
        if length != 0 {
            if text == MOVED.get() {
                place.plus(2).poke_word(STRINGS_FREE.get().0 + 1);
            } else if text < MOVED.get() && text > HIGHEST.get() {
                HIGHEST.set(text);
                HIGHEST_LENGTH.set(length);
            }
        }
        place = place.plus(VALUE_BYTES);
    }
}

/// Moves all strings to the top of their room, the highest first. Each pass over the values corrects
/// those of the string that has just moved, and finds the next.
#[inline(never)]
pub fn collect() {
    STRINGS_FREE.set(STRINGS_TOP);
    MOVED.set(STRINGS_TOP.plus(1));
    loop {
        HIGHEST.set(STRINGS_FLOOR);
        HIGHEST_LENGTH.set(0);
        visit(STACK.start(), STACK_END.get());
        let mut entry = VARIABLES.get();
        while entry < ARRAYS_END.get() {
            let (first, end) = if entry < ARRAYS.get() {
                (entry.plus(2), entry.plus(VARIABLE_BYTES))
            } else {
                (arrays::elements(entry), arrays::after(entry))
            };
            if entry.peek() & Name::STRING as u8 != 0 {
                visit(first, end);
            }
            entry = end;
        }
        let length = u16::from(HIGHEST_LENGTH.get());
        if length == 0 {
            return;
        }
        MOVED.set(HIGHEST.get());
        memory::copy(MOVED.get(), allocate(length), length);
    }
}
