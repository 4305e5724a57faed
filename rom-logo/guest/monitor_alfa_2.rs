//! The monitor of the Didaktik Alfa 2.

/// Its parts.
pub mod monitor {
    pub mod second;
    pub mod services;
}

pub use monitor::second as family;
use monitor::services::Model;
pub use monitor::services::hardware;

/// The machine that it is built for.
pub const MODEL: Model = Model::Alfa2;
/// Where the ROM starts.
pub const ROM: u16 = 0x8000;
/// The page of the dialog line, the message and the stack.
pub const WORK: u16 = 0x7F00;
