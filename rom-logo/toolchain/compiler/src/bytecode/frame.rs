//! Turns a function into tokens.
//!
//! A function has no frame as such. Its inputs are the top cells of the stack, a new variable stays
//! where its value was pushed, and the last read of the top cell consumes it. Where paths meet, the
//! stack is brought into one order. That leaves choices, which a search makes one at a time.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::depth::Depth;
use super::guards::with_guards;
use super::stack::{Cells, Scene, Selector, slot_cells};
use super::token::{Op, Token};
use super::trees::{Forest, Node, forests};
use crate::ir::flow::Liveness;
use crate::ir::{Exit, Function, Instruction, Operand, Variable};

/// A departure from the usual way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Choice {
    /// Its last read leaves it on the stack.
    Keep(Variable),
    /// It takes the cell of a dead variable or, if it had a cell, a new one.
    Rehouse(Variable),
    /// It has a cell from the start.
    Reserve(Variable),
    /// Dead cells are dropped before this statement of this block.
    Sweep(usize, usize),
}

/// With `thorough`, it searches for the smallest form.
pub(super) fn translate(function: &Function, scene: &Scene, thorough: bool) -> (Vec<Token>, Depth) {
    let mut function = function.clone();
    function.reorder(&order(&function));
    let (function, liveness) = (&function, Liveness::of(&function));
    let forests = forests(function);
    let live_after = (function.blocks.iter().zip(&forests)).map(|(block, forest)| {
        let mut live = liveness.after(&block.exit);
        let mut sets = Vec::new();
        for nodes in forest.statements.chunks(1).chain([&forest.exit[..]]).rev() {
            sets.push(live.clone());
            step_back(nodes, sets.len() > 1, &mut live);
        }
        sets.push(live);
        sets.reverse();
        sets
    });
    let plan = Plan { function, scene, live: live_after.collect(), forests };
    let mut made = BTreeSet::new();
    let (mut best, mut bodies, mut offered) = plan.attempt(&made);
    let mut tried = BTreeSet::new();
    while let Some(&choice) = offered.difference(&tried).next().filter(|_| thorough) {
        tried.insert(choice);
        made.insert(choice);
        let (tokens, new_bodies, more) = plan.attempt(&made);
        if cost(&tokens) < cost(&best) {
            (best, bodies, offered) = (tokens, new_bodies, more);
        } else {
            made.remove(&choice);
        }
    }
    (with_guards(best), plan.depth(&bodies))
}

fn step_back(nodes: &[Node], assigns: bool, live: &mut FixedBitSet) {
    for node in nodes {
        match node {
            Node::Leaf(operand) => live.extend(operand.variable().map(|it| it.0)),
            Node::Tree(step, children) => {
                step.results().iter().filter(|_| assigns).for_each(|result| live.remove(result.0));
                step_back(children, false, live);
            }
        }
    }
}

/// The likely size of tokens in eighths of a byte, given that common ones will get opcodes.
pub(super) fn cost(tokens: &[Token]) -> usize {
    let of = |token: &Token| match *token {
        Token::With(
            Op::Pick | Op::Put | Op::Drop | Op::Reserve | Op::Return0 | Op::Return1 | Op::Return2,
            count,
        ) => 8 + usize::from(count).saturating_sub(3).min(8),
        Token::With(..) | Token::Near(..) => 11,
        Token::Call(_) | Token::Native(_) => 14,
        _ => 8 * token.plain_size(),
    };
    tokens.iter().map(of).sum()
}

/// Forward order, but a dead end comes right after the branch to it, which then stays short.
fn order(function: &Function) -> Vec<usize> {
    let predecessors = function.predecessors();
    let (mut order, mut placed) = (Vec::new(), vec![false; function.blocks.len()]);
    for index in function.forward_order() {
        let mut ends: Vec<usize> = match function.blocks[index].exit {
            Exit::Branch { yes, no, .. } => vec![yes.0, no.0],
            _ => Vec::new(),
        };
        ends.retain(|&it| {
            predecessors[it].len() == 1 && function.blocks[it].exit.targets().is_empty()
        });
        ends.sort_by_key(|&it| {
            (function.blocks[it].exit != Exit::Unreachable, function.blocks[it].instructions.len())
        });
        for block in [index].into_iter().chain(ends) {
            if !std::mem::replace(&mut placed[block], true) {
                order.push(block);
            }
        }
    }
    order
}

