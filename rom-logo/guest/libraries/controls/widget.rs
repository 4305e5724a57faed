//! The table of widgets, and the orders that they stand in.

use zelva_prelude::Global;

use super::geometry::rectangle;
use super::texts::{self, Role, Text};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::canvas::Bounds;

/// How many widgets there can be.
pub const MOST: u8 = 250;
/// The table takes the first half of its bank and a little more. The rest is free from here on.
pub const SPARE: Far = BANK.at(0x2200);

const BANK: Bank = Bank(0x3D);
const RECORD_BYTES: u16 = 32;

/// All widgets, the oldest first.
pub(super) const BY_AGE: Order = Order(BANK.at(0x2000));
/// Those that have a panel, from the back to the front.
pub(super) const BY_DEPTH: Order = Order(BANK.at(0x2100));

/// Some widget has [`Flag::STALE`], or the panels have moved.
pub(super) static HAS_CHANGED: Global<bool> = Global::new(false);

/// What a widget is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub u8);

impl Kind {
    /// No widget, or one that has been deleted.
    pub const NONE: Self = Self(0);
    /// A window with a title, which holds controls.
    pub const WINDOW: Self = Self(1);
    /// Text, which is broken into lines.
    pub const LABEL: Self = Self(2);
    /// A frame around check boxes or radio buttons.
    pub const GROUP: Self = Self(3);
    /// A push button. This and the kinds after it take the mouse and the keys.
    pub const BUTTON: Self = Self(4);
    /// A check box.
    pub const CHECK_BOX: Self = Self(5);
    /// A radio button.
    pub const RADIO_BUTTON: Self = Self(6);
    /// A list, of which one row is selected.
    pub const LIST: Self = Self(7);
    /// A line to type in, over a list if there is room for one.
    pub const COMBO_BOX: Self = Self(8);
    /// A scroll bar, which lies along its longer side.
    pub const SCROLL_BAR: Self = Self(9);
}

/// A word of a widget's record, by its offset. The kind and the flags come first.
#[derive(Clone, Copy)]
pub(super) struct Field(u16);

impl Field {
    /// The window that holds a control, or that a window is deleted with.
    pub const PARENT: Self = Self(2);
    /// The corner: on the screen for a widget that has a panel, and else in its window's.
    pub const LEFT: Self = Self(4);
    pub const TOP: Self = Self(6);
    pub const WIDTH: Self = Self(8);
    pub const HEIGHT: Self = Self(10);
    /// Where its panel's pixels are.
    pub const PAGE: Self = Self(12);
    /// The canvas's pixel that a loose control stays on.
    pub const ANCHOR_X: Self = Self(14);
    pub const ANCHOR_Y: Self = Self(16);

    /// Of a scroll bar. In a list it is the first row that shows.
    pub const POSITION: Self = Self(18);
    pub const LEAST: Self = Self(20);
    pub const GREATEST: Self = Self(22);

    /// Of a list.
    pub const ITEMS: Self = Self(24);
    pub const SELECTED: Self = Self(26);
    /// Of a combo box: how many characters come before the caret.
    pub const CARET: Self = Self(28);

    /// Of a radio button.
    pub const GROUP: Self = Self(18);

    /// Of a window: its control that last had the focus, its button for Enter, and who had the
    /// focus before it.
    pub const LAST_FOCUS: Self = Self(18);
    pub const DEFAULT_BUTTON: Self = Self(20);
    pub const FORMER_FOCUS: Self = Self(22);
}

/// A bit of a widget's flags.
#[derive(Clone, Copy)]
pub(super) struct Flag(u8);

impl Flag {
    pub const DISABLED: Self = Self(0x01);
    pub const CHECKED: Self = Self(0x02);
    /// A button is held down.
    pub const PRESSED: Self = Self(0x04);
    /// The windows behind this one take no input.
    pub const MODAL: Self = Self(0x08);
    /// It must be painted again.
    pub const STALE: Self = Self(0x10);
}

/// A window or a control, by its number. The number is used again once it has been deleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Widget(pub u8);

impl Widget {
    /// No widget.
    pub const NONE: Self = Self(0);

    fn record(self) -> Far {
        BANK.at(u16::from(self.0) * RECORD_BYTES)
    }

    /// Makes it a widget of a kind, with every field 0.
    pub(super) fn reset(self, kind: Kind) {
        self.record().fill(RECORD_BYTES, 0);
        self.record().poke(kind.0);
    }

    pub(super) fn get(self, field: Field) -> i16 {
        self.record().plus(field.0).peek_word() as i16
    }

    pub(super) fn set(self, field: Field, word: i16) {
        self.record().plus(field.0).poke_word(word as u16);
    }

    /// Sets a field that shows.
    pub(super) fn change(self, field: Field, word: i16) {
        if self.get(field) != word {
            self.set(field, word);
            self.touch();
        }
    }

    pub(super) fn linked(self, field: Field) -> Self {
        Self(self.get(field) as u8)
    }

    pub(super) fn link(self, field: Field, other: Self) {
        self.set(field, other.0.into());
    }

    pub(super) fn has(self, flag: Flag) -> bool {
        self.record().plus(1).peek() & flag.0 != 0
    }

