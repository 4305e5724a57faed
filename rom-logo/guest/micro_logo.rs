//! MicroLOGO for the PMD 85-2, 2A and 3 and the Consul 2717.

pub mod kernel;
pub mod micro;

/// The libraries that it uses.
pub mod libraries {
    /// The parts of drawing that it needs.
    pub mod drawing {
        pub mod plane;
    }
    pub mod editor;
    /// Its kind of number.
    pub mod numbers {
        pub mod single;
    }
}

/// The parts of the system layer that it stands on.
pub mod system {
    pub mod cells;
    pub mod flat_cells;
    pub mod keyboard;
    pub mod memory;
    pub mod pmd;
    pub mod surface;
    pub mod terminal;
    pub mod text_screen;
}

pub use micro as dialect;
pub use system::pmd as board;

/// Runs MicroLOGO.
pub fn main() -> ! {
    micro::run()
}
