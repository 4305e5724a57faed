//! Running a session forward at each of its speeds, and taking it back.

use super::attendant::LOOK_CYCLES;
use super::history::{History, Moment};
use super::{Capture, Gear, Report, Session};
use zelva_driver::opening::{Load, Running};
use zelva_driver::workbench::{Edit, EditError};
use zelva_driver::{Listener, autostart::is_loading};
use zelva_machine::{CLOCK_HZ, LevelChange, Listen, Machine, Multiplier, Signal, Stop};

/// Keys move and GIF frames are taken on this grid, so how a run is cut makes no difference.
const TICK_CYCLES: u64 = CLOCK_HZ / 100;
/// With more than this to type, the machine hurries for as long as it takes keys.
const LONG_BACKLOG: usize = 8;
/// A Logo may take this long over a definition before it reads on.
const HURRY_PATIENCE: u64 = 10 * CLOCK_HZ;
/// How long a Logo gets to unpack itself and open its keyboard after its tape has ended.
const START_PATIENCE: u64 = 60 * CLOCK_HZ;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Speed {
    Paused,
    /// True speed divided by this.
    Slow(u32),
    /// The timers keep to the wall clock, whatever the processor's multiplier.
    True,
    FlatOut,
}

impl Session {
    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    pub(crate) fn set_paused(&mut self, is_paused: bool) {
        if is_paused && !self.is_paused {
            self.remember();
        }
        self.is_paused = is_paused;
    }

    pub fn speed(&self) -> Speed {
        let (machine, now) = (self.machine(), self.machine().cycles());
        let reads_tape =
            || self.attendant.is_playing() || machine.deck().is_playing() && is_loading(machine);
        let works_the_deck = || self.load.is_some() || self.captures.is_saving(now) || reads_tape();
        let works_a_disk = machine.disk_idle_cycles() == 0;
        match self.gear {
            _ if self.is_paused => Speed::Paused,
            _ if self.warps || self.loads_fast && (works_the_deck() || works_a_disk) => {
                Speed::FlatOut
            }
            Gear::Slow(divisor) => Speed::Slow(divisor),
            _ if now < self.hurries_until => Speed::FlatOut,
            _ => Speed::True,
        }
    }

    /// Runs for about so many cycles, or up to a breakpoint, and returns the sound if it is wanted.
    pub(crate) fn run(&mut self, cycles: u64, is_heard: bool) -> Vec<LevelChange> {
        self.history.forget_future();
        let listens = is_heard || self.captures.is_on(Capture::Sound);
        self.driver.machine.listen(if listens { Listen::SpeakerAndTape } else { Listen::Off });
        let (start, backlog) = (self.machine().cycles(), self.backlog());
        let end = start.saturating_add(cycles);
        let mut sound = Vec::new();
        while let now = self.machine().cycles()
            && now < end
        {
            let tick = (now / TICK_CYCLES + 1) * TICK_CYCLES;
            let needs_ticks = !self.fingers.is_idle() || self.captures.is_on(Capture::Animation);
            let (look, attended) = ((now / LOOK_CYCLES + 1) * LOOK_CYCLES, self.attended_guest());
            let until = if needs_ticks { end.min(tick) } else { end };
            let goes_on = self.run_slice(attended.map_or(until, |_| until.min(look)) - now);
            if self.machine().cycles() >= tick {
                self.fingers.tick(&mut self.driver.machine);
            }
            let changes = self.driver.machine.take_sound();
            self.reports.extend(self.captures.collect(&mut self.driver, &changes));
            sound.extend(changes);
            if let Some(guest) = attended.filter(|_| self.machine().cycles() >= look) {
                self.attend(guest);
            }
            if !goes_on {
                break;
            }
        }
        self.notice_awaited_guest();
        // At a high multiplier there are thousands of runs a second, and this look is not cheap.
        let has_ticked = self.machine().cycles() / TICK_CYCLES != start / TICK_CYCLES;
        if has_ticked || !self.gear.is_accelerated() {
            self.take_pulse();
        }
        self.report_drives_files();
        self.save_disks_at_rest();
        match self.backlog() {
            ..=LONG_BACKLOG => self.hurries_until = 0,
            left if left < backlog => self.hurries_until = end + HURRY_PATIENCE,
            _ => {}
        }
        sound
    }

    /// Runs one instruction.
    pub(crate) fn step(&mut self) {
        // One of the timers' cycles would be many instructions of an accelerated processor.
        let multiplier = self.machine().multiplier();
        self.driver.machine.set_multiplier(Multiplier::ONE);
        self.run(1, false);
        self.driver.machine.set_multiplier(multiplier);
    }

