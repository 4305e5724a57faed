//! Windows, their controls, and the ready-made boxes.

use crate::kernel::primitive::Primitive;

/// This part's words.
pub const ROWS: &[Primitive] = &[];

/// Sets this part up.
pub fn start() {}
