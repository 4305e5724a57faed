//! The monitor of the Maťo.

/// Its parts.
pub mod monitor {
    pub mod mato;
    pub mod second;
    pub mod services;
}

pub use monitor::mato as hardware;
pub use monitor::second as family;
use monitor::services::Model;
use zelva_prelude::entry;

/// The machine that it is built for.
pub const MODEL: Model = Model::Mato;
/// Where the ROM starts.
pub const ROM: u16 = 0x8000;
/// The page of the dialog line, the message and the stack.
pub const WORK: u16 = 0x7F00;

/// Sends A to the tape. Our BASIC-G calls this, since monitor 2's entry for it works the 8251.
#[entry(ROM + 0x1FF0, inputs(a))]
pub fn send_byte(byte: u8) {
    hardware::tape::write_byte(byte);
}
