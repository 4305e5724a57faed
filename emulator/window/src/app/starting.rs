//! Changing what runs, and ending, with the guest's work saved first.

use super::files::Watched;
use super::{App, Command, Panel, notices};
use crate::session::{Report, Session, Start};
use crate::start::{Ready, Starter, Wanted};
use crate::{Error, Options, words};
use std::path::PathBuf;
use std::thread::{self, JoinHandle};
use zelva_driver::autostart::{self, Basis, Plan};
use zelva_driver::{Dialect, Original, Snapshot};
use zelva_machine::Model;

pub type Preparation = JoinHandle<Result<Ready, Error>>;

/// Something that ends the guest.
pub enum Leaving {
    Close,
    Reset { with_shift: bool },
    Replace(Box<Ready>),
}

/// The Logo that goes with the user's machine and monitor.
pub fn logo_for(options: &Options) -> Dialect {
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
    format!("{} · {} · {commands}", header.title(), crate::ui::name_of(plan.model))
}

impl App {
    fn starter(&self) -> Starter {
        let (options, drive) = (self.options.clone(), self.folders.drive.clone());
        Starter { options, drive, language: self.language, dialect: self.dialect }
    }

    pub(super) fn first_start(&mut self) -> Result<Start, Error> {
        let Options { file, model, logo, rom, module, resumes, is_authentic, .. } = &self.options;
        let is_plain = file.is_none()
            && model.is_none()
            && logo.is_none()
            && rom.is_none()
            && module.is_none();
        let may_resume = is_plain && self.can_resume && !is_authentic;
        let last = self.folders.last_session.clone().filter(|_| self.can_resume).map(Wanted::File);
        let wanted = match (file, self.options.implied_model(true)) {
            (Some(path), _) => Wanted::File(path.clone()),
            _ if *resumes => last.clone().ok_or(Error::NothingToResume)?,
            (_, model) if logo.is_none() && module.is_some() => {
                Wanted::Machine(model.unwrap_or(Model::Pmd2))
            }
            _ if logo.is_none() && *model == Some(Model::Pmd1) => Wanted::Machine(Model::Pmd1),
            _ => Wanted::Logo(self.dialect),
        };
        let resumed = last.filter(|_| may_resume && self.settings.always_resume);
        let mut ready = match resumed.and_then(|last| self.starter().prepare(&last).ok()) {
            Some(ready) => ready,
            None => self.starter().prepare(&wanted)?,
        };
        if may_resume && !self.settings.always_resume && !self.options.resumes {
            self.tell(words::WELCOME_BACK, "");
            self.offer(self.say(words::RESUME), Command::Resume);
        }
        if self.options.is_authentic {
            self.tell(words::BARS_HIDDEN, "");
        }
        self.introduce(&mut ready);
        // These were about the file on the command line.
        (self.options.program, self.options.wishes.start) = (None, None);
        Ok(ready.start)
    }

    pub(super) fn prepare(&mut self, wanted: Wanted) {
        let mut starter = self.starter();
        // What is chosen in the window is started for the user.
        starter.options.is_authentic &= matches!(wanted, Wanted::File(_));
        self.preparing = Some(thread::spawn(move || starter.prepare(&wanted)));
        self.panel = None;
    }

    pub(super) fn take_prepared(&mut self, session: &mut Session) {
        match self.preparing.take_if(|job| job.is_finished()).and_then(|job| job.join().ok()) {
            Some(Ok(ready)) if ready.only_inserts => {
                session.take_deck().insert(ready.start.driver.machine.deck().tape().clone());
                self.show(Some(Panel::Deck));
                ready.damage.into_iter().for_each(|damage| self.warn(words::DAMAGED, damage));
            }
            Some(Ok(ready)) => self.leave(session, Leaving::Replace(ready.into())),
            Some(Err(Error::Driver(error))) => self.explain_failure(&error),
            Some(Err(error)) => self.warn(words::NOT_OPENED, error),
            None => {}
        }
    }

    /// Tells the user about a machine that is about to run.
    fn introduce(&mut self, ready: &mut Ready) {
        self.dialect = ready.start.guest.dialect().unwrap_or(self.dialect);
        self.is_positional &= ready.start.guest.logo.is_none();
        self.watched = ready.text.take().map(Watched::new);
        if let Some(plan) = &ready.plan {
            let tape = ready.start.driver.machine.deck().tape().clone();
            self.deck.last_started = Some(Wanted::Program(tape, plan.program.blocks.start, None));
            notices::print(format_args!("{plan}; --machine and --start choose otherwise"));
            let phrase =
                if plan.basis == Basis::Tried { words::STARTING_BY_GUESS } else { words::STARTING };
            self.tell(phrase, summary(plan));
            if plan.logo.is_none() {
                self.offer(self.say(words::GAME_KEYS), Command::Positional(true));
            }
        }
        if let Some(damage) = &ready.damage {
            self.warn(words::DAMAGED, damage);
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
            self.write_snapshot(Snapshot { seen_files, ..running }, path);
        }
        if may_turn_off {
            return self.leave_anyway(session, leaving);
        }
        self.refused = Some(leaving);
        self.warn(words::WORK_NOT_SAVED, "");
        self.offer(self.say(words::GO_ON_ANYWAY), Command::LeaveAnyway);
    }

    pub(super) fn leave_anyway(&mut self, session: &mut Session, leaving: Leaving) {
        self.notice = None;
        match leaving {
            Leaving::Close => {
                self.has_ended = true;
                return session.set_paused(true);
            }
            Leaving::Reset { with_shift } => {
                let logo = session.guest.dialect();
                session.reset(with_shift);
                self.watched = None;
                if let Some(dialect) = logo {
                    self.tell(words::AT_MONITOR, "");
                    self.offer(
                        self.say(words::START_LOGO_AGAIN),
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

    /// Packing a snapshot takes longer than the sound can wait, so another thread does it.
    pub(super) fn write_snapshot(&mut self, snapshot: Snapshot, path: PathBuf) {
        let write = move |path: &PathBuf| {
            path.parent().map(std::fs::create_dir_all).transpose()?;
            zelva_media::store::write(path, &snapshot.to_bytes()?)
        };
        self.writing.push(thread::spawn(move || Report::of_writing(path.clone(), write(&path))));
    }
}
