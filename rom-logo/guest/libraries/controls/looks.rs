//! Painting. A widget that has changed is painted with all that overlaps it, the oldest first.

use super::brush::{self, EDGE, FACE};
use super::geometry::rectangle;
use super::scroller::Scroller;
use super::widget::{BY_AGE, Flag, Kind, Widget};
use super::{desktop, font};
use crate::system::colour2::blitter;
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::palette::{BLACK, DARK_GREY, GREY, NAVY, WHITE};
use crate::system::surface::Pixel;

/// How far a window's inside is from its left, right and bottom edges.
pub const BORDER: i16 = EDGE;
/// How far it is from the top, where the title is.
pub const TITLE_HEIGHT: i16 = EDGE + 18;

/// The side of a check box's square or a radio button's circle.
const MARK_SIDE: i16 = 13;

/// The part of a host's panel in which controls show.
pub fn inside(host: Widget) -> Bounds {
    if host.is_window() {
        Bounds { top: TITLE_HEIGHT, ..host.bounds().inset(BORDER) }
    } else {
        host.bounds()
    }
}

/// Paints each widget that has changed.
pub fn paint_stale() {
    for widget in BY_AGE.widgets() {
        if widget.has(Flag::STALE) {
            repaint(widget);
        }
    }
}

fn repaint(stale: Widget) {
    let host = stale.host();
    blitter::draw_on(desktop::raster(host));
    let area = stale.bounds().overlap(inside(host));
    if stale.is_window() {
        brush::aim(host.bounds());
        paint_window(host);
    } else {
        brush::aim(area);
        brush::fill(area, FACE);
    }
    stale.set_flag(Flag::STALE, false);
    for control in BY_AGE.widgets() {
        if control.host() == host && !control.is_window() {
            let part = control.bounds().overlap(area);
            if !part.is_empty() {
                brush::aim(part);
                paint_control(control);
            }
            if stale == host {
                control.set_flag(Flag::STALE, false);
            }
        }
    }
}

fn paint_window(window: Widget) {
    let bounds = window.bounds();
    brush::raised(bounds);
    brush::outline(bounds, DARK_GREY, DARK_GREY);
    brush::outline(bounds.inset(1), WHITE, GREY);
    let bar = Bounds { bottom: TITLE_HEIGHT, ..bounds.inset(BORDER) };
    brush::fill(bar, if desktop::focus().host() == window { NAVY } else { GREY });
    brush::narrow(bar.inset(1));
    brush::write(window.caption(), bar.corner().shifted(5, 1), WHITE);
}

fn paint_control(control: Widget) {
    let has_focus = desktop::focus() == control && control.is_enabled();
    match control.kind() {
        Kind::LABEL => paint_label(control),
        Kind::GROUP => paint_group(control),
        Kind::BUTTON => paint_button(control, has_focus),
        Kind::LIST => control.paint_list(has_focus),
        Kind::COMBO_BOX => {
            control.paint_line(has_focus);
            control.paint_list(false);
        }
        Kind::SCROLL_BAR => Scroller::of(control).paint(has_focus),
        _ => paint_choice(control, has_focus),
    }
}

fn paint_label(label: Widget) {
    let bounds = label.bounds();
    let (mut text, mut corner) = (label.caption(), bounds.corner());
    while text.length != 0 {
        let is_last = corner.y + 2 * font::HEIGHT > bounds.bottom + 2;
        let (line, rest) = font::split_line(text, bounds.columns());
        brush::label(if is_last { text } else { line }, corner, label.is_enabled());
        if is_last {
            return;
        }
        text = rest;
        corner.y += font::HEIGHT;
    }
}

/// Windows leaves half a line above the frame, for a title.
fn paint_group(group: Widget) {
    let mut frame = group.bounds();
    frame.top += font::HEIGHT / 2;
    brush::outline(frame, GREY, WHITE);
    brush::outline(frame.inset(1), WHITE, GREY);
}

fn paint_button(button: Widget, has_focus: bool) {
    let mut bounds = button.bounds();
    let is_for_enter = desktop::focus().kind() != Kind::BUTTON;
    if has_focus || is_for_enter && button.host().default_button() == button {
        brush::fill(bounds, BLACK);
        bounds = bounds.inset(1);
    }
    let text = button.caption();
    let mut corner = bounds.centring(font::width(text) - 1, font::HEIGHT);
    corner.x = corner.x.max(bounds.left + EDGE);
    if button.has(Flag::PRESSED) {
        brush::sunken(bounds, FACE);
        corner = corner.shifted(1, 1);
    } else {
        brush::raised(bounds);
    }
    if has_focus {
        brush::dots(bounds.inset(EDGE), BLACK);
    }
    brush::narrow(bounds.inset(1));
    brush::label(text, corner, button.is_enabled());
}

/// A check box or a radio button.
fn paint_choice(choice: Widget, has_focus: bool) {
    let (bounds, is_enabled) = (choice.bounds(), choice.is_enabled());
    let mark = rectangle(bounds.left, bounds.centring(0, MARK_SIDE).y, MARK_SIDE, MARK_SIDE);
    let floor = if is_enabled && !choice.has(Flag::PRESSED) { WHITE } else { FACE };
    let mut ink = if is_enabled { BLACK } else { GREY };
    if !choice.is_checked() {
        ink = floor;
    }
    if choice.kind() == Kind::CHECK_BOX {
        brush::sunken(mark, floor);
        brush::tick(mark.corner().shifted(3, 3), ink);
    } else {
        brush::disc(mark, MARK_SIDE, DARK_GREY);
        brush::disc(mark, MARK_SIDE - 2, floor);
        brush::disc(mark, 5, ink);
    }
    let text = choice.caption();
    let corner = Pixel { x: mark.right + 4, y: bounds.centring(0, font::HEIGHT).y };
    brush::label(text, corner, is_enabled);
    if has_focus {
        let frame = rectangle(corner.x - 2, corner.y, font::width(text) + 3, font::HEIGHT + 1);
        brush::dots(frame.overlap(bounds), BLACK);
    }
}
