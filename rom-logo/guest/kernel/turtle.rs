//! The turtle's geometry, in the dialect's `Number`.
//!
//! Positions are in steps from the middle of the page, with y upwards; headings are in degrees,
//! clockwise from north. There is one turtle. The dialect draws the lines, and the turtle itself.

use zelva_prelude::{Global, hot};

use crate::dialect::Logo;
use crate::libraries::drawing::plane::{Extent, Pixel, Plane};

/// What the turtle asks of a dialect.
pub trait Terrain {
    /// What it reckons in: one of the types of `libraries::numbers`.
    type Number;
    /// The page that it walks on.
    type Page: Extent;

    /// Draws its trail, which may leave the page.
    fn draw_line(from: Pixel, to: Pixel, pen: Pen, wraps: bool);
    /// Raises the error of a turtle that may go no further.
    fn out_of_bounds() -> !;
}

type Number = <Logo as Terrain>::Number;
type Page = <Logo as Terrain>::Page;

/// What the turtle leaves behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pen {
    /// Nothing.
    Up,
    /// A line.
    Down,
    /// A line of background.
    Erase,
    /// A line in which ink and background change places.
    Reverse,
}

/// What the edge of the page does to the turtle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// It comes back at the opposite edge.
    Wrap,
    /// Crossing is an error.
    Fence,
    /// It walks on unseen.
    Window,
}

/// The current turtle's pen.
pub static PEN: Global<Pen> = Global::new(Pen::Down);
/// The edge, for all turtles.
pub static EDGE: Global<Edge> = Global::new(Edge::Wrap);

static X: Global<Number> = Global::new(Number::ZERO);
static Y: Global<Number> = Global::new(Number::ZERO);
static PIXEL: Global<Pixel> = Global::new(Page::CENTRE);
static HEADING: Global<Number> = Global::new(Number::ZERO);
/// Whether `SINE` and `COSINE` are those of `HEADING`. They cost more than the rest of a move.
static AIMED: Global<bool> = Global::new(false);
static SINE: Global<Number> = Global::new(Number::ZERO);
static COSINE: Global<Number> = Global::new(Number::ZERO);
/// Whether the scale has ever been set. Until then a move needs no multiplying by it.
static IS_SCALED: Global<bool> = Global::new(false);
static X_SCALE: Global<Number> = Global::new(Number::ONE);
static Y_SCALE: Global<Number> = Global::new(Number::ONE);

/// How far right of the middle the turtle is.
#[inline]
pub fn x() -> Number {
    X.get()
}

/// How far above the middle the turtle is.
#[inline]
pub fn y() -> Number {
    Y.get()
}

/// The pixel on which the turtle stands. It is off the page only under [`Edge::Window`].
#[inline]
pub fn pixel() -> Pixel {
    PIXEL.get()
}

/// The heading, from 0 up to 360.
#[inline]
pub fn heading() -> Number {
    HEADING.get()
}

/// Turns the turtle to face `degrees`.
#[inline]
pub fn set_heading(degrees: Number) {
    HEADING.set(on_the_compass(degrees));
    AIMED.set(false);
}

/// Turns the turtle clockwise.
#[hot]
pub fn right(degrees: Number) {
    let was_aimed = AIMED.get();
    set_heading(heading() + degrees);
    let whole = degrees.nearest();
    if was_aimed && (whole == 0 || whole.unsigned_abs() >= 90) {
        turn_aim(degrees, whole);
    }
}

/// After a turn by right angles, the sine and cosine have only changed places and signs.
#[inline(never)]
fn turn_aim(degrees: Number, whole: i16) {
    if whole % 90 == 0 && Number::from(whole) == degrees {
        for _ in 0..(whole / 90) & 3 {
            let sine = SINE.get();
            SINE.set(COSINE.get());
            COSINE.set(Number::ZERO - sine);
        }
        AIMED.set(true);
    }
}

/// The heading that would face a point.
pub fn towards(to_x: Number, to_y: Number) -> Number {
    on_the_compass((to_x - x()).atan2(to_y - y()))
}

