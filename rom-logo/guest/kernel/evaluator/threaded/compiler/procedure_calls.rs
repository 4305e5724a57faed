//! Compiles the call of a procedure whose inputs are all there, and the return from it.

use super::{Call, Path, is_output, is_stop};
use crate::kernel::evaluator::activation::{MAY_OUTPUT, MUST_NOT_OUTPUT, MUST_OUTPUT};
use crate::kernel::evaluator::code::first_or_end;
use crate::kernel::evaluator::frame::BLOCK;
use crate::kernel::evaluator::threaded::machine_code::{
    self, Blank, call, end_at, end_with, set_second,
};
use crate::kernel::evaluator::threaded::model::COMPUTED;
use crate::kernel::evaluator::threaded::routines;
use crate::kernel::primitive::Run::{self, Command1, Command2, Reporter2};
use crate::kernel::{List, Procedure, Value, primitive, tokens, usual_inputs};

impl Path {
    pub(super) fn call_procedure(&mut self, finished: Call) -> Value {
        let (mut base, mut rest) = (finished.base, self.rest);
        while rest.is_empty() && self.stack.under(base) == BLOCK {
            base -= 2;
            rest = List::assume(self.stack.get(base));
        }
        let (waiting, next) = (self.stack.under(base), first_or_end(rest));
        let may_be_last = if is_output(waiting) {
            !primitive::is_infix(next)
        } else {
            (waiting.is_nothing() || waiting == BLOCK) && (next == tokens::END || is_stop(next))
        };
        let continuation = if may_be_last {
            self.try_own_frame(finished, base);
            self.enter_by_evaluator(finished)
        } else {
            self.enter(finished)
        };
        write_return(Procedure::assume(finished.callee), continuation);
        self.stack.return_to(finished.base);
        COMPUTED
    }

    /// Enters a procedure that is sure to need a frame of its own.
    fn enter(&mut self, finished: Call) -> Blank {
        self.stack.store(finished.base + 1);
        self.stack.spill();
        let continuation = machine_code::set_first_to_blank();
        set_second(self.rest.value());
        call(Command2(routines::push_return));
        self.give_inputs(finished, Command2(routines::bind));
        self.stack.load_constant(Value::of(MAY_OUTPUT, usual_inputs(finished.callee)));
        call(Command1(routines::push));
        end_at(Procedure::assume(finished.callee).tokens());
        continuation
    }

    fn enter_by_evaluator(&mut self, finished: Call) -> Blank {
        self.stack.store(self.stack.depth());
        self.stack.load_constant(Value::NOTHING);
        set_second(self.rest.value());
        call(Reporter2(routines::hand_back));
        let continuation = machine_code::set_first_to_blank();
        set_second(usual_inputs(finished.callee).into());
        end_with(Reporter2(routines::enter));
        continuation
    }

    /// Writes the quick way for a procedure that calls itself last. Between `base` and the call
    /// there are only lists that have ended.
    fn try_own_frame(&mut self, finished: Call, mut base: u8) {
        let waiting = self.stack.under(base);
        let mut expectation = MUST_NOT_OUTPUT;
        if is_output(waiting) {
            expectation = MUST_OUTPUT;
            base -= 1;
        }
        while self.stack.under(base) == BLOCK {
            base -= 2;
        }
        if base != 0 || self.stack.pushed() != 0 {
            return;
        }
        self.stack.load_constant(finished.callee);
        set_second(Value::of(expectation, self.stack.depth()));
        call(Reporter2(routines::take_own_frame));
        let refusal = machine_code::jump_if_false();
        if expectation == MUST_OUTPUT {
            self.stack.load_constant(waiting);
            call(Command1(routines::note_replaced_output));
        }
        self.give_inputs(finished, Command2(routines::assign));
        end_at(Procedure::assume(finished.callee).tokens());
        refusal.fill();
    }

    fn give_inputs(&mut self, finished: Call, give: Run) {
        let mut parameters = Procedure::assume(finished.callee).parameters();
        for input in finished.first_input..self.stack.depth() {
            self.stack.load(input);
            set_second(parameters.first());
            call(give);
            parameters = parameters.rest();
        }
    }
}

/// Writes the start of a call's continuation, which restores the parameters. Just before it is the
/// way in for when the evaluator has done that.
fn write_return(procedure: Procedure, continuation: Blank) {
    let restored = machine_code::jump();
    continuation.fill();
    // The frame's owner and return slot come first.
    let mut parameters = procedure.parameters();
    for height in 3..3 + procedure.usual_inputs() {
        machine_code::set_first(parameters.first());
        set_second(height.into());
        call(Reporter2(routines::unbind));
        parameters = parameters.rest();
    }
    restored.fill();
}
