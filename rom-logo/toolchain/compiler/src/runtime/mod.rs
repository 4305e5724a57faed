//! The run-time routines, and the program's own assembly: how both join the intermediate form.

mod convention;

use std::collections::{BTreeMap, HashMap};

pub(crate) use convention::{Convention, Reach};

use crate::assembler::{self, Expression};
use crate::ir::{
    AssemblyRoutine, Callee, Data, DataId, Function, FunctionId, Instruction, Operand, Program,
    Register, Symbol, Variable, Width,
};
use crate::link::Object;
use crate::{Error, Layout};

/// The module under which the map counts all that the compiler adds.
pub(crate) const MODULE: &str = "runtime";

/// A routine's label, inputs, outputs and the registers that it changes. An input with no register
/// is at `{overflow}`.
type Row = (&'static str, &'static [Register], &'static [Register], &'static [Register]);

const ROUTINES: &[Row] = {
    use Register::{A, Bc, Carry, De, E, Hl};
    const ALL: &[Register] = &[A, Bc, De, Hl];
    &[
        ("rt_multiply", &[Hl, De], &[Hl], ALL),
        ("rt_divide", &[Hl, De], &[Hl], ALL),
        ("rt_divide_signed", &[Hl, De], &[Hl], ALL),
        ("rt_remainder", &[Hl, De], &[Hl], ALL),
        ("rt_remainder_signed", &[Hl, De], &[Hl], ALL),
        ("rt_shift_left", &[Hl, A], &[Hl], &[A, Hl]),
        ("rt_shift_right", &[Hl, A], &[Hl], &[A, E, Hl]),
        ("rt_shift_right_signed", &[Hl, A], &[Hl], &[A, E, Hl]),
        ("rt_copy", &[Hl, De, Bc], &[], ALL),
        ("rt_long_add", &[Hl, De, Bc], &[Hl, De], &[A, De, Hl]),
        ("rt_long_subtract", &[Hl, De, Bc], &[Hl, De], &[A, De, Hl]),
        ("rt_long_less", &[Hl, De, Bc], &[Carry], &[A, De, Hl]),
        ("rt_long_multiply", &[Hl, De, Bc], &[Hl, De], ALL),
        ("rt_long_divide", &[Hl, De, Bc], &[Hl, De], ALL),
        ("rt_long_divide_signed", &[Hl, De, Bc], &[Hl, De], ALL),
        ("rt_long_remainder", &[Hl, De, Bc], &[Hl, De], ALL),
        ("rt_long_remainder_signed", &[Hl, De, Bc], &[Hl, De], ALL),
        ("rt_long_shift_left", &[Hl, De, A], &[Hl, De], &[A, De, Hl]),
        ("rt_long_shift_right", &[Hl, De, A], &[Hl, De], ALL),
        ("rt_long_shift_right_signed", &[Hl, De, A], &[Hl, De], ALL),
        ("rt_catch", &[Hl], &[A], ALL),
        ("rt_guard_stack", &[Hl, De], &[], &[A, De, Hl]),
        ("rt_escape", &[], &[], ALL),
    ]
};

/// The registers that the run-time routine of this label changes.
pub(crate) fn changes(label: &str) -> Option<&'static [Register]> {
    ROUTINES.iter().find(|row| row.0 == label).map(|row| row.3)
}

/// The label of a symbol.
pub(crate) fn label(symbol: Symbol) -> String {
    match symbol {
        Symbol::Function(id) => format!("@f{}", id.0),
        Symbol::Data(id) => format!("@d{}", id.0),
        Symbol::BankOf(id) => format!("@bank{}", id.0),
        Symbol::StackMargin(id) => format!("@margin{}", id.0),
        Symbol::ImageEnd => "rt_end".into(),
    }
}

/// A constant operand, in assembly.
pub(crate) fn spell(operand: Operand) -> String {
    match operand {
        Operand::Constant(_, number @ 0..10) => number.to_string(),
        Operand::Constant(_, number) => format!("{number:#X}"),
        Operand::Address(symbol, 0) => label(symbol),
        Operand::Address(symbol, offset) => format!("({} + {})", label(symbol), offset as i16),
        _ => unreachable!("{operand:?} is not constant"),
    }
}

/// The run-time routines and their variables, as parts of a program.
pub(crate) struct Runtime {
    first: usize,
    /// Holds the inputs and results that have no register.
    pub overflow: DataId,
    paths: BTreeMap<String, Operand>,
}

