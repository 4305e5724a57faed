//! Iterators.

pub trait IntoIterator {
    type Item;
    type IntoIter;
    fn into_iter(self) -> Self::IntoIter;
}

impl<I: Iterator> IntoIterator for I {
    type Item = <I as Iterator>::Item;
    type IntoIter = I;
    fn into_iter(self) -> I { self }
}

pub trait Iterator {
    type Item;
    fn next(&mut self) -> Option<Self::Item>;

    fn by_ref(&mut self) -> &mut Self { self }
    fn rev(self) -> Rev<Self> { Rev(self) }
    fn copied(self) -> Copied<Self> { Copied(self) }
    fn cloned(self) -> Copied<Self> { Copied(self) }
    fn enumerate(self) -> Enumerate<Self> { Enumerate(self, 0) }
    fn skip(self, count: usize) -> Skip<Self> { Skip(self, count) }
    fn take(self, count: usize) -> Take<Self> { Take(self, count) }
    fn step_by(self, step: usize) -> StepBy<Self> { StepBy { inner: self, gap: step - 1, due: 0 } }
    fn zip<J: IntoIterator>(self, other: J) -> Zip<Self, J::IntoIter> {
        Zip(self, other.into_iter())
    }
    fn chain<J: IntoIterator>(self, other: J) -> Chain<Self, J::IntoIter> {
        Chain(self, other.into_iter(), false)
    }
    fn map<B, F: FnMut(Self::Item) -> B>(self, change: F) -> Map<Self, F> { Map(self, change) }
    fn filter<F: FnMut(&Self::Item) -> bool>(self, keeps: F) -> Filter<Self, F> {
        Filter(self, keeps)
    }
    fn filter_map<B, F: FnMut(Self::Item) -> Option<B>>(self, pick: F) -> FilterMap<Self, F> {
        FilterMap(self, pick)
    }
    fn take_while<F: FnMut(&Self::Item) -> bool>(self, keeps: F) -> TakeWhile<Self, F> {
        TakeWhile(self, keeps, false)
    }
    fn skip_while<F: FnMut(&Self::Item) -> bool>(self, skips: F) -> SkipWhile<Self, F> {
        SkipWhile(self, skips, false)
    }

    fn for_each(mut self, visit: impl FnMut(Self::Item)) {
        while let Some(item) = self.next() {
            visit(item);
        }
    }

    fn fold<B>(mut self, mut total: B, add: impl FnMut(B, Self::Item) -> B) -> B {
        while let Some(item) = self.next() {
            total = add(total, item);
        }
        total
    }

    fn reduce(
        mut self,
        add: impl FnMut(Self::Item, Self::Item) -> Self::Item,
    ) -> Option<Self::Item> {
        let first = self.next()?;
        Some(self.fold(first, add))
    }

    fn find_map<B>(&mut self, pick: impl FnMut(Self::Item) -> Option<B>) -> Option<B> {
        loop {
            if let Some(found) = pick(self.next()?) {
                return Some(found);
            }
        }
    }

    fn find(&mut self, test: impl FnMut(&Self::Item) -> bool) -> Option<Self::Item> {
        loop {
            let item = self.next()?;
            if test(&item) {
                return Some(item);
            }
        }
    }

    fn position(&mut self, test: impl FnMut(Self::Item) -> bool) -> Option<usize> {
        let mut index = 0;
        while !test(self.next()?) {
            index += 1;
        }
        Some(index)
    }

    fn rposition(&mut self, test: impl FnMut(Self::Item) -> bool) -> Option<usize> {
        while !test(self.next_back()?) {}
        Some(ExactSizeIterator::len(self))
    }

    fn any(&mut self, test: impl FnMut(Self::Item) -> bool) -> bool {
        while let Some(item) = self.next() {
            if test(item) {
                return true;
            }
        }
        false
    }

    fn all(&mut self, test: impl FnMut(Self::Item) -> bool) -> bool {
        while let Some(item) = self.next() {
            if !test(item) {
                return false;
            }
        }
        true
    }

    fn nth(&mut self, mut index: usize) -> Option<Self::Item> {
        loop {
            let item = self.next()?;
            if index == 0 {
                return Some(item);
            }
            index -= 1;
        }
    }

    fn count(self) -> usize { self.fold(0, |count, _| count + 1) }
    fn last(self) -> Option<Self::Item> { self.fold(None, |_, item| Some(item)) }
    fn sum<S>(self) -> S { self.fold(0 as S, |sum, item| sum + item) }
    fn product<P>(self) -> P { self.fold(1 as P, |product, item| product * item) }
    fn min(self) -> Option<Self::Item> { self.reduce(crate::cmp::min) }
    fn max(self) -> Option<Self::Item> { self.reduce(crate::cmp::max) }
}

pub trait DoubleEndedIterator: Iterator {
    fn next_back(&mut self) -> Option<Self::Item>;

    fn rfind(&mut self, test: impl FnMut(&Self::Item) -> bool) -> Option<Self::Item> {
        Rev(self).find(test)
    }
}

pub trait ExactSizeIterator {
    fn len(&self) -> usize;
}

impl<I: Iterator> Iterator for &mut I {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { I::next(*self) }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for &mut I {
    fn next_back(&mut self) -> Option<I::Item> { I::next_back(*self) }
}

#[derive(Clone)]
pub struct Rev<I>(I);

impl<I: DoubleEndedIterator> Iterator for Rev<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.0.next_back() }
}

