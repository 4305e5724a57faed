//! The algebra of instructions. Above all it finds the work on wide values that needs only a half.

use super::comparisons::Test;
use super::facts::{Facts, Formula};
use crate::ir::Operand::{Address, Constant, Undefined};
use crate::ir::Operator::*;
use crate::ir::{Instruction, Operand, Operator, Variable, Width};

/// Rewrites formulas by the facts that hold, and collects the instructions of a block.
pub(super) struct Simplifier {
    pub facts: Facts,
    pub widths: Vec<Width>,
    /// How often each variable was read when the walk began.
    pub uses: Vec<u32>,
    /// Native code works on bytes, and bytecode on words, so some rules serve only the first.
    pub native: bool,
    pub written: Vec<Instruction>,
}

pub(super) fn half(width: Width) -> Width {
    if width == Width::Long { Width::Word } else { Width::Byte }
}

impl Simplifier {
    pub fn width(&self, operand: Operand) -> Width {
        match operand {
            Operand::Variable(variable) => self.widths[variable.0],
            Constant(width, _) | Undefined(width) => width,
            Address(..) | Operand::Slot(..) => Width::Word,
        }
    }

    pub fn write(&mut self, instruction: Instruction) {
        self.facts.learn(&instruction);
        self.written.push(instruction);
    }

    /// The formula of a value that has one reader, which may therefore do its work another way.
    pub fn private_formula(&self, operand: Operand) -> Option<Formula> {
        let shared = self.uses.get(operand.variable()?.0).is_some_and(|&count| count > 1);
        self.facts.formula(operand).filter(|_| !shared)
    }

    /// The narrower value that `operand` is, with zeroes added.
    pub fn unextended(&self, operand: Operand) -> Option<Operand> {
        match self.facts.formula(operand)? {
            Formula::Convert { from, signed: false } if self.width(from) < self.width(operand) => {
                Some(from)
            }
            _ => None,
        }
    }

    fn value(&mut self, width: Width, formula: Formula) -> Operand {
        let formula = self.simplify(width, formula);
        if let Formula::Copy(operand) = formula {
            return operand;
        }
        self.widths.push(width);
        let to = Variable(self.widths.len() - 1);
        self.write(formula.assign(to));
        to.into()
    }

    pub fn resized(&mut self, width: Width, from: Operand) -> Operand {
        self.value(width, Formula::Convert { from, signed: false })
    }

    pub fn low(&mut self, wide: Operand) -> Operand {
        self.resized(half(self.width(wide)), wide)
    }

    pub fn high(&mut self, wide: Operand) -> Operand {
        self.value(half(self.width(wide)), Formula::Binary(High, wide, Operand::byte(0)))
    }

    /// The halves of a value, if they are to be had for nothing.
    fn halves(&mut self, wide: Operand) -> Option<(Operand, Operand)> {
        let free = match self.facts.formula(wide) {
            Some(Formula::Binary(Join, ..)) => true,
            _ => wide.constant().is_some() || self.unextended(wide).is_some(),
        };
        (free && self.width(wide) > Width::Byte).then(|| (self.low(wide), self.high(wide)))
    }

    /// The simplest formula for the same value, which has this `width`.
    pub fn simplify(&mut self, width: Width, mut formula: Formula) -> Formula {
        loop {
            let simpler = match formula {
                Formula::Copy(_) => None,
                Formula::Convert { from, signed } => self.convert(width, from, signed),
                Formula::Binary(operator, left, right) => (self.fold(width, operator, left, right))
                    .or_else(|| self.with_constant(width, operator, left, right.constant()?))
                    .or_else(|| self.by_halves(width, operator, left, right)),
                Formula::Compare(comparison, left, right) => {
                    return match self.test(comparison, left, right) {
                        Test::Known(holds) => Formula::Copy(Operand::byte(holds.into())),
                        Test::Open(comparison, left, right) => {
                            Formula::Compare(comparison, left, right)
                        }
                    };
                }
            };
            match simpler {
                Some(simpler) => formula = simpler,
                None => return formula,
            }
        }
    }

