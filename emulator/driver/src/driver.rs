//! A machine, and a person at it.

use crate::typist::glance_cycles;
use crate::{Drive, Error, Listener, Pace, SeenFiles, Stroke, Typist, tape_of};
use std::ops::ControlFlow;
use zelva_assets::{CharacterSet, Charset};
use zelva_firmware::{Image, Location};
use zelva_machine::{CLOCK_HZ, Computer, FRAME_CYCLES, Key, Machine, Model, Stop};
use zelva_media::Cassette;

/// The slowest monitor, the 85-3's, tests its memory for under 5 s.
const BOOT_PATIENCE: u64 = 20 * CLOCK_HZ;
/// A module is copied to memory first, and the 85-3 tests its memory before that.
const MODULE_START: u64 = 8 * CLOCK_HZ;
const BANK_SIZE: usize = 0x4000;

/// Our monitor for a computer.
pub fn our_monitor_for(computer: Computer) -> Result<Image, Error> {
    Ok(zelva_firmware::monitor(computer.name())?)
}

/// [`our_monitor_for`] a [`Model`].
pub fn our_monitor(model: Model) -> Result<Image, Error> {
    our_monitor_for(model.into())
}

/// Runs a machine, types at it and answers its drive.
#[derive(Debug)]
pub struct Driver {
    /// The machine. Replacing it with a copy is a rewind.
    pub machine: Machine,
    /// What has yet to be typed.
    pub typist: Typist,
    /// The colour board's drive, if there is one.
    pub drive: Option<Drive>,
    /// What the machine knows of the drive's files. It belongs with the machine in a rewind.
    pub seen_files: SeenFiles,
    /// The character set of the program that is running, as far as a [`Charset`] can say it.
    /// [`Self::character_set`] knows every set.
    pub charset: Charset,
}

impl Driver {
    /// Takes charge of a machine.
    pub fn new(machine: Machine) -> Self {
        let (typist, seen_files) = Default::default();
        Self { machine, typist, drive: None, seen_files, charset: Charset::Ascii }
    }

    /// Switches on a machine that has our monitor, and on a clone our BASIC-G with it.
    pub fn with_our_monitor_on(computer: Computer) -> Result<Self, Error> {
        let mut machine = Machine::of(computer, &our_monitor_for(computer)?.rom())?;
        if computer.is_clone() {
            machine.insert_module(&zelva_firmware::basic_g::module(computer.name())?)?;
        }
        Ok(Self::new(machine))
    }

    /// [`Self::with_our_monitor_on`] a [`Model`].
    pub fn with_our_monitor(model: Model) -> Result<Self, Error> {
        Self::with_our_monitor_on(model.into())
    }

    /// The character set of the program that is running.
    pub fn character_set(&self) -> CharacterSet {
        // A caller that has changed the public field since `type_for` has the last word.
        let is_current = |&set: &CharacterSet| Charset::nearest_to(set) == self.charset;
        self.typist.character_set.filter(is_current).unwrap_or(self.charset.into())
    }

    /// Takes up the character set and the pace of typing that a program needs.
    pub fn type_for(&mut self, listener: Listener) {
        let (set, pace) = match listener {
            Listener::Monitor => (CharacterSet::Ascii, Pace::Monitor),
            Listener::Program => (self.character_set(), Pace::Person),
            Listener::Guest(edition) => (edition.character_set, edition.guest.pace),
        };
        self.charset = Charset::nearest_to(set);
        (self.typist.character_set, self.typist.pace) = (Some(set), pace);
    }

    /// Runs for at least so many cycles, or until the guest signals to the terminal.
    pub fn run(&mut self, cycles: u64) -> Stop {
        self.run_by(cycles, Machine::run)
    }

    /// The same, with `run` in place of [`Machine::run`]: for a debugger or a profiler.
    pub fn run_by(&mut self, cycles: u64, mut run: impl FnMut(&mut Machine, u64) -> Stop) -> Stop {
        let end = self.machine.cycles().saturating_add(cycles);
        while let now = self.machine.cycles()
            && now < end
        {
            // Glances fall on a fixed grid, so how a run is cut into calls makes no difference.
            let grid = glance_cycles(&self.machine);
            let glance = (now / grid + 1) * grid;
            let until = if self.typist.is_idle() { end } else { end.min(glance) };
            let stop = run(&mut self.machine, until - now);
            if self.machine.cycles() >= glance {
                self.typist.glance(&mut self.machine);
            }
            let set = self.character_set();
            match (stop, &mut self.drive) {
                (Stop::Drive(request), Some(drive)) => {
                    let (status, reply) = drive.serve_in(&request, set, &mut self.seen_files);
                    self.machine.answer_drive(status, reply);
                }
                (Stop::Drive(_) | Stop::Time, _) => {}
                (stop, _) => return stop,
            }
        }
        Stop::Time
    }

    /// Runs a frame at a time until `is_done`, and says whether that came within `patience` cycles.
    pub fn run_until(&mut self, patience: u64, is_done: impl FnMut(&mut Self) -> bool) -> bool {
        self.run_until_by(patience, Machine::run, is_done) == ControlFlow::Continue(true)
    }

