//! The widgets that have panels: their order, their places on the screen, and the focus.
//!
//! A *loose* control is in no window. It has a panel of its own, behind all windows, and stays on
//! its pixel of the canvas.

use zelva_prelude::Global;

use super::looks::{self, TITLE_HEIGHT};
use super::widget::{BY_AGE, BY_DEPTH, Field, HAS_CHANGED, Widget};
use crate::system::colour2::blitter::Raster;
use crate::system::colour2::registers::Page;
use crate::system::colour2::{panels, view};
use crate::system::surface::Pixel;

/// So much of a window's title always stays on the screen.
const LEAST_SHOWN: i16 = 48;

static FOCUS: Global<Widget> = Global::new(Widget::NONE);

/// The control that gets the keys, or a window that has no such control, or none.
pub fn focus() -> Widget {
    FOCUS.get()
}

/// Gives the keys to a control or to none. A window passes them to one of its controls.
pub fn set_focus(mut widget: Widget) {
    if widget.is_window() {
        raise(widget);
        widget = resuming(widget);
    }
    let former = focus();
    if widget == former {
        return;
    }
    FOCUS.set(widget);
    let is_same_host = widget.host() == former.host();
    for changed in [former, widget] {
        (if is_same_host { changed } else { changed.host() }).touch();
    }
    if widget.host().is_window() {
        widget.host().default_button().touch();
        widget.host().link(Field::LAST_FOCUS, widget);
    }
}

/// The control at which a window's keys start, or else the window.
fn resuming(window: Widget) -> Widget {
    let takes_keys = |control: Widget| control.host() == window && control.is_workable();
    let last = window.linked(Field::LAST_FOCUS);
    if takes_keys(last) {
        return last;
    }
    BY_AGE.widgets().find(|control| takes_keys(*control)).unwrap_or(window)
}

/// The modal window that is furthest in front, if any.
pub fn front_modal() -> Widget {
    BY_DEPTH.widgets().filter(|host| host.is_modal()).last().unwrap_or(Widget::NONE)
}

/// Whether no modal window keeps input from a host.
pub(super) fn is_reachable(host: Widget) -> bool {
    let modal = front_modal();
    modal == Widget::NONE || host.exists() && BY_DEPTH.index_of(host) >= BY_DEPTH.index_of(modal)
}

/// Brings the focus to a modal window, and from a window to its first control. A control that has been
/// disabled keeps it, so that a key meant for that does not push another.
pub(super) fn settle_focus() {
    let host = focus().host();
    if !is_reachable(host) {
        set_focus(front_modal());
    } else if focus().is_window() && resuming(host) != host {
        set_focus(host);
    }
}

/// The host that is next in age after the focus's and can take keys, if there is one.
pub fn next_host() -> Widget {
    let present = focus().host();
    let start = if present.exists() { BY_AGE.index_of(present) + 1 } else { 0 };
    for index in start..BY_AGE.count() {
        let widget = BY_AGE.get(index);
        let takes_keys =
            if widget.is_window() { widget.is_enabled() } else { widget.is_workable() };
        if widget.host() == widget && takes_keys && is_reachable(widget) {
            return widget;
        }
    }
    Widget::NONE
}

/// Puts a new host in front of its like.
pub(super) fn add(host: Widget) {
    let behind = BY_DEPTH.widgets().filter(|other| host.is_window() || !other.is_window()).count();
    BY_DEPTH.insert(behind as u16, host);
}

fn raise(window: Widget) {
    if is_reachable(window) {
        BY_DEPTH.remove(window);
        add(window);
    }
}

/// Moves a window's top left corner to a pixel, or as near as leaves it within the mouse's reach.
pub(super) fn move_window(window: Widget, corner: Pixel) {
    let screen = panels::screen_size();
    let leftmost = (LEAST_SHOWN - window.get(Field::WIDTH)).min(0);
    window.set(Field::LEFT, corner.x.clamp(leftmost, screen.width - LEAST_SHOWN));
    window.set(Field::TOP, corner.y.clamp(0, screen.height - TITLE_HEIGHT));
    HAS_CHANGED.set(true);
}

/// The pixels of a host's panel.
pub(super) fn raster(host: Widget) -> Raster {
    let size = host.place().size();
    Raster { page: Page(host.get(Field::PAGE) as u16), pitch: size.width as u16, size }
}

/// The host that shows at a pixel of the screen, if any.
pub(super) fn host_at(pixel: Pixel) -> Widget {
    let is_in_view = pixel.y < view::size().height;
    let shows = |host: &Widget| host.place().holds(pixel) && (is_in_view || host.is_window());
    BY_DEPTH.widgets().filter(shows).last().unwrap_or(Widget::NONE)
}

/// Brings the screen up to date.
pub fn refresh() {
    // Loose controls come first, and the view may have moved under them.
    let backmost = BY_DEPTH.get(0);
    if !HAS_CHANGED.get() && (backmost.is_window() || !backmost.exists()) {
        return;
    }
    settle_focus();
    looks::paint_stale();
    HAS_CHANGED.set(false);
    let mut count = 0;
    for host in BY_DEPTH.widgets() {
        let mut shown = raster(host);
        if !host.is_window() {
            let anchor = Pixel { x: host.get(Field::ANCHOR_X), y: host.get(Field::ANCHOR_Y) };
            let corner = view::screen_pixel(anchor);
            host.set(Field::LEFT, corner.x);
            host.set(Field::TOP, corner.y);
            shown.size.height = shown.size.height.min(view::size().height - corner.y);
        }
        if shown.size.height > 0 {
            panels::set(count, host.place().corner(), shown);
            count += 1;
        }
    }
    panels::show_first(count);
}

/// Takes all panels off the screen until the next [`refresh`].
pub fn hide() {
    panels::show_first(0);
    HAS_CHANGED.set(true);
}
