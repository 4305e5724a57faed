//! Picks the instructions of a trace: the likeliest path from an address, through jumps, calls and
//! the returns from those calls.

use super::FLAT_END;
use super::timing::Timing;
use crate::cpu::{Cpu, Instruction, Pair, decode};
use crate::memory::{Map, Memory, PAGE, WINDOW_PORT, WINDOWS};
use std::ops::RangeInclusive;

const MOST_STEPS: usize = 64;
/// No instruction takes more than 20 cycles.
pub const MOST_CYCLES: u64 = 20 * MOST_STEPS as u64;

/// A stack pointer in this range stays in flat memory for a whole trace.
pub const FLAT_STACK: RangeInclusive<u16> =
    2 * MOST_STEPS as u16..=FLAT_END - 2 * MOST_STEPS as u16;

/// An instruction on the path.
#[derive(Clone, Copy)]
pub struct Step {
    pub address: u16,
    /// Its bytes as they are now, and whatever follows them.
    pub bytes: [u8; 3],
    pub instruction: Instruction,
    /// Which of its bytes may have changed, so that the trace must check them first.
    pub checked: [bool; 3],
    /// Whether its operand is to be read from memory each time.
    pub has_live_operand: bool,
    /// Whether the path takes its condition to be met.
    pub met: bool,
    /// Where the path goes on; nothing if only the running code can tell.
    pub next: Option<u16>,
}

impl Step {
    pub fn word(&self) -> u16 {
        u16::from_le_bytes([self.bytes[1], self.bytes[2]])
    }

    /// The address after its last byte.
    pub fn after(&self) -> u16 {
        self.address.wrapping_add(self.instruction.length())
    }

    fn addresses(&self) -> impl Iterator<Item = u16> {
        (0..self.instruction.length()).map(|offset| self.address.wrapping_add(offset))
    }

    /// A bit for each page that it lies in.
    fn pages(&self) -> u16 {
        self.addresses().fold(0, |pages, address| pages | 1 << (usize::from(address) / PAGE))
    }
}

/// What must hold when a trace is entered.
#[derive(Clone, Default)]
pub struct Assumptions {
    /// Pages that its code lies in, with their entries in the page table.
    pub pages: Vec<(usize, u32)>,
    /// The stack pointer is within [`FLAT_STACK`].
    pub flat_stack: bool,
    pub windows_open: bool,
}

impl Assumptions {
    pub fn hold(&self, cpu: &Cpu, map: &Map) -> bool {
        self.windows_open == map.windows_open
            && (!self.flat_stack || FLAT_STACK.contains(&cpu.sp))
            && self.pages.iter().all(|&(page, entry)| map.read[page] == entry)
    }

    /// The colour board's window that a port sets, if the trace can do that by itself.
    pub fn window(&self, port: u8) -> Option<usize> {
        let index = usize::from(port.wrapping_sub(WINDOW_PORT));
        (self.windows_open && index < WINDOWS.len()).then_some(index)
    }
}

pub struct Trace {
    pub start: u16,
    pub steps: Vec<Step>,
    /// Whether the plain CPU must run the instruction after the last step.
    pub ends_plainly: bool,
    pub assumptions: Assumptions,
}

impl Trace {
    pub fn follow(cpu: &Cpu, memory: &Memory, bias: &[i8], loose: &[bool]) -> Self {
        use Instruction::*;
        let windows_open = memory.map.windows_open;
        let assumptions = Assumptions { windows_open, ..Assumptions::default() };
        let mut trace = Self { start: cpu.pc, steps: Vec::new(), ends_plainly: false, assumptions };
        let (mut next, mut returns, mut switched_pages) = (Some(cpu.pc), Vec::new(), 0);
        while let Some(address) = next {
            let mut step = read_step(address, memory, loose);
            if step.pages() & switched_pages != 0 {
                break;
            }
            if matches!(step.instruction, Ei | Di | Hlt) {
                trace.ends_plainly = true;
                break;
            }
            step.met = bias[usize::from(address)] > 0;
            step.next = successor(&step, &mut returns);
            if let (Out, Some(index)) = (step.instruction, trace.assumptions.window(step.bytes[1]))
            {
                switched_pages |= ((1 << WINDOWS[index].pages) - 1) << WINDOWS[index].first_page;
            }
            trace.steps.push(step);
            // A loop ends the trace, but a second call of a routine does not.
            let closes_loop = |&next: &u16| {
                let is_call = matches!(step.instruction, Call | Rst(_));
                next == trace.start
                    || next <= address && !is_call && trace.is_inner_loop(next, step.instruction)
            };
            let moves_stack = matches!(step.instruction, Sphl | Lxi(Pair::Sp));
            let has_room = trace.steps.len() < MOST_STEPS;
            next = step.next.filter(|next| has_room && !moves_stack && !closes_loop(next));
        }
        trace.assume(cpu, &memory.map);
        trace
    }

