//! Loads a program as a person would, who stops the tape when the program wants no more of it.

use super::{Failure, MODELS_TO_TRY, Plan, Start, probe, stored};
use crate::tape::end_of_block;
use crate::{Driver, Edition, Error, Listener, cassette_of, start_of_block};
use serde::{Deserialize, Serialize};
use zelva_machine::{CLOCK_HZ, Computer, Machine, Model, Multiplier, Stop};
use zelva_media::Cassette;

/// The tone after a file's last byte, and how often the load looks at the deck.
const MOMENT: u64 = CLOCK_HZ / 10;
/// How long a loader may draw or play before it asks for more of its file.
const PATIENCE_WITHIN_FILE: u64 = 25 * CLOCK_HZ;
/// The same before another file, which is more often another program.
const PATIENCE_BETWEEN_FILES: u64 = 2 * CLOCK_HZ;
/// BASIC goes through a program that it has loaded before it takes a command.
const BASIC_SETTLES: u64 = CLOCK_HZ;
/// The 85-3 takes this long to put a monitor where the older models have theirs.
const MONITOR_MOVE: u64 = 3 * CLOCK_HZ;

/// A load that is under way.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "stored::Loading", try_from = "stored::Loading")]
pub struct Loading {
    pub(super) plan: Plan,
    /// Where on the tape this file and the later ones end, the last first.
    pub(super) file_ends: Vec<u64>,
    /// The program is known to come back for more by this cycle.
    pub(super) expected_until: u64,
}

impl Loading {
    /// Boots a machine that was just switched on, types the command, and starts the tape.
    pub fn start(driver: &mut Driver, cassette: &Cassette, plan: &Plan) -> Result<Self, Error> {
        let number = plan.program.header.number;
        if number > 99 {
            return Err(Failure::NumberTooHigh(number).into());
        }
        driver.insert(cassette);
        if plan.start == Start::Basic {
            enter_basic(driver)?;
            driver.command(&format!("LOAD {number}"))?;
        } else {
            driver.boot()?;
            let is_for_older_model = plan.program.covers_stack() || plan.program.calls_low_monitor;
            if is_for_older_model {
                move_monitor_down(driver)?;
            }
            driver.command(&format!("MGLD {number:02}"))?;
        }
        let first = plan.program.blocks.start;
        let leader = start_of_block(driver.machine.deck().tape(), first);
        driver.machine.deck_mut().seek(leader);
        driver.machine.deck_mut().play();
        let tape = driver.machine.deck().tape();
        let files = cassette.files().into_iter().rev().filter(|file| file.blocks.start >= first);
        let file_ends =
            files.map(|file| end_of_block(tape, file.blocks.end - 1) + MOMENT).collect();
        Ok(Self { plan: plan.clone(), file_ends, expected_until: 0 })
    }

    /// How much of the program's tape has passed, from 0 to 1.
    pub fn progress(&self, driver: &Driver) -> f64 {
        let (deck, blocks) = (driver.machine.deck(), &self.plan.program.blocks);
        let start = start_of_block(deck.tape(), blocks.start);
        let length = end_of_block(deck.tape(), blocks.end.saturating_sub(1)).saturating_sub(start);
        (deck.position().saturating_sub(start) as f64 / length.max(1) as f64).min(1.0)
    }

    /// Runs for about so many cycles, and says whether the tape has done its part, after which
    /// [`Self::finish`] is due.
    pub fn run(&mut self, driver: &mut Driver, cycles: u64) -> bool {
        self.run_by(driver, cycles, Machine::run);
        !driver.machine.deck().is_playing()
    }

    /// The same with `run` in place of [`Machine::run`], for a debugger. The tape has done its part
    /// when the deck has stopped. Returns [`Stop::Observer`] if `run` has.
    pub fn run_by(
        &mut self,
        driver: &mut Driver,
        cycles: u64,
        mut run: impl FnMut(&mut Machine, u64) -> Stop,
    ) -> Stop {
        let end = driver.machine.cycles().saturating_add(cycles);
        while driver.machine.deck().is_playing() && driver.machine.cycles() < end {
            // On a fixed grid, so that the pace of loading makes no difference to the machine.
            let now = driver.machine.cycles();
            let look = (now / MOMENT + 1) * MOMENT;
            let stop = driver.run_by(look.min(end) - now, &mut run);
            if driver.machine.cycles() >= look && !self.wants_more(&driver.machine) {
                driver.machine.deck_mut().stop();
            }
            if stop == Stop::Observer {
                return stop;
            }
        }
        Stop::Time
    }

    /// Loads the rest flat out, and starts the program. After a failure the machine is left as it
    /// is, to show what it has to say.
    pub fn finish(self, driver: &mut Driver) -> Result<(), Error> {
        self.finish_by(driver, Machine::run).map(drop)
    }

