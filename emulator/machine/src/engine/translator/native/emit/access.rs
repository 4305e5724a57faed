//! From an 8080 address to its place in the store, which is left in `rsi`.

use super::{Emitter, Step, x64};
use crate::cpu::Pair;
use crate::engine::translator::{FLAT_END, make_loose};
use crate::memory::{Map, PAGE};
use dynasmrt::{DynasmApi, DynasmLabelApi, x64::Rq};
use std::mem::offset_of;

#[derive(Clone, Copy)]
pub enum Address {
    Fixed(u16),
    /// In a host register.
    In(Rq),
    /// So far from the stack pointer.
    Stack(i32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Read,
    Write,
}

impl Direction {
    /// The offset of a page's entry from `rbp`.
    pub fn entry(self, page: usize) -> i32 {
        let table = if self == Self::Read { offset_of!(Map, read) } else { offset_of!(Map, write) };
        (table + 4 * page) as i32
    }
}

/// The host's register for a pair; for `Psw`, one with its halves the other way round.
pub fn host(pair: Pair) -> Rq {
    match pair {
        Pair::Bc => Rq::RCX,
        Pair::De => Rq::RDX,
        Pair::Hl => Rq::RBX,
        Pair::Sp => Rq::R8,
        Pair::Psw => Rq::RAX,
    }
}

impl Emitter<'_> {
    pub(super) fn address_in(&self, pair: Pair) -> Address {
        self.known_hl.filter(|_| pair == Pair::Hl).map_or(Address::In(host(pair)), Address::Fixed)
    }

    /// The address that an instruction names. A live one goes into `r10`.
    pub(super) fn named_address(&mut self, step: &Step) -> Address {
        if !step.has_live_operand {
            return Address::Fixed(step.word());
        }
        self.locate_word(Address::Fixed(step.address.wrapping_add(1)), Direction::Read);
        x64!(self.code; movzx r10d, WORD [rdi + rsi]);
        Address::In(Rq::R10)
    }

    /// Locates a byte. A write to translated code goes to the plain CPU.
    pub(super) fn locate(&mut self, address: Address, direction: Direction) {
        let is_watched = direction == Direction::Write && self.must_watch(address, 1);
        self.look_up(address, direction);
        if is_watched {
            let hit = self.interpreter_exit();
            x64!(self.code; cmp BYTE [r9 + rsi], 0 ; jne =>hit);
        }
    }

    /// Locates a word. One that straddles two pages goes to the plain CPU too.
    pub(super) fn locate_word(&mut self, address: Address, direction: Direction) {
        let is_watched = direction == Direction::Write && self.must_watch(address, 2);
        match address {
            Address::Fixed(at) if at < FLAT_END - 1 || usize::from(at) % PAGE < PAGE - 1 => {}
            Address::Fixed(_) => {
                let straddles = self.interpreter_exit();
                x64!(self.code; jmp =>straddles);
            }
            Address::Stack(_) if self.trace.assumptions.flat_stack => {}
            Address::Stack(offset) => self.refuse_end_of_page(Rq::R8, offset),
            Address::In(register) => self.refuse_end_of_page(register, 0),
        }
        self.look_up(address, direction);
        if is_watched {
            let hit = self.interpreter_exit();
            x64!(self.code; cmp WORD [r9 + rsi], BYTE 0 ; jne =>hit);
        }
    }

    fn refuse_end_of_page(&mut self, base: Rq, offset: i32) {
        self.save_flags();
        let straddles = self.interpreter_exit();
        x64!(self.code; lea esi, [Rq(base) + offset + 1] ; test esi, PAGE as i32 - 1 ; jz =>straddles);
    }

    /// Whether a write must check the marks; if so, frees the host's flags for that.
    fn must_watch(&mut self, address: Address, length: usize) -> bool {
        if let Address::Fixed(at) = address
            && make_loose(at, length, self.marks, self.loose)
        {
            return false;
        }
        self.save_flags();
        true
    }

    fn look_up(&mut self, address: Address, direction: Direction) {
        match address {
            Address::Fixed(at) if at < FLAT_END => x64!(self.code; mov esi, at.into()),
            Address::Fixed(at) => x64!(self.code
                ; mov esi, [rbp + direction.entry(usize::from(at) / PAGE)]
                ; lea esi, [rsi + at.into()]
            ),
            Address::Stack(offset) if self.trace.assumptions.flat_stack => {
                x64!(self.code; lea esi, [r8 + offset]);
            }
            Address::Stack(offset) => {
                self.save_flags();
                x64!(self.code; lea r11d, [r8 + offset] ; movzx r11d, r11w);
                self.look_up(Address::In(Rq::R11), direction);
            }
            Address::In(register) => {
                if self.has_bmi2 {
                    x64!(self.code; shrx esi, Rd(register), r13d);
                } else {
                    self.save_flags();
                    x64!(self.code; mov esi, Rd(register) ; shr esi, PAGE.ilog2() as i8);
                }
                x64!(self.code
                    ; mov esi, [rbp + rsi * 4 + direction.entry(0)]
                    ; lea esi, [Rq(register) + rsi]
                );
            }
        }
    }

    /// Adds to a pair, and leaves the flags alone.
    pub(super) fn advance(&mut self, pair: Pair, by: i8) {
        let register = host(pair);
        x64!(self.code; lea Rd(register), [BYTE Rq(register) + by]);
        if pair != Pair::Sp || !self.trace.assumptions.flat_stack {
            x64!(self.code; movzx Rd(register), Rw(register));
        }
    }
}