    pub(super) fn set_flag(self, flag: Flag, is_set: bool) {
        let flags = self.record().plus(1);
        flags.poke(if is_set { flags.peek() | flag.0 } else { flags.peek() & !flag.0 });
    }

    /// Sets a flag that shows.
    pub(super) fn change_flag(self, flag: Flag, is_set: bool) {
        if self.has(flag) != is_set {
            self.set_flag(flag, is_set);
            self.touch();
        }
    }

    /// Has it painted again.
    pub(super) fn touch(self) {
        self.set_flag(Flag::STALE, true);
        HAS_CHANGED.set(true);
    }

    /// What it is.
    pub fn kind(self) -> Kind {
        Kind(self.record().peek())
    }

    /// Whether it is a widget, and has not been deleted.
    pub fn exists(self) -> bool {
        self.kind() != Kind::NONE
    }

    /// Whether it is a window.
    pub fn is_window(self) -> bool {
        self.kind() == Kind::WINDOW
    }

    /// Whether it is a window that keeps input from those behind it.
    pub fn is_modal(self) -> bool {
        self.has(Flag::MODAL)
    }

    /// The window that it belongs to, if any.
    pub fn parent(self) -> Self {
        self.linked(Field::PARENT)
    }

    /// The widget in whose panel it is drawn: itself, unless it is a control in a window.
    pub fn host(self) -> Self {
        if self.is_window() || self.parent() == Self::NONE { self } else { self.parent() }
    }

    /// Where it is: on the screen if it is its own host, and else in its window's panel.
    pub(super) fn place(self) -> Bounds {
        let (left, top) = (self.get(Field::LEFT), self.get(Field::TOP));
        rectangle(left, top, self.get(Field::WIDTH), self.get(Field::HEIGHT))
    }

    /// Where it is in its host's panel.
    pub(super) fn bounds(self) -> Bounds {
        let place = self.place();
        if self.host() == self { rectangle(0, 0, place.columns(), place.rows()) } else { place }
    }

    /// Whether it is a control that can be worked now.
    pub(super) fn is_workable(self) -> bool {
        self.kind().0 >= Kind::BUTTON.0 && self.is_enabled()
    }

    /// Whether neither it nor its window is greyed.
    pub fn is_enabled(self) -> bool {
        !self.has(Flag::DISABLED) && !self.host().has(Flag::DISABLED)
    }

    /// Lets it take input, or greys it.
    pub fn enable(self, is_enabled: bool) {
        self.change_flag(Flag::DISABLED, !is_enabled);
    }

    /// Whether a check box or a radio button is on.
    pub fn is_checked(self) -> bool {
        self.has(Flag::CHECKED)
    }

    /// Turns one on or off, and leaves the others of its group as they are.
    pub fn check(self, is_checked: bool) {
        self.change_flag(Flag::CHECKED, is_checked);
    }

    /// Puts a radio button among those of which the person can choose only one.
    pub fn join(self, group: Self) {
        self.link(Field::GROUP, group);
    }

    /// Its title, its label, or what is typed in it.
    pub fn caption(self) -> Text {
        texts::get(self, Role::Caption, 0)
    }

    /// Makes the draft its caption, and tells whether there was room.
    pub fn set_caption(self) -> bool {
        let fits = texts::draft_fits();
        if fits {
            self.set(Field::CARET, texts::draft().length as i16);
            texts::keep(self, Role::Caption);
            if self.kind() == Kind::COMBO_BOX {
                self.set(Field::SELECTED, -1);
            }
            self.touch();
        }
        fits
    }
}

/// A row of widgets, a byte each, which ends with [`Widget::NONE`].
#[derive(Clone, Copy)]
pub(super) struct Order(Far);

impl Order {
    pub fn clear(self) {
        self.0.poke(Widget::NONE.0);
    }

    pub fn count(self) -> u16 {
        self.index_of(Widget::NONE)
    }

    pub fn index_of(self, widget: Widget) -> u16 {
        self.0.count_before(MOST.into(), widget.0)
    }

    pub fn get(self, index: u16) -> Widget {
        Widget(self.0.plus(index).peek())
    }

    pub fn insert(self, index: u16, widget: Widget) {
        for later in (index..self.count() + 1).rev() {
            self.0.plus(later + 1).poke(self.get(later).0);
        }
        self.0.plus(index).poke(widget.0);
        HAS_CHANGED.set(true);
    }

    /// Takes out a widget that is in it.
    pub fn remove(self, widget: Widget) {
        let index = self.index_of(widget);
        self.0.plus(index + 1).copy_to(self.0.plus(index), self.count() - index);
        HAS_CHANGED.set(true);
    }

    pub fn widgets(self) -> Widgets {
        Widgets(self.0)
    }
}

/// The widgets of an order, from the first.
pub struct Widgets(Far);

impl Iterator for Widgets {
    type Item = Widget;

    fn next(&mut self) -> Option<Widget> {
        let widget = Widget(self.0.peek());
        self.0 = self.0.plus(1);
        if widget == Widget::NONE { None } else { Some(widget) }
    }
}
