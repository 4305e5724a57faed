//! The flip side of the shapes page: one shape, with a cell of the screen for each pixel.

use super::{direction, key, shapes_page, stepped};
use crate::board::keys::Key;
use crate::board::screen::{Cell, Style};
use crate::system::surface::Pixel;
use crate::writer::display::FLIP_SIDE_TITLE;
use crate::writer::language::{code_of, say};
use crate::writer::mouse;
use crate::writer::shapes::{self, Shape};

const SIDE: u8 = 16;
const LEFT: u8 = 5;
const TOP: u8 = 2;
const LIFE_SIZE: Pixel = Pixel { x: 240, y: 64 };
const DOT: u8 = code_of("·");

const HINTS: &str = say(
    "Arrows move   Space sets or clears\nF2 cut  F3 copy  F4 paste  Break undo\n\
     F7 mirror  F8 turn  PgUp PgDn other\nCtrl+F all shapes   Esc saves, leaves",
    "Стрелки - курсор  Пробел - клетка\nF2 вырежи F3 копируй F4 верни\n\
     F7 зеркало F8 поворот Break отмена\nCtrl+F все формы  Esc запись и выход",
);

/// How the editor was left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// For the front of the shapes page.
    Flip,
    /// For good.
    Leave,
}

/// Lets `shape` be edited, and the shapes next to it, which it then becomes.
pub fn run(shape: &mut Shape) -> Exit {
    let (mut x, mut y) = (0, 0);
    begin(*shape);
    loop {
        shapes_page::show_sprite(*shape, LIFE_SIZE);
        let key = super::read_at(cell(x, y), || {});
        match key {
            Key::Escape => return Exit::Leave,
            key::FLIP => return Exit::Flip,
            Key::Character(b' ') => toggle(*shape, x, y),
            key::CLICK => paint(*shape),
            Key::Break => {
                Shape::BACKUP.copy_to(*shape);
                show_grid(*shape);
            }
            Key::PageUp | Key::PageDown => {
                let step = if key == Key::PageUp { -1 } else { 1 };
                *shape = Shape(stepped(shape.0 - 1, step, shapes::COUNT) + 1);
                begin(*shape);
            }
            _ if shapes_page::change(*shape, key) => show_grid(*shape),
            _ => {
                let (right, down) = direction(key);
                x = stepped(x, right, SIDE);
                y = stepped(y, down, SIDE);
            }
        }
    }
}

fn begin(shape: Shape) {
    shape.copy_to(Shape::BACKUP);
    shapes_page::show_side(FLIP_SIDE_TITLE, HINTS);
    shapes_page::show_number(shape, 29, 11);
    show_grid(shape);
}

fn cell(x: u8, y: u8) -> Cell {
    Cell::at(LEFT + x, TOP + y)
}

fn show_grid(shape: Shape) {
    for y in 0..SIDE {
        let mut place = cell(0, y);
        place.fill(SIDE.into(), DOT, Style::PLAIN);
        let mut bits = shape.row(y);
        while bits != 0 {
            if bits & 0x8000 != 0 {
                show_pixel(place, true);
            }
            bits <<= 1;
            place = place.plus(1);
        }
    }
}

fn show_pixel(cell: Cell, is_set: bool) {
    cell.set_style(if is_set { Style::PLAIN.with(Style::INVERSE) } else { Style::PLAIN });
}

fn toggle(shape: Shape, x: u8, y: u8) {
    shape.toggle(x, y);
    show_pixel(cell(x, y), shape.has(x, y));
}

/// Changes the pixel under the mouse, and makes those that it is dragged over the same.
fn paint(shape: Shape) {
    let mut was_set = None;
    loop {
        let (column, row) = mouse::cell();
        let (x, y) = (column.wrapping_sub(LEFT), row.wrapping_sub(TOP));
        if x < SIDE && y < SIDE && was_set != Some(!shape.has(x, y)) {
            was_set = Some(shape.has(x, y));
            toggle(shape, x, y);
            shapes_page::show_sprite(shape, LIFE_SIZE);
        }
        if !mouse::is_down() {
            return;
        }
    }
}
