//! What must be seen to while a program runs or waits: STOP, the keys of `when`, the power switch,
//! and the text that has been printed.

use zelva_prelude::{Global, Root, native};

use super::faults::Trouble;
use super::{display, session};
use crate::board::clock::{self, Metronome};
use crate::board::keys::{self, Key};
use crate::board::tone;
use crate::kernel::fault::guard_stack;
use crate::kernel::{List, Value, evaluator, tokens};

/// What `when` has set: a list of pairs of a capital's code and its instructions.
pub static EVENTS: Root<Value> = Root::new(Value::EMPTY_LIST);

/// Attention is due whenever these bits of the frame count change: every 80 ms.
const PERIOD_BITS: u8 = 0xFC;
/// Half of LogoWriter's tick, in clocks.
const HALF_TICK: u16 = (tone::CLOCK_HZ / 40) as u16;

static PERIOD: Global<u8> = Global::new(0);

/// Whether it is time to [`attend`].
#[inline]
pub fn is_due() -> bool {
    clock::frames() & PERIOD_BITS != PERIOD.get()
}

/// Sees to everything, between two instructions.
pub fn attend() {
    display::refresh();
    PERIOD.set(clock::frames() & PERIOD_BITS);
    if let Some(instructions) = interruption() {
        evaluator::run(tokens::of(instructions));
    }
}

/// Raises the error of STOP if it has been pressed, and answers the power switch.
#[native]
pub fn check_stop() {
    if keys::power_off_is_asked() {
        session::answer_power_switch();
    }
    obey_stop();
}

/// Raises the error of STOP if it has been pressed.
#[native]
pub fn obey_stop() {
    if keys::break_pressed() {
        Trouble::Stopped.raise();
    }
}

/// Lets so many fortieths of a second pass. It ends the evaluator's step.
pub fn pause(mut half_ticks: u32) {
    let mut metronome = Metronome::start(HALF_TICK);
    while half_ticks != 0 {
        metronome.await_beat();
        half_ticks -= 1;
        if half_ticks != 0
            && let Some(instructions) = interruption()
        {
            interrupt_with(instructions);
        }
    }
}

/// Runs the instructions of an event from inside a primitive. It ends the evaluator's step.
pub fn interrupt_with(instructions: Value) {
    guard_stack();
    evaluator::execute(tokens::of(instructions));
}

/// The instructions that `when` has given to a key.
pub fn event_for(key: Key) -> Option<Value> {
    let Key::Control(letter) = key else { return None };
    for event in List::assume(EVENTS.get()).items() {
        if event.head() == Value::from(letter) {
            return Some(event.tail());
        }
    }
    None
}

#[native]
fn interruption() -> Option<Value> {
    check_stop();
    if EVENTS.get() == Value::EMPTY_LIST {
        return None;
    }
    next_event()
}

fn next_event() -> Option<Value> {
    event_for(keys::take_urgent(|key| event_for(key).is_some())?)
}
