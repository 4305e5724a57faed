//! Jumps, calls and returns.

use super::{Destination, Emitter, Step, local};
use crate::cpu::{Condition, Instruction, Pair};

impl Emitter<'_> {
    /// A transfer that happens. The code goes on if it leads to `expected`; with none expected,
    /// its destination is in `PC` unless the instruction names it.
    pub(super) fn transfer(&mut self, step: &Step, expected: Option<u16>) {
        use Instruction::*;
        let is_return = matches!(step.instruction, Ret | ReturnIf(_));
        if is_return || step.has_live_operand || step.instruction == Pchl {
            match step.instruction {
                Ret | ReturnIf(_) => self.pop(),
                Pchl => self.get_pair(Pair::Hl),
                _ => self.get_live_word(step),
            }
            self.code().local_set(local::PC);
        }
        if matches!(step.instruction, Call | CallIf(_) | Rst(_)) {
            self.push(|it| _ = it.code().i32_const(step.after().into()));
        }
        self.count(step, true);
        if let Some(expected) = expected.filter(|_| is_return) {
            self.code().local_get(local::PC).i32_const(expected.into()).i32_ne();
            self.exit_if(Destination::Computed);
        }
    }

    /// Leaves the trace unless the condition goes as the path does.
    pub(super) fn branch(&mut self, step: &Step, condition: Condition) {
        let before = self.progress;
        self.test(condition, !step.met);
        if step.met || matches!(step.instruction, Instruction::JumpIf(_)) {
            self.count(step, !step.met);
            self.exit_if(Destination::Trace(if step.met { step.after() } else { step.word() }));
        } else {
            self.exit_if(Destination::Through(*step));
        }
        self.progress = before;
        if step.met { self.transfer(step, step.next) } else { self.count(step, false) }
    }
}
