//! Instructions and blocks. What is constant is folded at once.

use super::places::Place;
use super::{Arrivals, Flow, Lowering, Stop};
use crate::front::layout::width_of;
use crate::front::types::Type;
use crate::ir::{BlockId, Comparison, Exit, Instruction, Operand, Operator, Variable, Width};

impl Lowering<'_> {
    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.function.blocks[self.current.0].instructions.push(instruction);
    }

    /// Emits an instruction that assigns a new variable.
    pub(super) fn compute(
        &mut self,
        width: Width,
        instruction: impl FnOnce(Variable) -> Instruction,
    ) -> Operand {
        let to = self.function.add_variable(width);
        self.emit(instruction(to));
        to.into()
    }

    pub(super) fn width(&self, operand: Operand) -> Width {
        self.function.width(operand)
    }

    pub(super) fn binary(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        use Operator::{Add, Join, Multiply, ShiftLeft, ShiftRight, Subtract};
        let given = self.width(left);
        let width = if operator == Join { width_of(2 * given.bytes()) } else { given };
        match (operator, left, right) {
            (_, Operand::Constant(_, left), Operand::Constant(_, right))
                if let Some(bits) = operator.apply(given, left, right) =>
            {
                Operand::Constant(width, bits)
            }
            (Add | Subtract | ShiftLeft | ShiftRight, _, Operand::Constant(_, 0))
            | (Multiply, _, Operand::Constant(_, 1)) => left,
            (Add, Operand::Address(symbol, offset), Operand::Constant(_, by)) => {
                Operand::Address(symbol, offset.wrapping_add(by as u16))
            }
            (Add, Operand::Slot(slot, offset), Operand::Constant(_, by)) => {
                Operand::Slot(slot, offset.wrapping_add(by as u16))
            }
            (Join, _, Operand::Undefined(_)) => self.convert(left, width, false),
            (ShiftRight, Operand::Undefined(_), _) => left,
            _ => self.compute(width, |to| Instruction::Binary { to, operator, left, right }),
        }
    }

    pub(super) fn convert(&mut self, from: Operand, width: Width, signed: bool) -> Operand {
        match from {
            _ if self.width(from) == width => from,
            Operand::Undefined(_) => Operand::Undefined(width),
            Operand::Constant(given, bits) => {
                let bits = if signed { given.signed(bits) as u32 } else { bits };
                Operand::Constant(width, bits & width.mask())
            }
            _ => self.compute(width, |to| Instruction::Convert { to, from, signed }),
        }
    }

    /// Whether a comparison holds, if that is known already.
    pub(super) fn foresee(comparison: Comparison, left: Operand, right: Operand) -> Option<bool> {
        match (left, right) {
            (Operand::Constant(width, left), Operand::Constant(_, right)) => {
                Some(comparison.holds(width, left, right))
            }
            _ => None,
        }
    }

    /// Ends the current block, after which nothing follows.
    pub(super) fn end<T>(&mut self, exit: Exit) -> Flow<T> {
        self.function.blocks[self.current.0].exit = exit;
        Err(Stop::Diverged)
    }

    pub(super) fn link(&mut self, from: BlockId, to: BlockId) {
        self.function.blocks[from.0].exit = Exit::Jump(to);
    }

    /// Goes on in a new block, to which a loop can return.
    pub(super) fn start_block(&mut self) -> BlockId {
        let block = self.function.add_block();
        self.link(self.current, block);
        self.current = block;
        block
    }

    /// Goes on where a comparison holds. Where it does not, a block is left among `failures`.
    pub(super) fn guard(
        &mut self,
        comparison: Comparison,
        left: Operand,
        right: Operand,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        match Self::foresee(comparison, left, right) {
            Some(true) => Ok(()),
            Some(false) => {
                failures.push(self.current);
                Err(Stop::Diverged)
            }
            None => {
                let (yes, no) = (self.function.add_block(), self.function.add_block());
                self.function.blocks[self.current.0].exit =
                    Exit::Branch { comparison, left, right, yes, no };
                self.current = yes;
                failures.push(no);
                Ok(())
            }
        }
    }

    /// Goes on where some unfinished blocks meet.
    pub(super) fn resume(&mut self, blocks: Vec<BlockId>) -> Flow<()> {
        self.current = match blocks[..] {
            [] => return Err(Stop::Diverged),
            [only] => only,
            _ => {
                let meeting = self.function.add_block();
                blocks.into_iter().for_each(|block| self.link(block, meeting));
                meeting
            }
        };
        Ok(())
    }

    /// Notes where lowering stands, and the value that it has, unless it has diverged.
    pub(super) fn arrive(&mut self, value: Flow<Place>, arrivals: &mut Arrivals) -> Flow<()> {
        arrivals.extend(super::reached(value)?.map(|value| (self.current, value)));
        Ok(())
    }

    /// Goes on where some branches meet, with the value of whichever ran.
    pub(super) fn join(&mut self, mut arrivals: Arrivals, ty: &Type) -> Flow<Place> {
        if arrivals.len() < 2 {
            let (block, value) = arrivals.pop().ok_or(Stop::Diverged)?;
            self.current = block;
            return Ok(value);
        }
        let (result, mut blocks) = (self.variable(ty, None)?, Vec::new());
        for (block, value) in arrivals {
            self.current = block;
            self.copy(&value, &result, ty)?;
            blocks.push(self.current);
        }
        self.resume(blocks)?;
        Ok(result.frozen())
    }

    /// Runs `step` for each of `count` items of `size` bytes, from `start` on.
    pub(super) fn for_each_item(
        &mut self,
        start: Operand,
        count: u16,
        size: u16,
        step: impl FnOnce(&mut Self, Place) -> Flow<()>,
    ) -> Flow<()> {
        let width = if count <= 0xFF { Width::Byte } else { Width::Word };
        let (pointer, left) =
            (self.function.add_variable(Width::Word), self.function.add_variable(width));
        self.emit(Instruction::Copy { to: pointer, from: start });
        self.emit(Instruction::Copy { to: left, from: Operand::Constant(width, count.into()) });
        let (head, mut done) = (self.start_block(), Vec::new());
        step(self, Place::memory(pointer.into()))?;
        self.advance(pointer, Operator::Add, size.into());
        self.advance(left, Operator::Subtract, 1);
        self.guard(Comparison::NotEqual, left.into(), Operand::Constant(width, 0), &mut done)?;
        self.link(self.current, head);
        self.resume(done)
    }

    /// Adds to a variable, or takes from it.
    pub(super) fn advance(&mut self, to: Variable, operator: Operator, by: u32) {
        let right = Operand::Constant(self.width(to.into()), by);
        self.emit(Instruction::Binary { to, operator, left: to.into(), right });
    }
}
