//! The instructions that move data and compute.

use super::super::{Context, DECIMAL_INPUTS};
use super::access::{Address, Direction::*, host};
use super::{Emitter, Pending, Step, x64};
use crate::cpu::{Alu, Instruction, Pair, Register};
use dynasmrt::{DynasmApi, x64::Rq};
use std::mem::offset_of;

/// The second operand of an 8-bit instruction. Memory has been located.
#[derive(Clone, Copy)]
enum Source {
    Register(Register),
    Constant(i8),
}

impl Emitter<'_> {
    pub(super) fn operate(&mut self, step: &Step) {
        use Instruction::*;
        match step.instruction {
            Mov(Register::M, from) => self.store(self.address_in(Pair::Hl), from),
            Mov(to, from) => {
                let source = self.register(from);
                self.load(to, source);
            }
            Mvi(Register::M) => {
                let source = self.immediate(step);
                self.widen(source);
                self.locate(self.address_in(Pair::Hl), Write);
                x64!(self.code; mov [rdi + rsi], r10b);
            }
            Mvi(to) => {
                let source = self.immediate(step);
                self.load(to, source);
            }
            Lxi(to) => match self.named_address(step) {
                Address::Fixed(value) => x64!(self.code; mov Rd(host(to)), value.into()),
                _ => x64!(self.code; mov Rd(host(to)), r10d),
            },
            Lda | Ldax(_) => {
                let address = self.address_of(step);
                self.locate(address, Read);
                x64!(self.code; mov al, [rdi + rsi]);
            }
            Sta | Stax(_) => {
                let address = self.address_of(step);
                self.store(address, Register::A);
            }
            Lhld => {
                let address = self.address_of(step);
                self.locate_word(address, Read);
                x64!(self.code; movzx ebx, WORD [rdi + rsi]);
            }
            Shld => {
                let address = self.address_of(step);
                self.locate_word(address, Write);
                x64!(self.code; mov [rdi + rsi], bx);
            }
            Xchg => x64!(self.code; xchg ebx, edx),

            Alu(operation, with) => {
                let source = self.register(with);
                self.compute(operation, source);
            }
            AluImmediate(operation) => {
                let source = self.immediate(step);
                self.compute(operation, source);
            }
            Inr(register) => self.count_by_one(register, Pending::Sum),
            Dcr(register) => self.count_by_one(register, Pending::Difference),
            Inx(pair) => self.advance(pair, 1),
            Dcx(pair) => self.advance(pair, -1),
            Dad(pair) => {
                self.keep_all_but_carry();
                x64!(self.code; add bx, Rw(host(pair)));
            }
            Daa => {
                self.save_flags();
                x64!(self.code
                    ; and eax, DECIMAL_INPUTS as i32
                    ; movzx eax, WORD [r12 + rax * 2 + offset_of!(Context, decimal) as i32]
                );
            }
            Cma => x64!(self.code; not al),
            Rlc | Rrc | Ral | Rar | Cmc | Stc => self.change_carry(step.instruction),

            Push(pair) => self.push(pair),
            Pop(pair) => {
                self.pop(host(pair));
                if pair == Pair::Psw {
                    self.unpack_psw();
                }
            }
            Xthl => {
                self.locate_word(Address::Stack(0), Read);
                x64!(self.code; movzx r10d, WORD [rdi + rsi]);
                self.locate_word(Address::Stack(0), Write);
                x64!(self.code; mov [rdi + rsi], bx ; mov ebx, r10d);
            }
            Sphl => x64!(self.code; mov r8d, ebx),
            Nop => {}
            other => unreachable!("{other:?} is emitted elsewhere, or ends the trace"),
        }
    }

    fn address_of(&mut self, step: &Step) -> Address {
        match step.instruction {
            Instruction::Ldax(pair) | Instruction::Stax(pair) => self.address_in(pair),
            _ => self.named_address(step),
        }
    }

    fn register(&mut self, register: Register) -> Source {
        if register == Register::M {
            self.locate(self.address_in(Pair::Hl), Read);
        }
        Source::Register(register)
    }

    fn immediate(&mut self, step: &Step) -> Source {
        if !step.has_live_operand {
            return Source::Constant(step.bytes[1] as i8);
        }
        self.locate(Address::Fixed(step.address.wrapping_add(1)), Read);
        Source::Register(Register::M)
    }

    /// Copies a byte to `r10`.
    fn widen(&mut self, source: Source) {
        match source {
            Source::Constant(value) => x64!(self.code; mov r10d, value.into()),
            // No instruction can name both a high byte and `r10`.
            Source::Register(register) => {
                with_register!(self.code, register, [movzx esi,] _ []);
                x64!(self.code; mov r10d, esi);
            }
        }
    }

    fn load(&mut self, to: Register, source: Source) {
        macro_rules! to {
            ($to:tt) => {
                match source {
                    Source::Constant(value) => x64!(self.code; mov $to, value),
                    Source::Register(from) => with_register!(self.code, from, [mov $to,] _ []),
                }
            };
        }
        match to {
            Register::A => to!(al),
            Register::B => to!(ch),
            Register::C => to!(cl),
            Register::D => to!(dh),
            Register::E => to!(dl),
            Register::H => to!(bh),
            Register::L => to!(bl),
            Register::M => unreachable!("that is a store"),
        }
    }

    fn store(&mut self, address: Address, from: Register) {
        self.locate(address, Write);
        match from {
            Register::A => x64!(self.code; mov [rdi + rsi], al),
            Register::B => x64!(self.code; mov [rdi + rsi], ch),
            Register::C => x64!(self.code; mov [rdi + rsi], cl),
            Register::D => x64!(self.code; mov [rdi + rsi], dh),
            Register::E => x64!(self.code; mov [rdi + rsi], dl),
            Register::H => x64!(self.code; mov [rdi + rsi], bh),
            Register::L => x64!(self.code; mov [rdi + rsi], bl),
            Register::M => unreachable!("that is HLT"),
        }
    }

    fn compute(&mut self, operation: Alu, source: Source) {
        macro_rules! apply {
            ($mnemonic:tt, $pending:expr) => {{
                match source {
                    Source::Constant(value) => x64!(self.code; $mnemonic al, value),
                    Source::Register(with) => with_register!(self.code, with, [$mnemonic al,] _ []),
                }
                $pending
            }};
        }
        if matches!(operation, Alu::Adc | Alu::Sbb) {
            self.fetch_carry();
        }
        self.progress.flags = match operation {
            Alu::Add => apply!(add, Pending::Sum),
            Alu::Adc => apply!(adc, Pending::Sum),
            Alu::Sub => apply!(sub, Pending::Difference),
            Alu::Sbb => apply!(sbb, Pending::Difference),
            Alu::Cmp => apply!(cmp, Pending::Difference),
            Alu::Xra => apply!(xor, Pending::Or),
            Alu::Ora => apply!(or, Pending::Or),
            Alu::Ana => {
                self.widen(source);
                x64!(self.code; mov r11d, eax ; or r11d, r10d ; and al, r10b);
                Pending::And
            }
        };
    }

    /// `INR` or `DCR`, by the kind of its flags. The host's `inc` and `dec` keep the carry too.
    fn count_by_one(&mut self, register: Register, kind: Pending) {
        if register == Register::M {
            // Under ROM, the byte is read from one place and written to another.
            let source = self.register(register);
            self.widen(source);
            self.locate(self.address_in(Pair::Hl), Write);
            x64!(self.code; mov [rdi + rsi], r10b);
        }
        self.fetch_carry();
        match kind {
            Pending::Sum => with_register!(self.code, register, [inc] _ []),
            _ => with_register!(self.code, register, [dec] _ []),
        }
        self.progress.flags = kind;
    }

    fn change_carry(&mut self, instruction: Instruction) {
        self.lend_carry();
        match instruction {
            Instruction::Rlc => x64!(self.code; rol al, 1),
            Instruction::Rrc => x64!(self.code; ror al, 1),
            Instruction::Ral => x64!(self.code; rcl al, 1),
            Instruction::Rar => x64!(self.code; rcr al, 1),
            Instruction::Cmc => x64!(self.code; cmc),
            _ => x64!(self.code; stc),
        }
    }

    fn push(&mut self, pair: Pair) {
        // This saves the flags, as any write that checks the marks does.
        self.locate_word(Address::Stack(-2), Write);
        match pair {
            Pair::Psw => x64!(self.code; mov r10d, eax ; rol r10w, 8 ; mov [rdi + rsi], r10w),
            _ => x64!(self.code; mov [rdi + rsi], Rw(host(pair))),
        }
        self.advance(Pair::Sp, -2);
    }

    pub(super) fn pop(&mut self, to: Rq) {
        self.locate_word(Address::Stack(0), Read);
        x64!(self.code; movzx Rd(to), WORD [rdi + rsi]);
        self.advance(Pair::Sp, 2);
    }
}
