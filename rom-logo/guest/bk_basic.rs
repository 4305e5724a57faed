//! The BASIC of the Elektronika BK-0010, for the large colour board.

pub mod bk_world;

/// The libraries that it uses.
pub mod libraries {
    /// The part of drawing that it needs.
    pub mod drawing {
        pub mod fill;
    }
    pub mod editor;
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

/// Starts the BK, and lets lines be typed.
pub fn main() -> ! {
    bk_world::start();
    loop {
        bk_world::line::edit(0);
    }
}
