//! How the main boards differ, as plain data that the memory, the board and the devices look up.

use std::ops::RangeInclusive;

#[derive(Debug, PartialEq, Eq)]
pub struct Wiring {
    pub rom: RomSocket,
    pub decoder: Decoder,
    /// Whether the ROM leaves 0000 when the system 8255 is first read, and not when it is written.
    pub start_ends_on_read: bool,
    /// Brings back the paging that follows a reset.
    pub restart: Line,
    pub all_ram: Line,
    /// Gathers the screen's hidden bytes at C000.
    pub gathered: Line,
    /// Shows all eight bits of each byte of the picture.
    pub wide_picture: Line,
    /// Whether the system 8255 has the Maťo's keyboard, speaker and tape.
    pub is_mato: bool,
    /// Whether there is an 8253 at ports 5C to 5F.
    pub has_timer: bool,
    /// Whether its counter 2 counts the periods of counter 1, and not seconds.
    pub chains_counters: bool,
    pub serial: SerialWiring,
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

/// How the address decoder shares the addresses between the ROM and the RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoder {
    /// There is no RAM from 8000 to BFFF.
    Hole,
    /// RAM lies beneath the ROM. It takes the writes, and shows where a socket is empty.
    RamBeneath,
    /// The same, but the ROM is at E000, and after a reset it answers everywhere.
    RomOnTop,
    /// Wherever the ROM answers, writes are lost.
    RomCoversWrites,
}

/// A line of the system 8255's port C, by its bit, and the level at which it takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Unwired,
    High(u8),
    Low(u8),
}

/// How the 8251 is wired, if the computer has one.
#[derive(Debug, PartialEq, Eq)]
pub struct SerialWiring {
    pub ports: RangeInclusive<u8>,
    /// Whether a circuit recovers the tape's bits for the receiver. If not, the signal is on DSR.
    pub has_receiver: bool,
    /// The 8253's counter that clocks the transmitter, which otherwise sends at the tape's rate.
    pub counter: Option<usize>,
}

pub const PMD1: Wiring =
    Wiring { serial: SerialWiring { has_receiver: true, counter: None, ..PMD2.serial }, ..PMD2 };

pub const PMD2: Wiring = Wiring {
    rom: RomSocket { address: 0x8000, capacity: 0x4000, splits: true },
    decoder: Decoder::Hole,
    start_ends_on_read: false,
    restart: Line::Unwired,
    all_ram: Line::Unwired,
    gathered: Line::Unwired,
    wide_picture: Line::Unwired,
    is_mato: false,
    has_timer: true,
    chains_counters: false,
    serial: SerialWiring { ports: 0x1C..=0x1F, has_receiver: false, counter: Some(1) },
    board_bytes: 0,
};

pub const PMD2A: Wiring = Wiring { decoder: Decoder::RamBeneath, all_ram: Line::Low(4), ..PMD2 };

pub const PMD3: Wiring = Wiring {
    rom: RomSocket { address: 0xE000, capacity: 0x2000, splits: false },
    decoder: Decoder::RomOnTop,
    restart: Line::High(5),
    ..PMD2A
};

pub const CONSUL: Wiring = Wiring {
    rom: RomSocket { splits: false, ..PMD2.rom },
    decoder: Decoder::RomCoversWrites,
    start_ends_on_read: true,
    wide_picture: Line::High(5),
    all_ram: Line::High(6),
    gathered: Line::High(7),
    chains_counters: true,
    serial: SerialWiring { counter: Some(0), ..PMD2.serial },
    ..PMD2
};

pub const ALFA: Wiring =
    Wiring { serial: SerialWiring { has_receiver: true, counter: None, ..ALFA2.serial }, ..ALFA2 };

pub const ALFA2: Wiring =
    Wiring { rom: CONSUL.rom, serial: SerialWiring { ports: 0xF0..=0xF3, ..PMD2.serial }, ..PMD2 };

pub const MATO: Wiring = Wiring { rom: CONSUL.rom, is_mato: true, has_timer: false, ..PMD2 };
