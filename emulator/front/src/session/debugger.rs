//! Breakpoints, watchpoints, stepping and the firmware's symbols.

use std::collections::BTreeMap;
use std::ops::Range;
use zelva_firmware::{Image, Location};
use zelva_machine::cpu::{Instruction, decode, disassemble};
use zelva_machine::debug::{Access, Breakpoints, Executed};
use zelva_machine::{Machine, Stop};

const BANK_SIZE: usize = 0x4000;
const CODE_WINDOW: Range<u16> = 0x8000..0xC000;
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
            && (self.symbols.logo.is_empty() || draws_lines())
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

/// The names of the code and variables in the machine.
#[derive(Default)]
pub struct Symbols {
    monitor: BTreeMap<Location, String>,
    logo: BTreeMap<Location, String>,
}

impl Symbols {
    /// Those of a Logo, and of our monitor if the machine has that.
    pub fn new(machine: &Machine, logo: Option<&Image>) -> Self {
        let monitor = zelva_driver::our_monitor_for(machine.computer()).ok().filter(|image| {
            let mut machine = machine.clone();
            machine.reset();
            let start = machine.computer().rom_address();
            (start..start + 0x100).all(|address| machine.peek(address) == image.byte_at(address))
        });
        let by_location = |image: Option<&Image>| {
            image.iter().flat_map(|it| &it.symbols).map(|(name, at)| (*at, name.clone())).collect()
        };
        Self { monitor: by_location(monitor.as_ref()), logo: by_location(logo) }
    }

    /// The nearest symbol at or before an address, and how far before.
    pub fn before(&self, machine: &Machine, address: u16) -> Option<(&str, u16)> {
        const REACH: u16 = 0x800;
        let offset = machine.board_offset(address).filter(|_| CODE_WINDOW.contains(&address));
        let bank = offset.map(|offset| (offset / BANK_SIZE) as u8);
        let table = if machine.is_rom(address) { &self.monitor } else { &self.logo };
        let nearby =
            Location { bank, address: address.saturating_sub(REACH) }..=Location { bank, address };
        table.range(nearby).next_back().map(|(at, name)| (name.as_str(), address - at.address))
    }

    /// The function whose bytecode the CPU is interpreting, if it is doing that.
    pub fn interpreted(&self, machine: &Machine) -> Option<&str> {
        let cpu = machine.cpu();
        self.before(machine, cpu.pc)
            .filter(|it| it.0.starts_with("op_") || it.0.starts_with("rt_"))?;
        Some(self.before(machine, u16::from_be_bytes([cpu.b, cpu.c]).wrapping_sub(1))?.0)
    }

    /// The last part of the name of the symbol that is at an address.
    pub fn at(&self, machine: &Machine, address: u16) -> Option<&str> {
        // The way into a function from the other kind of code is named in parentheses.
        let is_label = |it: &(&str, u16)| it.1 == 0 && !it.0.starts_with('(');
        self.before(machine, address).filter(is_label)?.0.rsplit("::").next()
    }

    /// An address in hexadecimal, or that of the symbol whose name is or has the text.
    pub fn find(&self, text: &str) -> Option<u16> {
        let (all, wanted) = (|| self.logo.iter().chain(&self.monitor), text.to_lowercase());
        let whole = all().find(|it| it.1.to_lowercase().rsplit("::").next() == Some(&wanted));
        let named = || whole.or_else(|| all().find(|it| it.1.to_lowercase().contains(&wanted)));
        u16::from_str_radix(text, 16).ok().or_else(|| Some(named()?.0.address))
    }

    /// Instructions as text with their addresses: a few that lead up to `focus`, and then on.
    pub fn listing(&self, machine: &Machine, focus: u16, lines: usize) -> Vec<(u16, String)> {
        const LEAD: u16 = 3;
        let length = |address: u16| decode(machine.peek(address)).length();
        let from = |start: u16| {
            std::iter::successors(Some(start), move |&it| Some(it.wrapping_add(length(it))))
        };
        // Reading from further back is more likely to fall into step with the real instructions.
        let lead_up = (0..=6 * LEAD).rev().find_map(|distance| {
            let start = focus.wrapping_sub(distance);
            let count = from(start).take(usize::from(distance) + 1).position(|it| it == focus)?;
            from(start).nth(count.saturating_sub(LEAD.into()))
        });
        let line = |address: u16| {
            let bytes = [0, 1, 2].map(|offset| machine.peek(address.wrapping_add(offset)));
            // Small numbers are more often counts than addresses.
            let name =
                |target: u16| self.at(machine, target).filter(|_| target > 0xFF).map(Into::into);
            (address, disassemble(bytes, name))
        };
        from(lead_up.unwrap_or(focus)).take(lines).map(line).collect()
    }
}
