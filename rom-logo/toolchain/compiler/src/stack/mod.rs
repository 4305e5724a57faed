//! Bounds the stack of a program in RAM, and gives each `guard_stack` its margin.
//!
//! The code generators and `assembly` measure each function's [`Frame`]. `pointers` finds what each
//! call through a pointer may reach, and `guards` which calls come only after a guard. The other
//! calls must form no cycle, so the deepest chain of them is the most that a function can take
//! before the next guard. The machine's stack and bytecode's return addresses share one room, and
//! every figure here is the sum of the two.

mod assembly;
mod guards;
mod pointers;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use guards::Calls;
pub(crate) use guards::{CallGraph, call_graph};
use pointers::Instance;

use crate::Error;
use crate::assembler::Expression;
use crate::ir::{FunctionId, Symbol};
use crate::link::Object;
use crate::lower::Lowered;
use crate::runtime::label;

/// What a call instruction pushes.
pub(crate) const RETURN_BYTES: usize = 2;
/// What the door of machine code in a bank pushes.
const DOOR_BYTES: usize = 4;

/// The bytes of stack that one function holds, counted from its entry.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    /// The most that it ever holds itself.
    pub deepest: usize,
    /// The most that it holds as each callee starts.
    pub calls: BTreeMap<FunctionId, usize>,
    /// The same for calls through pointers, if it makes any.
    pub pointer_call: Option<usize>,
    /// The same for calls from code that the program has written itself.
    pub loose_call: Option<usize>,
    /// Whether it is machine code in a bank.
    pub has_door: bool,
}

impl Frame {
    pub fn hold(&mut self, bytes: usize) {
        self.deepest = self.deepest.max(bytes);
    }

    pub fn call(&mut self, callee: FunctionId, bytes: usize) {
        self.hold(bytes);
        let most = self.calls.entry(callee).or_default();
        *most = bytes.max(*most);
    }

    pub fn call_pointer(&mut self, bytes: usize) {
        self.hold(bytes);
        self.pointer_call = self.pointer_call.max(Some(bytes));
    }
}

/// The frame of each function, by its id.
pub(crate) type Frames = Vec<Frame>;

#[derive(Clone, Copy)]
struct Edge {
    callee: usize,
    bytes: usize,
    is_guarded: bool,
}

/// A program's calls, with the stack that each takes. An `id` here is an index into `instances`.
pub(crate) struct Bound<'a> {
    lowered: &'a Lowered,
    frames: Frames,
    instances: Vec<Instance>,
    main: Option<usize>,
    edges: Vec<Vec<Edge>>,
    /// The most that each function takes from its entry until a guard has been passed.
    needs: Vec<Option<usize>>,
    /// The functions that have a need, each after those that it calls with no guard.
    order: Vec<usize>,
}

impl<'a> Bound<'a> {
    /// Follows all that `main` reaches. `frames` lacks those of assembly, which is in `object`.
    pub fn of(lowered: &'a Lowered, mut frames: Frames, object: &Object) -> Result<Self, Error> {
        assembly::measure(lowered, object, &mut frames)?;
        let plain = (0..frames.len()).map(|id| Instance::plain(FunctionId(id)));
        let all: BTreeSet<_> = plain.chain(lowered.graph.calls.keys().cloned()).collect();
        let instances = Vec::from_iter(all);
        let edges_of = |caller| edges_from(caller, &instances, &lowered.graph, &frames);
        let (edges, needs) =
            (instances.iter().map(edges_of).collect(), vec![None; instances.len()]);
        let main = lowered.program.main.map(|id| index_of(&Instance::plain(id), &instances));
        let mut bound = Self { lowered, frames, instances, main, edges, needs, order: Vec::new() };
        let mut starts = Vec::from_iter(main);
        while let Some(start) = starts.pop() {
            let known = bound.order.len();
            bound.find_need(start, &mut Vec::new())?;
            starts.extend(bound.order[known..].iter().flat_map(|&id| bound.guarded_callees(id)));
        }
        Ok(bound)
    }

