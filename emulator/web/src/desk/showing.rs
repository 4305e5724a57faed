//! Sends the page those of its controls that have changed.

use super::Desk;
use crate::picture::Ration;
use crate::protocol::{State, StorageTrouble, ToPage, send};
use crate::ui::{self, Action, Form, Node, Section, Tab};
use crate::words;
use std::collections::HashMap;
use zelva_front::words::{Language, Phrase};
use zelva_front::{Panel, View};

const CONTROLS_PERIOD: f64 = 0.1;
/// The most of the worker's time that they get.
const CONTROLS_PART: f64 = 0.15;

/// What the page has been sent.
#[derive(Default)]
pub struct Shown {
    sections: HashMap<Section, (Vec<Node>, HashMap<String, Action>)>,
    state: Option<State>,
    pub trouble: Option<StorageTrouble>,
    ration: Ration,
    /// What the long lists were made of. They are made again only when that changes.
    subject: Option<Subject>,
}

#[derive(PartialEq)]
struct Subject {
    edition: Option<zelva_driver::Edition>,
    language: Language,
    files: u64,
    fault: Option<usize>,
}

impl Shown {
    pub fn action(&self, id: &str) -> Option<Action> {
        self.sections.values().find_map(|(_, actions)| actions.get(id)).cloned()
    }

    /// Has all that is quick to make sent at the next tick.
    pub fn renew_controls(&mut self) {
        self.ration.renew();
    }

    /// The same for the long lists too.
    pub fn renew(&mut self) {
        self.renew_controls();
        self.subject = None;
    }

    fn update(&mut self, view: View, section: Section, fill: impl FnOnce(&mut Form) -> Vec<Node>) {
        let mut form = Form::new(view, section);
        let nodes = fill(&mut form);
        if self.sections.get(&section).is_none_or(|shown| shown.0 != nodes) {
            send(&ToPage::Controls { section, nodes: &nodes });
            self.state = None;
        }
        self.sections.insert(section, (nodes, form.into_actions()));
    }
}

impl Desk {
    pub(super) fn show(&mut self, trouble: Option<StorageTrouble>) {
        self.shown.trouble = trouble;
        let has_unkept_work = self.has_unkept_work();
        if self.shown.state.as_ref().is_some_and(|it| it.has_unkept_work != has_unkept_work) {
            self.shown.renew_controls();
        }
        let mut ration = std::mem::take(&mut self.shown.ration);
        ration.spend(CONTROLS_PERIOD, CONTROLS_PART, || {
            self.show_controls();
            let state = Some(self.state());
            if state != self.shown.state {
                state.iter().for_each(|state| send(&ToPage::State(state)));
                self.shown.state = state;
            }
        });
        self.shown.ration = ration;
    }

    fn has_unkept_work(&self) -> bool {
        if self.is_private || self.shown.trouble.is_some_and(|it| it != StorageTrouble::NearlyFull)
        {
            return self.is_touched;
        }
        self.has_moved_on() || self.jobs.iter().any(|job| job.must_finish())
    }

    fn show_controls(&mut self) {
        let tab = self.tab.filter(|_| !self.is_tab_covered());
        let (view, shown) = (self.app.view(&self.session), &mut self.shown);
        let (is_sharing, trouble) = (self.sharing.is_some(), shown.trouble);
        shown.update(view, Section::Bar, |form| ui::bars::top(form, is_sharing));
        shown.update(view, Section::Tabs, |form| ui::bars::tabs(form, tab));
        shown.update(view, Section::Status, ui::bars::status);
        shown.update(view, Section::Notice, ui::bars::notice);
        shown
            .update(view, Section::Banner, |form| ui::bars::banner(form, self.is_private, trouble));

        let (edition, files) = (self.session.running.edition.clone(), self.storage.edition());
        // Setting work aside changes the files, and must not make the reference anew.
        let files = if tab == Some(Tab::Files) { files } else { 0 };
        let subject =
            Some(Subject { edition, language: view.language, files, fault: self.editor.fault });
        let is_stale = std::mem::replace(&mut shown.subject, subject) != shown.subject;
        if let Some(debugger) = view.debugger {
            shown.update(view, Section::Side, |form| ui::debugger::all(form, debugger));
        } else if is_stale {
            shown.update(view, Section::Side, |form| match self.tab {
                Some(Tab::Lesson) => ui::reading::lesson(form),
                Some(Tab::Reference) => ui::reading::reference(form, &self.query),
                Some(Tab::Editor) => ui::files::editor(form, &self.editor),
                Some(Tab::Files) => ui::files::list(form, !self.is_private),
                None => Vec::new(),
            });
        }
        if is_stale || view.chrome.panel != Some(Panel::Earlier) {
            shown.update(view, Section::Panel, |form| {
                ui::panels::open_one(form, self.sharing.as_ref())
            });
        }
    }

    fn state(&mut self) -> State {
        let (is_busy, has_unkept_work) =
            (self.app.is_busy(&mut self.session), self.has_unkept_work());
        let view = self.view();
        let panel = view.chrome.panel.map(ui::panels::title);
        let panel: Option<Phrase> = self.sharing.as_ref().map(|_| words::SHARE).or(panel);
        let debugger = view.debugger.map(|_| zelva_front::words::DEBUGGER);
        State {
            title: view.title(),
            language: view.language.code(),
            spoken: self.session.running.edition.iter().map(|it| &*it.language).collect(),
            words: words::OF_THE_PAGE.iter().map(|&(name, it)| (name, view.say(it))).collect(),
            panel: panel.map(|phrase| view.say(phrase)),
            tab: debugger.or(self.tab.map(|tab| tab.face().1)).map(|phrase| view.say(phrase)),
            shows_editor: self.tab == Some(Tab::Editor) && debugger.is_none(),
            fault: self.editor.fault,
            shows_keyboard: view.chrome.shows_keyboard,
            hides_bars: view.chrome.hides_bars,
            scan_lines: view.settings.scan_lines,
            is_busy,
            has_unkept_work,
        }
    }
}
