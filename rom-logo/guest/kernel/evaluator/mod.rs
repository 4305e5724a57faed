//! Runs tokens. It never calls itself: all that waits for a value is a [`frame`] on Logo's stack.
//!
//! It alternates between two moves. [`begin_expression`] takes a token, which either is a value or
//! opens a frame. [`deliver`] hands a value to the innermost frame, which asks for another or
//! finishes with a value of its own. Delivering nothing to a running list or procedure starts its
//! next instruction, so a primitive starts a list by pushing its frame and returning.

pub mod activation;
mod call;
mod code;
mod complaint;
pub mod frame;
mod shortcut;
pub mod threaded;

use zelva_prelude::{catch, escape, hot, native};

use call::hold;
pub use call::{apply, end_step, enter, held_inputs};
use code::skip_token;
pub use code::{go_to, next_token, remaining_tokens, take_token};
pub use complaint::waiting_callee;
use complaint::{fail_for_no_input, fail_for_no_output, fail_for_no_value, fail_for_surplus};
use frame::{BLOCK, CALL, EXPRESSION, Frame, GATHER, GATHER_MORE, GROUP, PLAIN, REPEAT};

use super::fault::{CALLEE, CULPRIT, FAULT, Fault, fail, overflow};
use super::heap::{self, compaction};
use super::stack::{self, push_unchecked};
use super::value::{FIRST_INFIX, FIRST_PRIMITIVE, PUNCTUATION, RESUMED_FRAME};
use super::{CellMemory, Cells, Dialect, Kind, List, Procedure, Symbol, Value, Variable};
use super::{arithmetic, primitive, tokens};
use crate::dialect::Logo;

/// In place of a value: the next tokens are to give one.
const WANTED: Value = tokens::OPEN;
/// Above any operator's.
const NEGATION_PRIORITY: u8 = 14;
/// From this many inputs on, a call in parentheses keeps [`GATHER_MORE`] on top of them.
const MANY_INPUTS: u16 = 24;

/// Runs tokens to their end, and returns what they output, or nothing. A fault that
/// [`Dialect::catches_fault`] declines goes on to the caller's `catch`, with the stack as it was.
pub fn execute(tokens: List) -> Value {
    heap::close_reserve();
    push_unchecked(Frame::BOUNDARY.header());
    let outer_boundary = frame::hide_repeats_under(stack::top());
    run(tokens);
    catch(|| drive(Value::NOTHING));
    while threaded::must_be_taken_back() || FAULT.get() != Fault::FINISHED && Logo::catches_fault()
    {
        catch(|| drive(if threaded::is_ahead() { threaded::take_back() } else { Logo::recover() }));
    }
    frame::hide_repeats_under(outer_boundary);
    if FAULT.get() == Fault::FINISHED {
        return CULPRIT.get();
    }
    if let Some(boundary) = Frame::BOUNDARY.innermost() {
        boundary.set(Frame::CROSSED_BOUNDARY.header());
    }
    escape()
}

/// Drops all that was running, and all that the evaluator holds. The prompt calls it after each
/// line, once it has reported any fault.
pub fn reset() {
    frame::unwind_to(stack::bottom());
    CALLEE.set(Value::NOTHING);
    CULPRIT.set(Value::NOTHING);
    go_to(List::EMPTY);
    end_step();
    threaded::reset();
}

/// Starts tokens. They run once the primitive has returned nothing, and output in its place.
#[native]
pub fn run(tokens: List) {
    push_unchecked(remaining_tokens().value());
    push_unchecked(BLOCK);
    go_to(tokens);
}

/// As [`run`], but takes over the frame of a list that has nothing more to do.
pub fn run_last(tokens: List) {
    if remaining_tokens().is_empty() && stack::top().get() == BLOCK {
        go_to(tokens);
    } else {
        run(tokens);
    }
}

/// Starts tokens that run once for each whole number from 1 to `limit`, a number.
pub fn repeat(limit: Value, tokens: List) {
    push_unchecked(remaining_tokens().value());
    push_unchecked(tokens.value());
    push_unchecked(limit);
    push_unchecked(Value::ZERO);
    push_unchecked(REPEAT);
    frame::note_repeat();
    go_to(List::EMPTY);
}

/// Return this from a primitive or a frame to have the next expression evaluated. The innermost
/// frame gets its value, or nothing if it was a command.
pub fn evaluate_next_expression() -> Value {
    push_unchecked(EXPRESSION);
    WANTED
}

