//! Turtle graphics.
//!
//! The turtle is a triangle of reversed pixels. Whatever draws first *lifts* it off the page, and it
//! is set down again a few instructions later, or as soon as MicroLOGO waits for a key.

use zelva_prelude::{Global, native};

use crate::board;
use crate::board::pixels::{self, Ink};
use crate::dialect::Number;
use crate::dialect::messages::OUT_OF_BOUNDS;
use crate::kernel::fault::{fail, reject};
use crate::kernel::primitives::lists;
use crate::kernel::turtle::{self, EDGE, Edge, PEN, Pen, Terrain};
use crate::kernel::{Kind, List, Value};
use crate::micro::Logo;
use crate::system::surface::Pixel;

/// The rows of text that stay under the page.
const TEXT_ROWS: u8 = 6;

/// The triangle's corners lie on a circle, in steps of 5 degrees.
const QUARTER_TURN: u8 = 18;
/// The circle's radius times the sine of each step.
static RADIUS_SINES: [u8; QUARTER_TURN as usize + 1] =
    [0, 1, 2, 2, 3, 4, 4, 5, 6, 6, 7, 7, 8, 8, 8, 9, 9, 9, 9];
/// From the triangle's nose to the corners of its tail.
const TAIL_STEPS: u8 = 29;

/// How many instructions the turtle stays lifted for. Drawing it takes longer than most moves.
const INSTRUCTIONS_LIFTED: u8 = 7;

/// The instructions left until the turtle is set down; 0 if it is drawn or hidden.
static COUNTDOWN: Global<u8> = Global::new(0);
static IS_DRAWN: Global<bool> = Global::new(false);
static IS_HIDDEN: Global<bool> = Global::new(false);

/// The row where the text starts while the page shows.
const FIRST_TEXT_ROW: u8 = board::ROWS - TEXT_ROWS;

/// Opens the page if it is not open, and takes the turtle off it.
#[native]
fn lift() {
    if board::text_top() == 0 {
        board::clear_screen(FIRST_TEXT_ROW);
    }
    if IS_DRAWN.get() {
        reverse_triangle();
    }
    if IS_HIDDEN.get() {
        COUNTDOWN.set(0);
    } else if COUNTDOWN.get() == 0 {
        COUNTDOWN.set(INSTRUCTIONS_LIFTED);
    }
}

/// Notes that an instruction begins, and sets the turtle down if it is time.
#[inline]
pub fn count_instruction() {
    if COUNTDOWN.get() != 0 {
        count_down();
    }
}

#[native]
fn count_down() {
    COUNTDOWN.set(COUNTDOWN.get() - 1);
    if COUNTDOWN.get() == 0 {
        reverse_triangle();
    }
}

/// Draws the turtle, if it has been lifted.
pub fn set_down() {
    while COUNTDOWN.get() != 0 {
        count_down();
    }
}

/// Notes that the page is about to be closed, and the turtle with it.
pub fn forget_picture() {
    COUNTDOWN.set(0);
    IS_DRAWN.set(false);
}

fn reverse_triangle() {
    IS_DRAWN.set(!IS_DRAWN.get());
    let nose = ((turtle::heading().nearest() + 2) / 5) as u8;
    let right = nose + TAIL_STEPS;
    let left = nose + 4 * QUARTER_TURN - TAIL_STEPS;
    reverse_side(nose, right);
    reverse_side(right, left);
    reverse_side(left, nose);
}

fn reverse_side(from: u8, to: u8) {
    draw_line(corner(from), corner(to), Pen::Reverse, EDGE.get() == Edge::Wrap);
}

fn corner(steps: u8) -> Pixel {
    let centre = turtle::pixel();
    Pixel { x: centre.x + radius_sine(steps), y: centre.y - radius_sine(steps + QUARTER_TURN) }
}

#[native]
fn radius_sine(mut steps: u8) -> i16 {
    let mut is_negative = false;
    while steps > 2 * QUARTER_TURN {
        steps -= 2 * QUARTER_TURN;
        is_negative = !is_negative;
    }
    let size = i16::from(RADIUS_SINES[usize::from(steps.min(2 * QUARTER_TURN - steps))]);
    if is_negative { -size } else { size }
}