    /// Where the path goes on after its last step; nothing if only the running code can tell.
    pub fn next(&self) -> Option<u16> {
        self.steps.last().map_or(Some(self.start), |last| last.next)
    }

    /// The cycles of its longest way. It is entered only with more than these left, because the plain
    /// CPU may be asked for one more instruction, which must start within the run.
    pub fn most_cycles(&self, timing: &Timing) -> i32 {
        self.steps.iter().map(|step| timing.cycles(step.bytes[0], true)).sum()
    }

    fn is_inner_loop(&self, target: u16, jump: Instruction) -> bool {
        matches!(jump, Instruction::Jmp | Instruction::JumpIf(_))
            && self.steps.iter().any(|step| step.address == target)
    }

    fn assume(&mut self, cpu: &Cpu, map: &Map) {
        use Instruction::*;
        let pages = self.steps.iter().fold(0, |pages, step| pages | step.pages());
        let paged = usize::from(FLAT_END) / PAGE..map.read.len();
        let used = paged.filter(|page| pages >> page & 1 != 0);
        self.assumptions.pages = used.map(|page| (page, map.read[page])).collect();
        let uses_stack = |step: &Step| {
            let calls = matches!(step.instruction, Call | CallIf(_) | Rst(_) | Ret | ReturnIf(_));
            calls || matches!(step.instruction, Push(_) | Pop(_) | Xthl)
        };
        self.assumptions.flat_stack =
            FLAT_STACK.contains(&cpu.sp) && self.steps.iter().any(uses_stack);
    }

    /// The places in the store that the trace takes for constant, in order.
    pub fn sources(&self, memory: &Memory, loose: &[bool]) -> Vec<u32> {
        let places = self.steps.iter().flat_map(Step::addresses).map(|it| memory.place(it));
        let mut sources: Vec<_> = places.filter(|&it| !loose[it]).map(|it| it as u32).collect();
        sources.sort_unstable();
        sources.dedup();
        sources
    }
}

/// Whether a loose operand is read as the trace runs. That of any other instruction is checked.
pub const fn can_have_live_operand(instruction: Instruction) -> bool {
    use Instruction::*;
    instruction.length() > 1 && !matches!(instruction, JumpIf(_) | CallIf(_) | In | Out)
}

fn read_step(address: u16, memory: &Memory, loose: &[bool]) -> Step {
    let places = [0, 1, 2].map(|offset| memory.place(address.wrapping_add(offset)));
    let bytes = places.map(|place| memory.store[place]);
    let instruction = decode(bytes[0]);
    let length = usize::from(instruction.length());
    let mut checked: [bool; 3] = std::array::from_fn(|byte| byte < length && loose[places[byte]]);
    let has_live_operand = can_have_live_operand(instruction) && (checked[1] || checked[2]);
    if has_live_operand {
        checked[1..].fill(false);
    }
    Step { address, bytes, instruction, checked, has_live_operand, met: false, next: None }
}

/// Where the path goes after a step. `returns` are the addresses that its calls have pushed.
fn successor(step: &Step, returns: &mut Vec<u16>) -> Option<u16> {
    use Instruction::*;
    let target = (!step.has_live_operand).then_some(step.word());
    match step.instruction {
        JumpIf(_) | CallIf(_) | ReturnIf(_) if !step.met => Some(step.after()),
        Jmp | JumpIf(_) => target,
        Call | CallIf(_) => target.inspect(|_| returns.push(step.after())),
        Rst(vector) => Some(u16::from(vector) * 8).inspect(|_| returns.push(step.after())),
        Ret | ReturnIf(_) => returns.pop(),
        Pchl => None,
        _ => Some(step.after()),
    }
}
