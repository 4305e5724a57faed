//! How the main boards differ, as plain data that the memory, the board and the devices look up.

#[derive(Debug, PartialEq, Eq)]
pub struct Wiring {
    pub rom: RomSocket,
    /// The memory on a colour board: a power of two, or 0 where there is no board.
    pub board_bytes: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub struct RomSocket {
    pub address: u16,
    pub capacity: usize,
    /// Whether a monitor of 8 KiB has its second half in the place of the mirror, at A000.
    pub splits: bool,
}

pub const PMD1: Wiring = PMD2;
pub const PMD2: Wiring =
    Wiring { rom: RomSocket { address: 0x8000, capacity: 0x4000, splits: true }, board_bytes: 0 };
pub const PMD2A: Wiring = PMD2;
pub const PMD3: Wiring =
    Wiring { rom: RomSocket { address: 0xE000, capacity: 0x2000, splits: false }, ..PMD2 };
pub const CONSUL: Wiring = Wiring { rom: RomSocket { splits: false, ..PMD2.rom }, ..PMD2 };
