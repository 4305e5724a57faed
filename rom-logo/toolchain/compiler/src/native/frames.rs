//! Where native functions keep their slots and spill cells.
//!
//! In RAM these are static, and functions that are never active together share the room. A function
//! that may be entered again pushes its cells around such calls, and has its slots on the stack. In
//! ROM, all is on the stack.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::code::{DE, HL, Immediate, Op, Pair, Reg, Set};
use super::search::Code;
use crate::ir::{Callee, Function, FunctionId, Instruction, Symbol};
use crate::lower::Lowered;
use crate::lower::boundaries::convention_of_pointer;
use crate::runtime::Convention;

/// Up to so many bytes, a frame is made by pushes.
const PUSHED_BYTES: u16 = 10;

/// Which functions may be running while which are.
pub(super) struct CallGraph<'a> {
    lowered: &'a Lowered,
    /// For each function, those that a call of it may lead to, itself included.
    reach: Vec<FixedBitSet>,
}

impl<'a> CallGraph<'a> {
    pub fn of(lowered: &'a Lowered) -> Self {
        let count = lowered.program.functions.len();
        let mut graph = Self { lowered, reach: vec![FixedBitSet::with_capacity(count); count] };
        let callees = |id: &FunctionId| {
            let function = &lowered.program.functions[id.0];
            let named = lowered
                .links
                .named_by(function)
                .filter_map(|it| if let Symbol::Function(id) = it { Some(id) } else { None });
            let mut callees: Vec<_> = function
                .instructions()
                .flat_map(|step| graph.callees(function, step))
                .chain(named)
                .collect();
            if *id == lowered.runtime.function("catch") {
                callees.extend(graph.pointed_to(&Convention::default()));
            }
            callees.sort_unstable();
            callees.dedup();
            (*id, callees)
        };
        let edges: Vec<_> = lowered.usage.order.iter().map(callees).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, callees) in &edges {
                let mut reach = graph.reach[id.0].clone();
                reach.insert(id.0);
                callees.iter().for_each(|callee| reach.union_with(&graph.reach[callee.0]));
                changed |= reach != graph.reach[id.0];
                graph.reach[id.0] = reach;
            }
        }
        graph
    }

    fn pointed_to(&self, convention: &Convention) -> Vec<FunctionId> {
        let Lowered { usage, conventions, .. } = self.lowered;
        let fits = |id: &FunctionId| {
            usage.pointed_to[id.0] && conventions[id.0].as_ref() == Some(convention)
        };
        usage.order.iter().copied().filter(fits).collect()
    }

    fn callees(&self, function: &Function, step: &Instruction) -> Vec<FunctionId> {
        match step {
            Instruction::Call { callee: Callee::Direct(id), .. } => vec![*id],
            Instruction::Call { results, arguments, .. } => {
                self.pointed_to(&convention_of_pointer(function, results, arguments))
            }
            _ => Vec::new(),
        }
    }

    /// Whether a step of the function `id` may enter that function again.
    pub fn comes_back(&self, id: FunctionId, function: &Function, step: &Instruction) -> bool {
        self.callees(function, step).iter().any(|callee| self.reach[callee.0].contains(id.0))
    }

    /// The position of each static frame, given the sizes, and the room that they all take.
    pub fn overlay(&self, sizes: &[(FunctionId, u16)]) -> (HashMap<FunctionId, u16>, u16) {
        let mut sizes: Vec<_> = sizes.iter().filter(|it| it.1 > 0).collect();
        sizes.sort_by_cached_key(|it| std::cmp::Reverse(self.reach[it.0.0].count_ones(..)));
        let (mut starts, mut room) = (HashMap::new(), 0);
        for (index, &&(id, size)) in sizes.iter().enumerate() {
            let is_above = |other: FunctionId| {
                self.reach[other.0].contains(id.0) && !self.reach[id.0].contains(other.0)
            };
            let start = sizes[..index]
                .iter()
                .filter(|it| is_above(it.0))
                .map(|it| starts[&it.0] + it.1)
                .max();
            starts.insert(id, start.unwrap_or(0));
            room = room.max(starts[&id] + size);
        }
        (starts, room)
    }
}

fn spill_of(op: &mut Op) -> Option<&mut u16> {
    match op {
        Op::Lda(it) | Op::Sta(it) | Op::Lhld(it) | Op::Shld(it) => {
            if let Immediate::Spill(byte) = it { Some(byte) } else { None }
        }
        _ => None,
    }
}

/// Numbers the cells that are in use from `first` up, and returns the byte after them.
pub(super) fn pack_cells(code: &mut Code, first: u16) -> u16 {
    let mut cells = Vec::new();
    for byte in code.ops.iter_mut().filter_map(spill_of) {
        if !cells.contains(&(*byte / 2)) {
            cells.push(*byte / 2);
        }
        *byte = first
            + 2 * cells.iter().take_while(|&&cell| cell != *byte / 2).count() as u16
            + *byte % 2;
    }
    first + 2 * cells.len() as u16
}