/// Return this from [`Dialect::unknown_procedure`] to call a definition as if its name had just
/// been read.
#[native]
pub fn begin_call(callee: Value) -> Value {
    if callee.is_cell() {
        push_unchecked(callee);
        let inputs = Procedure::assume(callee).usual_inputs();
        push_unchecked(Value::of(CALL, inputs));
        return if inputs == 0 { call::finish_gathered(0) } else { WANTED };
    }
    if callee.high() >= FIRST_INFIX {
        push_unchecked(primitive::infix(0, primitive::operator_row(callee)));
        WANTED
    } else {
        shortcut::begin_primitive(callee)
    }
}

#[native]
fn drive(first: Value) -> ! {
    let mut value = first;
    loop {
        value = if value.high() == PUNCTUATION {
            begin_expression()
        } else if value.is_nothing() {
            deliver_nothing()
        } else {
            deliver(value)
        };
    }
}

#[native]
fn begin_expression() -> Value {
    if Cells::stack_is_full() {
        make_stack_room();
    }
    if next_token().high() == PUNCTUATION {
        return begin_with_punctuation();
    }
    let token = next_token();
    skip_token();
    if !token.is_cell() {
        if token.high() < FIRST_PRIMITIVE || token.is_small() {
            return token;
        }
        return if token.high() < FIRST_INFIX {
            begin_call(token)
        } else {
            Logo::begin_with_operator(token)
        };
    }
    let kind = token.kind();
    if kind < Kind::VARIABLE {
        return token;
    }
    if kind == Kind::VARIABLE {
        let value = Variable::assume(token).get();
        return if value.is_nothing() { fail_for_no_value(Variable::assume(token)) } else { value };
    }
    if kind != Kind::SYMBOL {
        return Logo::evaluate_directive(hold(token));
    }
    let definition = token.head();
    if definition.is_cell() {
        return begin_call(definition);
    }
    if Logo::HAS_BARE_VARIABLES {
        let value = Symbol::assume(token).variable().get();
        if !value.is_nothing() {
            return value;
        }
    }
    begin_with_other_symbol(Symbol::assume(token))
}

fn begin_with_other_symbol(symbol: Symbol) -> Value {
    let definition = hold(symbol.value()).head();
    if primitive::is_builtin(definition) {
        begin_call(definition)
    } else {
        Logo::unknown_procedure(symbol)
    }
}

fn make_stack_room() {
    if Cells::SHARE_ROOM_WITH_STACK {
        compaction::compact();
    }
    if Cells::stack_is_full() {
        overflow();
    }
}

#[native]
fn begin_with_punctuation() -> Value {
    let token = next_token();
    if token.low() > tokens::NEGATE.low() {
        fail_for_no_input();
    }
    take_token();
    if token.low() == tokens::NEGATE.low() {
        push_unchecked(primitive::infix(NEGATION_PRIORITY, primitive::MINUS_ROW));
        push_unchecked(Value::ZERO);
        return WANTED;
    }
    if token.low() == tokens::OPEN_CALL.low() {
        let mut callee = next_token();
        if callee.is_cell() {
            if !callee.head().is_cell() {
                Logo::find_definition(Symbol::assume(callee));
            }
            callee = callee.head();
        }
        if callee.is_cell() || primitive::is_builtin(callee) {
            take_token();
            push_unchecked(callee);
            push_unchecked(GATHER);
            return gather(0);
        }
    }
    push_unchecked(GROUP);
    WANTED
}

/// Goes on with a call in parentheses that has `count` inputs so far.
#[hot]
fn gather(count: u16) -> Value {
    if next_token() == tokens::CLOSE {
        take_token();
        return call::finish_gathered(count);
    }
    if Logo::HAS_USER_OPERATORS && next_token() == tokens::COMMA {
        take_token();
    }
    if count >= MANY_INPUTS {
        push_unchecked(GATHER_MORE);
    }
    WANTED
}

/// Takes an input of a call that has many. Only the last one is delivered past the others. Any
/// other frame has no use for the value.
fn gather_more(header: Value, value: Value) -> Value {
    if header != GATHER_MORE {
        fail_for_surplus(header, value);
    }
    stack::pop();
    if next_token() == tokens::CLOSE {
        return value;
    }
    push_unchecked(value);
    gather(MANY_INPUTS)
}

#[native]
fn deliver(value: Value) -> Value {
    let mut slot = stack::top();
    let mut header = slot.get();
    let mut count = 0u16;
    while !frame::is_header(header) {
        slot = slot.below(1);
        header = slot.get();
        count += 1;
    }
    let class = header.high();
    let next = next_token().high();
    if next > class && (FIRST_INFIX..RESUMED_FRAME).contains(&next) {
        return shortcut::continue_with_operator(value);
    }
    if class >= FIRST_INFIX {
        if class == RESUMED_FRAME {
            return resume(value);
        }
        if count != 0 {
            return call::finish_operator(header, value);
        }
    } else if class >= FIRST_PRIMITIVE {
        if count as u8 + 1 == primitive::usual_inputs(header) {
            hold(value);
            return call::finish_primitive(header);
        }
    } else if class == CALL {
        if count as u8 + 1 == header.low() {
            push_unchecked(value);
            return call::finish_gathered(count + 1);
        }
    } else if header == GATHER {
        push_unchecked(value);
        return gather(count + 1);
    } else {
        return end_frame(header, value);
    }
    push_unchecked(value);
    WANTED
}

