//! Chooses a machine for a program, and the way to start it.

use super::{Failure, Loading, Program, known, loading, probe, stored};
use crate::{Dialect, Driver, Error, Guest, block_at};
use serde::{Deserialize, Serialize};
use std::{fmt, ops::RangeInclusive, str::FromStr};
use zelva_machine::{Computer, Model};
use zelva_media::Cassette;

/// The models in the order in which they are tried: first those that most programs run on.
pub const MODELS_TO_TRY: [Model; 5] =
    [Model::Pmd2, Model::Pmd1, Model::Pmd2A, Model::Pmd3, Model::Colour];

/// One machine of each of [`MODELS_TO_TRY`], just switched on, with our monitor.
pub fn usual_machines() -> Result<Vec<Driver>, Error> {
    MODELS_TO_TRY.into_iter().map(Driver::with_our_monitor).collect()
}

/// How a program starts once it is loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Start {
    /// It takes over from the monitor.
    Itself,
    /// With the monitor's `JUMP`.
    Jump(u16),
    /// With BASIC's `RUN`.
    Basic,
}

impl FromStr for Start {
    type Err = String;

    /// `itself`, or an address in hexadecimal.
    fn from_str(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("itself") {
            return Ok(Self::Itself);
        }
        let address = u16::from_str_radix(text.trim_start_matches("0x"), 16);
        address.map(Self::Jump).map_err(|_| "give an address from 0 to FFFF, or `itself`".into())
    }
}

/// What the user has decided.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wishes {
    /// The way to start.
    pub start: Option<Start>,
    /// Treat every cassette as unknown.
    pub ignores_table: bool,
}

/// Why a plan is as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Basis {
    /// The table of known cassettes has the program, or it is one of our guests.
    Known,
    /// The program was tried on copies of the machines.
    Tried,
    /// There was one machine to choose from.
    Given,
}

/// What to load, on what, and how to start it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(into = "stored::Plan", try_from = "stored::Plan")]
pub struct Plan {
    /// The program.
    pub program: Program,
    /// The machine, as far as a [`Model`] can say it. [`Self::computer`] knows every one.
    pub model: Model,
    /// The way to start.
    pub start: Start,
    /// Why.
    pub basis: Basis,
    /// Which of our first three Logos it is, if any. [`Self::guest`] knows every guest.
    pub logo: Option<Dialect>,
    pub(super) is_start_guessed: bool,
    /// The machine, if no [`Model`] is it.
    later_computer: Option<Computer>,
    /// The guest, if no [`Dialect`] is it.
    later_guest: Option<&'static Guest>,
}

impl Plan {
    pub(super) fn new(
        program: Program,
        computer: Computer,
        start: Start,
        basis: Basis,
        guest: Option<&'static Guest>,
        is_start_guessed: bool,
    ) -> Self {
        let (model, logo) = (Model::closest_to(computer), guest.and_then(Dialect::of));
        let later_computer = computer.model().is_none().then_some(computer);
        let later_guest = guest.filter(|_| logo.is_none());
        Self { program, model, start, basis, logo, is_start_guessed, later_computer, later_guest }
    }

    /// The machine.
    pub fn computer(&self) -> Computer {
        self.later_computer.unwrap_or(self.model.into())
    }

