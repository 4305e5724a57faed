//! MSWLogo, which extends Berkeley Logo, for the large colour board.

pub mod berkeley;
pub mod kernel;
pub mod msw;

/// The libraries that it uses.
pub mod libraries {
    pub mod controls;
    /// The parts of drawing that it needs.
    pub mod drawing {
        pub mod fill;
        pub mod flood;
        pub mod plane;
        pub mod polygon;
        pub mod round;
        pub mod stroke;
    }
    pub mod editor;
    pub mod lettering;
    /// Its kind of number.
    pub mod numbers {
        pub mod double;
    }
}

/// The parts of the system layer that it stands on.
pub mod system {
    pub mod cells;
    pub mod colour;
    pub mod colour2;
    pub mod joysticks;
    pub mod keyboard;
    pub mod memory;
    pub mod paged_cells;
    pub mod serial;
    pub mod surface;
    pub mod terminal;
    pub mod text_screen;
}

pub use berkeley as dialect;
pub use berkeley::graphics::large as easel;
pub use msw::Msw as This;
pub use msw::table::PRIMITIVES;
pub use system::colour2::text as text_layer;

/// Starts Logo, and takes instructions from the keyboard or the terminal.
pub fn main() -> ! {
    berkeley::session::run()
}
