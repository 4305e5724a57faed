//! What waits on the stack for a value.
//!
//! A frame ends in a *header*, a value that no datum can be. Only the inputs gathered so far lie
//! above the innermost header.
//!
//! | frame | from below |
//! |---|---|
//! | a primitive or an operator | its token |
//! | a call | the procedure, a header with the number of inputs that it takes |
//! | a call in parentheses | the callee, [`GATHER`]; after many inputs, [`GATHER_MORE`] on top of them |
//! | a list being run | the tokens to go on with, [`BLOCK`] |
//! | `repeat` | the tokens to go on with, its own, the limit, the count, [`REPEAT`] |
//! | a procedure being run | see [`super::activation`] |
//! | a [`Frame`] of the dialect's | whatever it pushed, the header |

use zelva_prelude::{Global, hot, native};

use super::{activation, code};
use crate::dialect::Logo;
use crate::kernel::stack::{self, Slot};
use crate::kernel::value::{FIRST_FRAME, FIRST_PRIMITIVE, RESUMED_FRAME};
use crate::kernel::{Dialect, List, Value, Variable, primitive};

/// The high byte of a call's header.
pub(super) const CALL: u8 = FIRST_FRAME;
/// The high byte of the headers below.
pub(super) const PLAIN: u8 = FIRST_FRAME + 1;
/// The first of the three high bytes of a running procedure's header.
pub(super) const FIRST_ACTIVATION: u8 = FIRST_FRAME + 2;

pub(super) const BLOCK: Value = Value::of(PLAIN, 0);
pub(super) const REPEAT: Value = Value::of(PLAIN, 1);
pub(super) const GATHER: Value = Value::of(PLAIN, 2);
/// Parentheses around an expression.
pub(super) const GROUP: Value = Value::of(PLAIN, 3);
/// Takes one expression, and hands it to the frame below.
pub(super) const EXPRESSION: Value = Value::of(PLAIN, 4);
/// Lies on the inputs of a long call in parentheses, so that each does not look down past the others.
pub(super) const GATHER_MORE: Value = Value::of(PLAIN, 5);

/// The header of the innermost `repeat`, or the bottom. Its note is the header of the next one out.
static INNERMOST_REPEAT: Global<Slot> = Global::new(Slot::NONE);
/// Where the innermost [`super::execute`] began.
static INNERMOST_BOUNDARY: Global<Slot> = Global::new(Slot::NONE);

/// The slots of a `repeat`, counted down from its header.
pub(super) const REPEAT_COUNT: u16 = 1;
pub(super) const REPEAT_LIMIT: u16 = 2;
pub(super) const REPEAT_TOKENS: u16 = 3;
pub(super) const REPEAT_RETURN: u16 = 4;

/// A frame that is resumed with whatever the list, call or expression above it outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame(pub u8);

impl Frame {
    /// The first number that the kernel leaves to the dialect.
    pub const FIRST_OF_DIALECT: u8 = 3;

    /// Where [`super::execute`] began.
    pub(in crate::kernel) const BOUNDARY: Self = Self(0);
    /// The boundary of an `execute` that a fault has left.
    pub(super) const CROSSED_BOUNDARY: Self = Self(1);
    /// Lies on a variable and the value to give back to it.
    pub(super) const BINDING: Self = Self(2);

    #[inline]
    pub(in crate::kernel) const fn header(self) -> Value {
        Value::of(RESUMED_FRAME, self.0)
    }

    /// Pushes the header, over the values that the frame keeps.
    #[hot]
    pub fn push(self) {
        stack::push(self.header());
    }

    /// Whether its header is the last thing pushed.
    pub fn is_on_top(self) -> bool {
        stack::peek(0) == self.header()
    }

    /// The header of the innermost such frame, inside the innermost [`super::execute`].
    #[hot]
    pub fn innermost(self) -> Option<Slot> {
        self.innermost_from(stack::top())
    }

    /// The same, looking down from `start`.
    #[hot]
    pub fn innermost_from(self, start: Slot) -> Option<Slot> {
        find(self.header(), start)
    }
}

#[hot]
fn find(header: Value, start: Slot) -> Option<Slot> {
    let mut slot = start;
    loop {
        let value = slot.get();
        if value == header {
            return Some(slot);
        }
        if value == Frame::BOUNDARY.header() {
            return None;
        }
        slot = slot.below(1);
    }
}

#[inline]
pub(super) fn is_header(value: Value) -> bool {
    value.high() >= FIRST_FRAME && !value.is_small()
}

#[inline]
pub(super) fn is_activation(value: Value) -> bool {
    (FIRST_ACTIVATION..FIRST_PRIMITIVE).contains(&value.high())
}

/// Gives a variable a value until what is started next has ended, however it ends.
pub fn bind(variable: Variable, value: Value) {
    stack::push(variable.value());
    stack::push(variable.get());
    Frame::BINDING.push();
    variable.set(value);
}

