//! Turtle graphics. The geometry is the kernel's and the drawing a library's; the pen,
//! the colours and the screen are here.
//!
//! What depends on the board is in [`small`] and [`large`], whose files and functions have the same
//! names. A program's root chooses one of them as its `easel`.

pub mod colours;
pub mod label;
pub mod large;
pub mod motion;
pub mod mouse;
pub mod pen;
pub mod polygon;
pub mod postscript;
pub mod small;
pub mod view;

pub use crate::easel::{present, settle, start};
