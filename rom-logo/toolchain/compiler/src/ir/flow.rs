//! How control and values flow through a function.

use fixedbitset::FixedBitSet;

use super::{BlockId, Exit, Function, Instruction, Operand, Variable};

impl Operand {
    pub(crate) fn variable(self) -> Option<Variable> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }

    pub(crate) fn constant(self) -> Option<u32> {
        if let Self::Constant(_, value) = self { Some(value) } else { None }
    }

    /// The same constant address, `bytes` higher. `None` for a variable.
    pub(crate) fn plus(self, bytes: u16) -> Option<Self> {
        Some(match self {
            Self::Constant(_, address) => Self::word((address as u16).wrapping_add(bytes)),
            Self::Address(symbol, offset) => Self::Address(symbol, offset.wrapping_add(bytes)),
            Self::Slot(slot, offset) => Self::Slot(slot, offset.wrapping_add(bytes)),
            Self::Variable(_) | Self::Undefined(_) => return None,
        })
    }
}

impl Instruction {
    /// Whether it does anything but assign.
    pub(crate) fn has_effect(&self) -> bool {
        !self.is_arithmetic() && !matches!(self, Self::Load { .. })
    }

    /// Whether its result depends on its operands alone.
    pub(crate) fn is_arithmetic(&self) -> bool {
        use Instruction::{Binary, Compare, Convert, Copy};
        matches!(self, Copy { .. } | Convert { .. } | Binary { .. } | Compare { .. })
    }

    pub(crate) fn operands(&self) -> Vec<Operand> {
        let mut operands = Vec::new();
        self.each_operand(|&operand| operands.push(operand));
        operands
    }

    /// Turns the variables that are live after it into those that are live before it.
    pub(crate) fn step_back(&self, live: &mut FixedBitSet) {
        self.results().iter().for_each(|result| live.remove(result.0));
        self.each_operand(|operand| live.extend(operand.variable().map(|it| it.0)));
    }
}

impl Exit {
    pub(crate) fn operands(&self) -> Vec<Operand> {
        let mut operands = Vec::new();
        self.each_operand(|&operand| operands.push(operand));
        operands
    }
}

impl Function {
    /// For each block, the blocks that lead to it, once for each edge.
    pub(crate) fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.blocks.len()];
        for (index, block) in self.blocks.iter().enumerate() {
            block.exit.targets().iter().for_each(|target| predecessors[target.0].push(index));
        }
        predecessors
    }

    /// The reachable blocks in reverse postorder, which keeps the order of the source where it can.
    pub(crate) fn forward_order(&self) -> Vec<usize> {
        let targets = |index: usize| {
            let mut targets = self.blocks[index].exit.targets();
            targets.sort_unstable();
            targets
        };
        let mut seen = vec![false; self.blocks.len()];
        let (mut order, mut path) = (Vec::new(), vec![(0, targets(0))]);
        seen[0] = true;
        while let Some((index, waiting)) = path.last_mut() {
            match waiting.pop() {
                Some(BlockId(next)) if !seen[next] => {
                    seen[next] = true;
                    path.push((next, targets(next)));
                }
                Some(_) => {}
                None => {
                    order.push(*index);
                    path.pop();
                }
            }
        }
        order.reverse();
        order
    }

    /// Keeps these blocks alone, in this order.
    pub(crate) fn reorder(&mut self, order: &[usize]) {
        let mut numbers = vec![0; self.blocks.len()];
        order.iter().enumerate().for_each(|(new, &old)| numbers[old] = new);
        self.blocks = order.iter().map(|&old| std::mem::take(&mut self.blocks[old])).collect();
        for block in &mut self.blocks {
            block.exit.each_target_mut(|target| target.0 = numbers[target.0]);
        }
    }

    /// The blocks of the loop that starts at `header`: none if no later block jumps back to it.
    /// The blocks must be in forward order.
    pub(crate) fn loop_at(&self, header: usize, predecessors: &[Vec<usize>]) -> FixedBitSet {
        let mut body = FixedBitSet::with_capacity(self.blocks.len());
        let mut waiting: Vec<usize> =
            predecessors[header].iter().copied().filter(|&from| from >= header).collect();
        body.set(header, !waiting.is_empty());
        while let Some(index) = waiting.pop() {
            if !body.put(index) {
                waiting.extend(&predecessors[index]);
            }
        }
        body
    }

    /// How many loops each block is in. The blocks must be in forward order.
    pub(crate) fn loop_depths(&self) -> Vec<u32> {
        let (predecessors, mut depths) = (self.predecessors(), vec![0; self.blocks.len()]);
        for header in 0..self.blocks.len() {
            self.loop_at(header, &predecessors).ones().for_each(|index| depths[index] += 1);
        }
        depths
    }

    /// How often each variable is read.
    pub(crate) fn use_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.variables.len()];
        self.each_operand(|operand| {
            operand.variable().into_iter().for_each(|it| counts[it.0] += 1)
        });
        counts
    }

    /// Replaces each variable, wherever it is named.
    pub(crate) fn rename(&mut self, mut rename: impl FnMut(Variable) -> Variable) {
        self.parameters.iter_mut().for_each(|it| *it = rename(*it));
        for step in self.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
            step.results_mut().iter_mut().for_each(|it| *it = rename(*it));
        }
        self.each_operand_mut(|operand| {
            if let Operand::Variable(variable) = operand {
                *variable = rename(*variable);
            }
        });
    }

    /// Whether any path leads back to its caller. Assembly is taken to.
    pub(crate) fn returns(&self) -> bool {
        self.blocks.is_empty() || self.blocks.iter().any(|it| matches!(it.exit, Exit::Return(_)))
    }
}

/// The variables whose values may still be read, at the start of each block.
pub(crate) struct Liveness(pub Vec<FixedBitSet>);

impl Liveness {
    pub fn of(function: &Function) -> Self {
        let none = FixedBitSet::with_capacity(function.variables.len());
        let mut liveness = Self(vec![none; function.blocks.len()]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, block) in function.blocks.iter().enumerate().rev() {
                let mut live = liveness.before(&block.exit);
                block.instructions.iter().rev().for_each(|step| step.step_back(&mut live));
                changed |= live != liveness.0[index];
                liveness.0[index] = live;
            }
        }
        liveness
    }

    /// What is live once `exit` has been taken, either way.
    pub fn after(&self, exit: &Exit) -> FixedBitSet {
        let mut live = FixedBitSet::with_capacity(self.0[0].len());
        exit.targets().iter().for_each(|target| live.union_with(&self.0[target.0]));
        live
    }

    /// What is live after the last instruction of a block that ends in `exit`.
    pub fn before(&self, exit: &Exit) -> FixedBitSet {
        let mut live = self.after(exit);
        exit.each_operand(|operand| live.extend(operand.variable().map(|it| it.0)));
        live
    }

    /// What is live after each instruction of a block.
    pub fn within(&self, function: &Function, index: usize) -> Vec<FixedBitSet> {
        let block = &function.blocks[index];
        let mut live = self.before(&block.exit);
        let mut sets = Vec::new();
        for step in block.instructions.iter().rev() {
            sets.push(live.clone());
            step.step_back(&mut live);
        }
        sets.reverse();
        sets
    }
}
