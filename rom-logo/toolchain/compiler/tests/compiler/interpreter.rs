//! Runs the intermediate form as it is, to tell a fault of the front end from one of the back end.

use zelva_compiler::ir::{
    BlockId, Callee, Exit, Function, FunctionId, Instruction, Operand, Program, Symbol,
};

/// What undefined variables and memory hold: nothing that a test would expect.
const RUBBISH: u32 = 0xA5A5_A5A5;

struct Escape;

struct Interpreter<'a> {
    program: &'a Program,
    memory: Vec<u8>,
    data: Vec<u16>,
    stack: u16,
    outputs: Vec<u8>,
}

struct Frame<'a> {
    function: &'a Function,
    variables: Vec<u32>,
    slots: Vec<u16>,
}

/// What the first root of a program writes to ports.
pub fn outputs(program: &Program) -> Vec<u8> {
    let memory = vec![RUBBISH as u8; 0x1_0000];
    let mut this =
        Interpreter { program, memory, data: Vec::new(), stack: 0x100, outputs: Vec::new() };
    this.data = program.data.iter().map(|data| this.reserve(data.bytes.len() as u16)).collect();
    for (data, start) in program.data.iter().zip(this.data.clone()) {
        this.store(start.into(), &data.bytes);
        for it in &data.relocations {
            let address = this.symbol(it.symbol).wrapping_add(it.offset);
            this.store((start + it.position).into(), &address.to_le_bytes());
        }
    }
    assert!(this.call(program.roots[0].1, Vec::new()).is_ok(), "nothing catches an escape");
    this.outputs
}

impl Interpreter<'_> {
    fn reserve(&mut self, size: u16) -> u16 {
        let start = self.stack;
        self.stack += size;
        self.store(start.into(), &vec![RUBBISH as u8; size.into()]);
        start
    }

    fn store(&mut self, address: u32, bytes: &[u8]) {
        self.memory[usize::from(address as u16)..][..bytes.len()].copy_from_slice(bytes);
    }

    fn load(&self, address: u32, size: u16) -> Vec<u8> {
        self.memory[usize::from(address as u16)..][..size.into()].to_vec()
    }

    fn symbol(&self, symbol: Symbol) -> u16 {
        match symbol {
            Symbol::Function(id) => id.0 as u16 + 1,
            Symbol::Data(id) => self.data[id.0],
            Symbol::BankOf(_) | Symbol::StackMargin(_) => 0,
            Symbol::ImageEnd => 0xE000,
        }
    }

    fn get(&self, frame: &Frame, operand: Operand) -> u32 {
        frame.function.width(operand).mask()
            & match operand {
                Operand::Variable(variable) => frame.variables[variable.0],
                Operand::Constant(_, bits) => bits,
                Operand::Address(symbol, offset) => self.symbol(symbol).wrapping_add(offset).into(),
                Operand::Slot(slot, offset) => frame.slots[slot.0].wrapping_add(offset).into(),
                Operand::Undefined(_) => RUBBISH,
            }
    }

    fn call(&mut self, id: FunctionId, arguments: Vec<u32>) -> Result<Vec<u32>, Escape> {
        let (function, stack) = (&self.program.functions[id.0], self.stack);
        let slots = function.slots.iter().map(|&size| self.reserve(size)).collect();
        let mut frame =
            Frame { function, variables: vec![RUBBISH; function.variables.len()], slots };
        assert_eq!(
            function.parameters.len(),
            arguments.len(),
            "the arguments of {}",
            function.name
        );
        function.parameters.iter().zip(arguments).for_each(|(to, it)| frame.variables[to.0] = it);
        let mut next = BlockId(0);
        loop {
            let block = &function.blocks[next.0];
            block.instructions.iter().try_for_each(|step| self.step(step, &mut frame))?;
            let get = |operand| self.get(&frame, operand);
            next = match block.exit {
                Exit::Jump(target) => target,
                Exit::Branch { comparison, left, right, yes, no } => {
                    assert_eq!(function.width(left), function.width(right), "in {}", function.name);
                    if comparison.holds(function.width(left), get(left), get(right)) {
                        yes
                    } else {
                        no
                    }
                }
                Exit::Switch { value, ref cases, otherwise } => {
                    cases.iter().find(|case| case.0 == get(value)).map_or(otherwise, |case| case.1)
                }
                Exit::Return(ref values) => {
                    let values = values.iter().map(|&value| get(value)).collect();
                    self.stack = stack;
                    return Ok(values);
                }
                Exit::Escape => return Err(Escape),
                Exit::Unreachable => {
                    panic!(
                        "{} reaches @{}, after {} outputs",
                        function.name,
                        next.0,
                        self.outputs.len()
                    )
                }
            };
        }
    }

    fn step(&mut self, step: &Instruction, frame: &mut Frame) -> Result<(), Escape> {
        let function = frame.function;
        let (get, width) = (|operand| self.get(frame, operand), |operand| function.width(operand));
        let pointed = |pointer| FunctionId(get(pointer) as usize - 1);
        let results = match *step {
            Instruction::Copy { to, from } => {
                assert_eq!(width(to.into()), width(from), "{step:?} in {}", function.name);
                vec![get(from)]
            }
            Instruction::Convert { from, signed: false, .. } => vec![get(from)],
            Instruction::Convert { from, .. } => vec![width(from).signed(get(from)) as u32],
            Instruction::Binary { operator, left, right, .. } => {
                vec![operator.apply(width(left), get(left), get(right)).unwrap_or(RUBBISH)]
            }
            Instruction::Compare { comparison, left, right, .. } => {
                vec![comparison.holds(width(left), get(left), get(right)).into()]
            }
            Instruction::Load { to, address, offset, .. } => {
                let bytes = self.load(get(address) + u32::from(offset), width(to.into()).bytes());
                vec![bytes.iter().rfold(0, |high, &low| high << 8 | u32::from(low))]
            }
            Instruction::Store { address, offset, value, .. } => {
                let bytes = &get(value).to_le_bytes()[..width(value).bytes().into()];
                self.store(get(address) + u32::from(offset), bytes);
                Vec::new()
            }
            Instruction::CopyMemory { to, from, size } => {
                self.store(get(to), &self.load(get(from), size));
                Vec::new()
            }
            Instruction::Call { callee, ref arguments, .. } => {
                let callee = match callee {
                    Callee::Direct(id) => id,
                    Callee::Indirect(pointer) => pointed(pointer),
                };
                self.call(callee, arguments.iter().map(|&it| get(it)).collect())?
            }
            Instruction::PortIn { .. } => vec![0],
            Instruction::PortOut { value, .. } => {
                self.outputs.push(get(value) as u8);
                Vec::new()
            }
            Instruction::GuardStack { .. } => Vec::new(),
            Instruction::Catch { body, .. } => {
                vec![self.call(pointed(body), Vec::new()).is_err().into()]
            }
        };
        step.results().iter().zip(results).for_each(|(to, value)| frame.variables[to.0] = value);
        Ok(())
    }
}
