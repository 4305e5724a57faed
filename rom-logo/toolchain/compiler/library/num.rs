//! The methods of integers and of `bool`.

use crate::mem::transmute;

#[derive(Clone, PartialEq)]
pub struct TryFromIntError;

/// What `as` converts.
pub trait Scalar {
    const IS_SIGNED: bool = false;

    fn is_below_zero(self) -> bool { Self::IS_SIGNED && self < 0 as Self }
}

pub trait Integer: Scalar {
    type Unsigned;
    type Signed;
    type Bytes;

    const BITS: u32 = 8 * size_of::<Self>() as u32;
    const MIN: Self = if Self::IS_SIGNED { 1 << (Self::BITS - 1) } else { 0 };
    const MAX: Self = !Self::MIN;

    fn to_le_bytes(self) -> Self::Bytes { transmute(self) }
    fn from_le_bytes(bytes: Self::Bytes) -> Self { transmute(bytes) }
    fn to_be_bytes(self) -> Self::Bytes { transmute(self.swap_bytes()) }
    fn from_be_bytes(bytes: Self::Bytes) -> Self { Self::from_le_bytes(bytes).swap_bytes() }
    fn cast_signed(self) -> Self::Signed { self as Self::Signed }
    fn cast_unsigned(self) -> Self::Unsigned { self as Self::Unsigned }

    fn swap_bytes(self) -> Self {
        match size_of::<Self>() {
            1 => self,
            2 => {
                let [low, high] = (self as u16).to_le_bytes();
                u16::from_le_bytes([high, low]) as Self
            }
            _ => {
                let [first, second, third, fourth] = (self as u32).to_le_bytes();
                u32::from_le_bytes([fourth, third, second, first]) as Self
            }
        }
    }

    fn wrapping_add(self, other: Self) -> Self { self + other }
    fn wrapping_sub(self, other: Self) -> Self { self - other }
    fn wrapping_mul(self, other: Self) -> Self { self * other }
    fn wrapping_div(self, other: Self) -> Self { self / other }
    fn wrapping_rem(self, other: Self) -> Self { self % other }
    fn wrapping_neg(self) -> Self { 0 - self }
    fn wrapping_abs(self) -> Self { self.abs() }
    fn wrapping_pow(self, exponent: u32) -> Self { self.pow(exponent) }
    fn wrapping_shl(self, bits: u32) -> Self { self << (bits as u8 & (Self::BITS as u8 - 1)) }
    fn wrapping_shr(self, bits: u32) -> Self { self >> (bits as u8 & (Self::BITS as u8 - 1)) }
    fn wrapping_add_signed(self, other: Self::Signed) -> Self { self + other as Self }
    fn wrapping_sub_signed(self, other: Self::Signed) -> Self { self - other as Self }
    fn wrapping_add_unsigned(self, other: Self::Unsigned) -> Self { self + other as Self }
    fn wrapping_sub_unsigned(self, other: Self::Unsigned) -> Self { self - other as Self }

    fn overflowing_add(self, other: Self) -> (Self, bool) {
        let sum = self + other;
        (sum, if Self::IS_SIGNED { (sum ^ self) & (sum ^ other) < 0 } else { sum < self })
    }

    fn overflowing_sub(self, other: Self) -> (Self, bool) {
        let rest = self - other;
        (rest, if Self::IS_SIGNED { (self ^ other) & (self ^ rest) < 0 } else { self < other })
    }

    #[inline]
    fn overflowing_mul(self, other: Self) -> (Self, bool) {
        let product = self * other;
        let is_edge = Self::IS_SIGNED && self == !0 && other == Self::MIN;
        (product, is_edge || self != 0 && product / self != other)
    }

    fn overflowing_neg(self) -> (Self, bool) { (0 as Self).overflowing_sub(self) }

    fn checked_add(self, other: Self) -> Option<Self> {
        let sum = self + other;
        if Self::IS_SIGNED {
            checked(self.overflowing_add(other))
        } else if sum < self {
            None
        } else {
            Some(sum)
        }
    }

    fn checked_sub(self, other: Self) -> Option<Self> {
        if Self::IS_SIGNED {
            checked(self.overflowing_sub(other))
        } else if self < other {
            None
        } else {
            Some(self - other)
        }
    }

    fn checked_mul(self, other: Self) -> Option<Self> { checked(self.overflowing_mul(other)) }
    fn checked_neg(self) -> Option<Self> { checked(self.overflowing_neg()) }
    fn checked_abs(self) -> Option<Self> { if self == Self::MIN { None } else { Some(self.abs()) } }
    fn checked_div(self, other: Self) -> Option<Self> {
        if divides(self, other) { Some(self / other) } else { None }
    }
    fn checked_rem(self, other: Self) -> Option<Self> {
        if divides(self, other) { Some(self % other) } else { None }
    }
    fn checked_shl(self, bits: u32) -> Option<Self> {
        if bits < Self::BITS { Some(self << bits) } else { None }
    }
    fn checked_shr(self, bits: u32) -> Option<Self> {
        if bits < Self::BITS { Some(self >> bits) } else { None }
    }
    fn unbounded_shl(self, bits: u32) -> Self { self.checked_shl(bits).unwrap_or(0) }
    fn unbounded_shr(self, bits: u32) -> Self {
        self.checked_shr(bits).unwrap_or(if self.is_below_zero() { !0 } else { 0 })
    }

