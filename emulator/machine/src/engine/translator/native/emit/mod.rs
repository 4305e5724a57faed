//! Turns a trace into x86-64 code, an instruction at a time. The parent module lists the host's registers.

/// Emits an instruction with an 8080 register in the place of the `_` between its two halves.
macro_rules! with_register {
    ($code:expr, $register:expr, [$($before:tt)*] _ [$($after:tt)*]) => {
        match $register {
            Register::A => x64!($code; $($before)* al $($after)*),
            Register::B => x64!($code; $($before)* ch $($after)*),
            Register::C => x64!($code; $($before)* cl $($after)*),
            Register::D => x64!($code; $($before)* dh $($after)*),
            Register::E => x64!($code; $($before)* dl $($after)*),
            Register::H => x64!($code; $($before)* bh $($after)*),
            Register::L => x64!($code; $($before)* bl $($after)*),
            // The place of the byte is in `rsi` by now.
            Register::M => x64!($code; $($before)* BYTE [rdi + rsi] $($after)*),
        }
    };
}

mod access;
mod data;
mod flags;
mod flow;
mod ports;

use super::{Assembler, Context, x64};
use crate::cpu::{Instruction, Pair};
use crate::engine::translator::timing::Timing;
use crate::engine::translator::trace::{FLAT_STACK, Step, Trace};
use access::{Address, Direction};
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};
use flags::Pending;
use std::mem::offset_of;

/// How far a trace has come at some point of its code.
#[derive(Clone, Copy, Default)]
struct Progress {
    cycles: i32,
    instructions: i32,
    flags: Pending,
}

/// Where an exit leads.
#[derive(Clone, Copy)]
enum Destination {
    /// To the trace of this address.
    Trace(u16),
    /// To the trace of the address in `esi`.
    Computed,
    /// To the plain CPU, for the instruction at this address.
    Interpreter(u16),
    /// Out of translated code, at this address.
    Outside(u16),
}

struct Emitter<'a> {
    code: Assembler,
    trace: &'a Trace,
    timing: &'a Timing,
    marks: &'a [u8],
    loose: &'a mut [bool],
    has_bmi2: bool,
    head: DynamicLabel,
    /// Up to the start of the present instruction, until that counts itself.
    progress: Progress,
    /// The address of that instruction.
    address: u16,
    /// HL, where the trace has just loaded it with a constant.
    known_hl: Option<u16>,
    /// The exits from the middle, whose code comes after the straight path.
    side_exits: Vec<(DynamicLabel, Progress, Destination)>,
}

/// The code for a trace whose sources are already among the `marks`. It may make bytes `loose`.
pub fn emit(trace: &Trace, timing: &Timing, marks: &[u8], loose: &mut [bool]) -> Vec<u8> {
    let mut code = Assembler::new(0);
    let head = code.new_dynamic_label();
    let mut emitter = Emitter {
        code,
        trace,
        timing,
        marks,
        loose,
        has_bmi2: is_x86_feature_detected!("bmi2"),
        head,
        progress: Progress::default(),
        address: trace.start,
        known_hl: None,
        side_exits: Vec::new(),
    };
    emitter.whole_trace();
    emitter.code.finalize().expect("every label is defined")
}

