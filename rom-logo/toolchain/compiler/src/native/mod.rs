//! The generator of 8080 instructions.
//!
//! No variable has a fixed register. The generator knows which byte each register, stack entry and
//! spill cell holds (`state`), has several ways to do each step (`moves`, `steps` and the modules
//! that it calls), and searches for the cheapest (`search`, `edges`). `frames` and `peephole` finish the code.

mod arithmetic;
mod banked;
mod calls;
mod code;
mod comparisons;
mod depth;
mod edges;
mod frames;
mod machine;
mod mirrors;
mod moves;
mod peephole;
mod search;
mod state;
mod steps;

use std::fmt::Write;

pub(crate) use banked::CodeBanks;
use banked::inner_label;
use code::{A, EVERYTHING, FLAGS, Immediate, Op, Pair, Reg, Set, Target, set_of};
use frames::CallGraph;
use search::Code;

use crate::Error;
use crate::ir::{
    Function, FunctionId, Instruction, Operand, Operator, SlotId, Symbol, Variable, Width,
};
use crate::link::{End, Kind, Object, Place};
use crate::lower::Lowered;
use crate::runtime::{self, Convention, label, spell};
use crate::stack::{Frame, Frames};

/// What the code for one function depends on.
struct Setting<'a> {
    lowered: &'a Lowered,
    graph: &'a CallGraph<'a>,
    id: FunctionId,
    function: &'a Function,
    /// The registers that a call of each function may change.
    changes: &'a [Set],
    /// The constant addresses that it names.
    addresses: Vec<Operand>,
    /// The bytes that are joined as high halves.
    high_halves: Vec<Variable>,
    /// Whether size matters far more than speed, even in loops.
    frugal: bool,
    has_slots_on_stack: bool,
    has_cells_on_stack: bool,
}

impl Setting<'_> {
    fn convention(&self, id: FunctionId) -> &Convention {
        self.lowered.conventions[id.0].as_ref().expect("what native code calls has registers")
    }

    fn own_convention(&self) -> &Convention {
        self.convention(self.id)
    }

    fn address_index(&self, address: Operand) -> u16 {
        self.addresses.binary_search(&address).expect("all addresses are listed") as u16
    }

    fn slot_position(&self, slot: SlotId, offset: u16) -> u16 {
        offset.wrapping_add(self.function.slots[..slot.0].iter().sum())
    }

    fn becomes_high(&self, variable: Variable) -> bool {
        self.high_halves.contains(&variable)
    }

    /// Whether a call may overwrite the function's spill cells, by entering it again.
    fn may_come_back(&self, step: &Instruction) -> bool {
        !self.has_cells_on_stack && self.graph.comes_back(self.id, self.function, step)
    }
}

/// A function's finished code.
struct Compiled {
    id: FunctionId,
    code: Code,
    /// Its addresses, as assembly.
    addresses: Vec<String>,
    static_bytes: u16,
}

/// Adds each native function to `object`, after the code that `gate` may give for it, and
/// returns the stack that each takes.
pub(crate) fn add_to(
    object: &mut Object,
    lowered: &Lowered,
    in_rom: bool,
    code_banks: &CodeBanks,
    gate: &dyn Fn(FunctionId) -> Option<String>,
) -> Result<Frames, Error> {
    let Lowered { program, usage, runtime, .. } = lowered;
    let graph = CallGraph::of(lowered);
    let known = |function: &Function| {
        runtime::changes(&function.name).filter(|_| function.blocks.is_empty())
    };
    let mut changes: Vec<Set> = program
        .functions
        .iter()
        .map(|it| known(it).map_or(EVERYTHING, |it| set_of(it) | FLAGS))
        .collect();
    let mut compiled = Vec::new();
    let mut bank_of = vec![None; program.functions.len()];
    for &id in &usage.order {
        let function = &program.functions[id.0];
        let assembly = function.attributes.assembly.as_ref();
        if let Some(routine) = assembly
            && let Some(bank) = code_banks.of_label(&routine.label)
        {
            bank_of[id.0] = Some(bank);
            let text = format!("{} equ {}", inner_label(id), routine.label);
            runtime.assemble(&function.name, &text, object)?;
        } else if let Some(routine) = assembly {
            let own = label(Symbol::Function(id));
            let stub = gate(id).map(|gate| format!("{gate} jmp {own}\n")).unwrap_or_default();
            runtime.assemble(
                &function.name,
                &format!("{own} equ {}\n{stub}", routine.label),
                object,
            )?;
        } else if function.attributes.native {
            let done = compile(lowered, &graph, id, &changes, in_rom);
            let convention = lowered.conventions[id.0].clone().unwrap_or_default();
            bank_of[id.0] = code_banks.of_function(function, done.code.ops.len());
            let own = set_of(&convention.outputs) | FLAGS | bank_of[id.0].map_or(0, |_| A);
            changes[id.0] = own | peephole::changes(&done.code);
            compiled.push(done);
        }
    }
    let (starts, room) =
        graph.overlay(&compiled.iter().map(|it| (it.id, it.static_bytes)).collect::<Vec<_>>());
    runtime.assemble("frames", &format!("rt_frames: ds {room}"), object)?;
    object.routines.last_mut().into_iter().for_each(|frames| frames.kind = Kind::Zeroed);
    for function in &compiled {
        let frame = starts.get(&function.id).copied().unwrap_or(0);
        let site = match bank_of[function.id.0] {
            Some(bank) => Site::Bank(bank, &bank_of),
            None => Site::Resident(gate(function.id).unwrap_or_default()),
        };
        function.add_to(object, lowered, frame, &site)?;
    }
    for &id in &usage.order {
        let (Some(bank), Some(convention)) = (bank_of[id.0], &lowered.conventions[id.0]) else {
            continue;
        };
        let (gate, own) = (gate(id).unwrap_or_default(), label(Symbol::Function(id)));
        let text = format!("{gate}{own}:\n{}", banked::door(bank, id, convention));
        add_text(object, lowered, id, &text, Place::Anywhere, None)?;
    }
    let mut frames = vec![Frame::default(); bank_of.len()];
    compiled.iter().for_each(|it| frames[it.id.0] = depth::frame_of(&it.code));
    frames.iter_mut().zip(bank_of).for_each(|(frame, bank)| frame.has_door = bank.is_some());
    Ok(frames)
}

