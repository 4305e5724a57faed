//! Time, sound, events and the special words.

use zelva_prelude::Text;

use crate::board::tone;
use crate::kernel::fault::{Fault, fail, reject};
use crate::kernel::{List, ListBuilder, Value, heap};
use crate::libraries::numbers::fixed::Number;
use crate::writer::attention::{self, EVENTS};
use crate::writer::faults::Trouble;
use crate::writer::{display, values};

const LOWEST_HZ: Number = Number::new(37, 0);
const HIGHEST_HZ: Number = Number::new(9999, 9999);
const LONGEST_TONE: u16 = 255;
const LONGEST_WAIT: u32 = 9_999_999;
/// The letters that `when` may have.
const EVENT_KEYS: &str = "NOPQRVWXYZ";

pub fn wait(ticks: Value) {
    values::large_up_to(ticks, LONGEST_WAIT);
    display::refresh();
    attention::pause(half_ticks(ticks));
}

pub fn tone(frequency: Value, ticks: Value) {
    let hertz = Number::of(frequency);
    if hertz < LOWEST_HZ || hertz > HIGHEST_HZ {
        reject(frequency);
    }
    values::whole_up_to(ticks, LONGEST_TONE);
    let period = (Number::from_u32(tone::CLOCK_HZ) / hertz).round().to_u32().unwrap_or(0);
    let length = half_ticks(ticks);
    display::refresh();
    if length != 0 {
        tone::start(period as u16);
        attention::pause(length);
        tone::stop();
    }
}

fn half_ticks(ticks: Value) -> u32 {
    let ticks = Number::of(ticks);
    (ticks + ticks).round().to_u32().unwrap_or(0)
}

pub fn when(key: Value, instructions: Value) {
    let letter = key.word().first().to_ascii_uppercase();
    let mut is_allowed = false;
    for index in 0..EVENT_KEYS.length() {
        is_allowed |= EVENT_KEYS.code(index) == letter;
    }
    if !is_allowed || key.word().length() != 1 {
        reject(key);
    }
    let mut events = ListBuilder::new();
    events.push(heap::pair(letter.into(), instructions.list().value()));
    for event in List::assume(EVENTS.get()).items() {
        if event.head() != Value::from(letter) {
            events.push(event);
        }
    }
    EVENTS.set(events.finish().value());
}

pub fn clearevents() {
    EVENTS.set(Value::EMPTY_LIST);
}

pub fn stopall() {
    Trouble::StoppedAll.raise();
}

pub fn to() {
    Trouble::ToAsCommand.raise();
}

pub fn end() {
    fail(Fault::OUTSIDE_PROCEDURE, Value::NOTHING);
}

pub fn true_() -> Value {
    Value::TRUE
}

pub fn false_() -> Value {
    Value::FALSE
}
