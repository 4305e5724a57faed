//! Values of the host as the 8080 has them.

use std::cmp::Ordering;
use std::ops::Range;

use zelva_prelude::Address;

/// Arguments or results, packed for the 8080.
pub struct Parcel {
    /// `None` where any byte will do.
    bytes: Vec<Option<u8>>,
    scratch: u16,
    /// What the references among them refer to, which goes at `scratch`.
    pub(crate) referred: Vec<u8>,
    /// The addresses behind each `&mut`.
    pub(crate) lent: Vec<Range<u16>>,
}

impl Parcel {
    pub(crate) fn at(scratch: u16) -> Self {
        Self { bytes: Vec::new(), scratch, referred: Vec::new(), lent: Vec::new() }
    }

    pub(crate) fn known(&self) -> impl Iterator<Item = u8> {
        self.bytes.iter().map(|byte| byte.unwrap_or(0))
    }

    pub(crate) fn admits(&self, bytes: &[u8]) -> bool {
        self.bytes.len() == bytes.len()
            && self.bytes.iter().zip(bytes).all(|(own, other)| own.is_none_or(|it| it == *other))
    }

    fn refer_to<T: Bytes>(&mut self, items: &[T]) -> Range<u16> {
        let mut inner = Self::at(0);
        items.iter().for_each(|item| item.pack(&mut inner));
        let start = self.scratch + self.referred.len() as u16;
        self.referred.extend(inner.known());
        start.pack(self);
        start..start + inner.bytes.len() as u16
    }
}

/// A value that can be passed to the 8080, or compared with what comes back.
pub trait Bytes {
    /// Adds it to a parcel. A struct packs each of its fields in turn.
    fn pack(&self, parcel: &mut Parcel);
}

macro_rules! integers {
    ($($host:ty as $guest:ty),*) => {$(
        impl Bytes for $host {
            fn pack(&self, parcel: &mut Parcel) {
                parcel.bytes.extend((*self as $guest).to_le_bytes().map(Some));
            }
        }
    )*};
}

integers!(u8 as u8, i8 as i8, u16 as u16, i16 as i16, u32 as u32, i32 as i32);
integers!(usize as u16, isize as i16, bool as u8, Ordering as i8);

macro_rules! tuples {
    ($(($($member:ident $index:tt),*))*) => {$(
        impl<$($member: Bytes),*> Bytes for ($($member,)*) {
            fn pack(&self, parcel: &mut Parcel) {
                $(self.$index.pack(parcel);)*
            }
        }
    )*};
}

tuples!((A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

impl Bytes for () {
    fn pack(&self, _: &mut Parcel) {}
}

impl Bytes for Address {
    fn pack(&self, parcel: &mut Parcel) {
        self.0.pack(parcel);
    }
}

impl<T: Bytes, const N: usize> Bytes for [T; N] {
    fn pack(&self, parcel: &mut Parcel) {
        self.iter().for_each(|item| item.pack(parcel));
    }
}

/// For what is made of integers: an `Option` of a `bool` or an enum has no tag of its own.
impl<T: Bytes + Default> Bytes for Option<T> {
    fn pack(&self, parcel: &mut Parcel) {
        self.is_some().pack(parcel);
        let start = parcel.bytes.len();
        self.as_ref().unwrap_or(&T::default()).pack(parcel);
        if self.is_none() {
            parcel.bytes[start..].fill(None);
        }
    }
}

impl<T: Bytes> Bytes for &T {
    fn pack(&self, parcel: &mut Parcel) {
        parcel.refer_to(std::slice::from_ref(*self));
    }
}

impl<T: Bytes> Bytes for &mut T {
    fn pack(&self, parcel: &mut Parcel) {
        let place = parcel.refer_to(std::slice::from_ref(&**self));
        parcel.lent.push(place);
    }
}

impl<T: Bytes> Bytes for &[T] {
    fn pack(&self, parcel: &mut Parcel) {
        parcel.refer_to(self);
        self.len().pack(parcel);
    }
}
