//! PRINT and its kin, and the other statements of the text screen.

use zelva_prelude::native;

use super::super::errors::{Error, require};
use super::super::files::{self, Mode};
use super::super::output::{self, Device, put_paced};
use super::super::pace;
use super::stack::{self, pop, pop_byte, pop_up_to, push};
use crate::bk_world::{keyboard, printer, screen, sound};

const ZONE_WIDTH: u8 = 16;
pub const LAST_COLOUR: u8 = 4;

#[native]
pub fn to_screen() {
    output::choose(Device::Screen);
}

pub fn to_printer() {
    output::choose(Device::Printer);
}

pub fn to_file() {
    require(files::mode() != Mode::Closed, Error::NotOpen);
    require(files::mode() == Mode::Output, Error::WrongFile);
    output::choose(Device::File);
}

#[native]
pub fn text() {
    let text = stack::pop_text();
    output::spell_run(text.start, text.length.into(), put_paced);
    pace::spend(700);
}

pub fn end_line() {
    put_paced(b'\n');
}

fn spaces(count: u8) {
    for _ in 0..count {
        put_paced(b' ');
    }
}

/// A comma.
pub fn next_zone() {
    spaces(ZONE_WIDTH - output::column() % ZONE_WIDTH);
}

/// A column past the screen's edge is reached by going on into the next row, which programs count on.
pub fn tab() {
    spaces(pop_byte().saturating_sub(output::column()));
}

pub fn spc() {
    spaces(pop_byte());
}

/// AT, and the first two inputs of LOCATE.
pub fn at() {
    let row = pop_byte();
    screen::locate(pop_byte(), row);
    pace::spend(700);
}

pub fn show_cursor() {
    screen::show_cursor(pop() != 0);
}

pub fn pos() {
    push(screen::column().into());
}

pub fn csrlin() {
    push(screen::row().into());
}

pub fn lpos() {
    push(i16::from(printer::column()) + 1);
}

pub fn cls() {
    screen::clear();
    pace::spend_milliseconds(245);
}

/// The ink, for a statement that names no colour.
pub fn ink() {
    push(screen::ink().into());
}

/// The paper, likewise.
pub fn paper() {
    push(screen::paper().into());
}

pub fn set_ink() {
    screen::set_ink(pop_up_to(LAST_COLOUR));
    pace::spend(480);
}

pub fn set_paper() {
    screen::set_paper(pop_up_to(LAST_COLOUR));
}

pub fn beep() {
    sound::beep();
    pace::spend_milliseconds(23);
}

pub fn key() {
    let text = stack::pop_text();
    let number = pop_up_to(10);
    require(number != 0, Error::IllegalCall);
    keyboard::define(number, text.start, text.length);
}
