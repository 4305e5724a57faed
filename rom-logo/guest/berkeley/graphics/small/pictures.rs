//! The picture as a file: PNG both ways, and PostScript.

use zelva_prelude::{bank_of, banked, embed};

use super::inks;
use crate::berkeley::control::events;
use crate::berkeley::graphics::postscript::{self, send_hexadecimal};
use crate::berkeley::graphics::view;
use crate::berkeley::streams::paths::{self, path, send};
use crate::kernel::Value;
use crate::system::colour::bitmap::{self, HEIGHT, ROW_BYTES, WIDTH};
use crate::system::colour::drive::{self, Command};

const BYTES: u16 = ROW_BYTES * HEIGHT as u16;

/// PostScript with a `*` for the palette and a `?` for the pixels.
#[banked]
static EPS: [u8; embed!(text, "../../text/picture.eps", "ascii").len()] =
    embed!(text, "../../text/picture.eps", "ascii");

pub fn savepict(name: Value) {
    paths::begin(path(name));
    drive::send(0);
    drive::send_word(WIDTH);
    drive::send_word(HEIGHT.into());
    for ink in 0..4 {
        drive::send(inks::ink_colour(ink));
    }
    drive::send_run(bitmap::row(0), BYTES);
    paths::perform(Command::SAVE_PICTURE, name);
}

/// A picture of another size has its top left corner in the screen's.
pub fn loadpict(name: Value) {
    paths::begin(path(name));
    paths::perform(Command::LOAD_PICTURE, name);
    let (width, height) = (drive::receive_word(), drive::receive_word());
    let row_bytes = (width >> 2) + u16::from(width & 3 != 0);
    view::clean();
    inks::set_drawn(true);
    for ink in 0..4 {
        inks::set_ink(ink, drive::receive());
    }
    for y in 0..height.min(HEIGHT.into()) as u8 {
        let taken = drive::receive_run(bitmap::row(y), row_bytes.min(ROW_BYTES));
        for _ in taken..row_bytes {
            drive::receive();
        }
    }
}

pub fn epspict(name: Value) {
    postscript::save(name, bank_of(&EPS), &EPS, send_palette, send_pixels);
}

fn send_palette() {
    for ink in 0..4 {
        for third in inks::thirds(inks::ink_colour(ink)) {
            send_hexadecimal(third * 0x55);
        }
    }
}

fn send_pixels() {
    for y in 0..HEIGHT {
        events::obey_stop();
        for column in 0..ROW_BYTES {
            send_hexadecimal(bitmap::row(y).plus(column).peek());
        }
        send(b'\n');
    }
}