impl Emitter<'_> {
    fn whole_trace(&mut self) {
        let refused = self.code.new_dynamic_label();
        self.check_assumptions(refused);
        for step in &self.trace.steps {
            self.address = step.address;
            self.check_loose_bytes(step);
            self.step(step);
        }
        match self.trace.next() {
            Some(next) if self.trace.ends_plainly => self.exit(Destination::Interpreter(next)),
            Some(next) => self.exit(Destination::Trace(next)),
            None => self.exit(Destination::Computed),
        }
        for (label, progress, destination) in std::mem::take(&mut self.side_exits) {
            x64!(self.code; =>label);
            self.progress = progress;
            self.exit(destination);
        }
        x64!(self.code; =>refused);
        self.progress = Progress::default();
        self.exit(Destination::Outside(self.trace.start));
    }

    fn check_assumptions(&mut self, refused: DynamicLabel) {
        let cycles = self.trace.most_cycles(self.timing);
        x64!(self.code; =>self.head ; cmp r15, cycles ; jle =>refused);
        for &(page, entry) in &self.trace.assumptions.pages {
            x64!(self.code; cmp DWORD [rbp + Direction::Read.entry(page)], entry as i32 ; jne =>refused);
        }
        if self.trace.assumptions.flat_stack {
            let (lowest, highest) = (i32::from(*FLAT_STACK.start()), i32::from(*FLAT_STACK.end()));
            x64!(self.code; lea esi, [r8 - lowest] ; cmp esi, highest - lowest ; ja =>refused);
        }
    }

    fn check_loose_bytes(&mut self, step: &Step) {
        for byte in (0..3).filter(|&byte| step.checked[byte]) {
            self.save_flags();
            self.locate(Address::Fixed(step.address.wrapping_add(byte as u16)), Direction::Read);
            let changed = self.interpreter_exit();
            x64!(self.code; cmp BYTE [rdi + rsi], step.bytes[byte] as i8 ; jne =>changed);
        }
    }

    fn step(&mut self, step: &Step) {
        use Instruction::*;
        match step.instruction {
            Jmp | Call | Ret | Rst(_) | Pchl => self.transfer(step, step.next),
            JumpIf(condition) | CallIf(condition) | ReturnIf(condition) => {
                self.branch(step, condition);
            }
            In => self.input(step),
            Out => self.output(step),
            _ => {
                self.operate(step);
                self.count(step, false);
            }
        }
        self.known_hl = self.hl_after(step);
    }

    fn hl_after(&self, step: &Step) -> Option<u16> {
        use crate::cpu::Register::{H, L};
        use Instruction::*;
        match step.instruction {
            Lxi(Pair::Hl) => (!step.has_live_operand).then_some(step.word()),
            Inx(Pair::Hl) => self.known_hl.map(|hl| hl.wrapping_add(1)),
            Dcx(Pair::Hl) => self.known_hl.map(|hl| hl.wrapping_sub(1)),
            Mov(H | L, _) | Mvi(H | L) | Inr(H | L) | Dcr(H | L) => None,
            Lhld | Xchg | Dad(_) | Pop(Pair::Hl) | Xthl => None,
            _ => self.known_hl,
        }
    }

    /// Counts the present instruction as done. From here on the plain CPU cannot take it over.
    fn count(&mut self, step: &Step, met: bool) {
        self.progress.cycles += self.timing.cycles(step.bytes[0], met);
        self.progress.instructions += 1;
    }

    /// A label that leaves the trace as it stands now.
    fn side_exit(&mut self, destination: Destination) -> DynamicLabel {
        let label = self.code.new_dynamic_label();
        self.side_exits.push((label, self.progress, destination));
        label
    }

    /// A label that hands the present instruction, which has changed nothing yet, to the plain CPU.
    fn interpreter_exit(&mut self) -> DynamicLabel {
        self.side_exit(Destination::Interpreter(self.address))
    }

    fn exit(&mut self, destination: Destination) {
        const ENTRIES: i32 = offset_of!(Context, entries) as i32;
        self.save_flags();
        let Progress { cycles, instructions, .. } = self.progress;
        if instructions > 0 {
            x64!(self.code; add r14, BYTE instructions as i8 ; sub r15, cycles);
        }
        let (address, routine) = match destination {
            Destination::Trace(address) if address == self.trace.start => {
                return x64!(self.code; jmp =>self.head);
            }
            Destination::Computed => return x64!(self.code; jmp QWORD [r12 + rsi * 8 + ENTRIES]),
            Destination::Trace(address) => (address, ENTRIES + 8 * i32::from(address)),
            Destination::Interpreter(address) => {
                (address, offset_of!(Context, leave_to_interpret) as i32)
            }
            Destination::Outside(address) => (address, offset_of!(Context, leave) as i32),
        };
        x64!(self.code; mov esi, address.into() ; jmp QWORD [r12 + routine]);
    }
}