    /// The same with `run` in place of [`Machine::run`]. If that returns [`Stop::Observer`], so
    /// does this, and no more is done for the program.
    pub fn finish_by(
        self,
        driver: &mut Driver,
        run: impl FnMut(&mut Machine, u64) -> Stop,
    ) -> Result<Stop, Error> {
        driver.at_true_speed(|driver| self.load_and_start(driver, run))
    }

    fn load_and_start(
        mut self,
        driver: &mut Driver,
        mut run: impl FnMut(&mut Machine, u64) -> Stop,
    ) -> Result<Stop, Error> {
        if self.run_by(driver, u64::MAX, &mut run) == Stop::Observer {
            return Ok(Stop::Observer);
        }
        let Plan { program, start, .. } = &self.plan;
        let stop = match *start {
            Start::Itself => Stop::Time,
            _ if !program.is_intact && self.plan.is_start_guessed => {
                return Err(Failure::Damaged.into());
            }
            Start::Jump(address) if program.covers(address) && driver.machine.is_rom(address) => {
                return Err(Failure::NoRam(driver.machine.computer(), address).into());
            }
            Start::Jump(address) => driver.command_by(&format!("JUMP {address:04X}"), run)?,
            Start::Basic if self.plan.runs_unasked() => Stop::Time,
            Start::Basic => {
                driver.run(BASIC_SETTLES);
                driver.command_by("RUN", run)?
            }
        };
        match self.plan.guest() {
            Some(guest) => driver.take_up(&Edition::new(guest, "")),
            None => driver.type_for(Listener::Program),
        }
        if *start == Start::Itself {
            check_started(&driver.machine)?;
        }
        Ok(stop)
    }

    /// After a failure: another computer on which this program has been seen to start, with our
    /// monitor. Finding one takes a whole load on each, flat out.
    pub fn computer_that_starts_it(&self, driver: &Driver) -> Option<Computer> {
        let cassette = cassette_of(driver.machine.deck().tape());
        let starts_on = |computer| -> Result<(), Error> {
            let mut other = Driver::with_our_monitor_on(computer)?;
            Self::start(&mut other, &cassette, &self.plan)?.finish(&mut other)?;
            Ok(check_started(&other.machine)?)
        };
        let others = MODELS_TO_TRY.map(Model::computer).into_iter();
        (self.plan.guest().map(|guest| guest.computer()).into_iter().chain(others))
            .filter(|&computer| computer != driver.machine.computer())
            .find(|&computer| starts_on(computer).is_ok())
    }

    /// Whether the tape should go on. The question arises at a file's end, and when the deck has
    /// been waiting for the loader, which may have had all that it wants.
    fn wants_more(&mut self, machine: &Machine) -> bool {
        let deck = machine.deck();
        let patience = if self.file_ends.pop_if(|end| deck.position() >= *end).is_some() {
            PATIENCE_BETWEEN_FILES
        } else if deck.waited() >= MOMENT && machine.cycles() >= self.expected_until {
            PATIENCE_WITHIN_FILE
        } else {
            return true;
        };
        let mut copy = Driver::new(machine.clone());
        copy.machine.set_multiplier(Multiplier::ONE);
        let listens = copy.run_until(patience, |copy| probe::is_loading(&copy.machine));
        self.expected_until = copy.machine.cycles();
        listens
    }
}

/// On the 85-3, puts a monitor where the older models have theirs.
pub(crate) fn move_monitor_down(driver: &mut Driver) -> Result<(), Error> {
    if driver.machine.computer().monitor().moves_to_8000 {
        driver.command("JUMP FFF0")?;
        driver.run(MONITOR_MOVE);
    }
    Ok(())
}

fn enter_basic(driver: &mut Driver) -> Result<(), Error> {
    driver.enter_module()?;
    if probe::is_at_prompt(&driver.machine) { Err(Failure::NeedsBasic.into()) } else { Ok(()) }
}

/// Looks a moment ahead, on a copy, at what becomes of a program that was to start by itself.
pub(super) fn check_started(machine: &Machine) -> Result<(), Failure> {
    let model = machine.model();
    let mut copy = machine.clone();
    copy.run(2 * CLOCK_HZ);
    let failure = if copy.cpu().halted {
        Failure::Halted(model)
    } else if probe::is_at_prompt(&copy) || probe::is_left_in_monitor(&copy) {
        Failure::BackAtPrompt(model)
    } else if probe::is_loading(&copy) {
        Failure::TapeTooShort(model)
    } else {
        return Ok(());
    };
    let computer = machine.computer();
    Err(if computer.is_clone() { Failure::NotForClone(computer) } else { failure })
}
