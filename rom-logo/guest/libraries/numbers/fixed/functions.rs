//! Roots and trigonometry, in degrees.

use zelva_prelude::native;

use super::Number;
use super::limbs::{self, BASE};

const QUARTER_TURN: Number = Number::new(90, 0);
const HALF_TURN: Number = Number::new(180, 0);
const FULL_TURN: Number = Number::new(360, 0);
const HUNDRED: Number = Number::new(100, 0);
const MYRIAD: Number = Number([0, 0, 1, 0]);

/// The sine of each whole degree up to 90: its first four decimals, and two more.
static SINES: [u16; 91] = [
    0, 174, 348, 523, 697, 871, 1045, 1218, 1391, 1564, 1736, 1908, 2079, 2249, 2419, 2588, 2756,
    2923, 3090, 3255, 3420, 3583, 3746, 3907, 4067, 4226, 4383, 4539, 4694, 4848, 5000, 5150, 5299,
    5446, 5591, 5735, 5877, 6018, 6156, 6293, 6427, 6560, 6691, 6819, 6946, 7071, 7193, 7313, 7431,
    7547, 7660, 7771, 7880, 7986, 8090, 8191, 8290, 8386, 8480, 8571, 8660, 8746, 8829, 8910, 8987,
    9063, 9135, 9205, 9271, 9335, 9396, 9455, 9510, 9563, 9612, 9659, 9702, 9743, 9781, 9816, 9848,
    9876, 9902, 9925, 9945, 9961, 9975, 9986, 9993, 9998, 10000,
];
static FINE_SINES: [u8; 91] = [
    0, 52, 99, 36, 56, 56, 28, 69, 73, 34, 48, 9, 12, 51, 22, 19, 37, 72, 17, 68, 20, 68, 7, 31,
    37, 18, 71, 90, 72, 10, 0, 38, 19, 39, 93, 76, 85, 15, 61, 20, 88, 59, 31, 98, 58, 7, 40, 54,
    45, 10, 44, 46, 11, 36, 17, 52, 38, 71, 48, 67, 25, 20, 48, 7, 94, 8, 45, 5, 84, 80, 93, 19,
    57, 5, 62, 26, 96, 70, 48, 27, 8, 88, 68, 46, 22, 95, 64, 30, 91, 48, 0,
];

/// A sine to six decimals, so that a turtle is right to three across the whole page.
#[derive(Clone, Copy, Debug)]
pub struct Sine {
    /// The first four decimals of its size.
    pub coarse: u16,
    /// The next two.
    pub fine: u8,
    /// Its sign.
    pub is_negative: bool,
}

/// The angles whose tangents are 0, 1/8, 2/8 … 1.
static EIGHTHS: [(u16, u16); 9] = [
    (0, 0),
    (7, 1250),
    (14, 362),
    (20, 5560),
    (26, 5651),
    (32, 54),
    (36, 8699),
    (41, 1859),
    (45, 0),
];

impl Number {
    /// The sine.
    pub fn sin(self) -> Self {
        self.sine_after(0)
    }

    /// The cosine.
    pub fn cos(self) -> Self {
        self.sine_after(90)
    }

    /// The angle from the x axis to the point (`x`, this number), from −180 to 180.
    pub fn atan2(self, x: Self) -> Self {
        let (up, across) = (self.abs(), x.abs());
        let acute = if up > across {
            QUARTER_TURN - shallow_angle(across, up)
        } else {
            shallow_angle(up, across)
        };
        let angle = if x.is_negative() { HALF_TURN - acute } else { acute };
        angle.negated_if(self.is_negative())
    }

    /// The square root of a number that is not negative.
    pub fn sqrt(self) -> Self {
        let mut root = Self::ONE;
        for index in 1..4 {
            if self.0[index] != 0 {
                root = if index == 1 {
                    Self::ONE
                } else if index == 2 {
                    HUNDRED
                } else {
                    MYRIAD
                };
                root = root * Self::new(root_above(self.0[index]), 0);
            }
        }
        // From above, Newton's method falls until it has the root.
        while root != Self::ZERO {
            let next = (root + self / root) * Self::HALF;
            if next >= root {
                break;
            }
            root = next;
        }
        root
    }

