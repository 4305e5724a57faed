//! Splits each scalar of 32 bits into two words, the low one first.

use super::{Writer, routine_name};
use crate::ir::Operator::*;
use crate::ir::{
    BlockId, Comparison, Exit, Function, Instruction, Operand, Operator, Variable, Width,
};
use crate::runtime::Runtime;

/// The two words of each variable that was long.
struct Halves(Vec<Option<[Variable; 2]>>);

impl Halves {
    fn of(&self, operand: Operand) -> Option<[Operand; 2]> {
        match operand {
            Operand::Variable(it) => self.0.get(it.0)?.map(|halves| halves.map(Operand::from)),
            Operand::Constant(Width::Long, bits) => {
                Some([bits as u16, (bits >> 16) as u16].map(Operand::word))
            }
            Operand::Undefined(Width::Long) => Some([Operand::Undefined(Width::Word); 2]),
            _ => None,
        }
    }

    fn operands(&self, operands: &[Operand]) -> Vec<Operand> {
        operands.iter().flat_map(|&it| self.of(it).map_or(vec![it], Vec::from)).collect()
    }

    fn variables(&self, variables: &[Variable]) -> Vec<Variable> {
        variables.iter().flat_map(|&it| self.0[it.0].map_or(vec![it], Vec::from)).collect()
    }
}

pub(crate) fn split(function: &mut Function, runtime: &Runtime) {
    compare_before_branching(function);
    let halves = Halves(
        (function.variables.clone().into_iter())
            .map(|width| {
                (width == Width::Long).then(|| [(); 2].map(|()| function.add_variable(Width::Word)))
            })
            .collect(),
    );
    function.parameters = halves.variables(&function.parameters);
    let words =
        |&width: &Width| if width == Width::Long { vec![Width::Word; 2] } else { vec![width] };
    function.results = function.results.iter().flat_map(words).collect();
    function.rewrite(|function, step, written| {
        Splitter { writer: Writer { function, written }, halves: &halves, runtime }
            .instruction(step);
    });
    for block in &mut function.blocks {
        if let Exit::Return(values) = &mut block.exit {
            *values = halves.operands(values);
        }
    }
}

/// Leaves no long in a branch or a switch.
fn compare_before_branching(function: &mut Function) {
    let mut index = 0;
    while index < function.blocks.len() {
        if let Exit::Switch { value, cases, otherwise } = function.blocks[index].exit.clone()
            && function.width(value) == Width::Long
        {
            let mut next = otherwise;
            for (key, yes) in cases {
                let (comparison, right) = (Comparison::Equal, Operand::Constant(Width::Long, key));
                let no = std::mem::replace(&mut next, function.add_block());
                function.blocks[next.0].exit =
                    Exit::Branch { comparison, left: value, right, yes, no };
            }
            function.blocks[index].exit = Exit::Jump(BlockId(next.0));
        }
        if let Exit::Branch { comparison, left, right, yes, no } = function.blocks[index].exit
            && function.width(left) == Width::Long
        {
            let to = function.add_variable(Width::Byte);
            let block = &mut function.blocks[index];
            block.instructions.push(Instruction::Compare { to, comparison, left, right });
            block.exit = Exit::branch_if(to.into(), yes, no);
        }
        index += 1;
    }
}

struct Splitter<'a> {
    writer: Writer<'a>,
    halves: &'a Halves,
    runtime: &'a Runtime,
}