    fn checked_add_signed(self, other: Self::Signed) -> Option<Self> {
        let sum = self + other as Self;
        if (sum < self) == (other < 0) { Some(sum) } else { None }
    }

    #[inline]
    fn saturating_add(self, other: Self) -> Self {
        self.checked_add(other).unwrap_or(if other.is_below_zero() { Self::MIN } else { Self::MAX })
    }

    #[inline]
    fn saturating_sub(self, other: Self) -> Self {
        self.checked_sub(other).unwrap_or(if other.is_below_zero() { Self::MAX } else { Self::MIN })
    }

    #[inline]
    fn saturating_mul(self, other: Self) -> Self {
        self.checked_mul(other).unwrap_or(if (self ^ other).is_below_zero() {
            Self::MIN
        } else {
            Self::MAX
        })
    }

    #[inline]
    fn saturating_add_signed(self, other: Self::Signed) -> Self {
        self.checked_add_signed(other).unwrap_or(if other < 0 { 0 } else { Self::MAX })
    }

    fn saturating_neg(self) -> Self { (0 as Self).saturating_sub(self) }
    fn saturating_abs(self) -> Self { self.checked_abs().unwrap_or(Self::MAX) }

    #[inline]
    fn abs(self) -> Self { if self < 0 { 0 - self } else { self } }
    fn unsigned_abs(self) -> Self::Unsigned { self.abs() as Self::Unsigned }
    fn is_negative(self) -> bool { self < 0 }
    fn is_positive(self) -> bool { self > 0 }

    #[inline]
    fn signum(self) -> Self { if self < 0 { !0 } else { (self != 0) as Self } }

    #[inline]
    fn abs_diff(self, other: Self) -> Self::Unsigned {
        (if self < other { other - self } else { self - other }) as Self::Unsigned
    }

    fn is_multiple_of(self, other: Self) -> bool {
        if other == 0 { self == 0 } else { self % other == 0 }
    }
    fn is_power_of_two(self) -> bool { self != 0 && self & (self - 1) == 0 }
    fn div_ceil(self, other: Self) -> Self { self / other + (self % other != 0) as Self }
    fn next_multiple_of(self, other: Self) -> Self { self.div_ceil(other) * other }

    #[inline]
    fn rem_euclid(self, other: Self) -> Self {
        let rest = self % other;
        if rest.is_below_zero() { rest + other.abs() } else { rest }
    }

    #[inline]
    fn div_euclid(self, other: Self) -> Self {
        if Self::IS_SIGNED && self % other < 0 {
            self / other - other.signum()
        } else {
            self / other
        }
    }

    fn midpoint(self, other: Self) -> Self {
        let floor = (self & other) + ((self ^ other) >> 1);
        if floor.is_below_zero() { floor + ((self ^ other) & 1) } else { floor }
    }

    fn rotate_left(self, bits: u32) -> Self {
        let whole = self as Self::Unsigned;
        (whole.wrapping_shl(bits) | whole.wrapping_shr(0 - bits)) as Self
    }

    fn rotate_right(self, bits: u32) -> Self { self.rotate_left(0 - bits) }

    #[shared]
    fn pow(mut self, mut exponent: u32) -> Self {
        let mut power = 1;
        while exponent != 0 {
            if exponent as u8 & 1 != 0 {
                power *= self;
            }
            self *= self;
            exponent >>= 1;
        }
        power
    }

    #[shared]
    fn isqrt(mut self) -> Self {
        let (mut root, mut bit): (Self, Self) = (0, 1 << (Self::BITS - 2));
        while bit != 0 {
            let step = root + bit;
            root >>= 1;
            if self >= step {
                self -= step;
                root += bit;
            }
            bit >>= 2;
        }
        root
    }

    #[shared]
    fn reverse_bits(mut self) -> Self {
        let mut reversed = 0;
        for _ in 0..Self::BITS {
            reversed = reversed << 1 | self & 1;
            self >>= 1;
        }
        reversed
    }

    fn count_ones(self) -> u32 { ones(self as Self::Unsigned) as u32 }
    fn count_zeros(self) -> u32 { (!self).count_ones() }
    fn leading_zeros(self) -> u32 {
        (Self::BITS as u8 - significant_bits(self as Self::Unsigned)) as u32
    }
    fn trailing_zeros(self) -> u32 { (!self & (self - 1)).count_ones() }
    fn leading_ones(self) -> u32 { (!self).leading_zeros() }
    fn trailing_ones(self) -> u32 { (!self).trailing_zeros() }
    fn ilog2(self) -> u32 { (significant_bits(self) - 1) as u32 }
}