struct Plan<'a> {
    function: &'a Function,
    scene: &'a Scene,
    forests: Vec<Forest<'a>>,
    /// For each block: what is live at its start, after each statement, and after its exit.
    live: Vec<Vec<FixedBitSet>>,
}

/// A block as far as its last jump.
struct Body {
    start: Cells,
    tokens: Vec<Token>,
    depth: Depth,
    end: Cells,
    jump: Op,
}

struct Attempt<'a> {
    plan: &'a Plan<'a>,
    made: &'a BTreeSet<Choice>,
    offered: BTreeSet<Choice>,
    /// The cells that stay to the end: the slots and all beneath them.
    floor: usize,
}

impl<'a> Plan<'a> {
    fn selector(&self, cells: Cells) -> Selector<'a> {
        Selector {
            scene: self.scene,
            function: self.function,
            depth: Depth { most_cells: cells.len(), calls: Vec::new() },
            cells,
            tokens: Vec::new(),
            in_place: 0,
        }
    }

    /// The function's tokens and blocks with these choices made, and the choices that came up.
    fn attempt(&self, made: &BTreeSet<Choice>) -> (Vec<Token>, Vec<Body>, BTreeSet<Choice>) {
        let (function, slots) = (self.function, slot_cells(self.function));
        let floor = if slots > 0 { function.parameters.len() + slots } else { 0 };
        let mut attempt = Attempt { plan: self, made, offered: BTreeSet::new(), floor };
        let mut opening = self.selector(function.parameters.iter().copied().map(Some).collect());
        let reserved = made
            .iter()
            .filter_map(|it| if let Choice::Reserve(it) = it { Some(Some(*it)) } else { None });
        let first: Cells =
            opening.cells.iter().copied().chain(vec![None; slots]).chain(reserved).collect();
        opening.resize(first.len());
        let mut bodies = vec![attempt.block(0, first)];
        let predecessors = function.predecessors();
        for (index, from) in predecessors.iter().enumerate().skip(1) {
            let arrivals: Vec<usize> = from.iter().copied().filter(|&it| it < index).collect();
            let start = match arrivals[..] {
                [only] if from.len() == 1 => bodies[only].end.clone(),
                _ => self.meeting(index, &arrivals, &bodies, floor),
            };
            bodies.push(attempt.block(index, start));
        }
        let mut tokens = opening.tokens;
        (0..bodies.len()).for_each(|index| self.stitch(index, &bodies, &mut tokens));
        (tokens, bodies, attempt.offered)
    }

    fn depth(&self, bodies: &[Body]) -> Depth {
        let mut depth = Depth::default();
        for (index, from) in self.function.predecessors().into_iter().enumerate() {
            let (body, mut undropped) = (&bodies[index], 0);
            for from in from {
                let moves = self.moves(&bodies[from].end, index, &body.start);
                undropped = undropped.max(moves.cells.len().saturating_sub(body.start.len()));
                depth.include(&moves.depth, 0);
            }
            depth.include(&body.depth, undropped);
        }
        depth
    }

    fn only_live(&self, index: usize, cells: &Cells) -> Cells {
        cells.iter().map(|cell| cell.filter(|it| self.live[index][0].contains(it.0))).collect()
    }

    /// The order of the stack that costs least to reach from the blocks before.
    fn meeting(&self, index: usize, arrivals: &[usize], bodies: &[Body], floor: usize) -> Cells {
        let mut candidates = BTreeSet::new();
        for &from in arrivals {
            let mut cells = bodies[from].end.clone();
            let absent = |it: &Variable| !bodies[from].end.contains(&Some(*it));
            cells.extend(self.live[index][0].ones().map(Variable).filter(absent).map(Some));
            let needed = self
                .only_live(index, &cells)
                .iter()
                .rposition(Option::is_some)
                .map_or(0, |it| it + 1);
            candidates.insert(cells[..needed.max(floor)].to_vec());
            candidates.insert(cells);
        }
        let price = |candidate: &Cells| {
            let of_arrival = |&from: &usize| {
                let moves = cost(&self.edge(&bodies[from].end, index, candidate));
                let is_detour = moves > 0
                    && !matches!(self.function.blocks[from].exit, Exit::Jump(_))
                    && from + 1 != index;
                moves + 16 * usize::from(is_detour)
            };
            arrivals.iter().map(of_arrival).sum::<usize>() + candidate.len()
        };
        candidates.into_iter().min_by_key(price).unwrap_or_default()
    }

    fn edge(&self, cells: &Cells, index: usize, start: &Cells) -> Vec<Token> {
        self.moves(cells, index, start).tokens
    }

    /// Brings the stack from `cells` into the order in which a block starts.
    fn moves(&self, cells: &Cells, index: usize, start: &Cells) -> Selector<'a> {
        let ignores_the_stack = self.function.blocks[index].exit == Exit::Unreachable
            && self.live[index][0].is_clear()
            && self.function.slots.is_empty()
            && !self.assigns(index);
        let mut selector = self.selector(self.only_live(index, cells));
        if cells != start && !ignores_the_stack {
            selector.conform(&self.only_live(index, start));
        }
        selector
    }

    /// Whether a block assigns, and so might write to a cell that it found on the stack.
    fn assigns(&self, index: usize) -> bool {
        self.forests[index].statements.len() > 1
    }

    fn stitch(&self, index: usize, bodies: &[Body], tokens: &mut Vec<Token>) {
        let body = &bodies[index];
        tokens.push(Token::Label(index));
        tokens.extend_from_slice(&body.tokens);
        let moves = |target: usize| self.edge(&body.end, target, &bodies[target].start);
        let detour = |target: usize| bodies.len() * (index + 1) + target;
        let go = |tokens: &mut Vec<Token>, target: usize, is_last: bool| {
            tokens.extend(moves(target));
            if !is_last || target != index + 1 {
                tokens.push(Token::Jump(Op::Jump, target));
            }
        };
        match self.function.blocks[index].exit {
            Exit::Jump(target) => go(tokens, target.0, true),
            Exit::Branch { yes, no, .. } => {
                let rank = |target: usize| {
                    (moves(target).is_empty() && target != index + 1, target != index + 1)
                };
                let (jump, taken, other) = match rank(yes.0) >= rank(no.0) {
                    true => (body.jump, yes.0, no.0),
                    false => (body.jump.opposite(), no.0, yes.0),
                };
                if moves(taken).is_empty() {
                    tokens.push(Token::Jump(jump, taken));
                } else {
                    tokens.push(Token::Jump(jump.opposite(), detour(other)));
                    go(tokens, taken, false);
                    tokens.push(Token::Label(detour(other)));
                }
                go(tokens, other, true);
            }
            Exit::Switch { ref cases, otherwise, .. } => {
                let mut detours = BTreeSet::new();
                let mut label = |target: usize| match moves(target).is_empty() {
                    true => target,
                    false => (detours.insert(target), detour(target)).1,
                };
                let mut cases: Vec<_> =
                    cases.iter().map(|&(key, to)| (key as u8, label(to.0))).collect();
                cases.sort_unstable();
                tokens.push(Token::Switch(cases, label(otherwise.0)));
                for (position, &target) in detours.iter().rev().enumerate() {
                    tokens.push(Token::Label(detour(target)));
                    go(tokens, target, position + 1 == detours.len());
                }
            }
            _ => {}
        }
    }
}

