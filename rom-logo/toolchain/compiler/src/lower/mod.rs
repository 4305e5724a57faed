//! Lowering: what the code generators do not handle becomes what they do.

pub(crate) mod boundaries;
mod longs;
mod operations;
mod promote;
mod switches;

use crate::ir::{Function, Instruction, Operand, Operator, Placement, Program, Variable, Width};
use crate::link::Object;
use crate::optimise::{self, Usage};
use crate::runtime::{AssemblyLinks, Convention, Reach, Runtime};
use crate::stack::{self, CallGraph};
use crate::{Error, Layout, Memory};

/// A program with only what the code generators handle.
pub(crate) struct Lowered {
    pub program: Program,
    pub usage: Usage,
    pub links: AssemblyLinks,
    pub runtime: Runtime,
    /// Who calls whom, for bounding the stack.
    pub graph: CallGraph,
    /// Whether it runs on the colour board.
    pub has_board: bool,
    /// Whether native code keeps all that registers cannot hold on the stack.
    pub has_cells_on_stack: bool,
    /// The registers of each function that native code defines or calls.
    pub conventions: Vec<Option<Convention>>,
}

/// Optimises and lowers a program. The object has its assembly and the run-time routines.
pub(crate) fn lower(mut program: Program, layout: &Layout) -> Result<(Lowered, Object), Error> {
    let in_rom = matches!(layout.memory, Memory::Rom { .. });
    for (name, id) in &program.roots {
        program.functions[id.0].name.clone_from(name);
    }
    program.functions.iter_mut().for_each(|function| function.attributes.native |= in_rom);
    for data in program.data.iter_mut().filter(|it| it.mutable && layout.banks.is_none()) {
        if data.placement == Placement::Banked {
            data.placement = Placement::Resident;
        }
    }
    boundaries::wrap_entries(&mut program);
    boundaries::wrap_pointers_to_assembly(&mut program);
    let runtime = Runtime::add_to(&mut program, layout);
    let object = runtime.assemble_all(&program)?;
    let links = AssemblyLinks::of(&program, &object);
    optimise::functions(&mut program, &links);
    program.functions.iter_mut().for_each(|function| longs::split(function, &runtime));
    let usage = Usage::of(&program, &links);
    promote::small(&mut program, &usage, false);
    optimise::functions(&mut program, &links);
    optimise::whole_program(&mut program, &links);
    let usage = Usage::of(&program, &links);
    promote::small(&mut program, &usage, true);
    promote::busiest(&mut program, &usage, layout.bytes_for_speed.into());
    optimise::functions(&mut program, &links);
    let usage = Usage::of(&program, &links);
    let graph = stack::call_graph(&program, &usage, &links);
    for id in usage.order {
        operations::lower(id, &mut program.functions[id.0], &runtime, in_rom);
        switches::lower(&mut program.functions[id.0], in_rom);
        optimise::clean(&mut program, id, &[]);
    }
    let usage = Usage::of(&program, &links);
    boundaries::outline(&mut program, &usage)?;
    let usage = Usage::of(&program, &links);
    let conventions =
        boundaries::conventions(&program, &usage, if in_rom { Reach::Rom } else { Reach::Direct });
    boundaries::overflow(&mut program, &usage, &conventions, &runtime);
    Ok((
        Lowered {
            program,
            usage,
            links,
            runtime,
            graph,
            has_board: layout.banks.is_some(),
            has_cells_on_stack: in_rom && layout.overlays.is_none(),
            conventions,
        },
        object,
    ))
}

/// Writes instructions whose results go in new variables.
struct Writer<'a> {
    function: &'a mut Function,
    written: &'a mut Vec<Instruction>,
}

impl Writer<'_> {
    fn value(&mut self, width: Width, step: impl FnOnce(Variable) -> Instruction) -> Operand {
        let to = self.function.add_variable(width);
        self.written.push(step(to));
        to.into()
    }

    fn binary(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        let width = match operator {
            Operator::Join => Width::Word,
            Operator::High => Width::Byte,
            _ => self.function.width(left),
        };
        self.value(width, |to| Instruction::binary(to, operator, left, right))
    }

    fn convert(&mut self, width: Width, from: Operand, signed: bool) -> Operand {
        self.value(width, |to| Instruction::Convert { to, from, signed })
    }

    fn copy(&mut self, to: Variable, from: Operand) {
        self.written.push(Instruction::Copy { to, from });
    }

    /// With its top bit turned over, a signed number sorts as an unsigned one.
    fn flip_sign(&mut self, value: Operand) -> Operand {
        let width = self.function.width(value);
        self.binary(Operator::Xor, value, Operand::Constant(width, width.mask() / 2 + 1))
    }
}

/// The run-time routine for an operator, without `rt_` or `rt_long_`.
fn routine_name(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Subtract => "subtract",
        Operator::Multiply => "multiply",
        Operator::Divide => "divide",
        Operator::DivideSigned => "divide_signed",
        Operator::Remainder => "remainder",
        Operator::RemainderSigned => "remainder_signed",
        Operator::ShiftLeft => "shift_left",
        Operator::ShiftRight => "shift_right",
        Operator::ShiftRightSigned => "shift_right_signed",
        _ => unreachable!("{operator:?} needs no routine"),
    }
}
