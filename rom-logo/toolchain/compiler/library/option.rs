//! `Option` and `Result`. The compiler relies on the order of their variants.

use crate::mem::replace;

#[derive(Clone, Copy, PartialEq, Default)]
pub enum Option<T> {
    #[default]
    None,
    Some(T),
}

impl<T> Option<T> {
    pub fn is_some(&self) -> bool { matches!(self, Some(_)) }
    pub fn is_none(&self) -> bool { matches!(self, None) }
    pub fn is_some_and(self, test: impl FnOnce(T) -> bool) -> bool { self.map_or(false, test) }
    pub fn is_none_or(self, test: impl FnOnce(T) -> bool) -> bool { self.map_or(true, test) }
    pub fn as_ref(&self) -> Option<&T> { if let Some(it) = self { Some(it) } else { None } }
    pub fn as_mut(&mut self) -> Option<&mut T> { self.as_ref() }
    pub fn unwrap(self) -> T { if let Some(it) = self { it } else { unreachable!() } }
    pub fn expect(self, _reason: &str) -> T { self.unwrap() }
    pub fn unwrap_or(self, other: T) -> T { if let Some(it) = self { it } else { other } }
    pub fn unwrap_or_else(self, other: impl FnOnce() -> T) -> T {
        if let Some(it) = self { it } else { other() }
    }
    pub fn unwrap_or_default(self) -> T { self.unwrap_or_else(<T as Default>::default) }
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Option<U> { Some(change(self?)) }
    pub fn and<U>(self, other: Option<U>) -> Option<U> { if self.is_some() { other } else { None } }
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Option<U>) -> Option<U> { next(self?) }
    pub fn or(self, other: Self) -> Self { if self.is_some() { self } else { other } }
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_some() { self } else { other() }
    }
    pub fn xor(self, other: Self) -> Self {
        if self.is_none() {
            other
        } else if other.is_none() {
            self
        } else {
            None
        }
    }
    pub fn zip<U>(self, other: Option<U>) -> Option<(T, U)> { Some((self?, other?)) }
    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        if let Some(it) = self { Ok(it) } else { Err(error) }
    }
    pub fn take(&mut self) -> Self { replace(self, None) }
    pub fn replace(&mut self, new: T) -> Self { replace(self, Some(new)) }

    pub fn ok_or_else<E>(self, error: impl FnOnce() -> E) -> Result<T, E> {
        if let Some(it) = self { Ok(it) } else { Err(error()) }
    }

    pub fn map_or<U>(self, other: U, change: impl FnOnce(T) -> U) -> U {
        if let Some(it) = self { change(it) } else { other }
    }

    pub fn map_or_else<U>(self, other: impl FnOnce() -> U, change: impl FnOnce(T) -> U) -> U {
        if let Some(it) = self { change(it) } else { other() }
    }

    pub fn filter(self, keeps: impl FnOnce(&T) -> bool) -> Self {
        if let Some(it) = self
            && keeps(&it)
        {
            Some(it)
        } else {
            None
        }
    }

    pub fn inspect(self, look: impl FnOnce(&T)) -> Self {
        if let Some(it) = self {
            look(&it);
        }
        self
    }

    pub fn get_or_insert(&mut self, new: T) -> &mut T { self.get_or_insert_with(|| new) }

    pub fn get_or_insert_with(&mut self, make: impl FnOnce() -> T) -> &mut T {
        if self.is_none() {
            *self = Some(make());
        }
        self.as_mut().unwrap()
    }
}

impl<T> Option<&T> {
    pub fn copied(self) -> Option<T> { Some(*self?) }
    pub fn cloned(self) -> Option<T> { self.copied() }
}

impl<T> Option<Option<T>> {
    pub fn flatten(self) -> Option<T> { self? }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Result<T, E> {
    Ok(T),
    Err(E),
}

impl<T, E> Result<T, E> {
    pub fn ok(self) -> Option<T> { if let Ok(it) = self { Some(it) } else { None } }
    pub fn err(self) -> Option<E> { if let Err(error) = self { Some(error) } else { None } }
    pub fn is_ok(&self) -> bool { matches!(self, Ok(_)) }
    pub fn is_err(&self) -> bool { matches!(self, Err(_)) }
    pub fn is_ok_and(self, test: impl FnOnce(T) -> bool) -> bool { self.map_or(false, test) }
    pub fn unwrap(self) -> T { if let Ok(it) = self { it } else { unreachable!() } }
    pub fn expect(self, _reason: &str) -> T { self.unwrap() }
    pub fn unwrap_or(self, other: T) -> T { if let Ok(it) = self { it } else { other } }
    pub fn unwrap_or_default(self) -> T { self.ok().unwrap_or_default() }
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Result<U, E> { Ok(change(self?)) }
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Result<U, E>) -> Result<U, E> { next(self?) }

    pub fn map_or<U>(self, other: U, change: impl FnOnce(T) -> U) -> U {
        if let Ok(it) = self { change(it) } else { other }
    }

    pub fn unwrap_or_else(self, other: impl FnOnce(E) -> T) -> T {
        match self {
            Ok(it) => it,
            Err(error) => other(error),
        }
    }

    pub fn map_err<F>(self, change: impl FnOnce(E) -> F) -> Result<T, F> {
        match self {
            Ok(it) => Ok(it),
            Err(error) => Err(change(error)),
        }
    }
}
