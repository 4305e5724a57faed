//! The code for comparisons, and for making a `bool` of one.

use super::arithmetic::{Source, number};
use super::code::{A, Alu, Condition, Op, Reg};
use super::machine::Machine;
use super::state::Value::{Constant, Unknown};
use super::state::{Value, Word};
use crate::ir::Comparison;

impl Machine<'_> {
    /// Sets the flags, and returns the condition that means that the comparison holds.
    pub fn compare(
        &mut self,
        comparison: Comparison,
        left: Word,
        right: Word,
        is_byte: bool,
    ) -> Condition {
        let condition = match comparison {
            Comparison::Greater | Comparison::LessOrEqual => {
                return self.compare(comparison.swapped(), right, left, is_byte);
            }
            Comparison::NotEqual | Comparison::GreaterOrEqual => {
                return self.compare(comparison.negated(), left, right, is_byte).negated();
            }
            _ if is_byte => self.compare_bytes(comparison == Comparison::Equal, left[0], right[0]),
            Comparison::Equal => self.equate_words(left, right),
            _ => {
                let ([low, high], second) =
                    (self.sources(left, [0, A]), self.sources(right, [A; 2]));
                self.work_in_a(
                    low,
                    &[left, right].concat(),
                    &[second[0].with(Alu::Sub), high.move_to(Reg::A), second[1].with(Alu::Sbb)],
                );
                Condition::C
            }
        };
        self.locked = 0;
        condition
    }

    /// Frees A, loads it from `first`, and runs `ops`.
    fn work_in_a(&mut self, first: Source, operands: &[Value], ops: &[Op]) {
        self.locked |= A;
        self.unpin(operands);
        self.vacate(A);
        if !matches!(first, Source::Register(Reg::A)) {
            self.emit(first.move_to(Reg::A));
        }
        self.emit_all(ops);
    }

    fn compare_bytes(&mut self, equates: bool, left: Value, right: Value) -> Condition {
        let is_handier = self.state.at(Reg::A) == right || !left.is_computed();
        if equates && is_handier && right.is_computed() && self.state.at(Reg::A) != left {
            return self.compare_bytes(equates, right, left);
        }
        let elsewhere = self.holder(left, A).filter(|_| self.state.at(Reg::A) != left);
        let condition = match (equates, right) {
            (true, Constant(0)) => Condition::Z,
            (false, Constant(0x80)) => Condition::P,
            (true, Constant(key @ (1 | 0xFF)))
                if left.is_computed() && !self.state.is_live(left) =>
            {
                let result = self.count(left, key.wrapping_neg());
                self.unpin(&[result]);
                return Condition::Z;
            }
            _ => {
                let source = self.source(right, A);
                self.load(Reg::A, left);
                self.emit(source.with(Alu::Cmp));
                return if equates { Condition::Z } else { Condition::C };
            }
        };
        match elsewhere {
            _ if self.state.tested == left && left.is_computed() => {}
            Some(register) if !self.is_spare(A, 0) => {
                self.emit_all(&[Op::Inr(register), Op::Dcr(register)]);
                self.state.registers[register as usize] = left;
            }
            _ => {
                self.load(Reg::A, left);
                self.emit(Op::Alu(Alu::Ora, Reg::A));
            }
        }
        self.state.tested = left;
        condition
    }

    fn equate_words(&mut self, mut left: Word, mut right: Word) -> Condition {
        if let Some(same) = (0..2).find(|&half| left[half] == right[half]) {
            return self.compare_bytes(true, left[1 - same], right[1 - same]);
        } else if (right[0] == Constant(0) && right[1] != Constant(0))
            || (right[0] == right[1] && self.state.at(Reg::A) == left[1])
        {
            left.reverse();
            right.reverse();
        }
        let [first, second] = self.sources(left, [0, A]);
        let ops = match right {
            [Constant(0), Constant(0)] => vec![second.with(Alu::Ora)],
            [Constant(0xFF), Constant(0xFF)] => vec![second.with(Alu::Ana), Op::Inr(Reg::A)],
            [Constant(1), Constant(0)] => vec![Op::Dcr(Reg::A), second.with(Alu::Ora)],
            [Constant(key), Constant(0)] => {
                vec![Op::AluImmediate(Alu::Xra, number(key)), second.with(Alu::Ora)]
            }
            _ => {
                let ([low, high], done) = (self.sources(right, [A; 2]), self.next_serial());
                let skip = Op::Jump(Some(Condition::Nz), done);
                vec![
                    low.with(Alu::Cmp),
                    skip,
                    second.move_to(Reg::A),
                    high.with(Alu::Cmp),
                    Op::Label(done),
                ]
            }
        };
        self.work_in_a(first, &[left, right].concat(), &ops);
        self.state.registers[Reg::A as usize] = Unknown;
        Condition::Z
    }

    /// Makes a `bool` of a condition, in a register that is free, and leaves the flags alone.
    pub fn condition_into(&mut self, register: Reg, condition: Condition) -> Value {
        let done = self.next_serial();
        let skip = Op::Jump(Some(condition.negated()), done);
        self.emit_all(&[
            Op::Mvi(register, number(0)),
            skip,
            Op::Mvi(register, number(1)),
            Op::Label(done),
        ]);
        self.define(register)
    }

    /// Makes a `bool` of a condition, in A.
    pub fn truth_of(&mut self, condition: Condition) -> Value {
        self.vacate(A);
        match condition {
            Condition::C => {
                self.emit_all(&[Op::Alu(Alu::Sbb, Reg::A), Op::AluImmediate(Alu::Ana, number(1))])
            }
            Condition::Nc => self.emit_all(&[Op::Alu(Alu::Sbb, Reg::A), Op::Inr(Reg::A)]),
            _ => {
                let done = self.next_serial();
                let skip = Op::Jump(Some(condition.negated()), done);
                self.emit_all(&[
                    Op::Mvi(Reg::A, number(0)),
                    skip,
                    Op::Inr(Reg::A),
                    Op::Label(done),
                ]);
                return self.define(Reg::A);
            }
        }
        self.tested_result(Reg::A)
    }
}
