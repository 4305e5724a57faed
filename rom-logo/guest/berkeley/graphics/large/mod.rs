//! The picture of the large colour board: 1000 by 1000 pixels, in 256 inks.

pub mod inks;
pub mod marker;
pub mod pictures;
pub mod pointer;
pub mod strokes;

use crate::system::colour2::{canvas, palette, view};

/// Sets up the colours, the canvas and the turtle.
pub fn start() {
    palette::start();
    canvas::start();
    view::start();
    inks::start();
    marker::start();
}

/// Brings the turtle and the view up to date. Moves leave that until the next frame, or until Logo
/// waits.
pub fn present() {
    marker::update();
    view::follow();
}

/// The same at the end of a line, when the view may close in on a picture that has been cleared.
pub fn settle() {
    view::settle();
    marker::follow();
    present();
}
