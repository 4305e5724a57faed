//! One walk through a function that passes copies and constants on, simplifies each instruction by
//! what is known there, and threads jumps through tests whose outcome is known.

use fixedbitset::FixedBitSet;

use super::comparisons::Test;
use super::facts::{Facts, Formula};
use super::rules::Simplifier;
use crate::ir::{
    Block, BlockId, Callee, Comparison, Data, Exit, Function, Instruction, Operand, Operator,
    Placement, Symbol, Width,
};

/// How many instructions may be repeated to spare a test.
const THREADED_INSTRUCTIONS: usize = 3;

/// What the walk may know about the rest of the program.
pub(crate) struct Surroundings<'a> {
    pub data: &'a [Data],
    /// Whether each function may return.
    pub returns: &'a [bool],
}

/// The blocks must be in forward order.
pub(super) fn propagate(function: &mut Function, surroundings: &Surroundings) {
    let predecessors = function.predecessors();
    let mut simplifier = Simplifier {
        facts: Facts::default(),
        uses: function.use_counts(),
        widths: std::mem::take(&mut function.variables),
        native: function.attributes.native,
        written: Vec::new(),
    };
    let mut arriving: Vec<Option<FixedBitSet>> = vec![None; function.blocks.len()];
    arriving[0] = Some(FixedBitSet::new());
    let mut threaded = Vec::new();
    for index in 0..function.blocks.len() {
        let entered_from_below = predecessors[index].iter().any(|&from| from >= index);
        simplifier.facts.holding = match arriving[index].take() {
            Some(holding) => holding,
            None if entered_from_below => FixedBitSet::new(),
            None => continue,
        };
        if entered_from_below {
            for inside in function.loop_at(index, &predecessors).ones() {
                if inside < index {
                    // The loop has a second way in, on which nothing is known.
                    simplifier.facts.holding.clear();
                    break;
                }
                let steps = function.blocks[inside].instructions.iter();
                steps.flat_map(Instruction::results).for_each(|&it| simplifier.facts.forget(it));
            }
        }
        let block = std::mem::take(&mut function.blocks[index]);
        function.blocks[index] = simplifier.block(block, surroundings);
        let (exit, at_exit) = (&function.blocks[index].exit, simplifier.facts.holding.clone());
        for (edge, target) in exit.targets().into_iter().enumerate() {
            simplifier.facts.holding.clone_from(&at_exit);
            simplifier.assume_edge(exit, edge);
            match &mut arriving[target.0] {
                Some(holding) => holding.intersect_with(&simplifier.facts.holding),
                none => *none = Some(simplifier.facts.holding.clone()),
            }
            if target.0 > index && predecessors[target.0].len() > 1 {
                let from_jump = matches!(exit, Exit::Jump(_));
                let bypass = simplifier.bypass(&function.blocks[target.0], from_jump);
                threaded.extend(bypass.map(|bypass| (index, edge, target.0, bypass)));
            }
        }
    }
    function.variables = simplifier.widths;
    // A bypass repeats its block as that was before the walk, which may have given it new
    // variables. Those that it leads to may read them only if they were assigned on every way there.
    for (from, edge, target, (original, bypass)) in threaded {
        if function.blocks[target].instructions == original {
            function.blocks.push(bypass);
            let (id, mut count) = (BlockId(function.blocks.len() - 1), 0..);
            function.blocks[from].exit.each_target_mut(|target| {
                *target = if count.next() == Some(edge) { id } else { *target };
            });
        }
    }
}

impl Simplifier {
    fn block(&mut self, block: Block, surroundings: &Surroundings) -> Block {
        let Block { instructions, mut exit } = block;
        for mut step in instructions {
            step.each_operand_mut(|operand| *operand = self.facts.original(*operand));
            let step = self.instruction(step, surroundings.data);
            if let Some(Instruction::Copy { to, from: Operand::Variable(from) }) = step {
                let inherited = self.uses.get(to.0).map_or(0, |uses| uses.saturating_sub(1));
                self.uses.resize(self.uses.len().max(from.0 + 1), 1);
                self.uses[from.0] += inherited;
            }
            let ends = matches!(step, Some(Instruction::Call { callee: Callee::Direct(id), .. })
                if surroundings.returns.get(id.0) == Some(&false));
            step.into_iter().for_each(|step| self.write(step));
            if ends {
                exit = Exit::Unreachable;
                break;
            }
        }
        let exit = self.exit(exit);
        Block { instructions: std::mem::take(&mut self.written), exit }
    }

