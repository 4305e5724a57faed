//! MSWLogo's primitives: Berkeley Logo's, and over them the rows of each part.

use super::{bitmaps, events, graphics, labels, sound, space, windows};
use crate::berkeley;
use crate::kernel::Table;

/// A later part's row replaces an earlier one of the same first name.
pub const PRIMITIVES: &Table = &berkeley::table::PRIMITIVES
    .with(graphics::ROWS)
    .with_redefinable(graphics::LIBRARY)
    .with(bitmaps::ROWS)
    .with(labels::ROWS)
    .with(space::ROWS)
    .with(windows::ROWS)
    .with(events::ROWS)
    .with(sound::ROWS);
