//! Lowering: what the code generators do not handle becomes what they do.

pub(crate) mod boundaries;
pub(crate) mod longs;
pub(crate) mod operations;
pub(crate) mod promote;
pub(crate) mod switches;

use crate::ir::{Function, Instruction, Operand, Operator, Variable, Width};

/// Writes instructions whose results go in new variables.
struct Writer<'a> {
    function: &'a mut Function,
    written: &'a mut Vec<Instruction>,
}

impl Writer<'_> {
    fn value(&mut self, width: Width, step: impl FnOnce(Variable) -> Instruction) -> Operand {
        let to = self.function.add_variable(width);
        self.written.push(step(to));
        to.into()
    }

    fn binary(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        let width = match operator {
            Operator::Join => Width::Word,
            Operator::High => Width::Byte,
            _ => self.function.width(left),
        };
        self.value(width, |to| Instruction::binary(to, operator, left, right))
    }

    fn convert(&mut self, width: Width, from: Operand, signed: bool) -> Operand {
        self.value(width, |to| Instruction::Convert { to, from, signed })
    }

    fn copy(&mut self, to: Variable, from: Operand) {
        self.written.push(Instruction::Copy { to, from });
    }

    /// With its top bit turned over, a signed number sorts as an unsigned one.
    fn flip_sign(&mut self, value: Operand) -> Operand {
        let width = self.function.width(value);
        self.binary(Operator::Xor, value, Operand::Constant(width, width.mask() / 2 + 1))
    }
}

/// The run-time routine for an operator, without `rt_` or `rt_long_`.
fn routine_name(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Subtract => "subtract",
        Operator::Multiply => "multiply",
        Operator::Divide => "divide",
        Operator::DivideSigned => "divide_signed",
        Operator::Remainder => "remainder",
        Operator::RemainderSigned => "remainder_signed",
        Operator::ShiftLeft => "shift_left",
        Operator::ShiftRight => "shift_right",
        Operator::ShiftRightSigned => "shift_right_signed",
        _ => unreachable!("{operator:?} needs no routine"),
    }
}
