//! The routines that work the PMD 85's keyboard, beeper and 8251. The others reach them as
//! `crate::hardware`, where the Maťo has its own.

pub use super::files::{read_header, write_file};
pub use super::keys::scan_keys;
pub use super::serial::write_block;
pub use super::sound::play_tune;
pub use crate::family::tape::read_byte;
