//! LogoWriter for the colour board.

pub mod kernel;
pub mod writer;

/// The libraries that it uses.
pub mod libraries {
    /// The parts of drawing that it needs.
    pub mod drawing {
        pub mod fill;
        pub mod plane;
    }
    /// Its kind of number.
    pub mod numbers {
        pub mod fixed;
    }
    pub mod word_processor;
}

/// The parts of the system layer that it stands on.
pub mod system {
    pub mod cells;
    pub mod colour;
    pub mod keyboard;
    pub mod memory;
    pub mod paged_cells;
    pub mod surface;
    pub mod terminal;
}

pub use system::colour as board;
pub use writer as dialect;

/// Where the program starts.
pub fn main() -> ! {
    writer::session::run()
}
