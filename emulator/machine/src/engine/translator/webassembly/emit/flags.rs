//! The flags. An instruction only leaves its operands and its result in variables. A flag is worked
//! out from those when it is read, and an exit stores them as [`LazyFlags`].

use super::super::context::{AUX_CARRY, LazyFlags, RESULT_FLAGS, field};
use super::{Emitter, local};
use crate::cpu::{Alu, Condition};

/// What the emitter knows of the flags.
#[derive(Clone, Copy, Default)]
pub struct Known {
    /// What has set all but the carry, from `LEFT` and `RIGHT` to `RESULT`. With nothing, they are
    /// still in the context.
    operation: Option<Alu>,
    carry: Carry,
}

/// Where the carry is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Carry {
    #[default]
    InContext,
    Constant(bool),
    /// In this bit of `CARRY`.
    Bit(i32),
    /// In bit 8 of both `CARRY` and `RESULT`.
    WithResult,
}

impl Emitter<'_> {
    /// Does arithmetic on `LEFT` and `RIGHT`, with the result in `RESULT`, and sets all flags.
    pub(super) fn compute(&mut self, operation: Alu) {
        use Alu::*;
        let mut code = self.code();
        code.local_get(local::LEFT).local_get(local::RIGHT);
        match operation {
            Add | Adc => code.i32_add(),
            Sub | Sbb | Cmp => code.i32_sub(),
            Ana => code.i32_and(),
            Xra => code.i32_xor(),
            Ora => code.i32_or(),
        };
        if matches!(operation, Adc | Sbb) {
            self.get_carry();
            let mut code = self.code();
            _ = if operation == Adc { code.i32_add() } else { code.i32_sub() };
        }
        self.code().local_tee(local::RESULT).local_set(local::CARRY);
        self.progress.flags = Known { operation: Some(operation), carry: Carry::WithResult };
    }

    /// `INR` or `DCR` of `LEFT`, which leaves the carry alone.
    pub(super) fn count_by(&mut self, by: u8) {
        self.code().local_get(local::LEFT).i32_const(by.into()).local_tee(local::RIGHT);
        self.code().i32_add().local_set(local::RESULT);
        let flags = &mut self.progress.flags;
        flags.operation = Some(Alu::Add);
        if flags.carry == Carry::WithResult {
            flags.carry = Carry::Bit(8);
        }
    }

    pub(super) fn note_carry(&mut self, carry: Carry) {
        self.progress.flags.carry = carry;
    }

    /// Gives the last result as a byte.
    pub(super) fn get_result(&mut self) {
        let addresses = self.addresses;
        let (operation, mut code) = (self.progress.flags.operation, self.code());
        match operation {
            None => code.i32_const(0).i32_load8_u(field!(addresses, flags.result)),
            Some(Alu::Ana | Alu::Xra | Alu::Ora) => code.local_get(local::RESULT),
            Some(_) => code.local_get(local::RESULT).i32_const(0xFF).i32_and(),
        };
    }

    /// Gives the carry as 0 or 1.
    pub(super) fn get_carry(&mut self) {
        if let shift @ 1.. = self.get_carry_in_place() {
            self.code().i32_const(shift).i32_shr_u();
        }
    }

    /// Gives the carry in some bit, with the others clear, and returns the number of that bit.
    fn get_carry_in_place(&mut self) -> i32 {
        let addresses = self.addresses;
        let (carry, mut code) = (self.progress.flags.carry, self.code());
        let (code, bit) = match carry {
            Carry::InContext => (code.i32_const(0).i32_load8_u(field!(addresses, flags.carry)), 0),
            Carry::Constant(carry) => (code.i32_const(carry.into()), 0),
            Carry::Bit(bit) => (code.local_get(local::CARRY), bit),
            Carry::WithResult => (code.local_get(local::CARRY), 8),
        };
        code.i32_const(1 << bit).i32_and();
        bit
    }

    /// Gives [`LazyFlags::operands`], and in the next byte no [`RESULT_FLAGS`].
    fn get_operands(&mut self) {
        use Alu::*;
        let addresses = self.addresses;
        let (operation, mut code) = (self.progress.flags.operation, self.code());
        match operation {
            None => code.i32_const(0).i32_load8_u(field!(addresses, flags.operands)),
            Some(Xra | Ora) => code.local_get(local::RESULT),
            Some(Ana) => {
                code.local_get(local::LEFT).local_get(local::RIGHT).i32_or();
                code.i32_const(1).i32_shl().local_get(local::RESULT).i32_xor()
            }
            Some(Add | Adc) => code.local_get(local::LEFT).local_get(local::RIGHT).i32_xor(),
            Some(Sub | Sbb | Cmp) => {
                code.local_get(local::LEFT).local_get(local::RIGHT);
                code.i32_const(AUX_CARRY.into()).i32_xor().i32_xor()
            }
        };
    }

    /// Gives the auxiliary carry in its bit.
    pub(super) fn get_aux_carry(&mut self) {
        self.get_operands();
        self.get_result();
        self.code().i32_xor().i32_const(AUX_CARRY.into()).i32_and();
    }

    /// Gives some of the [`RESULT_FLAGS`] in their bits.
    fn get_result_flags(&mut self, bits: u8) {
        let addresses = self.addresses;
        self.get_result();
        self.code().i32_load8_u(field!(addresses, result_flags));
        if self.progress.flags.operation.is_none() {
            self.code().i32_const(0).i32_load8_u(field!(addresses, flags.inverted)).i32_xor();
        }
        self.code().i32_const(bits.into()).i32_and();
    }

    /// Gives something other than 0 if whether the condition is met equals `met`.
    pub(super) fn test(&mut self, condition: Condition, met: bool) {
        use Condition::*;
        let has_result = self.progress.flags.operation.is_some();
        match condition {
            NoCarry | Carry => _ = self.get_carry_in_place(),
            NotZero | Zero if has_result => self.get_result(),
            Plus | Minus if has_result => {
                self.code().local_get(local::RESULT).i32_const(0x80).i32_and();
            }
            NotZero | Zero => self.get_result_flags(0x40),
            Plus | Minus => self.get_result_flags(0x80),
            ParityOdd | ParityEven => self.get_result_flags(0x04),
        }
        let not_zero = if has_result { NotZero } else { Zero };
        let is_met_by_value = [Carry, Minus, ParityEven, not_zero].contains(&condition);
        if is_met_by_value != met {
            self.code().i32_eqz();
        }
    }

    /// Gives the word of `PUSH PSW`.
    pub(super) fn get_psw(&mut self) {
        self.code().local_get(local::A).i32_const(8).i32_shl().i32_const(0b10).i32_or();
        self.get_result_flags(RESULT_FLAGS);
        self.get_aux_carry();
        self.get_carry();
        self.code().i32_or().i32_or().i32_or();
    }

    /// Takes the word of `POP PSW`.
    pub(super) fn set_psw(&mut self) {
        let addresses = self.addresses;
        let mut code = self.code();
        code.local_tee(local::VALUE).i32_const(8).i32_shr_u().local_set(local::A);
        code.i32_const(0).local_get(local::VALUE).i32_const(0xFF).i32_and();
        code.i32_const(LazyFlags::SPREAD as i32).i32_mul();
        code.i32_const(LazyFlags::NEUTRAL.into()).i32_add().i32_store(field!(addresses, flags));
        self.progress.flags = Known::default();
    }

    pub(super) fn store_flags(&mut self) {
        let (addresses, Known { operation, carry }) = (self.addresses, self.progress.flags);
        if operation.is_some() {
            self.code().i32_const(0);
            self.get_operands();
            let (mut code, result) = (self.code(), field!(addresses, flags.result));
            code.i32_store16(field!(addresses, flags.operands));
            code.i32_const(0).local_get(local::RESULT);
            _ = match carry {
                Carry::WithResult => code.i32_store16(result),
                _ => code.i32_store8(result),
            };
        }
        if !matches!(carry, Carry::InContext | Carry::WithResult) {
            self.code().i32_const(0);
            self.get_carry();
            self.code().i32_store8(field!(addresses, flags.carry));
        }
        self.progress.flags = Known::default();
    }
}
