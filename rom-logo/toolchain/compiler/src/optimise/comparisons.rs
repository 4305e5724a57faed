//! Simplifies comparisons, by the bounds of their operands and the tests that came before.

use super::facts::Formula;
use super::rules::{Simplifier, half};
use crate::ir::Operand::{Address, Constant, Undefined};
use crate::ir::Operator::*;
use crate::ir::{Comparison, Operand, Symbol, Width};

/// A comparison, simplified.
pub(super) enum Test {
    Known(bool),
    Open(Comparison, Operand, Operand),
}

impl Simplifier {
    /// The least and the greatest unsigned value that `operand` may have.
    pub fn bounds(&self, operand: Operand) -> (u32, u32) {
        let width = self.width(operand);
        let (mut least, mut most) = match (operand, self.facts.formula(operand)) {
            (Constant(_, bits), _) => return (bits, bits),
            (Address(Symbol::Function(_) | Symbol::Data(_), 0) | Operand::Slot(..), _) => {
                (1, 0xFFFF)
            }
            (_, Some(Formula::Compare(..))) => (0, 1),
            (_, Some(Formula::Binary(And, _, Constant(_, mask)))) => (0, mask),
            (_, Some(Formula::Binary(Remainder, _, Constant(_, divisor @ 1..)))) => {
                (0, divisor - 1)
            }
            (_, Some(Formula::Binary(ShiftRight, _, Constant(_, count)))) => {
                (0, width.mask() >> (count % width.bits()))
            }
            _ => self.unextended(operand).map_or((0, width.mask()), |narrow| self.bounds(narrow)),
        };
        for (comparison, other) in self.facts.relations(operand) {
            match (comparison, other.constant()) {
                (Comparison::Equal, Some(bits)) => return (bits, bits),
                (Comparison::NotEqual, Some(0)) => least = least.max(1),
                (Comparison::Less, Some(limit @ 1..)) => most = most.min(limit - 1),
                (Comparison::GreaterOrEqual, Some(limit)) => least = least.max(limit),
                _ => {}
            }
        }
        (least, most.max(least))
    }

    /// Leaves any constant on the right, and of the orderings with one only `<` and `>=`.
    pub fn test(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Test {
        use Comparison::*;
        let width = self.width(left);
        let number = |bits: u32| Constant(width, bits & width.mask());
        let rank = |it: Operand| (it.variable().is_none(), it.constant().is_some());
        match (left, right) {
            (Constant(_, a), Constant(_, b)) => return Test::Known(comparison.holds(width, a, b)),
            (Undefined(_), _) | (_, Undefined(_)) => return Test::Known(false),
            _ if left == right => return Test::Known(comparison.holds(width, 0, 0)),
            _ if rank(left) > rank(right) => return self.test(comparison.swapped(), right, left),
            _ => {}
        }
        let decisive =
            |it: &(_, _)| it.1 == right && [comparison, comparison.negated()].contains(&it.0);
        if let Some((known, _)) = self.facts.relations(left).find(decisive) {
            return Test::Known(known == comparison);
        }
        let ((least, most), (right_least, right_most)) = (self.bounds(left), self.bounds(right));
        if comparison.is_signed() && most.max(right_most) <= width.mask() / 2 {
            return self.test(comparison.unsigned(), left, right);
        } else if !comparison.is_signed() && (most < right_least || least > right_most) {
            return Test::Known(comparison.holds(width, least, right_least));
        } else if let Some(narrow) = self.unextended(left)
            && !comparison.is_signed()
            && right_most <= self.width(narrow).mask()
        {
            let right = self.resized(self.width(narrow), right);
            return self.test(comparison, narrow, right);
        }
        let Constant(_, limit) = right else { return Test::Open(comparison, left, right) };
        let greatest = if comparison.is_signed() { width.mask() / 2 } else { most };
        let by_high = width == Width::Long || (width == Width::Word && self.native);
        match (comparison, limit) {
            _ if least == most => Test::Known(comparison.holds(width, least, limit)),
            (LessOrEqual | LessOrEqualSigned, _) if limit == greatest => Test::Known(true),
            (Greater | GreaterSigned, _) if limit == greatest => Test::Known(false),
            (LessOrEqual | LessOrEqualSigned | Greater | GreaterSigned, _) => {
                self.test(comparison.negated().swapped(), left, number(limit.wrapping_add(1)))
            }
            (Less | GreaterOrEqual, _) if limit == least => Test::Known(comparison != Less),
            (Less, 1) => self.test(Equal, left, number(0)),
            (GreaterOrEqual, 1) => self.test(NotEqual, left, number(0)),
            (Equal | NotEqual, 1) if most == 1 => self.test(comparison.negated(), left, number(0)),
            (Equal | NotEqual, _) => self.equality(comparison, left, limit),
            _ if by_high && limit & half(width).mask() == 0 => {
                let (left, right) = (self.high(left), self.high(right));
                self.test(comparison, left, right)
            }
            _ => Test::Open(comparison, left, right),
        }
    }

    fn equality(&mut self, comparison: Comparison, left: Operand, bits: u32) -> Test {
        let right = Constant(self.width(left), bits);
        match (self.facts.formula(left), bits) {
            (Some(Formula::Compare(inner, a, b)), 0) if self.private_formula(left).is_some() => {
                self.test(
                    if comparison == Comparison::Equal { inner.negated() } else { inner },
                    a,
                    b,
                )
            }
            (Some(Formula::Binary(Xor, first, Constant(width, other))), _)
                if self.private_formula(left).is_some() =>
            {
                self.test(comparison, first, Constant(width, bits ^ other))
            }
            (Some(Formula::Binary(Join, low, high)), _) => {
                let (right_low, right_high) = (self.low(right), self.high(right));
                match () {
                    _ if low == right_low => self.test(comparison, high, right_high),
                    _ if high == right_high => self.test(comparison, low, right_low),
                    _ => Test::Open(comparison, left, right),
                }
            }
            _ => Test::Open(comparison, left, right),
        }
    }
}
