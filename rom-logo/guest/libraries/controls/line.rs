//! The line of a combo box, in which the person types.

use super::brush::{self, EDGE, FACE};
use super::font;
use super::geometry::rectangle;
use super::texts::{self, Text};
use super::widget::{Field, Widget};
use crate::system::colour::keys::Key;
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::palette::{BLACK, GREY, WHITE};
use crate::system::surface::Pixel;

/// The height of a line that has a list below it.
pub const LINE_HEIGHT: i16 = 22;
const MARGIN: i16 = EDGE + 3;

impl Widget {
    /// Where the line is. It takes all of a combo box that is too low for a row of the list.
    pub(super) fn line_bounds(self) -> Bounds {
        let bounds = self.bounds();
        let has_list = bounds.rows() >= LINE_HEIGHT + font::HEIGHT + 2 * EDGE;
        if has_list { Bounds { bottom: bounds.top + LINE_HEIGHT, ..bounds } } else { bounds }
    }

    fn caret(self) -> u16 {
        self.get(Field::CARET) as u16
    }

    /// How many characters are scrolled off to the left, so that the caret shows.
    fn hidden(self, text: Text) -> u16 {
        let mut room = self.bounds().columns() - 2 * MARGIN;
        for index in (0..self.caret()).rev() {
            room -= font::advance(text.code(index));
            if room < 0 {
                return index + 1;
            }
        }
        0
    }

    /// Puts the caret between the two characters nearest to a pixel.
    pub(super) fn place_caret(self, pixel: Pixel) {
        let text = self.caption();
        let hidden = self.hidden(text);
        let before = font::fitting(text.without_first(hidden), pixel.x - self.bounds().left - EDGE);
        self.change(Field::CARET, (hidden + before) as i16);
    }

    /// Does what a key does in the line, and tells whether it means anything there.
    pub(super) fn edit(self, key: Key) -> bool {
        let (caret, length) = (self.caret(), self.caption().length);
        let (before, after) = (caret.saturating_sub(1), length.min(caret + 1));
        match key {
            Key::Character(code) => self.replace(caret, caret, Some(code)),
            Key::Backspace => self.replace(before, caret, None),
            Key::Delete => self.replace(caret, after, None),
            Key::Left => self.change(Field::CARET, before as i16),
            Key::Right => self.change(Field::CARET, after as i16),
            Key::Home | Key::LineStart => self.change(Field::CARET, 0),
            Key::End | Key::LineEnd => self.change(Field::CARET, length as i16),
            _ => return false,
        }
        true
    }

    /// Puts a character or nothing in place of those from `start` up to `end`, if there is room.
    fn replace(self, start: u16, end: u16, code: Option<u8>) {
        let text = self.caption();
        texts::begin();
        text.first(start).write(texts::put);
        if let Some(code) = code {
            texts::put(code);
        }
        let caret = texts::draft().length;
        text.without_first(end).write(texts::put);
        if self.set_caption() {
            self.set(Field::CARET, caret as i16);
        }
    }

    pub(super) fn paint_line(self, has_focus: bool) {
        let (bounds, is_enabled) = (self.line_bounds(), self.is_enabled());
        brush::sunken(bounds, if is_enabled { WHITE } else { FACE });
        let scissors = brush::narrow(bounds.inset(EDGE));
        let text = self.caption();
        let hidden = if has_focus { self.hidden(text) } else { 0 };
        let shown = text.without_first(hidden);
        let corner = Pixel { x: bounds.left + MARGIN, y: bounds.centring(0, font::HEIGHT).y };
        brush::write(shown, corner, if is_enabled { BLACK } else { GREY });
        if has_focus {
            let column = corner.x + font::width(shown.first(self.caret() - hidden)) - 1;
            brush::fill(rectangle(column, corner.y + 1, 1, font::HEIGHT - 1), BLACK);
        }
        brush::aim(scissors);
    }
}
