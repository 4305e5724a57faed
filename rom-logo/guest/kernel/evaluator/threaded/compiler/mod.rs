//! Compiles one instruction, by making the evaluator's moves on a [`Model`] of the stack.
//!
//! Each move returns what the evaluator's would: a value, nothing or [`WANTED`]. The lists of `if` and
//! `ifelse` are compiled in place, and each way through them is a [`Path`] that has its own end.

mod procedure_calls;

use zelva_prelude::{Buffer, Global, banked};

use super::machine_code::{self, Blank, call, end_at, end_with, set_second};
use super::model::{COMPUTED, MOST_ENTRIES, Model};
use super::routines;
use crate::dialect::Logo;
use crate::kernel::evaluator::code::first_or_end;
use crate::kernel::evaluator::frame::{BLOCK, CALL, GATHER, GROUP};
use crate::kernel::evaluator::{NEGATION_PRIORITY, WANTED};
use crate::kernel::primitive::Run::{self, Command1, Command2, Reporter1, Reporter2};
use crate::kernel::primitive::{self, Role};
use crate::kernel::value::{FIRST_PRIMITIVE, PUNCTUATION};
use crate::kernel::{Dialect, Kind, List, Procedure, Symbol, Value, tokens, usual_inputs};

/// In place of a value: the path's code is complete.
const ENDED: Value = tokens::CLOSE;
/// The most entries that are added between the beginnings of two expressions.
const ENTRIES_OF_A_MOVE: u8 = 4;
// What lies beyond these limits is left to the evaluator.
const MOST_EXPRESSIONS: u8 = 80;
const MOST_FORKS: u8 = 4;

/// A way through the instruction.
#[derive(Clone, Copy)]
struct Path {
    stack: Model,
    rest: List,
}

/// A call whose inputs are the last entries of the model.
#[derive(Clone, Copy)]
struct Call {
    callee: Value,
    /// The first entry of its frame.
    base: u8,
    first_input: u8,
}

/// The way that is taken when a condition is false, which is compiled later.
#[derive(Clone, Copy)]
struct Fork {
    path: Path,
    call: Call,
    jump: Blank,
}

#[banked]
static FORKS: Buffer<Fork, { MOST_FORKS as usize }> = Buffer::filled(Fork {
    path: Path { stack: Model::EMPTY, rest: List::assume(Value(0)) },
    call: Call { callee: Value(0), base: 0, first_input: 0 },
    jump: Blank::NONE,
});
static FORK_COUNT: Global<u8> = Global::new(0);
/// The tokens from the instruction's first.
static FIRST: Global<List> = Global::new(List::EMPTY);

/// Writes the code of the instruction that `first` begins with. It allocates nothing.
pub fn compile(first: List) {
    let mut path = Path { stack: Model::EMPTY, rest: first };
    let (mut value, mut expressions, mut forks_done) = (WANTED, 0, 0);
    FORK_COUNT.set(0);
    FIRST.set(first);
    loop {
        value = match value {
            WANTED if expressions == MOST_EXPRESSIONS => path.hand_back(WANTED),
            WANTED => {
                expressions += 1;
                path.begin_expression()
            }
            Value::NOTHING => path.deliver_nothing(),
            ENDED if forks_done == FORK_COUNT.get() => return,
            ENDED => {
                let fork = FORKS.get(forks_done.into());
                forks_done += 1;
                fork.jump.fill();
                path = fork.path;
                path.choose(fork.call, false)
            }
            _ => path.deliver(value),
        };
    }
}

/// What a token calls, or nothing if it is no call or that is not settled yet.
fn callee_of(token: Value) -> Value {
    let callee = if token.is(Kind::SYMBOL) { token.head() } else { token };
    if callee.is(Kind::PROCEDURE) || primitive::is_primitive(callee) {
        callee
    } else {
        Value::NOTHING
    }
}

/// Whether threaded code can make a call with so many inputs.
fn can_call(callee: Value, count: u8) -> bool {
    let is_unusual = callee.is_cell() && Procedure::assume(callee).is_unusual();
    count == usual_inputs(callee) && !is_unusual && !is_untried(callee)
}

/// Marks a path that is slow only because it has never been taken, and so lacks what the evaluator
/// makes on first use. Making that now could fail, or fix the spelling of a name too early.
fn reconsider_if(is_untried: bool) {
    if is_untried {
        set_second(FIRST.get().value());
        call(Reporter2(routines::reconsider));
    }
}

fn is_untried(callee: Value) -> bool {
    callee.is_cell() && Procedure::assume(callee).tokens().is_nothing()
}