    /// Returns whether the run is to go on at the same speed.
    fn run_slice(&mut self, cycles: u64) -> bool {
        if let Some(Load::Program(_)) = self.load {
            return self.load_slice(cycles);
        }
        let debugger = &mut self.debugger;
        // A Logo's first moments are not to be missed, so its start is looked for often.
        let is_due = matches!(self.load, Some(Load::Guest { until }) if self.driver.machine.cycles() >= until);
        let cycles = if is_due { cycles.min(TICK_CYCLES) } else { cycles };
        match self.driver.run_by(cycles, |machine, cycles| debugger.run(machine, cycles)) {
            Stop::Observer => {
                self.set_paused(true);
                return false;
            }
            // After an error the rest of the file is dropped.
            Stop::Terminal(Signal::Failed) => {
                self.failed_line =
                    self.driver.machine.terminal().take().map(|it| it.line_reached());
            }
            _ => {}
        }
        if let Some(Load::Guest { until }) = self.load
            && self.has_guest_started(until)
        {
            self.take_deck().stop();
            std::mem::take(&mut self.typed_ahead).into_iter().for_each(|stroke| self.press(stroke));
            return false;
        }
        true
    }

    /// The same while a program loads from its cassette.
    fn load_slice(&mut self, cycles: u64) -> bool {
        let Some(Load::Program(mut loading)) = self.load.take() else { return true };
        let mut run = |machine: &mut Machine, cycles| self.debugger.run(machine, cycles);
        let mut stop = loading.run_by(&mut self.driver, cycles, &mut run);
        if stop == Stop::Observer || self.driver.machine.deck().is_playing() {
            self.load = Some(Load::Program(loading));
        } else {
            match loading.clone().finish_by(&mut self.driver, run) {
                Ok(last) => stop = last,
                Err(error) => {
                    let other = loading.computer_that_starts_it(&self.driver);
                    self.reports.push(Report::LoadFailed(error, other));
                }
            }
            self.era += 1;
        }
        if stop == Stop::Observer {
            self.set_paused(true);
        }
        self.load.is_some() && !self.is_paused
    }

    /// Changes a register or memory. Rewinding takes the change back.
    pub(crate) fn edit(&mut self, edit: &Edit) -> Result<(), EditError> {
        self.remember();
        edit.apply(&mut self.driver.machine)?;
        self.era += 1;
        Ok(())
    }

    fn notice_awaited_guest(&mut self) {
        let (pc, driver) = (self.machine().cpu().pc, &mut self.driver);
        let runs = |it: &mut Box<Running>| {
            !driver.machine.is_rom(pc) && !driver.is_unpacking() && it.is_in(&driver.machine)
        };
        if let Some(awaited) = self.running.awaited.take_if(runs) {
            awaited.edition.iter().for_each(|edition| driver.type_for(Listener::Guest(edition)));
            self.running = *awaited;
        }
    }

    fn has_guest_started(&mut self, tape_end: u64) -> bool {
        let (now, awaits_socket) = (self.machine().cycles(), self.uses_socket());
        self.driver.machine.socket().is_some_and(|socket| socket.is_listening())
            || now >= tape_end && !awaits_socket && !self.driver.is_unpacking()
            || now >= tape_end + START_PATIENCE
    }
}

/// Rewinding.
impl Session {
    /// Adds the present to the history, unless it is there.
    pub(crate) fn remember(&mut self) {
        if self.history.is_at(self.era, self.machine().cycles()) {
            return;
        }
        self.history.forget_future();
        let moment = Moment {
            machine: self.driver.machine.freeze(self.history.last_machine()),
            typist: self.driver.typist.clone(),
            charset: self.driver.charset,
            seen_files: self.driver.seen_files.clone(),
            fingers: self.fingers.clone(),
            running: self.running.clone(),
            load: self.load.clone(),
            gear: self.gear,
            attendant: self.attendant.clone(),
            disk_files: self.disk_files.clone(),
        };
        self.history.push(moment, self.era);
    }

    /// How many seconds back the machine now stands, and how far back it could go.
    pub fn seconds_back(&self) -> (f32, f32) {
        self.history.seconds_back()
    }

    /// Pauses, and goes back or forward by so many of the history's moments.
    pub(crate) fn step_through_history(&mut self, steps: isize) {
        self.travel(|history| history.position().saturating_add_signed(steps));
    }

    /// Pauses, and goes to the moment nearest to so many seconds before the newest.
    pub(crate) fn rewind_to(&mut self, seconds_back: f32) {
        self.travel(|history| history.nearest(seconds_back));
    }

    pub(super) fn travel(&mut self, destination: impl Fn(&History) -> usize) {
        self.save_disks();
        self.remember();
        self.is_paused = true;
        self.jump();
        let Some(moment) = self.history.go_to(destination(&self.history), self.era) else { return };
        let Moment {
            machine,
            typist,
            charset,
            seen_files,
            fingers,
            running,
            load,
            gear,
            attendant,
            disk_files,
        } = moment;
        (self.driver.machine, self.driver.typist) = (machine.thaw(), typist);
        (self.driver.seen_files, self.gear) = (seen_files, gear);
        (self.attendant, self.disk_files) = (attendant, disk_files.seen_as_in(self.machine()));
        (self.driver.charset, self.fingers, self.running, self.load) =
            (charset, fingers, running, load);
        self.fingers.lift_all();
    }
}
