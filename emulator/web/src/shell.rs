//! Chooses the drive and starts the front end: on the user's own files, or on a link's empty drive.

use crate::closing::close_last_visit;
use crate::desk::{Desk, Handover};
use crate::drive::Mirror;
use crate::link::{Broken, Link};
use crate::protocol::{FromPage, StorageTrouble, ToPage, Visit, log, send};
use crate::sound::Speaker;
use std::path::Path;

/// The seconds between two ticks while nothing runs.
const IDLE_PERIOD: f64 = 0.01;

#[derive(Default)]
pub struct Shell {
    visit: Visit,
    has_all_images: bool,
    /// Only a first visit can start on the guest that is downloaded first.
    needs_all_images: bool,
    /// The user's own files. They are not asked for while a link runs.
    own_drive: Mirror,
    has_own_drive: bool,
    /// No other tab is at work on them.
    is_alone: bool,
    trouble: Option<StorageTrouble>,
    speaker: Speaker,
    /// What is to start once all that it needs has come.
    awaited: Option<Start>,
    desk: Option<Desk>,
}

enum Start {
    Visit(Result<Link, Broken>),
    /// A link's work, which the user has chosen to keep.
    Kept(Handover),
}

impl Start {
    fn is_private(&self) -> bool {
        matches!(self, Self::Visit(Ok(link)) if link.work.is_some())
    }
}

impl Shell {
    pub fn take(&mut self, message: FromPage, bytes: &[u8]) {
        match message {
            FromPage::Image { name } => zelva_firmware::supply(&name, bytes.into()),
            FromPage::ImagesSent => self.has_all_images = true,
            FromPage::Start(visit) => {
                std::panic::set_hook(Box::new(|panic| log(panic.to_string())));
                #[cfg(target_arch = "wasm32")]
                crate::translator::offer();
                self.await_start(Start::Visit(Link::parse(&visit.fragment)));
                if !visit.fragment.is_empty() {
                    self.ask_for_all_images();
                }
                self.visit = visit;
            }
            FromPage::Stored { path, entry } => {
                if let Err(error) = self.own_drive.take_stored(Path::new(&path), entry, bytes) {
                    log(format!("{path}: {error}"));
                }
            }
            FromPage::DriveSent { is_alone } => {
                (self.has_own_drive, self.is_alone) = (true, is_alone);
                if self.own_drive.edition() > 0 {
                    self.ask_for_all_images();
                }
            }
            FromPage::Storage { trouble } => self.trouble = trouble,
            FromPage::Audio { seconds } => self.speaker.hear(seconds),
            message => {
                let handover = self.desk.as_mut().and_then(|desk| desk.take(message, bytes));
                if let Some(handover) = handover {
                    self.await_start(Start::Kept(handover));
                }
            }
        }
    }

    fn ask_for_all_images(&mut self) {
        self.needs_all_images = true;
        send(&ToPage::WantsImages);
    }

    fn await_start(&mut self, start: Start) {
        if !start.is_private() {
            send(&ToPage::WantsDrive);
        }
        self.awaited = Some(start);
    }

    /// Returns the seconds until the next tick.
    pub fn tick(&mut self) -> f64 {
        let has_images = self.has_all_images || !self.needs_all_images;
        let is_due = |start: &mut Start| has_images && (start.is_private() || self.has_own_drive);
        if let Some(start) = self.awaited.take_if(is_due) {
            self.begin(start);
        }
        let (has_all_images, trouble) = (self.has_all_images, self.trouble);
        self.desk.as_mut().map_or(IDLE_PERIOD, |desk| desk.tick(has_all_images, trouble))
    }

    fn begin(&mut self, start: Start) {
        let own_drive = Some(self.own_drive.clone()).filter(|_| !start.is_private());
        if self.is_alone {
            close_last_visit(&self.own_drive);
        }
        let open = |link| Desk::new(link, &self.visit, own_drive, self.speaker.clone());
        let desk = match start {
            Start::Visit(Ok(link)) => open(link),
            Start::Visit(Err(broken)) => open(Link::default()).map(|desk| desk.explaining(broken)),
            Start::Kept(handover) => open(handover.link()).map(|desk| desk.keeping(handover)),
        };
        match desk {
            Ok(desk) => self.desk = Some(desk),
            // The page has guessed wrongly which guest would be needed first.
            Err(_) if !self.has_all_images => {
                self.ask_for_all_images();
                self.awaited = Some(Start::Visit(Ok(Link::default())));
            }
            Err(error) => send(&ToPage::Failed { text: &error.to_string() }),
        }
    }
}
