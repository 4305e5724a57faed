//! Threaded code: an instruction that runs often becomes a row of calls in the 8080's own code.
//!
//! Threaded code is only a quicker way through the tokens. It uses the evaluator's frames, so it can
//! *hand back* to the evaluator at any token, and does so for all that is rare. Between two effects it
//! runs *ahead*: it pushes no frames and keeps no place among the tokens. If anything fails meanwhile,
//! the evaluator *takes back* the work from where the last effect left it, meets the same fault, and
//! so has the exact state for the error.
//!
//! [`compiler`] writes the code with the help of a [`model`] of the stack. The code calls [`routines`]
//! and pure primitives, and returns to [`run`] with the next instruction's tokens or with a signal.

mod compiler;
mod machine_code;
mod model;
mod routines;

use zelva_prelude::{Address, Global, Root, native};

use super::activation::Activation;
use super::code::{REST, go_to, remaining_tokens};
use super::{WANTED, attention_starts_a_list, call, frame};
use crate::dialect::Logo;
use crate::kernel::stack::{self, Slot};
use crate::kernel::value::PUNCTUATION;
use crate::kernel::{CellMemory, Cells, Dialect, Kind, List, Value, heap, tokens};

/// A signal: the evaluator is to go on with [`PENDING`].
const HANDED_BACK: Value = tokens::CLOSE;
/// A signal: the evaluator is to run the primitive in [`PENDING`], whose inputs are held.
const PRIMITIVE_IS_DUE: Value = tokens::COMMA;
/// A signal: a procedure has output [`PENDING`] to the code at [`CONTINUATION`].
const RETURNED: Value = Value::NOTHING;
/// In the note of a procedure's return slot: the evaluator goes on with its output.
pub(super) const NO_CONTINUATION: Address = Address(0);

/// How often an instruction runs before it is compiled, which costs about as much as a dozen runs.
/// The tests lower it.
pub static RUNS_BEFORE_COMPILING: Global<u8> = Global::new(24);
/// Further runs. They grow whenever the code is forgotten, so that a program that keeps changing
/// itself, or that has too many busy instructions, does not spend its time compiling.
static RELUCTANCE: Global<u16> = Global::new(0);

/// What the evaluator would have in hand at [`remaining_tokens`] if it took the work back. It is
/// nothing unless threaded code is ahead.
static PENDING: Root<Value> = Root::new(Value::NOTHING);
/// The top of the stack at that point.
static PENDING_TOP: Global<Slot> = Global::new(Slot::NONE);
static CONTINUATION: Global<Address> = Global::new(NO_CONTINUATION);
/// The [`Entry`] of the instruction last compiled.
static LAST_ENTRY: Global<Option<Entry>> = Global::new(None);

/// What lies before an instruction's code: the cell of its first token, and the entry before it.
#[derive(Clone, Copy)]
struct Entry(Address);

impl Entry {
    fn write(cell: Value) -> Self {
        let entry = Self(machine_code::here());
        machine_code::word(cell.0);
        machine_code::word(LAST_ENTRY.get().map_or(0, |earlier| earlier.0.0));
        entry
    }

    fn cell(self) -> Value {
        Value(self.0.peek_word())
    }

    fn earlier(self) -> Option<Self> {
        let address = self.0.plus(2).peek_word();
        if address == 0 { None } else { Some(Self(Address(address))) }
    }
}

/// Starts the instruction that comes next, and returns what the evaluator is to go on with.
#[native]
pub(super) fn begin_instruction() -> Value {
    let cell = remaining_tokens().value();
    let kind = cell.kind();
    if kind == Kind::THREADED {
        return run(cell);
    }
    let mut runs = 1;
    if kind == Kind::PAIR {
        cell.set_kind(Kind::COUNTED);
    } else {
        runs += Cells::fourth(cell.0);
    }
    Cells::set_fourth(cell.0, runs);
    if runs < RELUCTANCE.get() + u16::from(RUNS_BEFORE_COMPILING.get()) {
        return WANTED;
    }
    compile(cell);
    Value::NOTHING
}

