//! Turns a trace into a function of WebAssembly, an instruction at a time.
//!
//! The function takes A, BC, DE, HL and the counter, which is as many arguments as V8 passes in
//! registers on x86-64. SP and the flags go from trace to trace in the context.
//!
//! A browser need not move work from a path into its exits. So the emitter notes what it has
//! yet to do to the [`registers`] and the [`flags`], and each exit makes up for it.

mod access;
mod data;
mod flags;
mod flow;
mod layout;
mod ports;
mod registers;

use super::context::{Addresses, INSTRUCTION_BITS, MUST_INTERPRET};
use super::modules::Body;
use crate::cpu::Instruction;
use crate::engine::translator::timing::Timing;
use crate::engine::translator::trace::{FLAT_STACK, Step, Trace};
use access::{Address, Direction};
use layout::{Label, Layout};
use wasm_encoder::InstructionSink;

/// The function's arguments and variables. All but `COUNTER` and `ENTRIES` have 32 bits, and
/// those that hold a register have no bits beyond it.
mod local {
    pub const A: u32 = 0;
    /// DE and HL follow it.
    pub const BC: u32 = 1;
    pub const COUNTER: u32 = 4;
    pub const SP: u32 = 5;
    /// Where an exit leads.
    pub const PC: u32 = 6;
    /// The operands of the last arithmetic, and its result before it was cut to a byte.
    pub const LEFT: u32 = 7;
    pub const RIGHT: u32 = 8;
    pub const RESULT: u32 = 9;
    pub const CARRY: u32 = 10;
    /// These three last for one instruction.
    pub const ADDRESS: u32 = 11;
    pub const PLACE: u32 = 12;
    pub const VALUE: u32 = 13;
    /// B, E, D, L and H follow it.
    pub const C: u32 = 14;
    /// Two entries for the page table.
    pub const ENTRIES: u32 = 20;
}

/// How far a trace has come at some point of its code.
#[derive(Clone, Copy, Default)]
struct Progress {
    cycles: i32,
    instructions: i32,
    /// The address of the present instruction.
    address: u16,
    pairs: [registers::Halves; 3],
    flags: flags::Known,
}

/// Where an exit leads.
#[derive(Clone, Copy)]
enum Destination {
    /// To the trace of this address.
    Trace(u16),
    /// To the trace of the address in `PC`.
    Computed,
    /// Through this conditional call or return, whose condition is met.
    Through(Step),
    /// To the plain CPU, for the present instruction, which has changed nothing yet.
    Interpreter,
    /// Out of translated code, at this address.
    Outside(u16),
}

struct Emitter<'a> {
    layout: Layout,
    trace: &'a Trace,
    timing: &'a Timing,
    addresses: &'a Addresses,
    marks: &'a [u8],
    loose: &'a mut [bool],
    /// Up to the start of the present instruction, until that counts itself.
    progress: Progress,
    /// The exits from the middle, whose code comes after the straight path.
    side_exits: Vec<(Progress, Destination)>,
    moves_stack: bool,
}

/// The code for a trace whose sources are already among the `marks`. It may make bytes `loose`.
pub fn emit(
    trace: &Trace,
    timing: &Timing,
    addresses: &Addresses,
    marks: &[u8],
    loose: &mut [bool],
) -> Body {
    let (layout, progress, side_exits, moves_stack) = Default::default();
    let mut emitter = Emitter {
        layout,
        trace,
        timing,
        addresses,
        marks,
        loose,
        progress,
        side_exits,
        moves_stack,
    };
    emitter.straight_path();
    // An exit may have exits of its own.
    while let Some(&(progress, destination)) = emitter.side_exits.get(emitter.layout.exits()) {
        emitter.layout.start_exit();
        emitter.progress = progress;
        emitter.exit(destination);
    }
    emitter.layout.finish(addresses, emitter.moves_stack)
}