impl Splitter<'_> {
    fn instruction(&mut self, mut step: Instruction) {
        let halves = self.halves;
        let long_result = step.results().first().and_then(|it| halves.0[it.0]);
        match (&mut step, long_result) {
            (Instruction::Call { results, arguments, .. }, _) => {
                (*results, *arguments) = (halves.variables(results), halves.operands(arguments));
            }
            (_, Some(to)) => {
                let words = self.long_value(&step);
                return to.into_iter().zip(words).for_each(|(to, from)| self.writer.copy(to, from));
            }
            (&mut Instruction::Binary { to, operator: High, left, .. }, _)
                if let Some([_, high]) = halves.of(left) =>
            {
                return self.writer.copy(to, high);
            }
            (
                Instruction::Convert { from: long, .. } | Instruction::Binary { right: long, .. },
                _,
            ) => {
                *long = halves.of(*long).map_or(*long, |[low, _]| low);
            }
            (&mut Instruction::Compare { to, comparison, left, right }, _)
                if let (Some(left), Some(right)) = (halves.of(left), halves.of(right)) =>
            {
                let holds = self.compare(comparison, left, right);
                return self.writer.copy(to, holds);
            }
            (&mut Instruction::Store { address, offset, value, volatile }, _)
                if let Some(words) = halves.of(value) =>
            {
                let store = |(value, more)| Instruction::Store {
                    address,
                    offset: offset.wrapping_add(more),
                    value,
                    volatile,
                };
                return self.writer.written.extend(words.into_iter().zip([0, 2]).map(store));
            }
            _ => {}
        }
        self.writer.written.push(step);
    }

    fn words(&self, long: Operand) -> [Operand; 2] {
        self.halves.of(long).expect("the operand is long")
    }

    /// The words of an instruction's long result, in variables that are none of its operands'.
    fn long_value(&mut self, step: &Instruction) -> [Operand; 2] {
        match *step {
            Instruction::Copy { from, .. } => self.words(from),
            Instruction::Convert { from, .. } if let Some(words) = self.halves.of(from) => words,
            Instruction::Convert { from, signed, .. } => {
                let low = self.writer.convert(Width::Word, from, signed);
                let sign =
                    signed.then(|| self.writer.binary(ShiftRightSigned, low, Operand::byte(15)));
                [low, sign.unwrap_or(Operand::word(0))]
            }
            Instruction::Load { address, offset, volatile, .. } => [0, 2].map(|more| {
                let offset = offset.wrapping_add(more);
                self.writer.value(Width::Word, |to| Instruction::Load {
                    to,
                    address,
                    offset,
                    volatile,
                })
            }),
            Instruction::Binary { operator: Join, left, right, .. } => [left, right],
            Instruction::Binary { operator, left, right, .. } => {
                self.binary(operator, self.words(left), right)
            }
            _ => unreachable!("{step:?} has no long result"),
        }
    }

    fn binary(&mut self, operator: Operator, left: [Operand; 2], right: Operand) -> [Operand; 2] {
        let mut arguments = Vec::from(left);
        match operator {
            And | Or | Xor => {
                let right = self.words(right);
                return [0, 1].map(|half| self.writer.binary(operator, left[half], right[half]));
            }
            ShiftLeft | ShiftRight | ShiftRightSigned => {
                if let Some(count @ 8..16) = right.constant() {
                    let moved = self.shift_by_a_byte(operator, left);
                    return self.binary(operator, moved, Operand::byte(count as u8 - 8));
                } else if right.constant() == Some(0) {
                    return left;
                }
                let count = self.halves.of(right).map_or(right, |[low, _]| low);
                arguments.push(self.writer.convert(Width::Byte, count, false));
            }
            _ => arguments.extend(self.words(right)),
        }
        let results = [(); 2].map(|()| self.writer.function.add_variable(Width::Word));
        let name = format!("long_{}", routine_name(operator));
        self.writer.written.push(self.runtime.call(&name, &results, &arguments));
        results.map(Operand::from)
    }

    fn shift_by_a_byte(&mut self, operator: Operator, [low, high]: [Operand; 2]) -> [Operand; 2] {
        let second = self.writer.binary(High, low, Operand::byte(0));
        let third = self.writer.convert(Width::Byte, high, false);
        let middle = self.writer.binary(Join, second, third);
        match operator {
            ShiftLeft => [self.writer.binary(operator, low, Operand::byte(8)), middle],
            _ => [middle, self.writer.binary(operator, high, Operand::byte(8))],
        }
    }

    fn compare(
        &mut self,
        comparison: Comparison,
        mut left: [Operand; 2],
        mut right: [Operand; 2],
    ) -> Operand {
        if comparison.is_signed() {
            (left[1], right[1]) = (self.writer.flip_sign(left[1]), self.writer.flip_sign(right[1]));
        }
        match comparison.unsigned() {
            Comparison::Equal | Comparison::NotEqual => {
                let [low, high] =
                    [0, 1].map(|half| self.writer.binary(Xor, left[half], right[half]));
                let (left, right) = (self.writer.binary(Or, low, high), Operand::word(0));
                self.writer.value(Width::Byte, |to| Instruction::Compare {
                    to,
                    comparison,
                    left,
                    right,
                })
            }
            Comparison::Less => {
                let arguments = [left, right].concat();
                self.writer
                    .value(Width::Byte, |to| self.runtime.call("long_less", &[to], &arguments))
            }
            Comparison::GreaterOrEqual => {
                let less = self.compare(Comparison::Less, left, right);
                self.writer.binary(Xor, less, Operand::byte(1))
            }
            other => self.compare(other.swapped(), right, left),
        }
    }
}
