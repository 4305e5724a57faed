//! What instructions read and assign, and where blocks lead.

use super::{BlockId, Callee, Exit, Function, Instruction, Operand, Variable, Width};

/// The body of a visit that serves both shared and mutable references.
macro_rules! operands_of_instruction {
    ($instruction:expr, $visit:ident) => {
        match $instruction {
            Instruction::Copy { from: only, .. }
            | Instruction::Convert { from: only, .. }
            | Instruction::Load { address: only, .. }
            | Instruction::PortIn { port: only, .. }
            | Instruction::GuardStack { overflow: only }
            | Instruction::Catch { body: only, .. } => $visit(only),
            Instruction::Binary { left: first, right: second, .. }
            | Instruction::Compare { left: first, right: second, .. }
            | Instruction::Store { value: first, address: second, .. }
            | Instruction::CopyMemory { from: first, to: second, .. }
            | Instruction::PortOut { value: first, port: second } => {
                $visit(first);
                $visit(second);
            }
            Instruction::Call { callee, arguments, .. } => {
                for argument in arguments {
                    $visit(argument);
                }
                if let Callee::Indirect(pointer) = callee {
                    $visit(pointer);
                }
            }
        }
    };
}

macro_rules! operands_of_exit {
    ($exit:expr, $visit:ident) => {
        match $exit {
            Exit::Branch { left, right, .. } => {
                $visit(left);
                $visit(right);
            }
            Exit::Switch { value, .. } => $visit(value),
            Exit::Return(values) => {
                for value in values {
                    $visit(value);
                }
            }
            Exit::Jump(_) | Exit::Escape | Exit::Unreachable => {}
        }
    };
}

macro_rules! results_of_instruction {
    ($instruction:expr, $one:path, $none:expr) => {
        match $instruction {
            Instruction::Copy { to, .. }
            | Instruction::Convert { to, .. }
            | Instruction::Binary { to, .. }
            | Instruction::Compare { to, .. }
            | Instruction::Load { to, .. }
            | Instruction::PortIn { to, .. }
            | Instruction::Catch { to, .. } => $one(to),
            Instruction::Call { results, .. } => results,
            Instruction::Store { .. }
            | Instruction::CopyMemory { .. }
            | Instruction::GuardStack { .. }
            | Instruction::PortOut { .. } => $none,
        }
    };
}

impl Instruction {
    /// Visits what it reads.
    pub fn each_operand(&self, mut visit: impl FnMut(&Operand)) {
        operands_of_instruction!(self, visit)
    }

    /// Visits what it reads, to change it.
    pub fn each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        operands_of_instruction!(self, visit)
    }

    /// What it assigns.
    pub fn results(&self) -> &[Variable] {
        results_of_instruction!(self, std::slice::from_ref, &[])
    }

    /// What it assigns, to change it.
    pub fn results_mut(&mut self) -> &mut [Variable] {
        results_of_instruction!(self, std::slice::from_mut, &mut [])
    }
}

impl Exit {
    /// Visits what it reads.
    pub fn each_operand(&self, mut visit: impl FnMut(&Operand)) {
        operands_of_exit!(self, visit)
    }

    /// Visits what it reads, to change it.
    pub fn each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        operands_of_exit!(self, visit)
    }

    /// The blocks that it leads to, with repeats.
    pub fn targets(&self) -> Vec<BlockId> {
        match self {
            Self::Jump(target) => vec![*target],
            Self::Branch { yes, no, .. } => vec![*yes, *no],
            Self::Switch { cases, otherwise, .. } => {
                cases.iter().map(|case| case.1).chain([*otherwise]).collect()
            }
            Self::Return(_) | Self::Escape | Self::Unreachable => Vec::new(),
        }
    }

    /// Visits the blocks that it leads to, to change them.
    pub fn each_target_mut(&mut self, mut visit: impl FnMut(&mut BlockId)) {
        match self {
            Self::Jump(target) => visit(target),
            Self::Branch { yes, no, .. } => {
                visit(yes);
                visit(no);
            }
            Self::Switch { cases, otherwise, .. } => {
                cases.iter_mut().for_each(|case| visit(&mut case.1));
                visit(otherwise);
            }
            Self::Return(_) | Self::Escape | Self::Unreachable => {}
        }
    }
}

impl Function {
    /// The width of one of its operands.
    pub fn width(&self, operand: Operand) -> Width {
        match operand {
            Operand::Variable(variable) => self.variables[variable.0],
            Operand::Constant(width, _) | Operand::Undefined(width) => width,
            Operand::Address(..) | Operand::Slot(..) => Width::Word,
        }
    }

    /// Visits all that it reads.
    pub fn each_operand(&self, mut visit: impl FnMut(&Operand)) {
        for block in &self.blocks {
            block.instructions.iter().for_each(|step| step.each_operand(&mut visit));
            block.exit.each_operand(&mut visit);
        }
    }

    /// Visits all that it reads, to change it.
    pub fn each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        for block in &mut self.blocks {
            block.instructions.iter_mut().for_each(|step| step.each_operand_mut(&mut visit));
            block.exit.each_operand_mut(&mut visit);
        }
    }

    /// The instructions of all its blocks.
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }
}

impl Instruction {
    pub(crate) fn binary(
        to: Variable,
        operator: super::Operator,
        left: impl Into<Operand>,
        right: impl Into<Operand>,
    ) -> Self {
        Self::Binary { to, operator, left: left.into(), right: right.into() }
    }

    /// The function that it calls by name.
    pub(crate) fn callee(&self) -> Option<super::FunctionId> {
        if let Self::Call { callee: Callee::Direct(id), .. } = self { Some(*id) } else { None }
    }
}

impl Function {
    /// Replaces each instruction with those that `replace` writes.
    pub(crate) fn rewrite(
        &mut self,
        mut replace: impl FnMut(&mut Self, Instruction, &mut Vec<Instruction>),
    ) {
        for index in 0..self.blocks.len() {
            let mut written = Vec::new();
            for step in std::mem::take(&mut self.blocks[index].instructions) {
                replace(self, step, &mut written);
            }
            self.blocks[index].instructions = written;
        }
    }

    /// The widths of its parameters.
    pub(crate) fn inputs(&self) -> Vec<Width> {
        self.parameters.iter().map(|parameter| self.variables[parameter.0]).collect()
    }
}