    /// Which of our guests the program is, if any.
    pub fn guest(&self) -> Option<&'static Guest> {
        self.logo.map(Dialect::guest).or(self.later_guest)
    }

    /// Whether it is a program that BASIC starts with no `RUN`.
    pub fn runs_unasked(&self) -> bool {
        self.program.runs_unasked_on(self.computer())
    }

    /// The addresses among which the program's first instruction is. BASIC's has none.
    pub fn entry(&self) -> Option<RangeInclusive<u16>> {
        let (first, length) = (self.program.header.address, self.program.header.length());
        match self.start {
            Start::Itself => Some(first..=first.saturating_add(length.saturating_sub(1) as u16)),
            Start::Jump(address) => Some(address..=address),
            Start::Basic => None,
        }
    }

    /// Makes a plan, and returns it with the one of `machines` that it is for. Those are just
    /// switched on, and come in the order of preference.
    pub fn make(
        cassette: &Cassette,
        program: &Program,
        mut machines: Vec<Driver>,
        wishes: Wishes,
    ) -> Result<(Self, Driver), Error> {
        let (guest, computer) = program.guest(cassette).unzip();
        let known = computer.map(|computer| (computer, Start::Itself));
        let known = known.or(known::look_up(program).filter(|_| !wishes.ignores_table));
        let start = wishes.start.or(known.map(|(_, start)| start));
        let plan_for = |driver: &Driver, basis| {
            let (computer, start) =
                (driver.machine.computer(), start.unwrap_or(usual_start(program)));
            Self::new(program.clone(), computer, start, basis, guest, wishes.start.is_none())
        };
        let is_known_model =
            |it: &Driver| known.is_some_and(|known| known.0 == it.machine.computer());
        let (index, basis) = match machines.iter().position(is_known_model) {
            _ if machines.is_empty() => return Err(Failure::NoMachine.into()),
            Some(index) => (index, Basis::Known),
            None if machines.len() == 1 || program.is_basic() => (0, Basis::Given),
            None => (
                best(&machines, |it| rehearse(cassette, &plan_for(it, Basis::Tried), it)),
                Basis::Tried,
            ),
        };
        let driver = machines.swap_remove(index);
        Ok((plan_for(&driver, basis), driver))
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let number = self.program.header.number;
        write!(f, "{} on {}: ", self.program, self.computer())?;
        match self.start {
            Start::Itself => write!(f, "MGLD {number:02}, and it starts by itself"),
            Start::Jump(address) => write!(f, "MGLD {number:02}, JUMP {address:04X}"),
            Start::Basic if self.runs_unasked() => {
                write!(f, "LOAD {number}, and it starts by itself")
            }
            Start::Basic => write!(f, "LOAD {number}, RUN"),
        }?;
        match self.basis {
            Basis::Known => write!(f, " (a known cassette)"),
            Basis::Tried => write!(f, " (a guess, by trying the models)"),
            Basis::Given => Ok(()),
        }
    }
}

fn usual_start(program: &Program) -> Start {
    if program.is_basic() {
        Start::Basic
    } else if program.covers_stack() || Guest::is_starter(&program.header) {
        Start::Itself
    } else {
        // The monitor's own MGSV stores no other address, so authors put a jump at this one. A few
        // files begin a byte early, at FFFF.
        Start::Jump(if program.header.address == u16::MAX { 0 } else { program.header.address })
    }
}

/// What went wrong in a rehearsal, the worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Faults {
    fails: bool,
    unread_blocks: usize,
    /// Places in the monitor that the program used, and that this model's does not offer.
    strays: usize,
    halts_later: bool,
    shows_nothing: bool,
}

/// The first machine with no faults, or else the first with the fewest.
fn best(machines: &[Driver], rehearse: impl Fn(&Driver) -> Faults) -> usize {
    let mut results = Vec::new();
    for (index, machine) in machines.iter().enumerate() {
        let faults = rehearse(machine);
        results.push((faults, index));
        if faults == Faults::default() {
            break;
        }
    }
    results.into_iter().min().map_or(0, |(_, index)| index)
}

fn rehearse(cassette: &Cassette, plan: &Plan, machine: &Driver) -> Faults {
    let mut copy = Driver::new(machine.machine.clone());
    let loaded = Loading::start(&mut copy, cassette, plan).and_then(|it| it.finish(&mut copy));
    let deck = copy.machine.deck();
    let blocks_read = block_at(deck.tape(), deck.position()) + 1;
    let (later, strays) = probe::play_a_little(&copy.machine);
    Faults {
        // The load has already checked a program that starts by itself.
        fails: loaded.is_err()
            || plan.start != Start::Itself && loading::check_started(&copy.machine).is_err(),
        unread_blocks: plan.program.blocks.end.saturating_sub(blocks_read + 1),
        strays,
        halts_later: later.cpu().halted,
        shows_nothing: probe::is_screen_blank(&later),
    }
}
