//! The front of the shapes page, on which a shape is chosen.

use zelva_prelude::Global;

use super::shape_editor::{self, Exit};
use super::{direction, key, stepped};
use crate::board::bitmap::Brush;
use crate::board::keys::Key;
use crate::board::screen::{Cell, Style};
use crate::board::sprites::{SHAPE_BYTES, Sprite};
use crate::libraries::numbers::fixed::Number;
use crate::system::surface::Pixel;
use crate::system::terminal;
use crate::writer::display::{self, PAGE_PANE, PAGE_TOP};
use crate::writer::faults::Trouble;
use crate::writer::language::say;
use crate::writer::shapes::{self, Shape};
use crate::writer::{mouse, picture};

const ACROSS: u8 = 10;
const ON_SCREEN: u8 = 30;
/// The cells that a shape and its number take.
const COLUMNS: u8 = 4;
const ROWS: u8 = 6;
const CHOSEN_INK: u8 = 3;

const HINTS: &str = say(
    "Arrows choose    PgUp PgDn more shapes\nCtrl+F edits     Esc saves and leaves",
    "Стрелки - выбор  PgUp PgDn - еще формы\nCtrl+F - правка  Esc - запись и выход",
);

static IS_OPEN: Global<bool> = Global::new(false);

/// Lets the shapes be edited until Esc or Break, and saves them. The screen is then the caller's to draw.
pub fn run() {
    if !terminal::is_present() {
        IS_OPEN.set(true);
        picture::cover();
        let mut shape = Shape::FIRST;
        while choose(&mut shape) && shape_editor::run(&mut shape) == Exit::Flip {}
    }
    close();
}

fn close() {
    IS_OPEN.set(false);
    shapes::save();
}

/// Saves the shapes if they are being edited.
pub fn save_if_open() {
    if IS_OPEN.get() {
        shapes::save();
    }
}

/// Takes the screen for one side of the shapes page.
pub(super) fn show_side(title: &'static str, hints: &'static str) {
    display::show_other(title, hints);
    display::move_pen(14, 0, Style::PLAIN);
    display::write(" shapes ");
    picture::clear();
    picture::set_shown(true);
}

/// Shows a shape at its own size, centred on a pixel of the page.
pub(super) fn show_sprite(shape: Shape, centre: Pixel) {
    let sprite = Sprite(0);
    shape.bytes().copy_to(sprite.shape(), SHAPE_BYTES);
    sprite.show_at(centre.x - 8, centre.y - 8 + i16::from(picture::TOP), CHOSEN_INK);
}

/// Writes a shape's number on the screen.
pub(super) fn show_number(shape: Shape, column: u8, row: u8) {
    display::move_pen(column, row, Style::PLAIN);
    Number::new(shape.0.into(), 0).write(b'.', display::put);
}

/// Does what a key does to a whole shape, on either side.
pub(super) fn change(shape: Shape, key: Key) -> bool {
    match key {
        key::COPY => shape.copy_to(Shape::CLIPBOARD),
        key::CUT => {
            shape.copy_to(Shape::CLIPBOARD);
            shape.clear();
        }
        key::PASTE => Shape::CLIPBOARD.copy_to(shape),
        key::MIRROR => shape.mirror(),
        key::TURN => shape.turn(),
        _ => return false,
    }
    true
}

/// Lets `shape` be chosen. True if it is to be edited.
fn choose(shape: &mut Shape) -> bool {
    let mut shown = None;
    loop {
        let index = shape.0 - 1;
        let first = index - index % ON_SCREEN;
        if shown != Some(first) {
            shown = Some(first);
            show_screenful(first);
        }
        let (column, row) = corner(index);
        let number = Cell::at(column + 1, row + 4);
        show_sprite(*shape, centre(index));
        number.fill_style(2, Style(CHOSEN_INK).with(Style::INVERSE));
        let key = super::read();
        number.fill_style(2, Style::PLAIN);
        let step = match key {
            Key::Escape => return false,
            Key::Break => {
                close();
                Trouble::Stopped.raise()
            }
            Key::Enter | key::FLIP => return true,
            Key::PageDown => ON_SCREEN as i8,
            Key::PageUp => -(ON_SCREEN as i8),
            key::CLICK => match under_mouse() {
                Some(place) if first + place == index => return true,
                Some(place) => (first + place) as i8 - index as i8,
                None => ON_SCREEN as i8,
            },
            _ => direction(key).0 + direction(key).1 * ACROSS as i8,
        };
        if change(*shape, key) {
            shown = None;
        }
        *shape = Shape(stepped(index, step, shapes::COUNT) + 1);
    }
}

fn show_screenful(first: u8) {
    show_side("", HINTS);
    for index in first..first + ON_SCREEN {
        let (shape, (column, row)) = (Shape(index + 1), corner(index));
        picture::stamp(centre(index), shape.bytes(), Brush::paint(1));
        show_number(shape, column + 1, row + 4);
    }
}

fn corner(index: u8) -> (u8, u8) {
    (index % ACROSS * COLUMNS, PAGE_TOP + index % ON_SCREEN / ACROSS * ROWS)
}

fn centre(index: u8) -> Pixel {
    let (column, row) = corner(index);
    let cell = picture::cell_centre(column + 1, row + 2);
    Pixel { x: cell.x + 4, y: cell.y }
}

fn under_mouse() -> Option<u8> {
    let (column, row) = mouse::cell();
    if !PAGE_PANE.has_row(row) {
        return None;
    }
    Some(((row - PAGE_TOP) / ROWS).min(2) * ACROSS + column / COLUMNS)
}
