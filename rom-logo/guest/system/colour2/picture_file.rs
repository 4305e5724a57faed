//! The canvas's pixels on their way to and from the drive, as what `docs/drive.md` calls a large
//! picture. Each function that goes through rows calls `between_rows`, which may escape.

use zelva_prelude::native;

use super::blitter::Size;
use super::canvas::{self, Bounds};
use super::palette::{self, Rgb};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour::drive;
use crate::system::surface::Pixel;

/// The ink for each of a file's colours.
const INKS: Far = Bank::SCRATCH.at(0);
const ROW: Far = Bank::SCRATCH.at(0x100);

/// Adds a part of the canvas to a request. It must lie on the canvas, and not be empty.
pub fn send(part: Bounds, between_rows: fn()) {
    let size = part.size();
    drive::send_word(size.width as u16);
    drive::send_word(size.height as u16);
    drive::send_word(256);
    for ink in 0..=0xFFu8 {
        send_colour(palette::colour_of(ink));
    }
    for y in part.top..part.bottom {
        between_rows();
        drive::send_run(canvas::place(Pixel { x: part.left, y }), size.width as u16);
    }
}

/// Adds a colour to a request.
pub fn send_colour(colour: Rgb) {
    drive::send(colour.red);
    drive::send(colour.green);
    drive::send(colour.blue);
}

/// Takes the first part of a reply.
pub fn receive_size() -> Size {
    let width = drive::receive_word() as i16;
    Size { width, height: drive::receive_word() as i16 }
}

/// Takes a colour from a reply.
pub fn receive_colour() -> Rgb {
    Rgb::new(drive::receive(), drive::receive(), drive::receive())
}

/// Takes the colours, which follow the size, only to count those that the palette lacks.
pub fn count_new_colours() -> u16 {
    (0..drive::receive_word()).filter(|_| !palette::has(receive_colour())).count() as u16
}

/// Takes all that follows the size, and puts on the canvas what falls there.
pub fn receive(corner: Pixel, size: Size, between_rows: fn()) {
    for index in 0..drive::receive_word() {
        let (colour, paper) = (receive_colour(), canvas::paper());
        let is_paper = colour == palette::colour_of(paper);
        INKS.plus(index).poke(if is_paper { paper } else { palette::ink_for(colour) });
    }
    let shown = Bounds::of(corner, size).on_canvas();
    if shown.is_empty() {
        return;
    }
    canvas::note_drawn(corner, size);
    let (first, count) = (ROW.plus((shown.left - corner.x) as u16), shown.size().width as u16);
    for y in corner.y..shown.bottom {
        between_rows();
        drive::receive_run(ROW, size.width as u16);
        if y >= shown.top {
            give_inks(first, count);
            first.copy_to(canvas::place(Pixel { x: shown.left, y }), count);
        }
    }
}

#[native]
fn give_inks(first: Far, count: u16) {
    let shown = Bank::SCRATCH.show();
    let (mut pixel, end) = (first.address(), first.address().plus(count));
    while pixel != end {
        pixel.poke(INKS.address().plus(pixel.peek().into()).peek());
        pixel = pixel.plus(1);
    }
    shown.show();
}
