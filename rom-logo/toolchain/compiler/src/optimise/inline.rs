//! Replaces calls with the bodies of their functions.

use super::usage::Usage;
use crate::ir::{
    Block, BlockId, Exit, Function, FunctionId, Inline, Instruction, Operand, Operator, Program,
};

/// The [`weight`] of a function that takes no more room than a call of it.
const TINY_BYTECODE: usize = 1;
const TINY_NATIVE: usize = 2;

/// Slots above this size stay in a frame of their own, which lasts less long.
const LARGEST_INLINED_SLOTS: u16 = 8;

/// A function this heavy takes in no more of those that it calls once: its branches would grow.
const HEAVIEST_CALLER: usize = 150;

/// Roughly, the number of operations that a function comes to.
pub(crate) fn weight(function: &Function) -> usize {
    function.blocks.iter().map(|block| weight_of_block(block, function.attributes.native)).sum()
}

pub(crate) fn weight_of_block(block: &Block, native: bool) -> usize {
    let fixed = |operands: &[Operand]| operands.iter().filter(|it| it.variable().is_none()).count();
    let of_step = |step: &Instruction| match step {
        Instruction::Copy { from, .. } => fixed(&[*from]),
        Instruction::Convert { signed: false, .. } => 0,
        Instruction::Binary { operator: Operator::High | Operator::Join, .. } if native => 0,
        Instruction::Binary { operator: Operator::Add | Operator::High, .. }
        | Instruction::Compare { right: Operand::Constant(_, 0), .. }
        | Instruction::Load { .. } => 1,
        Instruction::Store { value, .. } => 1 + fixed(&[*value]),
        other => 1 + fixed(&other.operands()),
    };
    let of_exit = match &block.exit {
        Exit::Return(values) => fixed(values),
        Exit::Unreachable => 0,
        other => other.targets().len() + 1,
    };
    block.instructions.iter().map(of_step).sum::<usize>() + of_exit
}

/// Whether a port's number is still unknown, so that the function cannot stand alone.
fn has_open_port(function: &Function) -> bool {
    function.instructions().any(|step| {
        matches!(step, Instruction::PortIn { port, .. } | Instruction::PortOut { port, .. }
            if port.constant().is_none())
    })
}

/// Which calls to replace.
#[derive(Clone, Copy)]
pub(super) struct Policy<'a> {
    /// If it is given, functions that are called once are inlined.
    pub usage: Option<&'a Usage>,
}

impl Policy<'_> {
    fn wants(&self, caller: &Function, id: FunctionId, callee: &Function, in_tail: bool) -> bool {
        let (native, attributes) = (caller.attributes.native, &callee.attributes);
        let is_recursive = callee.instructions().any(|step| step.callee() == Some(id));
        let is_asked_for =
            attributes.inline == Inline::Always || (native && attributes.inline == Inline::Native);
        if callee.blocks.is_empty() || attributes.inline == Inline::Never || is_recursive {
            return false;
        } else if is_asked_for || has_open_port(callee) {
            return true;
        }
        let uses_port = |step: &Instruction| {
            matches!(step, Instruction::PortIn { .. } | Instruction::PortOut { .. })
        };
        let is_leaf = callee
            .instructions()
            .all(|step| !matches!(step, Instruction::Call { .. } | Instruction::GuardStack { .. }));
        let tiny = if native && is_leaf { TINY_NATIVE } else { TINY_BYTECODE };
        if weight(callee) <= tiny && (native || !callee.instructions().any(uses_port)) {
            return true;
        }
        let returns = callee.blocks.iter().filter(|it| matches!(it.exit, Exit::Return(_))).count();
        self.usage.is_some_and(|usage| usage.callers[id.0].len() == 1 && !usage.exposed[id.0])
            && native == attributes.native
            && (native || caller.attributes.resident == attributes.resident)
            && callee.slots.iter().sum::<u16>() <= LARGEST_INLINED_SLOTS
            && (native || in_tail || returns <= 2 || !callee.results.is_empty())
            && (weight(caller) + weight(callee) <= HEAVIEST_CALLER || weight(callee) < 12)
    }
}

/// Inlines into one function, and tells whether it did.
pub(super) fn inline_calls(program: &mut Program, id: FunctionId, policy: Policy) -> bool {
    let mut caller = std::mem::take(&mut program.functions[id.0]);
    // For each block, the functions whose bodies it came from: none is inlined within itself.
    let mut origins: Vec<Vec<FunctionId>> = vec![Vec::new(); caller.blocks.len()];
    let (mut index, mut changed) = (0, false);
    while let Some(block) = caller.blocks.get(index) {
        let found = block.instructions.iter().enumerate().find_map(|(position, step)| {
            let callee = step.callee().filter(|callee| !origins[index].contains(callee))?;
            let in_tail =
                position + 1 == block.instructions.len() && matches!(block.exit, Exit::Return(_));
            // A call inside an inlined body is not the only one, unless that body was moved here.
            let policy = Policy { usage: policy.usage.filter(|_| origins[index].is_empty()) };
            policy
                .wants(&caller, callee, &program.functions[callee.0], in_tail)
                .then_some((position, callee))
        });
        if let Some((position, callee)) = found {
            let body = program.functions[callee.0].clone();
            let inner = [&origins[index][..], &[callee]].concat();
            let added =
                std::iter::repeat_n(inner, body.blocks.len()).chain([origins[index].clone()]);
            origins.splice(index + 1..index + 1, added);
            splice(&mut caller, index, position, body);
            changed = true;
        }
        index += 1;
    }
    program.functions[id.0] = caller;
    changed
}

/// Puts the blocks of `body` after block `index`, and the rest of that block after them.
fn splice(caller: &mut Function, index: usize, position: usize, mut body: Function) {
    let added = body.blocks.len() + 1;
    for block in &mut caller.blocks {
        block.exit.each_target_mut(|target| target.0 += if target.0 > index { added } else { 0 });
    }
    let (first_variable, first_slot) = (caller.variables.len(), caller.slots.len());
    caller.variables.extend(&body.variables);
    caller.slots.extend(&body.slots);
    body.rename(|variable| crate::ir::Variable(variable.0 + first_variable));
    body.each_operand_mut(|operand| {
        if let Operand::Slot(slot, _) = operand {
            slot.0 += first_slot;
        }
    });
    let block = &mut caller.blocks[index];
    let rest = Block {
        instructions: block.instructions.split_off(position + 1),
        exit: std::mem::replace(&mut block.exit, Exit::Jump(BlockId(index + 1))),
    };
    let Some(Instruction::Call { results, arguments, .. }) = block.instructions.pop() else {
        unreachable!("only calls are inlined")
    };
    let copy = |(&to, from)| Instruction::Copy { to, from };
    block.instructions.extend(body.parameters.iter().zip(arguments).map(copy));
    for block in &mut body.blocks {
        block.exit.each_target_mut(|target| target.0 += index + 1);
        if let Exit::Return(values) = &mut block.exit {
            block.instructions.extend(results.iter().zip(std::mem::take(values)).map(copy));
            block.exit = Exit::Jump(BlockId(index + added));
        }
    }
    caller.blocks.splice(index + 1..index + 1, body.blocks.into_iter().chain([rest]));
}
