//! The board's calendar.

use super::registers::{Register, take, take_word};

const CALENDAR: Register = Register(0x74);

/// A date and a time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Moment {
    pub second: u8,
    pub minute: u8,
    pub hour: u8,
    pub day: u8,
    /// From 1.
    pub month: u8,
    pub year: u16,
    /// From 0 for Sunday.
    pub weekday: u8,
}

/// The present one.
pub fn now() -> Moment {
    let second = CALENDAR.get();
    let (minute, hour, day, month) = (take(), take(), take(), take());
    Moment { second, minute, hour, day, month, year: take_word(), weekday: take() }
}
