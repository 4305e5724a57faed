//! The monitor of the PMD 85-3.
//!
//! It is built twice. The build with the feature `relocated` is what `JUMP FFF0` must leave in RAM;
//! the bytes in which the two differ make the relocation map.

/// Its parts.
pub mod monitor {
    pub mod basic_3;
    pub mod second;
    pub mod services;
}

pub use monitor::second as family;
pub use monitor::services::hardware;
pub use monitor::services::paging::UPPER;
use monitor::services::{Model, paging};
use zelva_prelude::{at, embed, entry};

/// The machine that it is built for.
pub const MODEL: Model = Model::Pmd3;
/// Where the ROM starts.
pub const ROM: u16 = if cfg!(feature = "relocated") { 0x8000 } else { 0xE000 };
/// The page of the dialog line, the message and the stack.
pub const WORK: u16 = if cfg!(feature = "relocated") { 0x7F00 } else { 0xBE00 };

/// `JUMP FFF0`: makes the machine an 85-2A.
#[entry(UPPER + 0xFF0)]
pub fn become_compatible() -> ! {
    paging::relocate()
}

/// The small letters of KOI-8čs.
#[at(family::ACCENTED_SMALL)]
pub static ACCENTED_SMALL: [u8; 256] = embed!(font, "6x8", "koi8cs", 0xC0, 0xDF);
/// Its capitals.
#[at(family::ACCENTED_CAPITALS)]
pub static ACCENTED_CAPITALS: [u8; 256] = embed!(font, "6x8", "koi8cs", 0xE0, 0xFF);
