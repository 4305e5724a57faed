//! What an owner could add to a computer, as a table with a row for each.

use crate::Computer;
use crate::devices::{Devices, Kind};
use std::{fmt, str::FromStr};

struct Row {
    name: &'static str,
    title: &'static str,
    device: Kind,
    /// The computers that have a place for it.
    fits: fn(Computer) -> bool,
}

const ROWS: &[Row] = &[
    Row { name: "musica", title: "IF Musica", device: Kind::Musica, fits: has_connector },
    Row { name: "mif85", title: "MIF 85", device: Kind::Mif85, fits: has_free_counter },
    Row { name: "mouse", title: "Mouse 602", device: Kind::Mouse, fits: has_free_counter },
    Row {
        name: "256k",
        title: "256 KiB",
        device: Kind::Banks,
        fits: |computer| matches!(computer, Computer::PMD2A | Computer::PMD3),
    },
];

/// The expansion connector is on the interface board, with the 8253.
fn has_connector(computer: Computer) -> bool {
    computer.wiring().has_timer
}

/// Whether the 8253's counter 0 is the user's, to interrupt with.
fn has_free_counter(computer: Computer) -> bool {
    has_connector(computer) && computer.wiring().serial.counter != Some(0)
}

/// A historical device that [`Machine::connect`](crate::Machine::connect) plugs in. Later releases
/// add more.
///
/// ```
/// use zelva_machine::{Accessory, Computer, Machine};
///
/// let mut machine = Machine::of(Computer::COLOUR, &[0x76])?;
/// let refusal = machine.connect("mif85".parse()?).unwrap_err();
/// assert_eq!(refusal.to_string(), "MIF 85 and the colour board both use port EC");
/// machine.connect(Accessory::MUSICA)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Accessory(u8);

impl Accessory {
    /// IF Musica, with three square voices.
    pub const MUSICA: Self = Self(0);
    /// MIF 85, with an SAA1099's six voices and an interrupt.
    pub const MIF85: Self = Self(1);
    /// The mouse 602.
    pub const MOUSE: Self = Self(2);
    /// 256 KiB of memory, for the 85-2A and the 85-3.
    pub const MEMORY_256K: Self = Self(3);

    /// Every accessory.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..ROWS.len() as u8).map(Self)
    }

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// The name for people.
    pub const fn title(self) -> &'static str {
        self.row().title
    }

    /// Whether it can be plugged into a computer that has nothing else plugged in.
    pub fn fits(self, computer: Computer) -> bool {
        self.check_fits(computer).is_ok()
    }

    /// The same, with the reason if it cannot.
    pub fn check_fits(self, computer: Computer) -> Result<(), PlugError> {
        self.check(computer, &Devices::new(computer.devices()))
    }

    pub(crate) const fn device(self) -> Kind {
        self.row().device
    }

    /// Whether it can be among the devices of a computer.
    pub(crate) fn check(self, computer: Computer, devices: &Devices) -> Result<(), PlugError> {
        if !(self.row().fits)(computer) {
            return Err(PlugError::Unsuited(self, computer));
        }
        check_ports(self.device(), computer, devices)
    }

    const fn row(self) -> &'static Row {
        &ROWS[self.0 as usize]
    }
}

/// Whether the ports of a device are free of all the other devices.
pub(crate) fn check_ports(
    device: Kind,
    computer: Computer,
    devices: &Devices,
) -> Result<(), PlugError> {
    let (alone, wiring) = (Devices::new(&[device]), computer.wiring());
    let own_ports = (0..=u8::MAX).filter(|&port| alone.answering(port, wiring).next().is_some());
    for port in own_ports {
        if let Some(other) = devices.answering(port, wiring).find(|&other| other != device) {
            return Err(PlugError::Collision(title_of(device), title_of(other), port));
        }
    }
    Ok(())
}

fn title_of(device: Kind) -> &'static str {
    match device {
        Kind::Colour | Kind::LargeColour => "the colour board",
        Kind::Terminal => "the terminal",
        _ if let Some(row) = ROWS.iter().find(|row| row.device == device) => row.title,
        _ => "the computer",
    }
}

impl fmt::Display for Accessory {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Accessory {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.title())
    }
}

impl FromStr for Accessory {
    type Err = PlugError;

    fn from_str(name: &str) -> Result<Self, PlugError> {
        let found = Self::all().find(|accessory| accessory.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| PlugError::Unknown(name.to_owned()))
    }
}

/// Why something cannot be plugged in.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlugError {
    /// No accessory has this name.
    #[error("there is no accessory {0:?}; there are {all}", all = listed(Accessory::all()))]
    Unknown(String),
    /// The computer has no place for it.
    #[error("{title} does not fit {1}; it fits {all}", title = .0.title(), all = listed(Computer::all().filter(|&it| .0.fits(it))))]
    Unsuited(Accessory, Computer),
    /// The two devices of these names would both answer at this port.
    #[error("{0} and {1} both use port {2:02X}")]
    Collision(&'static str, &'static str, u8),
}

fn listed(names: impl Iterator<Item = impl ToString>) -> String {
    names.map(|name| name.to_string()).collect::<Vec<_>>().join(", ")
}
