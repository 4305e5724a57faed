//! The members of the family, as a table with a row for each.

use crate::devices::Kind::{self, Colour, Gpio, Ims2, LargeColour, Mato, Module, Serial};
use crate::wiring::{self, Wiring};
use serde::de::{self, DeserializeSeed, EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{fmt, ops::RangeInclusive, str::FromStr};

/// All that sets one computer apart from the others.
struct Row {
    name: &'static str,
    title: &'static str,
    /// The name in snapshots and settings, which must never change.
    stored_name: &'static str,
    /// What a program that knows only [`Model`](crate::Model) is told that it is.
    closest_model: Computer,
    monitor: Monitor,
    wiring: Wiring,
    /// The devices that are built in.
    devices: &'static [Kind],
}

/// A new row goes at the end, because binary formats store a computer as its index.
const ROWS: &[Row] = &[
    Row {
        name: "pmd85-1",
        title: "PMD 85-1",
        stored_name: "Pmd1",
        closest_model: Computer::PMD1,
        monitor: Monitor { version: 1, starts_module: false, ..MONITOR_2 },
        wiring: wiring::PMD1,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "pmd85-2",
        title: "PMD 85-2",
        stored_name: "Pmd2",
        closest_model: Computer::PMD2,
        monitor: MONITOR_2,
        wiring: wiring::PMD2,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "pmd85-2a",
        title: "PMD 85-2A",
        stored_name: "Pmd2A",
        closest_model: Computer::PMD2A,
        monitor: MONITOR_2,
        wiring: wiring::PMD2A,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "pmd85-3",
        title: "PMD 85-3",
        stored_name: "Pmd3",
        closest_model: Computer::PMD3,
        monitor: Monitor { moves_to_8000: true, ..MONITOR_2 },
        wiring: wiring::PMD3,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "c2717",
        title: "Consul 2717",
        stored_name: "Consul",
        closest_model: Computer::CONSUL,
        monitor: Monitor { needs_stop_for_prompt: true, ..MONITOR_2 },
        wiring: wiring::CONSUL,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "pmd85-colour",
        title: "PMD 85 Colour",
        stored_name: "Colour",
        closest_model: Computer::COLOUR,
        monitor: MONITOR_2,
        wiring: Wiring { board_bytes: 1 << 20, ..wiring::PMD2A },
        devices: &[Module, Serial, Gpio, Ims2, Colour],
    },
    Row {
        name: "pmd85-colour2",
        title: "PMD 85 Colour 2",
        stored_name: "Colour2",
        closest_model: Computer::COLOUR,
        monitor: MONITOR_2,
        wiring: Wiring { board_bytes: 4 << 20, ..wiring::PMD2A },
        devices: &[Module, Serial, Gpio, Ims2, LargeColour],
    },
    // The real clones have their BASIC in the ROM, and no connector for a module. Ours is too large
    // for that, so they are given one.
    Row {
        name: "alfa",
        title: "Didaktik Alfa",
        stored_name: "Alfa",
        closest_model: Computer::PMD1,
        monitor: Monitor { version: 1, ..CLONES_MONITOR },
        wiring: wiring::ALFA,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "alfa2",
        title: "Didaktik Alfa 2",
        stored_name: "Alfa2",
        closest_model: Computer::PMD2,
        monitor: Monitor { needs_shift_for_basic: true, ..CLONES_MONITOR },
        wiring: wiring::ALFA2,
        devices: USUAL_DEVICES,
    },
    Row {
        name: "mato",
        title: "Maťo",
        stored_name: "Mato",
        closest_model: Computer::PMD2,
        monitor: CLONES_MONITOR,
        wiring: wiring::MATO,
        devices: &[Module, Mato],
    },
];

const USUAL_DEVICES: &[Kind] = &[Module, Serial, Gpio, Ims2];

const MONITOR_2: Monitor = Monitor {
    version: 2,
    starts_module: true,
    needs_stop_for_prompt: false,
    moves_to_8000: false,
    needs_shift_for_basic: false,
};
const CLONES_MONITOR: Monitor = Monitor { starts_module: false, ..MONITOR_2 };

/// What a person must know of a computer's monitor, ours or the original, to work it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Monitor {
    /// Whose entry points, variables and character cells it has: the 85-1's (1) or the 85-2's (2).
    pub version: u8,
    /// Whether it starts a ROM module at reset. If not, the command `BASIC G` does.
    pub starts_module: bool,
    /// Whether STOP must be held at reset, since the original would otherwise start its BASIC.
    pub needs_stop_for_prompt: bool,
    /// Whether `JUMP FFF0` moves it to 8000, where programs for the older models look for it.
    pub moves_to_8000: bool,
    /// Whether BASIC starts when SHIFT is held after a reset, and not by a command.
    pub needs_shift_for_basic: bool,
}

/// Which computer a machine is. Later releases add more.
///
/// ```
/// use zelva_machine::Computer;
///
/// let computer: Computer = "pmd85-3".parse()?;
/// assert_eq!((computer.title(), computer.rom_address()), ("PMD 85-3", 0xE000));
/// # Ok::<(), zelva_machine::UnknownComputer>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Computer(u8);

