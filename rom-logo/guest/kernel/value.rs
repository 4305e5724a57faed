//! The 16 bits that stand for any datum, token or frame. The high byte tells which.
//!
//! | high byte | what |
//! |---|---|
//! | 00–87 | a cell, whose [`Kind`] says more |
//! | 88 | the empty list, the empty word, true and false |
//! | 89 | nothing |
//! | 8A | punctuation among tokens |
//! | 8B–8F | frames of the evaluator |
//! | 90–AF | primitives |
//! | B0–BE | infix operators, by rising priority |
//! | BF | frames that wait to be resumed |
//! | C0–FF | 16,384 integers, from [`Dialect::SMALLEST_INTEGER`] up |

use zelva_prelude::hot;

use super::fault::reject;
use super::{CellMemory, Cells, Dialect, List, Word};
use crate::dialect::Logo;

pub(super) const CONSTANTS: u8 = 0x88;
const NOTHING: u8 = 0x89;
pub(super) const PUNCTUATION: u8 = 0x8A;
pub(super) const FIRST_FRAME: u8 = 0x8B;
pub(super) const FIRST_PRIMITIVE: u8 = 0x90;
pub(super) const FIRST_INFIX: u8 = 0xB0;
pub(super) const RESUMED_FRAME: u8 = 0xBF;
const FIRST_SMALL: u8 = 0xC0;
const SMALL_ZERO: u16 = ((FIRST_SMALL as u16) << 8) + (-Value::SMALLEST) as u16;

/// What a cell holds. The collector follows both words of a cell, except where noted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind(pub(super) u8);

impl Kind {
    /// A number in the dialect's own bits; neither word is followed.
    pub const NUMBER: Self = Self(0);
    /// One or two characters, which are not followed, and the rest of their word.
    pub const LETTERS: Self = Self(2);
    /// A word that remembers its symbol: that symbol or nothing, and the word.
    pub const NAME: Self = Self(3);
    /// The first item of a list, and the rest.
    pub const PAIR: Self = Self(4);
    /// A datum of the dialect's own, such as an array.
    pub const RECORD: Self = Self(5);
    /// See [`super::Variable`].
    pub const VARIABLE: Self = Self(6);
    /// See [`super::Symbol`].
    pub const SYMBOL: Self = Self(7);
    /// A token that [`Dialect::evaluate_directive`] evaluates.
    pub const DIRECTIVE: Self = Self(8);
    /// See [`super::Procedure`].
    pub const PROCEDURE: Self = Self(9);
    /// An entry of [`super::tokens`]' cache.
    pub const CACHED_TOKENS: Self = Self(10);
    /// A pair among tokens that begins an instruction. Its fourth word counts the instruction's runs.
    pub(super) const COUNTED: Self = Self(11);
    /// The same, once the fourth word is the address of the instruction's threaded code.
    pub(super) const THREADED: Self = Self(12);

    pub(super) const BITS: u8 = 0x1F;
}

/// Any datum, token or frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub(super) u16);

impl Value {
    /// The empty list.
    pub const EMPTY_LIST: Self = Self::of(CONSTANTS, 0);
    /// The empty word.
    pub const EMPTY_WORD: Self = Self::of(CONSTANTS, 1);
    /// Falsehood. Where Logo takes it for a word, [`Dialect::spell`] says which.
    pub const FALSE: Self = Self::of(CONSTANTS, 2);
    /// Truth.
    pub const TRUE: Self = Self::of(CONSTANTS, 3);
    /// What a command outputs, and what a variable with no value holds.
    pub const NOTHING: Self = Self::of(NOTHING, 0);
    /// The number 0.
    pub const ZERO: Self = Self::small(0);
    /// The number 1.
    pub const ONE: Self = Self::small(1);
    /// The least integer that needs no cell.
    pub const SMALLEST: i16 = Logo::SMALLEST_INTEGER;
    /// The greatest integer that needs no cell.
    pub const GREATEST: i16 = Self::SMALLEST + 0x3FFF;

    #[inline(always)]
    pub(super) const fn of(high: u8, low: u8) -> Self {
        Self(u16::from_le_bytes([low, high]))
    }

    #[inline(always)]
    pub(super) const fn high(self) -> u8 {
        self.0.to_le_bytes()[1]
    }

    #[inline(always)]
    pub(super) const fn low(self) -> u8 {
        self.0.to_le_bytes()[0]
    }

