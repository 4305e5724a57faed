//! Changing what runs, and ending, with the guest's work saved first.

use super::rebuilding::entry_of;
use super::{App, Keeper};
use crate::command::{Command, Panel};
use crate::folders::Folders;
use crate::parts::Watched;
use crate::session::{DiskFiles, Session};
use crate::start::{Prepared, Starter, Wanted};
use crate::{Error, Options, words};
use std::path::Path;
use zelva_driver::autostart::{self, Basis, Plan};
use zelva_driver::opening::{DISK_COMPUTER, OpenError, Opener, Ready, Running};
use zelva_driver::{Acceleration, Guest, Saving};
use zelva_machine::Computer;

/// What has been started, and what the next start depends on.
pub struct Launcher {
    pub options: Options,
    pub can_resume: bool,
    /// The program of a cassette, to offer it again on another machine.
    pub last_started: Option<Wanted>,
    /// What waits for the user's word, because the guest could not save its work.
    pub refused: Option<Leaving>,
    pub has_ended: bool,
    /// The guest that a text file is given to.
    guest: &'static Guest,
    /// The computer that it last ran on.
    computer: Option<Computer>,
    pub(super) watched: Option<Watched>,
}

impl Launcher {
    pub fn new(options: Options, folders: &Folders) -> Self {
        Self {
            guest: options.opener.first_guest(),
            computer: None,
            can_resume: folders
                .last_session
                .as_ref()
                .is_some_and(|path| folders.storage.is_file(path)),
            options,
            last_started: None,
            refused: None,
            has_ended: false,
            watched: None,
        }
    }

    /// The file of the program that runs, if that is a text.
    pub fn program(&self) -> Option<&Path> {
        self.watched.as_ref().map(|watched| watched.path.as_path())
    }

    /// The speed that a program starts at.
    pub fn usual_speed(&self, running: &Running, computer: Computer) -> Acceleration {
        let guest = running.guest().filter(|_| !self.options.opener.is_authentic);
        let own =
            guest.map_or(Acceleration::NONE, |guest| Acceleration::Fixed(guest.speed_on(computer)));
        self.options.speed.unwrap_or(own)
    }

    /// What the options ask for, where they name no file and no resuming.
    fn first_machine(&self) -> Wanted {
        let opener = &self.options.opener;
        let fits_no_guest = opener.computer.is_some_and(|computer| !self.guest.runs_on(computer));
        if opener.guest.is_none() && !self.options.disks.is_empty() {
            Wanted::Machine(opener.implied_computer(true).unwrap_or(DISK_COMPUTER))
        } else if opener.guest.is_none() && (opener.module.is_some() || fits_no_guest) {
            Wanted::Machine(opener.implied_computer(true).unwrap_or(Computer::PMD2))
        } else {
            Wanted::Guest(self.guest)
        }
    }
}

/// Something that ends the guest.
pub enum Leaving {
    Close,
    Reset { with_shift: bool },
    Replace(Box<Prepared>),
}

/// The program, its machine and the commands that start it, which need no translation.
fn summary(plan: &Plan) -> String {
    let header = &plan.program.header;
    let commands = match plan.start {
        autostart::Start::Itself => format!("MGLD {:02}", header.number),
        autostart::Start::Jump(address) => format!("MGLD {:02}, JUMP {address:04X}", header.number),
        autostart::Start::Basic if plan.runs_unasked() => format!("LOAD {}", header.number),
        autostart::Start::Basic => format!("LOAD {}, RUN", header.number),
    };
    format!("{} · {} · {commands}", header.title(), plan.computer().title())
}

impl App {
    /// `is_named` says that it is for the file on the command line, which some options are about.
    fn starter(&self, is_named: bool) -> Starter {
        let options = &self.launcher.options;
        let mut opener = options.opener.clone();
        if !is_named {
            (opener.program, opener.wishes.start, opener.address) = (None, None, None);
        }
        opener.locale = self.preferences.language.code().into();
        opener.skips_guests_cassette = options.skips_guests_cassette && self.loads_fast();
        Starter {
            opener,
            encoding: options.encoding,
            symbols: options.symbols.clone().filter(|_| is_named),
            disks: options.disks.clone(),
            folders: self.folders.clone(),
            needs_drive: options.drive.is_some(),
            is_read_only: options.is_read_only,
            guest: self.launcher.guest,
            computer: self.launcher.computer,
        }
    }

