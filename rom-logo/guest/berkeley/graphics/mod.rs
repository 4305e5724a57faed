//! Turtle graphics. The geometry is the kernel's and the drawing a library's; the pen,
//! the colours and the screen are here.

pub mod colours;
pub mod label;
pub mod motion;
pub mod mouse;
pub mod pen;
pub mod pictures;
pub mod polygon;
pub mod view;

/// Sets up the colours and the turtle, which shows once the picture does.
pub fn start() {
    colours::start();
    view::start();
}
