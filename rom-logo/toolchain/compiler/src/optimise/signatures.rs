//! What can be learnt from all the calls of a function, and from functions that are the same.

use std::collections::HashMap;

use super::usage::Usage;
use crate::ir::{
    Callee, DataId, Exit, FunctionId, Instruction, Operand, Placement, Program, Symbol,
};

fn keep<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() != Some(&false));
}

/// Drops inputs that are unused or always the same constant, and results that no caller reads.
/// Returns the functions that it changed.
pub(super) fn trim(program: &mut Program, usage: &Usage) -> Vec<FunctionId> {
    let functions = &mut program.functions;
    let mut arguments_seen: Vec<Option<Vec<Option<Operand>>>> = vec![None; functions.len()];
    let mut results_read: Vec<Vec<bool>> =
        functions.iter().map(|it| vec![false; it.results.len()]).collect();
    for caller in &usage.order {
        let uses = functions[caller.0].use_counts();
        for step in functions[caller.0].instructions() {
            let Instruction::Call { results, callee: Callee::Direct(id), arguments } = step else {
                continue;
            };
            let fixed = |it: &Operand| {
                matches!(it, Operand::Constant(..) | Operand::Address(..)).then_some(*it)
            };
            let seen =
                arguments_seen[id.0].get_or_insert_with(|| arguments.iter().map(fixed).collect());
            seen.iter_mut()
                .zip(arguments)
                .for_each(|(seen, new)| *seen = seen.filter(|it| it == new));
            results_read[id.0]
                .iter_mut()
                .zip(results)
                .for_each(|(read, it)| *read |= uses[it.0] > 0);
        }
    }
    let (mut kept, mut changed) = (HashMap::<_, Vec<bool>>::new(), Vec::<FunctionId>::new());
    for &id in usage.order.iter().filter(|id| !usage.exposed[id.0]) {
        let function = &mut functions[id.0];
        let (Some(constants), false) = (&arguments_seen[id.0], function.blocks.is_empty()) else {
            continue;
        };
        let (uses, results) = (function.use_counts(), &results_read[id.0]);
        let inputs: Vec<bool> = (function.parameters.iter().zip(constants))
            .map(|(parameter, constant)| constant.is_none() && uses[parameter.0] > 0)
            .collect();
        if !inputs.contains(&false) && !results.contains(&false) {
            continue;
        }
        for (&to, constant) in function.parameters.iter().zip(constants) {
            let start = constant.map(|from| Instruction::Copy { to, from });
            function.blocks[0].instructions.splice(..0, start);
        }
        keep(&mut function.parameters, &inputs);
        keep(&mut function.results, results);
        for block in &mut function.blocks {
            if let Exit::Return(values) = &mut block.exit {
                keep(values, results);
            }
        }
        changed.extend(usage.callers[id.0].iter().chain([&id]));
        kept.insert(id, inputs);
    }
    changed.sort_unstable();
    changed.dedup();
    for id in &changed {
        for step in functions[id.0].blocks.iter_mut().flat_map(|block| &mut block.instructions) {
            if let Instruction::Call { results, callee: Callee::Direct(id), arguments } = step
                && let Some(inputs) = kept.get(id)
            {
                keep(arguments, inputs);
                keep(results, &results_read[id.0]);
            }
        }
    }
    changed
}

/// Makes all uses of equal functions, and of equal constant data, name one of them.
pub(crate) fn merge_equals(program: &mut Program, usage: &Usage) {
    let mut first_data = HashMap::new();
    let data: Vec<DataId> = (program.data.iter().enumerate())
        .map(|(index, data)| match data.placement {
            Placement::Resident if !data.mutable => {
                *first_data.entry((&data.bytes, &data.relocations)).or_insert(DataId(index))
            }
            _ => DataId(index),
        })
        .collect();
    let mut functions: Vec<FunctionId> = (0..program.functions.len()).map(FunctionId).collect();
    let redirect = |functions: &[FunctionId], symbol: &mut Symbol| match symbol {
        Symbol::Function(id) => *id = functions[id.0],
        Symbol::Data(id) => *id = data[id.0],
        Symbol::BankOf(_) | Symbol::ImageEnd | Symbol::StackMargin(_) => {}
    };
    let mut first_function = HashMap::new();
    // The second time round serves pointers and recursion, which look ahead in the order.
    for compares in [true, false] {
        for &id in &usage.order {
            let function = &mut program.functions[id.0];
            function.each_operand_mut(|operand| {
                if let Operand::Address(symbol, _) = operand {
                    redirect(&functions, symbol);
                }
            });
            for step in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
                if let Instruction::Call { callee: Callee::Direct(id), .. } = step {
                    *id = functions[id.0];
                }
            }
            if compares && !function.blocks.is_empty() {
                let it = function.clone();
                let key =
                    (it.attributes, it.parameters, it.results, it.variables, it.slots, it.blocks);
                functions[id.0] = *first_function.entry(key).or_insert(id);
            }
        }
    }
    for relocation in program.data.iter_mut().flat_map(|data| &mut data.relocations) {
        redirect(&functions, &mut relocation.symbol);
    }
}
