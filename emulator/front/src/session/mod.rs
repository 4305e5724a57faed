//! The running machine and all that follows it through time. Nothing here draws.

mod attendant;
mod captures;
pub mod debugger;
mod disks;
mod fingers;
mod gear;
mod history;
mod pacer;
mod patience;
mod rescue;
mod time;

pub use captures::{Capture, Captures};
pub use debugger::Goal;
pub use disks::DiskFiles;
pub use fingers::{Contact, Fingers, Touch};
pub use gear::Gear;
pub use pacer::{Pacer, Speaker};
pub use time::Speed;

use attendant::Attendant;
use debugger::Debugger;
use history::History;
use patience::Patience;
use rescue::Pulse;
use std::path::PathBuf;
use zelva_driver::autostart::Loading;
use zelva_driver::opening::{Load, Ready, Running};
use zelva_driver::{Drive, Driver, Guest, Keyboard, Listener, SavedState, Saving, Stroke};
use zelva_machine::{CLOCK_HZ, Computer, Deck, Listen, Machine, Tape};

/// How long the guest gets to save its work before it is turned off. LogoWriter first finishes the
/// primitive or the definitions that it is busy with.
const SAVE_PATIENCE: u64 = 600 * CLOCK_HZ;

/// Something that the user should hear of.
#[derive(Debug)]
pub enum Report {
    /// With a computer on which the program does start, if there is one.
    LoadFailed(zelva_driver::Error, Option<Computer>),
    /// The guest has crashed, or no longer answers.
    Died {
        can_go_back: bool,
    },
    Saved(PathBuf),
    /// A save has set this file aside.
    SetAside(PathBuf),
    NotSaved(PathBuf, String),
    /// Unsaved work could not be kept on this drive, for this reason.
    NotSetAside(PathBuf, String),
    NoSound(String),
    /// The guest waits for a file that is not among these, which are all that there are.
    NoSuchFile(Vec<String>),
    NoLongerLoading,
}

impl Report {
    pub fn of_writing(path: PathBuf, result: Result<(), impl ToString>) -> Self {
        match result {
            Ok(()) => Self::Saved(path),
            Err(error) => Self::NotSaved(path, error.to_string()),
        }
    }
}

pub struct Session {
    pub driver: Driver,
    pub running: Running,
    pub(crate) fingers: Fingers,
    pub captures: Captures,
    pub debugger: Debugger,
    pub(crate) reports: Vec<Report>,
    pub warps: bool,
    pub(crate) loads_fast: bool,
    /// Whether the deck is worked for the user.
    pub(crate) is_attended: bool,
    attendant: Attendant,
    disk_files: DiskFiles,
    /// Whether a disk is saved into the image that it came from.
    pub(crate) writes_disks: bool,
    /// From 0 to 1.
    pub volume: f32,
    /// How often the sound device has run dry, if there is one.
    pub underruns: Option<u32>,
    load: Option<Load>,
    /// What was typed while a guest was loading.
    typed_ahead: Vec<Stroke>,
    is_paused: bool,
    gear: Gear,
    patience: Patience,
    /// The machine runs flat out until this cycle, to take a long text.
    hurries_until: u64,
    history: History,
    /// Counts the jumps in time, after which sound starts afresh.
    era: u64,
    pulse: Pulse,
    failed_line: Option<usize>,
}

impl Session {
    pub(crate) fn new(ready: Ready, disk_files: DiskFiles, captures: Captures) -> Self {
        let attendant = Attendant::for_new(&ready);
        let Ready { driver, running, load, acceleration, .. } = ready;
        let mut session = Self {
            driver,
            running,
            load,
            captures,
            fingers: Fingers::default(),
            debugger: Debugger::default(),
            reports: Vec::new(),
            warps: false,
            loads_fast: true,
            is_attended: false,
            attendant,
            disk_files,
            writes_disks: false,
            volume: 1.0,
            underruns: None,
            typed_ahead: Vec::new(),
            is_paused: false,
            gear: Gear::TRUE,
            patience: Patience::default(),
            hurries_until: 0,
            history: History::default(),
            era: 0,
            pulse: Pulse::Unknown,
            failed_line: None,
        };
        session.set_gear(acceleration.map_or(Gear::TRUE, Gear::from));
        session
    }

    pub fn machine(&self) -> &Machine {
        &self.driver.machine
    }

    /// Lets the user know that the shell has found no sound device, and why.
    pub fn report_no_sound(&mut self, why: String) {
        self.reports.push(Report::NoSound(why));
    }

    /// The line, from 1, at which an error has ended a program's text since the last call.
    pub fn take_failed_line(&mut self) -> Option<usize> {
        self.failed_line.take()
    }

    /// Puts another machine in this one's place. Rewinding brings the old one back. A machine that
    /// comes with no files for its disks gets the disks of this one.
    pub(crate) fn replace(&mut self, mut ready: Ready, disk_files: Option<DiskFiles>) {
        self.save_disks();
        match disk_files {
            Some(files) => self.disk_files = files,
            None => self.hand_disks_to(&mut ready.driver.machine),
        }
        self.history.forget_future();
        self.attendant = Attendant::for_new(&ready);
        (self.driver, self.running, self.load) = (ready.driver, ready.running, ready.load);
        (self.fingers, self.typed_ahead) = Default::default();
        self.set_gear(ready.acceleration.map_or(Gear::TRUE, Gear::from));
        self.jump();
    }

