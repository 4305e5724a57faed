//! The front end at work, with all that the page has beside the machine.

mod actions;
mod files;
mod hands;
mod showing;

pub use files::Handover;

use crate::drive::{self, Mirror};
use crate::editor::Editor;
use crate::exports::host;
use crate::link::{Broken, Link};
use crate::picture::Picture;
use crate::protocol::{StorageTrouble, ToPage, Visit, log, send, send_with};
use crate::share::Sharing;
use crate::sound::Speaker;
use crate::ui::Tab;
use crate::{fault, words};
use showing::Shown;
use std::time::Duration;
use zelva_driver::Guest;
use zelva_front::words as front_words;
use zelva_front::{
    Answer, App, Command, Error, Job, Options, Pacer, Request, Session, Speed, View,
};

const TICK_SECONDS: f64 = 0.008;
/// However much there is to run, the page's messages are read this often.
const SPRINT_SECONDS: f64 = 0.012;
/// A page cannot save as it closes, so work is set aside as soon as the user has paused this long.
const SECONDS_TO_REST: f64 = 1.0;
/// A picture that still moves this long after the last key is an animation, and no work.
const SECONDS_OF_CONSEQUENCES: f64 = 60.0;

pub struct Desk {
    app: App,
    session: Session,
    pacer: Pacer,
    storage: Mirror,
    /// The drive is a link's own, and nothing of it is stored.
    is_private: bool,
    /// The user has done something since the start.
    is_touched: bool,
    /// The page's address, for links.
    address: String,
    jobs: Vec<Job>,
    last_tick: f64,
    last_input: f64,
    last_set_aside: f64,
    editor: Editor,
    /// The line that a Logo has failed at, until the user goes on. Its message may be yet to come.
    failed_line: Option<usize>,
    tab: Option<Tab>,
    /// What the user is looking for in the reference.
    query: String,
    sharing: Option<Sharing>,
    picture: Picture,
    shown: Shown,
}

impl Desk {
    /// Starts what a link asks for. With no drive given, it gets an empty one.
    pub fn new(
        link: Link,
        visit: &Visit,
        own_drive: Option<Mirror>,
        speaker: Speaker,
    ) -> Result<Self, Error> {
        let (is_private, storage) = (own_drive.is_none(), own_drive.unwrap_or_default());
        let mut options = Options::default();
        (options.language, options.speed) = (link.language.map(|it| it.code().into()), link.speed);
        options.skips_guests_cassette = true;
        let opener = &mut options.opener;
        (opener.guest, opener.computer) = (link.guest, link.computer);
        opener.locale = visit.locale.clone();
        opener.calendar = Some(crate::closing::calendar);
        let (app, session) = App::start(options, drive::folders(&storage))?;
        let mut desk = Self {
            app,
            session,
            pacer: Pacer::new(Some(Box::new(speaker))),
            storage,
            is_private,
            is_touched: false,
            address: visit.address.clone(),
            jobs: Vec::new(),
            last_tick: host::now(),
            last_input: 0.0,
            last_set_aside: 0.0,
            editor: Editor::default(),
            failed_line: None,
            tab: None,
            query: String::new(),
            sharing: None,
            picture: Picture::default(),
            shown: Shown::default(),
        };
        let guest = desk.guest();
        let first_tab = if guest.manual.has_lesson() { Tab::Lesson } else { Tab::Editor };
        desk.tab = Some(first_tab).filter(|_| visit.is_wide);
        if visit.is_touch {
            desk.perform(Command::Keyboard);
        }
        // The lesson has a tab of its own, and needs no offering.
        if desk.view().notice.is_some_and(|it| it.message.0 == front_words::NEW_HERE) {
            desk.perform(Command::Dismiss);
        }
        desk.editor.suit(&desk.storage, guest);
        if let Some(work) = link.work {
            let (name, content) = work.file(guest);
            desk.upload(&name, content);
            desk.tab = desk.tab.filter(|_| visit.is_wide);
        }
        Ok(desk)
    }

    /// The same, with a word on why the link has not been opened.
    pub fn explaining(mut self, Broken(phrase, detail): Broken) -> Self {
        self.app.warn(phrase, detail);
        self
    }

