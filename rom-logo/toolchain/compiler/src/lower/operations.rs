//! Turns the operations that a code generator lacks into simpler ones, or into calls.

use super::{Writer, routine_name};
use crate::ir::Operator::*;
use crate::ir::{
    Comparison, Exit, Function, FunctionId, Instruction, Operand, Operator, Symbol, Width,
};
use crate::runtime::Runtime;

/// With `frugal`, native code takes the smaller way and not the faster.
pub(crate) fn lower(id: FunctionId, function: &mut Function, runtime: &Runtime, frugal: bool) {
    function.rewrite(|function, mut step, written| {
        let mut writer = Writer { function, written };
        match &mut step {
            &mut Instruction::Binary { to, operator, left, right } => {
                if let Some(value) = writer.expand(operator, left, right, runtime, frugal) {
                    step = Instruction::Convert { to, from: value, signed: false };
                }
            }
            Instruction::Compare { comparison, left, right, .. } => {
                writer.unsign(comparison, left, right)
            }
            &mut Instruction::CopyMemory { to, from, size } => {
                step = runtime.call("copy", &[], &[from, to, Operand::word(size)]);
            }
            &mut Instruction::Catch { to, body } => step = runtime.call("catch", &[to], &[body]),
            &mut Instruction::GuardStack { overflow } => {
                let margin = Operand::Address(Symbol::StackMargin(id), 0);
                step = runtime.call("guard_stack", &[], &[overflow, margin]);
            }
            _ => {}
        }
        written.push(step);
    });
    for index in 0..function.blocks.len() {
        let mut block = std::mem::take(&mut function.blocks[index]);
        match &mut block.exit {
            Exit::Branch { comparison, left, right, .. } => {
                Writer { function, written: &mut block.instructions }
                    .unsign(comparison, left, right);
            }
            Exit::Escape => {
                block.instructions.push(runtime.call("escape", &[], &[]));
                block.exit = Exit::Unreachable;
            }
            _ => {}
        }
        function.blocks[index] = block;
    }
}

impl Writer<'_> {
    /// The result of an operation that needs lowering, which may be wider than its operands.
    fn expand(
        &mut self,
        operator: Operator,
        left: Operand,
        right: Operand,
        runtime: &Runtime,
        frugal: bool,
    ) -> Option<Operand> {
        let (native, is_byte) =
            (self.function.attributes.native, self.function.width(left) == Width::Byte);
        match (operator, right.constant()) {
            (Add | Subtract | And | Or | Xor | Join | High, _)
            | (ShiftLeft, Some(..=2))
            | (ShiftRight, Some(1)) => return None,
            (ShiftRightSigned, Some(7)) if is_byte => return None,
            (ShiftLeft, Some(_)) if native => return None,
            (ShiftRight, Some(_)) if native && is_byte => return None,
            (ShiftRight, Some(count @ ..8)) if native && !frugal => {
                return Some(self.shift_by_bytes(left, count as u8));
            }
            (Multiply, Some(factor @ 1..0x100)) if native => {
                return Some(self.multiply_by_adding(left, factor));
            }
            _ => {}
        }
        let signed = matches!(operator, DivideSigned | RemainderSigned | ShiftRightSigned);
        let is_shift = matches!(operator, ShiftLeft | ShiftRight | ShiftRightSigned);
        let left = self.convert(Width::Word, left, signed);
        let right = self.convert(if is_shift { Width::Byte } else { Width::Word }, right, signed);
        Some(
            self.value(Width::Word, |to| {
                runtime.call(routine_name(operator), &[to], &[left, right])
            }),
        )
    }

    fn shift_by_bytes(&mut self, word: Operand, count: u8) -> Operand {
        let (low, high) =
            (self.convert(Width::Byte, word, false), self.binary(High, word, Operand::byte(0)));
        let stays = self.binary(ShiftRight, low, Operand::byte(count));
        let crosses = self.binary(ShiftLeft, high, Operand::byte(8 - count));
        let low = self.binary(Or, stays, crosses);
        let high = self.binary(ShiftRight, high, Operand::byte(count));
        self.binary(Join, low, high)
    }

    fn multiply_by_adding(&mut self, value: Operand, factor: u32) -> Operand {
        (0..factor.ilog2()).rev().fold(value, |sum, bit| {
            let doubled = self.binary(ShiftLeft, sum, Operand::byte(1));
            if factor >> bit & 1 == 1 { self.binary(Add, doubled, value) } else { doubled }
        })
    }

    /// Makes a comparison unsigned. Only bytecode keeps signed ones, and only of words.
    fn unsign(&mut self, comparison: &mut Comparison, left: &mut Operand, right: &mut Operand) {
        let width = self.function.width(*left);
        if !comparison.is_signed() || (width == Width::Word && !self.function.attributes.native) {
            return;
        }
        *comparison = comparison.unsigned();
        if right.constant() == Some(0)
            && matches!(comparison, Comparison::Less | Comparison::GreaterOrEqual)
        {
            (*comparison, *right) =
                (comparison.negated(), Operand::Constant(width, width.mask() / 2 + 1));
        } else {
            (*left, *right) = (self.flip_sign(*left), self.flip_sign(*right));
        }
    }
}
