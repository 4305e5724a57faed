//! The front end as a shell sees it. It owns the parts, and passes work between them.

mod fitting;
mod keeping;
mod perform;
mod rebuilding;
mod reports;
mod starting;

use crate::command::{Command, Panel};
use crate::folders::Folders;
use crate::job::{Done, Jobs};
use crate::parts::{Browser, Chrome, DebuggerView, DeckListing, Keyboard, Notices, Preferences};
use crate::parts::{EarlierWork, Reading};
use crate::request::{Answer, Request};
use crate::session::{Captures, Session};
use crate::view::View;
use crate::{Error, Options, words};
use keeping::Keeper;
use starting::Launcher;
use std::{fmt::Display, time::Duration};

/// All but the [`Session`], which is a value of its own so that a shell may run it on another thread.
pub struct App {
    folders: Folders,
    preferences: Preferences,
    launcher: Launcher,
    chrome: Chrome,
    keyboard: Keyboard,
    browser: Browser,
    deck: DeckListing,
    earlier: Vec<EarlierWork>,
    keeper: Keeper,
    debugger: Option<DebuggerView>,
    reading: Reading,
    notices: Notices,
    jobs: Jobs,
    /// What the shell has yet to be asked, besides jobs and lines for its log.
    requests: Vec<Request>,
}

impl App {
    /// Makes the first machine ready. What is wrong with the options is an error.
    pub fn start(options: Options, mut folders: Folders) -> Result<(Self, Session), Error> {
        folders.drive = options.drive.clone().unwrap_or(folders.drive);
        let mut notices = Notices::default();
        let preferences = Preferences::read(&folders, &options, &mut notices);
        let trouble = notices.current.take();
        let mut app = Self {
            chrome: Chrome { hides_bars: options.opener.is_authentic, ..Chrome::default() },
            launcher: Launcher::new(options, &folders),
            folders,
            preferences,
            notices,
            keyboard: Keyboard::default(),
            browser: Browser::default(),
            deck: DeckListing::default(),
            earlier: Vec::new(),
            keeper: Keeper::default(),
            debugger: None,
            reading: Reading::default(),
            jobs: Jobs::default(),
            requests: Vec::new(),
        };
        let ((ready, disk_files), is_paused) = (app.first_start()?, app.launcher.options.is_paused);
        let entry = rebuilding::entry_of(&ready).filter(|_| is_paused);
        let mut session = Session::new(ready, disk_files, Captures::new(app.folders.clone()));
        session.debugger.goal = entry;
        session.set_paused(is_paused);
        // Trouble with the settings outweighs what the start had to say.
        app.notices.current = trouble.or(app.notices.current.take());
        app.settle(&mut session);
        Ok((app, session))
    }

    pub fn perform(&mut self, session: &mut Session, command: Command) {
        self.carry_out(session, command);
        self.settle(session);
    }

    /// Takes in what the session has done. A shell calls it before each look at the view, with the
    /// time since any fixed moment.
    pub fn update(&mut self, session: &mut Session, now: Duration) {
        self.settle(session);
        self.notices.expire(now, self.keeper.is_touched);
        self.keep_work_in_time(session, now);
    }

    /// Does what may wait for the storage. It needs no session, so the machine can run on.
    pub fn look_around(&mut self, now: Duration) {
        self.watch_program(now);
    }

    /// Writes the settings if they have changed. A shell waits with it while a slider is dragged.
    pub fn store_settings(&mut self) {
        if let Some(failure) = self.preferences.store(&self.folders) {
            self.report(failure);
        }
    }

    /// Notes the size of the shell's window for the next start, unless it is not the user's own.
    pub fn remember_window(&mut self, (width, height): (usize, usize)) {
        if self.chrome.hides_bars == self.launcher.options.opener.is_authentic {
            let side = |pixels: usize| pixels.try_into().unwrap_or(u16::MAX);
            self.preferences.settings.window = Some((side(width), side(height)));
        }
    }