impl Emitter<'_> {
    fn code(&mut self) -> InstructionSink<'_> {
        self.layout.code()
    }

    fn straight_path(&mut self) {
        self.check_assumptions();
        for step in &self.trace.steps {
            self.progress.address = step.address;
            for byte in (0..3).filter(|&byte| step.checked[byte]) {
                self.read(Address::Fixed(step.address.wrapping_add(byte as u16)));
                self.code().i32_const(step.bytes[byte].into()).i32_ne();
                self.exit_if(Destination::Interpreter);
            }
            self.step(step);
        }
        match self.trace.next() {
            Some(next) if self.trace.ends_plainly => {
                self.progress.address = next;
                self.exit(Destination::Interpreter);
            }
            Some(next) => self.exit(Destination::Trace(next)),
            None => self.exit(Destination::Computed),
        }
    }

    fn check_assumptions(&mut self) {
        let refused = self.side_exit(Destination::Outside(self.trace.start));
        let enough = i64::from(self.trace.most_cycles(self.timing) + 1) << INSTRUCTION_BITS;
        self.code().local_get(local::COUNTER).i64_const(enough).i64_lt_s();
        self.layout.branch_if(refused, true);
        for &(page, entry) in &self.trace.assumptions.pages {
            let table = self.page_entry(Direction::Read, page);
            self.code().i32_const(0).i32_load(table).i32_const(entry as i32).i32_ne();
            self.layout.branch_if(refused, true);
        }
        if self.trace.assumptions.flat_stack {
            let (lowest, highest) = (i32::from(*FLAT_STACK.start()), i32::from(*FLAT_STACK.end()));
            self.code().local_get(local::SP).i32_const(lowest).i32_sub();
            self.code().i32_const(highest - lowest).i32_gt_u();
            self.layout.branch_if(refused, true);
        }
    }

    fn step(&mut self, step: &Step) {
        use Instruction::*;
        match step.instruction {
            JumpIf(condition) | CallIf(condition) | ReturnIf(condition) => {
                self.branch(step, condition);
            }
            Jmp | Call | Ret | Rst(_) | Pchl => self.transfer(step, step.next),
            In | Out => self.use_port(step),
            _ => {
                self.operate(step);
                self.count(step, false);
            }
        }
    }

    /// Counts the present instruction as done. From here on the plain CPU cannot take it over.
    fn count(&mut self, step: &Step, met: bool) {
        self.progress.instructions += 1;
        self.progress.cycles += self.timing.cycles(step.bytes[0], met);
    }

    /// A label that leaves the trace as it stands now.
    fn side_exit(&mut self, destination: Destination) -> Label {
        self.side_exits.push((self.progress, destination));
        Label::Exit(self.side_exits.len() - 1)
    }

    /// Leaves the trace unless the value on the stack is 0.
    fn exit_if(&mut self, destination: Destination) {
        let label = self.side_exit(destination);
        let is_rare = matches!(destination, Destination::Interpreter | Destination::Outside(_));
        self.layout.branch_if(label, is_rare);
    }

    fn exit(&mut self, destination: Destination) {
        let (pc, label) = match destination {
            Destination::Through(step) => {
                self.transfer(&step, None);
                let is_call = matches!(step.instruction, Instruction::CallIf(_));
                (is_call.then_some(step.word().into()), Label::NextTrace)
            }
            Destination::Trace(address) if address == self.trace.start => (None, Label::Head),
            Destination::Trace(address) => (Some(address.into()), Label::NextTrace),
            Destination::Computed => (None, Label::NextTrace),
            Destination::Interpreter => {
                (Some(u32::from(self.progress.address) | MUST_INTERPRET), Label::Leave)
            }
            Destination::Outside(address) => (Some(address.into()), Label::Leave),
        };
        self.join_pairs();
        self.store_flags();
        let Progress { cycles, instructions, .. } = self.progress;
        if instructions > 0 {
            let change = i64::from(instructions) - (i64::from(cycles) << INSTRUCTION_BITS);
            self.code().local_get(local::COUNTER).i64_const(change).i64_add();
            self.code().local_set(local::COUNTER);
        }
        if let Some(pc) = pc {
            self.code().i32_const(pc as i32).local_set(local::PC);
        }
        self.layout.branch(label);
    }
}