    fn edges(&self, id: usize, is_guarded: bool) -> impl Iterator<Item = &Edge> {
        self.edges[id].iter().filter(move |edge| edge.is_guarded == is_guarded)
    }

    fn guarded_callees(&self, id: usize) -> impl Iterator<Item = usize> {
        self.edges(id, true).map(|edge| edge.callee)
    }

    fn name(&self, id: usize) -> &str {
        &self.lowered.program.functions[self.instances[id].function.0].name
    }

    fn frame(&self, id: usize) -> &Frame {
        &self.frames[self.instances[id].function.0]
    }

    fn find_need(&mut self, id: usize, callers: &mut Vec<usize>) -> Result<(), Error> {
        if self.needs[id].is_some() {
            return Ok(());
        } else if callers.contains(&id) {
            let cycle = self.shortest_cycle(id).into_iter().map(|id| self.name(id).into());
            return Err(Error::UnguardedRecursion(cycle.collect()));
        }
        callers.push(id);
        for edge in Vec::from_iter(self.edges(id, false).copied()) {
            self.find_need(edge.callee, callers)?;
        }
        callers.pop();
        let by_calls = self.deepest_call(id, false).map_or(0, |edge| self.need_of(edge));
        self.needs[id] = Some(by_calls.max(self.frame(id).deepest));
        self.order.push(id);
        Ok(())
    }

    /// The fewest calls with no guard that lead from a function back to it.
    fn shortest_cycle(&self, start: usize) -> Vec<usize> {
        let (mut paths, mut seen) = (vec![vec![start]], vec![false; self.edges.len()]);
        for index in 0.. {
            for edge in self.edges(paths[index][paths[index].len() - 1], false) {
                if !std::mem::replace(&mut seen[edge.callee], true) {
                    paths.push([&paths[index][..], &[edge.callee]].concat());
                }
            }
            if seen[start] {
                break;
            }
        }
        paths.into_iter().skip(1).find(|path| path.ends_with(&[start])).unwrap_or_default()
    }

    fn need_of(&self, edge: &Edge) -> usize {
        edge.bytes + self.needs[edge.callee].unwrap_or(0)
    }

    fn deepest_call(&self, id: usize, is_guarded: bool) -> Option<&Edge> {
        self.edges(id, is_guarded).max_by_key(|edge| self.need_of(edge))
    }

    /// The free bytes that the guards of a function ask for.
    fn margin(&self, function: FunctionId) -> usize {
        let instances = self.guarding().filter(|&id| self.instances[id].function == function);
        let calls = instances.filter_map(|id| self.deepest_call(id, true));
        calls.map(|edge| self.need_of(edge)).max().unwrap_or(0)
    }

    /// How deep the stack can be at the entry of each function, on the ways to it that pass the
    /// fewest guards.
    fn entry_depths(&self) -> Vec<Option<usize>> {
        let mut depths = vec![None; self.edges.len()];
        let mut round = depths.clone();
        self.main.into_iter().for_each(|id| round[id] = Some(RETURN_BYTES));
        while round.iter().any(Option::is_some) {
            let mut next = vec![None; depths.len()];
            for &id in self.order.iter().rev() {
                let (Some(depth), None) = (round[id], depths[id]) else { continue };
                depths[id] = Some(depth);
                for edge in &self.edges[id] {
                    let known =
                        &mut if edge.is_guarded { &mut next } else { &mut round }[edge.callee];
                    *known = (*known).max(Some(depth + edge.bytes));
                }
            }
            round = next;
        }
        depths
    }

    /// The smallest stack that holds all that has no guard, and lets each guard be passed once.
    fn least_bytes(&self) -> usize {
        let (depths, guard) = (self.entry_depths(), self.lowered.runtime.function("guard_stack"));
        let of_guard = |&id: &usize| {
            let at_guard = self.frame(id).calls.get(&guard)? + self.frames[guard.0].deepest;
            Some(depths[id]? + at_guard + self.margin(self.instances[id].function))
        };
        let of_main = self.main.and_then(|id| self.needs[id]).unwrap_or(0);
        self.order.iter().filter_map(of_guard).fold(RETURN_BYTES + of_main, usize::max)
    }

