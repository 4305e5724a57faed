//! The four turtles, and which of them are active.

mod company;
mod measure;
mod turtle;

use zelva_prelude::{Global, native};

use super::faults::Trouble;
use super::picture::{self, Page};
use crate::board::bitmap::Brush;
use crate::kernel::turtle::{Pen, Terrain};
use crate::libraries::drawing::plane::Plane;
use crate::libraries::numbers::fixed::Number;
use crate::system::surface::Pixel;
use crate::writer::Logo;
pub use company::Company;
pub use measure::Measure;
pub use turtle::{REACH, Turtle};

/// How many there are.
pub const COUNT: u8 = 4;

/// The turtles that commands are for. Reporters ask the first.
pub static ACTIVE: Global<Company> = Global::new(Company::of(0));

static TURTLES: [Turtle; COUNT as usize] =
    [Turtle::new(0), Turtle::new(1), Turtle::new(2), Turtle::new(3)];
/// The ink of [`draw_line`].
static TRAIL_INK: Global<u8> = Global::new(0);

/// The turtle with that number.
#[native]
pub fn get(number: u8) -> &'static Turtle {
    &TURTLES[usize::from(number)]
}

/// The first active turtle.
pub fn first() -> &'static Turtle {
    get(ACTIVE.get().first())
}

/// Does something to each of `company` in turn, and shows the result.
pub fn for_each(company: Company, action: impl Fn(&Turtle)) {
    for number in company {
        let turtle = get(number);
        action(turtle);
        turtle.show();
    }
}

/// The same for the active turtles, and quicker.
#[native]
pub fn move_active(action: fn(&Turtle, Measure), amount: Measure) {
    for number in ACTIVE.get() {
        let turtle = get(number);
        action(turtle, amount);
        turtle.show();
    }
}

/// Moves the active turtles forward. The first is usually alone, and code that is written out for it
/// knows where its fields are, which makes a step twice as quick.
#[inline]
pub fn walk(steps: Measure) {
    if ACTIVE.get() != Company::of(0) {
        return move_active(Turtle::forward, steps);
    }
    TURTLES[0].forward(steps);
    show_first();
}

/// Turns the active turtles clockwise, as quickly.
#[inline]
pub fn turn(degrees: Measure) {
    if ACTIVE.get() != Company::of(0) {
        return move_active(Turtle::right, degrees);
    }
    TURTLES[0].right(degrees);
    if !TURTLES[0].looks_right() {
        show_first();
    }
}

#[native]
#[inline(never)]
fn show_first() {
    TURTLES[0].show();
}

/// Puts every turtle as it is on a new page.
pub fn reset() {
    for_each(Company::ALL, Turtle::reset);
    ACTIVE.set(Company::of(0));
}

/// Shows the turtles afresh, after their shapes or sprites have been changed.
pub fn show_all() {
    hide_all();
    for_each(Company::ALL, |_| {});
}

/// Frees the sprites, until [`show_all`].
pub fn hide_all() {
    for turtle in &TURTLES {
        turtle.give_up_sprite();
    }
}

/// The point that a pixel shows.
pub fn point_at(pixel: Pixel) -> (Number, Number) {
    const STEPS_PER_ROW: Number = Number::new(1, 2500);
    let rows = Number::from(Page::CENTRE.y - pixel.y);
    (Number::from(pixel.x - Page::CENTRE.x), rows * STEPS_PER_ROW)
}

/// Draws a line that may leave the page.
pub fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
    let brush = brush(pen, TRAIL_INK.get());
    Page::clip(from, to, wraps, |start, end| picture::line(start, end, brush));
}

/// Refuses a point that is many pages away.
pub fn out_of_bounds() -> ! {
    Trouble::NumberTooBig.raise()
}

/// What a pen does where it touches the page.
#[native]
fn brush(pen: Pen, ink: u8) -> Brush {
    match pen {
        Pen::Erase => Brush::paint(0),
        Pen::Reverse => Brush::reverse(ink),
        _ => Brush::paint(ink),
    }
}

impl Terrain for Logo {
    type Number = Number;
    type Page = Page;

    #[inline(always)]
    fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
        draw_line(from, to, pen, wraps);
    }

    #[inline(always)]
    fn out_of_bounds() -> ! {
        out_of_bounds()
    }
}
