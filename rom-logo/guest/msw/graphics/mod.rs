//! Colour, pens, shapes, many turtles and the view.

use crate::kernel::primitive::Primitive;

/// This part's words.
pub const ROWS: &[Primitive] = &[];

/// Sets this part up.
pub fn start() {}
