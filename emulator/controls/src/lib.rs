//! The bars, panels and debugger of a shell that has only a buffer of pixels.
//!
//! [`Controls`] draws a [`View`] as a list of shapes, and turns the shell's [`Event`]s into
//! [`Command`](zelva_front::Command)s. It changes nothing in the front end itself, and like that it
//! has no host.

mod input;
mod layout;
mod lookup;
mod navigation;
mod ui;

pub use input::{Button, Event};
pub use layout::{Layout, Target};

use lookup::Lookup;
use std::path::PathBuf;
use zelva_canvas::Shape;
use zelva_front::{Panel, View};

/// The smallest window in which every panel fits.
pub const SMALLEST: (usize, usize) = (640, 480);

/// What a browser would keep for its own controls: the pointer, the focus and how far a list is scrolled.
#[derive(Default)]
pub struct Controls {
    /// The name of the shortcuts' modifier.
    shortcut_key: &'static str,
    pointer: Option<(i32, i32)>,
    /// The button went down on this, and has not come up.
    held: Option<Target>,
    /// Which of the panel's targets the keys are on.
    focus: Option<usize>,
    /// The first row that the panel's list shows.
    scroll: usize,
    /// The address or name that is being typed in the debugger.
    address: Option<String>,
    lookup: Lookup,
    lesson_page: usize,
    /// Where things were when they were last drawn, and what was drawn.
    layout: Layout,
    drawn: (Page, usize),
}

/// What a panel lists. The focus and the scrolling start afresh when it changes.
#[derive(Default, PartialEq)]
struct Page {
    panel: Option<Panel>,
    folder: PathBuf,
    shows_all_files: bool,
}

impl Page {
    fn of(view: View) -> Self {
        let (panel, folder) = (view.chrome.panel, view.browser.folder.clone());
        Self { panel, folder, shows_all_files: view.browser.shows_all }
    }
}

impl Controls {
    /// `shortcut_key` is what the user's keyboard calls the shortcuts' modifier, such as `Alt`.
    pub fn new(shortcut_key: &'static str) -> Self {
        Self { shortcut_key, ..Self::default() }
    }

    /// What a window of this size is to show.
    pub fn draw(&mut self, view: View, size: (usize, usize)) -> Vec<Shape> {
        let page = Page::of(view);
        if page != self.drawn.0 {
            (self.scroll, self.focus, self.lookup) = (0, None, Lookup::default());
        }
        self.address.take_if(|_| view.debugger.is_none());
        let (shapes, layout) = ui::draw(view, self, size);
        self.scroll = self.scroll.min(layout.most_scroll);
        (self.layout, self.drawn) = (layout, (page, self.scroll));
        shapes
    }

    /// Where things were when they were last drawn.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Whether the pointer's button is down on a control.
    pub fn is_held(&self) -> bool {
        self.held.is_some()
    }

    /// An event may be meant for what the one before has brought up, with no drawing in between.
    fn catch_up(&mut self, view: View) {
        if self.drawn != (Page::of(view), self.scroll) {
            self.draw(view, self.layout.size);
        }
    }
}
