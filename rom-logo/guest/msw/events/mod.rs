//! Mouse, keyboard and timer events.

use crate::kernel::primitive::Primitive;

/// This part's words.
pub const ROWS: &[Primitive] = &[];

/// Sets this part up.
pub fn start() {}

/// Called between instructions, once a frame. It may start a list with `evaluator::run`.
pub fn attend() {}

/// Called again and again while Logo waits for a key. It tells whether a list is due to be run.
pub fn idle() -> bool {
    false
}

/// Called when STOP or an error has brought Logo back to the prompt.
pub fn stopped() {}

/// Called under `zelva run` after the program's last line.
pub fn linger() {}