    /// The length of the diagonal of a rectangle with these sides.
    pub fn hypot(self, other: Self) -> Self {
        // The squares of short sides would lose their digits, and those of long ones be too big.
        let (mut x, mut y, mut unit) = (self.abs(), other.abs(), Self::ONE);
        if x.is_too_big() || y.is_too_big() {
            return Self::TOO_BIG;
        }
        if x + y < HUNDRED {
            (x, y, unit) = (x * HUNDRED, y * HUNDRED, Self::new(0, BASE / 100));
        }
        while x + y >= MYRIAD * HUNDRED {
            (x, y, unit) = (x / HUNDRED, y / HUNDRED, unit * HUNDRED);
        }
        (x * x + y * y).sqrt() * unit
    }

    fn sine_after(self, more: u16) -> Self {
        let angle = self.modulo(FULL_TURN);
        let sine = Sine::of(angle.0[1] + more, angle.0[0]);
        let size = sine.coarse + u16::from(sine.fine >= 50);
        let magnitude = if size == BASE { Self::ONE } else { Self::new(0, size) };
        magnitude.negated_if(sine.is_negative)
    }
}

impl Sine {
    /// The sine of `degrees` and so many ten-thousandths.
    #[native]
    pub fn of(mut degrees: u16, mut fraction: u16) -> Self {
        let mut is_negative = false;
        while degrees >= 180 {
            degrees -= 180;
            is_negative = !is_negative;
        }
        if degrees >= 90 {
            degrees = 180 - degrees;
            if fraction != 0 {
                degrees -= 1;
                fraction = BASE - fraction;
            }
        }
        let row = usize::from(degrees);
        let (coarse, fine) =
            if fraction == 0 { (SINES[row], FINE_SINES[row]) } else { between(row, fraction) };
        Self { coarse, fine, is_negative }
    }
}

/// A sine between two rows of the table: the chord, and the parabola that bulges above it.
fn between(row: usize, fraction: u16) -> (u16, u8) {
    /// Half the square of a degree in radians, in millionths.
    const BULGE: u16 = 152;
    let share = |amount, parts| limbs::multiply_limb(amount, parts, BASE / 2).0;
    let (coarse, fine) = (SINES[row], u16::from(FINE_SINES[row]));
    let rise = (SINES[row + 1] - coarse) * 100 + u16::from(FINE_SINES[row + 1]) - fine;
    let slope = rise + share(share(BULGE, coarse), BASE - fraction);
    let (more, fine) = limbs::div_rem((fine + share(slope, fraction)).into(), 100);
    (coarse + more, fine as u8)
}

/// The least number whose square is above `limb`.
fn root_above(mut limb: u16) -> u16 {
    let mut odd = 1;
    while limb >= odd {
        limb -= odd;
        odd += 2;
    }
    odd / 2 + 1
}

/// The angle of a slope of at most 1: the nearest of [`EIGHTHS`], and a series for the rest.
fn shallow_angle(mut up: Number, mut across: Number) -> Number {
    /// 10,000 radians, in degrees.
    const MYRIAD_RADIANS: Number = Number([0, 2958, 57, 0]);
    /// Three times the square of a radian.
    const CUBE_DIVISOR: Number = Number::new(9848, 0);

    if up == Number::ZERO {
        return up;
    }
    while across > MYRIAD {
        up = up / HUNDRED;
        across = across / HUNDRED;
    }
    let eight = Number::new(8, 0);
    let nearest = (up * eight / across).round();
    let (units, fraction) = EIGHTHS[usize::from(nearest.0[1])];
    let (rise, run) = (up * eight - across * nearest, across * eight + up * nearest);
    let rest = (rise * MYRIAD_RADIANS / run).round() / MYRIAD;
    Number::new(units, fraction) + rest - rest * rest * rest / CUBE_DIVISOR
}
