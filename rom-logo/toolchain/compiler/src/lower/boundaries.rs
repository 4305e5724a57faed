//! Where machine code, assembly, native code and bytecode call one another.

use std::collections::HashMap;

use crate::Error;
use crate::ir::{
    Attributes, Block, Callee, Exit, Function, FunctionId, Instruction, Operand, Program, Register,
    Symbol, Variable, Width,
};
use crate::optimise::Usage;
use crate::runtime::{Convention, MODULE, Reach, Runtime};

/// A native function that does one thing and returns its results.
fn wrapper(name: String, module: &str, inputs: &[Width], results: &[Width]) -> Function {
    let attributes = Attributes { native: true, ..Attributes::default() };
    let mut function = Function { name, module: module.into(), attributes, ..Function::default() };
    function.parameters = inputs.iter().map(|&width| function.add_variable(width)).collect();
    let values = results.iter().map(|&width| function.add_variable(width).into()).collect();
    function.results = results.into();
    function.blocks.push(Block { instructions: Vec::new(), exit: Exit::Return(values) });
    function
}

fn results_of_wrapper(wrapper: &Function) -> Vec<Variable> {
    (wrapper.parameters.len()..wrapper.variables.len()).map(Variable).collect()
}

/// Moves each `#[entry]` to a function of its own, which is what assembly then names.
pub(crate) fn wrap_entries(program: &mut Program) {
    for id in 0..program.functions.len() {
        let inner = &mut program.functions[id];
        let Some(mut entry) = inner.attributes.entry.take() else { continue };
        let mut outer = wrapper(inner.name.clone(), &inner.module, &inner.inputs(), &inner.results);
        let arguments = outer.parameters.iter().map(|&it| it.into()).collect();
        let (results, callee) = (results_of_wrapper(&outer), Callee::Direct(FunctionId(id)));
        outer.blocks[0].instructions.push(Instruction::Call { results, callee, arguments });
        // The code generator pushes whole pairs. Any other register is kept as an input that is
        // also a result.
        let is_output = |register: Register| entry.outputs.iter().any(|it| it.overlaps(register));
        let flag_is_output = entry.outputs.iter().any(|it| *it >= Register::Carry);
        let is_pushed = |register: Register| match register.pair() {
            Some(pair) => register == pair && !is_output(pair),
            None => register == Register::A && !flag_is_output && !is_output(register),
        };
        let (pushed, others): (Vec<_>, Vec<_>) = entry.keeps.iter().partition(|it| is_pushed(**it));
        let halves = |register| {
            use Register::{A, B, C, Carry, D, E, H, L, Zero};
            [A, B, C, D, E, H, L, Carry, Zero].into_iter().filter(move |it| it.overlaps(register))
        };
        let passed: Vec<Register> =
            others.into_iter().flat_map(halves).filter(|it| !is_output(*it)).collect();
        for register in passed {
            let variable = outer.add_variable(Width::Byte);
            outer.parameters.push(variable);
            outer.results.push(Width::Byte);
            if let Exit::Return(values) = &mut outer.blocks[0].exit {
                values.push(variable.into());
            }
            entry.inputs.push(register);
            entry.outputs.push(register);
        }
        entry.keeps = pushed;
        outer.attributes.entry = Some(entry);
        let address = |id| Operand::Address(Symbol::Function(FunctionId(id)), 0);
        for meaning in program.assembly.iter_mut().flat_map(|file| file.symbols.values_mut()) {
            if *meaning == address(id) {
                *meaning = address(program.functions.len());
            }
        }
        program.functions.push(outer);
    }
}