fn is_output(token: Value) -> bool {
    primitive::is_primitive(token) && matches!(primitive::run_of(token), Run::Output)
}

fn is_stop(token: Value) -> bool {
    primitive::is_primitive(token) && matches!(primitive::run_of(token), Run::Stop)
}

impl Path {
    fn next_token(&self) -> Value {
        first_or_end(self.rest)
    }

    fn skip_token(&mut self) {
        self.rest = self.rest.rest();
    }

    /// Leaves the rest of the instruction to the evaluator, with `value` in hand.
    fn hand_back(&mut self, value: Value) -> Value {
        let depth = self.stack.depth();
        self.stack.push(value);
        self.stack.store(depth);
        self.stack.load(depth);
        set_second(self.rest.value());
        end_with(Reporter2(routines::hand_back));
        ENDED
    }

    fn begin_expression(&mut self) -> Value {
        let token = self.next_token();
        if self.stack.depth() > MOST_ENTRIES - ENTRIES_OF_A_MOVE {
            return self.hand_back(WANTED);
        }
        if token.high() == PUNCTUATION {
            return self.begin_with_punctuation(token);
        }
        if token.is(Kind::VARIABLE) {
            self.skip_token();
            self.stack.load_constant(token);
            call(Reporter1(routines::fetch));
            return COMPUTED;
        }
        let is_datum = if token.is_cell() {
            token.kind() < Kind::VARIABLE
        } else {
            token.high() < FIRST_PRIMITIVE || token.is_small()
        };
        if is_datum {
            self.skip_token();
            return token;
        }
        self.begin_call(callee_of(token))
    }

    fn begin_call(&mut self, callee: Value) -> Value {
        if callee.is_nothing() || usual_inputs(callee) == 0 && !can_call(callee, 0) {
            reconsider_if(is_untried(callee));
            return self.hand_back(WANTED);
        }
        self.skip_token();
        let (base, inputs) = (self.stack.depth(), usual_inputs(callee));
        self.stack.push(callee);
        if callee.is_cell() {
            self.stack.push(Value::of(CALL, inputs));
        }
        if inputs != 0 {
            return WANTED;
        }
        self.finish(Call { callee, base, first_input: self.stack.depth() })
    }

    fn begin_with_punctuation(&mut self, token: Value) -> Value {
        if token == tokens::NEGATE {
            self.stack.push(primitive::infix(NEGATION_PRIORITY, primitive::MINUS_ROW));
            self.stack.push(Value::ZERO);
        } else if token == tokens::OPEN {
            self.stack.push(GROUP);
        } else if token == tokens::OPEN_CALL {
            let inside = self.rest.rest();
            let callee = callee_of(inside.first());
            if callee.is_nothing() || first_or_end(inside.rest()) == tokens::CLOSE {
                return self.hand_back(WANTED);
            }
            self.stack.push(callee);
            self.stack.push(GATHER);
            self.skip_token();
        } else {
            return self.hand_back(WANTED);
        }
        self.skip_token();
        WANTED
    }

    fn deliver(&mut self, value: Value) -> Value {
        let first_input = self.stack.first_input();
        let header = self.stack.under(first_input);
        let next = self.next_token();
        if primitive::is_infix(next) && next.high() > header.high() {
            self.skip_token();
            self.stack.push(next);
            self.stack.push(value);
            return WANTED;
        }
        if header == BLOCK && next == tokens::END {
            self.end_block();
            return value;
        }
        if header == GROUP && next == tokens::CLOSE {
            self.skip_token();
            self.stack.cut_to(first_input - 1);
            return value;
        }
        let is_own_header = primitive::is_builtin(header);
        if !is_own_header && header != GATHER && header.high() != CALL {
            return self.hand_back(value);
        }
        let base = first_input - if is_own_header { 1 } else { 2 };
        let callee = self.stack.get(base);
        let count = self.stack.depth() - first_input + 1;
        let is_last =
            if header == GATHER { next == tokens::CLOSE } else { count == usual_inputs(callee) };
        if is_last && !can_call(callee, count) {
            reconsider_if(is_untried(callee));
            return self.hand_back(value);
        }
        self.stack.push(value);
        if !is_last {
            return WANTED;
        }
        if header == GATHER {
            self.skip_token();
        }
        self.finish(Call { callee, base, first_input })
    }

    fn end_block(&mut self) {
        let base = self.stack.depth() - 2;
        self.rest = List::assume(self.stack.get(base));
        self.stack.cut_to(base);
    }

