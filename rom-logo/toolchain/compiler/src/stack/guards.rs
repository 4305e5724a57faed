//! Finds whom each function calls, and which of those calls come only after a `guard_stack`.

use std::collections::{BTreeMap, BTreeSet};

use super::pointers::{Instance, Pointers};
use crate::ir::{Callee, Function, FunctionId, Instruction, Program, Symbol};
use crate::optimise::Usage;
use crate::runtime::AssemblyLinks;

/// The callees of a function. Each has `true` if every way to every call of it passes a guard.
#[derive(Default)]
pub(super) struct Calls {
    pub(super) direct: BTreeMap<Instance, bool>,
    pub(super) through_pointers: BTreeMap<Instance, bool>,
}

pub(crate) struct CallGraph {
    /// The calls of each instance of a function of the source. Assembly is not here.
    pub(super) calls: BTreeMap<Instance, Calls>,
    /// The functions whose pointers go where they are not followed.
    pub(super) loose: BTreeSet<FunctionId>,
}

pub(crate) fn call_graph(program: &Program, usage: &Usage, links: &AssemblyLinks) -> CallGraph {
    let used_data = program.data.iter().zip(&usage.mentions).filter(|it| *it.1 > 0);
    let in_data = used_data.flat_map(|it| &it.0.relocations).map(|it| it.symbol);
    let in_assembly = usage.order.iter().flat_map(|id| links.named_by(&program.functions[id.0]));
    let function_of = |symbol| if let Symbol::Function(id) = symbol { Some(id) } else { None };
    let mut loose: BTreeSet<_> = in_data.chain(in_assembly).filter_map(function_of).collect();
    loop {
        let (mut graph, loose_before) = (BTreeMap::new(), loose.len());
        let mut waiting: Vec<_> = usage.order.iter().copied().map(Instance::plain).collect();
        while let Some(instance) = waiting.pop() {
            let function = &program.functions[instance.function.0];
            if !function.blocks.is_empty() && !graph.contains_key(&instance) {
                let pointers = Pointers::of(program, &instance);
                pointers.let_loose(&mut loose);
                let calls = Calls::of(function, &pointers, &loose);
                waiting.extend(calls.direct.keys().chain(calls.through_pointers.keys()).cloned());
                graph.insert(instance, calls);
            }
        }
        if loose.len() == loose_before {
            return CallGraph { calls: graph, loose };
        }
    }
}

impl Calls {
    fn of(function: &Function, pointers: &Pointers, loose: &BTreeSet<FunctionId>) -> Self {
        let mut calls = Self::default();
        for (block, is_exposed) in function.blocks.iter().zip(reached_with_no_guard(function)) {
            let mut is_guarded = !is_exposed;
            for step in &block.instructions {
                let callees = match step {
                    Instruction::Call { callee: Callee::Direct(_), .. } => &mut calls.direct,
                    _ => &mut calls.through_pointers,
                };
                // What a guard calls runs just when the guard has not been passed.
                let is_safe = is_guarded && !is_guard(step);
                for callee in pointers.callees(step, loose) {
                    *callees.entry(callee).or_insert(true) &= is_safe;
                }
                is_guarded |= is_guard(step);
            }
        }
        calls
    }
}

fn is_guard(step: &Instruction) -> bool {
    matches!(step, Instruction::GuardStack { .. })
}

/// For each block, whether some way from the function's entry comes to it past no guard.
fn reached_with_no_guard(function: &Function) -> Vec<bool> {
    let (mut reached, mut waiting) = (vec![false; function.blocks.len()], vec![0]);
    while let Some(index) = waiting.pop() {
        let block = &function.blocks[index];
        if !std::mem::replace(&mut reached[index], true) && !block.instructions.iter().any(is_guard)
        {
            waiting.extend(block.exit.targets().iter().map(|target| target.0));
        }
    }
    reached
}
