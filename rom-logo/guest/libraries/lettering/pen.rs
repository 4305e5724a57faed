//! Leads a nib along lines and curves whose ends may lie between pixels.

use core::ops::{Add, Sub};

use zelva_prelude::native;

use super::nib::Nib;
use crate::system::surface::Pixel;

/// A [`Point`] has so many bits of a pixel's fraction.
pub const FRACTION_BITS: u8 = 4;
/// The parts of a pixel that it counts in.
pub const PARTS: i16 = 1 << FRACTION_BITS;

/// A curve is halved until its pieces are this straight, which keeps it within a tenth of a pixel.
const GREATEST_BEND: i16 = 6;
/// And until they are this short, so that the sums along a piece fit 16 bits.
const LONGEST_PIECE: i16 = 60 * PARTS;
/// That never takes more halvings, one within another.
const MOST_HALVINGS: usize = 8;

/// A place for the nib's top left corner, or a step, in parts of a pixel.
#[derive(Clone, Copy)]
pub struct Point {
    pub x: i16,
    pub y: i16,
}

impl Point {
    pub const ZERO: Self = Self { x: 0, y: 0 };

    #[native]
    fn nearest(self) -> Pixel {
        Pixel { x: (self.x + PARTS / 2) >> FRACTION_BITS, y: (self.y + PARTS / 2) >> FRACTION_BITS }
    }

    #[native]
    fn halfway_to(self, other: Self) -> Self {
        Self { x: self.x + (other.x - self.x) / 2, y: self.y + (other.y - self.y) / 2 }
    }

    /// Seven sixteenths of the way. Two parabolas with their corners there make an oval that is a
    /// little fuller than an ellipse. Nine sixteenths make it squarer.
    #[native]
    fn towards(self, corner: Self, is_square: bool) -> Self {
        let way = corner - self;
        let eighth = Self { x: way.x / 8, y: way.y / 8 };
        self + Self::ZERO.halfway_to(if is_square { way + eighth } else { way - eighth })
    }

    #[native]
    fn length(self) -> i16 {
        self.x.abs().max(self.y.abs())
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

pub struct Pen {
    nib: Nib,
    /// The pixel of the target that points count from.
    pub origin: Pixel,
    at: Point,
    pressed: Pixel,
    has_square_curves: bool,
}

impl Pen {
    pub fn new(nib: Nib, has_square_curves: bool) -> Self {
        let nowhere = Pixel { x: 0, y: 0 };
        Self { nib, origin: nowhere, at: Point::ZERO, pressed: nowhere, has_square_curves }
    }

    pub fn start(&mut self, at: Point) {
        (self.at, self.pressed) = (at, at.nearest());
        self.nib.press(self.pressed.shifted(self.origin.x, self.origin.y));
    }

    pub fn finish(&mut self) {
        self.press(self.at.nearest());
        self.nib.lift();
    }

    pub fn line_to(&mut self, to: Point) {
        self.press(self.at.nearest());
        self.parabola_to(self.at.halfway_to(to), to);
        self.press(to.nearest());
    }

    pub fn curve_to(&mut self, corner: Point, to: Point) {
        let first = self.at.towards(corner, self.has_square_curves);
        let second = to.towards(corner, self.has_square_curves);
        self.parabola_to(first, first.halfway_to(second));
        self.parabola_to(second, to);
    }

    /// By de Casteljau's method. The second half of each piece waits while the first is drawn.
    #[native]
    fn parabola_to(&mut self, mut corner: Point, mut to: Point) {
        let (mut waiting, mut count) = ([(Point::ZERO, Point::ZERO); MOST_HALVINGS], 0);
        loop {
            let at = self.at;
            if ((to - corner) - (corner - at)).length() > GREATEST_BEND
                || (to - at).length() > LONGEST_PIECE
            {
                let (first, second) = (at.halfway_to(corner), to.halfway_to(corner));
                waiting[count] = (second, to);
                count += 1;
                (corner, to) = (first, first.halfway_to(second));
            } else {
                self.move_to(to);
                if count == 0 {
                    return;
                }
                count -= 1;
                (corner, to) = waiting[count];
            }
        }
    }

    /// Presses the nib wherever the line crosses the middle of a column, or of a row if it is steep.
    #[native]
    fn move_to(&mut self, to: Point) {
        let (mut from, mut way) = (self.at, to - self.at);
        self.at = to;
        let is_steep = way.y.abs() > way.x.abs();
        if is_steep {
            (from, way) = (Point { x: from.y, y: from.x }, Point { x: way.y, y: way.x });
        }
        let is_backwards = way.x < 0;
        if is_backwards {
            (from.x, way.x) = (-from.x, -way.x);
        }
        let (first, last) =
            ((from.x + PARTS - 1) >> FRACTION_BITS, (from.x + way.x) >> FRACTION_BITS);
        if first > last || way.x == 0 {
            return;
        }
        let mut aside = (from.y + PARTS / 2) >> FRACTION_BITS;
        let mut error =
            way.x * ((from.y + PARTS / 2) & (PARTS - 1)) + way.y * (-from.x & (PARTS - 1));
        let (whole, slope) = (way.x * PARTS, way.y * PARTS);
        for along in first..last + 1 {
            if error >= whole {
                (error, aside) = (error - whole, aside + 1);
            } else if error < 0 {
                (error, aside) = (error + whole, aside - 1);
            }
            let along = if is_backwards { -along } else { along };
            self.press(if is_steep {
                Pixel { x: aside, y: along }
            } else {
                Pixel { x: along, y: aside }
            });
            error += slope;
        }
    }

    /// Where a curve turns steep, a pixel can be passed over. This puts it in.
    #[native]
    fn press(&mut self, pixel: Pixel) {
        while self.pressed != pixel {
            self.pressed.x += (pixel.x - self.pressed.x).signum();
            self.pressed.y += (pixel.y - self.pressed.y).signum();
            self.nib.press(Pixel {
                x: self.origin.x + self.pressed.x,
                y: self.origin.y + self.pressed.y,
            });
        }
    }
}
