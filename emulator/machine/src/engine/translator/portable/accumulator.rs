//! The accumulator, with flags that are worked out only when they are read.

use crate::cpu::{Alu, Condition, Cpu, Flags};

/// Every method is inlined into a routine with constant arguments, so that the compiler also drops
/// the flags that a later action of the same routine replaces.
#[derive(Clone, Copy)]
pub struct Accumulator {
    pub a: u8,
    pub carry: bool,
    /// The last result, which gives three flags: zero if its low byte is 0, the sign if either byte
    /// has its top bit set, and the parity of the whole. The high byte is 0 except after `POP PSW`,
    /// which can set those flags as no single byte would.
    result: u16,
    /// Bit 4 is the auxiliary carry.
    carries: u8,
}

impl Accumulator {
    /// From the word that `POP PSW` takes.
    #[inline(always)]
    pub fn from_psw(psw: u16) -> Self {
        let [a, byte] = psw.to_be_bytes();
        let Flags { sign, zero, parity, carry, .. } = byte.into();
        // Two bits stand for "not zero", so that they leave the parity alone.
        let low = if zero { 0 } else { 0b11 };
        let high = u8::from(sign) << 7 | u8::from(sign == parity);
        Self { a, carry, result: u16::from_le_bytes([low, high]), carries: byte }
    }

    #[inline(always)]
    pub fn psw(&self) -> u16 {
        u16::from_be_bytes([self.a, self.flags().into()])
    }

    #[inline(always)]
    fn flags(&self) -> Flags {
        Flags {
            sign: self.result & 0x8080 != 0,
            zero: self.result as u8 == 0,
            aux_carry: self.carries & 0x10 != 0,
            parity: self.result.count_ones().is_multiple_of(2),
            carry: self.carry,
        }
    }

    #[inline(always)]
    pub fn meets(&self, condition: Condition) -> bool {
        Cpu { flags: self.flags(), ..Cpu::default() }.meets(condition)
    }

    #[inline(always)]
    pub fn operate(&mut self, operation: Alu, value: u8) {
        let a = self.a;
        match operation {
            Alu::Add => self.a = self.add(value, false),
            Alu::Adc => self.a = self.add(value, self.carry),
            Alu::Sub => self.a = self.subtract(value, false),
            Alu::Sbb => self.a = self.subtract(value, self.carry),
            Alu::Ana => self.a = self.note(a & value, (a | value) << 1, false),
            Alu::Xra => self.a = self.note(a ^ value, 0, false),
            Alu::Ora => self.a = self.note(a | value, 0, false),
            Alu::Cmp => _ = self.subtract(value, false),
        }
    }

    /// Sets the flags for `INR` or `DCR`, which has added `by` to `value`.
    #[inline(always)]
    pub fn note_count(&mut self, value: u8, by: u8) {
        let result = value.wrapping_add(by);
        self.note(result, value ^ by ^ result, self.carry);
    }

    #[inline(always)]
    pub fn adjust_decimal(&mut self) {
        let low = self.flags().aux_carry || self.a & 0x0F > 9;
        let high = self.carry || self.a > 0x99;
        self.a = self.add(u8::from(low) * 0x06 + u8::from(high) * 0x60, false);
        self.carry = high;
    }

    #[inline(always)]
    fn add(&mut self, value: u8, carry: bool) -> u8 {
        let (result, carry) = self.a.carrying_add(value, carry);
        self.note(result, self.a ^ value ^ result, carry)
    }

    #[inline(always)]
    fn subtract(&mut self, value: u8, borrow: bool) -> u8 {
        let (result, borrow) = self.a.borrowing_sub(value, borrow);
        self.note(result, self.a ^ !value ^ result, borrow)
    }

    #[inline(always)]
    fn note(&mut self, result: u8, carries: u8, carry: bool) -> u8 {
        (self.result, self.carries, self.carry) = (result.into(), carries, carry);
        result
    }
}
