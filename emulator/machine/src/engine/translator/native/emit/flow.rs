//! Jumps, calls and returns.

use super::access::{Address, Direction};
use super::{Destination, Emitter, Step, x64};
use crate::cpu::{Condition, Instruction, Pair};
use dynasmrt::{DynasmApi, DynasmLabelApi, x64::Rq};

impl Emitter<'_> {
    /// A transfer that happens. The code goes on if it leads to `expected`; with none expected,
    /// its destination is in `esi` unless the instruction names it.
    pub(super) fn transfer(&mut self, step: &Step, expected: Option<u16>) {
        use Instruction::*;
        if step.has_live_operand {
            self.named_address(step);
        }
        if matches!(step.instruction, Call | CallIf(_) | Rst(_)) {
            self.locate_word(Address::Stack(-2), Direction::Write);
            x64!(self.code; mov r11d, step.after().into() ; mov [rdi + rsi], r11w);
            self.advance(Pair::Sp, -2);
        }
        match step.instruction {
            Ret | ReturnIf(_) => self.pop(Rq::RSI),
            Pchl => x64!(self.code; mov esi, ebx),
            _ if step.has_live_operand => x64!(self.code; mov esi, r10d),
            _ => {}
        }
        self.count(step, true);
        if let (Ret | ReturnIf(_), Some(expected)) = (step.instruction, expected) {
            self.save_flags();
            let elsewhere = self.side_exit(Destination::Computed);
            x64!(self.code; cmp esi, expected.into() ; jne =>elsewhere);
        }
    }

    pub(super) fn branch(&mut self, step: &Step, condition: Condition) {
        if step.met {
            self.leave_if(step, condition, false, step.after());
            return self.transfer(step, step.next);
        }
        if matches!(step.instruction, Instruction::JumpIf(_)) {
            self.leave_if(step, condition, true, step.word());
        } else {
            let not_met = self.jump_if(condition, false, |it| it.code.new_dynamic_label());
            let before = self.progress;
            self.transfer(step, None);
            let is_call = matches!(step.instruction, Instruction::CallIf(_));
            self.exit(if is_call {
                Destination::Trace(step.word())
            } else {
                Destination::Computed
            });
            x64!(self.code; =>not_met);
            self.progress = before;
        }
        self.count(step, false);
    }

    /// Leaves for `address`, with the instruction done, if whether the condition is met equals `met`.
    fn leave_if(&mut self, step: &Step, condition: Condition, met: bool, address: u16) {
        self.jump_if(condition, met, |emitter| {
            let before = emitter.progress;
            emitter.count(step, met);
            let label = emitter.side_exit(Destination::Trace(address));
            emitter.progress = before;
            label
        });
    }
}
