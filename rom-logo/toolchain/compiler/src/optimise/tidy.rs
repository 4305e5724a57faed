//! Removes empty and unreachable blocks, dead instructions, and unused variables and slots.

use crate::ir::flow::Liveness;
use crate::ir::{Block, BlockId, Exit, Function, Instruction, Operand, SlotId, Variable};

/// Leaves the blocks in forward order, with no jump to the first.
pub(crate) fn blocks(function: &mut Function) {
    if function.blocks.iter().any(|block| block.exit.targets().contains(&BlockId(0))) {
        function.blocks.insert(0, Block { instructions: Vec::new(), exit: Exit::Jump(BlockId(0)) });
        function.blocks.iter_mut().for_each(|it| it.exit.each_target_mut(|target| target.0 += 1));
    }
    for index in (0..function.blocks.len()).rev() {
        let mut exit = std::mem::take(&mut function.blocks[index].exit);
        // The block must not look like a dead end while it is looked through.
        function.blocks[index].exit = Exit::Escape;
        exit.each_target_mut(|target| *target = destination(function, *target));
        function.blocks[index].exit = simplified(function, exit);
    }
    function.reorder(&function.forward_order());
    let predecessors = function.predecessors();
    for index in 0..function.blocks.len() {
        while let Exit::Jump(BlockId(next)) = function.blocks[index].exit
            && next != index
            && predecessors[next].len() == 1
        {
            let Block { instructions, exit } = std::mem::take(&mut function.blocks[next]);
            function.blocks[index].instructions.extend(instructions);
            function.blocks[index].exit = exit;
        }
    }
    function.reorder(&function.forward_order());
}

fn destination(function: &Function, mut target: BlockId) -> BlockId {
    for _ in 0..function.blocks.len() {
        match &function.blocks[target.0] {
            Block { instructions, exit: Exit::Jump(next) } if instructions.is_empty() => {
                target = *next;
            }
            _ => break,
        }
    }
    target
}

fn simplified(function: &Function, exit: Exit) -> Exit {
    let never = |target: BlockId| function.blocks[target.0] == Block::default();
    let exit = match exit {
        Exit::Branch { yes, no, .. } if yes == no || never(no) => Exit::Jump(yes),
        Exit::Branch { yes, no, .. } if never(yes) => Exit::Jump(no),
        Exit::Switch { value, mut cases, mut otherwise } => {
            cases.retain(|&(_, target)| target != otherwise && !never(target));
            let few = cases.len() <= 2 || cases.iter().all(|case| case.1 == cases[0].1);
            if let (true, Some(&(_, last))) = (few && never(otherwise), cases.last()) {
                otherwise = last;
                cases.retain(|&(_, target)| target != last);
            }
            match cases[..] {
                [] => Exit::Jump(otherwise),
                [(key, yes)] => Exit::Branch {
                    comparison: crate::ir::Comparison::Equal,
                    left: value,
                    right: Operand::Constant(function.width(value), key),
                    yes,
                    no: otherwise,
                },
                _ => Exit::Switch { value, cases, otherwise },
            }
        }
        other => other,
    };
    match exit {
        Exit::Jump(target) => match &function.blocks[target.0] {
            Block { instructions, exit: last @ (Exit::Return(_) | Exit::Unreachable) }
                if instructions.is_empty() =>
            {
                last.clone()
            }
            _ => exit,
        },
        other => other,
    }
}

/// Also gives each variable that may be read before it is assigned a start as undefined.
pub(crate) fn dead_code(function: &mut Function) {
    let needed = needed_variables(function);
    for block in &mut function.blocks {
        (block.instructions).retain(|step| step.has_effect() || needed[step.results()[0].0]);
    }
    let mut liveness = Liveness::of(function);
    for (index, block) in function.blocks.iter_mut().enumerate().rev() {
        let mut live = liveness.before(&block.exit);
        block.instructions.reverse();
        block.instructions.retain(|step| {
            let idle = matches!(step, Instruction::Copy { to, from } if *from == (*to).into());
            let kept = !idle && (step.has_effect() || live.contains(step.results()[0].0));
            if kept {
                step.step_back(&mut live);
            }
            kept
        });
        block.instructions.reverse();
        liveness.0[index] = live;
    }
    for to in liveness.0[0].ones().map(Variable).filter(|it| !function.parameters.contains(it)) {
        let from = Operand::Undefined(function.variables[to.0]);
        function.blocks[0].instructions.insert(0, Instruction::Copy { to, from });
    }
}

/// The variables that lead to an effect, which a counter that only counts itself does not.
fn needed_variables(function: &Function) -> Vec<bool> {
    let (mut sources, mut waiting) = (vec![Vec::new(); function.variables.len()], Vec::new());
    for block in &function.blocks {
        block.exit.each_operand(|operand| waiting.extend(operand.variable()));
        for step in &block.instructions {
            let list =
                if step.has_effect() { &mut waiting } else { &mut sources[step.results()[0].0] };
            step.each_operand(|operand| list.extend(operand.variable()));
        }
    }
    let mut needed = vec![false; sources.len()];
    while let Some(Variable(index)) = waiting.pop() {
        needed[index] = true;
        waiting.append(&mut sources[index]);
    }
    needed
}

/// Numbers variables and slots in the order of their first mention, so that equal functions look it.
pub(crate) fn renumber(function: &mut Function) {
    let old = std::mem::take(&mut function.variables);
    let (mut numbers, mut widths) = (vec![None; old.len()], Vec::new());
    function.rename(|Variable(index)| {
        *numbers[index].get_or_insert_with(|| {
            widths.push(old[index]);
            Variable(widths.len() - 1)
        })
    });
    function.variables = widths;
    let old = std::mem::take(&mut function.slots);
    let (mut numbers, mut sizes) = (vec![None; old.len()], Vec::new());
    function.each_operand_mut(|operand| {
        if let Operand::Slot(slot, _) = operand {
            *slot = *numbers[slot.0].get_or_insert_with(|| {
                sizes.push(old[slot.0]);
                SlotId(sizes.len() - 1)
            });
        }
    });
    function.slots = sizes;
}
