//! Scroll bars: those that stand alone, and those at the side of lists.

use super::brush;
use super::widget::{Field, Kind, Widget};
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::palette::{BLACK, GREY};
use crate::system::surface::Pixel;

/// The usual thickness, which is also the length of an arrow's button and of the thumb.
pub const THICKNESS: i16 = 16;
const SHORTEST_THUMB: i16 = 6;
/// How far a click beside the thumb moves a bar that stands alone.
const PAGE: i16 = 10;

/// A part of a bar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    BackArrow,
    BeforeThumb,
    Thumb,
    AfterThumb,
    ForwardArrow,
}

/// A widget's bar, and where that is in the host's panel.
#[derive(Clone, Copy)]
pub struct Scroller {
    widget: Widget,
    bounds: Bounds,
}

impl Widget {
    /// Where a scroll bar stands.
    pub fn position(self) -> i16 {
        self.get(Field::POSITION)
    }

    /// Gives a scroll bar its range, and the position in that which is nearest to the one wanted.
    pub fn set_range(self, least: i16, greatest: i16, position: i32) {
        self.change(Field::LEAST, least);
        self.change(Field::GREATEST, greatest.max(least));
        self.scroll_to(position);
    }

    /// Moves a scroll bar or a list as far as its range allows, and tells whether it has moved.
    pub(super) fn scroll_to(self, position: i32) -> bool {
        let (least, greatest) = (self.get(Field::LEAST), self.get(Field::GREATEST));
        let before = self.position();
        self.change(Field::POSITION, position.clamp(least.into(), greatest.into()) as i16);
        self.position() != before
    }

    pub(super) fn scroll_by(self, distance: i16) -> bool {
        self.scroll_to(i32::from(self.position()) + i32::from(distance))
    }

    /// How far a page is.
    pub(super) fn page(self) -> i16 {
        if self.kind() == Kind::SCROLL_BAR { PAGE } else { self.rows_shown() }
    }
}

impl Scroller {
    /// A widget's bar. A list that shows all its rows has an empty one.
    pub fn of(widget: Widget) -> Self {
        if widget.kind() == Kind::SCROLL_BAR {
            return Self { widget, bounds: widget.bounds() };
        }
        let inside = widget.list_bounds().inset(brush::EDGE);
        let thickness = if widget.get(Field::GREATEST) == 0 { 0 } else { THICKNESS };
        Self { widget, bounds: Bounds { left: inside.right - thickness, ..inside } }
    }

    pub fn bounds(self) -> Bounds {
        self.bounds
    }

    fn is_level(self) -> bool {
        self.widget.kind() == Kind::SCROLL_BAR && self.bounds.columns() > self.bounds.rows()
    }

    fn length(self) -> i16 {
        if self.is_level() { self.bounds.columns() } else { self.bounds.rows() }
    }

    /// How far along it a pixel is.
    fn along(self, pixel: Pixel) -> i16 {
        if self.is_level() { pixel.x - self.bounds.left } else { pixel.y - self.bounds.top }
    }

    /// The stretch of it that starts so far along.
    fn stretch(self, start: i16, length: i16) -> Bounds {
        let Bounds { left, top, .. } = self.bounds;
        if self.is_level() {
            Bounds { left: left + start, right: left + start + length, ..self.bounds }
        } else {
            Bounds { top: top + start, bottom: top + start + length, ..self.bounds }
        }
    }

    fn arrow_length(self) -> i16 {
        THICKNESS.min(self.length() / 2)
    }

    fn thumb_length(self) -> i16 {
        let length = THICKNESS.min(self.length() / 2 - self.arrow_length());
        if length < SHORTEST_THUMB { 0 } else { length }
    }

    /// How many pixels the thumb can move.
    fn travel(self) -> i32 {
        (self.length() - 2 * self.arrow_length() - self.thumb_length()).into()
    }

    fn least(self) -> i32 {
        self.widget.get(Field::LEAST).into()
    }

    fn range(self) -> i32 {
        i32::from(self.widget.get(Field::GREATEST)) - self.least()
    }

    fn thumb_start(self) -> i16 {
        let done = i32::from(self.widget.position()) - self.least();
        self.arrow_length() + (done * self.travel() / self.range().max(1)) as i16
    }

    pub fn part_at(self, pixel: Pixel) -> Part {
        let along = self.along(pixel);
        if along < self.arrow_length() {
            Part::BackArrow
        } else if along >= self.length() - self.arrow_length() {
            Part::ForwardArrow
        } else if along < self.thumb_start() {
            Part::BeforeThumb
        } else if along < self.thumb_start() + self.thumb_length() {
            Part::Thumb
        } else {
            Part::AfterThumb
        }
    }

    /// Does what a click on a part does, and tells whether the bar has moved.
    pub fn click(self, part: Part) -> bool {
        self.widget.scroll_by(match part {
            Part::BackArrow => -1,
            Part::BeforeThumb => -self.widget.page(),
            Part::Thumb => 0,
            Part::AfterThumb => self.widget.page(),
            Part::ForwardArrow => 1,
        })
    }

    /// How far into the thumb a pixel is.
    pub fn grip_at(self, pixel: Pixel) -> i16 {
        self.along(pixel) - self.thumb_start()
    }

    /// Brings that much of the thumb to a pixel, and tells whether the bar has moved.
    pub fn drag(self, grip: i16, pixel: Pixel) -> bool {
        let travel = self.travel().max(1);
        let along = i32::from(self.along(pixel) - grip - self.arrow_length());
        self.widget.scroll_to(self.least() + (along * self.range() + travel / 2) / travel)
    }

    pub fn paint(self, has_focus: bool) {
        if self.bounds.is_empty() {
            return;
        }
        let ink = if self.widget.is_enabled() { BLACK } else { GREY };
        brush::fill(self.bounds, brush::FACE);
        brush::outline(self.bounds, GREY, GREY);
        let arrow = self.arrow_length();
        for is_forward in [false, true] {
            let button = self.stretch(if is_forward { self.length() - arrow } else { 0 }, arrow);
            brush::raised(button);
            brush::arrow(button, self.is_level(), is_forward, ink);
        }
        if self.thumb_length() != 0 && self.widget.is_enabled() {
            let thumb = self.stretch(self.thumb_start(), self.thumb_length());
            brush::raised(thumb);
            if has_focus {
                brush::dots(thumb.inset(3), BLACK);
            }
        }
    }
}
