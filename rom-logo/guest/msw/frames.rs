//! The frames that MSWLogo adds to Berkeley Logo's, and who goes on with each.

use super::events::{handlers, waiting};
use super::graphics::turtles;
use super::windows::{boxes, dialogs};
use crate::berkeley::control::frames::FIRST_OF_EDITION;
use crate::kernel::Value;
use crate::kernel::evaluator::frame::Frame;

/// The graphics count from 0, the space from 4, and windows and events from 8.
pub const fn own(index: u8) -> Frame {
    Frame(FIRST_OF_EDITION + index)
}

/// An event's list is running. It keeps whether Logo was yielding, and the event's source.
pub const HANDLER: Frame = own(8);
/// Whether events run meanwhile, and the moment at which the wait ends.
pub const WAIT: Frame = own(9);
/// The moment at which `zelva run` stops waiting for timers, and the dialog's record.
pub const DIALOG: Frame = own(10);
/// A ready-made box is open. It is never resumed, and is there so that an error closes the box.
pub const BOX: Frame = own(11);

/// Goes on with a frame, now that what it started has output `value`.
pub fn resume(frame: Frame, value: Value) -> Value {
    match frame {
        turtles::ASK => turtles::resume_ask(value),
        HANDLER => handlers::resume(value),
        WAIT => waiting::resume(),
        DIALOG => dialogs::resume(value),
        _ => value,
    }
}

/// Undoes what a frame did, when `stop`, `output` or a fault drops it.
pub fn abandon(frame: Frame) {
    match frame {
        HANDLER => handlers::abandon(),
        DIALOG => dialogs::abandon(),
        BOX => boxes::close(),
        _ => {}
    }
}