    fn deliver_nothing(&mut self) -> Value {
        let depth = self.stack.depth();
        if depth != 0 && self.stack.under(depth) != BLOCK {
            return self.hand_back(Value::NOTHING);
        }
        while self.next_token() == tokens::LINE_END {
            self.skip_token();
        }
        if depth != 0 && self.rest.is_empty() {
            self.end_block();
            return Value::NOTHING;
        }
        self.stack.store(depth);
        end_at(self.rest.value());
        ENDED
    }

    fn finish(&mut self, finished: Call) -> Value {
        let callee = finished.callee;
        if callee.is_cell() {
            return self.call_procedure(finished);
        }
        if primitive::is_infix(callee) {
            let operator = &Logo::OPERATORS[usize::from(primitive::operator_row(callee))];
            return self.call_pure(finished, Reporter2(operator.run));
        }
        if is_output(callee) || is_stop(callee) {
            if is_stop(callee) {
                self.stack.push(Value::NOTHING);
            }
            self.stack.load(finished.first_input);
            set_second(self.stack.pushed().into());
            end_with(Reporter2(routines::output));
            return ENDED;
        }
        match primitive::role_of(callee) {
            Role::Pure(function) => self.call_pure(finished, function),
            Role::Make => self.make(finished),
            Role::Choice => self.fork(finished),
            Role::Other => self.call_primitive(finished),
        }
    }

    fn call_pure(&mut self, finished: Call, function: Run) -> Value {
        match self.stack.depth() - finished.first_input {
            0 => self.stack.spill(),
            1 => self.stack.load(finished.first_input),
            _ => self.stack.load_last_two(),
        }
        call(function);
        self.stack.cut_to(finished.base);
        COMPUTED
    }

    fn call_primitive(&mut self, finished: Call) -> Value {
        self.stack.store(finished.base);
        let count = self.stack.depth() - finished.first_input;
        if count == 1 {
            self.stack.load(finished.first_input);
            call(Command1(routines::hold_last));
        } else if count != 0 {
            self.stack.load_last_two();
            call(Command2(routines::hold_last_two));
        }
        if count == 3 {
            self.stack.load(finished.first_input);
            call(Command1(routines::hold_third_last));
        }
        self.stack.load_constant(finished.callee);
        set_second(self.rest.value());
        end_with(Reporter2(routines::leave_to_primitive));
        ENDED
    }

    /// Ends a command that has been carried out in place.
    fn end_command(&mut self, finished: Call) -> Value {
        self.stack.load_constant(finished.callee);
        call(Command1(routines::note_callee));
        self.stack.cut_to(finished.base);
        Value::NOTHING
    }

    fn make(&mut self, finished: Call) -> Value {
        let name = self.stack.get(finished.first_input);
        if !name.is(Kind::NAME) || !name.head().is_cell() || Logo::watches_variables() {
            reconsider_if(name.is(Kind::NAME) && !name.head().is_cell());
            return self.call_primitive(finished);
        }
        self.stack.load(finished.first_input + 1);
        set_second(Symbol::assume(name.head()).variable().value());
        call(Command2(routines::assign));
        self.end_command(finished)
    }

    fn fork(&mut self, finished: Call) -> Value {
        // A dialect may take a list that follows `if` for a third input.
        let mut is_plain = FORK_COUNT.get() != MOST_FORKS && !self.next_token().is(Kind::PAIR);
        for list in finished.first_input + 1..self.stack.depth() {
            is_plain &= self.stack.get(list) != COMPUTED;
        }
        if !is_plain {
            return self.call_primitive(finished);
        }
        self.stack.load(finished.first_input);
        call(Reporter1(routines::truth));
        let jump = machine_code::jump_if_false();
        FORKS.set(FORK_COUNT.get().into(), Fork { path: *self, call: finished, jump });
        FORK_COUNT.set(FORK_COUNT.get() + 1);
        self.choose(finished, true)
    }

    /// Goes on with `if` or `ifelse`, where its condition is known to be `truth`.
    fn choose(&mut self, finished: Call, truth: bool) -> Value {
        let list = finished.first_input + if truth { 1 } else { 2 };
        if list == self.stack.depth() {
            return self.end_command(finished);
        }
        let tokens = tokens::cached(self.stack.get(list));
        if !tokens.is_cell() {
            reconsider_if(tokens.is_nothing() && self.stack.get(list).is(Kind::PAIR));
            self.stack.replace(finished.first_input, truth.into());
            return self.call_primitive(finished);
        }
        self.stack.cut_to(finished.base);
        self.stack.push(self.rest.value());
        self.stack.push(BLOCK);
        self.rest = List::assume(tokens);
        WANTED
    }
}
