//! The bytecode generator. `docs/inside/compiler.md` describes the machine that it writes for.
//!
//! Functions become tokens (`trees`, `select`, `frame`). Repeated sequences are shared (`share`),
//! the commonest tokens get opcodes (`opcodes`), and all is laid out (`encode`, `layout`) after a
//! loop that has just the handlers in use (`interpreter`).

mod banks;
mod bridges;
mod depth;
mod encode;
mod frame;
mod guards;
mod interpreter;
mod layout;
mod opcodes;
mod select;
mod share;
mod stack;
mod token;
mod trees;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use banks::{BANK_BYTES, Banks};
use bridges::{Adapter, Bridges, byte_to_a};
use encode::{gate_label, unit_label};
use interpreter::Interpreter;
use layout::{Layout, Printer};
use opcodes::{Experience, Opcodes};
use stack::Scene;
use token::{Op, Token, Unit};

use crate::Error;
use crate::ir::{DataId, FunctionId, Operand, Placement, Symbol};
use crate::link::{End, Kind, Object, Place};
use crate::lower::Lowered;
use crate::runtime::{MODULE, label};
use crate::stack::Frames;

/// The most pages after the handlers' that short calls reach. Each costs a byte, and 5 cycles of
/// the calls that pass it.
const LADDER_PAGES: usize = 24;

/// Opcodes and sizes depend on each other, and settle in about this many rounds.
const SETTLING_ROUNDS: usize = 4;

/// The bytecode of a program, before it has opcodes.
pub(crate) struct Bytecode<'a> {
    lowered: &'a Lowered,
    units: Vec<Unit>,
    /// The variables that a byte can address, as they must lie together within a page.
    pub near: BTreeSet<DataId>,
    /// The native functions that bytecode calls.
    gated: BTreeSet<FunctionId>,
    bridges: Bridges,
}

impl<'a> Bytecode<'a> {
    /// A program with no banks has little room, so time is spent on making it small.
    pub fn translate(lowered: &'a Lowered, has_restarts: bool) -> Self {
        let functions = &lowered.program.functions;
        let is_bytecode = |id: &FunctionId| {
            !functions[id.0].attributes.native && !functions[id.0].blocks.is_empty()
        };
        let ids: Vec<FunctionId> =
            lowered.usage.order.iter().copied().filter(is_bytecode).collect();
        let mut scene =
            Scene { units: vec![None; functions.len()], near: near_variables(lowered, &ids) };
        ids.iter().enumerate().for_each(|(unit, id)| scene.units[id.0] = Some(unit));
        let mut units: Vec<Unit> = (ids.iter())
            .map(|&id| {
                let function = &functions[id.0];
                let (tokens, depth) = frame::translate(function, &scene, !lowered.has_board);
                let comes_back = function.returns();
                Unit { function: Some(id), tokens, depth, comes_back, ..Unit::default() }
            })
            .collect();
        let tokens = units.iter().flat_map(|unit| &unit.tokens);
        let gated: BTreeSet<_> = tokens
            .filter_map(|it| if let Token::Native(id) = it { Some(*id) } else { None })
            .collect();
        let doors = || ids.iter().filter_map(|id| lowered.conventions[id.0].clone());
        let mut adapters: Vec<_> = gated.iter().map(|&id| gate(lowered, id)).collect();
        if lowered.has_board {
            adapters.extend(doors().map(Adapter::Bank));
            adapters.extend(BTreeSet::from_iter(doors().map(Adapter::Bytecode)));
        } else {
            adapters.extend(doors().map(Adapter::Bytecode));
        }
        let bridges = Bridges::new(adapters.into_iter(), has_restarts);
        for (unit, id) in units.iter_mut().zip(&ids) {
            let door = lowered.conventions[id.0].clone().map(Adapter::Bytecode);
            unit.door_bytes = door.map_or(0, |adapter| bridges.call(&adapter).1);
        }
        Self { lowered, units, near: scene.near, gated, bridges }
    }

    /// The code that must lie just before a native function, if bytecode calls it.
    pub fn gate(&self, id: FunctionId) -> Option<String> {
        let inputs = &self.lowered.conventions[id.0].as_ref()?.inputs;
        let call = || self.bridges.call(&gate(self.lowered, id)).0;
        self.gated
            .contains(&id)
            .then(|| format!("{}:\n{}{}", gate_label(id), call(), byte_to_a(inputs)))
    }

