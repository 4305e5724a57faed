//! What the window tells the user, in a line over the picture.

use super::{App, Command};
use crate::folders::shown;
use crate::session::{Report, Session};
use crate::start::Wanted;
use crate::words::{self, Phrase};
use std::fmt::Display;
use std::io::Write;
use std::time::{Duration, Instant};
use zelva_driver::autostart::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    News,
    /// It stays until it is dismissed.
    Trouble,
}

pub struct Notice {
    pub text: String,
    pub tone: Tone,
    /// A button beside it.
    pub offer: Option<(String, Command)>,
    since: Instant,
}

impl Notice {
    fn has_expired(&self) -> bool {
        let seconds = if self.offer.is_some() { 10 } else { 4 };
        self.tone == Tone::News && self.since.elapsed() > Duration::from_secs(seconds)
    }
}

pub fn print(line: impl Display) {
    _ = writeln!(std::io::stderr(), "zelva: {line}");
}

impl App {
    /// Shows a phrase, with `detail` in its gap.
    pub(super) fn tell(&mut self, phrase: Phrase, detail: impl Display) {
        let text = phrase.with(self.language, detail);
        self.notice = Some(Notice { text, tone: Tone::News, offer: None, since: Instant::now() });
    }

    /// The same for something that has gone wrong, which standard error gets too.
    pub(super) fn warn(&mut self, phrase: Phrase, detail: impl Display) {
        print(phrase.with(words::Language::English, &detail));
        self.tell(phrase, detail);
        self.notice.iter_mut().for_each(|notice| notice.tone = Tone::Trouble);
    }

    /// Adds a button to the notice.
    pub(super) fn offer(&mut self, label: impl Into<String>, command: Command) {
        if let Some(notice) = &mut self.notice {
            notice.offer = Some((label.into(), command));
        }
    }

    pub(super) fn take_reports(&mut self, session: &mut Session) {
        self.notice.take_if(|notice| notice.has_expired());
        let written = self.writing.extract_if(.., |job| job.is_finished());
        session.reports.extend(written.filter_map(|job| job.join().ok()));
        for report in std::mem::take(&mut session.reports) {
            self.report(report);
        }
    }

    pub(super) fn report(&mut self, report: Report) {
        match report {
            Report::Saved(path) => self.tell(words::SAVED, shown(&path)),
            Report::SetAside(path) => self.warn(words::SET_ASIDE, shown(&path)),
            Report::NotSaved(path, why) => {
                self.warn(words::NOT_SAVED, format_args!("{}: {why}", shown(&path)))
            }
            Report::NoSound(why) => {
                print(format_args!("there is no sound device, so Zelva runs silent ({why})"));
                if self.notice.is_none() && self.panel.is_none() && !self.options.is_authentic {
                    self.tell(words::NO_SOUND, "");
                }
            }
            Report::LoadFailed(error) => self.explain_failure(&error),
        }
    }

    pub(super) fn explain_failure(&mut self, error: &zelva_driver::Error) {
        let zelva_driver::Error::Start(failure) = error else {
            return self.warn(words::NOT_STARTED, error);
        };
        let advice =
            if *failure == Failure::NeedsBasic { "; start Zelva with --module" } else { "" };
        self.warn(words::NOT_STARTED, format_args!("{error}{advice}"));
        if let (Some(model), Some(Wanted::Program(tape, block, _))) =
            (failure.model_to_try(), self.deck.last_started.clone())
        {
            let label = words::TRY_MODEL.with(self.language, crate::ui::name_of(model));
            self.offer(label, Command::Start(Wanted::Program(tape, block, Some(model))));
        }
    }
}
