//! Turns switches into branches and tables.
//!
//! Afterwards every switch is on a byte. In native code it is a table that starts at 0 and needs no
//! check; in bytecode it is any set of three or more cases.

use super::Writer;
use crate::ir::{Block, BlockId, Comparison, Exit, Function, Operand, Operator, Width};

/// The fewest cases for which native code uses a table.
const FEWEST_IN_TABLE: usize = 5;
/// The fewest cases that native code halves by a comparison, when it aims at speed.
const FEWEST_HALVED: usize = 8;

pub(crate) fn lower(function: &mut Function, frugal: bool) {
    for index in 0..function.blocks.len() {
        if let Exit::Switch { value, cases, otherwise } = function.blocks[index].exit.clone() {
            let first = Lowering { function, otherwise, frugal }.switch(value, cases);
            function.blocks[index].exit = Exit::Jump(first);
        }
    }
}

struct Lowering<'a> {
    function: &'a mut Function,
    otherwise: BlockId,
    frugal: bool,
}

impl Lowering<'_> {
    fn block(&mut self, write: impl FnOnce(&mut Writer) -> Exit) -> BlockId {
        let mut instructions = Vec::new();
        let exit = write(&mut Writer { function: self.function, written: &mut instructions });
        self.function.blocks.push(Block { instructions, exit });
        BlockId(self.function.blocks.len() - 1)
    }

    fn branch(
        &mut self,
        comparison: Comparison,
        left: Operand,
        key: u32,
        yes: BlockId,
        no: BlockId,
    ) -> BlockId {
        let right = Operand::Constant(self.function.width(left), key);
        self.block(|_| Exit::Branch { comparison, left, right, yes, no })
    }

    fn switch(&mut self, value: Operand, mut cases: Vec<(u32, BlockId)>) -> BlockId {
        let otherwise = self.otherwise;
        let keys = || cases.iter().map(|case| case.0);
        let (least, most) = (keys().min().unwrap_or(0), keys().max().unwrap_or(0));
        let is_word = self.function.width(value) == Width::Word;
        if cases.len() < 3 || (is_word && least >> 8 != most >> 8) {
            return self.chain(value, &cases);
        } else if is_word {
            let (low, mut high) = (self.function.add_variable(Width::Byte), value);
            let inner =
                self.switch(low.into(), cases.iter().map(|&(key, to)| (key & 0xFF, to)).collect());
            return self.block(|writer| {
                let byte = writer.convert(Width::Byte, value, false);
                writer.copy(low, byte);
                high = writer.binary(Operator::High, value, Operand::byte(0));
                let (comparison, right) = (Comparison::Equal, Operand::byte((most >> 8) as u8));
                Exit::Branch { comparison, left: high, right, yes: inner, no: otherwise }
            });
        } else if !self.function.attributes.native {
            return self.block(|_| Exit::Switch { value, cases, otherwise });
        }
        let span = (most - least) as usize + 1;
        if cases.len() >= FEWEST_IN_TABLE && span < 126 && span <= cases.len() * 5 / 2 {
            self.table(value, &cases, if least < 3 { 0 } else { least }, most)
        } else if cases.len() >= FEWEST_HALVED && !self.frugal {
            cases.sort_unstable();
            let upper = cases.split_off(cases.len() / 2);
            let limit = upper[0].0;
            let (yes, no) = (self.switch(value, cases), self.switch(value, upper));
            self.branch(Comparison::Less, value, limit, yes, no)
        } else {
            self.chain(value, &cases)
        }
    }

    fn chain(&mut self, value: Operand, cases: &[(u32, BlockId)]) -> BlockId {
        let otherwise = self.otherwise;
        let test = |no, &(key, yes)| self.branch(Comparison::Equal, value, key, yes, no);
        cases.iter().rev().fold(otherwise, test)
    }

    fn table(
        &mut self,
        value: Operand,
        cases: &[(u32, BlockId)],
        first: u32,
        last: u32,
    ) -> BlockId {
        let target =
            |key| cases.iter().find(|case| case.0 == key).map_or(self.otherwise, |it| it.1);
        let cases = (first..=last).map(|key| (key - first, target(key))).collect();
        let (index, never) = (self.function.add_variable(Width::Byte), self.function.add_block());
        let jump = self.block(|_| Exit::Switch { value: index.into(), cases, otherwise: never });
        let check =
            self.branch(Comparison::Less, index.into(), last - first + 1, jump, self.otherwise);
        self.block(|writer| {
            let moved = writer.binary(Operator::Subtract, value, Operand::byte(first as u8));
            writer.copy(index, moved);
            Exit::Jump(check)
        })
    }
}
