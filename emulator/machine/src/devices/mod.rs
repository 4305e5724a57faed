//! The list of devices. Each has a file with its ports, its state, what it stores and its interrupt.

#[cfg(test)]
pub(crate) mod alarm;
mod banks;
mod cables;
pub(crate) mod colour;
mod device;
pub(crate) mod gpio;
pub(crate) mod ims2;
pub(crate) mod large_colour;
mod list;
pub(crate) mod mato;
pub(crate) mod mega;
mod mif85;
pub(crate) mod module;
mod mouse;
mod musica;
mod pmd32;
pub(crate) mod serial;
pub(crate) mod terminal;
mod timer_interrupt;

// The crate exports whatever is public here.
pub use colour::{Paddle, Socket, SocketKey, picture::rgbi};
pub use large_colour::{Button, Events, KeyCode, LargePicture};
pub use pmd32::{DriveLetter, Floppy, NoDiskConnector};
pub use terminal::Terminal;

pub(crate) use device::{FLOATING, STEADY, UNSTEADY};

// A row has the device's field of `Devices`, its `Kind`, and its type. The kind's name and the
// row's index are in snapshots, so a new row goes after the last one that is not for tests. Where
// two devices claim a port, the earlier one has it.
list::devices! {
    module: Module(module::Module),
    serial: Serial(serial::Serial),
    gpio: Gpio(gpio::Gpio),
    ims2: Ims2(ims2::Ims2),
    terminal: Terminal(Terminal),
    colour: Colour(colour::ColourBoard),
    large_colour: LargeColour(large_colour::LargeColourBoard),
    musica: Musica(musica::Musica),
    mif85: Mif85(mif85::Mif85),
    mouse: Mouse(mouse::Mouse),
    banks: Banks(banks::Banks),
    mato: Mato(mato::Mato),
    pmd32: Pmd32(pmd32::Pmd32),
    mega: Mega(mega::Mega),
    #[cfg(test)]
    alarm: Alarm(alarm::Alarm),
}

impl Devices {
    /// The colour board, or the part of the large one that is the same.
    pub fn colour_board(&self) -> Option<&colour::ColourBoard> {
        self.colour.as_ref().or(self.large_colour.as_ref().map(|large| &large.first))
    }

    pub fn colour_board_mut(&mut self) -> Option<&mut colour::ColourBoard> {
        self.colour.as_mut().or(self.large_colour.as_mut().map(|large| &mut large.first))
    }
}

/// A device that can be plugged into a computer, with [`Machine::plug`](crate::Machine::plug).
#[expect(private_bounds, reason = "only the listed devices can be plugged in")]
pub trait Peripheral: Listed {}

impl Peripheral for Terminal {}
#[cfg(test)]
impl Peripheral for alarm::Alarm {}