    /// An integer from [`Self::SMALLEST`] to [`Self::GREATEST`].
    #[inline]
    pub const fn small(integer: i16) -> Self {
        Self((integer as u16).wrapping_add(SMALL_ZERO))
    }

    /// A count of items or characters.
    pub fn from_count(count: u16) -> Self {
        if count <= Self::GREATEST as u16 {
            Self::small(count as i16)
        } else {
            Logo::large_count(count)
        }
    }

    /// Whether this is an integer that needs no cell.
    #[hot]
    #[inline]
    pub fn is_small(self) -> bool {
        self.high() >= FIRST_SMALL
    }

    /// The integer of a value that [`Self::is_small`].
    #[inline]
    pub fn small_integer(self) -> i16 {
        self.0.wrapping_sub(SMALL_ZERO) as i16
    }

    /// Whether this is [`Self::NOTHING`].
    #[hot]
    #[inline]
    pub fn is_nothing(self) -> bool {
        self.high() == NOTHING
    }

    /// Whether this is a cell.
    #[hot]
    #[inline]
    pub fn is_cell(self) -> bool {
        self.high() < CONSTANTS
    }

    /// Whether this is a cell of that kind.
    #[hot]
    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        self.is_cell() && self.kind() == kind
    }

    /// Whether this is a list, empty or not.
    #[hot]
    pub fn is_list(self) -> bool {
        self == Self::EMPTY_LIST || self.is(Kind::PAIR)
    }

    /// Whether this is a word kept as characters, and not as a number or a truth.
    #[hot]
    pub fn is_text(self) -> bool {
        if Cells::HAS_BANKS && self.is_cell() {
            return matches!(self.kind(), Kind::LETTERS | Kind::NAME);
        }
        self == Self::EMPTY_WORD || self.is(Kind::LETTERS) || self.is(Kind::NAME)
    }

    /// Whether this is kept as a number. A word may spell a number and not be one.
    #[hot]
    pub fn is_number(self) -> bool {
        self.is_small() || self.is_cell() && self.kind() < Kind::LETTERS
    }

    /// Whether this is [`Self::TRUE`] or [`Self::FALSE`].
    #[hot]
    pub fn is_truth(self) -> bool {
        self == Self::TRUE || self == Self::FALSE
    }

    /// This as a list, or else the error of a bad input.
    pub fn list(self) -> List {
        if !self.is_list() {
            reject(self);
        }
        List::assume(self)
    }

    /// This as a word, or else the error of a bad input. Numbers and truths are spelled out.
    #[hot]
    pub fn word(self) -> Word {
        if self.is_text() {
            Word::assume(self)
        } else if self.is_number() || self.is_truth() {
            Logo::spell(self)
        } else {
            reject(self)
        }
    }

    /// This as a condition, or else an error.
    #[inline]
    pub fn truth(self) -> bool {
        self == Self::TRUE || self != Self::FALSE && Logo::truth(self)
    }

    /// The number by which the system layer knows this cell.
    #[inline]
    pub fn cell(self) -> u16 {
        self.0
    }

    /// This cell's kind.
    #[inline]
    pub fn kind(self) -> Kind {
        Kind(Cells::tag(self.0) & Kind::BITS)
    }

    /// Replaces this cell's kind with one whose words the collector treats alike.
    #[inline]
    pub(super) fn set_kind(self, kind: Kind) {
        Cells::set_tag(self.0, Cells::tag(self.0) & !Kind::BITS | kind.0);
    }

    /// This cell's first word.
    #[hot]
    #[inline]
    pub fn head(self) -> Self {
        Self(Cells::head(self.0))
    }

    /// This cell's second word.
    #[hot]
    #[inline]
    pub fn tail(self) -> Self {
        Self(Cells::tail(self.0))
    }

    /// Replaces this cell's first word.
    #[hot]
    #[inline]
    pub fn set_head(self, head: Self) {
        Cells::set_head(self.0, head.0);
    }

    /// Replaces this cell's second word.
    #[hot]
    #[inline]
    pub fn set_tail(self, tail: Self) {
        Cells::set_tail(self.0, tail.0);
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        Self::of(CONSTANTS, Self::FALSE.low() + truth as u8)
    }
}

impl From<u8> for Value {
    fn from(byte: u8) -> Self {
        Self::of(Self::ZERO.high(), byte)
    }
}