    /// Shows news of the shell's own, with `detail` in the phrase's gap.
    pub fn tell(&mut self, phrase: words::Phrase, detail: impl Display) {
        self.notices.tell(phrase, detail);
    }

    /// The same for something that has gone wrong.
    pub fn warn(&mut self, phrase: words::Phrase, detail: impl Display) {
        self.notices.warn(phrase, detail);
    }

    /// What the shell is to do. Any other call may leave more.
    pub fn take_requests(&mut self) -> Vec<Request> {
        let lines = self.notices.unlogged.drain(..).map(Request::Log);
        let jobs = self.jobs.unsent.drain(..).map(Request::Run);
        lines.chain(jobs).chain(self.requests.drain(..)).collect()
    }

    pub fn answer(&mut self, session: &mut Session, answer: Answer) {
        match answer {
            Answer::Done(outcome) => match self.jobs.finish(outcome) {
                Some(Done::Prepared(prepared)) => self.take_prepared(session, prepared),
                Some(Done::Written(report)) => session.reports.extend(report),
                None => {}
            },
            Answer::Pasted(Some(text)) => {
                self.keeper.note_work();
                Keyboard::paste(session, &text, &mut self.notices);
            }
            Answer::Pasted(None) => self.notices.tell(words::NOTHING_TO_PASTE, ""),
            Answer::Copied(Ok(())) => self.notices.tell(words::COPIED, ""),
            Answer::Copied(Err(why)) => self.notices.warn(words::NOT_COPIED, why),
        }
        self.settle(session);
    }

    pub fn view<'a>(&'a self, session: &'a Session) -> View<'a> {
        View {
            session,
            settings: &self.preferences.settings,
            language: self.preferences.language,
            folders: &self.folders,
            chrome: self.chrome,
            keyboard: self.keyboard,
            notice: self.notices.shown(),
            program: self.launcher.program(),
            has_seen_work: self.keeper.has_seen_work() && session.running.guest().is_some(),
            has_unkept_work: self.keeper.is_touched && session.running.guest().is_some(),
            browser: &self.browser,
            deck: &self.deck,
            earlier: &self.earlier,
            is_read_only: self.launcher.options.is_read_only,
            debugger: self.debugger.as_ref(),
            reference: self.reading.reference.as_ref(),
            lesson: self.reading.lesson.as_ref().filter(|_| self.shows_lesson()),
            can_resume: self.launcher.can_resume,
            is_preparing: self.jobs.is_preparing(),
            loads_fast: self.loads_fast(),
            options: &self.launcher.options,
        }
    }

    /// Whether something is being opened, saved, loaded or typed.
    pub fn is_busy(&self, session: &mut Session) -> bool {
        self.jobs.is_busy() || session.load_progress().is_some() || session.backlog() > 0
    }

    /// Whether the user has left, and the shell has only to finish the jobs that write files.
    pub fn has_ended(&self) -> bool {
        self.launcher.has_ended
    }

    fn loads_fast(&self) -> bool {
        self.preferences.settings.fast_loading && !self.launcher.options.opener.is_authentic
    }

    fn shows_lesson(&self) -> bool {
        self.chrome.shows_lesson && self.debugger.is_none()
    }

    /// Brings the session and the parts into agreement, so that a view is never half changed.
    fn settle(&mut self, session: &mut Session) {
        for report in std::mem::take(&mut session.reports) {
            self.report(report);
        }
        session.volume = self.preferences.settings.loudness();
        session.loads_fast = self.loads_fast();
        session.writes_disks = self.launcher.options.writes_disks && !self.keeper.is_read_only;
        session.is_attended = !self.launcher.options.opener.is_authentic;
        session.captures.screen = self.preferences.settings.screen;
        if let Some(debugger) = &mut self.debugger {
            debugger.follow(session);
        }
        if self.chrome.panel == Some(Panel::Reference) || self.chrome.shows_lesson {
            self.reading.follow(session.running.edition.as_ref(), self.preferences.language);
        }
        if self.chrome.panel == Some(Panel::Deck) {
            self.deck.follow(session.machine().deck().tape());
        }
    }
}
