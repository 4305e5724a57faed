//! What the mouse does to widgets.

use zelva_prelude::Global;

use super::Outcome;
use super::desktop::{self, set_focus};
use super::looks::{self, TITLE_HEIGHT};
use super::scroller::{Part, Scroller};
use super::widget::{BY_AGE, Field, Flag, Kind, Widget};
use crate::system::colour2::events::{Event, button};
use crate::system::colour2::milliseconds;
use crate::system::surface::Pixel;

/// In milliseconds: the pause before a scroll bar that is held repeats, the time between repeats,
/// and the longest gap in a double click.
const REPEAT_DELAY: u32 = 400;
const REPEAT_PERIOD: u32 = 40;
const DOUBLE_CLICK: u32 = 400;

/// What the left button does while it is down.
#[derive(Clone, Copy)]
enum Grip {
    /// It holds a window by this pixel of the title.
    Title(Pixel),
    /// It holds a button, a check box or a radio button.
    Button,
    /// It moves over a list's rows.
    Rows,
    /// It holds a thumb, so far in.
    Thumb(i16),
    /// It holds another part of a scroll bar.
    Bar(Part),
    /// It went down on a part that does nothing.
    Idle,
}

/// The widget on which the left button went down, while it stays down.
static HELD: Global<Widget> = Global::new(Widget::NONE);
static GRIP: Global<Grip> = Global::new(Grip::Idle);
/// The mouse's last pixel on the screen.
static LAST_PIXEL: Global<Pixel> = Global::new(Pixel { x: 0, y: 0 });
/// When a bar repeats next, or when it is too late for a second click.
static DEADLINE: Global<u32> = Global::new(0);

/// A pixel of the screen, as one of the panel in which a widget is drawn.
fn within(widget: Widget, pixel: Pixel) -> Pixel {
    let place = widget.host().place();
    pixel.shifted(-place.left, -place.top)
}

/// The control that can be worked at a pixel of the screen, or else the host there.
fn widget_at(host: Widget, pixel: Pixel) -> Widget {
    let pixel = within(host, pixel);
    if !looks::inside(host).holds(pixel) {
        return host;
    }
    let is_hit = |control: &Widget| {
        control.host() == host && control.is_workable() && control.bounds().holds(pixel)
    };
    BY_AGE.widgets().filter(is_hit).last().unwrap_or(host)
}

/// Lets go of a widget that is being deleted.
pub(super) fn forget(widget: Widget) {
    if HELD.get() == widget {
        HELD.set(Widget::NONE);
    }
}

/// Obeys an event of the mouse, which was at a pixel of the screen.
pub fn take_mouse(event: Event, pixel: Pixel) -> Outcome {
    LAST_PIXEL.set(pixel);
    let held = HELD.get();
    if held.exists() {
        return match event {
            Event::Move => drag(held, pixel),
            Event::Release(button::LEFT) => release(held),
            _ => Outcome::Taken,
        };
    }
    let host = desktop::host_at(pixel);
    if !host.exists() {
        return Outcome::Ignored;
    }
    if !desktop::is_reachable(host) {
        return Outcome::Taken;
    }
    let widget = widget_at(host, pixel);
    match (event, widget.kind()) {
        (Event::Press(button::LEFT), _) => press(widget, within(widget, pixel)),
        (Event::Wheel(notches), Kind::LIST | Kind::COMBO_BOX | Kind::SCROLL_BAR)
            if widget.is_enabled() =>
        {
            Outcome::of_scrolling(widget, widget.scroll_by(-i16::from(notches)))
        }
        _ => Outcome::Taken,
    }
}

fn press(widget: Widget, pixel: Pixel) -> Outcome {
    HELD.set(widget);
    GRIP.set(Grip::Idle);
    if widget.is_window() {
        set_focus(widget);
        if pixel.y < TITLE_HEIGHT {
            GRIP.set(Grip::Title(pixel));
        }
    }
    if !widget.is_workable() {
        return Outcome::Taken;
    }
    set_focus(widget.host());
    set_focus(widget);
    let kind = widget.kind();
    if kind.0 <= Kind::RADIO_BUTTON.0 {
        GRIP.set(Grip::Button);
        widget.change_flag(Flag::PRESSED, true);
    } else if kind == Kind::COMBO_BOX && widget.line_bounds().holds(pixel) {
        widget.place_caret(pixel);
    } else if Scroller::of(widget).bounds().holds(pixel) {
        return press_bar(widget, pixel);
    } else {
        return press_row(widget, widget.row_at(pixel));
    }
    Outcome::Taken
}

fn press_bar(widget: Widget, pixel: Pixel) -> Outcome {
    let scroller = Scroller::of(widget);
    let part = scroller.part_at(pixel);
    GRIP.set(if part == Part::Thumb {
        Grip::Thumb(scroller.grip_at(pixel))
    } else {
        Grip::Bar(part)
    });
    DEADLINE.set(milliseconds::now() + REPEAT_DELAY);
    Outcome::of_scrolling(widget, scroller.click(part))
}

fn press_row(list: Widget, row: i16) -> Outcome {
    if row >= list.get(Field::ITEMS) {
        return Outcome::Taken;
    }
    let is_second_click = row == list.selected() && !milliseconds::has_come(DEADLINE.get());
    DEADLINE.set(milliseconds::now() + DOUBLE_CLICK);
    GRIP.set(Grip::Rows);
    list.select(row);
    if is_second_click { list.host().accept() } else { Outcome::Taken }
}

fn drag(held: Widget, on_screen: Pixel) -> Outcome {
    let pixel = within(held, on_screen);
    match GRIP.get() {
        Grip::Title(grip) => desktop::move_window(held, on_screen.shifted(-grip.x, -grip.y)),
        Grip::Button => held.change_flag(Flag::PRESSED, held.bounds().holds(pixel)),
        Grip::Rows => held.select(held.row_at(pixel)),
        Grip::Thumb(grip) if held.is_enabled() => {
            return Outcome::of_scrolling(held, Scroller::of(held).drag(grip, pixel));
        }
        _ => {}
    }
    Outcome::Taken
}

fn release(held: Widget) -> Outcome {
    HELD.set(Widget::NONE);
    let is_click = held.has(Flag::PRESSED) && held.is_enabled();
    held.change_flag(Flag::PRESSED, false);
    if is_click { held.push() } else { Outcome::Taken }
}

/// Repeats the click on a scroll bar that is held. Call it often.
pub fn repeat_click() -> Outcome {
    let held = HELD.get();
    let Grip::Bar(part) = GRIP.get() else { return Outcome::Ignored };
    if !held.is_workable() || !milliseconds::has_come(DEADLINE.get()) {
        return Outcome::Ignored;
    }
    DEADLINE.set(milliseconds::now() + REPEAT_PERIOD);
    let scroller = Scroller::of(held);
    let is_still_on_it = scroller.part_at(within(held, LAST_PIXEL.get())) == part;
    Outcome::of_scrolling(held, is_still_on_it && scroller.click(part))
}
