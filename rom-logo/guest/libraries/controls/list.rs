//! Lists, alone and as the lower part of a combo box.

use super::brush::{self, EDGE, FACE};
use super::font;
use super::scroller::Scroller;
use super::texts::{self, Role, Text};
use super::widget::{Field, Kind, Widget};
use crate::system::colour2::canvas::Bounds;
use crate::system::colour2::palette::{BLACK, GREY, NAVY, WHITE};
use crate::system::surface::Pixel;

impl Widget {
    /// Adds the draft as a list's last item, and tells whether there was room.
    pub fn add_item(self) -> bool {
        let fits = texts::draft_fits();
        if fits {
            texts::keep(self, Role::Item);
            self.count_items(self.get(Field::ITEMS) + 1);
        }
        fits
    }

    /// Removes the item at an index, if there is one.
    pub fn remove_item(self, index: i16) {
        if texts::remove(self, Role::Item, index) {
            self.count_items(self.get(Field::ITEMS) - 1);
        }
    }

    fn count_items(self, count: i16) {
        self.change(Field::ITEMS, count);
        self.set_range(0, count - self.rows_shown(), self.position().into());
    }

    /// The index of the selected item. It is -1 in a combo box whose line has been set or typed in.
    pub fn selected(self) -> i16 {
        self.get(Field::SELECTED)
    }

    /// That item, or an empty text if the list has none.
    pub fn selected_item(self) -> Text {
        texts::get(self, Role::Item, self.selected())
    }

    /// Selects the item nearest to an index, and scrolls to it. A combo box takes its text.
    pub fn select(self, index: i16) {
        let index = index.min(self.get(Field::ITEMS) - 1).max(0);
        self.scroll_to(self.position().min(index).max(index + 1 - self.rows_shown()).into());
        if self.kind() == Kind::COMBO_BOX {
            texts::begin();
            texts::get(self, Role::Item, index).write(texts::put);
            self.set_caption();
        }
        self.change(Field::SELECTED, index);
    }

    /// Moves the selection by so many rows.
    pub(super) fn step_selection(self, rows: i16) {
        if self.get(Field::ITEMS) != 0 {
            self.select(self.selected() + rows);
        }
    }

    /// Selects the next item that starts with a letter, in either case.
    pub(super) fn select_by_initial(self, initial: u8) {
        let count = self.get(Field::ITEMS);
        for step in 1..count + 1 {
            let index = (self.selected() + step) % count;
            let item = texts::get(self, Role::Item, index);
            if item.length != 0 && item.code(0).eq_ignore_ascii_case(&initial) {
                return self.select(index);
            }
        }
    }

    /// Where the list is, with its edge. As in Windows, it ends with its last whole row. It is empty in
    /// a combo box too low for a row.
    pub(super) fn list_bounds(self) -> Bounds {
        let mut bounds = self.bounds();
        if self.kind() == Kind::COMBO_BOX {
            bounds.top = self.line_bounds().bottom;
        }
        let inside = bounds.rows() - 2 * EDGE;
        if inside > font::HEIGHT {
            bounds.bottom -= inside % font::HEIGHT;
        }
        bounds
    }

    pub(super) fn rows_shown(self) -> i16 {
        ((self.list_bounds().rows() - 2 * EDGE) / font::HEIGHT).max(1)
    }

    /// The index of the item in a pixel's row. There may be no such item.
    pub(super) fn row_at(self, pixel: Pixel) -> i16 {
        self.position() + (pixel.y - self.list_bounds().top - EDGE).div_euclid(font::HEIGHT)
    }

    pub(super) fn paint_list(self, has_focus: bool) {
        let bounds = self.list_bounds();
        if bounds.is_empty() {
            return;
        }
        let is_enabled = self.is_enabled();
        brush::sunken(bounds, if is_enabled { WHITE } else { FACE });
        let scroller = Scroller::of(self);
        scroller.paint(false);
        let mut row = Bounds { right: scroller.bounds().left, ..bounds.inset(EDGE) };
        let scissors = brush::narrow(row);
        let end = self.get(Field::ITEMS).min(self.position() + self.rows_shown());
        for index in self.position()..end {
            row.bottom = row.top + font::HEIGHT;
            let mut ink = if is_enabled { BLACK } else { GREY };
            if index == self.selected() {
                brush::fill(row, if is_enabled { NAVY } else { GREY });
                ink = WHITE;
                if has_focus {
                    brush::dots(row, WHITE);
                }
            }
            brush::write(texts::get(self, Role::Item, index), row.corner().shifted(3, 0), ink);
            row.top = row.bottom;
        }
        brush::aim(scissors);
    }
}