    fn instruction(&mut self, mut step: Instruction, data: &[Data]) -> Option<Instruction> {
        if let Some((to, formula)) = Formula::of(&step) {
            return Some(self.simplify(self.widths[to.0], formula).assign(to));
        }
        if let Instruction::Load { address, offset, .. }
        | Instruction::Store { address, offset, .. } = &mut step
        {
            if let Some(Formula::Binary(Operator::Add, base, Operand::Constant(_, more))) =
                self.private_formula(*address)
                && more < 0x100
            {
                (*address, *offset) = (base, offset.wrapping_add(more as u16));
            }
            if let Some(fixed) = address.plus(*offset) {
                (*address, *offset) = (fixed, 0);
            }
        }
        match step {
            Instruction::Load { to, address: Operand::Address(Symbol::Data(id), at), .. } => {
                let known = constant_at(&data[id.0], at, self.widths[to.0]);
                Some(known.map_or(step, |from| Instruction::Copy { to, from }))
            }
            Instruction::Store { value: Operand::Undefined(_), .. } => None,
            Instruction::CopyMemory { to, from, size } if to == from || size == 0 => None,
            Instruction::Call {
                results,
                callee: Callee::Indirect(Operand::Address(Symbol::Function(id), 0)),
                arguments,
            } => Some(Instruction::Call { results, callee: Callee::Direct(id), arguments }),
            _ => Some(step),
        }
    }

    fn exit(&mut self, mut exit: Exit) -> Exit {
        exit.each_operand_mut(|operand| *operand = self.facts.original(*operand));
        match exit {
            Exit::Branch { comparison, left, right, yes, no } => {
                match self.test(comparison, left, right) {
                    Test::Known(holds) => Exit::Jump(if holds { yes } else { no }),
                    Test::Open(comparison, left, right) => {
                        Exit::Branch { comparison, left, right, yes, no }
                    }
                }
            }
            Exit::Switch { mut value, mut cases, otherwise } => {
                if let Some(narrow) = self.unextended(value) {
                    cases.retain(|case| case.0 <= self.width(narrow).mask());
                    value = narrow;
                }
                match self.bounds(value) {
                    (least, most) if least == most => Exit::Jump(
                        cases.iter().find(|it| it.0 == least).map_or(otherwise, |it| it.1),
                    ),
                    _ => Exit::Switch { value, cases, otherwise },
                }
            }
            other => other,
        }
    }

    fn assume_edge(&mut self, exit: &Exit, edge: usize) {
        match *exit {
            Exit::Branch { comparison, left, right, .. } => {
                let comparison = if edge == 0 { comparison } else { comparison.negated() };
                self.facts.assume(comparison, left, right);
            }
            Exit::Switch { value, ref cases, .. } if edge < cases.len() => {
                let key = Operand::Constant(self.width(value), cases[edge].0);
                self.facts.assume(Comparison::Equal, value, key);
            }
            _ => {}
        }
    }

    /// A block that does for one edge what the short block `target` does, with less testing.
    fn bypass(&mut self, target: &Block, from_jump: bool) -> Option<(Vec<Instruction>, Block)> {
        let short = target.instructions.len() <= THREADED_INSTRUCTIONS
            && target.instructions.iter().all(|step| matches!(step, Instruction::Copy { .. }));
        if !short || !matches!(target.exit, Exit::Branch { .. } | Exit::Switch { .. }) {
            return None;
        }
        let tests_a_comparison = matches!(target.exit, Exit::Branch { left, .. }
            if matches!(self.facts.formula(left), Some(Formula::Compare(..))));
        let bypass = self.block(target.clone(), &Surroundings { data: &[], returns: &[] });
        let gains = matches!(bypass.exit, Exit::Jump(_)) || (from_jump && tests_a_comparison);
        gains.then(|| (target.instructions.clone(), bypass))
    }
}

fn constant_at(data: &Data, position: u16, width: Width) -> Option<Operand> {
    let (start, end) = (usize::from(position), usize::from(position) + usize::from(width.bytes()));
    if data.mutable || matches!(data.placement, Placement::At(_)) {
        return None;
    }
    let overlaps = |at: usize| at < end && start < at + 2;
    match data.relocations.iter().find(|it| overlaps(it.position.into())) {
        Some(it) => (it.position == position && width == Width::Word)
            .then_some(Operand::Address(it.symbol, it.offset)),
        None => {
            let bytes = data.bytes.get(start..end)?.iter().rev();
            Some(Operand::Constant(width, bytes.fold(0, |sum, &byte| sum << 8 | u32::from(byte))))
        }
    }
}
