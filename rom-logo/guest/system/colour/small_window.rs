//! The board's small window, which shows one page of its memory.

use zelva_prelude::{Address, port_out};

const PORT: u8 = 0x8C;

/// Where the page that [`show`] chose begins.
pub const START: Address = Address(0x7000);
/// The bytes in a page.
pub const SIZE: u16 = 0x1000;

/// Puts a page in the window. The first four pages are the first bank.
#[inline(always)]
pub fn show(page: u8) {
    port_out(PORT, page);
}
