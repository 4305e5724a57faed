//! What the monitors of all models share. `crate::family` is what sets monitor 1 and monitor 2
//! apart: fixed addresses, key codes, and the routines whose stack or timing programs rely on.
//!
//! A function with `#[entry]` and no address is reached from a family's `entries.asm`.

pub mod commands;
pub mod dialog;
pub mod disk;
pub mod editor;
pub mod files;
pub mod graphics;
pub mod hardware;
pub mod hex;
pub mod key_texts;
pub mod keys;
pub mod module;
pub mod paging;
pub mod screen;
pub mod serial;
pub mod sound;
pub mod variables;

#[cfg(test)]
mod twins;

/// The machines that have a monitor of their own. The 85-2A has that of the 85-2.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// The PMD 85-1.
    Pmd1,
    /// The PMD 85-2 and 85-2A.
    Pmd2,
    /// The PMD 85-3.
    Pmd3,
    /// The Consul 2717.
    Consul,
    /// The Didaktik Alfa.
    Alfa,
    /// The Didaktik Alfa 2.
    Alfa2,
    /// The Maťo.
    Mato,
}

/// Whether this is monitor 1.
pub const IS_FIRST: bool = matches!(crate::MODEL, Model::Pmd1 | Model::Alfa);
/// Whether this is the monitor of the 85-3.
pub const IS_THIRD: bool = matches!(crate::MODEL, Model::Pmd3);
/// Whether this is the monitor of the Consul.
pub const IS_CONSUL: bool = matches!(crate::MODEL, Model::Consul);
/// Whether this is the monitor of either Didaktik Alfa.
pub const IS_ALFA: bool = matches!(crate::MODEL, Model::Alfa | Model::Alfa2);
/// Whether this is the monitor of the Maťo.
pub const IS_MATO: bool = matches!(crate::MODEL, Model::Mato);
/// Whether BASIC comes with the machine, and so waits for its command.
pub const HAS_BASIC: bool = IS_ALFA || IS_MATO;

/// Ends a line, a message and a command.
pub const END_OF_LINE: u8 = 0x0D;
