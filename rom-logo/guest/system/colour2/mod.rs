//! What the large colour board adds to the first, as `docs/colour-board-2.md` describes it.

pub mod blitter;
pub mod calendar;
pub mod canvas;
pub mod events;
pub mod milliseconds;
pub mod packed_picture;
pub mod palette;
pub mod panels;
pub mod picture_file;
pub mod pool;
pub mod registers;
pub mod runs;
pub mod sprites;
pub mod text;
pub mod view;
pub mod voices;
