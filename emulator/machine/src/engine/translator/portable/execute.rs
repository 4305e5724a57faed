//! Runs operations as threaded code: each routine ends by calling the next.
//!
//! An optimising compiler makes those calls jumps, but nothing depends on that. The last routine of a
//! trace returns to [`run`], so calls nest no deeper than a trace is long.

use super::accumulator::Accumulator;
use super::actions::Running;
use super::decode::Operation;
use super::routines::{Action, LONGEST_IDIOM, MOST_ROUTINES, actions_of};
use super::{Entry, Interpreter};
use crate::cpu::{Cpu, Pair};
use crate::engine::translator::ports::Ports;
use crate::memory::{Map, Memory};
use crate::wiring::Wiring;
use seq_macro::seq;

/// The registers that routines hand on as arguments, so that they stay in the host's registers.
#[derive(Clone, Copy)]
pub struct Pairs {
    pub bc: u16,
    pub de: u16,
    pub hl: u16,
}

/// What a run of traces changes, besides memory.
#[derive(Clone, Copy)]
pub struct State {
    pub accumulator: Accumulator,
    pub sp: u16,
    /// These two are up to date between traces only.
    pub pc: u16,
    pairs: Pairs,
    /// The cycles that are left and the instructions that have run, up to the trace's start.
    pub left: i64,
    pub instructions: u64,
}

impl State {
    pub fn new(cpu: &Cpu, left: i64) -> Self {
        let accumulator = Accumulator::from_psw(cpu.pair(Pair::Psw));
        let pairs =
            Pairs { bc: cpu.pair(Pair::Bc), de: cpu.pair(Pair::De), hl: cpu.pair(Pair::Hl) };
        Self { accumulator, sp: cpu.sp, pc: cpu.pc, pairs, left, instructions: 0 }
    }

    pub fn store(&self, cpu: &mut Cpu) {
        cpu.set_pair(Pair::Psw, self.accumulator.psw());
        cpu.set_pair(Pair::Bc, self.pairs.bc);
        cpu.set_pair(Pair::De, self.pairs.de);
        cpu.set_pair(Pair::Hl, self.pairs.hl);
        (cpu.sp, cpu.pc) = (self.sp, self.pc);
    }

    /// Leaves a trace for an address, after the instruction of an operation.
    #[inline]
    pub fn leave_after(&mut self, operation: &Operation, address: u16) {
        self.left -= i64::from(operation.cycles);
        self.instructions += u64::from(operation.instructions);
        self.pc = address;
    }

    /// Leaves a trace before the instruction of an operation.
    #[inline]
    pub fn leave_before(&mut self, operation: &Operation) {
        self.left -= operation.cycles_before();
        self.instructions += u64::from(operation.instructions - 1);
        self.pc = operation.address;
    }
}

/// Why an operation is not followed by the next. Only for a jump has it changed anything.
#[derive(Clone, Copy)]
pub enum Break {
    Jump(u16),
    /// The plain CPU must run its instruction.
    Interpret,
    /// The trace was made for another paging.
    Refused,
    /// Its `IN` or `OUT` needs the system.
    Input,
    Output,
}

/// All that a routine reaches.
pub struct Core<'m> {
    pub state: State,
    /// It is `Interpret` unless a routine has said otherwise.
    pub reason: Break,
    pub store: &'m mut [u8],
    pub marks: &'m [u8],
    pub map: &'m mut Map,
    pub wiring: &'m Wiring,
    pub ports: &'m Ports,
}

/// Runs from the operation at an index on, and through as many traces as it can. Returns the index
/// of the operation that ended that, which is not yet counted, and why it did.
pub fn run(
    interpreter: &Interpreter,
    state: &mut State,
    memory: &mut Memory,
    index: usize,
) -> (usize, Break) {
    let Interpreter { operations, entries, ports } = interpreter;
    let Memory { store, watch, map, wiring, .. } = memory;
    let (reason, marks) = (Break::Interpret, &watch.marks);
    let mut core = Core { state: *state, reason, store, marks, map, wiring, ports };
    let mut rest = &operations[index..];
    let last = loop {
        let Pairs { bc, de, hl } = core.state.pairs;
        let last = (rest[0].routine)(&mut core, rest, bc, de, hl);
        let Break::Jump(address) = core.reason else { break last };
        let Entry { first, most_cycles } = entries[usize::from(address)];
        if core.state.left - i64::from(last.cycles) <= most_cycles.into() {
            break last;
        }
        core.state.leave_after(last, address);
        (rest, core.reason) = (&operations[first as usize..], Break::Interpret);
    };
    *state = core.state;
    (operations.element_offset(last).expect("it is one of them"), core.reason)
}

/// Runs operations with BC, DE and HL, and returns the one that broke off the trace.
pub type Routine = for<'o> fn(&mut Core, &'o [Operation], u16, u16, u16) -> &'o Operation;

/// By number.
pub static ROUTINES: [Routine; MOST_ROUTINES] = seq!(NUMBER in 0..512 { [#(routine::<NUMBER>,)*] });

fn routine<'o, const NUMBER: usize>(
    core: &mut Core,
    operations: &'o [Operation],
    bc: u16,
    de: u16,
    hl: u16,
) -> &'o Operation {
    const { assert!(LONGEST_IDIOM == 8 && actions_of(NUMBER).len() <= LONGEST_IDIOM) };
    let length = const { actions_of(NUMBER).len() };
    // One check stands for all the indexes below.
    let next = &operations[length];
    let mut running = Running { core, pairs: Pairs { bc, de, hl } };
    seq!(INDEX in 0..8 {
        if let Some(action) = const { action(NUMBER, INDEX) }
            && running.act(action, &operations[INDEX]).is_none()
        {
            running.core.state.pairs = running.pairs;
            return &operations[INDEX];
        }
    });
    let Pairs { bc, de, hl } = running.pairs;
    (next.routine)(core, &operations[length..], bc, de, hl)
}

/// An action of a routine, if it has so many.
const fn action(number: usize, index: usize) -> Option<Action> {
    if index < actions_of(number).len() { Some(actions_of(number)[index]) } else { None }
}