/// Where a native function goes.
enum Site<'a> {
    /// After this gate.
    Resident(String),
    /// In this bank, given the bank of each function.
    Bank(u8, &'a [Option<u8>]),
}

/// Assembles a function, whose label is `body`, or something that serves it.
fn add_text(
    object: &mut Object,
    lowered: &Lowered,
    id: FunctionId,
    text: &str,
    place: Place,
    body: Option<&str>,
) -> Result<(), Error> {
    let (function, first) = (&lowered.program.functions[id.0], object.routines.len());
    lowered.runtime.assemble(&function.name, text, object)?;
    object.routines[first].place = place;
    for routine in &mut object.routines[first..] {
        let is_body = Some(routine.name.as_str()) == body;
        routine.title =
            if is_body { function.name.clone() } else { format!("(for {})", function.name) };
        (routine.module, routine.kind) = (function.module.clone(), Kind::Native);
        routine.end = if routine.name.starts_with("@g") { End::FallsThrough } else { End::Closed };
    }
    Ok(())
}

fn compile(
    lowered: &Lowered,
    graph: &CallGraph,
    id: FunctionId,
    changes: &[Set],
    frugal: bool,
) -> Compiled {
    let all_on_stack = lowered.has_cells_on_stack;
    let mut function = lowered.program.functions[id.0].clone();
    let is_reentered = function.instructions().any(|step| graph.comes_back(id, &function, step));
    let has_slots_on_stack = all_on_stack || is_reentered;
    if has_slots_on_stack {
        compute_slot_addresses(&mut function);
    }
    let mut addresses = Vec::new();
    function.each_operand(|&operand| {
        addresses
            .extend(matches!(operand, Operand::Address(..) | Operand::Slot(..)).then_some(operand))
    });
    addresses.sort_unstable();
    addresses.dedup();
    let high_half = |step: &Instruction| match step {
        Instruction::Binary { operator: Operator::Join, right, .. } => right.variable(),
        _ => None,
    };
    let high_halves = function.instructions().filter_map(high_half).collect();
    let function = &function;
    let setting = Setting {
        lowered,
        graph,
        id,
        function,
        changes,
        addresses,
        high_halves,
        frugal,
        has_slots_on_stack,
        has_cells_on_stack: all_on_stack,
    };
    let mut code = search::search(&setting);
    let (inputs, results) =
        (set_of(&setting.own_convention().inputs), set_of(&setting.own_convention().outputs));
    let slot_bytes: u16 = function.slots.iter().sum();
    let end = frames::pack_cells(
        &mut code,
        if has_slots_on_stack && !all_on_stack { 0 } else { slot_bytes },
    );
    let (stack_bytes, static_bytes) =
        if all_on_stack { (end, 0) } else { (if is_reentered { slot_bytes } else { 0 }, end) };
    if stack_bytes > 0 {
        frames::put_on_stack(&mut code, stack_bytes, all_on_stack, inputs, results);
    }
    let kept = function.attributes.entry.as_ref().map_or(0, |entry| set_of(&entry.keeps));
    keep_registers(&mut code, kept);
    peephole::improve(&mut code, results | kept, !lowered.has_board);
    let spelt = |&address: &Operand| match address {
        Operand::Slot(slot, offset) => {
            format!("(.frame + {})", setting.slot_position(slot, offset) as i16)
        }
        other => spell(other),
    };
    Compiled { id, code, addresses: setting.addresses.iter().map(spelt).collect(), static_bytes }
}