    fn convert(&mut self, width: Width, from: Operand, signed: bool) -> Option<Formula> {
        let source = self.width(from);
        let plain = |from| Formula::Convert { from, signed: false };
        Some(match (from, self.facts.formula(from)) {
            _ if source == width => Formula::Copy(from),
            (Undefined(_), _) if width < source => Formula::Copy(Undefined(width)),
            (Constant(_, bits), _) => {
                let bits = if signed { source.signed(bits) as u32 } else { bits };
                Formula::Copy(Constant(width, bits & width.mask()))
            }
            _ if signed && (width < source || self.bounds(from).1 <= source.mask() / 2) => {
                plain(from)
            }
            (_, Some(inner @ Formula::Convert { from: first, signed: first_signed }))
                if width < source || (self.width(first) < source && signed == first_signed) =>
            {
                inner
            }
            _ if width > source => return None,
            (_, Some(Formula::Binary(Join, low, _))) => plain(low),
            _ => match self.private_formula(from)? {
                Formula::Binary(operator @ (Add | Subtract | And | Or | Xor), left, right)
                    if self.native || source == Width::Long || self.unextended(left).is_some() =>
                {
                    Formula::Binary(operator, self.resized(width, left), self.resized(width, right))
                }
                Formula::Binary(Multiply, left, right) if source == Width::Long => {
                    Formula::Binary(Multiply, self.resized(width, left), self.resized(width, right))
                }
                _ => return None,
            },
        })
    }

    fn fold(
        &self,
        width: Width,
        operator: Operator,
        left: Operand,
        right: Operand,
    ) -> Option<Formula> {
        let commutes = matches!(operator, Add | Multiply | And | Or | Xor);
        let rank = |it: Operand| (it.variable().is_none(), it.constant().is_some());
        Some(match (operator, left, right) {
            (_, Constant(source, left), Constant(_, right)) => {
                Formula::Copy(Constant(width, operator.apply(source, left, right)?))
            }
            (High, Undefined(_), _) | (Join, Undefined(_), Undefined(_)) => {
                Formula::Copy(Undefined(width))
            }
            (Join, _, Undefined(_)) => Formula::Convert { from: left, signed: false },
            _ if commutes && rank(left) > rank(right) => Formula::Binary(operator, right, left),
            (Subtract | Xor, Operand::Variable(_), _) if left == right => {
                Formula::Copy(Constant(width, 0))
            }
            (And | Or, _, _) if left == right => Formula::Copy(left),
            (Subtract, Address(one, from), Address(other, to)) if one == other => {
                Formula::Copy(Operand::word(from.wrapping_sub(to)))
            }
            (Join, ..) => match (self.facts.formula(left)?, self.facts.formula(right)?) {
                (Formula::Convert { from, .. }, Formula::Binary(High, whole, _))
                    if from == whole =>
                {
                    Formula::Copy(whole)
                }
                _ => return None,
            },
            _ => return None,
        })
    }