    /// Adds the loop, at the first free page from `start`, and the bytecode. Given banks, it keeps
    /// resident only about `room` bytes that it need not. It fills in the frames of its functions.
    pub fn add_to(
        &self,
        object: &mut Object,
        start: u16,
        banks: &Banks,
        room: usize,
        frames: &mut Frames,
    ) -> Result<(), Error> {
        let Lowered { program, runtime, .. } = self.lowered;
        let mut units = self.units.clone();
        if units.is_empty() {
            return Ok(());
        } else if banks.exist() {
            banks::assign(&mut units, program, banks.clone(), room)?;
        }
        let lay_out = |units: &[Unit], experience: &Experience| {
            let resident = units.iter().filter(|it| it.bank.is_none()).flat_map(|it| &it.tokens);
            let pages =
                (resident.map(Token::plain_size).sum::<usize>() / 0x100 + 3).min(LADDER_PAGES);
            let mut operations = opcodes::operations(units);
            // Adapters make far calls too, even if all bytecode has turned out resident.
            operations.extend(banks.exist().then_some(Op::CallFar));
            let interpreter = Interpreter::new(&operations, pages, runtime)?;
            let opcodes = Opcodes::choose(units, experience);
            let layout = Layout::new(units, &opcodes, interpreter.size, interpreter.last_page);
            Ok::<_, Error>((interpreter, opcodes, layout))
        };
        let mut best = lay_out(&units, &Experience::default())?;
        while !banks.exist() && share::share(&mut units, &best.1) {
            best = lay_out(&units, &best.2.experience)?;
        }
        for _ in 0..SETTLING_ROUNDS {
            let next = lay_out(&units, &best.2.experience)?;
            if next.2.size() >= best.2.size() {
                break;
            }
            best = next;
        }
        let (interpreter, opcodes, layout) = best;
        for unit in &units {
            if let Some(id) = unit.function {
                let is_bytecode = |callee| !self.gated.contains(&callee);
                frames[id.0] = depth::frame_of(unit, &units, banks.exist(), is_bytecode);
            }
        }
        runtime.assemble("adapters", &self.bridges.assembly(), object)?;
        let page_of = |unit: usize| layout.experience.pages[unit].unwrap_or(0);
        interpreter.add_to(
            object,
            (start + 0x40).next_multiple_of(0x100),
            &opcodes,
            page_of,
            runtime,
        )?;
        self.add_units(
            object,
            &Printer { program, units: &units, opcodes: &opcodes },
            &layout,
            banks,
        )
    }

    fn add_units(
        &self,
        object: &mut Object,
        printer: &Printer,
        layout: &Layout,
        banks: &Banks,
    ) -> Result<(), Error> {
        let Lowered { program, runtime, .. } = self.lowered;
        let mut add = |index: usize, text: String, place: Place, end: End| {
            let first = object.routines.len();
            runtime.assemble("bytecode", &text, object)?;
            let function = printer.units[index].function.map(|id| &program.functions[id.0]);
            for routine in &mut object.routines[first..] {
                (routine.title, routine.kind, routine.place, routine.end) =
                    (printer.title(index), Kind::Bytecode, place, end);
                routine.module =
                    function.map_or(format!("{MODULE}::shared"), |it| it.module.clone());
            }
            Ok::<_, Error>(())
        };
        let door = |unit: &Unit| {
            let (id, adapter) = (
                unit.function?,
                if unit.bank.is_some() { Adapter::Bank } else { Adapter::Bytecode },
            );
            let (call, _) = self.bridges.call(&adapter(self.lowered.conventions[id.0].clone()?));
            Some(format!("{}:\n{call}", label(Symbol::Function(id))))
        };
        let body = |index: usize| {
            format!("{}:\n{}", unit_label(index), printer.assembly(&layout.encoded[index]))
        };
        for &index in &layout.order {
            let text = door(&printer.units[index]).unwrap_or_default() + &body(index);
            add(index, text, Place::Anywhere, End::FallsThrough)?;
        }
        add(0, "rt_bytecode_end:".into(), Place::Anywhere, End::Closed)?;
        let mut taken = BTreeMap::new();
        for (index, unit) in printer.units.iter().enumerate() {
            let Some(bank) = unit.bank else { continue };
            let position = taken.entry(bank).or_insert(banks.taken(bank));
            add(index, body(index), Place::Bank(bank, 0x8000 + *position as u16), End::Closed)?;
            *position += layout.encoded[index].size;
            if let Some(door) = door(unit) {
                let text = format!("{door} dw {}\n db {bank}\n", unit_label(index));
                add(index, text, Place::Anywhere, End::Closed)?;
            }
        }
        Ok(())
    }
}

fn gate(lowered: &Lowered, id: FunctionId) -> Adapter {
    let convention = lowered.conventions[id.0].clone().unwrap_or_default();
    Adapter::Native(convention.inputs.len(), convention.outputs)
}

/// The zeroed variables that bytecode names most often for their size, up to a page of them.
fn near_variables(lowered: &Lowered, functions: &[FunctionId]) -> BTreeSet<DataId> {
    let data = &lowered.program.data;
    let mut mentions: BTreeMap<DataId, usize> = BTreeMap::new();
    for id in functions {
        lowered.program.functions[id.0].each_operand(|operand| {
            if let Operand::Address(Symbol::Data(id), _) = operand {
                *mentions.entry(*id).or_default() += 1;
            }
        });
    }
    mentions.retain(|id, _| data[id.0].placement == Placement::Resident && data[id.0].is_zeroed());
    let mut by_merit: Vec<_> =
        mentions.into_iter().map(|(id, count)| (id, count, data[id.0].bytes.len())).collect();
    by_merit.sort_by_key(|&(_, count, size)| std::cmp::Reverse(1000 * count / size.max(1)));
    let mut room = 0x100_usize;
    let fits =
        |&(_, _, size): &(_, _, usize)| room.checked_sub(size).map(|left| room = left).is_some();
    by_merit.into_iter().filter(fits).map(|it| it.0).collect()
}
