//! What the Maťo has in place of the PMD 85's keyboard, beeper and 8251. All of it is on the system
//! 8255, and timed by the program. The rest of its monitor is monitor 2.

pub mod keys;
pub mod pulses;
pub mod sound;
pub mod tape;

pub use keys::scan_keys;
pub use sound::play_tune;
pub use tape::{read_byte, read_header, write_block, write_file};
