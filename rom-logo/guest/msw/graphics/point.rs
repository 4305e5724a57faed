//! Places in the turtle's world.
//!
//! Each number that an expression holds takes eight bytes of the processor's small stack. So points
//! are changed in place, by functions that are never inlined.

use zelva_prelude::native;

use crate::berkeley::Number;
use crate::kernel::turtle;
use crate::system::surface::Pixel;

/// A place or a move, in steps to the right and upwards.
#[derive(Clone, Copy)]
pub struct Point {
    pub x: Number,
    pub y: Number,
}

impl Point {
    pub const HOME: Self = Self { x: Number::ZERO, y: Number::ZERO };

    /// Where the turtle is.
    #[native]
    #[inline(never)]
    pub fn of_turtle() -> Self {
        Self { x: turtle::x(), y: turtle::y() }
    }

    /// The steps in so many pixels, each way.
    #[inline(never)]
    pub fn corner_at(pixels: i16) -> Self {
        let pixels = Number::from(pixels);
        Self { x: (pixels / turtle::x_scale()).abs(), y: (pixels / turtle::y_scale()).abs() }
    }

    /// The pixel that shows it, which may be off the canvas.
    #[native]
    #[inline(never)]
    pub fn pixel(&self) -> Pixel {
        turtle::pixel_at(self.x, self.y)
    }

    /// Puts the turtle here, with no line.
    #[native]
    #[inline(never)]
    pub fn place_turtle(&self) {
        turtle::place(self.x, self.y);
    }

    #[native]
    #[inline(never)]
    pub fn add(&mut self, other: &Self) {
        self.x = self.x + other.x;
        self.y = self.y + other.y;
    }

    #[native]
    #[inline(never)]
    pub fn subtract(&mut self, other: &Self) {
        self.x = self.x - other.x;
        self.y = self.y - other.y;
    }

    #[native]
    #[inline(never)]
    pub fn scale(&mut self, factor: &Number) {
        self.x = self.x * *factor;
        self.y = self.y * *factor;
    }

    /// Turns it clockwise about home, by the turtle's heading.
    #[native]
    #[inline(never)]
    pub fn turn_with_turtle(&mut self) {
        let (sine, cosine) = turtle::aim();
        *self = Self { x: self.x * cosine + self.y * sine, y: self.y * cosine - self.x * sine };
    }

    /// Changes its coordinates over, so that what is written for x serves y as well.
    #[inline(never)]
    pub fn flip(&mut self) {
        core::mem::swap(&mut self.x, &mut self.y);
    }

    /// Whether either coordinate is further than `limit` from 0.
    #[inline(never)]
    pub fn is_beyond(&self, limit: &Number) -> bool {
        limit.is_less(self.x.abs()) || limit.is_less(self.y.abs())
    }

    /// 1 if x is above `limit`, -1 if it is as far below 0, and otherwise 0.
    #[inline(never)]
    pub fn side(&self, limit: &Number) -> i16 {
        i16::from(limit.is_less(self.x)) - i16::from(self.x.is_less(-*limit))
    }

    /// If x is beyond `limit`, goes back along the line from `start` to where that passes the limit,
    /// or else to its start.
    #[inline(never)]
    pub fn stop_at(&mut self, start: &Self, limit: &Number) {
        let side = self.side(limit);
        if side != 0 && side == start.side(limit) {
            *self = *start;
        } else if side != 0 {
            let edge = *limit * Number::from(side);
            self.subtract(start);
            self.y = start.y + self.y * ((edge - start.x) / self.x);
            self.x = edge;
        }
    }
}