/// Undoes [`bind`], whose header has been popped.
pub(super) fn unbind() {
    let outer = stack::pop();
    Variable::assume(stack::pop()).set(outer);
}

/// Drops the frames above `slot`, and gives their variables and the place among the tokens back.
#[native]
pub fn unwind_to(slot: Slot) {
    while stack::top() != slot {
        let header = stack::pop();
        if header == BLOCK {
            code::go_to(List::assume(stack::pop()));
        } else if is_header(header) {
            abandon(header);
        }
    }
}

fn abandon(header: Value) {
    if is_activation(header) {
        activation::drop_frame(header);
    } else if header == REPEAT {
        drop_repeat();
    } else if header.high() == RESUMED_FRAME {
        let frame = Frame(header.low());
        if Logo::BINDS_IN_FRAMES && frame == Frame::BINDING {
            unbind();
        } else if frame.0 >= Frame::FIRST_OF_DIALECT {
            Logo::abandon(frame);
        }
    }
}

/// Notes that the header of a `repeat` has just been pushed.
#[inline(always)]
pub(super) fn note_repeat() {
    if Logo::COUNTS_REPEATS {
        stack::top().set_note(INNERMOST_REPEAT.get().0);
        INNERMOST_REPEAT.set(stack::top());
    }
}

/// Makes [`repeat_count`] look no further down than `boundary`, and returns how far it looked before.
#[inline(always)]
pub(super) fn hide_repeats_under(boundary: Slot) -> Slot {
    if !Logo::COUNTS_REPEATS {
        return Slot::NONE;
    }
    let outer = INNERMOST_BOUNDARY.get();
    INNERMOST_BOUNDARY.set(boundary);
    outer
}

/// Drops a `repeat`, whose header has been popped.
pub(super) fn drop_repeat() {
    if Logo::COUNTS_REPEATS {
        INNERMOST_REPEAT.set(Slot(INNERMOST_REPEAT.get().note()));
    }
    stack::discard(REPEAT_RETURN - 1);
    code::go_to(List::assume(stack::pop()));
}

/// Makes the `repeat` on top of the stack count from the start again.
#[inline]
pub fn restart_repeat() {
    stack::replace(REPEAT_COUNT, Value::ZERO);
}

/// Drops the `repeat` on top of the stack, and goes on with the tokens that come next. It is not for
/// a dialect with [`Dialect::COUNTS_REPEATS`].
pub fn leave_repeat() {
    stack::discard(REPEAT_RETURN + 1);
}

/// The count of the innermost `repeat`, or nothing. Needs [`Dialect::COUNTS_REPEATS`].
#[hot]
pub fn repeat_count() -> Value {
    let header = INNERMOST_REPEAT.get();
    if header.is_above(INNERMOST_BOUNDARY.get()) {
        header.below(REPEAT_COUNT).get()
    } else {
        Value::NOTHING
    }
}

/// Whether the frame that ends at `slot`, with `rest` the tokens to come, has a use for a value.
pub fn wants_value(mut slot: Slot, mut rest: List) -> bool {
    while rest.is_empty() && slot.get() == BLOCK {
        rest = List::assume(slot.below(1).get());
        slot = slot.below(2);
    }
    let header = slot.get();
    let runs_instructions = header == BLOCK
        || header == REPEAT
        || header == Frame::BOUNDARY.header()
        || header == Frame::CROSSED_BOUNDARY.header()
        || is_activation(header);
    !runs_instructions || primitive::is_infix(code::first_or_end(rest))
}

/// Whether the innermost frame is a list that was run for its value.
pub fn is_running_for_value() -> bool {
    let slot = stack::top();
    slot.get() == BLOCK && wants_value(slot.below(2), List::assume(slot.below(1).get()))
}

/// One level of what is running, for saying where a fault happened.
pub struct Caller {
    /// The tokens that were left when this level was entered, in the level outside it.
    pub return_to: List,
    /// The procedure, or nothing if this level is a list.
    pub procedure: Value,
}

/// Calls `visit` with each running list and procedure, from the innermost out, while it says true.
pub fn trace_back(mut visit: impl FnMut(Caller) -> bool) {
    let mut slot = stack::top();
    while !slot.is_bottom() {
        let header = slot.get();
        let mut procedure = Value::NOTHING;
        let mut return_slot = slot;
        if header == BLOCK {
            return_slot = slot.below(1);
        } else if header == REPEAT {
            return_slot = slot.below(REPEAT_RETURN);
        } else if is_activation(header) {
            let frame = activation::Activation::at(slot);
            procedure = frame.procedure().value();
            return_slot = frame.return_slot();
        }
        let is_level = return_slot != slot;
        if is_level && !visit(Caller { return_to: List::assume(return_slot.get()), procedure }) {
            return;
        }
        slot = slot.below(1);
    }
}
