//! Turns a trace into operations.

use super::execute::{ROUTINES, Routine};
use super::routines::{Action, cover};
use crate::cpu::{Condition, Instruction};
use crate::engine::translator::timing::Timing;
use crate::engine::translator::trace::{Step, Trace};
use crate::memory::PAGE;

/// An action in a trace. The clock is moved only where a trace is left, so each operation says how
/// far the trace has then come.
#[derive(Clone, Copy)]
pub struct Operation {
    /// The routine that runs it, and perhaps some that follow.
    pub routine: Routine,
    pub operand: u16,
    /// That of its instruction.
    pub address: u16,
    /// From the start of the trace to the end of that instruction, if it leaves the trace.
    pub cycles: u16,
    pub instructions: u8,
    /// The instruction's own share of the cycles.
    own_cycles: u8,
}

impl Operation {
    /// From the start of the trace to the start of its instruction.
    #[inline]
    pub fn cycles_before(&self) -> i64 {
        i64::from(self.cycles) - i64::from(self.own_cycles)
    }
}

/// An entry of the page table as an operand. It is a whole number of pages, and far under 2^15.
#[inline]
pub fn page_operand(entry: u32) -> u16 {
    (entry / PAGE as u32) as u16
}

pub fn decode(trace: &Trace, timing: &Timing) -> Vec<Operation> {
    let (actions, operations, cycles, instructions) = Default::default();
    let address = trace.start;
    let mut decoder = Decoder { trace, timing, actions, operations, address, cycles, instructions };
    decoder.whole_trace();
    let numbered = decoder.operations.into_iter().zip(cover(&decoder.actions));
    numbered
        .map(|(operation, number)| Operation {
            routine: ROUTINES[usize::from(number)],
            ..operation
        })
        .collect()
}

struct Decoder<'a> {
    trace: &'a Trace,
    timing: &'a Timing,
    actions: Vec<Action>,
    operations: Vec<Operation>,
    /// The address of the present instruction, and the cycles and instructions up to its start.
    address: u16,
    cycles: u16,
    instructions: u8,
}

impl Decoder<'_> {
    fn whole_trace(&mut self) {
        for &(page, entry) in &self.trace.assumptions.pages {
            self.add(Action::CheckPage(page as u8), page_operand(entry), 0);
        }
        for step in &self.trace.steps {
            self.address = step.address;
            for byte in (0..3).filter(|&byte| step.checked[byte]) {
                self.add(Action::CheckByte(byte as u8), step.bytes[byte].into(), 0);
            }
            self.step(step);
            self.cycles += u16::from(self.own_cycles(step, step.met));
            self.instructions += 1;
        }
        // A return that pops the 0 which stands for no expected address comes here too.
        let next = self.trace.next().unwrap_or(0);
        if self.trace.ends_plainly {
            self.address = next;
            self.add(Action::Interpret, 0, 0);
        } else {
            // This jump is no instruction, so it stands in for the last one.
            self.instructions -= 1;
            self.add(Action::Do(Instruction::Jmp), next, 0);
        }
        // Every routine looks at the operation after its own, even if it never goes there.
        self.add(Action::Interpret, 0, 0);
    }

    fn step(&mut self, step: &Step) {
        use Instruction::*;
        let cycles = self.own_cycles(step, true);
        if let (JumpIf(condition) | CallIf(condition) | ReturnIf(condition), true) =
            (step.instruction, step.met)
        {
            let leave = Action::Do(JumpIf(opposite(condition)));
            self.add(leave, step.after(), self.own_cycles(step, false));
        }
        let window = self.trace.assumptions.window(step.bytes[1]);
        let (action, operand) = match (step.instruction, step.met, window) {
            (instruction, ..) if step.has_live_operand => (Action::Live(instruction), 0),
            (Nop | Jmp, ..) | (JumpIf(_), true, _) => return,
            (Call | Rst(_), ..) | (CallIf(_), true, _) => (Action::Do(Call), step.after()),
            (Ret, ..) | (ReturnIf(_), true, _) => (Action::Do(Ret), step.next.unwrap_or(0)),
            (In, _, Some(window)) => (Action::ReadWindow(window as u8), 0),
            (Out, _, Some(window)) => (Action::MoveWindow(window as u8), 0),
            (instruction, ..) => (Action::Do(instruction), step.word()),
        };
        self.add(action, operand, cycles);
    }

    fn own_cycles(&self, step: &Step, met: bool) -> u8 {
        self.timing.cycles(step.bytes[0], met) as u8
    }

    fn add(&mut self, action: Action, operand: u16, own_cycles: u8) {
        self.actions.push(action);
        self.operations.push(Operation {
            routine: ROUTINES[0],
            operand,
            address: self.address,
            cycles: self.cycles + u16::from(own_cycles),
            instructions: self.instructions + 1,
            own_cycles,
        });
    }
}

fn opposite(condition: Condition) -> Condition {
    use Condition::*;
    match condition {
        NotZero => Zero,
        Zero => NotZero,
        NoCarry => Carry,
        Carry => NoCarry,
        ParityOdd => ParityEven,
        ParityEven => ParityOdd,
        Plus => Minus,
        Minus => Plus,
    }
}
