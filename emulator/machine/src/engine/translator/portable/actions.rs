//! What each action does.
//!
//! An action is written once, for any operands. Each routine inlines it with constants, so the
//! compiler leaves only the few host instructions that those operands need.

use super::accumulator::Accumulator;
use super::decode::{Operation, page_operand};
use super::execute::{Break, Core, Pairs};
use super::routines::Action;
use crate::cpu::{Instruction, Pair, Register};
use crate::memory::{PAGE, WINDOWS};
use std::hint::cold_path;

/// A routine on its way. A method that returns nothing has broken off the trace, and the core says
/// why. A `Result` would say it more plainly, but compiles to code that is much slower.
pub struct Running<'r, 'm> {
    pub core: &'r mut Core<'m>,
    pub pairs: Pairs,
}

impl Running<'_, '_> {
    // With no optimiser to prune them, a thousand whole copies would take too much room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn act(&mut self, action: Action, operation: &Operation) -> Option<()> {
        let &Operation { operand, address, .. } = operation;
        match action {
            Action::Do(instruction) => self.execute(instruction, operand, operation)?,
            Action::Live(instruction) => {
                let (low, high) = (address.wrapping_add(1), address.wrapping_add(2));
                let operand = u16::from_le_bytes([self.read(low)?, self.read(high)?]);
                if matches!(instruction, Instruction::Call) {
                    return self.call(operand, operation);
                }
                self.execute(instruction, operand, operation)?;
            }
            Action::ReadWindow(window) => {
                self.core.state.accumulator.a = self.core.map.windows[usize::from(window)];
            }
            Action::MoveWindow(window) => self.move_window(window.into()),
            Action::CheckPage(page) => {
                if page_operand(self.core.map.read[usize::from(page)]) != operand {
                    return self.break_off(Break::Refused);
                }
            }
            Action::CheckByte(byte) => {
                if self.read(address.wrapping_add(byte.into()))? != operand as u8 {
                    return None;
                }
            }
            Action::Interpret => return None,
        }
        Some(())
    }

    /// An instruction changes nothing until it is sure that the plain CPU need not take it over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn execute(
        &mut self,
        instruction: Instruction,
        operand: u16,
        operation: &Operation,
    ) -> Option<()> {
        use Instruction::*;
        let (Pairs { de, hl, .. }, sp) = (self.pairs, self.core.state.sp);
        let alu = &mut self.core.state.accumulator;
        let (a, carry) = (alu.a, alu.carry);
        match instruction {
            Mov(to, from) => self.set(to, self.get(from)?)?,
            Mvi(to) => self.set(to, operand as u8)?,
            Lxi(to) => self.set_pair(to, operand),
            Lda => self.set(Register::A, self.read(operand)?)?,
            Sta => self.write(operand, [a])?,
            Lhld => self.pairs.hl = self.read_word(operand)?,
            Shld => self.write(operand, hl.to_le_bytes())?,
            Ldax(at) => self.set(Register::A, self.read(self.pair(at))?)?,
            Stax(at) => self.write(self.pair(at), [a])?,
            Xchg => (self.pairs.de, self.pairs.hl) = (hl, de),

            Alu(kind, with) => {
                let value = self.get(with)?;
                self.core.state.accumulator.operate(kind, value);
            }
            AluImmediate(kind) => alu.operate(kind, operand as u8),
            Inr(register) => self.count(register, 1)?,
            Dcr(register) => self.count(register, 0xFF)?,
            Inx(pair) => self.set_pair(pair, self.pair(pair).wrapping_add(1)),
            Dcx(pair) => self.set_pair(pair, self.pair(pair).wrapping_sub(1)),
            Dad(pair) => {
                (self.pairs.hl, self.core.state.accumulator.carry) =
                    hl.overflowing_add(self.pair(pair));
            }
            Daa => alu.adjust_decimal(),
            Rlc => (alu.a, alu.carry) = (a.rotate_left(1), a & 0x80 != 0),
            Rrc => (alu.a, alu.carry) = (a.rotate_right(1), a & 1 != 0),
            Ral => (alu.a, alu.carry) = (a << 1 | u8::from(carry), a & 0x80 != 0),
            Rar => (alu.a, alu.carry) = (a >> 1 | u8::from(carry) << 7, a & 1 != 0),
            Cma => alu.a = !a,
            Cmc => alu.carry = !carry,
            Stc => alu.carry = true,

            JumpIf(condition) | CallIf(condition) | ReturnIf(condition)
                if !alu.meets(condition) => {}
            Jmp | JumpIf(_) => return self.break_off(Break::Jump(operand)),
            Call => self.push(operand)?,
            CallIf(_) => return self.call(operand, operation),
            Ret | ReturnIf(_) => {
                let target = self.pop()?;
                if !matches!(instruction, Ret) || target != operand {
                    return self.break_off(Break::Jump(target));
                }
            }
            Pchl => return self.break_off(Break::Jump(hl)),

            Push(pair) => self.push(self.pair(pair))?,
            Pop(pair) => {
                let value = self.pop()?;
                self.set_pair(pair, value);
            }
            Xthl => {
                let top = self.read_word(sp)?;
                self.write(sp, hl.to_le_bytes())?;
                self.pairs.hl = top;
            }
            Sphl => self.core.state.sp = hl,
            In => {
                let left = self.core.state.left - operation.cycles_before();
                let Some(value) = self.core.ports.known(operand as u8, left) else {
                    return self.break_off(Break::Input);
                };
                alu.a = value;
            }
            Out => return self.break_off(Break::Output),
            Ei | Di | Hlt | Nop | Rst(_) => unreachable!("no operation is decoded so"),
        }
        Some(())
    }

    #[inline(always)]
    fn break_off(&mut self, reason: Break) -> Option<()> {
        self.core.reason = reason;
        None
    }

    /// A call that leaves the trace.
    #[inline(always)]
    fn call(&mut self, target: u16, operation: &Operation) -> Option<()> {
        self.push(operation.address.wrapping_add(const { Instruction::Call.length() }))?;
        self.break_off(Break::Jump(target))
    }

    #[inline(always)]
    fn count(&mut self, register: Register, by: u8) -> Option<()> {
        let value = self.get(register)?;
        self.set(register, value.wrapping_add(by))?;
        self.core.state.accumulator.note_count(value, by);
        Some(())
    }

    #[inline(always)]
    fn move_window(&mut self, index: usize) {
        let Core { map, state, wiring, .. } = self.core;
        let (window, latch) = (&WINDOWS[index], state.accumulator.a);
        let entry = window.entry(latch, wiring);
        map.windows[index] = latch;
        for page in window.first_page..window.first_page + window.pages {
            (map.read[page], map.write[page]) = (entry, entry);
        }
    }

    #[inline(always)]
    fn get(&self, register: Register) -> Option<u8> {
        let Pairs { bc, de, hl } = self.pairs;
        Some(match register {
            Register::A => self.core.state.accumulator.a,
            Register::B => (bc >> 8) as u8,
            Register::C => bc as u8,
            Register::D => (de >> 8) as u8,
            Register::E => de as u8,
            Register::H => (hl >> 8) as u8,
            Register::L => hl as u8,
            Register::M => self.read(hl)?,
        })
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: u8) -> Option<()> {
        let Pairs { bc, de, hl } = self.pairs;
        let (low, high) = (u16::from(value), u16::from(value) << 8);
        match register {
            Register::A => self.core.state.accumulator.a = value,
            Register::B => self.pairs.bc = bc & 0x00FF | high,
            Register::C => self.pairs.bc = bc & 0xFF00 | low,
            Register::D => self.pairs.de = de & 0x00FF | high,
            Register::E => self.pairs.de = de & 0xFF00 | low,
            Register::H => self.pairs.hl = hl & 0x00FF | high,
            Register::L => self.pairs.hl = hl & 0xFF00 | low,
            Register::M => self.write(hl, [value])?,
        }
        Some(())
    }

    #[inline(always)]
    fn pair(&self, pair: Pair) -> u16 {
        match pair {
            Pair::Bc => self.pairs.bc,
            Pair::De => self.pairs.de,
            Pair::Hl => self.pairs.hl,
            Pair::Sp => self.core.state.sp,
            Pair::Psw => self.core.state.accumulator.psw(),
        }
    }

    #[inline(always)]
    fn set_pair(&mut self, pair: Pair, value: u16) {
        match pair {
            Pair::Bc => self.pairs.bc = value,
            Pair::De => self.pairs.de = value,
            Pair::Hl => self.pairs.hl = value,
            Pair::Sp => self.core.state.sp = value,
            Pair::Psw => self.core.state.accumulator = Accumulator::from_psw(value),
        }
    }

    #[inline(always)]
    fn push(&mut self, value: u16) -> Option<()> {
        let sp = self.core.state.sp.wrapping_sub(2);
        self.write(sp, value.to_le_bytes())?;
        self.core.state.sp = sp;
        Some(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<u16> {
        let value = self.read_word(self.core.state.sp)?;
        self.core.state.sp = self.core.state.sp.wrapping_add(2);
        Some(value)
    }

    #[inline(always)]
    fn read(&self, address: u16) -> Option<u8> {
        let place = locate::<1>(&self.core.map.read, address)?;
        usually(self.core.store.get(place).copied())
    }

    #[inline(always)]
    fn read_word(&self, address: u16) -> Option<u16> {
        let place = locate::<2>(&self.core.map.read, address)?;
        Some(u16::from_le_bytes(*usually(self.core.store.get(place..place + 2))?.as_array()?))
    }

    /// A write to translated code goes to the plain CPU.
    #[inline(always)]
    fn write<const N: usize>(&mut self, address: u16, bytes: [u8; N]) -> Option<()> {
        let place = locate::<N>(&self.core.map.write, address)?;
        let marks: &[u8; N] = usually(self.core.marks.get(place..place + N))?.as_array()?;
        usually((*marks == [0; N]).then_some(()))?;
        *usually(self.core.store.get_mut(place..place + N))?.as_mut_array()? = bytes;
        Some(())
    }
}

/// The place of `N` bytes in the store. A word that straddles two pages goes to the plain CPU.
#[inline(always)]
fn locate<const N: usize>(table: &[u32; 16], address: u16) -> Option<usize> {
    let place = table[usize::from(address) / PAGE].wrapping_add(address.into()) as usize;
    usually((usize::from(address) % PAGE + N <= PAGE).then_some(place))
}

/// Tells the compiler that there is nearly always a value.
#[inline(always)]
fn usually<T>(value: Option<T>) -> Option<T> {
    if value.is_none() {
        cold_path();
    }
    value
}
