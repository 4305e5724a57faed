//! The optimiser: the intermediate form in, and a smaller one of the same meaning out.

mod comparisons;
mod facts;
mod inline;
mod narrow;
mod propagate;
mod rules;
mod signatures;
mod slots;
pub(crate) mod tidy;
mod usage;
pub(crate) mod webs;

use inline::Policy;
pub(crate) use inline::{weight, weight_of_block};
use propagate::Surroundings;
pub(crate) use signatures::merge_equals;
pub(crate) use usage::Usage;

use crate::ir::{Function, FunctionId, Program};
use crate::runtime::AssemblyLinks;

/// A function is cleaned until it stays the same, but no more often than this.
const CLEANING_ROUNDS: usize = 8;

/// Each round of inlining may leave more functions with one call, or with constant inputs.
const INLINING_ROUNDS: usize = 3;

/// Optimises each function, and inlines what asks for it or is tiny.
pub(crate) fn functions(program: &mut Program, links: &AssemblyLinks) {
    let mut returns = vec![true; program.functions.len()];
    for id in Usage::of(program, links).order {
        clean(program, id, &returns);
        // Cleaning makes calls direct, and so may give more to inline.
        for _ in 0..INLINING_ROUNDS {
            if !inline::inline_calls(program, id, Policy { usage: None }) {
                break;
            }
            clean(program, id, &returns);
        }
        returns[id.0] = program.functions[id.0].returns();
    }
}

/// Does what needs a view of all calls.
pub(crate) fn whole_program(program: &mut Program, links: &AssemblyLinks) {
    for _ in 0..INLINING_ROUNDS {
        let returns: Vec<bool> = program.functions.iter().map(Function::returns).collect();
        merge_equals(program, &Usage::of(program, links));
        for id in signatures::trim(program, &Usage::of(program, links)) {
            clean(program, id, &returns);
        }
        let usage = Usage::of(program, links);
        for &id in &usage.order {
            if inline::inline_calls(program, id, Policy { usage: Some(&usage) }) {
                clean(program, id, &returns);
            }
        }
    }
}

/// Optimises one function by itself. `returns` says which functions may return.
pub(crate) fn clean(program: &mut Program, id: FunctionId, returns: &[bool]) {
    let function = &mut program.functions[id.0];
    if function.blocks.is_empty() {
        return;
    }
    tidy::blocks(function);
    tidy::dead_code(function);
    for _ in 0..CLEANING_ROUNDS {
        webs::split(function);
        let before = function.blocks.clone();
        propagate::propagate(function, &Surroundings { data: &program.data, returns });
        tidy::blocks(function);
        tidy::dead_code(function);
        slots::promote(function);
        narrow::loads(function);
        tidy::renumber(function);
        if function.blocks == before {
            break;
        }
    }
    webs::coalesce(function);
    tidy::dead_code(function);
    tidy::blocks(function);
    tidy::renumber(function);
}
