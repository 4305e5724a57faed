//! The peripheral chips, one a file. None knows what it is wired to.

pub mod i8251;
pub mod i8253;
pub mod i8255;
pub mod saa1099;