/// Makes a frame of `size` bytes on the stack, and reaches the slots there, and with `has_cells`
/// the spill cells. `inputs` and `results` are the registers that are in use at either end.
pub(super) fn put_on_stack(code: &mut Code, size: u16, has_cells: bool, inputs: Set, results: Set) {
    let size = size.next_multiple_of(2);
    let (mut ops, mut depths, mut depth) =
        (adjust_stack(size, true, inputs), HashMap::new(), 0_u16);
    // The depth at a label is known from a jump to it, or from the instruction before.
    let mut known = false;
    while !std::mem::replace(&mut known, true) {
        let mut current = Some(0_u16);
        for &op in &code.ops {
            let labels = match op {
                Op::Label(label) | Op::Jump(_, label) => vec![label],
                Op::Table(number) => code.tables[usize::from(number)].clone(),
                _ => Vec::new(),
            };
            if let Op::Label(label) = op {
                current = current.or(depths.get(&label).copied());
            }
            for label in labels.into_iter().filter(|_| current.is_some()) {
                known &= depths.insert(label, current.unwrap_or(0)).is_some();
            }
            current = current.map(|it| after(op, it)).filter(|_| !op.ends());
        }
    }
    for &op in &code.ops {
        let point = |byte: u16, pushed: u16| {
            [Op::Lxi(Pair::H, Immediate::Number(byte + depth + pushed)), Op::Dad(Pair::Sp)]
        };
        let (m, next) = (Reg::M, Op::Inx(Pair::H));
        let mut around = |before: &[Op], pointing: [Op; 2], after: &[Op]| {
            ops.extend([before, &pointing, after].concat())
        };
        match op {
            Op::Lxi(_, Immediate::Slot(byte)) => {
                ops.push(Op::Lxi(Pair::H, Immediate::Number(byte.wrapping_add(depth))))
            }
            Op::Lda(Immediate::Spill(byte)) if has_cells => {
                around(
                    &[Op::Push(Pair::H)],
                    point(byte, 2),
                    &[Op::Mov(Reg::A, m), Op::Pop(Pair::H)],
                );
            }
            Op::Sta(Immediate::Spill(byte)) if has_cells => {
                let rest = [Op::Mov(m, Reg::A), Op::Pop(Pair::Psw), Op::Pop(Pair::H)];
                around(&[Op::Push(Pair::H), Op::Push(Pair::Psw)], point(byte, 4), &rest);
            }
            Op::Lhld(Immediate::Spill(byte)) if has_cells => {
                let rest = [
                    Op::Mov(Reg::A, m),
                    next,
                    Op::Mov(Reg::H, m),
                    Op::Mov(Reg::L, Reg::A),
                    Op::Pop(Pair::Psw),
                ];
                around(&[Op::Push(Pair::Psw)], point(byte, 2), &rest);
            }
            Op::Shld(Immediate::Spill(byte)) if has_cells => {
                let rest =
                    [Op::Mov(m, Reg::E), next, Op::Mov(m, Reg::D), Op::Xchg, Op::Pop(Pair::D)];
                around(&[Op::Push(Pair::D), Op::Xchg], point(byte, 2), &rest);
            }
            Op::Return(_) => ops.extend(adjust_stack(size, false, results).into_iter().chain([op])),
            _ => ops.push(op),
        }
        depth = if let Op::Label(label) = op {
            depths.get(&label).copied().unwrap_or(0)
        } else {
            after(op, depth)
        };
    }
    code.ops = ops;
}

fn after(op: Op, depth: u16) -> u16 {
    match op {
        Op::Push(_) => depth + 2,
        Op::Pop(_) => depth.saturating_sub(2),
        Op::Inx(Pair::Sp) => depth.saturating_sub(1),
        _ => depth,
    }
}

/// Makes or frees a frame, without changing the registers in `busy`.
fn adjust_stack(size: u16, grows: bool, busy: Set) -> Vec<Op> {
    let change = Immediate::Number(if grows { size.wrapping_neg() } else { size });
    let by_hl = [Op::Lxi(Pair::H, change), Op::Dad(Pair::Sp), Op::Sphl];
    let is_large = size > PUSHED_BYTES && busy & super::code::CARRY == 0;
    let (words, free) = (
        usize::from(size / 2),
        [Pair::B, Pair::D, Pair::H].into_iter().find(|it| it.set() & busy == 0),
    );
    match free {
        _ if is_large && busy & HL == 0 => by_hl.into(),
        _ if is_large && busy & DE == 0 => [&[Op::Xchg][..], &by_hl, &[Op::Xchg]].concat(),
        Some(_) if is_large => {
            let (save, restore) = (
                [Op::Mov(Reg::B, Reg::H), Op::Mov(Reg::C, Reg::L)],
                [Op::Mov(Reg::H, Reg::B), Op::Mov(Reg::L, Reg::C)],
            );
            [&save[..], &by_hl, &restore].concat()
        }
        _ if grows => vec![Op::Push(Pair::B); words],
        Some(pair) => vec![Op::Pop(pair); words],
        None => vec![Op::Inx(Pair::Sp); 2 * words],
    }
}
