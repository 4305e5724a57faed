//! The search for a function's cheapest code.
//!
//! It follows a trace of blocks with the few best states after each instruction, and settles on one
//! at the trace's end. Where paths meet, it takes the state that costs least to reach from them all.
//! A loop is gone through again, to start as it ended the time before.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Setting;
use super::code::{Condition, Immediate, Label, Op};
use super::machine::Machine;
use super::state::State;
use super::steps::Sequel;
use crate::ir::flow::Liveness;
use crate::ir::{Block, Comparison, Exit, FunctionId, Operand};

/// How many states are followed at once.
pub(super) const BEAM: usize = 5;
/// How many ways are tried for one step from one state.
const TRIES: usize = 40;
/// Values and labels that one step may make.
pub(super) const SERIALS_A_STEP: u32 = 16;

/// A function's instructions, and the labels of each of its jump tables.
#[derive(Default)]
pub(super) struct Code {
    pub ops: Vec<Op>,
    pub tables: Vec<Vec<Label>>,
}

/// What a path has come to, one step after another.
struct History {
    earlier: Option<Rc<History>>,
    ops: Vec<Op>,
    /// If it ends a block: the block, the state, and the condition of its branch.
    ending: Option<(usize, State, Option<Condition>)>,
}

#[derive(Clone)]
struct Path {
    state: State,
    cost: u32,
    history: Option<Rc<History>>,
}

#[derive(Clone, Default)]
pub(super) struct Done {
    pub ops: Vec<Op>,
    pub end: State,
    pub condition: Option<Condition>,
}

pub(super) struct Search<'a> {
    pub setting: &'a Setting<'a>,
    pub liveness: Liveness,
    pub predecessors: Vec<Vec<usize>>,
    /// What a cycle costs in each block.
    pub heat: Vec<u32>,
    pub shuns_stack: bool,
    pub whole_words: bool,
    pub serial: u32,
    pub done: Vec<Option<Done>>,
    /// The state at the start of each block in which paths meet.
    pub meetings: Vec<Option<State>>,
    pub order: Vec<usize>,
}

pub(super) fn search(setting: &Setting) -> Code {
    let mut search = Search {
        setting,
        liveness: Liveness::of(setting.function),
        predecessors: setting.function.predecessors(),
        heat: heat(setting),
        shuns_stack: false,
        whole_words: false,
        serial: 0,
        done: Vec::new(),
        meetings: Vec::new(),
        order: Vec::new(),
    };
    let mut results = Vec::new();
    let (mut has_stacks, mut has_loose_halves) = (false, false);
    // A push looks cheap where it is made, but each way on from there has to pop. So does leaving
    // the halves of a word apart. If either has happened, the search is made again without.
    for (shuns_stack, whole_words) in [(false, false), (true, false), (false, true), (true, true)] {
        if (shuns_stack && !has_stacks) || (whole_words && !has_loose_halves) {
            continue;
        }
        (search.shuns_stack, search.whole_words) = (shuns_stack, whole_words);
        results.push(search.pass(&BTreeMap::new()));
        let loop_ends = search.loop_ends();
        results.extend((!loop_ends.is_empty()).then(|| search.pass(&loop_ends)));
        has_stacks |= !setting.has_cells_on_stack
            && search.done.iter().flatten().any(|it| !it.end.stack.is_empty());
        has_loose_halves |= search.meetings.iter().flatten().any(State::has_loose_halves);
    }
    results.into_iter().min_by_key(|result| result.0).map(|result| result.1).unwrap_or_default()
}

/// What a cycle costs in each block. It is nothing on the way to an error, and little where
/// bytecode is called, which takes far longer anyway.
fn heat(setting: &Setting) -> Vec<u32> {
    let (function, functions) = (setting.function, &setting.lowered.program.functions);
    let is_bytecode =
        |id: FunctionId| !functions[id.0].attributes.native && !functions[id.0].blocks.is_empty();
    let of = |(block, depth): (&Block, u32)| match block.exit {
        Exit::Unreachable => 0,
        _ if setting.frugal => 1 + depth.min(1),
        _ if block.instructions.iter().filter_map(|step| step.callee()).any(is_bytecode) => 1,
        _ => 4 << (2 * depth.min(2)),
    };
    function.blocks.iter().zip(function.loop_depths()).map(of).collect()
}

