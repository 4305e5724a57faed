//! The portable back end: safe Rust that needs no executable memory.
//!
//! [`decode`] turns a trace into a list of operations, each with its operand and with the cycles up
//! to it, and picks [`routines`] that carry out their [`actions`]. [`execute`] runs such lists as
//! threaded code. The [`accumulator`] works out a flag only when it is read.
#![forbid(unsafe_code)]

mod accumulator;
mod actions;
mod decode;
mod execute;
mod idioms;
mod routines;

use super::ports::Ports;
use super::timing::Timing;
use super::trace::Trace;
use super::{Backend, Exit};
use crate::cpu::{Cpu, Instruction};
use crate::engine::System;
use crate::memory::Memory;
use decode::Operation;
use execute::{Break, State};
#[cfg(test)]
pub use routines::idioms_as_instructions;
use std::io;

/// They take 8 MiB.
const MOST_OPERATIONS: usize = 1 << 19;

/// Where a trace starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    /// The index of its first operation.
    first: u32,
    most_cycles: u32,
}

impl Entry {
    /// It asks for more cycles than any run has, so one comparison stands for both checks.
    const UNLINKED: Self = Self { first: 0, most_cycles: u32::MAX };
}

pub struct Interpreter {
    /// Those of all traces, end to end.
    operations: Vec<Operation>,
    /// By address.
    entries: Box<[Entry; 0x10000]>,
    ports: Ports,
}

impl Backend for Interpreter {
    type Entry = Entry;

    fn new(_: &mut Memory) -> io::Result<Self> {
        let entries = vec![Entry::UNLINKED; 0x10000].try_into().ok().expect("it has that length");
        Ok(Self { operations: Vec::new(), entries, ports: Ports::default() })
    }

    fn add(
        &mut self,
        trace: &Trace,
        timing: &Timing,
        _: &[u8],
        _: &mut [bool],
    ) -> io::Result<Entry> {
        let first = self.operations.len() as u32;
        self.operations.extend(decode::decode(trace, timing));
        Ok(Entry { first, most_cycles: trace.most_cycles(timing) as u32 })
    }

    fn is_full(&self) -> bool {
        self.operations.len() > MOST_OPERATIONS
    }

    fn link(&mut self, address: u16, entry: Entry) {
        self.entries[usize::from(address)] = entry;
    }

    fn unlink(&mut self, address: u16) {
        self.link(address, Entry::UNLINKED);
    }

    fn is_linked(&self, address: u16) -> bool {
        self.entries[usize::from(address)] != Entry::UNLINKED
    }

    fn enter<S: System>(&mut self, cpu: &mut Cpu, system: &mut S, end: u64) -> Exit {
        let end = end.min(system.clock().cycles + u64::from(Entry::UNLINKED.most_cycles));
        let left = self.ports.begin(cpu, system, end);
        let Entry { first, most_cycles } = self.entries[usize::from(cpu.pc)];
        if left <= most_cycles.into() {
            return Exit::Outside;
        }
        let (mut state, mut next) = (State::new(cpu, left), first as usize);
        let exit = loop {
            let (index, reason) = execute::run(self, &mut state, system.memory(), next);
            let operation = &self.operations[index];
            let (port, left) = (operation.operand as u8, state.left - operation.cycles_before());
            let must_leave = match reason {
                Break::Jump(address) => {
                    state.leave_after(operation, address);
                    break Exit::Outside;
                }
                Break::Refused => {
                    state.leave_before(operation);
                    break Exit::Outside;
                }
                Break::Interpret => {
                    state.leave_before(operation);
                    break Exit::Interpret;
                }
                Break::Input => {
                    state.accumulator.a = self.ports.input(system, port, left);
                    self.ports.interrupt_is_nearer(system)
                }
                Break::Output => {
                    self.ports.output(system, port, state.accumulator.a, left);
                    self.ports.is_disturbed(system)
                }
            };
            if must_leave {
                state.leave_after(
                    operation,
                    operation.address.wrapping_add(Instruction::In.length()),
                );
                break Exit::Outside;
            }
            next = index + 1;
        };
        state.store(cpu);
        self.ports.finish(system, state.left, state.instructions);
        exit
    }
}
