//! One turtle: its geometry, its pen and its sprite.
//!
//! The kernel's turtle reckons in the dialect's numbers, and is too slow for four that animate.

use zelva_prelude::{Global, native};

use super::{Measure, TRAIL_INK};
use crate::board::bitmap::Brush;
use crate::board::sprites::{SHAPE_BYTES, Sprite};
use crate::kernel::turtle::Pen;
use crate::libraries::drawing::plane::Plane;
use crate::libraries::numbers::fixed::{BASE, Sine};
use crate::system::surface::{Extent, Pixel};
use crate::writer::picture::{self, Page};
use crate::writer::shapes::Shape;

/// The furthest that a turtle goes in one move.
pub const REACH: i16 = 3800;

/// The page has more steps than rows, because a pixel is taller than it is wide.
const PAGE_STEPS: i16 = 190;
const HOMES: [(i16, i16); super::COUNT as usize] = [(0, 0), (0, -40), (-40, -40), (-40, 0)];
const NO_SINE: Sine = Sine { coarse: 0, fine: 0, is_negative: false };

/// A turtle. Changes to it are seen once it is next shown.
pub struct Turtle {
    x: Global<Measure>,
    y: Global<Measure>,
    heading: Global<Measure>,
    /// Whether the sine and cosine are those of the heading.
    is_aimed: Global<bool>,
    sine: Global<Sine>,
    cosine: Global<Sine>,
    pixel: Global<Pixel>,
    /// What it leaves behind.
    pub pen: Global<Pen>,
    /// Its own ink, and its pen's.
    pub ink: Global<u8>,
    /// What it wears.
    pub shape: Global<Shape>,
    /// Whether it can be seen.
    pub is_shown: Global<bool>,
    /// The picture in its sprite; or [`Shape::TURTLE`], which only stands for others, if none.
    in_sprite: Global<Shape>,
    number: u8,
}

impl Turtle {
    pub(super) const fn new(number: u8) -> Self {
        Self {
            x: Global::new(Measure::whole(0)),
            y: Global::new(Measure::whole(0)),
            heading: Global::new(Measure::whole(0)),
            is_aimed: Global::new(false),
            sine: Global::new(NO_SINE),
            cosine: Global::new(NO_SINE),
            pixel: Global::new(Page::CENTRE),
            pen: Global::new(Pen::Down),
            ink: Global::new(1),
            shape: Global::new(Shape::TURTLE),
            is_shown: Global::new(false),
            in_sprite: Global::new(Shape::TURTLE),
            number,
        }
    }

    /// How far right of the middle it is.
    pub fn x(&self) -> Measure {
        self.x.get()
    }

    /// How far above the middle it is.
    pub fn y(&self) -> Measure {
        self.y.get()
    }

    /// Degrees clockwise from north, from 0 up to 360.
    pub fn heading(&self) -> Measure {
        self.heading.get()
    }

    /// The pixel that it stands on.
    pub fn pixel(&self) -> Pixel {
        self.pixel.get()
    }

    /// What its pen does where it touches the page.
    pub fn brush(&self) -> Brush {
        super::brush(self.pen.get(), self.ink.get())
    }

    /// Puts it as it is on a new page.
    pub fn reset(&self) {
        self.jump_home();
        self.pen.set(Pen::Down);
        self.ink.set(1);
        self.shape.set(Shape::TURTLE);
        self.is_shown.set(self.number == 0);
    }

    /// Turns it to face `degrees`.
    #[native]
    #[inline]
    pub fn set_heading(&self, mut degrees: Measure) {
        while degrees.floor < 0 {
            degrees.floor += 360;
        }
        while degrees.floor >= 360 {
            degrees.floor -= 360;
        }
        self.heading.set(degrees);
        self.is_aimed.set(false);
    }

    /// Turns it clockwise.
    #[native]
    #[inline]
    pub fn right(&self, degrees: Measure) {
        self.set_heading(self.heading.get() + degrees);
    }

    /// Moves it along its heading, no further than [`REACH`].
    #[native]
    #[inline]
    pub fn forward(&self, steps: Measure) {
        if !self.is_aimed.get() {
            self.is_aimed.set(true);
            let Measure { floor, fraction } = self.heading.get();
            self.sine.set(Sine::of(floor as u16, fraction));
            self.cosine.set(Sine::of(floor as u16 + 90, fraction));
        }
        self.x.set(self.x.get() + steps.times(self.sine.get()));
        self.y.set(self.y.get() + steps.times(self.cosine.get()));
        self.arrive(self.pen.get());
    }

