//! Asks for angles on a plain PMD 85, prints the sine of each, and draws a needle that points so.

use zelva_prelude::image_end;

use crate::libraries::drawing::plane::Plane;
use crate::libraries::drawing::stroke;
use crate::libraries::editor::{self, Draft};
use crate::libraries::numbers::single::Number;
use crate::system::pmd::pixels::{Ink, Page};
use crate::system::pmd::{self, Screen};

const TEXT_ROWS: u8 = 6;
const LINE_CAPACITY: u16 = 8;
/// The needle is longer than the page, so that it has to be cut off.
const NEEDLE_PIXELS: i16 = 1000;

/// Takes one angle after another.
pub fn run() -> ! {
    pmd::start();
    pmd::clear_screen(pmd::ROWS - TEXT_ROWS);
    loop {
        let degrees = read_number();
        let length = Number::from(NEEDLE_PIXELS);
        let (across, up) = ((length * degrees.sin()).nearest(), (length * degrees.cos()).nearest());
        stroke::thin_line(Page, Page::CENTRE, Page::CENTRE.shifted(across, -up), Ink::DRAW, false);
        degrees.sin().write(pmd::put);
        pmd::put(b'\n');
    }
}

fn read_number() -> Number {
    let start = image_end();
    editor::edit_line::<Screen>(Draft { start, length: 0, capacity: LINE_CAPACITY }, 0);
    start.plus(editor::length()).poke(b'\n');
    Number::parse(start).0
}
