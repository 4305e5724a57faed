//! What interrupts a program: the keys that stop and pause it, `keyact` and `buttonact`; and time.

use zelva_prelude::{Global, native};

use super::recovery;
use crate::berkeley::data::numbers::number;
use crate::berkeley::errors::{STOPPED, raise};
use crate::berkeley::graphics::{self, mouse};
use crate::berkeley::specials::Special;
use crate::berkeley::{Edition, Number, This};
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::reject;
use crate::kernel::{Value, tokens};
use crate::system::colour::clock::{self, Metronome};
use crate::system::colour::keys::{self, Key};
use crate::system::colour::tone;

/// Logo counts time in sixtieths of a second.
const CLOCKS_IN_A_TICK: u16 = (tone::CLOCK_HZ / 60) as u16;
/// The lowest note whose period fits the counter.
const LOWEST_HERTZ: i16 = 32;
const HIGHEST_HERTZ: i16 = 20_000;
/// Few, since any of them may take seconds; more than one, since the clock is dearer than a count.
const INSTRUCTIONS_BETWEEN_LOOKS: u8 = 8;
/// Attention is due whenever these bits of the frame count change: every 80 ms, or on the large board
/// every 20.
const PERIOD_BITS: u8 = if This::HAS_LARGE_BOARD { 0xFF } else { 0xFC };

static COUNTDOWN: Global<u8> = Global::new(1);
static PERIOD: Global<u8> = Global::new(0);

/// Whether it is time for [`attend`].
#[native]
#[inline]
pub fn is_due() -> bool {
    let left = COUNTDOWN.get() - 1;
    COUNTDOWN.set(left);
    left == 0 && has_period_changed()
}

#[native]
fn has_period_changed() -> bool {
    COUNTDOWN.set(INSTRUCTIONS_BETWEEN_LOOKS);
    let (before, now) = (PERIOD.get(), clock::frames() & PERIOD_BITS);
    PERIOD.set(now);
    now != before
}

#[native]
pub fn attend() {
    graphics::present();
    obey_stop();
    if is_pause_asked() {
        recovery::pause();
    } else if mouse::was_clicked() && Special::ButtonAction.get().is_cell() {
        act(Special::ButtonAction);
    } else if Special::KeyAction.get().is_cell() && keys::peek().is_some() {
        act(Special::KeyAction);
    } else {
        This::attend();
    }
}

fn is_pause_asked() -> bool {
    keys::take_urgent(|key| key == Key::Control(b'W')).is_some()
}

/// Runs the list in a variable, which has no value meanwhile.
fn act(action: Special) {
    let tokens = tokens::of(action.get());
    frame::bind(action.variable(), Value::NOTHING);
    evaluator::run(tokens);
}

/// Ends the program if STOP has been pressed.
#[native]
pub fn obey_stop() {
    answer_power_switch();
    if keys::break_pressed() {
        tone::stop();
        raise(STOPPED);
    }
}

#[native]
pub fn answer_power_switch() {
    if keys::power_off_is_asked() {
        keys::allow_power_off();
    }
}

fn ticks(input: Value) -> u32 {
    match number(input).round().to_integer() {
        Some(ticks) if ticks >= 0 => ticks as u32,
        _ => reject(input),
    }
}

fn let_pass(ticks: u32) {
    graphics::present();
    let mut metronome = Metronome::start(CLOCKS_IN_A_TICK);
    for _ in 0..ticks {
        obey_stop();
        metronome.await_beat();
    }
    attend_soon();
}

/// Makes [`attend`] due before the next instruction, whatever the clock says.
pub fn attend_soon() {
    COUNTDOWN.set(1);
    PERIOD.set(clock::frames().wrapping_sub(4) | !PERIOD_BITS);
}

pub fn wait(time: Value) {
    let_pass(ticks(time));
}

pub fn tone(hertz: Value, time: Value) {
    if !(LOWEST_HERTZ..=HIGHEST_HERTZ).contains(&number(hertz).nearest()) {
        reject(hertz);
    }
    let ticks = ticks(time);
    let period = (Number::integer(tone::CLOCK_HZ as i32) / number(hertz)).round();
    tone::start(period.to_integer().unwrap_or(0) as u16);
    let_pass(ticks);
    tone::stop();
}
