//! The page's controls as plain values, already in the user's language. The page turns them into
//! HTML, always as text, and sends back the `id` of one that is used.

pub mod bars;
pub mod debugger;
pub mod files;
pub mod panels;
pub mod reading;

use crate::protocol::Purpose;
use base64::{Engine, prelude::BASE64_STANDARD};
use serde::Serialize;
use std::collections::HashMap;
use std::path::PathBuf;
use zelva_driver::capture::Screenshot;
use zelva_front::words::Phrase;
use zelva_front::{Command, View};
use zelva_machine::Frame;

/// A place in the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Section {
    Bar,
    Tabs,
    Status,
    Notice,
    /// What holds until its cause is gone.
    Banner,
    Side,
    Panel,
}

/// What can be beside the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Lesson,
    Reference,
    Editor,
    Files,
}

impl Tab {
    pub const ALL: [Self; 4] = [Self::Lesson, Self::Reference, Self::Editor, Self::Files];

    pub fn face(self) -> (Icon, Phrase) {
        match self {
            Self::Lesson => (Icon::Lesson, crate::words::LESSON),
            Self::Reference => (Icon::Book, zelva_front::words::REFERENCE),
            Self::Editor => (Icon::Edit, crate::words::EDITOR),
            Self::Files => (Icon::Files, crate::words::FILES),
        }
    }
}

