//! A page as a file. `docs/logowriter.md` has the format.

use zelva_prelude::Text as _;

use super::{FLIP_SIDE, FRONT, PageName, STYLE};
use crate::board::banks::Bank;
use crate::board::drive::{self, Command};
use crate::board::screen::Style;
use crate::kernel::turtle::Pen;
use crate::libraries::numbers::fixed::BASE;
use crate::libraries::word_processor::{STYLES, Text};
use crate::writer::faults::Trouble;
use crate::writer::files::File;
use crate::writer::picture;
use crate::writer::shapes::{self, Shape};
use crate::writer::turtles::{self, ACTIVE, Company, Measure, Turtle};

const SETTINGS_BYTES: u16 = 6 + 16 * turtles::COUNT as u16;
const PENS: [Pen; 4] = [Pen::Up, Pen::Down, Pen::Erase, Pen::Reverse];

/// The start of a sound file, the rest of which is the drive's reply.
#[derive(Clone, Copy)]
pub struct Header {
    flip_side: u16,
    front: u16,
}

/// Saves the page with one of the drive's commands.
pub fn save(name: PageName, command: Command) {
    File::Page(name).begin();
    drive::send_word(FLIP_SIDE.length());
    drive::send_word(FRONT.length());
    send_text(&FLIP_SIDE);
    send_text(&FRONT);
    drive::send_run(picture::bytes(), picture::BYTES);
    drive::send(picture::background());
    drive::send(STYLE.get().0);
    drive::send_word(FRONT.cursor());
    drive::send_word(ACTIVE.get().0);
    for number in Company::ALL {
        send_turtle(turtles::get(number));
    }
    drive::send_run(Shape::FIRST.bytes(), shapes::SET_BYTES);
    File::Page(name).check(drive::perform(command));
}

/// Starts to read a page's file, or else raises an error.
pub fn open(name: PageName) -> Header {
    // The drive checks the file, and puts its texts in our character set.
    File::Page(name).demand(Command::LOAD_PAGE);
    Header { flip_side: drive::receive_word(), front: drive::receive_word() }
}

/// Takes the start of the drive's reply, which must be `signature`.
pub fn expect_signature(signature: &'static str) {
    for index in 0..signature.length() {
        if drive::receive() != signature.code(index) {
            Trouble::WrongFileType.raise();
        }
    }
}

/// Makes an empty page the one that was opened. Its shapes are left in the file.
pub fn receive_page(header: Header) {
    receive_flip_side(header, &FLIP_SIDE);
    receive_text(&FRONT, header.front);
    drive::receive_run(picture::canvas(), picture::BYTES);
    picture::set_background(drive::receive() % 16);
    STYLE.set(Style(drive::receive()));
    FRONT.set_cursor(drive::receive_word());
    let active = Company(drive::receive_word() % (2 * Company::ALL.0));
    ACTIVE.set(if active.is_empty() { Company::of(0) } else { active });
    turtles::for_each(Company::ALL, receive_turtle);
}

/// Puts the flip side of the page that was opened in an empty text.
pub fn receive_flip_side(header: Header, text: &Text) {
    receive_text(text, header.flip_side);
}

/// Puts the front of the page that was opened in an empty text, and its picture on the screen.
pub fn receive_front(header: Header, text: &Text) {
    skip(2 * header.flip_side);
    receive_text(text, header.front);
    drive::receive_run(picture::canvas(), picture::BYTES);
}

/// Passes over the page that was opened, as far as its shapes.
pub fn skip_to_shapes(header: Header) {
    skip(2 * header.flip_side);
    skip(2 * header.front);
    skip(picture::BYTES + SETTINGS_BYTES);
}

fn skip(bytes: u16) {
    drive::receive_run(Bank::SCRATCH.at(0), bytes);
}

fn send_text(text: &Text) {
    let codes = text.codes(text.whole());
    drive::send_run(codes, text.length());
    drive::send_run(codes.plus(STYLES), text.length());
}

fn receive_text(text: &Text, length: u16) {
    let codes = text.open(length);
    drive::receive_run(codes, length);
    drive::receive_run(codes.plus(STYLES), length);
    text.set_cursor(0);
}

fn send_turtle(turtle: &Turtle) {
    for measure in [turtle.x(), turtle.y(), turtle.heading()] {
        drive::send_word(measure.floor as u16);
        drive::send_word(measure.fraction);
    }
    drive::send(turtle.pen.get() as u8);
    drive::send(turtle.ink.get());
    drive::send(turtle.shape.get().0);
    drive::send(turtle.is_shown.get().into());
}

/// Whatever the bytes are, they make a turtle that is on the page.
fn receive_turtle(turtle: &Turtle) {
    let x = receive_measure();
    turtle.jump_to(x, receive_measure());
    turtle.set_heading(receive_measure());
    turtle.pen.set(PENS[usize::from(drive::receive() % 4)]);
    turtle.ink.set(drive::receive() % 4);
    turtle.shape.set(Shape(drive::receive() % (shapes::COUNT + 1)));
    turtle.is_shown.set(drive::receive() != 0);
}

fn receive_measure() -> Measure {
    let floor = drive::receive_word() as i16 % 1000;
    Measure { floor, fraction: drive::receive_word() % BASE }
}