    pub(super) fn first_start(&mut self) -> Result<(Ready, DiskFiles), Error> {
        let Options { ref file, ref opener, resumes, .. } = self.launcher.options;
        let Opener { computer, guest, ref monitor, ref module, is_authentic, .. } = *opener;
        let has_media =
            monitor.is_some() || module.is_some() || !self.launcher.options.disks.is_empty();
        let is_plain = file.is_none() && computer.is_none() && guest.is_none() && !has_media;
        let (can_resume, always_resumes) =
            (self.launcher.can_resume, self.preferences.settings.always_resume);
        let may_resume = is_plain && can_resume && !is_authentic;
        let last = self.last_session().map(Wanted::File);
        let wanted = match file {
            Some(path) => Wanted::File(path.clone()),
            None if resumes => last.clone().ok_or(Error::NothingToResume)?,
            None => self.launcher.first_machine(),
        };
        let resumed = last.filter(|_| may_resume && always_resumes);
        let goes_on = resumes || resumed.is_some();
        let mut prepared = match resumed.and_then(|last| self.starter(false).prepare(&last).ok()) {
            Some(prepared) => prepared,
            None => self.starter(true).prepare(&wanted)?,
        };
        let has_offered = !goes_on && !is_authentic && self.offer_unsaved_work();
        if may_resume && !goes_on && !has_offered {
            self.notices.tell(words::WELCOME_BACK, "");
            self.notices.offer(words::RESUME, "", Command::Resume);
        }
        let is_first_start = !can_resume && !has_offered && self.launcher.options.file.is_none();
        if is_first_start && prepared.ready.running.guest().is_some_and(|it| it.manual.has_lesson())
        {
            self.notices.tell(words::NEW_HERE, "");
            self.notices.offer(words::LESSON, "", Command::Lesson);
        }
        if is_authentic {
            self.notices.tell(words::BARS_HIDDEN, "");
        }
        self.launcher.options.disks.clear();
        // The option outweighs the speed of a snapshot that is named beside it.
        prepared.ready.acceleration = self.launcher.options.speed.or(prepared.ready.acceleration);
        let disk_files = prepared.disk_files.take().unwrap_or_default();
        Ok((self.introduce(prepared), disk_files))
    }

    pub(super) fn prepare(&mut self, wanted: Wanted) {
        let mut starter = self.starter(self.is_named_program(&wanted));
        // What is chosen in the window is started for the user.
        starter.opener.is_authentic &= matches!(wanted, Wanted::File(_));
        self.jobs.prepare(starter, wanted);
        self.chrome.panel = None;
    }

    pub(super) fn take_prepared(
        &mut self,
        session: &mut Session,
        prepared: Result<Box<Prepared>, Error>,
    ) {
        let is_running = |guest| session.running.guest() == Some(guest);
        match prepared {
            _ if self.launcher.has_ended => {}
            Ok(prepared)
                if prepared.ready.only_inserts
                    && prepared.ready.running.guest().is_none_or(is_running) =>
            {
                session.insert_by_hand(prepared.ready.driver.machine.deck().tape().clone());
                self.show(Some(Panel::Deck));
                self.warn_of_damage(&prepared.ready);
            }
            Ok(prepared) => self.leave(session, Leaving::Replace(prepared)),
            Err(Error::Open(OpenError::Driver(error) | OpenError::NotStarted { error, .. })) => {
                self.explain_failure(&error, None)
            }
            Err(error) => self.notices.warn(words::NOT_OPENED, error),
        }
    }

    fn warn_of_damage(&mut self, ready: &Ready) {
        if let Some(first) = ready.damage.first() {
            self.notices.warn(words::DAMAGED, first);
        } else if let Some(first) = ready.left_out.iter().find(|file| file.may_be_cassette()) {
            self.notices.warn(words::DAMAGED, first);
        }
    }

    /// Tells the user about a machine that is about to run.
    fn introduce(&mut self, prepared: Prepared) -> Ready {
        self.watch(&prepared);
        let Prepared { mut ready, wanted, is_read_only, .. } = prepared;
        self.keeper = Keeper::new(is_read_only);
        if is_read_only {
            let title = &mut ready.running.title;
            *title = words::READ_ONLY_TITLE.with(self.preferences.language, &title);
        }
        let computer = ready.driver.machine.computer();
        ready.acceleration.get_or_insert(self.launcher.usual_speed(&ready.running, computer));
        if let Some(guest) = ready.running.guest() {
            (self.launcher.guest, self.launcher.computer) = (guest, Some(computer));
        }
        self.keyboard.is_positional &= ready.running.guest().is_none();
        if let Some(plan) = &ready.plan {
            let tape = ready.driver.machine.deck().tape().clone();
            self.launcher.last_started =
                Some(Wanted::Program(tape, plan.program.blocks.start, None));
            self.notices.log(format!("{plan}; --machine and --start choose otherwise"));
            let phrase =
                if plan.basis == Basis::Tried { words::STARTING_BY_GUESS } else { words::STARTING };
            self.notices.tell(phrase, summary(plan));
            if plan.guest().is_none() {
                self.notices.offer(words::GAME_KEYS, "", Command::Positional(true));
            }
        }
        if matches!(wanted, Wanted::Rebuilt(..)) {
            self.notices.tell(words::LOADED_AGAIN, &ready.running.title);
        }
        self.warn_of_damage(&ready);
        if ready.offers_choice {
            self.show(Some(Panel::Deck));
        }
        ready
    }

