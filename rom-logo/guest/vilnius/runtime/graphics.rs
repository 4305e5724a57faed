//! The graphic statements, but for DRAW.

use zelva_prelude::native;

use super::super::errors::{Error, require};
use super::super::pace;
use super::print::LAST_COLOUR;
use super::stack::{pop, pop_real, pop_up_to, push};
use crate::bk_world::graphics::{self, Ellipse};
use crate::libraries::numbers::pdp::Real;
use crate::system::surface::Pixel;

/// What a BK takes for each dot of a line, in microseconds. Those past this many are off the screen.
const LINE_DOT_TIME: u16 = 570;
const MOST_DOTS: u16 = 256;
/// What it takes for a circle, for each dot of its radius.
const RADIUS_DOT_TIME: u16 = 5800;

#[native]
fn pop_dot() -> Pixel {
    let y = pop();
    Pixel { x: pop(), y }
}

#[native]
fn pop_colour() -> u8 {
    pop_up_to(LAST_COLOUR)
}

/// STEP or `@`: counts the dot on top from the last one.
pub fn from_last_dot() {
    let (offset, last) = (pop_dot(), graphics::cursor());
    push(last.x.wrapping_add(offset.x));
    push(last.y.wrapping_add(offset.y));
}

/// The first dot of LINE.
pub fn visit() {
    graphics::move_to(pop_dot());
}

#[native]
pub fn pset() {
    let colour = pop_colour();
    graphics::plot(pop_dot(), colour);
    pace::spend(1600);
}

#[native]
pub fn point() {
    push(graphics::point(pop_dot()));
    pace::spend(340);
}

/// Counts the time of so many lines that are as long as the longer side of a rectangle.
pub fn spend_on_lines(from: Pixel, to: Pixel, count: u16) {
    let dots = from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)).min(MOST_DOTS);
    pace::spend_each(count * (dots + 4), LINE_DOT_TIME);
}

fn draw_to(shape: fn(Pixel, Pixel, u8), lines: u16) {
    let colour = pop_colour();
    let (from, to) = (graphics::cursor(), pop_dot());
    shape(from, to, colour);
    spend_on_lines(from, to, lines);
}

pub fn line() {
    draw_to(graphics::line, 1);
}

pub fn frame() {
    draw_to(graphics::frame, 3);
}

/// No BK has BF, so no program depends on its time.
pub fn block() {
    draw_to(graphics::block, 0);
}

pub fn paint() {
    let border = pop_colour();
    let colour = pop_colour();
    graphics::paint(pop_dot(), colour, border);
    pace::spend_milliseconds(5);
}

/// Repeats the colour on top, which is PAINT's border unless it names another.
pub fn repeat_colour() {
    let colour = pop();
    push(colour);
    push(colour);
}

/// An angle's size in 65536ths of a turn.
fn turned(radians: Real) -> u16 {
    if radians.is_zero() {
        return 0;
    }
    let turns = radians.abs() / (Real::PI + Real::PI);
    let fraction = turns - turns.truncated();
    2 * (fraction * Real::from(i16::MAX)).to_integer().unwrap_or(0) as u16
}

/// The inputs are the middle, the radius, the colour, the two angles and the aspect.
pub fn circle() {
    let (aspect, end, start) = (pop_real(), pop_real(), pop_real());
    require(!aspect.is_negative() && !aspect.is_zero(), Error::IllegalCall);
    let in_256ths = aspect * Real::from(256);
    let colour = pop_colour();
    let radius = pop().saturating_abs();
    let shape = Ellipse {
        centre: pop_dot(),
        radius,
        aspect: match in_256ths.to_integer() {
            Some(aspect) if !in_256ths.is_too_large() => aspect.max(1) as u16,
            _ => u16::MAX,
        },
        start: turned(start),
        end: turned(end),
        is_whole: start.is_zero() && end.is_zero(),
        joins_start: start.is_negative(),
        joins_end: end.is_negative(),
    };
    graphics::ellipse(shape, colour);
    pace::spend_each((radius as u16).min(MOST_DOTS) + 1, RADIUS_DOT_TIME);
}