impl Runtime {
    pub fn add_to(program: &mut Program, layout: &Layout) -> Self {
        let first = program.functions.len();
        for &(name, inputs, outputs, _) in ROUTINES {
            let mut function =
                Function { name: name.into(), module: MODULE.into(), ..Function::default() };
            let overflow =
                (name.starts_with("rt_long") && inputs[2] == Register::Bc).then_some(Width::Word);
            let widths = inputs.iter().map(|register| register.width()).chain(overflow);
            function.parameters = widths.map(|width| function.add_variable(width)).collect();
            function.results = outputs.iter().map(|register| register.width()).collect();
            let label = match name {
                "rt_long_less" => "rt_long_subtract",
                "rt_catch" if layout.banks.is_some() => "rt_catch_in_banks",
                _ => name,
            };
            let (inputs, outputs) = (inputs.into(), outputs.into());
            function.attributes.assembly =
                Some(AssemblyRoutine { label: label.into(), inputs, outputs });
            program.functions.push(function);
        }
        let overflow = DataId(program.data.len());
        let paths = [("overflow", 2), ("scratch", 4), ("state", 4)].map(|(name, size)| {
            let (module, bytes) = (MODULE.into(), vec![0; size]);
            program.data.push(Data {
                name: format!("rt_{name}"),
                module,
                bytes,
                mutable: true,
                ..Data::default()
            });
            (name.into(), Operand::Address(Symbol::Data(DataId(program.data.len() - 1)), 0))
        });
        Self { first, overflow, paths: paths.into() }
    }

    /// The function for the routine `rt_NAME`.
    pub fn function(&self, name: &str) -> FunctionId {
        let row = ROUTINES.iter().position(|row| row.0.strip_prefix("rt_") == Some(name));
        FunctionId(self.first + row.expect("the routine is in the table"))
    }

    pub fn call(&self, name: &str, results: &[Variable], arguments: &[Operand]) -> Instruction {
        let callee = Callee::Direct(self.function(name));
        Instruction::Call { results: results.into(), callee, arguments: arguments.into() }
    }

    /// Assembles a text of the compiler's own into `object`.
    pub fn assemble(&self, file: &str, text: &str, object: &mut Object) -> Result<(), Error> {
        assemble(file, MODULE, text, &self.paths, object)
    }

    /// Assembles the run-time routines and the program's files.
    pub fn assemble_all(&self, program: &Program) -> Result<Object, Error> {
        let mut object = Object::default();
        self.assemble("arithmetic.asm", include_str!("arithmetic.asm"), &mut object)?;
        self.assemble("longs.asm", include_str!("longs.asm"), &mut object)?;
        self.assemble("control.asm", include_str!("control.asm"), &mut object)?;
        for file in &program.assembly {
            assemble(&file.path, &file.module, &file.text, &file.symbols, &mut object)?;
        }
        object.refuse_shared_labels()?;
        Ok(object)
    }
}

fn assemble(
    file: &str,
    module: &str,
    text: &str,
    paths: &BTreeMap<String, Operand>,
    object: &mut Object,
) -> Result<(), Error> {
    let expression = |operand| match operand {
        Operand::Address(symbol, offset) => {
            let offset = Expression::Number((offset as i16).into());
            Expression::binary("+", Expression::Label(label(symbol)), offset)
        }
        other => Expression::Number(other.constant().unwrap_or_default().into()),
    };
    let paths = paths.iter().map(|(path, &operand)| (path.clone(), expression(operand))).collect();
    let first = object.routines.len();
    assembler::parse(file, text, &paths, object)?;
    object.routines[first..].iter_mut().for_each(|routine| routine.module = module.into());
    Ok(())
}

/// The functions and data that assembly routines name.
pub(crate) struct AssemblyLinks {
    by_label: HashMap<String, Vec<Symbol>>,
    /// Those that routines at fixed addresses lead to.
    pub fixed: Vec<Symbol>,
}

impl AssemblyLinks {
    pub fn of(program: &Program, object: &Object) -> Self {
        let data = (0..program.data.len())
            .flat_map(|id| [Symbol::Data(DataId(id)), Symbol::BankOf(DataId(id))]);
        let functions = (0..program.functions.len()).map(|id| Symbol::Function(FunctionId(id)));
        let symbols: HashMap<_, _> = data.chain(functions).map(|it| (label(it), it)).collect();
        let owners = object.owners();
        let named = |roots| -> Vec<Symbol> {
            object
                .reach(&owners, roots)
                .1
                .iter()
                .filter_map(|&it| symbols.get(it))
                .copied()
                .collect()
        };
        let routines = program.functions.iter().filter_map(|it| it.attributes.assembly.as_ref());
        Self {
            by_label: routines
                .map(|it| (it.label.clone(), named(vec![it.label.as_str()])))
                .collect(),
            fixed: named(object.fixed_labels().collect()),
        }
    }

    /// What the routine of an assembly function leads to.
    pub fn named_by(&self, function: &Function) -> impl Iterator<Item = Symbol> {
        let routine = function.attributes.assembly.as_ref();
        routine.and_then(|it| self.by_label.get(&it.label)).into_iter().flatten().copied()
    }
}
