//! Windows and their controls, drawn in the large colour board's panels.
//!
//! A program makes widgets with [`create_window`] and [`create_control`], hands over the mouse's
//! events and the keys, and hears in an [`Outcome`] what the person has done. Changes show at the next
//! [`refresh`]. A text is given by writing it as the draft of [`texts`], and then asking a widget to
//! take it.

mod brush;
mod desktop;
pub mod font;
mod geometry;
mod keyboard;
mod line;
mod list;
mod looks;
mod mouse;
mod scroller;
pub mod texts;
mod widget;

pub use desktop::{focus, front_modal, hide, next_host, refresh, set_focus};
pub use geometry::rectangle;
pub use keyboard::take_key;
pub use line::LINE_HEIGHT;
pub use looks::{BORDER, TITLE_HEIGHT};
pub use mouse::{repeat_click, take_mouse};
pub use scroller::THICKNESS;
use widget::{BY_AGE, BY_DEPTH, Field, Flag};
pub use widget::{Kind, MOST, SPARE, Widget, Widgets};

use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::pool;

/// The greatest width and height of a widget.
pub const LARGEST: i16 = 1024;

/// What came of a key or of an event of the mouse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// It means nothing to the widgets.
    Ignored,
    /// It has been dealt with.
    Taken,
    /// A button was pushed, or a scroll bar moved.
    Worked(Widget),
    /// Esc was pressed in this window or loose control.
    Dismissed(Widget),
}

impl Outcome {
    fn of_scrolling(widget: Widget, has_moved: bool) -> Self {
        let is_bar = widget.kind() == Kind::SCROLL_BAR;
        if has_moved && is_bar { Self::Worked(widget) } else { Self::Taken }
    }
}

/// Starts with no widgets.
pub fn start() {
    for number in 0..=MOST {
        Widget(number).reset(Kind::NONE);
    }
    BY_AGE.clear();
    BY_DEPTH.clear();
}

/// All widgets, the oldest first.
pub fn widgets() -> Widgets {
    BY_AGE.widgets()
}

/// Makes a window on the screen, if there is room. It is deleted with its parent, which may be
/// none. A modal one takes the focus, and keeps input from all that is behind it.
pub fn create_window(parent: Widget, place: Bounds, is_modal: bool) -> Option<Widget> {
    let bottom = place.bottom.max(place.top + TITLE_HEIGHT + BORDER);
    let window = create(Kind::WINDOW, parent, Bounds { bottom, ..place })?;
    desktop::move_window(window, place.corner());
    window.set_flag(Flag::MODAL, is_modal);
    if is_modal {
        window.link(Field::FORMER_FOCUS, focus());
        set_focus(window);
    }
    Some(window)
}

/// Makes a control, if there is room. Its place is counted from the corner of its window's inside
/// or, if it has no window, from the canvas's.
pub fn create_control(kind: Kind, window: Widget, place: Bounds) -> Option<Widget> {
    let control = create(kind, window, place)?;
    control.set(Field::LEFT, place.left + BORDER);
    control.set(Field::TOP, place.top + TITLE_HEIGHT);
    control.set(Field::ANCHOR_X, place.left);
    control.set(Field::ANCHOR_Y, place.top);
    Some(control)
}

fn create(kind: Kind, parent: Widget, place: Bounds) -> Option<Widget> {
    let widget = (1..=MOST).map(Widget).find(|widget| !widget.exists())?;
    let (width, height) = (place.columns().clamp(1, LARGEST), place.rows().clamp(1, LARGEST));
    let has_panel = kind == Kind::WINDOW || parent == Widget::NONE;
    let mut page = 0;
    if has_panel {
        page = pool::take((width as u32 * height as u32).div_ceil(256) as u16)?.0;
    }
    widget.reset(kind);
    widget.link(Field::PARENT, parent);
    widget.set(Field::PAGE, page as i16);
    widget.set(Field::WIDTH, width);
    widget.set(Field::HEIGHT, height);
    widget.touch();
    BY_AGE.insert(BY_AGE.count(), widget);
    if has_panel {
        desktop::add(widget);
    }
    Some(widget)
}

/// Deletes a widget with all that belongs to it.
pub fn delete(widget: Widget) {
    if !widget.exists() {
        return;
    }
    let heir = if widget.is_modal() { widget.linked(Field::FORMER_FOCUS) } else { Widget::NONE };
    let mut index = BY_AGE.index_of(widget);
    discard(widget);
    // What belongs to a widget is younger than it.
    while index < BY_AGE.count() {
        let other = BY_AGE.get(index);
        if other.parent() != Widget::NONE && !other.parent().exists() {
            discard(other);
        } else {
            index += 1;
        }
    }
    if !focus().exists() {
        set_focus(if heir.exists() { heir } else { Widget::NONE });
    }
}

fn discard(widget: Widget) {
    let host = widget.host();
    if host == widget {
        pool::give_back(desktop::raster(widget).page);
        BY_DEPTH.remove(widget);
    }
    BY_AGE.remove(widget);
    texts::remove_all(widget);
    mouse::forget(widget);
    widget.reset(Kind::NONE);
    if host.exists() {
        host.touch();
        if focus() == widget {
            set_focus(host);
        }
    }
}
