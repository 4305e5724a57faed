//! What the large colour board adds to the first, as `docs/colour-board-2.md` describes it.

pub mod blitter;
pub mod events;
pub mod milliseconds;
pub mod pool;
pub mod registers;
pub mod text;
pub mod voices;
