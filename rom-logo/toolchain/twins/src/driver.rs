//! The `main` that stands in for a program's own. It tells where the image ends; then, for ever, it
//! reads a root's number and its arguments from a port, calls it, and writes back the results.

use zelva_compiler::ir::{
    Block, BlockId, Callee, DataId, Exit, Function, FunctionId, Instruction, Operand, Operator,
    Program, Symbol, Variable, Width,
};

use crate::Form;

pub const NAME: &str = "driver";
pub const DATA_PORT: u8 = 0x00;
pub const DONE_PORT: u8 = 0x01;

pub fn install(program: &mut Program, form: Form) {
    let mut driver = Driver::default();
    driver.send(Operand::Address(Symbol::ImageEnd, 0));
    driver.end_block(Exit::Jump(BlockId(1)));
    driver
        .steps
        .push(Instruction::PortOut { port: Operand::byte(DONE_PORT), value: Operand::byte(0) });
    let value = driver.receive(Width::Byte).into();
    let cases = (0..program.roots.len()).map(|index| (index as u32, BlockId(index + 2))).collect();
    driver.end_block(Exit::Switch { value, cases, otherwise: BlockId(0) });
    for &(_, id) in &program.roots {
        let root = &program.functions[id.0];
        let arguments =
            root.parameters.iter().map(|it| driver.receive(root.variables[it.0]).into()).collect();
        let results: Vec<_> =
            root.results.iter().map(|&it| driver.function.add_variable(it)).collect();
        driver.steps.push(Instruction::Call {
            results: results.clone(),
            callee: Callee::Direct(id),
            arguments,
        });
        results.into_iter().for_each(|result| driver.send(result.into()));
        driver.end_block(Exit::Jump(BlockId(1)));
    }
    driver.function.name = NAME.into();
    driver.function.attributes.native = true;
    program.main = Some(FunctionId(program.functions.len()));
    program.functions.push(driver.function);
    for function in &mut program.functions {
        function.attributes.native |= form == Form::Native;
        // The addresses of a ROM mean nothing here.
        function.attributes.entry.iter_mut().for_each(|entry| entry.addresses.clear());
    }
    for (_, id) in &program.roots {
        // Inside the driver it would be native, whatever it asks for.
        program.functions[id.0].attributes.inline = zelva_compiler::ir::Inline::Never;
    }
}

/// Makes the driver give variables their first values, as nothing else does in a ROM.
pub fn set_first_values(program: &mut Program) {
    let main = program.main.expect("the driver is installed");
    for index in 0..program.data.len() {
        let variable = &mut program.data[index];
        if variable.mutable
            && (variable.bytes.iter().any(|&it| it != 0) || !variable.relocations.is_empty())
        {
            let mut constant = variable.clone();
            (constant.mutable, constant.placement) = (false, Default::default());
            (variable.bytes, variable.relocations) = (vec![0; constant.bytes.len()], Vec::new());
            let [to, from] =
                [index, program.data.len()].map(|id| Operand::Address(Symbol::Data(DataId(id)), 0));
            let copy = Instruction::CopyMemory { to, from, size: constant.bytes.len() as u16 };
            program.functions[main.0].blocks[0].instructions.insert(0, copy);
            program.data.push(constant);
        }
    }
}

#[derive(Default)]
struct Driver {
    function: Function,
    steps: Vec<Instruction>,
}

fn half_of(width: Width) -> Option<Width> {
    match width {
        Width::Byte => None,
        Width::Word => Some(Width::Byte),
        Width::Long => Some(Width::Word),
    }
}

impl Driver {
    fn end_block(&mut self, exit: Exit) {
        self.function.blocks.push(Block { instructions: std::mem::take(&mut self.steps), exit });
    }

    fn compute(&mut self, width: Width, step: impl FnOnce(Variable) -> Instruction) -> Variable {
        let to = self.function.add_variable(width);
        self.steps.push(step(to));
        to
    }

    fn receive(&mut self, width: Width) -> Variable {
        let Some(half) = half_of(width) else {
            return self
                .compute(width, |to| Instruction::PortIn { to, port: Operand::byte(DATA_PORT) });
        };
        let (left, right) = (self.receive(half).into(), self.receive(half).into());
        self.compute(width, |to| Instruction::Binary { to, operator: Operator::Join, left, right })
    }

    fn send(&mut self, value: Operand) {
        let width = self.function.width(value);
        let Some(half) = half_of(width) else {
            return self.steps.push(Instruction::PortOut { port: Operand::byte(DATA_PORT), value });
        };
        let (operator, right) = (Operator::ShiftRight, Operand::byte(half.bits() as u8));
        let high =
            self.compute(width, |to| Instruction::Binary { to, operator, left: value, right });
        for from in [value, high.into()] {
            let part = self.compute(half, |to| Instruction::Convert { to, from, signed: false });
            self.send(part.into());
        }
    }
}
