//! Gives each value a variable of its own, and makes one variable of those that copies tie.

use fixedbitset::FixedBitSet;

use crate::ir::flow::Liveness;
use crate::ir::{Function, Instruction, Operand, Variable};

/// Sets of numbers that can be united.
struct Partition(Vec<usize>);

impl Partition {
    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn unite(&mut self, kept: usize, other: usize) {
        let (kept, other) = (self.find(kept), self.find(other));
        self.0[other] = kept;
    }
}

/// Splits each variable into its webs: assignments that no read has in common get different names.
pub(super) fn split(function: &mut Function) {
    let liveness = Liveness::of(function);
    let (old, mut widths) = (function.variables.clone(), function.variables.clone());
    let mut fresh = |variable: usize| {
        widths.push(old[variable]);
        widths.len() - 1
    };
    let at_start: Vec<Vec<(usize, usize)>> = (liveness.0.iter().enumerate())
        .map(|(at, live)| {
            live.ones().map(|it| (it, if at == 0 { it } else { fresh(it) })).collect()
        })
        .collect();
    let (mut current, mut ties) = (vec![0; old.len()], Vec::new());
    let read = |current: &[usize], operand: &mut Operand| {
        if let Operand::Variable(variable) = operand {
            variable.0 = current[variable.0];
        }
    };
    for (block, names) in function.blocks.iter_mut().zip(&at_start) {
        names.iter().for_each(|&(variable, name)| current[variable] = name);
        for step in &mut block.instructions {
            step.each_operand_mut(|operand| read(&current, operand));
            for result in step.results_mut() {
                current[result.0] = fresh(result.0);
                result.0 = current[result.0];
            }
        }
        block.exit.each_operand_mut(|operand| read(&current, operand));
        for target in block.exit.targets() {
            ties.extend(at_start[target.0].iter().map(|&(it, name)| (current[it], name)));
        }
    }
    let mut webs = Partition((0..widths.len()).collect());
    ties.into_iter().for_each(|(one, other)| webs.unite(one, other));
    function.variables = widths;
    function.rename(|variable| Variable(webs.find(variable.0)));
    super::tidy::renumber(function);
}

/// Gives both sides of a copy one name, where they never hold different values at once.
pub(crate) fn coalesce(function: &mut Function) {
    let copied = |step: &Instruction| match *step {
        Instruction::Copy { to, from: Operand::Variable(from) } => Some((to.0, from.0)),
        _ => None,
    };
    let mut copies: Vec<_> = function.instructions().filter_map(copied).collect();
    if copies.is_empty() {
        return;
    }
    // Copies at the end of a loop matter more than those before it.
    copies.reverse();
    let (count, liveness) = (function.variables.len(), Liveness::of(function));
    let mut clashes = vec![FixedBitSet::with_capacity(count); count];
    for parameter in &function.parameters {
        clashes[parameter.0].extend(function.parameters.iter().map(|other| other.0));
    }
    for block in &function.blocks {
        let mut live = liveness.before(&block.exit);
        for step in block.instructions.iter().rev() {
            copied(step).into_iter().for_each(|(_, from)| live.remove(from));
            live.extend(step.results().iter().map(|result| result.0));
            step.results().iter().for_each(|result| clashes[result.0].union_with(&live));
            step.step_back(&mut live);
        }
    }
    let mut groups = Partition((0..count).collect());
    for (to, from) in copies {
        let (to, from) = (groups.find(to), groups.find(from));
        let mut meets = |one: usize, other| clashes[one].ones().any(|it| groups.find(it) == other);
        if to != from && !meets(to, from) && !meets(from, to) {
            groups.unite(to, from);
            let inherited = std::mem::take(&mut clashes[from]);
            clashes[to].union_with(&inherited);
        }
    }
    function.rename(|variable| Variable(groups.find(variable.0)));
}