#[derive(Clone)]
pub enum Action {
    Command(Command),
    /// The command for a slider's value.
    Slide(fn(f32) -> Command),
    /// The command for a line that has been entered.
    Enter(fn(String) -> Command),
    Search,
    Tab(Tab),
    Run,
    NewProgram,
    Open(PathBuf),
    Edit(PathBuf),
    Erase(PathBuf),
    Download(PathBuf),
    DownloadAll,
    DownloadPicture,
    /// A file, or else what the user is working on.
    Share(Option<PathBuf>),
    ChooseOffer(usize),
    /// Takes a link's work into the user's own drive.
    Keep,
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Node {
    Button(Button),
    Switch {
        id: String,
        label: String,
        is_on: bool,
    },
    /// `value` is from 0 to 1, and `reading` says it in words.
    Slider {
        id: String,
        label: String,
        value: f32,
        steps: u32,
        reading: String,
    },
    Search {
        id: String,
        label: String,
        text: String,
    },
    /// A field whose text is sent at Enter.
    Entry {
        id: String,
        label: String,
    },
    Upload {
        label: String,
        icon: Icon,
        purpose: Purpose,
    },
    /// A text to copy, with the label of its button.
    Copyable {
        label: String,
        text: String,
        button: String,
    },
    Heading {
        text: String,
    },
    Text {
        look: Look,
        text: String,
    },
    /// A paragraph of [`Self::Text`]s.
    Prose {
        children: Vec<Node>,
    },
    Meter {
        label: String,
        value: f32,
    },
    Image {
        source: String,
    },
    Row {
        children: Vec<Node>,
    },
    /// Close rows in the type of code.
    Table {
        children: Vec<Node>,
    },
    /// An entry of a list.
    Item {
        is_current: bool,
        children: Vec<Node>,
    },
    /// What shows only when its summary is pressed.
    Details {
        summary: Vec<Node>,
        is_open: bool,
        children: Vec<Node>,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Button {
    id: String,
    label: String,
    /// What it acts on, for those who cannot see what it stands beside.
    about: Option<String>,
    hint: Option<String>,
    icon: Option<Icon>,
    is_on: Option<bool>,
    look: Look,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Look {
    #[default]
    Plain,
    Strong,
    Note,
    Code,
    Warning,
    /// A button that shows its icon alone.
    Small,
}

/// `page/src/icons.ts` has the drawings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Icon {
    Book,
    Camera,
    Cassette,
    Chip,
    Close,
    Disk,
    Download,
    Edit,
    Eject,
    Erase,
    Files,
    Folder,
    Help,
    History,
    Keyboard,
    Lesson,
    Muted,
    New,
    Pause,
    Play,
    Reset,
    Screen,
    Share,
    Sound,
    Stop,
    Turtle,
    Upload,
    Warp,
}

impl Button {
    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn on(self, is_on: bool) -> Self {
        Self { is_on: Some(is_on), ..self }
    }

    pub fn look(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub fn node(self) -> Node {
        Node::Button(self)
    }
}

pub fn text(look: Look, text: impl Into<String>) -> Node {
    Node::Text { look, text: text.into() }
}

pub fn row(children: impl IntoIterator<Item = Node>) -> Node {
    Node::Row { children: children.into_iter().collect() }
}

pub fn item(is_current: bool, children: impl IntoIterator<Item = Node>) -> Node {
    Node::Item { is_current, children: children.into_iter().collect() }
}

pub fn image(frame: &Frame) -> Option<Node> {
    let png = BASE64_STANDARD.encode(Screenshot::png(frame).ok()?);
    Some(Node::Image { source: format!("data:image/png;base64,{png}") })
}

/// Makes the controls of one section, and remembers what each does.
pub struct Form<'a> {
    pub view: View<'a>,
    section: Section,
    actions: HashMap<String, Action>,
}

impl<'a> Form<'a> {
    pub fn new(view: View<'a>, section: Section) -> Self {
        Self { view, section, actions: HashMap::new() }
    }

    pub fn into_actions(self) -> HashMap<String, Action> {
        self.actions
    }

    /// An id is made of the control's words. So a press that was on its way while a list changed
    /// cannot act on another entry.
    fn id(&mut self, words: &str, action: Action) -> String {
        let mut id = format!("{:?}/{words}", self.section);
        if self.actions.contains_key(&id) {
            id = format!("{id}/{}", self.actions.len());
        }
        self.actions.insert(id.clone(), action);
        id
    }

    pub fn button(&mut self, label: Phrase, action: impl Into<Action>) -> Button {
        self.named_button(self.view.say(label), action)
    }

    pub fn named_button(&mut self, label: &str, action: impl Into<Action>) -> Button {
        Button { id: self.id(label, action.into()), label: label.into(), ..Button::default() }
    }

    /// One of the buttons that each entry of a list has.
    pub fn button_about(
        &mut self,
        label: Phrase,
        about: &str,
        action: impl Into<Action>,
    ) -> Button {
        self.named_button_about(self.view.say(label), about, action)
    }

    pub fn named_button_about(
        &mut self,
        label: &str,
        about: &str,
        action: impl Into<Action>,
    ) -> Button {
        let id = self.id(&format!("{label} {about}"), action.into());
        Button { id, label: label.into(), about: Some(about.into()), ..Button::default() }
    }

    pub fn switch(&mut self, label: Phrase, is_on: bool, command: Command) -> Node {
        let label = self.view.say(label);
        Node::Switch { id: self.id(label, command.into()), label: label.into(), is_on }
    }

    pub fn slider(
        &mut self,
        label: Phrase,
        (value, steps): (f32, u32),
        reading: String,
        command: fn(f32) -> Command,
    ) -> Node {
        let label = self.view.say(label);
        let id = self.id(label, Action::Slide(command));
        Node::Slider { id, label: label.into(), value, steps, reading }
    }

    pub fn search(&mut self, label: String, text: &str) -> Node {
        Node::Search { id: self.id("search", Action::Search), label, text: text.into() }
    }

    pub fn entry(&mut self, label: Phrase, command: fn(String) -> Command) -> Node {
        let label = self.view.say(label);
        Node::Entry { id: self.id(label, Action::Enter(command)), label: label.into() }
    }

    pub fn upload(&self, label: Phrase, icon: Icon, purpose: Purpose) -> Node {
        Node::Upload { label: self.view.say(label).into(), icon, purpose }
    }

    pub fn heading(&self, phrase: Phrase) -> Node {
        Node::Heading { text: self.view.say(phrase).into() }
    }

    pub fn note(&self, phrase: Phrase) -> Node {
        text(Look::Note, self.view.say(phrase))
    }
}
