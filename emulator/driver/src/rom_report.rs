//! Finds where a program uses the monitor's ROM at an address that has no contract.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use zelva_firmware::contracts::{Contracts, MONITOR_1, MONITOR_2};
use zelva_machine::debug::{Access, Executed};
use zelva_machine::{Computer, Machine, Stop};

/// How many ranges of addresses that were read are shown. Noise is read from all over.
const RANGES_SHOWN: usize = 16;
const CALL_LENGTH: u16 = 3;

/// Where a computer's monitor starts, and what programs may use of it.
pub(crate) fn contracts_of(computer: Computer) -> (u16, &'static Contracts) {
    (computer.rom_address(), if computer.monitor().version == 1 { &MONITOR_1 } else { &MONITOR_2 })
}

/// The uses of the ROM that our monitor may not answer as the original does.
#[derive(Clone, Debug)]
pub struct RomReport {
    base: u16,
    contracts: &'static Contracts,
    /// Where the ROM's own calls return to, as those of a hook in RAM do.
    returns: BTreeSet<u16>,
    /// Each address entered, and the first instruction that did so.
    entered: BTreeMap<u16, u16>,
    /// Each address read, and the first instruction that did so.
    read: BTreeMap<u16, u16>,
}

impl RomReport {
    /// An empty report on a machine's monitor.
    pub fn new(machine: &Machine) -> Self {
        let (base, contracts) = contracts_of(machine.computer());
        let (returns, entered, read) = Default::default();
        Self { base, contracts, returns, entered, read }
    }

    /// Runs a machine, and takes note. It is meant for [`Driver::run_by`](crate::Driver::run_by).
    pub fn run(&mut self, machine: &mut Machine, cycles: u64) -> Stop {
        machine.run_observed(cycles, |machine, executed| {
            self.note(machine, executed);
            false
        })
    }

    /// The addresses with no contract that were entered, but for returns to the ROM's own calls.
    pub fn entered(&self) -> impl Iterator<Item = u16> {
        self.entered.keys().copied()
    }

    /// Takes note of an instruction, for whoever observes the machine for other ends too.
    pub fn note(&mut self, machine: &Machine, executed: Executed) {
        let from = executed.address;
        // Below the base, the ROM is the mirror that a reset starts in.
        let offset =
            |address: u16| address.checked_sub(self.base).filter(|_| machine.is_rom(address));
        if machine.is_rom(from) {
            if executed.opcode == 0xCD || executed.opcode & 0xC7 == 0xC4 {
                self.returns.insert(from.wrapping_add(CALL_LENGTH));
            }
            return;
        }
        let to = machine.cpu().pc;
        let is_entry =
            |offset| self.contracts.entries.contains(&offset) || self.returns.contains(&to);
        if offset(to).is_some_and(|offset| !is_entry(offset)) {
            self.entered.entry(to).or_insert(from);
        }
        let is_table = |offset| self.contracts.tables.iter().any(|table| table.contains(&offset));
        for access in executed.accesses {
            if let Access::Read { address, .. } = *access
                && offset(address).is_some_and(|offset| !is_table(offset))
            {
                self.read.entry(address).or_insert(from);
            }
        }
    }
}

impl fmt::Display for RomReport {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.entered.is_empty() && self.read.is_empty() {
            return write!(f, "every use of the ROM has a contract");
        }
        let entries =
            self.entered.iter().map(|(to, from)| format!("entered {to:04X} from {from:04X}"));
        let read: Vec<_> = self.read.iter().collect();
        let ranges: Vec<_> = read.chunk_by(|a, b| a.0 + 1 == *b.0).collect();
        let reads = ranges.iter().take(RANGES_SHOWN).map(|range| match range {
            [(first, from), .., (last, _)] => {
                format!("read {first:04X}-{last:04X} from {from:04X}")
            }
            _ => format!("read {:04X} from {:04X}", range[0].0, range[0].1),
        });
        let more = ranges.len().checked_sub(RANGES_SHOWN).filter(|&more| more > 0);
        let more = more.map(|more| format!("read {more} more ranges"));
        let lines: Vec<_> = entries.chain(reads).chain(more).collect();
        write!(f, "no contract: {}", lines.join("\nno contract: "))
    }
}