    /// The same with `run` in place of [`Machine::run`]. It breaks off if an observer asks for that.
    fn run_until_by(
        &mut self,
        patience: u64,
        mut run: impl FnMut(&mut Machine, u64) -> Stop,
        mut is_done: impl FnMut(&mut Self) -> bool,
    ) -> ControlFlow<(), bool> {
        let end = self.machine.cycles().saturating_add(patience);
        while !is_done(self) {
            if self.machine.cycles() >= end {
                return ControlFlow::Continue(false);
            }
            if self.run_by(FRAME_CYCLES, &mut run) == Stop::Observer {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(true)
    }

    /// Queues a text, which is typed as the machine runs. `\n` is EOL.
    pub fn type_text(&mut self, text: &str) -> Result<(), Error> {
        let codes = self.character_set().encode_text(text)?;
        codes.into_iter().for_each(|code| self.typist.press(Stroke::Character(code)));
        Ok(())
    }

    /// Whether the guest has taken all that was to be typed.
    pub fn has_typed_all(&mut self) -> bool {
        self.typist.is_idle() && self.machine.socket().is_none_or(|socket| socket.waiting() == 0)
    }

    /// Types a line for the monitor, and runs until it has been taken.
    pub fn command(&mut self, line: &str) -> Result<(), Error> {
        self.command_by(line, Machine::run).map(drop)
    }

    /// The same with `run` in place of [`Machine::run`] from EOL on. Returns [`Stop::Observer`] if
    /// that has stopped the machine, and then the typist has yet to let go of EOL.
    pub(crate) fn command_by(
        &mut self,
        line: &str,
        mut run: impl FnMut(&mut Machine, u64) -> Stop,
    ) -> Result<Stop, Error> {
        self.type_text(line)?;
        self.run_until(BOOT_PATIENCE, Self::has_typed_all);
        self.type_text("\n")?;
        // After EOL the monitor is busy, and will not look to see the key come up.
        let mut tap = || {
            self.run_until_by(CLOCK_HZ, &mut run, |driver| driver.machine.is_down(Key::EOL))?;
            self.run_until_by(CLOCK_HZ, &mut run, |driver| !driver.machine.is_down(Key::EOL))
        };
        let ControlFlow::Continue(is_taken) = tap() else { return Ok(Stop::Observer) };
        self.typist.let_go(&mut self.machine);
        if is_taken { Ok(Stop::Time) } else { Err(Error::not_listening(self.machine.computer())) }
    }

    /// Runs a machine that was just switched on until its monitor waits for a command.
    pub fn boot(&mut self) -> Result<(), Error> {
        self.machine.set_key(Key::STOP, self.machine.computer().monitor().needs_stop_for_prompt);
        let keys = [Key::SPACE, Key::at(6, 2), Key::EOL];
        let listens = |driver: &mut Self| keys.iter().all(|&key| driver.machine.was_scanned(key));
        let is_ready = self.run_until(BOOT_PATIENCE, listens);
        self.machine.release_keys();
        if is_ready { Ok(()) } else { Err(Error::not_listening(self.machine.computer())) }
    }

    /// Runs a machine that was just switched on until its module, if it has one, has started.
    pub(crate) fn enter_module(&mut self) -> Result<(), Error> {
        let monitor = self.machine.computer().monitor();
        if monitor.needs_shift_for_basic {
            self.machine.set_key(Key::SHIFT, true);
        }
        self.run(MODULE_START);
        if monitor.needs_shift_for_basic {
            self.machine.release_keys();
        } else if !monitor.starts_module {
            self.command("BASIC G")?;
            self.run(MODULE_START / 2);
        }
        Ok(())
    }

    /// Presses reset, with SHIFT if the monitor is to keep its variables and the screen.
    pub fn reset(&mut self, with_shift: bool) {
        self.typist.let_go(&mut self.machine);
        self.machine.reset();
        if with_shift {
            self.machine.set_key(Key::SHIFT, true);
            self.at_true_speed(|driver| driver.run(CLOCK_HZ / 2));
            self.machine.release_keys();
        }
    }

    /// Presses STOP, or Break on the second keyboard, and forgets what has yet to be typed.
    pub fn press_stop(&mut self) {
        self.typist.let_go(&mut self.machine);
        match self.machine.socket().filter(|socket| socket.is_listening()) {
            Some(socket) => socket.press_break(),
            None => self.typist.press(Stroke::Key(Key::STOP)),
        }
    }

    /// Puts a cassette in the deck, stopped at its start.
    pub fn insert(&mut self, cassette: &Cassette) {
        self.machine.deck_mut().insert(tape_of(cassette));
    }

    /// Plays the tape to its end, with the whole machine running flat out.
    pub fn play_flat_out(&mut self) {
        self.machine.deck_mut().play();
        while self.machine.deck().is_playing() {
            let deck = self.machine.deck();
            self.run(deck.tape().length() - deck.position());
        }
    }

    /// Puts an image into memory, and the CPU at its start.
    pub fn place(&mut self, image: &Image) {
        for segment in &image.segments {
            match segment.start {
                Location { bank: None, address } => self.machine.poke(address, &segment.bytes),
                Location { bank: Some(bank), address } => {
                    let offset = usize::from(bank) * BANK_SIZE + usize::from(address) % BANK_SIZE;
                    self.machine.poke_board(offset, &segment.bytes);
                }
            }
        }
        self.machine.cpu_mut().pc = image.entry;
    }
}
