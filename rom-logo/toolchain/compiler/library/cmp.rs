//! Comparisons. The compiler knows the operators for built-in types and derived traits.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ordering {
    Less = -1,
    Equal = 0,
    Greater = 1,
}

impl Ordering {
    pub fn is_eq(self) -> bool { self == Self::Equal }
    pub fn is_ne(self) -> bool { self != Self::Equal }
    pub fn is_lt(self) -> bool { self == Self::Less }
    pub fn is_ge(self) -> bool { self != Self::Less }
    pub fn is_gt(self) -> bool { self == Self::Greater }
    pub fn is_le(self) -> bool { self != Self::Greater }
    pub fn reverse(self) -> Self { crate::mem::transmute(-(self as i8)) }
    pub fn then(self, other: Self) -> Self { if self.is_eq() { other } else { self } }
    pub fn then_with(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_eq() { other() } else { self }
    }
}

pub trait PartialEq<Other = Self> {
    fn eq(&self, other: &Other) -> bool;
    fn ne(&self, other: &Other) -> bool { !<Self as PartialEq<Other>>::eq(self, other) }
}

#[marker]
pub trait Eq {}

pub trait PartialOrd<Other = Self> {
    fn partial_cmp(&self, other: &Other) -> Option<Ordering>;
    fn lt(&self, other: &Other) -> bool { self.partial_cmp(other) == Some(Ordering::Less) }
    fn gt(&self, other: &Other) -> bool { self.partial_cmp(other) == Some(Ordering::Greater) }
    fn le(&self, other: &Other) -> bool { self.partial_cmp(other).is_some_and(Ordering::is_le) }
    fn ge(&self, other: &Other) -> bool { self.partial_cmp(other).is_some_and(Ordering::is_ge) }
}

pub trait Ord {
    fn cmp(&self, other: &Self) -> Ordering;
    fn min(self, other: Self) -> Self { min(self, other) }
    fn max(self, other: Self) -> Self { max(self, other) }

    #[inline]
    fn clamp(self, least: Self, most: Self) -> Self {
        if self < least {
            least
        } else if self > most {
            most
        } else {
            self
        }
    }
}

#[derived]
impl<T> PartialEq for T {
    fn eq(&self, other: &T) -> bool { *self == *other }
}

#[derived]
impl<T> PartialOrd for T {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> { Some(order(*self, *other)) }
    fn lt(&self, other: &T) -> bool { *self < *other }
    fn gt(&self, other: &T) -> bool { *self > *other }
    fn le(&self, other: &T) -> bool { *self <= *other }
    fn ge(&self, other: &T) -> bool { *self >= *other }
}

#[derived]
impl<T> Ord for T {
    fn cmp(&self, other: &T) -> Ordering { order(*self, *other) }
}

#[inline]
fn order<T>(one: T, other: T) -> Ordering {
    if one < other {
        Ordering::Less
    } else if one == other {
        Ordering::Equal
    } else {
        Ordering::Greater
    }
}

#[inline]
pub fn min<T>(one: T, other: T) -> T { if other < one { other } else { one } }

#[inline]
pub fn max<T>(one: T, other: T) -> T { if other < one { one } else { other } }
