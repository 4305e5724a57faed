//! Wrappers for caches and preferences, which keep them out of the value that holds them.

use std::ops::{Deref, DerefMut};

/// Something that travels with a machine but is no part of its value: it is not compared or
/// saved, and a clone starts without it.
#[derive(Default)]
pub struct Transient<T>(T);

impl<T: Default> Clone for Transient<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl<T> PartialEq for Transient<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Transient<T> {}

impl<T> Deref for Transient<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Transient<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// A choice that makes no difference to a run. It is not compared or saved, but a clone keeps it.
#[derive(Clone, Default)]
pub struct Preference<T>(pub T);

impl<T> PartialEq for Preference<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Preference<T> {}
