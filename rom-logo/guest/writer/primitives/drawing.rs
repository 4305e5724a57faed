//! The turtles' pens and looks, and the picture.

use crate::board::bitmap::Brush;
use crate::board::screen::Cell;
use crate::kernel::turtle::Pen;
use crate::kernel::{Value, Word, patience, print};
use crate::system::surface::Extent;
use crate::writer::display::{self, PAGE_TOP};
use crate::writer::picture::Page;
use crate::writer::shapes::{self, Shape};
use crate::writer::turtles::{self, ACTIVE, Company, Turtle};
use crate::writer::{picture, values};

pub fn pu() {
    set_pen(Pen::Up);
}

pub fn pd() {
    set_pen(Pen::Down);
}

pub fn pe() {
    set_pen(Pen::Erase);
}

pub fn px() {
    set_pen(Pen::Reverse);
}

fn set_pen(pen: Pen) {
    for number in ACTIVE.get() {
        turtles::get(number).pen.set(pen);
    }
}

pub fn st() {
    turtles::for_each(ACTIVE.get(), |turtle| turtle.is_shown.set(true));
}

pub fn ht() {
    turtles::for_each(ACTIVE.get(), |turtle| turtle.is_shown.set(false));
}

pub fn setc(colour: Value) {
    let ink = values::byte_up_to(colour, 3);
    turtles::for_each(ACTIVE.get(), |turtle| turtle.ink.set(ink));
}

pub fn setsh(number: Value) {
    let shape = Shape(values::byte_up_to(number, shapes::COUNT));
    turtles::for_each(ACTIVE.get(), |turtle| turtle.shape.set(shape));
}

pub fn color() -> Value {
    turtles::first().ink.get().into()
}

pub fn shape() -> Value {
    turtles::first().shape.get().0.into()
}

pub fn setbg(colour: Value) {
    picture::set_background(values::byte_up_to(colour, 15));
}

pub fn bg() -> Value {
    picture::background().into()
}

pub fn clean() {
    picture::clear();
}

pub fn cg() {
    picture::clear();
    turtles::for_each(Company::ALL, Turtle::jump_home);
}

pub fn rg() {
    picture::clear();
    picture::set_background(0);
    turtles::reset();
}

pub fn stamp() {
    turtles::for_each(ACTIVE.get(), |turtle| {
        if turtle.pen.get() != Pen::Up {
            picture::stamp(turtle.pixel(), turtle.picture().bytes(), turtle.brush());
        }
    });
}

pub fn fill() {
    turtles::for_each(ACTIVE.get(), |turtle| picture::fill(turtle.pixel(), turtle.brush(), None));
}

pub fn shade() {
    turtles::for_each(ACTIVE.get(), |turtle| {
        picture::fill(turtle.pixel(), turtle.brush(), Some(turtle.picture().bytes()));
    });
}

pub fn label(thing: Value) {
    let text = values::collect(|put| print::contents(thing, put));
    turtles::for_each(ACTIVE.get(), |turtle| {
        let mut centre = turtle.pixel();
        for code in text.letters() {
            patience::spend();
            picture::letter(centre, code, Brush::reverse(turtle.ink.get()));
            centre.x = (centre.x + 8) % Page::WIDTH;
        }
    });
}

pub fn colorunder() -> Value {
    picture::ink_at(turtles::first().pixel()).into()
}

pub fn charunder() -> Value {
    display::refresh();
    let pixel = turtles::first().pixel();
    let code = Cell::at((pixel.x / 8) as u8, PAGE_TOP + (pixel.y / 8) as u8).code();
    Word::of(code.max(b' ')).value()
}
