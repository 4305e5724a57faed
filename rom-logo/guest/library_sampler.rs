//! A program with every library and no Logo, which shows that the libraries stand on the system
//! layer alone. Only tests build it.

/// All the libraries.
pub mod libraries {
    pub mod controls;
    /// Drawing, on any surface.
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
    /// The four kinds of number.
    pub mod numbers {
        pub mod double;
        pub mod fixed;
        pub mod pdp;
        pub mod single;
    }
    pub mod word_processor;
}

/// Its own parts.
pub mod sampler {
    pub mod compass;
    pub mod packed;
    pub mod scenes;
    #[cfg(test)]
    mod tests;
}

/// The parts of the system layer that it stands on.
pub mod system {
    pub mod colour;
    pub mod colour2;
    pub mod keyboard;
    pub mod memory;
    pub mod pmd;
    pub mod surface;
    pub mod text_screen;
}

/// Runs the compass.
pub fn main() -> ! {
    sampler::compass::run()
}
