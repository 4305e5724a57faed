//! What keys do to the widget that has the focus.

use super::Outcome;
use super::desktop::{self, focus, set_focus};
use super::widget::{BY_AGE, Field, Kind, Widget};
use crate::system::colour::keys::Key;

/// More rows than a list can have.
const ALL_ROWS: i16 = 0x2000;

/// Obeys a key. Shift turns Tab round.
pub fn take_key(key: Key, is_shifted: bool) -> Outcome {
    desktop::settle_focus();
    let widget = focus();
    if key == Key::Escape {
        return Outcome::Dismissed(widget.host());
    }
    if !widget.is_workable() {
        if key == Key::Tab {
            set_focus(widget.host());
        }
        return Outcome::Ignored;
    }
    let kind = widget.kind();
    let (lines, pages) = travel(key);
    let is_arrow = lines != 0;
    match (key, kind) {
        (Key::Tab, _) => set_focus(neighbour(widget, if is_shifted { -1 } else { 1 }, false)),
        (Key::Enter, Kind::BUTTON) => return widget.push(),
        (Key::Enter, _) => return widget.host().accept(),
        (Key::Character(b' '), _) if kind.0 <= Kind::RADIO_BUTTON.0 => return widget.push(),
        (_, Kind::BUTTON | Kind::CHECK_BOX) if is_arrow => {
            set_focus(neighbour(widget, lines, false))
        }
        (_, Kind::RADIO_BUTTON) if is_arrow => {
            set_focus(neighbour(widget, lines, true));
            return focus().push();
        }
        (_, Kind::SCROLL_BAR) => return scroll(widget, key, lines + pages * widget.page()),
        (_, Kind::COMBO_BOX) if widget.edit(key) => {}
        (Key::Character(code), Kind::LIST) => widget.select_by_initial(code),
        (Key::Home, Kind::LIST) => widget.step_selection(-ALL_ROWS),
        (Key::End, Kind::LIST) => widget.step_selection(ALL_ROWS),
        (_, Kind::LIST | Kind::COMBO_BOX) if is_arrow || pages != 0 => {
            widget.step_selection(lines + pages * widget.page());
        }
        _ => return Outcome::Ignored,
    }
    Outcome::Taken
}

/// How many lines and pages a key moves on.
fn travel(key: Key) -> (i16, i16) {
    match key {
        Key::Left | Key::Up => (-1, 0),
        Key::Right | Key::Down => (1, 0),
        Key::PageUp => (0, -1),
        Key::PageDown => (0, 1),
        _ => (0, 0),
    }
}

fn scroll(bar: Widget, key: Key, distance: i16) -> Outcome {
    let has_moved = match key {
        Key::Home => bar.scroll_to(i32::MIN),
        Key::End => bar.scroll_to(i32::MAX),
        _ if distance == 0 => return Outcome::Ignored,
        _ => bar.scroll_by(distance),
    };
    Outcome::of_scrolling(bar, has_moved)
}

/// The next control of the same window that can be worked, going round forwards or backwards.
fn neighbour(control: Widget, step: i16, stays_in_group: bool) -> Widget {
    let count = BY_AGE.count() as i16;
    let mut index = BY_AGE.index_of(control) as i16;
    loop {
        index = (index + count + step) % count;
        let other = BY_AGE.get(index as u16);
        let is_near = if stays_in_group { other.is_rival_of(control) } else { true };
        if other.parent() == control.parent() && other.is_workable() && is_near {
            return other;
        }
    }
}

impl Widget {
    /// Whether it is a radio button in the same group as another.
    fn is_rival_of(self, other: Self) -> bool {
        self.kind() == Kind::RADIO_BUTTON && self.get(Field::GROUP) == other.get(Field::GROUP)
    }

    /// Does what a click does to a button, a check box or a radio button.
    pub(super) fn push(self) -> Outcome {
        match self.kind() {
            Kind::BUTTON => return Outcome::Worked(self),
            Kind::CHECK_BOX => self.check(!self.is_checked()),
            _ => {
                for other in BY_AGE.widgets() {
                    if other.is_rival_of(self) {
                        other.check(other == self);
                    }
                }
            }
        }
        Outcome::Taken
    }

    /// Makes this button the one that Enter pushes in its window.
    pub fn make_default(self) {
        self.host().link(Field::DEFAULT_BUTTON, self);
    }

    /// The button that Enter pushes in this host, if it has one.
    pub(super) fn default_button(self) -> Self {
        if self.is_window() { self.linked(Field::DEFAULT_BUTTON) } else { Self::NONE }
    }

    /// Pushes that button.
    pub(super) fn accept(self) -> Outcome {
        let button = self.default_button();
        if button.is_workable() { button.push() } else { Outcome::Taken }
    }
}