    /// The functions that have a guard.
    fn guarding(&self) -> impl Iterator<Item = usize> {
        let guard = self.lowered.runtime.function("guard_stack");
        self.order.iter().copied().filter(move |&id| self.frame(id).calls.contains_key(&guard))
    }

    /// Makes sure that a stack of `has` bytes will do, tells the linker the margins, and reports.
    pub fn settle(&self, has: usize, object: &mut Object) -> Result<String, Error> {
        let needs = self.least_bytes();
        if has < needs {
            return Err(Error::SmallStack { has, needs });
        }
        define_margins(self.lowered, object, |id| self.margin(id));
        Ok(self.report())
    }

    /// The deepest chain of calls from the start and after each guard, with the bytes so far.
    fn report(&self) -> String {
        let mut text = format!("the stack needs {} bytes\n", self.least_bytes());
        let main = self.main.map(|id| (id, false));
        for (id, is_guarded) in main.into_iter().chain(self.guarding().map(|id| (id, true))) {
            let (what, bytes) = match is_guarded {
                true => ("after the guard in", self.margin(self.instances[id].function)),
                false => ("before any guard, from", self.needs[id].unwrap_or(0)),
            };
            let _ = writeln!(text, "\n{bytes} bytes {what} {}", self.name(id));
            let (mut depth, mut call) = (0, self.deepest_call(id, is_guarded));
            while let Some(edge) = call {
                depth += edge.bytes;
                let _ = writeln!(text, "{depth:6} {}", self.name(edge.callee));
                call = self.deepest_call(edge.callee, false);
            }
        }
        text
    }
}

/// Tells the linker the margin of each function that has a guard.
pub(crate) fn define_margins(
    lowered: &Lowered,
    object: &mut Object,
    margin: impl Fn(FunctionId) -> usize,
) {
    for &id in &lowered.usage.callers[lowered.runtime.function("guard_stack").0] {
        let bytes = Expression::Number(margin(id) as i64);
        object.equates.insert(label(Symbol::StackMargin(id)), bytes);
    }
}

fn edges_from(
    caller: &Instance,
    instances: &[Instance],
    graph: &CallGraph,
    frames: &[Frame],
) -> Vec<Edge> {
    let (frame, none) = (&frames[caller.function.0], Calls::default());
    let calls = graph.calls.get(caller).unwrap_or(&none);
    let door = |callee: FunctionId| if frames[callee.0].has_door { DOOR_BYTES } else { 0 };
    let edge = |callee: &Instance, bytes, is_guarded| Edge {
        callee: index_of(callee, instances),
        bytes,
        is_guarded,
    };
    let (mut edges, mut at_pointer) = (Vec::new(), frame.pointer_call.unwrap_or(0));
    for (&id, &bytes) in &frame.calls {
        let (bytes, first) = (bytes + if frame.has_door { 0 } else { door(id) }, edges.len());
        let plain = Instance::plain(id);
        if graph.calls.contains_key(&plain) {
            let written = calls.direct.iter().filter(|it| it.0.function == id);
            edges.extend(written.map(|(callee, &is_guarded)| edge(callee, bytes, is_guarded)));
        } else if let Some(inside) = frames[id.0].pointer_call {
            // `catch`, the guard and the helpers of bytecode call a pointer for their caller.
            at_pointer = at_pointer.max(bytes + inside);
        }
        if edges.len() == first {
            edges.push(edge(&plain, bytes, calls.direct.get(&plain) == Some(&true)));
        }
    }
    for (callee, &is_guarded) in &calls.through_pointers {
        edges.push(edge(callee, at_pointer + door(callee.function), is_guarded));
    }
    if let Some(bytes) = frame.loose_call {
        let loose = graph.loose.iter();
        edges.extend(loose.map(|&id| edge(&Instance::plain(id), bytes + door(id), false)));
    }
    edges
}

fn index_of(instance: &Instance, instances: &[Instance]) -> usize {
    instances.binary_search(instance).expect("every instance is listed")
}
