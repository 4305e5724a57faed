//! What the user is told, in a line over the picture.

use crate::command::Command;
use crate::details;
use crate::words::{self, Language, Phrase};
use std::fmt::Display;
use std::time::Duration;

/// A phrase with its gap filled, in no language yet. An error in the gap is in English.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub Phrase, pub String);

impl Message {
    pub fn say(&self, language: Language) -> String {
        self.0.with(language, details::translate(&self.1, language))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    News,
    /// It stays until it is dismissed.
    Trouble,
}

pub struct Notice {
    pub message: Message,
    pub tone: Tone,
    /// A button beside it.
    pub offer: Option<(Message, Command)>,
    /// When it first came up.
    since: Option<Duration>,
}

#[derive(Default)]
pub struct Notices {
    pub current: Option<Notice>,
    /// What the user has to answer. Whatever else is said meanwhile waits behind it.
    pub question: Option<Notice>,
    /// Lines for the shell's log that it has yet to take.
    pub unlogged: Vec<String>,
}

impl Notices {
    /// Shows a phrase, with `detail` in its gap.
    pub fn tell(&mut self, phrase: Phrase, detail: impl Display) {
        self.show(Message(phrase, detail.to_string()), Tone::News);
    }

    /// The same for something that has gone wrong, which the log gets too.
    pub fn warn(&mut self, phrase: Phrase, detail: impl Display) {
        let message = Message(phrase, detail.to_string());
        self.log(message.say(Language::English));
        self.show(message, Tone::Trouble);
    }

    /// Asks whether to go on with something that is in trouble.
    pub fn ask(&mut self, phrase: Phrase, label: Phrase, command: Command) {
        self.warn(phrase, "");
        self.offer(label, "", command);
        self.question = self.current.take();
    }

    pub fn shown(&self) -> Option<&Notice> {
        self.question.as_ref().or(self.current.as_ref())
    }

    /// Takes away what shows, with all that has come up behind it.
    pub fn dismiss(&mut self) {
        (self.current, self.question) = (None, None);
    }

    fn show(&mut self, message: Message, tone: Tone) {
        self.current = Some(Notice { message, tone, offer: None, since: None });
    }

    /// Adds a button to the notice.
    pub fn offer(&mut self, label: Phrase, detail: impl Display, command: Command) {
        if let Some(notice) = &mut self.current {
            notice.offer = Some((Message(label, detail.to_string()), command));
        }
    }

    pub fn log(&mut self, line: String) {
        self.unlogged.push(line);
    }

    pub fn drop_news(&mut self) {
        self.current.take_if(|notice| notice.tone == Tone::News);
    }

    /// Takes news away once there has been time to read it. For the offer of unsaved work that time
    /// begins only when the user is at other work.
    pub fn expire(&mut self, now: Duration, is_at_work: bool) {
        let Some(notice) = &mut self.current else { return };
        if notice.message.0 == words::WORK_WAS_KEPT && notice.since.is_none() && !is_at_work {
            return;
        }
        let time_to_read = Duration::from_secs(if notice.offer.is_some() { 10 } else { 4 });
        if now > *notice.since.get_or_insert(now) + time_to_read {
            self.drop_news();
        }
    }
}
