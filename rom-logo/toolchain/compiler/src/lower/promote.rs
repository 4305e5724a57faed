//! Makes native the functions that do not ask for it, where that pays.

use crate::ir::{Exit, Function, FunctionId, Inline, Instruction, Program};
use crate::optimise::{Usage, weight, weight_of_block};

/// The weights up to which a function becomes native: any, and one that has a port or is `#[inline]`.
const HEAVIEST_PROMOTED: usize = 6;
const HEAVIEST_WANTED: usize = 14;

/// The cycles that native code saves for each unit of weight, and loses on a call of bytecode.
const CYCLES_SAVED: f32 = 150.0;
const CYCLES_LOST: f32 = 350.0;

/// The bytes that native code takes for each unit of weight, and for each function.
const BYTES_A_UNIT: usize = 3;
const BYTES_A_FUNCTION: usize = 5;

/// How often a loop is taken to go round.
const ROUNDS: f32 = 6.0;

/// Makes native the functions that are so small that it costs few bytes to. Until
/// `calls_are_settled`, those are only the ones with a port, as bytecode has none.
pub(crate) fn small(program: &mut Program, usage: &Usage, calls_are_settled: bool) {
    for id in &usage.order {
        let function = &program.functions[id.0];
        let uses_port = |step: &Instruction| {
            matches!(step, Instruction::PortIn { .. } | Instruction::PortOut { .. })
        };
        let is_inline = calls_are_settled && function.attributes.inline == Inline::Native;
        let heaviest = match is_inline || function.instructions().any(uses_port) {
            true => HEAVIEST_WANTED,
            false if calls_are_settled => HEAVIEST_PROMOTED,
            false => continue,
        };
        let stays_native = |step: &Instruction| match step.callee() {
            Some(callee) => is_inline && program.functions[callee.0].attributes.native,
            None => !matches!(
                step,
                Instruction::Call { .. }
                    | Instruction::Catch { .. }
                    | Instruction::GuardStack { .. }
            ),
        };
        let promotes = function.instructions().all(stays_native)
            && !function.blocks.is_empty()
            && weight(function) <= heaviest;
        program.functions[id.0].attributes.native |= promotes;
    }
}

/// How often each block is likely to run in one call.
fn frequencies(function: &Function) -> Vec<f32> {
    let mut chances = vec![0.0; function.blocks.len()];
    chances.iter_mut().take(1).for_each(|first| *first = 1.0);
    for (index, block) in function.blocks.iter().enumerate() {
        let mut targets = block.exit.targets();
        targets.retain(|it| it.0 > index && function.blocks[it.0].exit != Exit::Unreachable);
        let share = chances[index] / targets.len() as f32;
        targets.iter().for_each(|target| chances[target.0] += share);
    }
    let looped = |(chance, depth): (f32, u32)| (0..depth.min(2)).fold(chance, |it, _| it * ROUNDS);
    chances.into_iter().zip(function.loop_depths()).map(looped).collect()
}

/// A bytecode function that might become native.
struct Candidate {
    id: FunctionId,
    bytes: usize,
    /// The weight that one call of it runs through.
    work: f32,
}

/// Spends about `bytes` of resident memory on the functions that look busiest for their size: those
/// that are called from many places and from loops.
pub(crate) fn busiest(program: &mut Program, usage: &Usage, mut bytes: usize) {
    let count = program.functions.len();
    let (mut demand, mut calls) = (vec![0.0_f32; count], vec![Vec::new(); count]);
    let mut candidates = Vec::new();
    for &id in usage.order.iter().rev() {
        let function = &program.functions[id.0];
        demand[id.0] += f32::from(u8::from(usage.exposed[id.0]));
        let mut work = 0.0;
        for (block, frequency) in function.blocks.iter().zip(frequencies(function)) {
            work += frequency * weight_of_block(block, true) as f32;
            for callee in block.instructions.iter().filter_map(Instruction::callee) {
                // The root keeps a guess from being multiplied all the way down a chain of calls.
                demand[callee.0] += demand[id.0].sqrt() * frequency;
                calls[id.0].push((callee, frequency));
            }
        }
        if !function.attributes.native && function.returns() && !function.blocks.is_empty() {
            candidates.push(Candidate {
                id,
                bytes: BYTES_A_UNIT * weight(function) + BYTES_A_FUNCTION,
                work,
            });
        }
    }
    loop {
        candidates.retain(|it| it.bytes <= bytes && !program.functions[it.id.0].attributes.native);
        let merit = |candidate: &Candidate| {
            let is_bytecode = |it: &Function| !it.attributes.native && !it.blocks.is_empty();
            let crossings =
                calls[candidate.id.0].iter().filter(|it| is_bytecode(&program.functions[it.0.0]));
            let saved =
                CYCLES_SAVED * candidate.work - CYCLES_LOST * crossings.map(|it| it.1).sum::<f32>();
            demand[candidate.id.0] * saved / candidate.bytes as f32
        };
        let best = candidates.iter().map(|it| (merit(it), it)).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, best)) = best.filter(|it| it.0 > 0.0) else { return };
        program.functions[best.id.0].attributes.native = true;
        bytes -= best.bytes;
    }
}
