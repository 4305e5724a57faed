//! Slices, arrays and string literals.

use crate::iter::Copied;
use crate::mem::{swap, transmute};
use crate::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use zelva_prelude::Text;

impl<T> [T] {
    #[intrinsic]
    pub fn len(&self) -> usize {}

    pub fn is_empty(&self) -> bool { self.len() == 0 }
    pub fn iter(&self) -> Iter<T> { Iter(self) }
    pub fn iter_mut(&mut self) -> Iter<T> { Iter(self) }
    pub fn get<I: Selector<T>>(&self, index: I) -> Option<&I::Output> { index.select(self) }
    pub fn get_mut<I: Selector<T>>(&mut self, index: I) -> Option<&mut I::Output> {
        index.select(self)
    }
    pub fn first(&self) -> Option<&T> { if let [first, ..] = self { Some(first) } else { None } }
    pub fn last(&self) -> Option<&T> { if let [.., last] = self { Some(last) } else { None } }
    pub fn first_mut(&mut self) -> Option<&mut T> { self.first() }
    pub fn last_mut(&mut self) -> Option<&mut T> { self.last() }
    pub fn split_first(&self) -> Option<(&T, &[T])> {
        if let [first, rest @ ..] = self { Some((first, rest)) } else { None }
    }
    pub fn split_last(&self) -> Option<(&T, &[T])> {
        if let [rest @ .., last] = self { Some((last, rest)) } else { None }
    }
    pub fn split_at(&self, middle: usize) -> (&[T], &[T]) { (&self[..middle], &self[middle..]) }
    pub fn split_at_mut(&mut self, middle: usize) -> (&mut [T], &mut [T]) { self.split_at(middle) }
    pub fn chunks(&self, size: usize) -> Chunks<T> {
        Chunks { rest: self, size, step: size, least: 1 }
    }
    pub fn chunks_exact(&self, size: usize) -> Chunks<T> {
        Chunks { rest: self, size, step: size, least: size }
    }
    pub fn windows(&self, size: usize) -> Chunks<T> {
        Chunks { rest: self, size, step: 1, least: size }
    }
    pub fn contains(&self, item: &T) -> bool { holds(self, *item) }
    pub fn starts_with(&self, start: &[T]) -> bool {
        self.len() >= start.len() && self[..start.len()] == *start
    }
    pub fn ends_with(&self, end: &[T]) -> bool {
        self.len() >= end.len() && self[self.len() - end.len()..] == *end
    }
    pub fn swap(&mut self, one: usize, other: usize) { swap(&mut self[one], &mut self[other]); }

    #[inline]
    pub fn fill(&mut self, value: T) {
        for item in self {
            *item = value;
        }
    }

    #[inline]
    pub fn copy_from_slice(&mut self, source: &[T]) {
        for (to, from) in self.iter().zip(source) {
            *to = *from;
        }
    }

    #[shared]
    pub fn reverse(mut self: &mut Self) {
        while let [first, middle @ .., last] = self {
            swap(first, last);
            self = middle;
        }
    }
}

impl<T, const N: usize> [T; N] {
    pub fn as_slice(&self) -> &[T] { self }
    pub fn as_mut_slice(&mut self) -> &mut [T] { self }
    pub fn map<U>(self, change: impl FnMut(T) -> U) -> [U; N] {
        crate::array::from_fn(|index| change(self[index]))
    }
}

impl str {
    pub fn is_empty(&self) -> bool { self.length() == 0 }
}

#[inline]
fn holds<T>(items: &[T], wanted: T) -> bool { items.iter().any(|item| *item == wanted) }

/// `==` of slices.
#[shared]
pub fn same<T>(one: &[T], other: &[T]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(one, other)| *one == *other)
}

/// `==` of string literals, of which the image has each once.
pub fn same_text(one: &str, other: &str) -> bool {
    transmute::<_, usize>(one) == transmute::<_, usize>(other)
}

