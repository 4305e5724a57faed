//! The turtle in three dimensions.

use crate::kernel::primitive::Primitive;

/// This part's words.
pub const ROWS: &[Primitive] = &[];

/// Sets this part up.
pub fn start() {}