impl Search<'_> {
    pub fn price(&self, (bytes, cycles): (u32, u32), block: usize) -> u32 {
        bytes * if self.setting.lowered.has_board { 12 } else { 24 } + cycles * self.heat[block]
    }

    pub fn cost(&self, ops: &[Op], block: usize) -> u32 {
        let price = |op: &Op| match op {
            Op::Lhld(Immediate::Spill(_))
            | Op::Shld(Immediate::Spill(_))
            | Op::Lda(Immediate::Spill(_))
            | Op::Sta(Immediate::Spill(_))
                if self.setting.has_cells_on_stack =>
            {
                (11, 70)
            }
            _ => op.price(),
        };
        ops.iter().map(|op| self.price(price(op), block)).sum()
    }

    /// Runs `write` once for each way to answer its choices.
    pub fn each_way<T>(
        &self,
        state: &State,
        write: impl Fn(&mut Machine) -> T,
        mut take: impl FnMut(State, Vec<Op>, T),
    ) {
        let mut choices = Vec::new();
        for _ in 0..TRIES {
            let mut machine = Machine {
                setting: self.setting,
                state: state.clone(),
                code: Vec::new(),
                pinned: Vec::new(),
                locked: 0,
                doomed: 0,
                cells_are_doomed: false,
                shuns_stack: self.shuns_stack,
                locked_cells: Vec::new(),
                choices,
                choices_made: 0,
                serial: self.serial,
            };
            let result = write(&mut machine);
            debug_assert!(
                machine.state.has_every_variable(),
                "{:?} loses a value of {state:?}",
                machine.code
            );
            machine.state.forget_the_dead();
            choices = machine.choices;
            take(machine.state, machine.code, result);
            while choices.pop_if(|(answer, options)| *answer + 1 == *options).is_some() {}
            match choices.last_mut() {
                Some((answer, _)) => *answer += 1,
                None => return,
            }
        }
    }

    /// The best paths after one more step. With `ends_block`, the step is an exit.
    fn advance(
        &mut self,
        paths: &[Path],
        block: usize,
        ends_block: bool,
        write: impl Fn(&mut Machine) -> Option<Condition>,
    ) -> Vec<Path> {
        self.serial += SERIALS_A_STEP;
        let mut ways = Vec::new();
        for path in paths {
            self.each_way(&path.state, &write, |state, ops, condition| {
                let cost = path.cost + self.cost(&ops, block);
                ways.push((
                    cost + self.price(state.debt(), block),
                    cost,
                    path,
                    state,
                    ops,
                    condition,
                ));
            });
        }
        ways.sort_by_key(|way| way.0);
        let mut best: Vec<Path> = Vec::new();
        let hopeless = ways[0].0 + self.price((6, 40), block);
        for (outlook, mut cost, path, state, ops, condition) in ways {
            if best.len() == BEAM || outlook > hopeless {
                break;
            } else if best.iter().all(|other| other.state != state) {
                let ending = ends_block.then(|| (block, state.clone(), condition));
                cost += if ends_block { self.cost_of_edges(&state, block) } else { 0 };
                best.push(Path {
                    state,
                    cost,
                    history: Some(Rc::new(History { earlier: path.history.clone(), ops, ending })),
                });
            }
        }
        best
    }

    /// Returns the cost of the code too.
    fn pass(&mut self, loop_starts: &BTreeMap<usize, State>) -> (u32, Code) {
        let function = self.setting.function;
        let count = function.blocks.len();
        (self.done, self.order) = (vec![None; count], Vec::new());
        self.meetings = (0..count).map(|block| loop_starts.get(&block).cloned()).collect();
        // Numbers below this name the halves of variables at meetings, and the labels of blocks.
        self.serial = (2 * function.variables.len() + count) as u32;
        for block in 0..count {
            let state = match self.predecessors[block][..] {
                _ if self.done[block].is_some() => continue,
                [] => State::default(),
                [only] => self.done[only].as_ref().map(|it| it.end.clone()).unwrap_or_default(),
                _ => {
                    let state =
                        loop_starts.get(&block).cloned().unwrap_or_else(|| self.meeting(block));
                    self.meetings[block].insert(state).clone()
                }
            };
            self.trace(block, state);
        }
        self.stitch()
    }

    fn trace(&mut self, first: usize, state: State) {
        let (setting, function) = (self.setting, self.setting.function);
        let mut paths = vec![Path { state, cost: 0, history: None }];
        if first == 0 {
            paths = self.advance(&paths, 0, false, |machine| {
                let words =
                    machine.receive(&setting.own_convention().inputs, super::code::EVERYTHING);
                function
                    .parameters
                    .iter()
                    .zip(words)
                    .for_each(|(&it, word)| machine.state.assign(it, word));
                None
            });
        }
        let (mut next, mut last) = (Some(first), first);
        while let Some(index) = next {
            let block = &function.blocks[index];
            for path in &mut paths {
                path.state.variables.retain(|it| self.liveness.0[index].contains(it.0.0));
            }
            let (lives, live_out) =
                (self.liveness.within(function, index), self.liveness.after(&block.exit));
            for (position, (step, live)) in block.instructions.iter().zip(&lives).enumerate() {
                let sequel = match block.exit {
                    _ if position + 1 < lives.len() => Sequel::Other,
                    Exit::Return(_) => Sequel::Return,
                    Exit::Branch {
                        comparison: Comparison::Equal | Comparison::NotEqual,
                        left: Operand::Variable(it),
                        right: Operand::Constant(_, 0),
                        ..
                    } if step.results() == [it] && !live_out.contains(it.0) => Sequel::Test,
                    _ => Sequel::Other,
                };
                paths = self.advance(&paths, index, false, |machine| {
                    machine.instruction(step, live, sequel);
                    None
                });
            }
            paths =
                self.advance(&paths, index, true, |machine| machine.exit(&block.exit, &live_out));
            self.order.push(index);
            let onward = block
                .exit
                .targets()
                .into_iter()
                .map(|it| it.0)
                .filter(|&it| self.predecessors[it].len() == 1);
            let is_small_end = |it: usize| {
                function.blocks[it].exit.targets().is_empty()
                    && function.blocks[it].instructions.is_empty()
            };
            (last, next) = (
                index,
                onward
                    .filter(|&it| self.heat[it] > 0 || self.heat[index] == 0)
                    .min_by_key(|&it| (std::cmp::Reverse(self.heat[it]), is_small_end(it), it)),
            );
        }
        let best = paths.iter().min_by_key(|path| path.cost + self.price(path.state.debt(), last));
        self.settle(best.and_then(|path| path.history.as_deref()));
    }

    fn settle(&mut self, history: Option<&History>) {
        let steps: Vec<&History> =
            std::iter::successors(history, |it| it.earlier.as_deref()).collect();
        let mut ops = Vec::new();
        for step in steps.into_iter().rev() {
            ops.extend_from_slice(&step.ops);
            let Some((block, end, condition)) = step.ending.clone() else { continue };
            // Later paths to a meeting had better be like the first.
            for target in self.setting.function.blocks[block].exit.targets() {
                if self.predecessors[target.0].len() > 1 && self.meetings[target.0].is_none() {
                    self.meetings[target.0] = Some(end.generalised(
                        &self.live_at(target.0),
                        self.whole_words,
                        |_, _| false,
                    ));
                }
            }
            self.done[block] = Some(Done { ops: std::mem::take(&mut ops), end, condition });
        }
    }
}