/// Gives each assembly function that has a pointer to it a stand-in with the usual registers.
pub(crate) fn wrap_pointers_to_assembly(program: &mut Program) {
    let mut stand_ins = HashMap::new();
    for id in 0..program.functions.len() {
        let inner = &program.functions[id];
        if inner.attributes.assembly.is_some() {
            let mut outer =
                wrapper(inner.name.clone(), &inner.module, &inner.inputs(), &inner.results);
            let arguments = outer.parameters.iter().map(|&it| it.into()).collect();
            let (results, callee) = (results_of_wrapper(&outer), Callee::Direct(FunctionId(id)));
            outer.blocks[0].instructions.push(Instruction::Call { results, callee, arguments });
            stand_ins.insert(FunctionId(id), FunctionId(program.functions.len()));
            program.functions.push(outer);
        }
    }
    let redirect = |symbol: &mut Symbol| {
        if let Symbol::Function(id) = symbol {
            *id = *stand_ins.get(id).unwrap_or(id);
        }
    };
    for function in &mut program.functions {
        function.each_operand_mut(|operand| {
            if let Operand::Address(symbol, _) = operand {
                redirect(symbol);
            }
        });
    }
    program
        .data
        .iter_mut()
        .flat_map(|it| &mut it.relocations)
        .for_each(|it| redirect(&mut it.symbol));
}

/// The registers of each function: `None` for bytecode that only bytecode calls.
pub(crate) fn conventions(
    program: &Program,
    usage: &Usage,
    direct: Reach,
) -> Vec<Option<Convention>> {
    let of = |(id, function): (usize, &Function)| {
        let is_native = |id: &FunctionId| program.functions[id.0].attributes.native;
        let Attributes { native, assembly, entry, .. } = &function.attributes;
        if let Some(it) = assembly {
            Some(Convention { inputs: it.inputs.clone(), outputs: it.outputs.clone() })
        } else if let Some(it) = entry {
            Some(Convention { inputs: it.inputs.clone(), outputs: it.outputs.clone() })
        } else {
            let reach = if usage.pointed_to[id] { Reach::Pointer } else { direct };
            (*native || usage.exposed[id] || usage.callers[id].iter().any(is_native))
                .then(|| Convention::standard(&function.inputs(), &function.results, reach))
        }
    };
    program.functions.iter().enumerate().map(of).collect()
}

/// The registers of a call through a pointer.
pub(crate) fn convention_of_pointer(
    function: &Function,
    results: &[Variable],
    arguments: &[Operand],
) -> Convention {
    let inputs: Vec<Width> = arguments.iter().map(|&it| function.width(it)).collect();
    let outputs: Vec<Width> = results.iter().map(|it| function.variables[it.0]).collect();
    Convention::standard(&inputs, &outputs, Reach::Pointer)
}

/// Passes through memory the inputs and results that have no register.
pub(crate) fn overflow(
    program: &mut Program,
    usage: &Usage,
    conventions: &[Option<Convention>],
    runtime: &Runtime,
) {
    let mut words = 1;
    let mut place = |index: usize| {
        words = words.max(index + 1);
        Operand::Address(Symbol::Data(runtime.overflow), 2 * index as u16)
    };
    let capacity = |convention: Option<&Convention>| {
        convention.map_or((usize::MAX, 3), |it| (it.inputs.len(), it.outputs.len()))
    };
    fn beyond<T>(items: &mut Vec<T>, count: usize) -> impl Iterator<Item = (usize, T)> + use<T> {
        items.split_off(count.min(items.len())).into_iter().enumerate()
    }
    let load = |to, address| Instruction::Load { to, address, offset: 0, volatile: false };
    let store = |value, address| Instruction::Store { address, offset: 0, value, volatile: false };
    for id in &usage.order {
        let function = &mut program.functions[id.0];
        function.rewrite(|function, mut step, written| {
            let mut loads = Vec::new();
            if let Instruction::Call { results, callee, arguments } = &mut step {
                let (inputs, outputs) = match callee {
                    Callee::Direct(id) => capacity(conventions[id.0].as_ref()),
                    Callee::Indirect(_) => {
                        capacity(Some(&convention_of_pointer(function, results, arguments)))
                    }
                };
                let defined =
                    beyond(arguments, inputs).filter(|it| !matches!(it.1, Operand::Undefined(_)));
                written.extend(defined.map(|(index, value)| store(value, place(index))));
                loads.extend(beyond(results, outputs).map(|(index, to)| load(to, place(index))));
            }
            written.extend([step].into_iter().chain(loads));
        });
        let (inputs, outputs) = capacity(conventions[id.0].as_ref());
        function.results.truncate(outputs);
        let loads: Vec<_> = beyond(&mut function.parameters, inputs)
            .map(|(index, to)| load(to, place(index)))
            .collect();
        if let Some(first) = function.blocks.first_mut() {
            first.instructions.splice(..0, loads);
        }
        for block in &mut function.blocks {
            if let Exit::Return(values) = &mut block.exit {
                let defined =
                    beyond(values, outputs).filter(|it| !matches!(it.1, Operand::Undefined(_)));
                block.instructions.extend(defined.map(|(index, value)| store(value, place(index))));
            }
        }
    }
    program.data[runtime.overflow.0].bytes.resize(2 * words, 0);
}

