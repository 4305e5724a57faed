//! Changing a register or memory by a line such as `HL=1F00` or `score=00 10`.

use super::symbols::{Symbols, hexadecimal};
use zelva_machine::Machine;
use zelva_machine::cpu::Pair;

/// Why a change cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// There is no `=`, or nothing after it.
    #[error("a change is written as HL=1F00, A=2A or 1000=3E 2A")]
    Shape,
    /// Nothing has this name.
    #[error("there is no register, address or name {0:?}")]
    Unknown(String),
    /// A byte was wanted.
    #[error("{0:?} is no byte from 00 to FF")]
    NoByte(String),
    /// The address is in ROM, or in nothing.
    #[error("there is no RAM at {0:04X}")]
    NoRam(u16),
}

/// A change of a register or of memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit(Change);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Change {
    Counter(u16),
    /// The bits of a pair that a mask has.
    Pair {
        pair: Pair,
        mask: u16,
        value: u16,
    },
    Memory(u16, Vec<u8>),
}

const HIGH: u16 = 0xFF00;
const LOW: u16 = 0x00FF;
const BOTH: u16 = HIGH | LOW;
const REGISTERS: [(&str, Pair, u16); 12] = [
    ("A", Pair::Psw, HIGH),
    ("F", Pair::Psw, LOW),
    ("B", Pair::Bc, HIGH),
    ("C", Pair::Bc, LOW),
    ("D", Pair::De, HIGH),
    ("E", Pair::De, LOW),
    ("H", Pair::Hl, HIGH),
    ("L", Pair::Hl, LOW),
    ("BC", Pair::Bc, BOTH),
    ("DE", Pair::De, BOTH),
    ("HL", Pair::Hl, BOTH),
    ("SP", Pair::Sp, BOTH),
];

impl Edit {
    /// Reads a line. A register's name goes before an address that is spelt the same.
    pub fn parse(line: &str, symbols: &Symbols) -> Result<Self, EditError> {
        let (target, value) = line.split_once('=').ok_or(EditError::Shape)?;
        let (target, value) = (target.trim(), value.trim());
        if target.is_empty() || value.is_empty() {
            return Err(EditError::Shape);
        }
        let word = |text: &str| symbols.find(text).ok_or_else(|| EditError::Unknown(text.into()));
        let byte = |text: &str| {
            let byte = hexadecimal(text).and_then(|number| u8::try_from(number).ok());
            byte.ok_or_else(|| EditError::NoByte(text.into()))
        };
        Ok(Self(match REGISTERS.into_iter().find(|it| it.0.eq_ignore_ascii_case(target)) {
            Some((_, pair, BOTH)) => Change::Pair { pair, mask: BOTH, value: word(value)? },
            Some((_, pair, mask)) => {
                Change::Pair { pair, mask, value: u16::from_le_bytes([byte(value)?; 2]) }
            }
            None if target.eq_ignore_ascii_case("PC") => Change::Counter(word(value)?),
            None => {
                let bytes = value.split([' ', ',']).filter(|it| !it.is_empty()).map(byte);
                Change::Memory(word(target)?, bytes.collect::<Result<_, _>>()?)
            }
        }))
    }

    /// The first byte that it changes, if it changes memory.
    pub fn address(&self) -> Option<u16> {
        if let Change::Memory(address, _) = self.0 { Some(address) } else { None }
    }

    /// Makes all of the change, or none of it.
    pub fn apply(&self, machine: &mut Machine) -> Result<(), EditError> {
        let cpu = machine.cpu_mut();
        match self.0 {
            Change::Counter(address) => (cpu.pc, cpu.halted) = (address, false),
            Change::Pair { pair, mask, value } => {
                cpu.set_pair(pair, cpu.pair(pair) & !mask | value & mask);
            }
            Change::Memory(first, ref bytes) => {
                let mut addresses = (0..bytes.len()).map(|it| first.wrapping_add(it as u16));
                if let Some(address) = addresses.find(|&address| machine.is_rom(address)) {
                    return Err(EditError::NoRam(address));
                }
                machine.poke(first, bytes);
            }
        }
        Ok(())
    }
}
