//! Watching a machine instruction by instruction, with [`Machine::run_observed`].

use crate::Machine;
use crate::board::Board;
use crate::cpu::{Bus, decode};
use std::collections::BTreeSet;

/// One use of the bus, other than fetching an instruction and its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Access {
    Read { address: u16, value: u8 },
    Write { address: u16, value: u8 },
    Input { port: u8, value: u8 },
    Output { port: u8, value: u8 },
}

/// An instruction that has just run. An interrupt shows as the `RST 7` that the CPU was given, at
/// the address to which it will return.
#[derive(Clone, Copy, Debug)]
pub struct Executed<'a> {
    /// Where it stood.
    pub address: u16,
    /// Its first byte.
    pub opcode: u8,
    /// Its cycles of the processor, with wait states.
    pub cycles: u64,
    /// What it read and wrote.
    pub accesses: &'a [Access],
}

/// Addresses at which a run should stop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Breakpoints {
    /// Stop before the instruction there.
    pub code: BTreeSet<u16>,
    /// Stop after an instruction reads the byte.
    pub reads: BTreeSet<u16>,
    /// Stop after an instruction writes the byte.
    pub writes: BTreeSet<u16>,
}

impl Breakpoints {
    /// Whether the run should stop now.
    pub fn are_hit(&self, machine: &Machine, executed: Executed) -> bool {
        let is_watched = |access: &Access| match access {
            Access::Read { address, .. } => self.reads.contains(address),
            Access::Write { address, .. } => self.writes.contains(address),
            _ => false,
        };
        self.code.contains(&machine.cpu().pc) || executed.accesses.iter().any(is_watched)
    }
}

/// What code outside the ROM has used of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RomUse {
    /// The addresses that it jumped to, called or returned to.
    pub entered: BTreeSet<u16>,
    /// The addresses that it read.
    pub read: BTreeSet<u16>,
}

impl RomUse {
    /// Takes note of an instruction.
    pub fn note(&mut self, machine: &Machine, executed: Executed) {
        if machine.is_rom(executed.address) {
            return;
        }
        self.entered.extend(Some(machine.cpu().pc).filter(|&pc| machine.is_rom(pc)));
        self.read.extend(executed.accesses.iter().filter_map(|access| match *access {
            Access::Read { address, .. } if machine.is_rom(address) => Some(address),
            _ => None,
        }));
    }
}

/// A bus that lists the accesses of one instruction.
pub(crate) struct Probe<'a> {
    board: &'a mut Board,
    fetches_left: u16,
    accesses: &'a mut Vec<Access>,
}

impl<'a> Probe<'a> {
    pub fn new(board: &'a mut Board, opcode: u8, accesses: &'a mut Vec<Access>) -> Self {
        accesses.clear();
        Self { board, fetches_left: decode(opcode).length(), accesses }
    }
}

impl Bus for Probe<'_> {
    fn read(&mut self, address: u16) -> u8 {
        let value = self.board.read(address);
        match self.fetches_left.checked_sub(1) {
            Some(left) => self.fetches_left = left,
            None => self.accesses.push(Access::Read { address, value }),
        }
        value
    }

    fn write(&mut self, address: u16, value: u8) {
        self.accesses.push(Access::Write { address, value });
        self.board.write(address, value);
    }

    fn input(&mut self, port: u8) -> u8 {
        let value = self.board.input(port);
        self.accesses.push(Access::Input { port, value });
        value
    }

    fn output(&mut self, port: u8, value: u8) {
        self.accesses.push(Access::Output { port, value });
        self.board.output(port, value);
    }

    fn idle(&mut self, clocks: u32) {
        self.board.idle(clocks);
    }
}