impl Computer {
    /// The PMD 85-1.
    pub const PMD1: Self = Self(0);
    /// The PMD 85-2.
    pub const PMD2: Self = Self(1);
    /// The PMD 85-2A.
    pub const PMD2A: Self = Self(2);
    /// The PMD 85-3.
    pub const PMD3: Self = Self(3);
    /// The Consul 2717.
    pub const CONSUL: Self = Self(4);
    /// A PMD 85-2A with our colour board, which never existed.
    pub const COLOUR: Self = Self(5);
    /// A PMD 85-2A with our large colour board, which never existed either.
    pub const COLOUR2: Self = Self(6);
    /// The Didaktik Alfa, a clone of the 85-1.
    pub const ALFA: Self = Self(7);
    /// The Didaktik Alfa 2, a clone of the 85-2.
    pub const ALFA2: Self = Self(8);
    /// The Maťo, a kit with a keyboard and a tape signal of its own.
    pub const MATO: Self = Self(9);

    /// Every computer.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..ROWS.len() as u8).map(Self)
    }

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// The name on its case.
    pub const fn title(self) -> &'static str {
        self.row().title
    }

    /// Where the monitor starts.
    pub const fn rom_address(self) -> u16 {
        self.wiring().rom.address
    }

    /// The most bytes that a monitor may have.
    pub const fn rom_capacity(self) -> usize {
        self.wiring().rom.capacity
    }

    /// Whether the monitors and modules that were made for another computer run in this one.
    pub fn takes_roms_of(self, other: Self) -> bool {
        // A clone's ROM knows the ports of that clone alone.
        let has_clone = self.is_clone() || other.is_clone();
        self == other || !has_clone && self.wiring().rom == other.wiring().rom
    }

    /// Whether it is a Didaktik Alfa or the Maťo. Each has other ports than the PMD 85, and a BASIC
    /// in its ROM that waits to be asked for.
    pub const fn is_clone(self) -> bool {
        matches!(self, Self::ALFA | Self::ALFA2 | Self::MATO)
    }

    /// The ports at which a program listens to the tape.
    pub fn tape_ports(self) -> RangeInclusive<u8> {
        if self.has_mato_keyboard() { 0xF6..=0xF6 } else { self.wiring().serial.ports.clone() }
    }

    /// Whether it has the Maťo's keyboard, whose STOP, SHIFT and CNT share their port with the tape.
    pub const fn has_mato_keyboard(self) -> bool {
        self.wiring().is_mato
    }

    /// How its monitor behaves.
    pub const fn monitor(self) -> Monitor {
        self.row().monitor
    }

    /// Whether it has a colour board, and with it the second keyboard, the paddles and the drive.
    pub const fn has_colour_board(self) -> bool {
        self.wiring().board_bytes > 0
    }

    /// Whether that board is the large one, with its mouse, its blitter and its calendar.
    pub fn has_large_board(self) -> bool {
        self.devices().contains(&LargeColour)
    }

    pub(crate) const fn closest_model(self) -> Self {
        self.row().closest_model
    }

    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) const fn wiring(self) -> &'static Wiring {
        &self.row().wiring
    }

    pub(crate) const fn devices(self) -> &'static [Kind] {
        self.row().devices
    }

    const fn row(self) -> &'static Row {
        &ROWS[self.index()]
    }
}

impl fmt::Display for Computer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Computer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.row().stored_name)
    }
}

impl FromStr for Computer {
    type Err = UnknownComputer;

    fn from_str(name: &str) -> Result<Self, UnknownComputer> {
        let found = Self::all().find(|computer| computer.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| UnknownComputer(name.to_owned()))
    }
}

/// A name that no computer has.
#[derive(Debug, thiserror::Error)]
#[error("there is no machine {0:?}; there are {all}", all = all_names())]
pub struct UnknownComputer(String);

fn all_names() -> String {
    Computer::all().map(Computer::name).collect::<Vec<_>>().join(", ")
}

/// A computer is stored as a variant of this enum, so that each reads what the other wrote.
const STORED_ENUM: &str = "Model";

const STORED_NAMES: [&str; ROWS.len()] = {
    let (mut names, mut index) = ([""; ROWS.len()], 0);
    while index < names.len() {
        names[index] = ROWS[index].stored_name;
        index += 1;
    }
    names
};

impl Serialize for Computer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit_variant(STORED_ENUM, self.0.into(), self.row().stored_name)
    }
}

impl<'de> Deserialize<'de> for Computer {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_enum(STORED_ENUM, &STORED_NAMES, VariantReader)
    }
}

/// Reads the variant, which a format gives by its name or by its index.
struct VariantReader;

impl<'de> DeserializeSeed<'de> for VariantReader {
    type Value = Computer;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Computer, D::Error> {
        source.deserialize_identifier(self)
    }
}

impl<'de> Visitor<'de> for VariantReader {
    type Value = Computer;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the name of a machine")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Computer, A::Error> {
        let (computer, content) = access.variant_seed(self)?;
        content.unit_variant().map(|()| computer)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Computer, E> {
        let found = Computer::all().find(|computer| computer.row().stored_name == name);
        found.ok_or_else(|| E::unknown_variant(name, &STORED_NAMES))
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Computer, E> {
        let found = Computer::all().find(|computer| u64::from(computer.0) == index);
        found.ok_or_else(|| E::invalid_value(de::Unexpected::Unsigned(index), &self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_sound() {
        for computer in Computer::all() {
            assert_eq!(computer.name().parse::<Computer>().unwrap(), computer);
            let stored = serde_json::to_string(&computer).unwrap();
            assert_eq!(serde_json::from_str::<Computer>(&stored).unwrap(), computer);
            assert!(computer.closest_model().model().is_some(), "{computer}");
            // Translated code trusts that a window lies wholly within the board's memory.
            let bytes = computer.wiring().board_bytes;
            assert!(bytes == 0 || bytes.is_power_of_two() && bytes >= 1 << 20, "{computer}");
            assert!(bytes > 0 || !computer.devices().contains(&Colour), "{computer}");
        }
    }
}
