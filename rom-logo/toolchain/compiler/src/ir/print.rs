//! The intermediate form as text. A variable's letter is its width: `b1`, `w2`, `l3`.

use std::fmt::{self, Display, Formatter};

use super::{Callee, Exit, Function, Instruction, Operand, Program, Register, Symbol, Variable};

impl Display for Register {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Display for Program {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        for data in &self.data {
            let kind = if data.mutable { "variable" } else { "constant" };
            let start = &data.bytes[..data.bytes.len().min(16)];
            write!(out, "{kind} {}: {} bytes {start:02X?}", data.name, data.bytes.len())?;
            for relocation in &data.relocations {
                write!(out, " {}:{}", relocation.position, self.name_of(relocation.symbol))?;
            }
            writeln!(out)?;
        }
        for function in self.functions.iter().filter(|it| !it.blocks.is_empty()) {
            write!(out, "\n{}", Printer { program: self, function })?;
        }
        Ok(())
    }
}

impl Program {
    /// What a symbol is called.
    pub fn name_of(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Function(id) => self.functions[id.0].name.clone(),
            Symbol::Data(id) => self.data[id.0].name.clone(),
            Symbol::BankOf(id) => format!("bank_of({})", self.data[id.0].name),
            Symbol::StackMargin(_) => "stack_margin".into(),
            Symbol::ImageEnd => "image_end".into(),
        }
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Printer<'_> {
    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Variable(Variable(index)) => {
                format!("{}{index}", ["b", "w", "l"][self.function.variables[index] as usize])
            }
            Operand::Constant(_, value @ 0..10) => value.to_string(),
            Operand::Constant(_, value) => format!("{value:#X}"),
            Operand::Address(symbol, 0) => format!("&{}", self.program.name_of(symbol)),
            Operand::Address(symbol, offset) => {
                format!("&{}+{offset}", self.program.name_of(symbol))
            }
            Operand::Undefined(_) => "?".into(),
            Operand::Slot(slot, offset) => format!("&slot{}+{offset}", slot.0),
        }
    }

    fn list<T: Copy + Into<Operand>>(&self, items: &[T]) -> String {
        items.iter().map(|&item| self.operand(item.into())).collect::<Vec<_>>().join(", ")
    }

    fn instruction(&self, instruction: &Instruction) -> String {
        let mut operands = Vec::new();
        instruction.each_operand(|&operand| operands.push(operand));
        let verb = match instruction {
            Instruction::Copy { .. } => String::new(),
            Instruction::Convert { signed: false, .. } => "Convert ".into(),
            Instruction::Convert { signed: true, .. } => "ConvertSigned ".into(),
            Instruction::Binary { operator, .. } => format!("{operator:?} "),
            Instruction::Compare { comparison, .. } => format!("{comparison:?} "),
            Instruction::Load { offset, volatile: false, .. } => format!("Load+{offset} "),
            Instruction::Load { offset, volatile: true, .. } => format!("Peek+{offset} "),
            Instruction::Store { offset, volatile: false, .. } => format!("Store+{offset} "),
            Instruction::Store { offset, volatile: true, .. } => format!("Poke+{offset} "),
            Instruction::CopyMemory { size, .. } => format!("CopyMemory*{size} "),
            Instruction::Call { callee: Callee::Direct(id), .. } => {
                format!("Call {} ", self.program.functions[id.0].name)
            }
            Instruction::Call { .. } => "CallLast ".into(),
            Instruction::PortIn { .. } => "PortIn ".into(),
            Instruction::PortOut { .. } => "PortOut ".into(),
            Instruction::GuardStack { .. } => "GuardStack ".into(),
            Instruction::Catch { .. } => "Catch ".into(),
        };
        match instruction.results() {
            [] => format!("{verb}{}", self.list(&operands)),
            results => format!("{} = {verb}{}", self.list(results), self.list(&operands)),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(target) => format!("Jump @{}", target.0),
            Exit::Branch { comparison, left, right, yes, no } => {
                format!(
                    "If {comparison:?} {} @{} else @{}",
                    self.list(&[*left, *right]),
                    yes.0,
                    no.0
                )
            }
            Exit::Switch { value, cases, otherwise } => {
                let cases: String =
                    cases.iter().map(|(key, target)| format!(" {key}:@{}", target.0)).collect();
                format!("Switch {}{cases} else @{}", self.operand(*value), otherwise.0)
            }
            Exit::Return(values) => format!("Return {}", self.list(values)),
            Exit::Escape => "Escape".into(),
            Exit::Unreachable => "Unreachable".into(),
        }
    }
}

impl Display for Printer<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Function { name, attributes, parameters, results, slots, blocks, .. } = self.function;
        let kind = if attributes.native { "native" } else { "bytecode" };
        write!(out, "{kind} {name}({}) -> {results:?}", self.list(parameters))?;
        if !slots.is_empty() {
            write!(out, " slots {slots:?}")?;
        }
        writeln!(out)?;
        for (index, block) in blocks.iter().enumerate() {
            writeln!(out, "  @{index}:")?;
            for instruction in &block.instructions {
                writeln!(out, "    {}", self.instruction(instruction))?;
            }
            writeln!(out, "    {}", self.exit(&block.exit))?;
        }
        Ok(())
    }
}
