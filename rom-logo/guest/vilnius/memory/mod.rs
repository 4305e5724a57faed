//! Where values are kept: variables, arrays and strings.

pub mod arrays;
pub mod store;
pub mod strings;
pub mod variables;

/// The type of a value, which the compiler always knows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Integer,
    Single,
    Double,
    Text,
}

impl Type {
    /// The bytes that a variable of this type takes.
    #[inline]
    pub fn size(self) -> u8 {
        match self {
            Self::Integer => 2,
            Self::Single => 4,
            Self::Double => 8,
            Self::Text => strings::DESCRIPTOR_BYTES,
        }
    }
}

/// Makes each variable and element zero or empty, and forgets the functions. As on a BK, the arrays
/// keep their sizes.
pub fn clear() {
    variables::clear();
    strings::clear();
}