/// `&items[range]`.
pub fn part<T, R: Span>(items: &[T], range: R) -> &[T] {
    let (start, end) = range.ends(items.len());
    let (address, _): (usize, usize) = transmute(items);
    transmute((address + start * size_of::<T>(), end - start))
}

/// What `for` makes of an array.
pub fn values<T>(items: &[T]) -> Copied<Iter<T>> { items.iter().copied() }

pub trait Span {
    fn ends(self, length: usize) -> (usize, usize);
}

impl Span for Range<usize> {
    fn ends(self, _: usize) -> (usize, usize) { (self.start, self.end) }
}
impl Span for RangeInclusive<usize> {
    fn ends(self, _: usize) -> (usize, usize) { (self.start, self.end + 1) }
}
impl Span for RangeFrom<usize> {
    fn ends(self, length: usize) -> (usize, usize) { (self.start, length) }
}
impl Span for RangeTo<usize> {
    fn ends(self, _: usize) -> (usize, usize) { (0, self.end) }
}
impl Span for RangeToInclusive<usize> {
    fn ends(self, _: usize) -> (usize, usize) { (0, self.end + 1) }
}
impl Span for RangeFull {
    fn ends(self, length: usize) -> (usize, usize) { (0, length) }
}

/// What `get` takes.
pub trait Selector<T> {
    type Output;
    fn select(self, items: &[T]) -> Option<&Self::Output>;
}

impl<T> Selector<T> for usize {
    type Output = T;
    fn select(self, items: &[T]) -> Option<&T> {
        if self < items.len() { Some(&items[self]) } else { None }
    }
}

impl<T, R: Span> Selector<T> for R {
    type Output = [T];

    fn select(self, items: &[T]) -> Option<&[T]> {
        let (start, end) = self.ends(items.len());
        if start <= end && end <= items.len() { Some(&items[start..end]) } else { None }
    }
}

#[derive(Clone)]
pub struct Iter<T>(&[T]);

pub use Iter as IterMut;

impl<T> Iter<T> {
    pub fn as_slice(&self) -> &[T] { self.0 }
}

impl<T> Iterator for Iter<T> {
    type Item = &T;

    fn next(&mut self) -> Option<&T> {
        if self.0.is_empty() {
            return None;
        }
        let first = &self.0[0];
        self.0 = &self.0[1..];
        Some(first)
    }
}

impl<T> DoubleEndedIterator for Iter<T> {
    fn next_back(&mut self) -> Option<&T> {
        let [rest @ .., last] = self.0 else { return None };
        self.0 = rest;
        Some(last)
    }
}

impl<T> ExactSizeIterator for Iter<T> {
    fn len(&self) -> usize { self.0.len() }
}

impl<T> IntoIterator for &[T] {
    type Item = &T;
    type IntoIter = Iter<T>;
    fn into_iter(self) -> Iter<T> { Iter(self) }
}

impl<T, const N: usize> IntoIterator for &[T; N] {
    type Item = &T;
    type IntoIter = Iter<T>;
    fn into_iter(self) -> Iter<T> { Iter(self) }
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<T, N>;
    fn into_iter(self) -> IntoIter<T, N> { IntoIter(self, 0..N) }
}

#[derive(Clone)]
pub struct IntoIter<T, const N: usize>([T; N], Range<usize>);

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;
    fn next(&mut self) -> Option<T> { Some(self.0[self.1.next()?]) }
}

impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    fn next_back(&mut self) -> Option<T> { Some(self.0[self.1.next_back()?]) }
}

impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {
    fn len(&self) -> usize { self.1.len() }
}

/// Pieces of at most `size` items and at least `least`, each `step` after the last.
#[derive(Clone)]
pub struct Chunks<T> {
    rest: &[T],
    size: usize,
    step: usize,
    least: usize,
}

impl<T> Iterator for Chunks<T> {
    type Item = &[T];

    fn next(&mut self) -> Option<&[T]> {
        let rest = self.rest;
        (rest.len() >= self.least).then(|| {
            self.rest = &rest[self.step.min(rest.len())..];
            &rest[..self.size.min(rest.len())]
        })
    }
}
