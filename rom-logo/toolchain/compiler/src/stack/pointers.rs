//! Finds the functions that a call through a pointer may reach.
//!
//! A pointer is followed through copies and into the inputs of calls. A function is looked at anew
//! for each set of pointers that it is given, so that a helper such as `for_each` does not seem to
//! call, for one caller, what another has passed. A pointer that goes anywhere else, such as into
//! memory, is *loose*, and a value from anywhere else may be any loose function of the right
//! signature.

use std::collections::BTreeSet;

use crate::ir::{Callee, Exit, Function, FunctionId, Instruction, Operand, Program, Symbol, Width};

/// The functions that a variable may point to.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Targets {
    known: BTreeSet<FunctionId>,
    any_loose: bool,
}

const ANY_LOOSE: Targets = Targets { known: BTreeSet::new(), any_loose: true };

impl Targets {
    /// Tells whether any was new.
    fn add(&mut self, more: &Self) -> bool {
        let before = (self.known.len(), self.any_loose);
        self.known.extend(&more.known);
        self.any_loose |= more.any_loose;
        before != (self.known.len(), self.any_loose)
    }
}

/// A function, with the pointers that a call gives it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Instance {
    pub(super) function: FunctionId,
    /// By the position of the input. The other inputs may be any loose pointer.
    inputs: Vec<(usize, Targets)>,
}

impl Instance {
    /// The function when it is given no pointer but loose ones.
    pub(super) fn plain(function: FunctionId) -> Self {
        Self { function, inputs: Vec::new() }
    }
}

/// What each variable of an instance may point to.
pub(super) struct Pointers<'a> {
    program: &'a Program,
    function: &'a Function,
    variables: Vec<Targets>,
}

impl<'a> Pointers<'a> {
    pub fn of(program: &'a Program, instance: &Instance) -> Self {
        let function = &program.functions[instance.function.0];
        let mut variables = vec![Targets::default(); function.variables.len()];
        for (position, parameter) in function.parameters.iter().enumerate() {
            let given = instance.inputs.iter().find(|it| it.0 == position);
            variables[parameter.0] = given.map_or(ANY_LOOSE, |it| it.1.clone());
        }
        let (mut pointers, mut has_grown) = (Self { program, function, variables }, true);
        while std::mem::take(&mut has_grown) {
            for step in function.instructions() {
                let targets = match step {
                    Instruction::Copy { from, .. } => pointers.targets(*from),
                    _ => ANY_LOOSE,
                };
                for result in step.results() {
                    has_grown |= pointers.variables[result.0].add(&targets);
                }
            }
        }
        pointers
    }

    fn targets(&self, operand: Operand) -> Targets {
        match operand {
            Operand::Variable(variable) => self.variables[variable.0].clone(),
            Operand::Address(Symbol::Function(target), _) => {
                Targets { known: [target].into(), any_loose: false }
            }
            _ => Targets::default(),
        }
    }

    /// Adds the pointers that the function lets go where they are not followed.
    pub fn let_loose(&self, loose: &mut BTreeSet<FunctionId>) {
        let mut lose = |operand: &Operand| loose.extend(self.targets(*operand).known);
        for block in &self.function.blocks {
            for step in &block.instructions {
                let is_assembly = |id: FunctionId| self.program.functions[id.0].blocks.is_empty();
                match step {
                    Instruction::Call { .. } if !step.callee().is_some_and(is_assembly) => {}
                    Instruction::Copy { .. }
                    | Instruction::Compare { .. }
                    | Instruction::Catch { .. }
                    | Instruction::GuardStack { .. } => {}
                    _ => step.each_operand(&mut lose),
                }
            }
            if let Exit::Return(values) = &block.exit {
                values.iter().for_each(&mut lose);
            }
        }
    }

    /// What a step may call.
    pub fn callees(&self, step: &Instruction, loose: &BTreeSet<FunctionId>) -> Vec<Instance> {
        let (callee, arguments, results) = match *step {
            Instruction::Call { callee, ref arguments, ref results } => {
                (callee, &arguments[..], &results[..])
            }
            Instruction::Catch { body: pointer, .. }
            | Instruction::GuardStack { overflow: pointer } => {
                (Callee::Indirect(pointer), &[][..], &[][..])
            }
            _ => return Vec::new(),
        };
        let given = arguments.iter().map(|&it| self.targets(it)).enumerate();
        let inputs: Vec<_> = given.filter(|it| !it.1.known.is_empty()).collect();
        let instance = |function| Instance { function, inputs: inputs.clone() };
        let mut targets = match callee {
            Callee::Direct(id) => return vec![instance(id)],
            Callee::Indirect(pointer) => self.targets(pointer),
        };
        if targets.any_loose {
            targets.known.extend(loose);
        }
        let takes: Vec<Width> = arguments.iter().map(|&it| self.function.width(it)).collect();
        let gives: Vec<Width> = results.iter().map(|it| self.function.variables[it.0]).collect();
        let fits = |id: &FunctionId| {
            let callee = &self.program.functions[id.0];
            callee.results == gives && callee.inputs() == takes
        };
        targets.known.into_iter().filter(fits).map(instance).collect()
    }
}
