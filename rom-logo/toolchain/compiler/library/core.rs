//! The part of `core` that guest programs have, written in the subset. Only our compiler reads it.
//!
//! That compiler checks generic code anew for each use, and knows neither moves nor mutability, so
//! bounds stand here only where they guide inference. Every function is inlined, unless it is
//! `#[inline]` (as in a program) or `#[shared]` (like a program's plain function).
//!
//! | attribute | meaning |
//! |---|---|
//! | `#[intrinsic]` | the compiler supplies the body |
//! | `#[marker]` | a trait that every type is taken to have |
//! | `#[derived]` | an `impl` for the built-in types, and for those that derive the trait |
//! | `#[variable]` | a struct that changes behind a shared reference |

pub mod cmp;
pub mod iter;
pub mod num;
pub mod ops;
pub mod option;
pub mod slice;

pub use option as result;

pub mod prelude {
    pub use crate::clone::Clone;
    pub use crate::cmp::{Eq, Ord, PartialEq, PartialOrd};
    pub use crate::convert::{From, Into, TryFrom, TryInto};
    pub use crate::default::Default;
    pub use crate::iter::{DoubleEndedIterator, ExactSizeIterator, IntoIterator, Iterator};
    pub use crate::marker::{Copy, Send, Sized, Sync};
    pub use crate::mem::{drop, size_of};
    pub use crate::option::Option::{self, None, Some};
    pub use crate::option::Result::{self, Err, Ok};
}

pub mod marker {
    #[marker]
    pub trait Copy {}
    #[marker]
    pub trait Send {}
    #[marker]
    pub trait Sized {}
    #[marker]
    pub trait Sync {}

    #[derive(Clone, PartialEq, Default)]
    pub struct PhantomData<T>;
}

pub mod fmt {
    #[marker]
    pub trait Debug {}
}

pub mod clone {
    pub trait Clone {
        fn clone(&self) -> Self;
    }

    #[derived]
    impl<T> Clone for T {
        fn clone(&self) -> T { *self }
    }
}

pub mod default {
    pub trait Default {
        fn default() -> Self;
    }

    #[derived]
    impl<T> Default for T {
        #[intrinsic]
        fn default() -> T {}
    }
}

pub mod convert {
    use crate::num::{Scalar, TryFromIntError};

    pub trait From<T> {
        fn from(value: T) -> Self;
    }

    pub trait Into<T> {
        fn into(self) -> T;
    }

    pub trait TryFrom<T> {
        type Error;
        fn try_from(value: T) -> Result<Self, Self::Error>;
    }

    pub trait TryInto<T> {
        type Error;
        fn try_into(self) -> Result<T, Self::Error>;
    }

    impl<T> From<T> for T {
        fn from(value: T) -> T { value }
    }

    impl<T: Scalar, U: Scalar> From<U> for T {
        fn from(value: U) -> T { value as T }
    }

    impl<T> From<T> for Option<T> {
        fn from(value: T) -> Self { Some(value) }
    }

    impl<T, U: From<T>> Into<U> for T {
        fn into(self) -> U { <U as From<T>>::from(self) }
    }

    impl<T: Scalar, U: Scalar> TryFrom<U> for T {
        type Error = TryFromIntError;

        fn try_from(value: U) -> Result<T, TryFromIntError> {
            let new = value as T;
            let keeps_sign =
                T::IS_SIGNED == U::IS_SIGNED || !new.is_below_zero() && !value.is_below_zero();
            let keeps_bits = size_of::<T>() >= size_of::<U>() || new as U == value;
            if keeps_sign && keeps_bits { Ok(new) } else { Err(TryFromIntError) }
        }
    }

    impl<T, U: TryFrom<T>> TryInto<U> for T {
        type Error = <U as TryFrom<T>>::Error;

        fn try_into(self) -> Result<U, Self::Error> { <U as TryFrom<T>>::try_from(self) }
    }

    pub fn identity<T>(value: T) -> T { value }
}

pub mod mem {
    #[intrinsic]
    pub fn size_of<T>() -> usize {}

    #[intrinsic]
    pub fn transmute<T, U>(value: T) -> U {}

    pub fn drop<T>(_: T) {}

    pub fn replace<T>(place: &mut T, new: T) -> T {
        let old = *place;
        *place = new;
        old
    }

    pub fn swap<T>(one: &mut T, other: &mut T) { *other = replace(one, *other); }

    pub fn take<T>(place: &mut T) -> T { replace(place, <T as Default>::default()) }
}

pub mod hint {
    pub fn spin_loop() {}
}

pub mod cell {
    #[variable]
    pub struct Cell<T>(T);

    impl<T> Cell<T> {
        pub fn new(value: T) -> Self { Self(value) }

        pub fn get(&self) -> T { self.0 }

        pub fn set(&self, value: T) { self.0 = value; }

        pub fn replace(&self, value: T) -> T { crate::mem::replace(&mut self.0, value) }
    }
}

pub mod array {
    pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(make: F) -> [T; N] {
        let items: [T; N];
        for index in 0..N {
            items[index] = make(index);
        }
        items
    }
}
