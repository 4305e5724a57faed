//! Points and directions in space. X is to the right, y is up, and z comes out of the screen.
//!
//! A vector takes 24 bytes of the processor's small stack, and so does each one that an expression
//! holds on the way. So vectors are changed in place, by functions that are never inlined.

use zelva_prelude::{Global, native};

use crate::berkeley::Number;

const SIGN: u16 = 0x8000;
/// What a double's exponent is stored above.
const BIAS: i16 = 1023;
/// The bits of a [`Brief`] after its binary point.
const FRACTION_BITS: i16 = 20;
/// Below two to this power, a length is an error of rounding.
const NEGLIGIBLE: i16 = -16;

/// Zero as a double.
pub const BLANK: Number = Brief { high: 0, top: 0 }.number();

/// A point, or the way from one point to another.
#[derive(Clone, Copy)]
pub struct Vector {
    pub x: Number,
    pub y: Number,
    pub z: Number,
}

impl Vector {
    pub const ZERO: Self = Self::whole(0, 0, 0);
    /// The same in doubles, whose bits are all 0, as those of a `#[banked]` variable must start.
    pub const BLANK: Self = Self { x: BLANK, y: BLANK, z: BLANK };

    pub const fn whole(x: i32, y: i32, z: i32) -> Self {
        Self { x: Number::integer(x), y: Number::integer(y), z: Number::integer(z) }
    }

    #[native]
    #[inline(never)]
    pub fn add(&mut self, other: &Self) {
        add_to(&mut self.x, &other.x);
        add_to(&mut self.y, &other.y);
        add_to(&mut self.z, &other.z);
    }

    #[native]
    #[inline(never)]
    pub fn subtract(&mut self, other: &Self) {
        self.x = difference(&self.x, &other.x);
        self.y = difference(&self.y, &other.y);
        self.z = difference(&self.z, &other.z);
    }

    #[native]
    #[inline(never)]
    pub fn scale(&mut self, factor: &Number) {
        self.x = product(&self.x, factor);
        self.y = product(&self.y, factor);
        self.z = product(&self.z, factor);
    }

    /// Adds `steps` times a direction.
    #[native]
    #[inline(never)]
    pub fn go_along(&mut self, direction: &Global<Self>, steps: &Number) {
        let mut way = direction.get();
        way.scale(steps);
        self.add(&way);
    }

    #[native]
    #[inline(never)]
    pub fn dot(&self, other: &Self) -> Number {
        let mut sum = product(&self.x, &other.x);
        add_product(&mut sum, &self.y, &other.y);
        add_product(&mut sum, &self.z, &other.z);
        sum
    }

    /// Becomes the cross product of two others.
    #[inline(never)]
    pub fn set_cross(&mut self, left: &Self, right: &Self) {
        self.x = determinant(&left.y, &left.z, &right.y, &right.z);
        self.y = determinant(&left.z, &left.x, &right.z, &right.x);
        self.z = determinant(&left.x, &left.y, &right.x, &right.y);
    }

    #[inline(never)]
    pub fn length(&self) -> Number {
        self.dot(self).sqrt()
    }

    /// Becomes one step long, and tells whether it was long enough to have a direction.
    #[inline(never)]
    pub fn normalise(&mut self) -> bool {
        let has_direction = !self.is_negligible();
        if has_direction {
            self.scale(&quotient(&Number::ONE, &self.length()));
        }
        has_direction
    }

    /// Moves along the line to `other` as far as a plane, given how far each is from it. Just one of
    /// those is negative.
    #[inline(never)]
    pub fn go_to_plane(&mut self, other: &Self, here: &Number, there: &Number) {
        let mut way = *other;
        way.subtract(self);
        way.scale(&quotient(here, &difference(here, there)));
        self.add(&way);
    }

    /// Whether the two have the same bits.
    #[native]
    pub fn is_same(&self, other: &Self) -> bool {
        is_same(&self.x, &other.x) && is_same(&self.y, &other.y) && is_same(&self.z, &other.z)
    }

    pub fn is_negligible(&self) -> bool {
        self.is_below(NEGLIGIBLE)
    }

    /// Whether each of its parts is smaller than two to a power.
    #[native]
    pub fn is_below(&self, power: i16) -> bool {
        is_below(&self.x, power) && is_below(&self.y, power) && is_below(&self.z, power)
    }
}

// A `Number`'s operators copy their operands where they stand, which takes much room in machine
// code and much time in bytecode. These do it once for all of 3D.

#[native]
#[inline(never)]
pub fn add_to(sum: &mut Number, term: &Number) {
    *sum = *sum + *term;
}

#[native]
#[inline(never)]
fn add_product(sum: &mut Number, left: &Number, right: &Number) {
    add_to(sum, &product(left, right));
}

#[native]
#[inline(never)]
pub fn quotient(dividend: &Number, divisor: &Number) -> Number {
    *dividend / *divisor
}

/// That of a square whose rows are given in turn.
#[native]
#[inline(never)]
pub fn determinant(first: &Number, second: &Number, third: &Number, fourth: &Number) -> Number {
    difference(&product(first, fourth), &product(second, third))
}

#[native]
#[inline(never)]
pub fn difference(left: &Number, right: &Number) -> Number {
    *left - *right
}

#[native]
#[inline(never)]
pub fn product(left: &Number, right: &Number) -> Number {
    // Right angles and the axes make these common, and a product of doubles is dear.
    if left.is_zero() || right.is_zero() {
        Number::ZERO
    } else if is_same(right, &Number::ONE) {
        *left
    } else {
        *left * *right
    }
}

#[native]
#[inline(never)]
pub fn is_same(left: &Number, right: &Number) -> bool {
    (left.low, left.middle, left.high, left.top) == (right.low, right.middle, right.high, right.top)
}

/// Whether a number's size is less than two to a power, which is not from 1 to 31.
#[native]
pub fn is_below(number: &Number, power: i16) -> bool {
    if number.is_integer() { power > 0 || number.is_zero() } else { size_of(number.top) <= power }
}

/// The least power of two that is greater than the size of a double, from its top word.
#[inline]
fn size_of(top: u16) -> i16 {
    ((top & !SIGN) >> 4) as i16 - BIAS + 1
}

/// The upper half of a double: six decimal digits, in half the room.
#[derive(Clone, Copy)]
pub struct Brief {
    pub high: u16,
    pub top: u16,
}

impl Brief {
    #[native]
    pub fn of(number: &Number) -> Self {
        const ONE_AS_DOUBLE: Number = Brief { high: 0, top: (BIAS as u16) << 4 }.number();
        let double = if number.is_integer() { *number * ONE_AS_DOUBLE } else { *number };
        let (high, carry) = double.high.overflowing_add(double.middle >> 15);
        Self { high, top: double.top + u16::from(carry) }
    }

    #[inline]
    pub const fn number(self) -> Number {
        Number { low: 0, middle: 0, high: self.high, top: self.top }
    }

    /// The least power of two that is greater than its size.
    pub fn size(self) -> i16 {
        size_of(self.top)
    }

    /// The whole part of it times two to a power, which must fit.
    pub fn scaled(self, power: i16) -> i32 {
        let digits = i32::from(self.top & 0xF | 0x10) << 16 | i32::from(self.high);
        let shift = self.size() - 1 - FRACTION_BITS + power;
        let size = match shift {
            0.. => digits << shift,
            -20..0 => digits >> -shift,
            _ => 0,
        };
        if self.top >= SIGN { -size } else { size }
    }
}
