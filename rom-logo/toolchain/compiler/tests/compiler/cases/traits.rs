use core::cmp::Ordering;
use core::ops::{Add, AddAssign, Index, IndexMut, Mul, Neg};

use super::{check, hide};

trait Shape {
    const SIDES: u8;
    const ANGLES: u16 = (Self::SIDES as u16 - 2) * 180;
    type Size: Into<u16>;

    fn side(&self) -> Self::Size;

    fn around(&self) -> u16 {
        self.side().into() * u16::from(Self::SIDES)
    }
}

trait Named: Shape {
    fn initial() -> u8 {
        b'0' + Self::SIDES
    }
}

struct Square(u8);
struct Triangle;

impl Shape for Square {
    const SIDES: u8 = 4;
    type Size = u8;
    fn side(&self) -> u8 {
        self.0
    }
}

impl Shape for Triangle {
    const SIDES: u8 = 3;
    type Size = u16;
    fn side(&self) -> u16 {
        1000
    }
    fn around(&self) -> u16 {
        1
    }
}

impl<S: Shape> Named for S {}

impl Square {
    fn around(&self) -> u16 {
        99
    }
}

fn around<S: Shape>(shape: &S) -> u16 {
    shape.around() + S::ANGLES
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Backwards(i16);

impl Add for Backwards {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul<u8> for Backwards {
    type Output = i16;
    fn mul(self, by: u8) -> Self::Output {
        self.0 * i16::from(by)
    }
}

impl Neg for Backwards {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl AddAssign<i16> for Backwards {
    fn add_assign(&mut self, more: i16) {
        self.0 += more;
    }
}

impl Ord for Backwards {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl PartialOrd for Backwards {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<u8> for Backwards {
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

impl From<bool> for Backwards {
    fn from(truth: bool) -> Self {
        Self(-i16::from(truth))
    }
}

impl Default for Backwards {
    fn default() -> Self {
        Self(42)
    }
}

struct Ring<T, const N: usize>([T; N]);

impl<T: Copy + Add<Output = T>, const N: usize> Ring<T, N> {
    const LAST: usize = N - 1;
    fn ends(&self) -> T {
        self.0[0] + self.0[Self::LAST]
    }
}

impl<T, const N: usize> Index<u8> for Ring<T, N> {
    type Output = T;
    fn index(&self, index: u8) -> &T {
        &self.0[usize::from(index) % N]
    }
}

impl<T, const N: usize> IndexMut<u8> for Ring<T, N> {
    fn index_mut(&mut self, index: u8) -> &mut T {
        &mut self.0[(usize::from(index) + 1) % N]
    }
}

fn scaled<const BY: u8, const NEGATED: bool>(value: impl Into<Backwards>) -> i16 {
    (if NEGATED { -value.into() } else { value.into() }) * BY
}

pub fn cases() {
    check(99, hide(Square(5)).around());
    check(380, around(&hide(Square(5))));
    check(181, around(&Triangle));
    check(20, <Square as Shape>::around(&Square(5)));
    check(20, Shape::around(&Square(5)));
    check(b'3', Triangle::initial());
    let mut number = hide(Backwards(3)) + Backwards::from(true);
    number += 5;
    check(-14, -number * 2);
    check(true, number > Backwards(8));
    check(7, number.max(Backwards(8)).0);
    check(true, (1u8, number) >= (1, Backwards(9)));
    check(42, <(u8, Backwards)>::default().1.0);
    check(-12, scaled::<3, true>(hide(4u8)));
    check(-2, scaled::<{ 1 + 1 }, false>(true));
    let mut ring = Ring([1u8, 2, 3]);
    ring[hide(4)] = 9;
    check(2, ring[4]);
    check(10, ring.ends());
    check(14, Ring([number, number]).ends().0);
    check(7, (&&number).clone().clone().0);
}
