//! Where things are in the window, and what a click on each does.

use std::ops::Range;
use zelva_canvas::Rect;
use zelva_front::Command;

#[derive(Clone, Debug)]
pub enum Action {
    Press(Command),
    /// A slider at a value from 0 to 1, and the command for another value.
    Slide {
        value: f32,
        command: fn(f32) -> Command,
    },
    ScrollBar,
    /// Opens or closes the debugger's field for an address.
    AddressField,
    /// Opens that field to change the register that the target is named for.
    Change,
    /// Explains this one of the words that the reference has found.
    Choose(usize),
    /// Shows this page of the lesson.
    Turn(usize),
    Nothing,
}

/// Something that can be clicked.
#[derive(Clone, Debug)]
pub struct Target {
    pub rect: Rect,
    pub label: String,
    pub(crate) action: Action,
    /// Which of a list's visible rows it is in.
    pub row: Option<usize>,
}

/// Where things are.
#[derive(Default)]
pub struct Layout {
    pub size: (usize, usize),
    pub picture: Rect,
    /// From the back to the front.
    pub targets: Vec<Target>,
    pub list_rows: usize,
    pub most_scroll: usize,
    /// How many texts did not fit their places.
    pub texts_cut: usize,
    /// The lesson's dock, which is empty while it is hidden.
    pub(crate) lesson: Rect,
    pub(crate) last_lesson_page: usize,
    pub(crate) scroll_bar: Option<Target>,
    /// The targets that the keys move among. It is empty while they are being made.
    pub(crate) panel: Option<Range<usize>>,
}

impl Layout {
    pub fn target_at(&self, place: (i32, i32)) -> Option<&Target> {
        self.scroll_bar
            .iter()
            .chain(self.targets.iter().rev())
            .find(|target| target.rect.contains(place))
    }

    pub fn panel_targets(&self) -> &[Target] {
        &self.targets[self.panel.clone().unwrap_or_default()]
    }
}
