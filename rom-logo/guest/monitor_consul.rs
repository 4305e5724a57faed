//! The monitor of the Consul 2717.

/// Its parts.
pub mod monitor {
    pub mod second;
    pub mod services;
}

pub use monitor::second as family;
use monitor::services::Model;
pub use monitor::services::hardware;

/// The machine that it is built for.
pub const MODEL: Model = Model::Consul;
/// Where the ROM starts.
pub const ROM: u16 = 0x8000;
/// The page of the dialog line, the message and the stack.
pub const WORK: u16 = 0x7F00;
