//! Lazy flags. They stay in the host's flags for as long as nothing else needs those, and a result
//! that the next operation replaces is never saved.

use super::{Emitter, x64};
use crate::cpu::Condition;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

const CARRY: u8 = 0x01;
const PARITY: u8 = 0x04;
const AUX_CARRY: u8 = 0x10;
const ZERO: u8 = 0x40;
const SIGN: u8 = 0x80;

/// What the host's flags hold that `ah` does not.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Pending {
    #[default]
    Nothing,
    /// The carry, whose bit in `ah` is clear.
    Carry,
    /// All five.
    Sum,
    /// All five, but the auxiliary carry is inverted.
    Difference,
    /// All but the auxiliary carry, which is clear.
    Or,
    /// All but the auxiliary carry, which is bit 3 of `r11`.
    And,
}

impl Emitter<'_> {
    /// Brings `ah` up to date, and so frees the host's flags and `r11`.
    pub(super) fn save_flags(&mut self) {
        match std::mem::take(&mut self.progress.flags) {
            Pending::Nothing => {}
            Pending::Carry => x64!(self.code; adc ah, 0),
            Pending::Sum => x64!(self.code; lahf),
            Pending::Difference => x64!(self.code; lahf ; xor ah, AUX_CARRY as i8),
            Pending::Or => x64!(self.code; lahf ; and ah, !AUX_CARRY as i8),
            Pending::And => x64!(self.code
                ; lahf ; and ah, !AUX_CARRY as i8
                ; and r11d, 8 ; shl r11d, 9 ; or eax, r11d
            ),
        }
    }

    /// Puts the carry into the host's, for an operation that will set all the flags.
    pub(super) fn fetch_carry(&mut self) {
        if self.progress.flags == Pending::Nothing {
            x64!(self.code; bt eax, 8);
        }
    }

    /// The same, for an operation that changes the host's carry and no other flag.
    pub(super) fn lend_carry(&mut self) {
        if self.progress.flags == Pending::Nothing {
            x64!(self.code; btr eax, 8);
            self.progress.flags = Pending::Carry;
        }
    }

    /// Prepares for an operation that sets the carry, and spoils the host's other flags.
    pub(super) fn keep_all_but_carry(&mut self) {
        if self.progress.flags != Pending::Carry {
            self.save_flags();
            x64!(self.code; and ah, !CARRY as i8);
            self.progress.flags = Pending::Carry;
        }
    }

    /// Jumps if whether the condition is met equals `met`. `label` is asked for once the flags are
    /// as they will be at the jump.
    pub(super) fn jump_if(
        &mut self,
        condition: Condition,
        met: bool,
        label: impl FnOnce(&mut Self) -> DynamicLabel,
    ) -> DynamicLabel {
        let (flag, means_set) = match condition {
            Condition::NotZero => (ZERO, false),
            Condition::Zero => (ZERO, true),
            Condition::NoCarry => (CARRY, false),
            Condition::Carry => (CARRY, true),
            Condition::ParityOdd => (PARITY, false),
            Condition::ParityEven => (PARITY, true),
            Condition::Plus => (SIGN, false),
            Condition::Minus => (SIGN, true),
        };
        if self.progress.flags == Pending::Carry && flag != CARRY {
            self.save_flags();
        }
        let label = label(self);
        match (self.progress.flags, flag, means_set == met) {
            (Pending::Nothing, _, true) => x64!(self.code; test ah, flag as i8 ; jnz =>label),
            (Pending::Nothing, _, false) => x64!(self.code; test ah, flag as i8 ; jz =>label),
            (_, ZERO, true) => x64!(self.code; jz =>label),
            (_, ZERO, false) => x64!(self.code; jnz =>label),
            (_, CARRY, true) => x64!(self.code; jc =>label),
            (_, CARRY, false) => x64!(self.code; jnc =>label),
            (_, PARITY, true) => x64!(self.code; jp =>label),
            (_, PARITY, false) => x64!(self.code; jnp =>label),
            (_, _, true) => x64!(self.code; js =>label),
            (_, _, false) => x64!(self.code; jns =>label),
        }
        label
    }

    /// Takes A and the flags from a word in `eax` as the stack holds it.
    pub(super) fn unpack_psw(&mut self) {
        const FLAGS: u8 = SIGN | ZERO | AUX_CARRY | PARITY | CARRY;
        x64!(self.code; rol ax, 8 ; and ah, FLAGS as i8 ; or ah, 2);
        self.progress.flags = Pending::Nothing;
    }
}
