//! Points, lines and shapes. A colour is 1 red, 2 green, 3 blue, 4 black, or 0 for the paper's.
//!
//! Dots are counted from the top left corner of the text: 256 by 240, or 512 by 240 in 64 columns.
//! What falls outside is left out.

use zelva_prelude::{Global, native};

pub use super::circle::{Ellipse, ellipse};
pub use super::paint::paint;
use super::picture::{self, Colour};
use super::screen;
use crate::system::surface::Pixel;

static CURSOR: Global<Pixel> = Global::new(Pixel { x: 0, y: 0 });

/// The last dot that was named.
pub fn cursor() -> Pixel {
    CURSOR.get()
}

/// Names a dot without drawing.
pub fn move_to(dot: Pixel) {
    CURSOR.set(dot);
}

/// In 64 columns each colour but the paper's is the ink.
pub(super) fn colour_of(number: u8) -> Colour {
    if number == 0 {
        screen::PAPER.get()
    } else if picture::is_narrow() || number == screen::ink() {
        screen::INK.get()
    } else {
        Colour::numbered(number)
    }
}

/// Colours a dot.
pub fn plot(dot: Pixel, colour: u8) {
    move_to(dot);
    picture::set_dot(dot, colour_of(colour));
}

/// A dot's colour from 1 to 4, or -1 outside the screen. Even in 64 columns it reads two bits.
pub fn point(dot: Pixel) -> i16 {
    if dot.x > 255 || !picture::contains(dot) {
        return -1;
    }
    let byte = picture::locate(dot, false).0.peek();
    Colour(byte >> (dot.x as u8 % 4 * 2)).number().into()
}

/// Draws a line with both its ends.
pub fn line(from: Pixel, to: Pixel, colour: u8) {
    move_to(to);
    trace(from, to, colour_of(colour));
}

/// Draws the sides of a rectangle.
pub fn frame(from: Pixel, to: Pixel, colour: u8) {
    for corner in [Pixel { x: from.x, y: to.y }, Pixel { x: to.x, y: from.y }] {
        line(from, corner, colour);
        line(corner, to, colour);
    }
}

/// Fills a rectangle.
pub fn block(from: Pixel, to: Pixel, colour: u8) {
    let (left, right) = (from.x.min(to.x).max(0), from.x.max(to.x).min(511));
    if left <= right {
        for y in from.y.min(to.y).max(0)..=from.y.max(to.y).min(239) {
            line(Pixel { x: left, y }, Pixel { x: right, y }, colour);
        }
    }
    move_to(to);
}

/// How far it is from one coordinate to another, and which way.
fn span(from: i16, to: i16) -> (u16, i16) {
    if to < from { (from.wrapping_sub(to) as u16, -1) } else { (to.wrapping_sub(from) as u16, 1) }
}

/// How far a line goes before its first diagonal step, in parts of which a dot has `minor`. That is
/// about half of a straight run, rounded in the way that gives the BK's dots.
fn first_slack(major: u16, minor: u16) -> u16 {
    if minor == 0 {
        return 0;
    }
    let run = major / minor;
    run / 2 * minor + (minor - 1) / 2 + run % 2 * (major % minor)
}

/// Unlike the drawing library's, a line's dots depend on its direction, as they do on the BK. Games
/// look at them, and PAINT leaks if they differ.
#[native]
pub(super) fn trace(mut dot: Pixel, to: Pixel, colour: Colour) {
    let ((across, rightwards), (down, downwards)) = (span(dot.x, to.x), span(dot.y, to.y));
    let (major, minor) = (across.max(down), across.min(down));
    let mut slack = first_slack(major, minor);
    picture::set_dot(dot, colour);
    for _ in 0..major {
        let is_diagonal = slack < minor;
        slack = slack.wrapping_sub(minor);
        if is_diagonal {
            slack = slack.wrapping_add(major);
        }
        if is_diagonal || across >= down {
            dot.x += rightwards;
        }
        if is_diagonal || across < down {
            dot.y += downwards;
        }
        picture::set_dot(dot, colour);
    }
}
