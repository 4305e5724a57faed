//! The traits of the operators, and ranges.

use crate::num::Scalar;

pub trait Add<Right = Self> {
    type Output;
    fn add(self, right: Right) -> Self::Output;
}
pub trait AddAssign<Right = Self> {
    fn add_assign(&mut self, right: Right);
}
impl<T: Scalar> Add for T {
    type Output = T;
    fn add(self, right: T) -> T { self + right }
}
impl<T: Scalar> AddAssign for T {
    fn add_assign(&mut self, right: T) { *self += right; }
}

pub trait Sub<Right = Self> {
    type Output;
    fn sub(self, right: Right) -> Self::Output;
}
pub trait SubAssign<Right = Self> {
    fn sub_assign(&mut self, right: Right);
}
impl<T: Scalar> Sub for T {
    type Output = T;
    fn sub(self, right: T) -> T { self - right }
}
impl<T: Scalar> SubAssign for T {
    fn sub_assign(&mut self, right: T) { *self -= right; }
}

pub trait Mul<Right = Self> {
    type Output;
    fn mul(self, right: Right) -> Self::Output;
}
pub trait MulAssign<Right = Self> {
    fn mul_assign(&mut self, right: Right);
}
impl<T: Scalar> Mul for T {
    type Output = T;
    fn mul(self, right: T) -> T { self * right }
}
impl<T: Scalar> MulAssign for T {
    fn mul_assign(&mut self, right: T) { *self *= right; }
}

pub trait Div<Right = Self> {
    type Output;
    fn div(self, right: Right) -> Self::Output;
}
pub trait DivAssign<Right = Self> {
    fn div_assign(&mut self, right: Right);
}
impl<T: Scalar> Div for T {
    type Output = T;
    fn div(self, right: T) -> T { self / right }
}
impl<T: Scalar> DivAssign for T {
    fn div_assign(&mut self, right: T) { *self /= right; }
}

pub trait Rem<Right = Self> {
    type Output;
    fn rem(self, right: Right) -> Self::Output;
}
pub trait RemAssign<Right = Self> {
    fn rem_assign(&mut self, right: Right);
}
impl<T: Scalar> Rem for T {
    type Output = T;
    fn rem(self, right: T) -> T { self % right }
}
impl<T: Scalar> RemAssign for T {
    fn rem_assign(&mut self, right: T) { *self %= right; }
}

pub trait BitAnd<Right = Self> {
    type Output;
    fn bitand(self, right: Right) -> Self::Output;
}
pub trait BitAndAssign<Right = Self> {
    fn bitand_assign(&mut self, right: Right);
}
impl<T: Scalar> BitAnd for T {
    type Output = T;
    fn bitand(self, right: T) -> T { self & right }
}
impl<T: Scalar> BitAndAssign for T {
    fn bitand_assign(&mut self, right: T) { *self &= right; }
}

pub trait BitOr<Right = Self> {
    type Output;
    fn bitor(self, right: Right) -> Self::Output;
}
pub trait BitOrAssign<Right = Self> {
    fn bitor_assign(&mut self, right: Right);
}
impl<T: Scalar> BitOr for T {
    type Output = T;
    fn bitor(self, right: T) -> T { self | right }
}
impl<T: Scalar> BitOrAssign for T {
    fn bitor_assign(&mut self, right: T) { *self |= right; }
}

pub trait BitXor<Right = Self> {
    type Output;
    fn bitxor(self, right: Right) -> Self::Output;
}
pub trait BitXorAssign<Right = Self> {
    fn bitxor_assign(&mut self, right: Right);
}
impl<T: Scalar> BitXor for T {
    type Output = T;
    fn bitxor(self, right: T) -> T { self ^ right }
}
impl<T: Scalar> BitXorAssign for T {
    fn bitxor_assign(&mut self, right: T) { *self ^= right; }
}

pub trait Shl<Right = Self> {
    type Output;
    fn shl(self, right: Right) -> Self::Output;
}
pub trait ShlAssign<Right = Self> {
    fn shl_assign(&mut self, right: Right);
}
impl<T: Scalar> Shl for T {
    type Output = T;
    fn shl(self, right: T) -> T { self << right }
}
impl<T: Scalar> ShlAssign for T {
    fn shl_assign(&mut self, right: T) { *self <<= right; }
}

