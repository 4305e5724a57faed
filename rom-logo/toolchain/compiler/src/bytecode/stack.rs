//! Keeps track of what the stack holds while tokens are written, and rearranges it.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::depth::Depth;
use super::token::{Op, Token};
use super::trees::Node;
use crate::ir::{DataId, Function, Operand, Variable};

/// The variable that each cell of the stack holds, from the function's first input up.
pub(super) type Cells = Vec<Option<Variable>>;

/// What code generation must know of the whole program.
pub(super) struct Scene {
    /// The unit of each function that is bytecode.
    pub units: Vec<Option<usize>>,
    /// The variables of the near page.
    pub near: BTreeSet<DataId>,
}

/// The deepest cell that `Pick` and `Put` reach.
const DEEPEST: usize = 127;

pub(super) struct Selector<'a> {
    pub scene: &'a Scene,
    pub function: &'a Function,
    pub cells: Cells,
    pub tokens: Vec<Token>,
    pub depth: Depth,
    /// How many of the next leaves are on top of the stack already.
    pub in_place: usize,
}

impl Selector<'_> {
    /// Writes a token that pops and pushes so many cells.
    pub fn write(&mut self, token: Token, pops: usize, pushes: usize) {
        self.tokens.push(token);
        self.cells.truncate(self.cells.len() - pops);
        self.cells.resize(self.cells.len() + pushes, None);
        self.depth.most_cells = self.depth.most_cells.max(self.cells.len());
    }

    /// Writes `Reserve` or `Drop` until the stack has this height.
    pub fn resize(&mut self, height: usize) {
        while let step @ 1.. = self.cells.len().abs_diff(height).min(0xFF) {
            match self.cells.len() < height {
                true => self.write(Token::With(Op::Reserve, step as u8), 0, step),
                false => self.write(Token::With(Op::Drop, step as u8), step, 0),
            }
        }
    }

    /// Pushes the address of a cell, plus `offset`.
    pub fn address(&mut self, cell: usize, offset: u16) {
        let distance = (2 * (self.cells.len() - 1 - cell) as u16).wrapping_add(offset);
        self.write(Token::With(Op::Address, distance.try_into().unwrap_or(0)), 0, 1);
        if distance > 0xFF {
            self.increase(distance);
        }
    }

    pub fn position(&self, variable: Variable) -> Option<usize> {
        self.cells.iter().rposition(|&cell| cell == Some(variable))
    }

    pub fn pick(&mut self, cell: usize) {
        match self.cells.len() - 1 - cell {
            0 => self.write(Token::Plain(Op::Duplicate), 0, 1),
            depth @ ..=DEEPEST => self.write(Token::With(Op::Pick, depth as u8), 0, 1),
            _ => {
                self.address(cell, 0);
                self.write(Token::With(Op::LoadWord, 0), 1, 1);
            }
        }
    }

    pub fn put(&mut self, cell: usize, variable: Option<Variable>) {
        match self.cells.len() - 2 - cell {
            depth @ ..=DEEPEST => self.write(Token::With(Op::Put, depth as u8), 1, 0),
            _ => {
                self.address(cell, 0);
                self.write(Token::With(Op::StoreWord, 0), 2, 0);
            }
        }
        self.cells[cell] = variable;
    }

    /// Marks as in place the first leaves of `nodes` that are on top of the stack, and dead after.
    /// It leaves alone the first `floor` cells, and the variables that `keeps` wants kept.
    pub fn consume(
        &mut self,
        nodes: &[Node],
        live: &FixedBitSet,
        floor: usize,
        mut keeps: impl FnMut(Variable) -> bool,
    ) {
        let (mut leading, mut rest) = (Vec::new(), nodes);
        while let [first, others @ ..] = rest {
            rest = match first {
                Node::Tree(_, children) => children,
                Node::Leaf(Operand::Variable(it))
                    if !live.contains(it.0)
                        && nodes.iter().map(|node| node.reads(*it)).sum::<usize>() == 1 =>
                {
                    leading.push(Some(*it));
                    others
                }
                Node::Leaf(_) => break,
            };
        }
        let fits =
            |count: &usize| self.cells[floor.min(self.cells.len())..].ends_with(&leading[..*count]);
        let count = (1..=leading.len()).rev().find(fits).unwrap_or(0);
        self.in_place =
            if leading[..count].iter().flatten().any(|&it| keeps(it)) { 0 } else { count };
        let first = self.cells.len() - self.in_place;
        self.cells[first..].fill(None);
    }

    /// Rearranges the stack so that each variable of `target` is in its cell.
    pub fn conform(&mut self, target: &[Option<Variable>]) {
        let misplaced = |selector: &Self, cell: usize| {
            let variable = target[cell].filter(|&it| selector.cells[cell] != Some(it))?;
            Some((cell, variable, selector.position(variable)?))
        };
        while let Some(&wanted) = target.get(self.cells.len()) {
            match wanted.and_then(|variable| self.position(variable)) {
                Some(cell) => {
                    self.pick(cell);
                    self.cells[cell] = None;
                    self.cells.pop();
                    self.cells.push(wanted);
                }
                None => {
                    let absent =
                        |it: &&Option<Variable>| it.is_none_or(|it| self.position(it).is_none());
                    self.resize(
                        self.cells.len()
                            + target[self.cells.len()..].iter().take_while(absent).count(),
                    );
                }
            }
        }
        loop {
            let moves: Vec<_> =
                (0..target.len()).filter_map(|cell| misplaced(self, cell)).collect();
            let is_free = |cell: usize| moves.iter().all(|&(_, _, from)| from != cell);
            let is_on_top = |from: usize| from + 1 == self.cells.len() && from >= target.len();
            let ready = moves.iter().filter(|it| is_free(it.0)).max_by_key(|it| is_on_top(it.2));
            match (ready, moves.first()) {
                (Some(&(cell, variable, from)), _) => {
                    self.cells[from] = None;
                    if !is_on_top_of(&self.cells, from, target.len()) {
                        self.pick(from);
                    }
                    self.put(cell, Some(variable));
                }
                (None, Some(&(_, variable, from))) => {
                    self.pick(from);
                    self.cells[from] = None;
                    self.cells.pop();
                    self.cells.push(Some(variable));
                }
                (None, None) => return self.resize(target.len()),
            }
        }
    }
}

fn is_on_top_of(cells: &Cells, cell: usize, kept: usize) -> bool {
    cell + 1 == cells.len() && cell >= kept
}

/// How many cells a function's slots take. They lie right above its inputs.
pub(super) fn slot_cells(function: &Function) -> usize {
    usize::from(function.slots.iter().sum::<u16>()).div_ceil(2)
}