    /// Moves it to a point within [`REACH`] of the middle.
    pub fn move_to(&self, x: Measure, y: Measure) {
        self.x.set(x);
        self.y.set(y);
        self.arrive(self.pen.get());
    }

    /// The same, leaving no trail.
    pub fn jump_to(&self, x: Measure, y: Measure) {
        self.x.set(x);
        self.y.set(y);
        self.arrive(Pen::Up);
    }

    /// Moves it to its home, facing north.
    pub fn go_home(&self) {
        let (x, y) = HOMES[usize::from(self.number)];
        self.move_to(Measure::whole(x), Measure::whole(y));
        self.set_heading(Measure::whole(0));
    }

    /// The same, leaving no trail.
    pub fn jump_home(&self) {
        let pen = self.pen.get();
        self.pen.set(Pen::Up);
        self.go_home();
        self.pen.set(pen);
    }

    /// What it looks like as it now faces.
    #[inline]
    pub fn picture(&self) -> Shape {
        self.shape.get().facing(self.heading.get().floor as u16)
    }

    /// Whether its sprite has the picture for its heading.
    #[inline]
    pub fn looks_right(&self) -> bool {
        self.in_sprite.get() == self.picture()
    }

    /// Brings its sprite up to date.
    #[native]
    #[inline]
    pub fn show(&self) {
        let sprite = Sprite(self.number);
        if !self.is_shown.get() {
            return sprite.hide();
        }
        let shape = self.picture();
        if self.in_sprite.get() != shape {
            self.in_sprite.set(shape);
            shape.bytes().copy_to(sprite.shape(), SHAPE_BYTES);
        }
        let pixel = self.pixel.get();
        sprite.show_at(pixel.x - 8, pixel.y - 8 + i16::from(picture::TOP), self.ink.get());
    }

    /// Hides its sprite, which may then be used for something else, until it is next shown.
    pub fn give_up_sprite(&self) {
        Sprite(self.number).hide();
        self.in_sprite.set(Shape::TURTLE);
    }

    /// Goes from its old pixel to that of its new point.
    #[native]
    #[inline]
    fn arrive(&self, pen: Pen) {
        let x = self.x.get();
        let column = Page::CENTRE.x + x.floor + i16::from(x.fraction >= BASE / 2);
        let to = Pixel { x: column, y: row_of(self.y.get()) };
        if !Page::contains(to) {
            return self.wrap(to, pen);
        }
        if pen != Pen::Up {
            picture::line(self.pixel.get(), to, super::brush(pen, self.ink.get()));
        }
        self.pixel.set(to);
    }

    #[inline(never)]
    fn wrap(&self, to: Pixel, pen: Pen) {
        if pen != Pen::Up {
            TRAIL_INK.set(self.ink.get());
            super::draw_line(self.pixel(), to, pen, true);
        }
        let inside = Page::wrapped(to);
        self.pixel.set(inside);
        self.x.set(self.x() + Measure::whole(inside.x - to.x));
        self.y.set(self.y() + Measure::whole((to.y - inside.y) / Page::HEIGHT * PAGE_STEPS));
    }
}

/// The row that is nearest to a height: there are eight rows to ten steps.
#[native]
fn row_of(y: Measure) -> i16 {
    // Counting off whole rows, in ever shorter strides, is quicker than dividing.
    let (mut steps, mut row) = (y.floor, Page::CENTRE.y);
    while steps < 0 {
        (steps, row) = (steps + 120, row + 96);
    }
    while steps >= 120 {
        (steps, row) = (steps - 120, row - 96);
    }
    let (mut steps, mut rows) = (steps as u8, 0u8);
    while steps >= 20 {
        (steps, rows) = (steps - 20, rows + 16);
    }
    let mut tenths = steps * 8 + 5;
    let mut rest = y.fraction;
    if rest >= BASE / 2 {
        (rest, tenths) = (rest - BASE / 2, tenths + 4);
    }
    while rest >= BASE / 8 {
        (rest, tenths) = (rest - BASE / 8, tenths + 1);
    }
    while tenths >= 40 {
        (tenths, rows) = (tenths - 40, rows + 4);
    }
    while tenths >= 10 {
        (tenths, rows) = (tenths - 10, rows + 1);
    }
    row - i16::from(rows)
}