pub trait Shr<Right = Self> {
    type Output;
    fn shr(self, right: Right) -> Self::Output;
}
pub trait ShrAssign<Right = Self> {
    fn shr_assign(&mut self, right: Right);
}
impl<T: Scalar> Shr for T {
    type Output = T;
    fn shr(self, right: T) -> T { self >> right }
}
impl<T: Scalar> ShrAssign for T {
    fn shr_assign(&mut self, right: T) { *self >>= right; }
}

pub trait Neg {
    type Output;
    fn neg(self) -> Self::Output;
}
pub trait Not {
    type Output;
    fn not(self) -> Self::Output;
}
impl<T: Scalar> Neg for T {
    type Output = T;
    fn neg(self) -> T { -self }
}
impl<T: Scalar> Not for T {
    type Output = T;
    fn not(self) -> T { !self }
}

pub trait Index<I> {
    type Output;
    fn index(&self, index: I) -> &Self::Output;
}
pub trait IndexMut<I> {
    fn index_mut(&mut self, index: I) -> &mut <Self as Index<I>>::Output;
}

#[derive(Clone, PartialEq, Default)]
pub struct Range<T> {
    pub start: T,
    pub end: T,
}
#[derive(Clone, PartialEq)]
pub struct RangeInclusive<T> {
    start: T,
    end: T,
    is_spent: bool,
}
#[derive(Clone)]
pub struct RangeFrom<T> {
    pub start: T,
}
#[derive(Clone)]
pub struct RangeTo<T> {
    pub end: T,
}
#[derive(Clone)]
pub struct RangeToInclusive<T> {
    pub end: T,
}
#[derive(Clone)]
pub struct RangeFull;

pub fn inclusive<T>(start: T, end: T) -> RangeInclusive<T> {
    RangeInclusive { start, end, is_spent: false }
}

impl<T> Range<T> {
    pub fn contains(&self, item: &T) -> bool { *item >= self.start && *item < self.end }
    pub fn is_empty(&self) -> bool { !(self.start < self.end) }
}

impl<T> RangeInclusive<T> {
    pub fn new(start: T, end: T) -> Self { inclusive(start, end) }
    pub fn start(&self) -> &T { &self.start }
    pub fn end(&self) -> &T { &self.end }
    pub fn contains(&self, item: &T) -> bool {
        !self.is_spent && *item >= self.start && *item <= self.end
    }
    pub fn is_empty(&self) -> bool { self.is_spent || !(self.start <= self.end) }
}

impl<T> RangeFrom<T> {
    pub fn contains(&self, item: &T) -> bool { *item >= self.start }
}

impl<T> RangeTo<T> {
    pub fn contains(&self, item: &T) -> bool { *item < self.end }
}

impl<T> RangeToInclusive<T> {
    pub fn contains(&self, item: &T) -> bool { *item <= self.end }
}

impl<T> Iterator for Range<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        (item < self.end).then(|| {
            self.start = item + 1;
            item
        })
    }
}

impl<T> DoubleEndedIterator for Range<T> {
    fn next_back(&mut self) -> Option<T> {
        (self.start < self.end).then(|| {
            self.end -= 1;
            self.end
        })
    }
}

impl<T> ExactSizeIterator for Range<T> {
    fn len(&self) -> usize {
        if self.is_empty() { 0 } else { self.end as usize - self.start as usize }
    }
}

impl<T> Iterator for RangeInclusive<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        (!self.is_empty()).then(|| {
            if item == self.end {
                self.is_spent = true
            } else {
                self.start = item + 1
            }
            item
        })
    }
}

impl<T> DoubleEndedIterator for RangeInclusive<T> {
    fn next_back(&mut self) -> Option<T> {
        let item = self.end;
        (!self.is_empty()).then(|| {
            if item == self.start {
                self.is_spent = true
            } else {
                self.end = item - 1
            }
            item
        })
    }
}

impl<T> ExactSizeIterator for RangeInclusive<T> {
    fn len(&self) -> usize {
        if self.is_empty() { 0 } else { self.end as usize - self.start as usize + 1 }
    }
}

impl<T> Iterator for RangeFrom<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> { Some(crate::mem::replace(&mut self.start, self.start + 1)) }
}