    fn with_constant(
        &mut self,
        width: Width,
        operator: Operator,
        left: Operand,
        right: u32,
    ) -> Option<Formula> {
        let number = |bits: u32| Constant(width, bits & width.mask());
        let count = |bits: u32| Operand::byte(bits as u8);
        let (narrow, middle) = (half(width), width.bits() / 2);
        let (most, wide) = (self.bounds(left).1, width > Width::Byte);
        let possible = u32::MAX.checked_shr(most.leading_zeros()).unwrap_or(0);
        Some(match (operator, right) {
            (High, _) => match self.facts.formula(left) {
                Some(Formula::Binary(Join, _, high)) => Formula::Copy(high),
                _ if most <= width.mask() => Formula::Copy(number(0)),
                _ => return None,
            },
            (Join, 0) => Formula::Convert { from: left, signed: false },
            (Add | Subtract | Or | Xor | ShiftLeft | ShiftRight | ShiftRightSigned, 0)
            | (Multiply | Divide | DivideSigned, 1) => Formula::Copy(left),
            (Multiply | And, 0) => Formula::Copy(number(0)),
            (And, _) if right & possible == possible => Formula::Copy(left),
            (Or, _) if right == width.mask() => Formula::Copy(number(right)),
            (Subtract, _) => Formula::Binary(Add, left, number(right.wrapping_neg())),
            (Add, _) if matches!(left, Address(..) | Operand::Slot(..)) => {
                Formula::Copy(left.plus(right as u16)?)
            }
            (Multiply, _) if right.is_power_of_two() => {
                Formula::Binary(ShiftLeft, left, count(right.ilog2()))
            }
            (Divide, _) if right.is_power_of_two() => {
                Formula::Binary(ShiftRight, left, count(right.ilog2()))
            }
            (Remainder, _) if right.is_power_of_two() => {
                Formula::Binary(And, left, number(right - 1))
            }
            (ShiftLeft | ShiftRight | ShiftRightSigned, _) if right >= width.bits() => {
                Formula::Binary(operator, left, count(right % width.bits()))
            }
            (ShiftLeft, _) if wide && right >= middle => {
                let shifted = Formula::Binary(ShiftLeft, self.low(left), count(right - middle));
                Formula::Binary(Join, Constant(narrow, 0), self.value(narrow, shifted))
            }
            (ShiftRight | ShiftRightSigned, _) if wide && right >= middle => {
                let shifted = Formula::Binary(operator, self.high(left), count(right - middle));
                let signed = operator == ShiftRightSigned;
                Formula::Convert { from: self.value(narrow, shifted), signed }
            }
            (ShiftRight, _) if wide && most <= narrow.mask() => {
                let shifted = Formula::Binary(ShiftRight, self.low(left), count(right));
                Formula::Convert { from: self.value(narrow, shifted), signed: false }
            }
            (Xor, 1)
                if let Some(Formula::Compare(comparison, a, b)) = self.private_formula(left) =>
            {
                Formula::Compare(comparison.negated(), a, b)
            }
            (Add | And | Or | Xor, _) => match self.private_formula(left)? {
                Formula::Binary(inner, first, Constant(_, other)) if inner == operator => {
                    Formula::Binary(operator, first, number(operator.apply(width, other, right)?))
                }
                Formula::Binary(Add, first, base @ (Address(..) | Operand::Slot(..)))
                    if operator == Add =>
                {
                    Formula::Binary(Add, first, base.plus(right as u16)?)
                }
                _ => return None,
            },
            _ => return None,
        })
    }

    /// Does an operation on each half, when no carry passes between them and that is less work.
    fn by_halves(
        &mut self,
        width: Width,
        operator: Operator,
        left: Operand,
        right: Operand,
    ) -> Option<Formula> {
        if width == Width::Byte || !matches!(operator, Add | And | Or | Xor) {
            return None;
        }
        let (narrow, is_zero) = (half(width), |it: Operand| it.constant() == Some(0));
        let (first, second) = (self.halves(left), self.halves(right));
        let no_carry = [first, second].into_iter().flatten().any(|(low, _)| is_zero(low));
        let interleaved = matches!((first, second), (Some((a, b)), Some((c, d)))
            if (is_zero(a) && is_zero(d)) || (is_zero(b) && is_zero(c)));
        let both_narrow =
            matches!((first, second), (Some((_, a)), Some((_, b))) if is_zero(a) && is_zero(b));
        let keeps_low = operator == And && right.constant() == Some(narrow.mask());
        let fixed = matches!(right, Address(..) | Operand::Slot(..));
        let gains =
            self.native || both_narrow || keeps_low || (interleaved && right.constant().is_none());
        if !gains || fixed || (operator == Add && !no_carry) {
            return None;
        }
        let (left_low, left_high) = first.unwrap_or_else(|| (self.low(left), self.high(left)));
        let (right_low, right_high) = second.unwrap_or_else(|| (self.low(right), self.high(right)));
        let low = self.value(narrow, Formula::Binary(operator, left_low, right_low));
        let high = self.value(narrow, Formula::Binary(operator, left_high, right_high));
        Some(Formula::Binary(Join, low, high))
    }
}