impl<I: Iterator> DoubleEndedIterator for Rev<I> {
    fn next_back(&mut self) -> Option<I::Item> { self.0.next() }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Rev<I> {
    fn len(&self) -> usize { self.0.len() }
}

#[derive(Clone)]
pub struct Copied<I>(I);

impl<T, I: Iterator<Item = &T>> Iterator for Copied<I> {
    type Item = T;
    fn next(&mut self) -> Option<T> { Some(*self.0.next()?) }
}

impl<T, I: DoubleEndedIterator<Item = &T>> DoubleEndedIterator for Copied<I> {
    fn next_back(&mut self) -> Option<T> { Some(*self.0.next_back()?) }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Copied<I> {
    fn len(&self) -> usize { self.0.len() }
}

#[derive(Clone)]
pub struct Enumerate<I>(I, usize);

impl<I: Iterator> Iterator for Enumerate<I> {
    type Item = (usize, I::Item);

    fn next(&mut self) -> Option<Self::Item> {
        let numbered = (self.1, self.0.next()?);
        self.1 += 1;
        Some(numbered)
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Enumerate<I> {
    fn next_back(&mut self) -> Option<(usize, I::Item)> {
        let item = self.0.next_back()?;
        Some((self.1 + self.0.len(), item))
    }
}

#[derive(Clone)]
pub struct Skip<I>(I, usize);

impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.0.nth(crate::mem::take(&mut self.1)) }
}

#[derive(Clone)]
pub struct Take<I>(I, usize);

impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.1 = self.1.checked_sub(1)?;
        self.0.next()
    }
}

#[derive(Clone)]
pub struct StepBy<I> {
    inner: I,
    gap: usize,
    due: usize,
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        self.inner.nth(crate::mem::replace(&mut self.due, self.gap))
    }
}

#[derive(Clone)]
pub struct Zip<I, J>(I, J);

impl<I: Iterator, J: Iterator> Iterator for Zip<I, J> {
    type Item = (I::Item, J::Item);
    fn next(&mut self) -> Option<Self::Item> { Some((self.0.next()?, self.1.next()?)) }
}

/// The two parts, and whether the first has ended.
#[derive(Clone)]
pub struct Chain<I, J>(I, J, bool);

impl<I: Iterator, J: Iterator<Item = I::Item>> Iterator for Chain<I, J> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        if !self.2
            && let Some(item) = self.0.next()
        {
            return Some(item);
        }
        self.2 = true;
        self.1.next()
    }
}

#[derive(Clone)]
pub struct Map<I, F>(I, F);

impl<B, I: Iterator, F: FnMut(I::Item) -> B> Iterator for Map<I, F> {
    type Item = B;
    fn next(&mut self) -> Option<B> { Some((self.1)(self.0.next()?)) }
}

impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> B> DoubleEndedIterator for Map<I, F> {
    fn next_back(&mut self) -> Option<B> { Some((self.1)(self.0.next_back()?)) }
}

impl<I: ExactSizeIterator, F> ExactSizeIterator for Map<I, F> {
    fn len(&self) -> usize { self.0.len() }
}

#[derive(Clone)]
pub struct Filter<I, F>(I, F);

impl<I: Iterator, F> Iterator for Filter<I, F> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.0.find(&mut self.1) }
}

impl<I: DoubleEndedIterator, F> DoubleEndedIterator for Filter<I, F> {
    fn next_back(&mut self) -> Option<I::Item> { self.0.rfind(&mut self.1) }
}

#[derive(Clone)]
pub struct FilterMap<I, F>(I, F);

impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for FilterMap<I, F> {
    type Item = B;
    fn next(&mut self) -> Option<B> { self.0.find_map(&mut self.1) }
}

/// The items, the test, and whether it has failed.
#[derive(Clone)]
pub struct TakeWhile<I, F>(I, F, bool);

impl<I: Iterator, F> Iterator for TakeWhile<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        if !self.2
            && let item = self.0.next()?
            && (self.1)(&item)
        {
            return Some(item);
        }
        self.2 = true;
        None
    }
}

/// The items, the test, and whether it has failed.
#[derive(Clone)]
pub struct SkipWhile<I, F>(I, F, bool);

impl<I: Iterator, F> Iterator for SkipWhile<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        loop {
            let item = self.0.next()?;
            if self.2 || !(self.1)(&item) {
                self.2 = true;
                return Some(item);
            }
        }
    }
}

#[derive(Clone)]
pub struct FromFn<F>(F);

pub fn from_fn<T, F: FnMut() -> Option<T>>(next: F) -> FromFn<F> { FromFn(next) }

impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> {
    type Item = T;
    fn next(&mut self) -> Option<T> { (self.0)() }
}

#[derive(Clone)]
pub struct Successors<T, F>(Option<T>, F);

pub fn successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, after: F) -> Successors<T, F> {
    Successors(first, after)
}

impl<T, F> Iterator for Successors<T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.0?;
        self.0 = (self.1)(&item);
        Some(item)
    }
}

#[derive(Clone)]
pub struct Once<T>(Option<T>);

pub fn once<T>(item: T) -> Once<T> { Once(Some(item)) }

impl<T> Iterator for Once<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.0.take() }
}

impl<T> IntoIterator for Option<T> {
    type Item = T;
    type IntoIter = Once<T>;
    fn into_iter(self) -> Once<T> { Once(self) }
}
