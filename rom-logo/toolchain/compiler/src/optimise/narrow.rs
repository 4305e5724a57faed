//! Loads only the half of a word that is used.

use crate::ir::{Function, Instruction, Operand, Operator, Width};

/// Each variable must be one web.
pub(super) fn loads(function: &mut Function) {
    let count = function.variables.len();
    let (mut assignments, mut half_uses) = (vec![0; count], vec![[0; 2]; count]);
    for step in function.instructions() {
        step.results().iter().for_each(|result| assignments[result.0] += 1);
        match *step {
            Instruction::Convert { to, from: Operand::Variable(word), .. }
                if function.variables[to.0] == Width::Byte =>
            {
                half_uses[word.0][0] += 1
            }
            Instruction::Binary {
                operator: Operator::High, left: Operand::Variable(word), ..
            } => {
                half_uses[word.0][1] += 1;
            }
            _ => {}
        }
    }
    let uses = function.use_counts();
    function.rewrite(|function, step, written| match step {
        Instruction::Load { to, address, offset, volatile }
            if function.variables[to.0] == Width::Word
                && assignments[to.0] == 1
                && !matches!(address, Operand::Slot(..))
                && let Some(half) =
                    half_uses[to.0].iter().position(|&count| count == uses[to.0]) =>
        {
            let (byte, offset) =
                (function.add_variable(Width::Byte), offset.wrapping_add(half as u16));
            written.push(Instruction::Load { to: byte, address, offset, volatile });
            written.push(Instruction::binary(to, Operator::Join, byte, byte));
        }
        other => written.push(other),
    });
}