#[native]
fn begin_operator(left: Value) -> Value {
    let token = take_token();
    if Logo::HAS_USER_OPERATORS && primitive::operator_row(token) == primitive::USER_OPERATOR {
        hold(left);
        push_unchecked(user_operator());
    }
    push_unchecked(token);
    push_unchecked(left);
    WANTED
}

fn user_operator() -> Value {
    let symbol = Symbol::assume(next_token());
    Logo::find_definition(symbol);
    if !symbol.value().head().is_cell() {
        fail(Fault::UNKNOWN_PROCEDURE, symbol.value());
    }
    take_token().head()
}

#[native]
fn deliver_nothing() -> Value {
    let header = stack::top().get();
    if header.high() == PLAIN && header.low() <= REPEAT.low() || frame::is_activation(header) {
        return next_instruction();
    }
    if header.high() == RESUMED_FRAME {
        return resume(Value::NOTHING);
    }
    if header == GROUP || header == EXPRESSION {
        return end_frame(header, Value::NOTHING);
    }
    fail_for_no_output(complaint::waiting_callee())
}

/// Goes on in the list or procedure whose header is on top of the stack.
#[native]
fn next_instruction() -> Value {
    if Logo::needs_attention() && attention_starts_a_list() {
        return Value::NOTHING;
    }
    while next_token().high() == PUNCTUATION {
        if next_token().low() == tokens::END.low() {
            return end_of_list();
        }
        if next_token().low() != tokens::LINE_END.low() {
            break;
        }
        skip_token();
    }
    if Logo::THREADS_CODE { threaded::begin_instruction() } else { WANTED }
}

#[hot]
fn attention_starts_a_list() -> bool {
    heap::begin_step();
    let top = stack::top();
    Logo::attend();
    stack::top() != top
}

#[native]
fn end_of_list() -> Value {
    let header = stack::top().get();
    if header.high() != PLAIN {
        activation::leave(Value::NOTHING)
    } else if header.low() == REPEAT.low() {
        next_round()
    } else {
        end_block();
        Value::NOTHING
    }
}

#[native]
fn next_round() -> Value {
    let header = stack::top();
    let count = header.below(frame::REPEAT_COUNT).get();
    // Only a small limit has greater bits than a small count that has not reached it.
    if count.is_small() && count.0 < header.below(frame::REPEAT_LIMIT).get().0 {
        header.below(frame::REPEAT_COUNT).set(Value(count.0 + 1));
    } else if !count_round() {
        return Value::NOTHING;
    }
    go_to(List::assume(stack::top().below(frame::REPEAT_TOKENS).get()));
    if Logo::THREADS_CODE || next_token().high() == PUNCTUATION { Value::NOTHING } else { WANTED }
}

/// Counts a round of the innermost `repeat` in any numbers, or ends it and says false.
#[hot]
fn count_round() -> bool {
    heap::begin_step();
    let count = arithmetic::add(stack::peek(frame::REPEAT_COUNT), Value::ONE);
    stack::replace(frame::REPEAT_COUNT, count);
    if !arithmetic::is_less(stack::peek(frame::REPEAT_LIMIT), count) {
        return true;
    }
    stack::pop();
    frame::drop_repeat();
    false
}

#[native]
fn end_block() {
    stack::cut_to(stack::top().below(1));
    go_to(List::assume(stack::pop()));
}

/// Hands a value to a frame that gathers no inputs, and so passes it on or refuses it.
#[native]
fn end_frame(header: Value, value: Value) -> Value {
    if header == BLOCK && next_token() == tokens::END {
        end_block();
    } else if header == GROUP && next_token() == tokens::CLOSE {
        take_token();
        stack::pop();
    } else if header == EXPRESSION {
        stack::pop();
    } else {
        return gather_more(header, value);
    }
    value
}

#[hot]
fn resume(value: Value) -> Value {
    hold(value);
    heap::begin_step();
    let frame = Frame(stack::pop().low());
    if frame == Frame::BOUNDARY {
        fail(Fault::FINISHED, value);
    }
    if Logo::BINDS_IN_FRAMES && frame == Frame::BINDING {
        frame::unbind();
        return value;
    }
    Logo::resume(frame, value)
}
