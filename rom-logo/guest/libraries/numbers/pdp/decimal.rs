//! Numbers to and from their decimal digits. How those are laid out is the language's affair.

use super::super::double::decimal::Half;
pub use super::super::double::decimal::{Digits, Mantissa};
use super::Real;

impl Real {
    /// The number nearest to some digits, times ten to the power `scale`.
    pub fn from_digits(digits: &mut Mantissa, scale: i16) -> Self {
        Self::nearest(digits.times_ten_to(scale))
    }

    /// Its size, rounded to `wanted` digits.
    pub fn digits(self, wanted: u16) -> Digits {
        Digits::significant(self.wide(), wanted, Half::Down)
    }
}
