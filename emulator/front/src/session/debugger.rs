//! Breakpoints, watchpoints, and stepping.

use std::ops::Range;
use zelva_driver::workbench::Symbols;
use zelva_machine::cpu::{Instruction, decode};
use zelva_machine::debug::{Access, Breakpoints, Executed};
use zelva_machine::{Machine, Stop};

const BANK_SIZE: usize = 0x4000;
/// The colour board's bitmap, without the text and sprites over it.
const BOARD_BITMAP: Range<usize> = 0x3E * BANK_SIZE..0x3E * BANK_SIZE + 200 * 80;
const VIDEO: u16 = 0xC000;
const ROW_STRIDE: u16 = 64;
const ROW_BYTES: u16 = 48;
/// Our Logos draw lines on the PMD 85's own screen with the code of this name.
const LINE_CODE: &str = "page_trace";

/// Where a run is to stop, once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Back at this address, with no more on the stack than this.
    Return { pc: u16, sp: u16 },
    /// After a return that takes the stack above this.
    Leave { sp: u16 },
    /// After the next write to the picture.
    Drawing,
    /// Before the first instruction between these addresses.
    Entry { first: u16, last: u16 },
}

#[derive(Default)]
pub struct Debugger {
    pub breakpoints: Breakpoints,
    pub goal: Option<Goal>,
    pub symbols: Symbols,
}

impl Debugger {
    /// Runs a machine as [`Machine::run`] does, on the slower CPU only if something is watched.
    pub fn run(&mut self, machine: &mut Machine, cycles: u64) -> Stop {
        if self.goal.is_none() && self.breakpoints == Breakpoints::default() {
            return machine.run(cycles);
        }
        let stop = machine.run_observed(cycles, |machine, executed| {
            self.breakpoints.are_hit(machine, executed) || self.has_reached_goal(machine, executed)
        });
        self.goal.take_if(|_| stop == Stop::Observer);
        stop
    }

    fn has_reached_goal(&self, machine: &Machine, executed: Executed) -> bool {
        let cpu = machine.cpu();
        match self.goal {
            None => false,
            Some(Goal::Return { pc, sp }) => cpu.pc == pc && cpu.sp >= sp,
            Some(Goal::Entry { first, last }) => (first..=last).contains(&cpu.pc),
            Some(Goal::Leave { sp }) => {
                cpu.sp > sp
                    && matches!(
                        decode(executed.opcode),
                        Instruction::Ret | Instruction::ReturnIf(_)
                    )
            }
            Some(Goal::Drawing) => executed.accesses.iter().any(|access| match *access {
                Access::Write { address, .. } => {
                    self.is_drawing(machine, executed.address, address)
                }
                _ => false,
            }),
        }
    }

    /// The echo of typing and the cursor do not count, where they can be told apart.
    fn is_drawing(&self, machine: &Machine, instruction: u16, address: u16) -> bool {
        if machine.text_rows().is_some() {
            return machine.board_offset(address).is_some_and(|it| BOARD_BITMAP.contains(&it));
        }
        let draws_lines =
            || self.symbols.before(machine, instruction).is_some_and(|it| it.0 == LINE_CODE);
        address >= VIDEO
            && address % ROW_STRIDE < ROW_BYTES
            && (!self.symbols.has_guest() || draws_lines())
    }
}

/// The goal that passes over the next instruction, if that is a call.
pub fn goal_beyond_call(machine: &Machine) -> Option<Goal> {
    let cpu = machine.cpu();
    let instruction = decode(machine.peek(cpu.pc));
    let is_call =
        matches!(instruction, Instruction::Call | Instruction::CallIf(_) | Instruction::Rst(_));
    is_call.then(|| Goal::Return { pc: cpu.pc.wrapping_add(instruction.length()), sp: cpu.sp })
}