fn has_unusual_registers(function: &Function) -> bool {
    let usual = Convention::standard(&function.inputs(), &function.results, Reach::Direct);
    let routine = function.attributes.assembly.as_ref();
    routine.is_some_and(|it| it.inputs != usual.inputs || it.outputs != usual.outputs)
}

/// Moves out of bytecode, into native functions, what only those can do: ports, calls through
/// pointers, and calls of assembly with unusual registers.
pub(crate) fn outline(program: &mut Program, usage: &Usage) -> Result<(), Error> {
    let mut outlined = HashMap::new();
    for id in &usage.order {
        let mut function = std::mem::take(&mut program.functions[id.0]);
        let has_open_port = |step: &Instruction| matches!(step, Instruction::PortIn { port, .. } | Instruction::PortOut { port, .. } if port.constant().is_none());
        if function.instructions().any(has_open_port) {
            return Err(Error::Program(format!(
                "`{}` uses a port that is not a constant",
                function.name
            )));
        }
        function.rewrite(|function, step, written| {
            let callee = step.callee().map(|id| &program.functions[id.0]);
            let is_indirect = matches!(step, Instruction::Call { callee: Callee::Indirect(_), .. });
            let (name, arguments) = match (&step, callee) {
                _ if function.attributes.native => return written.push(step),
                (Instruction::PortIn { .. }, _) => ("port_in", Vec::new()),
                (Instruction::PortOut { value, .. }, _) => ("port_out", vec![*value]),
                _ if is_indirect => ("pointer", step.operands()),
                (_, Some(callee)) if has_unusual_registers(callee) => {
                    (callee.name.as_str(), step.operands())
                }
                _ => return written.push(step),
            };
            let inputs: Vec<Width> = arguments.iter().map(|&it| function.width(it)).collect();
            let results: Vec<Width> =
                step.results().iter().map(|it| function.variables[it.0]).collect();
            let module = callee.map_or(MODULE, |it| &it.module);
            let mut outer = wrapper(format!("{name} for bytecode"), module, &inputs, &results);
            let (mut inner, mut parameters) = (step.clone(), outer.parameters.iter());
            inner.each_operand_mut(|operand| {
                *operand = parameters.next().map_or(*operand, |&it| it.into())
            });
            inner.results_mut().copy_from_slice(&results_of_wrapper(&outer));
            let key = (inner.clone(), outer.variables.clone());
            outer.blocks[0].instructions.push(inner);
            let callee = Callee::Direct(*outlined.entry(key).or_insert_with(|| {
                program.functions.push(outer);
                FunctionId(program.functions.len() - 1)
            }));
            written.push(Instruction::Call { results: step.results().into(), callee, arguments });
        });
        program.functions[id.0] = function;
    }
    Ok(())
}