/// Leaves the address of a slot only in copies, each just before its use.
fn compute_slot_addresses(function: &mut Function) {
    let compute =
        |function: &mut Function, operand: &mut Operand, written: &mut Vec<Instruction>| {
            if let from @ Operand::Slot(..) = *operand {
                let to = function.add_variable(Width::Word);
                written.push(Instruction::Copy { to, from });
                *operand = to.into();
            }
        };
    function.rewrite(|function, mut step, written| {
        step.each_operand_mut(|operand| compute(function, operand, written));
        written.push(step);
    });
    for index in 0..function.blocks.len() {
        let mut block = std::mem::take(&mut function.blocks[index]);
        block.exit.each_operand_mut(|operand| compute(function, operand, &mut block.instructions));
        function.blocks[index] = block;
    }
}

/// Pushes and pops those pairs of `kept` that the code changes.
fn keep_registers(code: &mut Code, kept: Set) {
    let changed = code.ops.iter().fold(0, |set, op| set | op.effects().1);
    let pairs: Vec<Pair> = [Reg::A, Reg::B, Reg::D, Reg::H]
        .map(Reg::pair)
        .into_iter()
        .filter(|it| it.set() & kept & changed != 0)
        .collect();
    let mut ops: Vec<Op> = pairs.iter().map(|&pair| Op::Push(pair)).collect();
    for &op in &code.ops {
        ops.extend(
            pairs.iter().rev().filter(|_| op == Op::Return(None)).map(|&pair| Op::Pop(pair)),
        );
        ops.push(op);
    }
    code.ops = ops;
}

impl Compiled {
    fn add_to(
        &self,
        object: &mut Object,
        lowered: &Lowered,
        frame: u16,
        site: &Site,
    ) -> Result<(), Error> {
        let program = &lowered.program;
        let label_of = |id: FunctionId| match site {
            Site::Bank(bank, bank_of) if bank_of[id.0] == Some(*bank) => inner_label(id),
            _ => label(Symbol::Function(id)),
        };
        let (function, own) = (&program.functions[self.id.0], label_of(self.id));
        let (gate, place) = match site {
            Site::Resident(gate) => (gate.as_str(), Place::Anywhere),
            Site::Bank(bank, _) => ("", Place::CodeBank(*bank)),
        };
        let explain = |index: u16| {
            let id =
                self.addresses[usize::from(index)].trim_start_matches('(').strip_prefix("@d")?;
            Some(format!(" ; {}", program.data[id.split(' ').next()?.parse::<usize>().ok()?].name))
        };
        let immediate = |immediate| match immediate {
            Immediate::Number(number) | Immediate::Slot(number) => spell(Operand::word(number)),
            Immediate::Named(index) => {
                self.addresses[usize::from(index)].clone() + &explain(index).unwrap_or_default()
            }
            Immediate::Half(index, half) => format!(
                "{}({})",
                ["low", "high"][usize::from(half)],
                self.addresses[usize::from(index)]
            ),
            Immediate::Spill(byte) => format!(".frame + {byte}"),
        };
        let target = |target| match target {
            Target::Function(id) => {
                format!("{} ; {}", label_of(id), program.functions[id.0].name)
            }
            Target::Pointer(pair) => {
                ["rt_call_bc", "rt_call_de", "rt_call_hl"][pair as usize].into()
            }
        };
        let table = format!("{own}_table");
        let mut text = format!("{gate}{own}:\n");
        if self.static_bytes > 0 {
            let _ = writeln!(text, ".frame equ rt_frames + {frame}");
        }
        text.extend(self.code.ops.iter().map(|op| op.spell(&immediate, &target, &table)));
        let mut texts = vec![(text, place)];
        for (number, labels) in self.code.tables.iter().enumerate() {
            let rows: String =
                labels.iter().map(|label| format!("    dw {own}.l{label}\n")).collect();
            texts.push((format!("{table}{number}:\n{rows}"), Place::WithinPage));
        }
        for &address in function.attributes.entry.iter().flat_map(|entry| &entry.addresses) {
            texts.push((format!("    jmp {own}\n"), Place::At(address)));
        }
        texts.iter().try_for_each(|(text, place)| {
            add_text(object, lowered, self.id, text, *place, Some(&own))
        })
    }
}