impl Attempt<'_> {
    fn chooses(&mut self, choice: Choice) -> bool {
        self.offered.insert(choice);
        self.made.contains(&choice)
    }

    fn block(&mut self, index: usize, start: Cells) -> Body {
        let plan = self.plan;
        let (forest, live) = (&plan.forests[index], &plan.live[index]);
        let mut selector = plan.selector(start.clone());
        for (position, statement) in forest.statements.iter().enumerate() {
            let Node::Tree(step, _) = statement else { continue };
            let mut survivors = live[position + 1].clone();
            step.results().iter().for_each(|result| survivors.remove(result.0));
            if let Instruction::Copy { to, from: Operand::Undefined(_) } = step {
                // A variable that is not on the stack holds anything.
                selector.cells.iter_mut().filter(|it| **it == Some(*to)).for_each(|it| *it = None);
                continue;
            }
            self.prepare(
                &mut selector,
                std::slice::from_ref(statement),
                (index, position),
                &survivors,
            );
            selector.push(statement, false);
            self.assign(&mut selector, step.results(), &live[position + 1]);
        }
        let (exit, position) = (&plan.function.blocks[index].exit, forest.statements.len());
        if !forest.exit.is_empty() || !exit.targets().is_empty() {
            self.prepare(&mut selector, &forest.exit, (index, position), &live[position + 1]);
        }
        let mut jump = Op::Jump;
        match *exit {
            Exit::Branch { comparison, right, .. } => {
                jump = selector.compare(comparison, &forest.exit, right);
                let pops = if matches!(jump, Op::JumpIfZero | Op::JumpUnlessZero) { 1 } else { 2 };
                selector.cells.truncate(selector.cells.len() - pops);
            }
            Exit::Switch { .. } => {
                selector.push(&forest.exit[0], true);
                selector.cells.pop();
            }
            Exit::Return(ref values) => {
                selector.push_all(&forest.exit);
                leave(&mut selector, values.len());
            }
            _ => {}
        }
        Body { start, tokens: selector.tokens, depth: selector.depth, end: selector.cells, jump }
    }

    /// Drops dead cells if so chosen, and finds the operands that are in place.
    fn prepare(
        &mut self,
        selector: &mut Selector,
        nodes: &[Node],
        (index, position): (usize, usize),
        survivors: &FixedBitSet,
    ) {
        let before = &self.plan.live[index][position];
        let needed =
            selector.cells.iter().rposition(|it| it.is_some_and(|it| before.contains(it.0)));
        let height = needed.map_or(0, |top| top + 1).max(self.floor);
        let ends_here = self.plan.function.blocks[index].exit == Exit::Unreachable;
        if height < selector.cells.len()
            && !ends_here
            && self.chooses(Choice::Sweep(index, position))
        {
            selector.resize(height);
        }
        let floor = self.floor;
        selector.consume(nodes, survivors, floor, |variable| self.chooses(Choice::Keep(variable)));
    }

    /// Makes variables of the top cells.
    fn assign(&mut self, selector: &mut Selector, results: &[Variable], live: &FixedBitSet) {
        let first = selector.cells.len() - results.len();
        let inputs = self.plan.function.parameters.len();
        for (cell, &result) in (first..first + results.len()).zip(results).rev() {
            let old = selector.position(result);
            old.into_iter().for_each(|old| selector.cells[old] = None);
            if !live.contains(result.0) {
                continue;
            }
            let is_dead = |&it: &usize| {
                !(inputs..self.floor).contains(&it)
                    && selector.cells[it].is_none_or(|it| !live.contains(it.0))
            };
            let home = match (old, (0..first).rev().find(is_dead)) {
                _ if cell + 1 != selector.cells.len() => None,
                (Some(old), _) => Some(old).filter(|_| !self.chooses(Choice::Rehouse(result))),
                (None, Some(dead)) => Some(dead).filter(|_| self.chooses(Choice::Rehouse(result))),
                (None, None) => None,
            };
            if !self.plan.function.parameters.contains(&result)
                && self.plan.live.iter().filter(|it| it[0].contains(result.0)).count() > 1
            {
                self.chooses(Choice::Reserve(result));
            }
            match home {
                Some(home) => selector.put(home, Some(result)),
                None => selector.cells[cell] = Some(result),
            }
        }
    }
}

/// Returns the top `count` cells.
fn leave(selector: &mut Selector, count: usize) {
    if selector.cells.len() - count > 0xFF {
        let names = (0..count).map(|it| Some(Variable(usize::MAX - it)));
        let target: Cells = names.collect();
        let first = selector.cells.len() - count;
        selector.cells[first..].copy_from_slice(&target);
        selector.conform(&target);
    }
    selector.tokens.push(match selector.cells.len() - count {
        0 => Token::Plain(Op::Exit),
        beneath => {
            Token::With([Op::Return0, Op::Return1, Op::Return2, Op::Return3][count], beneath as u8)
        }
    });
}