    pub(super) fn leave(&mut self, session: &mut Session, leaving: Leaving) {
        let is_last = matches!(leaving, Leaving::Close) && !self.keeper.is_read_only;
        let path = self.folders.last_session.clone().filter(|_| is_last);
        // Whoever has been told that the guest is dead, and asks again to leave, means it.
        if session.has_died() && self.launcher.refused.take().is_some() {
            return self.leave_anyway(session, leaving);
        }
        let saves_itself = session.running.guest().is_some_and(|it| it.saving == Saving::Pages);
        // A page that only a program has drawn on is no work, and each run would leave one behind.
        if saves_itself && self.is_rerun(&leaving) && !self.keeper.has_seen_work() {
            return self.leave_anyway(session, leaving);
        }
        let mut snapshot = session.snapshot();
        let may_turn_off = session.ask_to_turn_off();
        if !session.has_died() {
            // The page that has just been saved is the snapshot's own.
            snapshot.seen_files = session.driver.seen_files.clone();
            if let Some(path) = path {
                self.jobs.write_snapshot(snapshot.clone(), self.folders.storage.clone(), path);
            }
            self.set_work_aside(
                session,
                Some(snapshot).filter(|_| !(may_turn_off && saves_itself)),
            );
        }
        if may_turn_off {
            return self.leave_anyway(session, leaving);
        }
        self.launcher.refused = Some(leaving);
        if session.has_died() {
            return;
        }
        self.notices.ask(words::WORK_NOT_SAVED, words::GO_ON_ANYWAY, Command::LeaveAnyway);
    }

    /// Whether the program that runs is about to run again from its file.
    fn is_rerun(&self, leaving: &Leaving) -> bool {
        let Leaving::Replace(prepared) = leaving else { return false };
        self.launcher.program().is_some_and(|path| Some(path) == prepared.source.as_deref())
    }

    pub(super) fn leave_anyway(&mut self, session: &mut Session, leaving: Leaving) {
        self.notices.dismiss();
        let is_rerun = self.is_rerun(&leaving);
        match leaving {
            Leaving::Close => {
                self.launcher.has_ended = true;
                return session.set_paused(true);
            }
            Leaving::Reset { with_shift } => {
                let guest = session.running.guest();
                session.reset(with_shift);
                self.keeper = Keeper::new(self.keeper.is_read_only);
                self.launcher.watched.take_if(|it| matches!(it.again, Wanted::Text(..)));
                if let Some(guest) = guest {
                    self.notices.tell(words::AT_MONITOR, "");
                    self.notices.offer(
                        words::START_LOGO_AGAIN,
                        "",
                        Command::Start(Wanted::GuestOn(guest, session.machine().computer())),
                    );
                }
            }
            Leaving::Replace(mut prepared) => {
                let is_held =
                    self.launcher.options.is_paused && self.is_named_program(&prepared.wanted);
                let (gear, is_code) = (session.gear(), prepared.ready.is_code);
                session.debugger.goal = entry_of(&prepared.ready).filter(|_| is_held);
                let symbols = session.running.symbols.clone();
                let is_same_tape = matches!(prepared.wanted, Wanted::Program(..));
                let disk_files = prepared.disk_files.take();
                session.replace(self.introduce(*prepared), disk_files);
                if is_same_tape && self.launcher.watched.is_some() {
                    session.running.symbols = symbols;
                }
                // A program that is being worked on runs again as it was last watched.
                if is_rerun {
                    session.set_gear(gear);
                }
                // The machine looks for a breakpoint only after an instruction.
                self.debugger.iter_mut().for_each(|debugger| debugger.follow(session));
                let is_marked =
                    session.debugger.breakpoints.code.contains(&session.machine().cpu().pc);
                return session.set_paused(is_code && (is_held || is_marked));
            }
        }
        session.set_paused(false);
    }
}
