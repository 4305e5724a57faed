//! Bitmaps and their files.

use crate::kernel::primitive::Primitive;

/// This part's words.
pub const ROWS: &[Primitive] = &[];

/// Sets this part up.
pub fn start() {}
