//! Puts what the session and the jobs report into words.

use super::App;
use crate::command::Command;
use crate::session::Report;
use crate::start::Wanted;
use crate::words;
use zelva_driver::autostart::Failure;
use zelva_machine::Computer;

impl App {
    pub(super) fn report(&mut self, report: Report) {
        match report {
            Report::Saved(path) => self.notices.tell(words::SAVED, self.folders.shown(&path)),
            Report::SetAside(path) => {
                self.notices.warn(words::SET_ASIDE, self.folders.shown(&path))
            }
            Report::NotSaved(path, why) => self
                .notices
                .warn(words::NOT_SAVED, format_args!("{}: {why}", self.folders.shown(&path))),
            Report::NotSetAside(_, _) if std::mem::replace(&mut self.keeper.has_failed, true) => {}
            Report::NotSetAside(drive, why) => {
                let why = format!("{}: {why}", self.folders.shown(&drive));
                self.notices.warn(words::NOT_SET_ASIDE, why);
            }
            Report::NoSound(why) => {
                self.notices.log(format!("there is no sound device, so Zelva runs silent ({why})"));
                if self.notices.current.is_none()
                    && self.chrome.panel.is_none()
                    && !self.launcher.options.opener.is_authentic
                {
                    self.notices.tell(words::NO_SOUND, "");
                }
            }
            Report::NoSuchFile(names) => {
                let phrase =
                    if names.is_empty() { words::NOTHING_TO_LOAD } else { words::NO_SUCH_FILE };
                self.notices.warn(phrase, names.join(", "));
                self.notices.offer(words::STOP_LOADING, "", Command::Stop);
            }
            Report::NoLongerLoading => {
                let hints = [words::NOTHING_TO_LOAD, words::NO_SUCH_FILE];
                self.notices.current.take_if(|notice| hints.contains(&notice.message.0));
            }
            Report::LoadFailed(error, other) => self.explain_failure(&error, other),
            Report::Died { can_go_back } => {
                self.notices.dismiss();
                self.notices.warn(words::DIED, "");
                if can_go_back {
                    self.notices.offer(words::GO_BACK_BEFORE_DEATH, "", Command::GoBackBeforeDeath);
                } else if self.launcher.refused.is_some() {
                    self.notices.offer(words::GO_ON_ANYWAY, "", Command::LeaveAnyway);
                }
            }
        }
    }

    /// `other` is a computer on which the program has been seen to start.
    pub(super) fn explain_failure(&mut self, error: &zelva_driver::Error, other: Option<Computer>) {
        let zelva_driver::Error::Start(failure) = error else {
            return self.notices.warn(words::NOT_STARTED, error);
        };
        let advice =
            if *failure == Failure::NeedsBasic { "; start Zelva with --module" } else { "" };
        self.notices.warn(words::NOT_STARTED, format_args!("{error}{advice}"));
        if let (Some(computer), Some(Wanted::Program(tape, block, _))) =
            (other, self.launcher.last_started.clone())
        {
            self.notices.offer(
                words::TRY_MODEL,
                computer.title(),
                Command::Start(Wanted::Program(tape, block, Some(computer))),
            );
        }
    }
}
