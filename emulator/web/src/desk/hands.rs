//! Takes the page's messages, most of which are what the user's hands do.

use super::{Desk, Handover};
use crate::exports::host;
use crate::protocol::{FromPage, Key, Purpose};
use crate::ui::Action;
use crate::{drive, keys, words};
use std::path::Path;
use zelva_front::words as front_words;
use zelva_front::{Answer, Command, Input, Pad};

impl Desk {
    /// Returns a link's work if the user has chosen to keep that.
    pub fn take(&mut self, message: FromPage, bytes: &[u8]) -> Option<Handover> {
        match message {
            FromPage::Painted => self.picture.is_on_its_way = false,
            FromPage::Key(key) => self.key(&key),
            FromPage::Characters { text } => {
                for press in text.chars().map(keys::press_of) {
                    self.work(Input::KeyDown(press));
                    self.input(Input::KeyUp(press.key));
                }
            }
            FromPage::Pointer { across, down } => self.input(Input::Pointer([across, down])),
            FromPage::Button { is_second, is_down } => {
                self.work(Input::Button { is_second, is_down })
            }
            FromPage::Wheel { notches } => self.input(Input::Wheel(notches)),
            FromPage::Gamepad { axes, buttons } => {
                self.input(Input::Gamepad(Pad { axes, buttons }))
            }
            FromPage::FocusLost => self.input(Input::ReleaseAll),
            FromPage::Leaving => self.set_work_aside(),
            FromPage::Edit { path, text } => {
                self.is_touched = true;
                let (name, versions) = (drive::shown(Path::new(&path)), self.app.versions());
                if let Err(error) = self.editor.write(&self.storage, &versions, path.into(), text) {
                    self.warn_not_saved(&name, error);
                }
            }
            FromPage::Act { id, value, text } => {
                let action = self.shown.action(&id)?;
                self.shown.renew();
                return self.act(action, value.unwrap_or_default(), text.unwrap_or_default());
            }
            message => {
                self.take_news(message, bytes);
                self.shown.renew();
            }
        }
        None
    }

    /// Takes those messages that are likely to end in a notice.
    fn take_news(&mut self, message: FromPage, bytes: &[u8]) {
        match message {
            FromPage::Paste { text } => {
                self.note_work();
                self.answer(Answer::Pasted(text));
            }
            FromPage::Copied { failure } => {
                self.answer(Answer::Copied(failure.map_or(Ok(()), Err)))
            }
            FromPage::Upload { name, purpose: Purpose::Open } => self.upload(&name, bytes),
            FromPage::Upload { name, purpose: Purpose::Add } => _ = self.add(&name, bytes),
            FromPage::NotUploaded { name, is_too_large: true } => {
                self.app.warn(words::TOO_LARGE, name)
            }
            FromPage::NotUploaded { name, .. } => self.app.warn(front_words::NOT_OPENED, name),
            FromPage::SetAside { path } => {
                self.app.warn(front_words::SET_ASIDE, drive::shown(Path::new(&path)))
            }
            _ => {}
        }
    }

    fn key(&mut self, key: &Key) {
        let press = key.press();
        if !key.is_down {
            return self.input(Input::KeyUp(press.key));
        }
        match self.view().shortcut(press) {
            Some(command) if !press.is_repeat || command.repeats() => {
                self.shown.renew();
                self.act(Action::Command(command), 0.0, String::new());
            }
            None if !press.modifiers.shortcut => self.work(Input::KeyDown(press)),
            _ => {}
        }
    }

    fn input(&mut self, input: Input) {
        self.picture.expect_change(host::now());
        self.perform(Command::Input(input));
    }

    fn work(&mut self, input: Input) {
        self.note_work();
        self.input(input);
    }

    pub(super) fn note_work(&mut self) {
        (self.last_input, self.is_touched, self.failed_line) = (host::now(), true, None);
    }
}
