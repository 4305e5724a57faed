//! The BASIC of the Elektronika BK-0010, for the large colour board.

pub mod bk_world;
pub mod vilnius;

/// The libraries that it uses.
pub mod libraries {
    /// The part of drawing that it needs.
    pub mod drawing {
        pub mod fill;
    }
    pub mod editor;
    /// Its kind of number, and the one whose arithmetic that borrows.
    pub mod numbers {
        pub mod double;
        pub mod pdp;
    }
}

/// The parts of the system layer that it stands on.
pub mod system {
    pub mod colour;
    pub mod colour2;
    pub mod keyboard;
    pub mod memory;
    pub mod pmd;
    pub mod surface;
    pub mod terminal;
    pub mod text_screen;
}

/// Starts BASIC, and takes lines from the keyboard or the terminal.
pub fn main() -> ! {
    vilnius::session::run()
}