#[inline]
fn on_the_compass(degrees: Number) -> Number {
    let full = Number::from(360);
    let angle = degrees.modulo(full);
    // A tiny negative angle rounds up to a full turn.
    if degrees.is_negative() && angle == full { Number::ZERO } else { angle }
}

/// Moves the turtle along its heading.
#[hot]
pub fn forward(steps: Number) {
    move_to(x_ahead(steps), y_ahead(steps));
}

/// The sine and the cosine of the heading.
#[hot]
pub fn aim() -> (Number, Number) {
    take_aim();
    (SINE.get(), COSINE.get())
}

#[inline(always)]
fn take_aim() {
    if !AIMED.get() {
        SINE.set(heading().sin());
        COSINE.set(heading().cos());
        AIMED.set(true);
    }
}

/// The x that the turtle would have after going forward.
#[inline]
pub fn x_ahead(steps: Number) -> Number {
    take_aim();
    steps * SINE.get() + x()
}

/// The y that goes with it. Call [`x_ahead`] first.
#[inline]
pub fn y_ahead(steps: Number) -> Number {
    steps * COSINE.get() + y()
}

/// Moves the turtle to the middle, facing north.
pub fn home() {
    move_to(Number::ZERO, Number::ZERO);
    set_heading(Number::ZERO);
}

/// Moves the turtle to a point, drawing with its pen. After an error it has not moved.
#[inline]
pub fn move_to(to_x: Number, to_y: Number) {
    let to = pixel_at(to_x, to_y);
    let leaves = !Page::contains(to);
    if leaves && (EDGE.get() == Edge::Fence || to.is_too_far()) {
        Logo::out_of_bounds();
    }
    X.set(to_x);
    Y.set(to_y);
    let from = pixel();
    PIXEL.set(to);
    if PEN.get() != Pen::Up {
        Logo::draw_line(from, pixel(), PEN.get(), EDGE.get() == Edge::Wrap);
    }
    if leaves && EDGE.get() == Edge::Wrap {
        wrap_round();
    }
}

/// Puts the turtle on a point, however far, with no line and no regard for the edge.
#[hot]
pub fn place(to_x: Number, to_y: Number) {
    X.set(to_x);
    Y.set(to_y);
    PIXEL.set(pixel_at(to_x, to_y).within_reach());
}

/// Brings the turtle back to the page.
#[inline(never)]
fn wrap_round() {
    let outside = pixel();
    PIXEL.set(Page::wrapped(outside));
    if pixel().x != outside.x {
        X.set(steps_in(pixel().x - outside.x, &X_SCALE) + x());
    }
    if pixel().y != outside.y {
        Y.set(steps_in(outside.y - pixel().y, &Y_SCALE) + y());
    }
}

fn steps_in(pixels: i16, scale: &Global<Number>) -> Number {
    if IS_SCALED.get() { Number::from(pixels) / scale.get() } else { Number::from(pixels) }
}

/// The pixel that shows a point. It may be off the page.
#[inline]
pub fn pixel_at(x: Number, y: Number) -> Pixel {
    if IS_SCALED.get() { scaled_pixel_at(x, y) } else { unscaled_pixel_at(x, y) }
}

fn scaled_pixel_at(x: Number, y: Number) -> Pixel {
    unscaled_pixel_at(x_scale() * x, y_scale() * y)
}

#[inline]
fn unscaled_pixel_at(x: Number, y: Number) -> Pixel {
    Pixel {
        x: Page::CENTRE.x.wrapping_add(x.nearest()),
        y: Page::CENTRE.y.wrapping_sub(y.nearest()),
    }
}

/// Pixels to a step, across.
pub fn x_scale() -> Number {
    X_SCALE.get()
}

/// Pixels to a step, upwards.
pub fn y_scale() -> Number {
    Y_SCALE.get()
}

/// Sets the pixels to a step; neither may be zero. The turtle stays on its pixel.
pub fn set_scale(across: Number, up: Number) {
    X.set(x() * x_scale() / across);
    Y.set(y() * y_scale() / up);
    IS_SCALED.set(true);
    X_SCALE.set(across);
    Y_SCALE.set(up);
}
