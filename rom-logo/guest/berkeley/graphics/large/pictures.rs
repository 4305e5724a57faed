//! The picture as a file: PNG both ways, and PostScript.

use zelva_prelude::{bank_of, banked, embed};

use super::inks;
use crate::berkeley::control::events;
use crate::berkeley::graphics::postscript::{self, send_hexadecimal};
use crate::berkeley::graphics::view;
use crate::berkeley::streams::paths::{self, path, send};
use crate::kernel::Value;
use crate::system::colour::drive::{self, Command};
use crate::system::colour2::canvas::{self, Bounds, SIDE};
use crate::system::colour2::{palette, picture_file, runs};
use crate::system::surface::Pixel;

/// The drive's number for the format.
const PNG: u8 = 1;
const BITS_A_PIXEL: u8 = 8;
/// The pixels in a piece of the run-length code. A piece that is sent as it is fits one line.
const LONGEST_PIECE: i16 = 100;
/// A line of the file holds so many colours.
const COLOURS_A_LINE: u8 = 16;

#[banked]
static EPS: [u8; embed!(text, "../../text/large_picture.eps", "ascii").len()] =
    embed!(text, "../../text/large_picture.eps", "ascii");

pub fn savepict(name: Value) {
    paths::begin(path(name));
    drive::send(0);
    drive::send(PNG);
    drive::send(BITS_A_PIXEL);
    picture_file::send(Bounds::of(Pixel { x: 0, y: 0 }, canvas::RASTER.size), events::obey_stop);
    paths::perform(Command::SAVE_LARGE_PICTURE, name);
}

/// A picture of another size has its middle in the canvas's.
pub fn loadpict(name: Value) {
    paths::begin(path(name));
    drive::send(0);
    drive::send(palette::MOST_COLOURS);
    paths::perform(Command::LOAD_LARGE_PICTURE, name);
    let size = picture_file::receive_size();
    view::clean();
    inks::take_census();
    let corner = canvas::HOME.shifted(-size.width / 2, -size.height / 2);
    picture_file::receive(corner, size, events::obey_stop);
    canvas::trim();
}

pub fn epspict(name: Value) {
    postscript::save(name, bank_of(&EPS), &EPS, send_palette, send_pixels);
}

fn send_palette() {
    for ink in 0..=0xFF {
        let colour = palette::colour_of(ink);
        for part in [colour.red, colour.green, colour.blue] {
            send_hexadecimal(part);
        }
        if ink % COLOURS_A_LINE == COLOURS_A_LINE - 1 {
            send(b'\n');
        }
    }
}

/// Each piece is one ink repeated, if that fills it. Otherwise it is sent as it is, so a row never
/// takes much more than its pixels.
fn send_pixels() {
    for y in 0..SIDE {
        events::obey_stop();
        for x in (0..SIDE).step_by(LONGEST_PIECE as usize) {
            let (start, count) =
                (canvas::place(Pixel { x, y }), (SIDE - x).min(LONGEST_PIECE) as u16);
            let is_plain = runs::length_ahead(start, count) == count;
            send_hexadecimal(if is_plain { 257 - count } else { count - 1 } as u8);
            for offset in 0..if is_plain { 1 } else { count } {
                send_hexadecimal(start.plus(offset).peek());
            }
            if !is_plain {
                send(b'\n');
            }
        }
        send(b'\n');
    }
}