fn checked<T>((result, overflows): (T, bool)) -> Option<T> {
    if overflows { None } else { Some(result) }
}

fn divides<T: Integer>(dividend: T, divisor: T) -> bool {
    divisor != 0 && !(T::IS_SIGNED && dividend == T::MIN && divisor == !0)
}

#[shared]
fn ones<T>(mut bits: T) -> u8 {
    let mut count = 0;
    while bits != 0 {
        bits &= bits - 1;
        count += 1;
    }
    count
}

#[shared]
fn significant_bits<T>(mut bits: T) -> u8 {
    let mut count = 0;
    while bits != 0 {
        bits >>= 1;
        count += 1;
    }
    count
}

impl Scalar for bool {}
impl Scalar for char {}
impl Scalar for u8 {}
impl Scalar for i8 {
    const IS_SIGNED: bool = true;
}
impl Scalar for u16 {}
impl Scalar for i16 {
    const IS_SIGNED: bool = true;
}
impl Scalar for u32 {}
impl Scalar for i32 {
    const IS_SIGNED: bool = true;
}
impl Scalar for usize {}
impl Scalar for isize {
    const IS_SIGNED: bool = true;
}

impl Integer for u8 {
    type Unsigned = u8;
    type Signed = i8;
    type Bytes = [u8; 1];
}
impl Integer for i8 {
    type Unsigned = u8;
    type Signed = i8;
    type Bytes = [u8; 1];
}
impl Integer for u16 {
    type Unsigned = u16;
    type Signed = i16;
    type Bytes = [u8; 2];
}
impl Integer for i16 {
    type Unsigned = u16;
    type Signed = i16;
    type Bytes = [u8; 2];
}
impl Integer for u32 {
    type Unsigned = u32;
    type Signed = i32;
    type Bytes = [u8; 4];
}
impl Integer for i32 {
    type Unsigned = u32;
    type Signed = i32;
    type Bytes = [u8; 4];
}
impl Integer for usize {
    type Unsigned = usize;
    type Signed = isize;
    type Bytes = [u8; 2];
}
impl Integer for isize {
    type Unsigned = usize;
    type Signed = isize;
    type Bytes = [u8; 2];
}

/// The bit by which the two cases of a letter differ.
const SMALL: u8 = 0x20;

impl u8 {
    pub fn is_ascii(&self) -> bool { *self < 0x80 }
    pub fn is_ascii_digit(&self) -> bool { matches!(*self, b'0'..=b'9') }
    pub fn is_ascii_lowercase(&self) -> bool { matches!(*self, b'a'..=b'z') }
    pub fn is_ascii_uppercase(&self) -> bool { matches!(*self, b'A'..=b'Z') }
    pub fn is_ascii_alphabetic(&self) -> bool { (*self | SMALL).is_ascii_lowercase() }
    pub fn is_ascii_alphanumeric(&self) -> bool {
        self.is_ascii_alphabetic() || self.is_ascii_digit()
    }
    pub fn is_ascii_hexdigit(&self) -> bool {
        self.is_ascii_digit() || matches!(*self | SMALL, b'a'..=b'f')
    }
    pub fn is_ascii_graphic(&self) -> bool { matches!(*self, b'!'..=b'~') }
    pub fn is_ascii_punctuation(&self) -> bool {
        self.is_ascii_graphic() && !self.is_ascii_alphanumeric()
    }
    pub fn is_ascii_control(&self) -> bool { *self < b' ' || *self == 0x7F }
    pub fn is_ascii_whitespace(&self) -> bool {
        matches!(*self, b' ' | b'\t' | b'\n' | 0x0C | b'\r')
    }
    pub fn to_ascii_uppercase(&self) -> u8 { capital(*self) }
    pub fn to_ascii_lowercase(&self) -> u8 { small(*self) }
    pub fn make_ascii_uppercase(&mut self) { *self = capital(*self); }
    pub fn make_ascii_lowercase(&mut self) { *self = small(*self); }
    pub fn eq_ignore_ascii_case(&self, other: &u8) -> bool { capital(*self) == capital(*other) }
}

#[inline]
fn capital(code: u8) -> u8 { if code.is_ascii_lowercase() { code - SMALL } else { code } }

#[inline]
fn small(code: u8) -> u8 { if code.is_ascii_uppercase() { code + SMALL } else { code } }

impl bool {
    pub fn then<T>(self, make: impl FnOnce() -> T) -> Option<T> {
        if self { Some(make()) } else { None }
    }
    pub fn then_some<T>(self, value: T) -> Option<T> { if self { Some(value) } else { None } }
}
