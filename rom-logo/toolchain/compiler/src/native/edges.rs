//! The states in which paths meet, and the moves on the edges that lead there.

use std::collections::BTreeMap;

use super::code::{Label, Op};
use super::search::{BEAM, Code, Done, SERIALS_A_STEP, Search};
use super::state::State;
use crate::ir::{Exit, Variable, Width};

impl Search<'_> {
    /// What it will cost to go on from `block` to the meetings that already have a likely state.
    pub fn cost_of_edges(&self, state: &State, block: usize) -> u32 {
        let mut targets = self.setting.function.blocks[block].exit.targets();
        targets.dedup();
        let cost = |target: usize| {
            Some(self.edge(state, self.meetings[target].as_ref()?, block, target).0)
        };
        targets.iter().filter_map(|target| cost(target.0)).sum()
    }

    fn edge(&self, state: &State, meeting: &State, from: usize, to: usize) -> (u32, Vec<Op>) {
        let block = if self.heat[from] < self.heat[to] { from } else { to };
        let mut best = (u32::MAX, Vec::new());
        self.each_way(
            state,
            |machine| machine.conform(meeting),
            |_, ops, ()| {
                let is_detour = !ops.is_empty()
                    && !matches!(self.setting.function.blocks[from].exit, Exit::Jump(_));
                let cost =
                    self.cost(&ops, block) + if is_detour { self.price((2, 6), block) } else { 0 };
                if cost < best.0 {
                    best = (cost, ops);
                }
            },
        );
        best
    }

    pub fn live_at(&self, block: usize) -> Vec<(Variable, Width)> {
        self.liveness.0[block]
            .ones()
            .map(|it| (Variable(it), self.setting.function.variables[it]))
            .collect()
    }

    pub fn meeting(&self, block: usize) -> State {
        let arrivals: Vec<(usize, &State)> = self.predecessors[block]
            .iter()
            .filter_map(|&from| Some((from, &self.done[from].as_ref()?.end)))
            .collect();
        let is_fixed = |variable, half: usize| {
            let first = arrivals[0].1.variable(variable)[half];
            arrivals.len() == self.predecessors[block].len()
                && !first.is_computed()
                && arrivals.iter().all(|it| it.1.variable(variable)[half] == first)
        };
        let live = self.live_at(block);
        let mut candidates: Vec<State> = Vec::new();
        for candidate in
            arrivals.iter().map(|it| it.1.generalised(&live, self.whole_words, is_fixed))
        {
            if candidates.len() < BEAM && !candidates.contains(&candidate) {
                candidates.push(candidate);
            }
        }
        let cost = |candidate: &State| {
            let edges =
                arrivals.iter().map(|&(from, state)| self.edge(state, candidate, from, block).0);
            edges.sum::<u32>() + self.price(candidate.debt(), block)
        };
        match candidates.len() {
            1 => candidates.swap_remove(0),
            _ => candidates.into_iter().min_by_key(cost).unwrap_or_default(),
        }
    }

    /// For each loop, a start that is like its end.
    pub fn loop_ends(&self) -> BTreeMap<usize, State> {
        let end = |header: usize| {
            let last = self.predecessors[header].iter().filter(|&&from| from >= header).max()?;
            let end = &self.done[*last].as_ref()?.end;
            Some((header, end.generalised(&self.live_at(header), self.whole_words, |_, _| false)))
        };
        (0..self.done.len()).filter_map(end).collect()
    }

    /// Joins the blocks with the moves of their edges, and returns the cost of it all too.
    pub fn stitch(&mut self) -> (u32, Code) {
        let (mut total, mut code) = (0, Code { ops: Vec::new(), tables: Vec::new() });
        let mut order = self.order.clone();
        order.sort_by_key(|&block| block > 0 && self.heat[block] == 0);
        for (position, &block) in order.iter().enumerate() {
            let Some(Done { ops, end, condition }) = self.done[block].clone() else { continue };
            total += self.cost(&ops, block);
            code.ops.extend([Op::Label(block as Label)].into_iter().chain(ops));
            let exit = &self.setting.function.blocks[block].exit;
            let mut targets: Vec<usize> = exit.targets().iter().map(|it| it.0).collect();
            targets.sort_by_key(|&it| (order.get(position + 1) == Some(&it), it));
            targets.dedup();
            // Each edge gets a label and its moves. Peepholes remove those that have none.
            let first_label = self.serial + SERIALS_A_STEP;
            self.serial += SERIALS_A_STEP + targets.len() as Label;
            let label = |target: usize| {
                first_label + targets.iter().position(|&it| it == target).unwrap_or(0) as Label
            };
            match (exit, condition) {
                (Exit::Branch { yes, .. }, Some(condition)) => {
                    let skips = if yes.0 == targets[0] { condition.negated() } else { condition };
                    code.ops.push(Op::Jump(Some(skips), label(targets[targets.len() - 1])));
                }
                (Exit::Switch { cases, .. }, _) => {
                    let mut table = vec![
                        label(cases[0].1.0);
                        cases.iter().map(|it| it.0 as usize + 1).max().unwrap_or(0)
                    ];
                    cases.iter().for_each(|&(key, target)| table[key as usize] = label(target.0));
                    code.ops.push(Op::Table(code.tables.len() as u16));
                    code.tables.push(table);
                }
                (Exit::Unreachable, _) => code.ops.push(Op::Nowhere),
                _ => {}
            }
            for &target in &targets {
                let meeting = self.meetings[target].as_ref();
                let (cost, moves) =
                    meeting.map(|it| self.edge(&end, it, block, target)).unwrap_or_default();
                total += cost;
                code.ops.extend(
                    [Op::Label(label(target))]
                        .into_iter()
                        .chain(moves)
                        .chain([Op::Jump(None, target as Label)]),
                );
            }
        }
        (total, code)
    }
}
