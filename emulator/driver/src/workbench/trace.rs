//! The registers and the instructions that run, as text.

use super::symbols::{Symbols, bytes_at};
use zelva_machine::Machine;
use zelva_machine::cpu::{Cpu, Pair};
use zelva_machine::debug::Executed;

/// The registers but for PC, as in `A=2A BC=0000 DE=0000 HL=1F00 SP=7FFD -Z-P-`.
pub fn registers(cpu: &Cpu) -> String {
    let [bc, de, hl] = [Pair::Bc, Pair::De, Pair::Hl].map(|pair| cpu.pair(pair));
    let (a, sp, set) = (cpu.a, cpu.sp, cpu.flags);
    let flags = [set.sign, set.zero, set.aux_carry, set.parity, set.carry];
    let letters = "SZAPC".chars().zip(flags).map(|(name, is_set)| if is_set { name } else { '-' });
    let flags: String = letters.collect();
    format!("A={a:02X} BC={bc:04X} DE={de:04X} HL={hl:04X} SP={sp:04X} {flags}")
}

/// Makes a line of each instruction that has run.
#[derive(Clone, Debug)]
pub struct Trace {
    /// The instruction that is to come. It may write over itself, or page itself away.
    bytes: [u8; 3],
    is_rom: bool,
    is_halted: bool,
}

impl Trace {
    /// A trace from the machine's present moment. Whoever changes the machine needs a new one.
    pub fn new(machine: &Machine) -> Self {
        let Cpu { pc, halted, .. } = *machine.cpu();
        Self { bytes: bytes_at(machine, pc), is_rom: machine.is_rom(pc), is_halted: halted }
    }

    /// The instruction's address, its place among the symbols, its text, its cycles, and the registers
    /// after it. There is no line for a halted processor, nor for the ROM unless it is wanted.
    pub fn line(
        &mut self,
        machine: &Machine,
        executed: Executed,
        symbols: &Symbols,
        wants_rom: bool,
    ) -> Option<String> {
        let before = std::mem::replace(self, Self::new(machine));
        if before.is_halted && self.is_halted || before.is_rom && !wants_rom {
            return None;
        }
        let Executed { address, opcode, cycles, .. } = executed;
        let place = symbols.place(machine, address).unwrap_or_default();
        let text = symbols.instruction(machine, [opcode, before.bytes[1], before.bytes[2]]);
        let registers = registers(machine.cpu());
        Some(format!("{address:04X}  {place:16} {text:20} {cycles:2}  {registers}"))
    }
}