    fn jump(&mut self) {
        self.reports.extend(self.captures.interrupt());
        self.driver.machine.take_sound();
        (self.hurries_until, self.patience) = Default::default();
        self.era += 1;
        self.pulse = Pulse::Unknown;
    }

    pub(crate) fn reset(&mut self, with_shift: bool) {
        self.running = std::mem::take(&mut self.running).awaited();
        (self.fingers, self.load, self.typed_ahead) = Default::default();
        self.driver.type_for(Listener::Monitor);
        *self.driver.machine.terminal() = None;
        self.take_deck().stop();
        self.driver.reset(with_shift);
        self.jump();
    }

    /// Lets the guest save its work, and says whether it may now be turned off.
    pub(crate) fn ask_to_turn_off(&mut self) -> bool {
        let are_disks_saved = self.save_disks();
        if self.has_died() {
            self.report_death();
            return false;
        }
        self.remember();
        let machine = &mut self.driver.machine;
        machine.listen(Listen::Off);
        let (mut is_saved, mut is_silent) = (true, false);
        if machine.socket().is_some_and(|socket| socket.is_listening()) {
            let answer = self.driver.at_true_speed(|it| it.ask_to_turn_off(SAVE_PATIENCE));
            let has_page = self.running.guest().is_some_and(|guest| guest.saving == Saving::Pages);
            is_saved = answer.unwrap_or(!has_page);
            is_silent = has_page && answer.is_none();
        }
        self.jump();
        if is_silent {
            self.report_death();
        }
        self.report_drives_files();
        let is_flushed = self.driver.drive.as_mut().is_none_or(|drive| drive.flush().is_ok());
        is_flushed && is_saved && are_disks_saved
    }

    fn report_drives_files(&mut self) {
        let picture = self.driver.drive.as_mut().and_then(Drive::take_saved_picture);
        self.reports.extend(picture.map(Report::Saved));
        let paths = self.driver.drive.iter_mut().flat_map(Drive::take_set_aside);
        self.reports.extend(paths.map(Report::SetAside));
    }

    pub fn snapshot(&self) -> SavedState {
        let mut state = SavedState::new(&self.driver);
        (state.title, state.edition) = (self.running.title.clone(), self.running.edition.clone());
        state.is_at_max = self.gear == Gear::Max;
        if let Some(Load::Program(loading)) = &self.load {
            state.loading = Some(Loading::clone(loading));
        }
        state
    }
}

/// Typing.
impl Session {
    /// Whether keys go to the colour board's second keyboard.
    pub(crate) fn uses_socket(&mut self) -> bool {
        self.load.is_some()
            && self.running.guest().is_some_and(|it| it.keyboard == Keyboard::Socket)
            || self.driver.machine.socket().is_some_and(|socket| socket.is_listening())
    }

    /// Queues a stroke. None is lost, however fast they come.
    pub(crate) fn press(&mut self, stroke: Stroke) {
        match self.load {
            // It would get into the command that starts the program.
            Some(Load::Program(_)) => {}
            Some(_) => self.typed_ahead.push(stroke),
            None => self.driver.typist.press(stroke),
        }
    }

    /// How many strokes, and characters of definitions, the guest has yet to take.
    pub(crate) fn backlog(&mut self) -> usize {
        let in_socket = self.driver.machine.socket().map_or(0, |socket| socket.waiting());
        let read = self.driver.machine.terminal().as_ref().map(|it| it.text_read().len());
        let in_file = read.map_or(0, |read| self.running.definition_bytes.saturating_sub(read));
        self.typed_ahead.len() + self.driver.typist.waiting() + in_socket + in_file
    }

    pub(crate) fn press_stop(&mut self) {
        self.typed_ahead.clear();
        self.driver.press_stop();
    }
}

/// The deck.
impl Session {
    /// How far the load has come, from 0 to 1, if one is under way.
    pub fn load_progress(&self) -> Option<f64> {
        let deck = self.machine().deck();
        Some(match self.load.as_ref()? {
            Load::Program(loading) => loading.progress(&self.driver),
            _ => deck.position() as f64 / deck.tape().length().max(1) as f64,
        })
    }

    /// The deck, for a person who takes it over from any load that is under way.
    pub(crate) fn take_deck(&mut self) -> &mut Deck {
        self.load = None;
        self.attendant.step_aside(self.driver.machine.deck_mut());
        self.driver.machine.deck_mut()
    }

    pub(crate) fn insert_by_hand(&mut self, tape: Tape) {
        self.take_deck().insert(tape);
        self.attendant.notice_new_cassette();
    }

    /// The guest that the attendant is to watch, as things stand.
    fn attended_guest(&self) -> Option<&'static Guest> {
        let guest = self.running.guest().filter(|_| self.is_attended && self.load.is_none())?;
        matches!(guest.saving, Saving::Cassette { .. }).then_some(guest)
    }

    fn attend(&mut self, guest: &Guest) {
        // A guest that saves watches the recorder's interface too.
        if self.captures.is_saving(self.machine().cycles()) {
            self.attendant.prefers_deck = false;
        } else {
            let report = self.attendant.look(&mut self.driver, guest, &self.captures.folders);
            self.reports.extend(report);
        }
    }
}
