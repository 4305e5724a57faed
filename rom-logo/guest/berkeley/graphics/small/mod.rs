//! The picture of the first colour board: 320 by 200 pixels, in four inks.

pub mod inks;
pub mod marker;
pub mod pictures;
pub mod pointer;
pub mod strokes;

/// Sets up the colours and the turtle, which shows once the picture does.
pub fn start() {
    inks::start();
    marker::start();
}

/// This screen is always up to date.
#[inline(always)]
pub fn present() {}

/// It always shows the whole picture, too.
#[inline(always)]
pub fn settle() {}
