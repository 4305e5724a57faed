//! What the opener hands over.

use crate::autostart::{Loading, Plan};
use crate::{Acceleration, Driver, Edition, Guest, GuestImage};
use std::sync::Arc;
use zelva_firmware::Image;
use zelva_machine::Machine;
use zelva_media::{Damage, SymbolTable};

/// A machine that is ready to run, and what to tell the user about it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Ready {
    /// The machine. The caller gives it a drive.
    pub driver: Driver,
    /// What is in it.
    pub running: Running,
    /// The load that is under way.
    pub load: Option<Load>,
    /// How a program from a cassette is being started.
    pub plan: Option<Plan>,
    /// The cassette has other programs, or none.
    pub offers_choice: bool,
    /// Only its cassette is wanted, if a machine is already running, with its guest if it has one.
    pub only_inserts: bool,
    /// The stretches of the cassette that could not be read, in order.
    pub damage: Vec<Damage>,
    /// The files of a zip that could not be read.
    pub left_out: Vec<zelva_media::LeftOut>,
    /// It runs the text of a program.
    pub is_text: bool,
    /// It stands at the first instruction of machine code from an assembler.
    pub is_code: bool,
    /// It starts from a disk, which is in drive A.
    pub is_disk: bool,
    /// The speed that it is to go on at. The opener gives one only to a snapshot.
    pub acceleration: Option<Acceleration>,
}

impl Ready {
    pub(super) fn new(driver: Driver, running: Running, load: Option<Load>) -> Self {
        Self {
            driver,
            running,
            load,
            plan: None,
            offers_choice: false,
            only_inserts: false,
            damage: Vec::new(),
            left_out: Vec::new(),
            is_text: false,
            is_code: false,
            is_disk: false,
            acceleration: None,
        }
    }
}

/// A load that is under way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Load {
    /// One of our guests.
    Guest {
        /// About the cycle until which its tape plays.
        until: u64,
    },
    /// A program from a cassette.
    Program(Box<Loading>),
}

/// What is known of the program in a machine.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Running {
    /// What it is, for people.
    pub title: String,
    /// Which of our guests it is, if any.
    pub edition: Option<Edition>,
    /// That guest's code, for its symbols.
    pub image: Option<Arc<Image>>,
    /// The names of its addresses, if it is the user's own machine code.
    pub symbols: Option<Arc<SymbolTable>>,
    /// How much of the text that it is being fed is definitions, which may be hurried through.
    pub definition_bytes: usize,
    /// A guest that the user may start by hand, from the deck or after a reset.
    pub awaited: Option<Box<Running>>,
}

impl Running {
    /// A program that is none of our guests. Its title may come from a file, so it is made safe.
    pub(super) fn titled(title: &str) -> Self {
        Self { title: title.replace(char::is_control, "?"), ..Self::default() }
    }

    pub(super) fn of(GuestImage { edition, image, .. }: GuestImage) -> Self {
        Self { image: Some(image.into()), ..Self::without_code(edition) }
    }

    pub(super) fn without_code(edition: Edition) -> Self {
        Self { title: edition.guest.title.into(), edition: Some(edition), ..Self::default() }
    }

    /// Which of our guests it is, if any.
    pub fn guest(&self) -> Option<&'static Guest> {
        self.edition.as_ref().map(|edition| edition.guest)
    }

    /// A bare machine, in which this guest may come to run.
    pub fn awaited(self) -> Self {
        // A reset leaves a program in memory.
        let symbols = self.symbols.clone();
        let awaited = if self.edition.is_some() { Some(self.into()) } else { self.awaited };
        Self { awaited, symbols, ..Self::default() }
    }

    /// Whether the machine's memory holds this guest's code, but for a few variables among it.
    pub fn is_in(&self, machine: &Machine) -> bool {
        self.image.as_ref().is_some_and(|image| crate::health::holds(machine, image))
    }
}
