//! The printer. Each job is a new file on the drive: `print1.txt`, `print2.png` and so on.

use zelva_prelude::Global;

use super::disk;
use crate::board::bitmap::Brush;
use crate::board::drive::{self, Command, Status};
use crate::board::screen::{COLUMNS, Cell};
use crate::kernel::{Value, print};
use crate::libraries::word_processor::NEW_LINE;
use crate::writer::display::{self, PAGE_TOP, RULE_ROW};
use crate::writer::faults::Trouble;
use crate::writer::files::File;
use crate::writer::turtles::{self, Company};
use crate::writer::{page, picture, values};

static IS_DOUBLE_SPACED: Global<bool> = Global::new(false);

pub fn sspace() {
    IS_DOUBLE_SPACED.set(false);
}

pub fn dspace() {
    IS_DOUBLE_SPACED.set(true);
}

pub fn printtext() {
    print_rows(COLUMNS);
}

pub fn printtext80() {
    print_rows(2 * COLUMNS);
}

fn print_rows(columns: u8) {
    let text = page::text();
    new_file(".txt").begin();
    let mut start = 0;
    while start < text.length() {
        let end = text.row_end(start, columns);
        let has_break = matches!(text.code(end - 1), NEW_LINE | b' ');
        let count = end - start - u16::from(has_break);
        drive::send_run(text.row_codes(start, count), count);
        drive::send(NEW_LINE);
        if IS_DOUBLE_SPACED.get() {
            drive::send(NEW_LINE);
        }
        start = end;
    }
    check(drive::perform(Command::SAVE_TEXT.only_new()));
}

/// Draws the text and the turtles into the picture for as long as it takes to save it.
pub fn printscreen() {
    let file = new_file(".png");
    display::refresh();
    picture::cover();
    if !page::is_front() {
        picture::clear();
    }
    for row in PAGE_TOP..RULE_ROW {
        for column in 0..COLUMNS {
            let cell = Cell::at(column, row);
            if cell.code() > b' ' {
                let brush = Brush::paint(cell.style().ink());
                picture::letter(picture::cell_centre(column, row), cell.code(), brush);
            }
        }
    }
    turtles::for_each(Company::ALL, |turtle| {
        if turtle.is_shown.get() && page::is_front() {
            picture::stamp(
                turtle.pixel(),
                turtle.picture().bytes(),
                Brush::paint(turtle.ink.get()),
            );
        }
    });
    let status = disk::save_canvas(file);
    picture::uncover();
    check(status);
}

fn new_file(extension: &'static str) -> File {
    for number in 1..1000 {
        let file = File::Named(values::collect(|put| {
            print::text("print", put);
            print::contents(Value::small(number), put);
            print::text(extension, put);
        }));
        if file.describe().is_none() {
            return file;
        }
    }
    Trouble::Printer.raise()
}

fn check(status: Status) {
    if status != Status::DONE {
        Trouble::Printer.raise();
    }
}
