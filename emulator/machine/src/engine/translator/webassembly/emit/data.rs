//! The instructions that move data and compute.

use super::access::{Address, Width};
use super::flags::Carry;
use super::{Emitter, Step, local};
use crate::cpu::{Alu, Instruction, Pair, Register};

impl Emitter<'_> {
    pub(super) fn operate(&mut self, step: &Step) {
        use Instruction::*;
        use Register::{A, M};
        match step.instruction {
            Mov(to, from) => self.assign(to, |it| it.get_operand(from)),
            Mvi(to) if to != M && !step.has_live_operand => self.set_constant(to, step.bytes[1]),
            Mvi(to) => self.assign(to, |it| it.get_immediate(step)),
            Lxi(to) if !step.has_live_operand => self.set_constant_pair(to, step.word()),
            Lxi(to) => {
                self.get_live_word(step);
                self.set_pair(to);
            }
            Lda | Sta | Lhld | Shld => {
                let address = self.named_address(step);
                self.load_or_store(step.instruction, address);
            }
            Ldax(pair) | Stax(pair) => {
                let address = self.address_in(pair);
                self.load_or_store(step.instruction, address);
            }
            Xchg => self.exchange(),

            Alu(operation, with) => {
                self.get_operand(with);
                self.accumulate(operation);
            }
            AluImmediate(operation) => {
                self.get_immediate(step);
                self.accumulate(operation);
            }
            Inr(register) | Dcr(register) => self.assign(register, |it| {
                it.get_operand(register);
                it.code().local_set(local::LEFT);
                it.count_by(if matches!(step.instruction, Inr(_)) { 1 } else { 0xFF });
                it.get_result();
            }),
            Inx(pair) => self.advance(pair, 1),
            Dcx(pair) => self.advance(pair, -1),
            Dad(pair) => {
                self.get_pair(Pair::Hl);
                self.get_pair(pair);
                self.code().i32_add().local_tee(local::CARRY).i32_const(0xFFFF).i32_and();
                self.set_pair(Pair::Hl);
                self.note_carry(Carry::Bit(16));
            }
            Daa => self.adjust_decimal(),
            Rlc | Rrc | Ral | Rar => self.rotate(step.instruction),
            Cma => self.assign(A, |it| _ = it.code().local_get(local::A).i32_const(0xFF).i32_xor()),
            Cmc => {
                self.get_carry();
                self.code().i32_eqz().local_set(local::CARRY);
                self.note_carry(Carry::Bit(0));
            }
            Stc => self.note_carry(Carry::Constant(true)),

            Push(Pair::Psw) => self.push(Self::get_psw),
            Push(pair) => self.push(|it| it.get_pair(pair)),
            Pop(pair) => {
                self.pop();
                if pair == Pair::Psw { self.set_psw() } else { self.set_pair(pair) }
            }
            Xthl => {
                let top = self.stack_address(0);
                self.read_word(top);
                self.write(top, Width::Word, |it| it.get_pair(Pair::Hl));
                self.set_pair(Pair::Hl);
            }
            Sphl => {
                self.get_pair(Pair::Hl);
                self.set_pair(Pair::Sp);
            }
            Nop => {}
            other => unreachable!("{other:?} is emitted elsewhere, or ends the trace"),
        }
    }

    fn load_or_store(&mut self, instruction: Instruction, address: Address) {
        use Instruction::*;
        match instruction {
            Lda | Ldax(_) => self.assign(Register::A, |it| it.read(address)),
            Sta | Stax(_) => self.write(address, Width::Byte, |it| it.get(Register::A)),
            Shld => self.write(address, Width::Word, |it| it.get_pair(Pair::Hl)),
            _ => {
                self.read_word(address);
                self.set_pair(Pair::Hl);
            }
        }
    }

    /// Sets a register, or `M`, to what `value` gives.
    fn assign(&mut self, register: Register, value: impl FnOnce(&mut Self)) {
        if register == Register::M {
            let address = self.address_in(Pair::Hl);
            return self.write(address, Width::Byte, value);
        }
        value(self);
        self.set(register);
    }

    fn get_operand(&mut self, register: Register) {
        if register == Register::M {
            let address = self.address_in(Pair::Hl);
            return self.read(address);
        }
        self.get(register);
    }

    fn get_immediate(&mut self, step: &Step) {
        if step.has_live_operand {
            return self.read(Address::Fixed(step.address.wrapping_add(1)));
        }
        self.code().i32_const(step.bytes[1].into());
    }

    /// Does arithmetic on A and the value on the stack.
    fn accumulate(&mut self, operation: Alu) {
        self.code().local_set(local::RIGHT).local_get(local::A).local_set(local::LEFT);
        self.compute(operation);
        if operation != Alu::Cmp {
            self.assign(Register::A, Self::get_result);
        }
    }

    fn rotate(&mut self, instruction: Instruction) {
        use Instruction::*;
        let goes_left = matches!(instruction, Rlc | Ral);
        // The bit that comes in.
        match instruction {
            Rlc => _ = self.code().local_get(local::A).i32_const(7).i32_shr_u(),
            Rrc => _ = self.code().local_get(local::A).i32_const(1).i32_and(),
            _ => self.get_carry(),
        }
        let mut code = self.code();
        if goes_left {
            code.local_get(local::A).i32_const(1).i32_shl().i32_or();
            code.local_tee(local::CARRY).i32_const(0xFF).i32_and();
        } else {
            code.i32_const(7).i32_shl();
            code.local_get(local::A).local_tee(local::CARRY).i32_const(1).i32_shr_u().i32_or();
        }
        self.set(Register::A);
        self.note_carry(Carry::Bit(if goes_left { 8 } else { 0 }));
    }

    /// `DAA` adds 6 to each digit that has carried or will be over 9. The high one's is the carry.
    fn adjust_decimal(&mut self) {
        self.code().i32_const(0x06).i32_const(0);
        self.get_aux_carry();
        let mut code = self.code();
        code.local_get(local::A).i32_const(0x0F).i32_and().i32_const(9).i32_gt_u();
        code.i32_or().select();
        self.get_carry();
        let mut code = self.code();
        code.local_get(local::A).i32_const(0x99).i32_gt_u().i32_or();
        code.local_tee(local::VALUE).i32_const(0x60).i32_mul().i32_add();
        self.accumulate(Alu::Add);
        self.code().local_get(local::VALUE).local_set(local::CARRY);
        self.note_carry(Carry::Bit(0));
    }

    pub(super) fn push(&mut self, value: impl FnOnce(&mut Self)) {
        let address = self.stack_address(-2);
        self.write(address, Width::Word, value);
        self.advance(Pair::Sp, -2);
    }

    pub(super) fn pop(&mut self) {
        let address = self.stack_address(0);
        self.read_word(address);
        self.advance(Pair::Sp, 2);
    }
}
