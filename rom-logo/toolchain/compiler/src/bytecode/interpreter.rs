//! Makes the bytecode loop for one program: its handlers, and the two pages that opcodes index.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use super::encode::{gate_label, unit_label};
use super::opcodes::{Form, Opcodes};
use super::token::{Op, Token};
use crate::Error;
use crate::ir::Symbol;
use crate::link::{End, Object, Place};
use crate::runtime::{Runtime, label};

/// The labels that adapters need, beside the handlers.
const ALWAYS: [&str; 4] = ["op_fetch", "op_far_beyond", "op_call_near", "rt_next"];

/// The handlers that a program needs, in the order in which they lie from the start of a page.
pub(super) struct Interpreter {
    object: Object,
    /// How far from the start each routine is.
    positions: HashMap<String, usize>,
    pub size: usize,
    /// The last page, counted from the handlers' own, that a short call can reach.
    pub last_page: usize,
}

impl Interpreter {
    pub fn new(ops: &BTreeSet<Op>, wanted_pages: usize, runtime: &Runtime) -> Result<Self, Error> {
        let mut all = Object::default();
        runtime.assemble("loop.asm", include_str!("loop.asm"), &mut all)?;
        let names: Vec<String> = ops.iter().map(|op| format!("op_{}", op.name())).collect();
        let (reached, _) =
            all.reach(&all.owners(), names.iter().map(String::as_str).chain(ALWAYS).collect());
        let routines =
            all.routines.into_iter().zip(reached).filter(|it| it.1).map(|it| it.0).collect();
        let mut object = Object { routines, ..Object::default() };
        let position = object.routines.iter().position(|it| it.name == "op_call_near").unwrap_or(0);
        let taken: usize =
            object.routines[..position].iter().map(|routine| routine.bytes.len()).sum();
        let last_page = wanted_pages.min(0xFF - taken);
        let mut ladder = Object::default();
        runtime.assemble(
            "loop.asm",
            &format!("op_ladder:\n{}", " inr h\n".repeat(last_page)),
            &mut ladder,
        )?;
        object.routines.splice(position..position, ladder.routines);
        let (mut positions, mut size) = (HashMap::new(), 0);
        for routine in &mut object.routines {
            routine.end = End::FallsThrough;
            positions.insert(routine.name.clone(), size);
            size += routine.bytes.len();
        }
        Ok(Self { object, positions, size, last_page })
    }

    /// Adds the tables at `address` and the handlers after them. The bytecode must be added next.
    /// `page_of` gives the page of a unit that has an opcode.
    pub fn add_to(
        mut self,
        object: &mut Object,
        address: u16,
        opcodes: &Opcodes,
        page_of: impl Fn(usize) -> usize,
        runtime: &Runtime,
    ) -> Result<(), Error> {
        let handler = |op: Op| format!("op_{}", op.name());
        let ladder = |page: usize| format!("op_call_near - {page}");
        let (mut operands, mut handlers) = (String::new(), String::new());
        for form in opcodes.numbers.keys() {
            let (operand, target) = match *form {
                Form::General(op) if op.takes_a_byte() => (handler(op), "op_fetch".into()),
                Form::General(op) => match self.positions[&handler(op)] >> 8 {
                    0 => ("0".into(), handler(op)),
                    1 => (handler(op), "op_beyond".into()),
                    _ => (handler(op), "op_far_beyond".into()),
                },
                Form::Page(page) => (ladder(page), "op_fetch".into()),
                Form::Special(Token::With(op, byte)) => (byte.to_string(), handler(op)),
                Form::Special(Token::Near(op, id, at)) => {
                    (format!("{} + {at}", label(Symbol::Data(id))), handler(op))
                }
                Form::Special(Token::Call(unit)) => (unit_label(unit), ladder(page_of(unit))),
                Form::Special(Token::Native(id)) => {
                    let row = opcodes.natives.iter().position(|&it| it == id).unwrap_or(0);
                    (format!("rt_natives + {}", 2 * row), handler(Op::NativeListed))
                }
                Form::Special(_) => unreachable!("{form:?} has no operand to build in"),
            };
            let _ = writeln!(operands, " db low({operand})");
            let _ = writeln!(handlers, " db low({target})");
        }
        let natives: String =
            opcodes.natives.iter().map(|&id| format!(" dw {}\n", gate_label(id))).collect();
        runtime.assemble("opcodes", &format!("rt_natives:\n{natives}"), object)?;
        object.routines.last_mut().into_iter().for_each(|list| list.place = Place::WithinPage);
        let text = format!(
            "rt_machine_opcode equ {}\n org {address}\nrt_operands:\n{operands} org {}\nrt_handlers:\n{handlers}",
            opcodes.numbers[&Form::General(Op::Machine)],
            address + 0x100,
        );
        runtime.assemble("opcodes", &text, object)?;
        self.object.routines[0].place = Place::At(address + 0x200);
        object.routines.append(&mut self.object.routines);
        Ok(())
    }
}