fn compile(cell: Value) {
    let entry = Entry::write(cell);
    let code = machine_code::here();
    compiler::compile(List::assume(cell));
    if machine_code::is_full() {
        Cells::set_fourth(cell.0, 0);
        return forget_all();
    }
    LAST_ENTRY.set(Some(entry));
    cell.set_kind(Kind::THREADED);
    Cells::set_fourth(cell.0, code.0);
}

/// Runs threaded instructions, from the one at `first`, for as long as one leads to another.
#[native]
fn run(first: Value) -> Value {
    let mut next = first;
    loop {
        REST.set(next);
        PENDING.set(WANTED);
        // The evaluator alone knows at which token the stack overflows.
        if !Cells::stack_has_room() {
            PENDING_TOP.set(stack::top());
            return take_back();
        }
        CONTINUATION.set(Address(Cells::fourth(next.0)));
        loop {
            PENDING_TOP.set(stack::top());
            heap::begin_step();
            next = machine_code::execute(CONTINUATION.get(), PENDING.get());
            if next.high() != RETURNED.high() {
                break;
            }
        }
        if next.high() == PUNCTUATION {
            let value = PENDING.get();
            PENDING.set(Value::NOTHING);
            return if next.low() == HANDED_BACK.low() {
                value
            } else {
                call::run_primitive(value)
            };
        }
        let is_threaded = next.is(Kind::THREADED);
        if !is_threaded || Logo::needs_attention() {
            PENDING.set(Value::NOTHING);
            go_to(List::assume(next));
            if is_threaded {
                attention_starts_a_list();
            }
            return Value::NOTHING;
        }
    }
}

/// Whether threaded code is ahead of the evaluator.
#[inline(always)]
pub(in crate::kernel) fn is_ahead() -> bool {
    Logo::THREADS_CODE && !PENDING.get().is_nothing()
}

/// Drops what threaded code has worked out ahead, and returns what the evaluator is to go on with.
pub(super) fn take_back() -> Value {
    let value = PENDING.get();
    PENDING.set(Value::NOTHING);
    stack::cut_to(PENDING_TOP.get());
    go_to(remaining_tokens());
    value
}

/// Whether the fault just raised is only a reason to [`take_back`]. STOP would not come again, so
/// it stands.
#[inline(always)]
pub(super) fn must_be_taken_back() -> bool {
    if is_ahead() && Logo::was_interrupted() {
        take_back();
    }
    is_ahead()
}

/// Drops all threaded code, as is due when anything changes that it takes for granted: a definition,
/// a list's tokens, or what [`Dialect::watches_variables`] says.
#[inline(always)]
pub fn forget_all() {
    if Logo::THREADS_CODE && !machine_code::is_empty() {
        forget_entries();
        forget_continuations();
    }
}

fn forget_entries() {
    while let Some(entry) = LAST_ENTRY.get() {
        discard_code(entry.cell());
        LAST_ENTRY.set(entry.earlier());
    }
    machine_code::clear();
    RELUCTANCE.set((RELUCTANCE.get() * 2 + 16).min(0x4000));
}

fn discard_code(first: Value) {
    // The cell may have been collected, and given to something else.
    if first.kind() == Kind::THREADED {
        first.set_kind(Kind::PAIR);
    }
}

#[native]
fn forget_continuations() {
    let mut slot = stack::top();
    while !slot.is_bottom() {
        if frame::is_activation(slot.get()) {
            Activation::at(slot).return_slot().set_note(NO_CONTINUATION.0);
        }
        slot = slot.below(1);
    }
}

/// Lets the next program's instructions be compiled as soon as any.
#[inline(always)]
pub(super) fn reset() {
    if Logo::THREADS_CODE {
        RELUCTANCE.set(0);
    }
}
