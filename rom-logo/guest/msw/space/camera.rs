//! Perspective: where on the canvas the eye sees a point.

use zelva_prelude::{Global, banked, native};

use super::poses::{self, Part, TARGET};
use super::vector::{BLANK, Vector, difference, product, quotient};
use crate::berkeley::Number;
use crate::msw::graphics::stroke::{self, Point};

/// The depth at which a step is a pixel. It is 500√3, so the canvas spans 60 degrees, as MSWLogo's does.
pub const FOCAL_LENGTH: Number = Number { low: 0x3ADE, middle: 0x06E6, high: 0x1034, top: 0x408B };
/// Nothing is seen at a lesser depth.
#[banked]
static NEAREST: Global<Number> = Global::new(BLANK);
/// How many times larger things look than when the canvas spans 60 degrees.
#[banked]
static LENS: Global<Number> = Global::new(BLANK);

#[banked]
static EYE: Global<Vector> = Global::new(Vector::BLANK);
// The directions of the picture's right, its top and its depth.
#[banked]
static RIGHT: Global<Vector> = Global::new(Vector::BLANK);
#[banked]
static UP: Global<Vector> = Global::new(Vector::BLANK);
#[banked]
static AHEAD: Global<Vector> = Global::new(Vector::BLANK);
/// Whether those are up to date. Programs often move the eye many times before they draw.
static IS_AIMED: Global<bool> = Global::new(false);

/// The point that was projected last, and where it shows. A line mostly starts where the last ended.
#[banked]
static LATEST: Global<Vector> = Global::new(Vector::BLANK);
#[banked]
static LATEST_SHOWN: Global<Point> = Global::new(Point { x: BLANK, y: BLANK });
static HAS_LATEST: Global<bool> = Global::new(false);

/// The eye, or what it looks at, has moved or turned.
pub fn disturb() {
    IS_AIMED.set(false);
    HAS_LATEST.set(false);
}

/// Sets the degrees that the canvas spans, and the least depth that shows, which is at least 1.
pub fn set_lens(degrees: Number, nearest: Number) {
    let half = quotient(&degrees, &Number::from(2));
    let focal_length = quotient(&product(&half.cos(), &Number::from(500)), &half.sin());
    LENS.set(quotient(&focal_length, &FOCAL_LENGTH));
    NEAREST.set(if nearest.is_less(Number::ONE) { Number::ONE } else { nearest });
    disturb();
}

/// Goes back to 60 degrees, and a depth of 1.
pub fn reset_lens() {
    LENS.set(Number::ONE);
    NEAREST.set(Number::ONE);
    disturb();
}

/// Must come before the functions below are used, unless no viewer can have moved since it last did.
#[native]
pub fn aim() {
    if !IS_AIMED.get() {
        aim_ahead();
        aim_across();
        IS_AIMED.set(true);
    }
}

#[inline(never)]
fn aim_ahead() {
    let (mut eye, mut ahead) = (Vector::ZERO, Vector::ZERO);
    poses::read(poses::EYE, Part::PLACE, &mut eye);
    poses::read(TARGET, Part::PLACE, &mut ahead);
    ahead.subtract(&eye);
    if !ahead.normalise() {
        ahead.z = Number::integer(-1);
    }
    EYE.set(eye);
    AHEAD.set(ahead);
}

/// The eye turtle's nose points to the picture's top. If it looks along its nose, the picture's right
/// is its own.
#[inline(never)]
fn aim_across() {
    let (ahead, mut right, mut up) = (AHEAD.get(), Vector::ZERO, Vector::ZERO);
    poses::read(poses::EYE, Part::AHEAD, &mut up);
    right.set_cross(&ahead, &up);
    if !right.normalise() {
        poses::read(poses::EYE, Part::RIGHT, &mut right);
    }
    up.set_cross(&right, &ahead);
    right.scale(&LENS.get());
    up.scale(&LENS.get());
    RIGHT.set(right);
    UP.set(up);
}

/// Gives a direction x to the picture's right, y to its top, and z into it.
#[native]
#[inline(never)]
pub fn turn(direction: &mut Vector) {
    let (x, y) = (part_along(direction, &RIGHT), part_along(direction, &UP));
    direction.z = part_along(direction, &AHEAD);
    (direction.x, direction.y) = (x, y);
}

/// The same for what is square to a plane. Where the lens stretches the plane, that shrinks.
pub fn turn_normal(normal: &mut Vector) {
    turn(normal);
    let stretch = product(&LENS.get(), &LENS.get());
    (normal.x, normal.y) = (quotient(&normal.x, &stretch), quotient(&normal.y, &stretch));
}

#[native]
#[inline(never)]
fn part_along(vector: &Vector, axis: &Global<Vector>) -> Number {
    vector.dot(&axis.get())
}

/// Makes a point the way to it from the eye.
#[native]
#[inline(never)]
pub fn measure_from_eye(point: &mut Vector) {
    point.subtract(&EYE.get());
}

/// Does both.
#[native]
pub fn see(point: &mut Vector) {
    measure_from_eye(point);
    turn(point);
}

/// Sets `shown` to where a point shows, and tells whether it is before the eye.
#[native]
#[inline(never)]
pub fn project(point: &Vector, shown: &mut Point) -> bool {
    let mut seen = LATEST.get();
    if HAS_LATEST.get() && seen.is_same(point) {
        *shown = LATEST_SHOWN.get();
        return true;
    }
    seen = *point;
    see(&mut seen);
    if clearance(&seen).is_negative() {
        return false;
    }
    flatten(&seen, shown);
    LATEST.set(*point);
    LATEST_SHOWN.set(*shown);
    HAS_LATEST.set(true);
    true
}

/// How far a point, as it is seen, is beyond the least depth that shows.
#[native]
pub fn clearance(seen: &Vector) -> Number {
    difference(&seen.z, &NEAREST.get())
}

#[native]
#[inline(never)]
fn flatten(seen: &Vector, shown: &mut Point) {
    let scale = quotient(&FOCAL_LENGTH, &seen.z);
    shown.x = product(&seen.x, &scale);
    shown.y = product(&seen.y, &scale);
}

/// Draws with the pen what the eye sees of a line.
#[native]
#[inline(never)]
pub fn draw_line(from: &Vector, to: &Vector) {
    let (mut start, mut end) = (Point::HOME, Point::HOME);
    match (project(from, &mut start), project(to, &mut end)) {
        (true, true) => {}
        (true, false) => cut_short(from, to, &mut end),
        (false, true) => cut_short(to, from, &mut start),
        (false, false) => return,
    }
    stroke::line(start, end);
}

/// Finds the last point that shows of a line that passes behind the eye.
#[inline(never)]
fn cut_short(before: &Vector, behind: &Vector, shown: &mut Point) {
    let (mut before, mut behind) = (*before, *behind);
    see(&mut before);
    see(&mut behind);
    before.go_to_plane(&behind, &clearance(&before), &clearance(&behind));
    before.z = NEAREST.get();
    flatten(&before, shown);
}
