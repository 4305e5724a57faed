//! The original monitors and BASIC-G modules, known by checksum. Zelva contains none of them.

use zelva_machine::{Computer, Machine, Model, RomError};

/// A ROM of the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Original {
    /// What it is called.
    pub name: &'static str,
    /// The computer that it was made for, as far as a [`Model`] can say it. [`Self::computer`] knows
    /// every one.
    pub model: Model,
    /// Whether it goes into the module's socket and not the monitor's.
    pub is_module: bool,
    computer: Computer,
    crc32: u32,
}

const fn monitor(crc32: u32, computer: Computer, name: &'static str) -> Original {
    Original { name, model: Model::closest_to(computer), is_module: false, computer, crc32 }
}

const fn module(crc32: u32, computer: Computer, name: &'static str) -> Original {
    Original { is_module: true, ..monitor(crc32, computer, name) }
}

/// The bytes of the original BASIC-G modules.
const BASIC_LENGTHS: [usize; 2] = [0x2400, 0x2800];

/// It has 8 KiB, whose second half belongs at 9000 and not at A000.
const EXTENDED_MONITOR: u32 = 0xAA70_8AF2;

const ORIGINALS: &[Original] = &[
    monitor(0xEF50_B416, Computer::PMD1, "the PMD 85-1's monitor"),
    monitor(0x9BC5_E6EC, Computer::PMD1, "the PMD 85-1's mended monitor"),
    monitor(0x29DC_A2FE, Computer::PMD1, "the PMD 85-1's monitor with accents"),
    monitor(0xD478_6F63, Computer::PMD2, "the PMD 85-2's monitor"),
    monitor(EXTENDED_MONITOR, Computer::PMD2, "the PMD 85-2's extended monitor"),
    monitor(0x87A3_7680, Computer::PMD2A, "the PMD 85-2A's monitor"),
    monitor(0x83E2_2C47, Computer::PMD3, "the PMD 85-3's monitor"),
    monitor(0xDA17_03B1, Computer::CONSUL, "the Consul 2717's ROM"),
    monitor(0xF995_438B, Computer::CONSUL, "the Consul 2717's later ROM"),
    monitor(0x101D_6E95, Computer::ALFA, "the Didaktik Alfa's ROM"),
    monitor(0x4282_EC39, Computer::ALFA2, "the Didaktik Alfa 2's ROM"),
    monitor(0x5741_10A6, Computer::MATO, "the Maťo's ROM"),
    monitor(0x44B6_8BE4, Computer::MATO, "the Maťo's Russian ROM"),
    monitor(0xCA25_880D, Computer::MATO, "the Maťo's ROM of six games"),
    monitor(0xD0C9_B1E7, Computer::MATO, "the Maťo's Slovak ROM of four games"),
    monitor(0x47E0_39C8, Computer::MATO, "the Maťo's English ROM of four games"),
    monitor(0x9352_F2C1, Computer::MATO, "the Maťo's ROM of STRIPPED"),
    module(0x4FC3_7D45, Computer::PMD1, "BASIC-G 1.0"),
    module(0xFC4A_3EBF, Computer::PMD2, "BASIC-G 2.0"),
    module(0x6FF3_79AD, Computer::PMD2A, "BASIC-G 2.A"),
    module(0x1E30_E91D, Computer::PMD3, "BASIC-G 3.0"),
];

impl Original {
    /// The original that has these bytes, if any. A BASIC-G may have add-ons joined to it.
    pub fn of(rom: &[u8]) -> Option<Self> {
        let with = |bytes: &[u8]| {
            let crc32 = crc32fast::hash(bytes);
            ORIGINALS.iter().copied().find(|original| original.crc32 == crc32)
        };
        let as_joined = |bytes| with(rom.get(..bytes)?).filter(|original| original.is_module);
        with(rom).or_else(|| BASIC_LENGTHS.into_iter().find_map(as_joined))
    }

    /// The computer that it was made for.
    pub fn computer(self) -> Computer {
        self.computer
    }

    /// Whether it runs in a computer. The 85-1, 85-2 and 85-2A take one another's ROMs.
    pub fn runs_in(self, computer: Computer) -> bool {
        computer.takes_roms_of(self.computer)
    }

    /// Whether it [runs in](Self::runs_in) a [`Model`].
    pub fn suits(self, model: Model) -> bool {
        self.runs_in(model.into())
    }
}

/// Switches on a computer with a monitor. One of 8 KiB is split as [`Machine::new`] says, unless it
/// `is_unsplit` or is the original that must not be.
pub(crate) fn machine_with(
    computer: Computer,
    monitor: &[u8],
    is_unsplit: bool,
) -> Result<Machine, RomError> {
    let is_unsplit = is_unsplit || crc32fast::hash(monitor) == EXTENDED_MONITOR;
    // With its mirror it fills the socket, which leaves nothing to split.
    let is_doubled = is_unsplit && 2 * monitor.len() == computer.rom_capacity();
    Machine::of(computer, &monitor.repeat(1 + usize::from(is_doubled)))
}
