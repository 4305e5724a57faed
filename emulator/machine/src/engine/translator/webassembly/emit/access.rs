//! Reading and writing the 8080's memory.

use super::super::context::at;
use super::{Destination, Emitter, Step, local};
use crate::cpu::Pair;
use crate::engine::translator::{FLAT_END, make_loose};
use crate::memory::{Map, PAGE};
use std::mem::offset_of;
use wasm_encoder::MemArg;

#[derive(Clone, Copy)]
pub enum Address {
    Fixed(u16),
    /// In a variable, and in this page if that is known.
    In(u32, Option<usize>),
    /// So far from a stack pointer that stays in flat memory.
    FlatStack(i32),
}

#[derive(Clone, Copy)]
pub enum Direction {
    Read,
    Write,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Byte = 1,
    Word = 2,
}

impl Emitter<'_> {
    pub(super) fn address_in(&mut self, pair: Pair) -> Address {
        match self.constant_halves(pair) {
            [Some(low), Some(high)] => Address::Fixed(u16::from_le_bytes([low, high])),
            [_, high] => {
                Address::In(self.pair_variable(pair), high.map(|it| (usize::from(it) << 8) / PAGE))
            }
        }
    }

    /// The address that an instruction names. A live one goes into `ADDRESS`.
    pub(super) fn named_address(&mut self, step: &Step) -> Address {
        if !step.has_live_operand {
            return Address::Fixed(step.word());
        }
        self.get_live_word(step);
        self.code().local_set(local::ADDRESS);
        Address::In(local::ADDRESS, None)
    }

    pub(super) fn get_live_word(&mut self, step: &Step) {
        self.read_word(Address::Fixed(step.address.wrapping_add(1)));
    }

    pub(super) fn stack_address(&mut self, offset: i32) -> Address {
        if self.trace.assumptions.flat_stack {
            return Address::FlatStack(offset);
        }
        self.code().local_get(local::SP).i32_const(offset).i32_add();
        self.code().i32_const(0xFFFF).i32_and().local_set(local::ADDRESS);
        Address::In(local::ADDRESS, None)
    }

    pub(super) fn read(&mut self, address: Address) {
        let store = at(self.addresses.store);
        self.get_place(address, Direction::Read);
        self.code().i32_load8_u(store);
    }

    pub(super) fn read_word(&mut self, address: Address) {
        let store = at(self.addresses.store);
        self.refuse_end_of_page(address);
        self.get_place(address, Direction::Read);
        self.code().i32_load16_u(store);
    }

    /// Writes what `value` gives. A write to translated code goes to the plain CPU, and that is
    /// settled before `value` is called.
    pub(super) fn write(&mut self, address: Address, width: Width, value: impl FnOnce(&mut Self)) {
        let (store, marks) = (at(self.addresses.store), at(self.addresses.marks));
        if width == Width::Word {
            self.refuse_end_of_page(address);
        }
        self.get_place(address, Direction::Write);
        if !matches!(address, Address::Fixed(at) if make_loose(at, width as usize, self.marks, self.loose))
        {
            let mut code = self.code();
            code.local_tee(local::PLACE);
            _ = if width == Width::Word {
                code.i32_load16_u(marks)
            } else {
                code.i32_load8_u(marks)
            };
            self.exit_if(Destination::Interpreter);
            self.code().local_get(local::PLACE);
        }
        value(self);
        let mut code = self.code();
        _ = if width == Width::Word { code.i32_store16(store) } else { code.i32_store8(store) };
    }

    /// A word that straddles two pages goes to the plain CPU too.
    fn refuse_end_of_page(&mut self, address: Address) {
        let mut code = self.code();
        match address {
            Address::FlatStack(_) => return,
            Address::Fixed(at) if at < FLAT_END - 1 || usize::from(at) % PAGE < PAGE - 1 => return,
            Address::Fixed(_) => code.i32_const(1),
            Address::In(variable, _) => {
                code.local_get(variable).i32_const(1).i32_add();
                code.i32_const(PAGE as i32 - 1).i32_and().i32_eqz()
            }
        };
        self.exit_if(Destination::Interpreter);
    }

    /// Gives an address's place in the store.
    fn get_place(&mut self, address: Address, direction: Direction) {
        let mut code = self.code();
        let (_, page) = match address {
            Address::Fixed(at) => (code.i32_const(at.into()), Some(usize::from(at) / PAGE)),
            Address::In(variable, page) => (code.local_get(variable), page),
            Address::FlatStack(0) => (code.local_get(local::SP), Some(0)),
            Address::FlatStack(by) => (code.local_get(local::SP).i32_const(by).i32_add(), Some(0)),
        };
        match (address, page) {
            (_, Some(page)) if page < usize::from(FLAT_END) / PAGE => return,
            (Address::In(variable, _), None) => {
                code.local_get(variable).i32_const(PAGE.ilog2() as i32).i32_shr_u();
                code.i32_const(2).i32_shl()
            }
            _ => code.i32_const(0),
        };
        let entry = self.page_entry(direction, page.unwrap_or(0));
        self.code().i32_load(entry).i32_add();
    }

    pub(super) fn page_entry(&self, direction: Direction, page: usize) -> MemArg {
        let table = match direction {
            Direction::Read => offset_of!(Map, read),
            Direction::Write => offset_of!(Map, write),
        };
        at(self.addresses.map + table + 4 * page)
    }
}
