//! Changing what runs, and ending, with the guest's work saved first.

use super::App;
use crate::command::{Command, Panel};
use crate::folders::Folders;
use crate::parts::Watched;
use crate::session::{Session, Start};
use crate::start::{Ready, Starter, Wanted};
use crate::view::name_of;
use crate::{Error, Options, words};
use std::time::Duration;
use zelva_driver::autostart::{self, Basis, Plan};
use zelva_driver::{Dialect, Original, Snapshot};
use zelva_machine::Model;

/// What has been started, and what the next start depends on.
pub struct Launcher {
    pub options: Options,
    pub can_resume: bool,
    /// The program of a cassette, to offer it again on another machine.
    pub last_started: Option<Wanted>,
    /// What waits for the user's word, because the guest could not save its work.
    pub refused: Option<Leaving>,
    pub has_ended: bool,
    /// The Logo that a text file is given to.
    dialect: Dialect,
    watched: Option<Watched>,
}

impl Launcher {
    pub fn new(options: Options, folders: &Folders) -> Self {
        Self {
            dialect: logo_for(&options),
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
}

/// Something that ends the guest.
pub enum Leaving {
    Close,
    Reset { with_shift: bool },
    Replace(Box<Ready>),
}

/// The Logo that goes with the user's machine and monitor.
fn logo_for(options: &Options) -> Dialect {
    let original = options.rom.as_deref().and_then(Original::of);
    let has_board = options
        .model
        .map_or(original.is_none_or(|it| it.suits(Model::Colour)), |it| it == Model::Colour);
    options.logo.unwrap_or(if has_board { Dialect::Writer } else { Dialect::Micro })
}

/// The program, its machine and the commands that start it, which need no translation.
fn summary(plan: &Plan) -> String {
    let header = &plan.program.header;
    let commands = match plan.start {
        autostart::Start::Itself => format!("MGLD {:02}", header.number),
        autostart::Start::Jump(address) => format!("MGLD {:02}, JUMP {address:04X}", header.number),
        autostart::Start::Basic => format!("LOAD {}, RUN", header.number),
    };
    format!("{} · {} · {commands}", header.title(), name_of(plan.model))
}

impl App {
    fn starter(&self) -> Starter {
        let (options, folders) = (self.launcher.options.clone(), self.folders.clone());
        Starter {
            options,
            folders,
            language: self.preferences.language,
            dialect: self.launcher.dialect,
        }
    }

    pub(super) fn first_start(&mut self) -> Result<Start, Error> {
        let Options { file, model, logo, rom, module, resumes, is_authentic, .. } =
            &self.launcher.options;
        let is_plain = file.is_none()
            && model.is_none()
            && logo.is_none()
            && rom.is_none()
            && module.is_none();
        let may_resume = is_plain && self.launcher.can_resume && !is_authentic;
        let last = self
            .folders
            .last_session
            .clone()
            .filter(|_| self.launcher.can_resume)
            .map(Wanted::File);
        let wanted = match (file, self.launcher.options.implied_model(true)) {
            (Some(path), _) => Wanted::File(path.clone()),
            _ if *resumes => last.clone().ok_or(Error::NothingToResume)?,
            (_, model) if logo.is_none() && module.is_some() => {
                Wanted::Machine(model.unwrap_or(Model::Pmd2))
            }
            _ if logo.is_none() && *model == Some(Model::Pmd1) => Wanted::Machine(Model::Pmd1),
            _ => Wanted::Logo(self.launcher.dialect),
        };
        let resumed = last.filter(|_| may_resume && self.preferences.settings.always_resume);
        let mut ready = match resumed.and_then(|last| self.starter().prepare(&last).ok()) {
            Some(ready) => ready,
            None => self.starter().prepare(&wanted)?,
        };
        if may_resume && !self.preferences.settings.always_resume && !self.launcher.options.resumes
        {
            self.notices.tell(words::WELCOME_BACK, "");
            self.notices.offer(words::RESUME, "", Command::Resume);
        }
        if self.launcher.options.is_authentic {
            self.notices.tell(words::BARS_HIDDEN, "");
        }
        self.introduce(&mut ready);
        // These were about the file on the command line.
        (self.launcher.options.program, self.launcher.options.wishes.start) = (None, None);
        Ok(ready.start)
    }

    pub(super) fn prepare(&mut self, wanted: Wanted) {
        let mut starter = self.starter();
        // What is chosen in the window is started for the user.
        starter.options.is_authentic &= matches!(wanted, Wanted::File(_));
        self.jobs.prepare(starter, wanted);
        self.chrome.panel = None;
    }

    /// Runs the program again if its file has changed, and leaves any panel open.
    pub(super) fn watch_program(&mut self, now: Duration) {
        if let Some(watched) = &mut self.launcher.watched
            && watched.has_changed(&*self.folders.storage, now)
        {
            let (wanted, panel) =
                (Wanted::Text(watched.path.clone(), self.launcher.dialect), self.chrome.panel);
            self.prepare(wanted);
            self.chrome.panel = panel;
        }
    }

    pub(super) fn take_prepared(
        &mut self,
        session: &mut Session,
        prepared: Result<Box<Ready>, Error>,
    ) {
        match prepared {
            _ if self.launcher.has_ended => {}
            Ok(ready) if ready.only_inserts => {
                session.take_deck().insert(ready.start.driver.machine.deck().tape().clone());
                self.show(Some(Panel::Deck));
                ready
                    .damage
                    .into_iter()
                    .for_each(|damage| self.notices.warn(words::DAMAGED, damage));
            }
            Ok(ready) => self.leave(session, Leaving::Replace(ready)),
            Err(Error::Driver(error)) => self.explain_failure(&error),
            Err(error) => self.notices.warn(words::NOT_OPENED, error),
        }
    }

    /// Tells the user about a machine that is about to run.
    fn introduce(&mut self, ready: &mut Ready) {
        self.launcher.dialect = ready.start.guest.dialect().unwrap_or(self.launcher.dialect);
        self.keyboard.is_positional &= ready.start.guest.logo.is_none();
        self.launcher.watched =
            ready.text.take().map(|path| Watched::new(&*self.folders.storage, path));
        if let Some(plan) = &ready.plan {
            let tape = ready.start.driver.machine.deck().tape().clone();
            self.launcher.last_started =
                Some(Wanted::Program(tape, plan.program.blocks.start, None));
            self.notices.log(format!("{plan}; --machine and --start choose otherwise"));
            let phrase =
                if plan.basis == Basis::Tried { words::STARTING_BY_GUESS } else { words::STARTING };
            self.notices.tell(phrase, summary(plan));
            if plan.logo.is_none() {
                self.notices.offer(words::GAME_KEYS, "", Command::Positional(true));
            }
        }
        if let Some(damage) = &ready.damage {
            self.notices.warn(words::DAMAGED, damage);
        }
        if ready.offers_choice {
            self.show(Some(Panel::Deck));
        }
    }

    pub(super) fn leave(&mut self, session: &mut Session, leaving: Leaving) {
        let path = self.folders.last_session.clone().filter(|_| matches!(leaving, Leaving::Close));
        let to_resume = path.map(|path| (session.snapshot(), path));
        let may_turn_off = session.ask_to_turn_off();
        if let Some((running, path)) = to_resume {
            // The page that has just been saved is the snapshot's own.
            let seen_files = session.driver.seen_files.clone();
            self.jobs.write_snapshot(
                Snapshot { seen_files, ..running },
                self.folders.storage.clone(),
                path,
            );
        }
        if may_turn_off {
            return self.leave_anyway(session, leaving);
        }
        self.launcher.refused = Some(leaving);
        self.notices.warn(words::WORK_NOT_SAVED, "");
        self.notices.offer(words::GO_ON_ANYWAY, "", Command::LeaveAnyway);
    }

    pub(super) fn leave_anyway(&mut self, session: &mut Session, leaving: Leaving) {
        self.notices.current = None;
        match leaving {
            Leaving::Close => {
                self.launcher.has_ended = true;
                return session.set_paused(true);
            }
            Leaving::Reset { with_shift } => {
                let logo = session.guest.dialect();
                session.reset(with_shift);
                self.launcher.watched = None;
                if let Some(dialect) = logo {
                    self.notices.tell(words::AT_MONITOR, "");
                    self.notices.offer(
                        words::START_LOGO_AGAIN,
                        "",
                        Command::Start(Wanted::Logo(dialect)),
                    );
                }
            }
            Leaving::Replace(mut ready) => {
                self.introduce(&mut ready);
                session.replace(ready.start);
            }
        }
        session.set_paused(false);
    }
}
