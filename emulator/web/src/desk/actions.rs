//! What each control does.

use super::{Desk, Handover};
use crate::protocol::{ToPage, send};
use crate::share::Sharing;
use crate::ui::{Action, Tab};
use zelva_front::{Command, Panel};

impl Desk {
    /// `value` is a slider's and `text` a field's. Returns a link's work if that is to be kept.
    pub(super) fn act(&mut self, action: Action, value: f32, text: String) -> Option<Handover> {
        match action {
            Action::Command(command) => self.command(command),
            Action::Slide(command) => self.perform(command(value.clamp(0.0, 1.0))),
            Action::Enter(command) => self.perform(command(text)),
            Action::Search => self.query = text,
            Action::Tab(tab) => self.show_tab(tab),
            Action::Run => self.open(self.editor.path.clone()),
            Action::Open(path) => self.open(path),
            Action::Edit(path) => {
                self.editor.open(&self.storage, path);
                self.turn_to(Some(Tab::Editor));
                send(&ToPage::FocusEditor);
            }
            Action::NewProgram => {
                self.begin_program();
                send(&ToPage::FocusEditor);
            }
            Action::Download(path) => self.download(&path),
            Action::DownloadAll => self.download_all(),
            Action::DownloadPicture => self.download_picture(),
            Action::Erase(path) => self.erase(&path),
            Action::Share(None) if self.sharing.is_some() => self.sharing = None,
            Action::Share(path) => {
                self.perform(Command::ClosePanel);
                self.sharing = Some(match path {
                    Some(path) => Sharing::of_file(self.view(), &path, &self.address),
                    None => Sharing::of_present_work(self.view(), &self.editor, &self.address),
                });
            }
            Action::ChooseOffer(index) => self.sharing.iter_mut().for_each(|it| it.chosen = index),
            Action::Keep => return self.hand_over(),
        }
        None
    }

    /// Some of the window's commands have another meaning in a page, and some have none.
    fn command(&mut self, command: Command) {
        match command {
            Command::Panel(Panel::Reference) => self.show_tab(Tab::Reference),
            Command::Lesson => self.show_tab(Tab::Lesson),
            Command::Quit => {}
            Command::Debugger => {
                self.sharing = None;
                self.perform(command);
            }
            Command::Panel(_) | Command::ClosePanel => {
                self.sharing = None;
                self.perform(command);
            }
            Command::Type(_) => {
                self.note_work();
                self.perform(command);
                send(&ToPage::Focus);
            }
            Command::Start(_) | Command::BringBack(_) => {
                self.perform(command);
                send(&ToPage::Focus);
            }
            _ => self.perform(command),
        }
    }

    /// Shows a tab, or hides it if it is what shows.
    fn show_tab(&mut self, tab: Tab) {
        let is_covered = self.is_tab_covered();
        self.turn_to(Some(tab).filter(|_| is_covered || self.tab != Some(tab)));
        if self.tab == Some(Tab::Editor) {
            send(&ToPage::FocusEditor);
        }
    }

    pub(super) fn turn_to(&mut self, tab: Option<Tab>) {
        (self.tab, self.sharing) = (tab, None);
        self.perform(Command::ClosePanel);
        if self.view().debugger.is_some() {
            self.perform(Command::Debugger);
        }
    }

    pub(super) fn is_tab_covered(&self) -> bool {
        let view = self.view();
        self.sharing.is_some() || view.chrome.panel.is_some() || view.debugger.is_some()
    }
}
