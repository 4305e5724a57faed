//! The frames that MSWLogo adds to Berkeley Logo's, and who goes on with each.

use super::graphics::turtles;
use crate::berkeley::control::frames::FIRST_OF_EDITION;
use crate::kernel::Value;
use crate::kernel::evaluator::frame::Frame;

/// The graphics count from 0, the space from 4, and windows and events from 8.
pub const fn own(index: u8) -> Frame {
    Frame(FIRST_OF_EDITION + index)
}

/// Goes on with a frame, now that what it started has output `value`.
pub fn resume(frame: Frame, value: Value) -> Value {
    match frame {
        turtles::ASK => turtles::resume_ask(value),
        _ => value,
    }
}

/// Undoes what a frame did, when `stop`, `output` or a fault drops it.
pub fn abandon(_frame: Frame) {}
