//! The 31 timers.

use zelva_prelude::Global;

use super::handlers::{self, Source};
use super::queue;
use crate::berkeley::data::numbers::{count, number};
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::system::colour::banks::Far;
use crate::system::colour2::milliseconds;

const LAST: u8 = 31;
/// The lists of the timers after this one let other events in.
const LAST_EXCLUSIVE: u8 = 16;

const RECORD_BYTES: u16 = 16;
/// The offsets in a timer's record. Its state comes first.
const PERIOD: u16 = 1;
const DUE: u16 = 5;
const IS_RUNNING: u16 = 9;

/// No timer after this one is set, so that most programs spend no time on looking.
static LAST_IN_USE: Global<u8> = Global::new(0);

/// A timer, by its number, which is also that of its [`Source`].
#[derive(Clone, Copy)]
pub struct Timer(pub u8);

impl Timer {
    fn input(value: Value) -> Self {
        let number = count(value);
        if number == 0 || number > LAST.into() {
            reject(value);
        }
        Self(number as u8)
    }

    /// The timer that a source is, if it is one.
    pub fn of(source: Source) -> Option<Self> {
        if source.0 <= LAST { Some(Self(source.0)) } else { None }
    }

    fn record(self) -> Far {
        queue::AFTER_ENTRIES.plus(u16::from(self.0) * RECORD_BYTES)
    }

    fn time(self, field: u16) -> u32 {
        let place = self.record().plus(field);
        u32::from(place.plus(2).peek_word()) << 16 | u32::from(place.peek_word())
    }

    fn set_time(self, field: u16, time: u32) {
        self.record().plus(field).poke_word(time as u16);
        self.record().plus(field + 2).poke_word((time >> 16) as u16);
    }

    fn is_set(self) -> bool {
        self.record().peek() != 0
    }

    /// Whether its list lets other events in.
    pub fn yields(self) -> bool {
        self.0 > LAST_EXCLUSIVE
    }

    /// Notes that its list starts. Turns that were missed are dropped.
    pub fn begin_turn(self) {
        let mut due = self.time(DUE).wrapping_add(self.time(PERIOD));
        if milliseconds::has_come(due) {
            due = milliseconds::now().wrapping_add(self.time(PERIOD));
        }
        self.set_time(DUE, due);
        self.record().plus(IS_RUNNING).poke(1);
    }

    /// Notes that its list has ended. Until then it does not fire again.
    pub fn end_turn(self) {
        self.record().plus(IS_RUNNING).poke(0);
    }

    pub fn clear(self) {
        self.record().poke(0);
        handlers::set_list(Source(self.0), Value::EMPTY_LIST);
    }
}

pub fn clear_all() {
    LAST_IN_USE.set(0);
    Timer(0).record().fill((u16::from(LAST) + 1) * RECORD_BYTES, 0);
}

/// Whether any timer is set.
pub fn are_set() -> bool {
    (1..=LAST_IN_USE.get()).any(|number| Timer(number).is_set())
}

/// The timer that has been due for longest at a moment, if any is due.
pub fn earliest(mut moment: u32) -> Option<Timer> {
    let mut earliest = None;
    for number in (1..=LAST_IN_USE.get()).rev() {
        let timer = Timer(number);
        let is_ready = timer.is_set() && timer.record().plus(IS_RUNNING).peek() == 0;
        if is_ready && moment.wrapping_sub(timer.time(DUE)) as i32 >= 0 {
            moment = timer.time(DUE);
            earliest = Some(timer);
        }
    }
    earliest
}

pub fn settimer(id: Value, period: Value, list: Value) {
    let timer = Timer::input(id);
    let period = match number(period).round().to_integer() {
        Some(period) if period >= 0 => period.max(1) as u32,
        _ => reject(period),
    };
    handlers::set_list(Source(timer.0), handlers::instructions(list));
    timer.set_time(PERIOD, period);
    timer.set_time(DUE, milliseconds::now().wrapping_add(period));
    timer.record().poke(1);
    LAST_IN_USE.set(LAST_IN_USE.get().max(timer.0));
}

pub fn cleartimer(id: Value) {
    Timer::input(id).clear();
}