    fn view(&self) -> View<'_> {
        self.app.view(&self.session)
    }

    /// The guest that runs, or else the usual one.
    fn guest(&self) -> &'static Guest {
        self.session.running.guest().unwrap_or(Guest::usual())
    }

    fn perform(&mut self, command: Command) {
        self.app.perform(&mut self.session, command);
    }

    fn answer(&mut self, answer: Answer) {
        self.app.answer(&mut self.session, answer);
    }

    /// Returns the seconds until the next tick.
    pub fn tick(&mut self, has_all_images: bool, trouble: Option<StorageTrouble>) -> f64 {
        // The jobs of the last tick, by which the page has been told that they are under way.
        self.run_jobs(has_all_images);
        let now = host::now();
        let seconds = now - std::mem::replace(&mut self.last_tick, now);
        let speed =
            self.pacer.advance(&mut self.session, seconds, || host::now() < now + SPRINT_SECONDS);
        self.app.store_settings();
        self.app.update(&mut self.session, Duration::from_secs_f64(now));
        // First when the user rests, and again when what they have started has come to rest too.
        let is_fresh = self.view().has_unkept_work;
        let last_event =
            self.last_input.max(if is_fresh { 0.0 } else { self.picture.last_novelty });
        if now > last_event + SECONDS_TO_REST && !self.app.is_busy(&mut self.session) {
            self.set_work_aside();
        }
        self.serve_requests();
        let has_new_text = self.picture.show(self.app.view(&self.session), now);
        self.follow_program(has_new_text);
        self.store_changes();
        self.show(trouble);
        match speed {
            Speed::FlatOut => 0.0,
            Speed::Paused => 2.0 * TICK_SECONDS,
            _ => TICK_SECONDS - (host::now() - now),
        }
    }

    /// A machine is made ready only once every guest has been downloaded.
    fn run_jobs(&mut self, has_all_images: bool) {
        let is_due = |job: &mut Job| has_all_images || job.must_finish();
        for job in self.jobs.extract_if(.., is_due).collect::<Vec<_>>() {
            self.answer(Answer::Done(job.run()));
            self.picture.renew();
            self.shown.renew_controls();
        }
    }

    /// Whether the machine holds work that it did not when it was last set aside.
    fn has_moved_on(&self) -> bool {
        let (view, novelty) = (self.view(), self.picture.last_novelty);
        let has_consequences =
            self.last_set_aside < novelty && novelty < self.last_input + SECONDS_OF_CONSEQUENCES;
        view.has_unkept_work || view.has_seen_work && has_consequences
    }

    fn set_work_aside(&mut self) {
        if self.has_moved_on() && !self.is_private {
            self.last_set_aside = host::now();
            self.perform(Command::SetAside);
        }
    }

    fn serve_requests(&mut self) {
        for request in self.app.take_requests() {
            match request {
                Request::Run(job) => {
                    self.jobs.push(job);
                    self.shown.renew_controls();
                }
                Request::Paste => send(&ToPage::WantsPaste),
                Request::Copy(text) => send(&ToPage::Copy { text: &text }),
                Request::Log(line) => log(line),
            }
        }
    }

    fn store_changes(&mut self) {
        if self.is_private || !self.storage.has_changes() {
            return;
        }
        for (change, content) in self.storage.take_changes() {
            send_with(&ToPage::Change(&change), &content);
        }
        send(&ToPage::Commit);
    }

    /// Keeps the editor on a file that the guest can run, and marks the line at which that fails.
    fn follow_program(&mut self, has_new_text: bool) {
        let (just_failed, view) = (self.session.take_failed_line(), self.app.view(&self.session));
        self.failed_line = just_failed.or(self.failed_line).filter(|_| !view.is_preparing);
        let Some(guest) = self.session.running.guest().filter(|_| !view.is_preparing) else {
            return;
        };
        let (editor, screen) = (&mut self.editor, &self.picture.text);
        editor.suit(&self.storage, guest);
        editor.follow(&self.storage);
        let has_news = has_new_text || just_failed.is_some();
        if !has_news || view.program != Some(&editor.path) || !editor.is_as_it_ran() {
            return;
        }
        editor.fault = match self.failed_line {
            Some(line) if guest.runs_text_as_it_comes() => {
                Some(fault::logo_line(guest, &editor.text, screen, line))
            }
            _ => fault::numbered_line(guest, &editor.text, screen).or(editor.fault),
        };
    }

    fn warn_not_saved(&mut self, name: &str, error: std::io::Error) {
        match error.kind() {
            std::io::ErrorKind::FileTooLarge => self.app.warn(words::TOO_LARGE, name),
            _ => self.app.warn(front_words::NOT_SAVED, format_args!("{name}: {error}")),
        }
    }
}
