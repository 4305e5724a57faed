//! The start of the small edition, which the monitor has copied from the module's first 9 KiB.
//!
//! If the module is whole, its last bytes are a second starter, which copies the full edition over this
//! one. MAME and a module of nine sockets have none, and there the small edition goes on.

use zelva_prelude::{Address, assembly};

use super::{IS_FIRST, map, monitor};

/// Where the module has the second starter.
pub const SECOND_STARTER: u16 = 0x7FF0;
/// The bytes of a starter: a call, its three words and a jump.
pub const STARTER_BYTES: u16 = 12;
/// Where it runs.
pub const STARTER: Address = map::SCRATCH;
/// Copies from the module, by the three words that follow the call.
pub const COPY: Address = monitor::entry(0xC00, 0xC00);
/// The count that makes it copy a starter.
pub const STARTER_COUNT: u16 = STARTER_BYTES - 1 + if IS_FIRST { 0x100 } else { 0 };

/// The first starter comes here. The host runs no machine code, so the twin finds no second one.
#[assembly(file = "boot.asm")]
pub fn boot() -> ! {
    super::flow::abandon(super::flow::Event::Started)
}
