//! Circles, arcs and ellipses. Each is a chain of short lines around the turtle, which starts behind it.

use zelva_prelude::{Global, catch, escape, native};

use super::motion::{hop, hypotenuse, turn};
use super::stroke::{self, Point};
use crate::berkeley::Number;
use crate::berkeley::data::numbers::number;
use crate::berkeley::graphics::motion::moved;
use crate::berkeley::graphics::polygon;
use crate::kernel::fault::reject;
use crate::kernel::turtle::{self, EDGE, Edge};
use crate::kernel::{List, Value, patience};
use crate::msw::space::flight;

const FULL_TURN: Number = Number::integer(360);
const QUARTER_TURN: Number = Number::integer(90);
/// A line's degrees times the greater radius, which makes each line about three steps and a half.
const LINE_LENGTH: Number = Number::integer(200);
/// No radius or angle is greater.
const GREATEST: Number = Number::integer(1_000_000);

/// Part of an ellipse around the turtle.
#[derive(Clone, Copy)]
struct Arc {
    /// Clockwise, in degrees.
    sweep: Number,
    /// The radius across the turtle's heading.
    across: Number,
    /// The radius along it.
    ahead: Number,
    /// The degrees from straight behind the turtle to the start.
    start: Number,
}

/// The arc that is being drawn.
static ARC: Global<Arc> = Global::new(Arc::whole(Number::ZERO, Number::ZERO));
/// Its middle, which moves with the pen when that wraps.
static MIDDLE: Global<Point> = Global::new(Point::HOME);

impl Arc {
    const fn whole(across: Number, ahead: Number) -> Self {
        Self { sweep: FULL_TURN, across, ahead, start: Number::ZERO }
    }

    fn round(sweep: Number, radius: Number) -> Self {
        Self { sweep, ..Self::whole(radius, radius) }
    }

    /// From the four inputs of `ellipsearc`.
    fn from(inputs: List) -> Self {
        let input = |index| measure(inputs.without_first(index).first());
        Self { sweep: input(0), across: input(1), ahead: input(2), start: input(3) }
    }

    /// The point that is so many degrees from its start, as steps to the turtle's right and ahead.
    #[inline(never)]
    fn corner(&self, degrees: &Number) -> Point {
        let degrees = self.start + *degrees;
        Point { x: -degrees.sin() * self.across, y: -degrees.cos() * self.ahead }
    }

    /// How far that point is from the middle.
    #[inline(never)]
    fn radius(&self, degrees: &Number) -> Number {
        let corner = self.corner(degrees);
        hypotenuse(corner.x, corner.y)
    }

    /// How many lines it has. A very short arc counts as 0, and has one.
    #[inline(never)]
    fn lines(&self) -> Number {
        let (across, ahead) = (self.across.abs(), self.ahead.abs());
        let radius = if across.is_less(ahead) { ahead } else { across };
        // In space a line costs much, and one to a degree is as round as the eye can tell.
        let is_coarse = flight::is_on() && LINE_LENGTH.is_less(radius);
        (if is_coarse { self.sweep } else { self.sweep * radius / LINE_LENGTH }).abs().truncated()
    }

    /// Draws it, and leaves the turtle where it was, even after an error.
    fn draw(&self) {
        let middle = Point::of_turtle();
        ARC.set(*self);
        MIDDLE.set(middle);
        let has_failed = catch(trace_corners);
        middle.place_turtle();
        moved();
        if has_failed {
            escape();
        }
    }

    /// Draws it from the turtle, with its middle to the right, and takes the turtle to its end.
    fn travel(&self) {
        self.go_to_middle();
        self.draw();
        self.go_to_end();
    }

    #[inline(never)]
    fn go_to_middle(&self) {
        turn(QUARTER_TURN);
        hop(self.radius(&Number::ZERO));
        turn(-self.start);
    }

    #[inline(never)]
    fn go_to_end(&self) {
        turn(self.start + self.sweep);
        hop(-self.radius(&self.sweep));
        turn(-QUARTER_TURN);
    }
}

fn measure(input: Value) -> Number {
    if GREATEST.is_less(number(input).abs()) {
        reject(input);
    }
    number(input)
}

/// The corners of an arc in turn, at two products each: a corner is the last one times twice the
/// cosine of a line's degrees, less the one before that.
struct Corners {
    last: Point,
    before: Point,
    factor: Number,
    /// The lines from the last corner to the arc's end.
    lines_left: Number,
}

impl Corners {
    #[inline(never)]
    fn of(arc: &Arc) -> Self {
        let lines_left = arc.lines();
        let degrees =
            if Number::ONE.is_less(lines_left) { arc.sweep / lines_left } else { arc.sweep };
        let (last, before) = (arc.corner(&Number::ZERO), arc.corner(&-degrees));
        Self { last, before, factor: degrees.cos() * Number::from(2), lines_left }
    }

    /// Goes on to the next corner, unless that is the arc's end.
    #[native]
    #[inline(never)]
    fn advance(&mut self) -> bool {
        let mut next = self.last;
        next.scale(&self.factor);
        next.subtract(&self.before);
        (self.before, self.last) = (self.last, next);
        self.lines_left = self.lines_left - Number::ONE;
        Number::ZERO.is_less(self.lines_left)
    }
}

fn trace_corners() {
    let arc = ARC.get();
    let mut corners = Corners::of(&arc);
    trace(corners.last, Step::Start);
    let mut step = Step::First;
    while corners.advance() {
        trace(corners.last, step);
        step = Step::Later;
        patience::spend();
    }
    trace(arc.corner(&arc.sweep), step);
}

/// How the pen comes to a corner.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// With no line.
    Start,
    /// With the first.
    First,
    /// With a line that goes on from another.
    Later,
}

/// Takes the pen to a corner, which is given as steps to the turtle's right and ahead of it.
#[native]
fn trace(mut corner: Point, step: Step) {
    if flight::is_on() {
        return flight::trace(&corner, step == Step::Start);
    }
    corner.turn_with_turtle();
    corner.add(&MIDDLE.get());
    if step == Step::Start {
        stroke::fly_to(&corner);
    } else {
        stroke::walk_to(&corner, step == Step::Later);
    }
    polygon::note_corner();
    if corner.pixel() != turtle::pixel() {
        follow_wrap(&corner);
    }
}

/// Moves the middle as far as wrapping has moved the pen from a corner.
#[inline(never)]
fn follow_wrap(corner: &Point) {
    if EDGE.get() == Edge::Wrap {
        let mut middle = MIDDLE.get();
        middle.add(&Point::of_turtle());
        middle.subtract(corner);
        MIDDLE.set(middle);
    }
}

pub fn ellipsearc(inputs: List) -> Value {
    Arc::from(inputs).draw();
    Value::NOTHING
}

pub fn ellipsa2(inputs: List) -> Value {
    Arc::from(inputs).travel();
    Value::NOTHING
}

pub fn ellipse(across: Value, ahead: Value) {
    Arc::whole(measure(across), measure(ahead)).draw();
}

pub fn ellipse2(across: Value, ahead: Value) {
    Arc::whole(measure(across), measure(ahead)).travel();
}

pub fn arc(angle: Value, radius: Value) {
    Arc::round(measure(angle), measure(radius)).draw();
}

pub fn arc2(angle: Value, radius: Value) {
    Arc::round(measure(angle), measure(radius)).travel();
}

pub fn circle(radius: Value) {
    ellipse(radius, radius);
}

pub fn circle2(radius: Value) {
    ellipse2(radius, radius);
}