#[native]
fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
    let ink = match pen {
        Pen::Erase => Ink::ERASE,
        Pen::Reverse => Ink::REVERSE,
        _ => Ink::DRAW,
    };
    pixels::WRAPS.set(wraps);
    pixels::line(from.x, from.y, to.x, to.y, ink);
}

/// The first item of a list of two, or else the error of a bad input.
pub fn first_of_two(pair: Value) -> Value {
    if !pair.is(Kind::PAIR) || List::assume(pair).length() != 2 {
        reject(pair);
    }
    pair.head()
}

/// The second item of a list that [`first_of_two`] has accepted.
pub fn second_of_two(pair: Value) -> Value {
    pair.tail().head()
}

/// `forward`
#[native]
pub fn forward(steps: Value) {
    walk(steps.number());
}

#[native]
fn walk(steps: Number) {
    go(turtle::x_ahead(steps), turtle::y_ahead(steps));
}

#[native]
fn go(x: Number, y: Number) {
    lift();
    turtle::move_to(x, y);
}

/// `back`
pub fn back(steps: Value) {
    walk(-steps.number());
}

/// `right`
pub fn right(degrees: Value) {
    face(turtle::heading() + degrees.number());
}

/// `left`
pub fn left(degrees: Value) {
    face(turtle::heading() - degrees.number());
}

/// `setheading`
pub fn setheading(degrees: Value) {
    face(degrees.number());
}

#[native]
fn face(degrees: Number) {
    lift();
    turtle::set_heading(degrees);
}

fn move_to(x: Value, y: Value) {
    go(x.number(), y.number());
}

/// `setpos`
pub fn setpos(point: Value) {
    move_to(first_of_two(point), second_of_two(point));
}

/// `setx`
pub fn setx(x: Value) {
    move_to(x, ycor());
}

/// `sety`
pub fn sety(y: Value) {
    move_to(xcor(), y);
}

/// `home`
pub fn home() {
    move_to(Value::ZERO, Value::ZERO);
    setheading(Value::ZERO);
}

/// `clean`
pub fn clean() {
    lift();
    pixels::clear_page();
}

/// `clearscreen`
pub fn clearscreen() {
    home();
    clean();
}

/// `dot`. With the pen up it draws as with the pen down.
pub fn dot(point: Value) {
    let pixel = turtle::pixel_at(first_of_two(point).number(), second_of_two(point).number());
    lift();
    draw_line(pixel, pixel, PEN.get(), EDGE.get() == Edge::Wrap);
}

/// `towards`
pub fn towards(point: Value) -> Value {
    turtle::towards(first_of_two(point).number(), second_of_two(point).number()).into()
}

/// `xcor`
pub fn xcor() -> Value {
    turtle::x().into()
}

/// `ycor`
pub fn ycor() -> Value {
    turtle::y().into()
}

/// `position`
pub fn position() -> Value {
    lists::list(xcor(), ycor())
}

/// `heading`
pub fn heading() -> Value {
    turtle::heading().into()
}

/// `xscr`
pub fn xscr() -> Value {
    turtle::x_scale().into()
}

/// `yscr`
pub fn yscr() -> Value {
    turtle::y_scale().into()
}

/// `scrunch`
pub fn scrunch() -> Value {
    lists::list(xscr(), yscr())
}

/// `setscrunch`
pub fn setscrunch(scales: Value) {
    turtle::set_scale(scale(first_of_two(scales)), scale(second_of_two(scales)));
}

/// Scales are kept within a range in which no position overflows.
fn scale(value: Value) -> Number {
    let scale = value.number();
    if !scale.is_moderate() {
        reject(value);
    }
    scale
}

/// `showturtle`
pub fn showturtle() {
    IS_HIDDEN.set(false);
    lift();
}

/// `hideturtle`
pub fn hideturtle() {
    IS_HIDDEN.set(true);
    lift();
}

/// `shownp`
pub fn shownp() -> Value {
    (!IS_HIDDEN.get()).into()
}

/// `fence`, `window` and `wrap`.
pub fn set_edge(edge: Edge) {
    if IS_DRAWN.get() {
        lift();
    }
    EDGE.set(edge);
}

impl Terrain for Logo {
    type Number = Number;
    type Page = pixels::Page;

    #[inline(always)]
    fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool) {
        draw_line(from, to, pen, wraps);
    }

    fn out_of_bounds() -> ! {
        fail(OUT_OF_BOUNDS, Value::NOTHING)
    }
}
