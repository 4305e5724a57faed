//! Turns text into tokens and lists.
//!
//! Whether `[` opens a block or a list, and whether `-` negates, depends on how many inputs the
//! words before it still want, so the reader keeps count of those. It closes what is left open,
//! and what it cannot read becomes an unknown name, which is an error when its turn comes.
//!
//! A list of tokens does not end in the empty list, but in its own place in the text. Whatever is
//! left of it therefore tells [`locate`] where the evaluator stood.

pub mod builtin;
pub mod text;

use text::{PLACE, advance, is_name_character, pass, peek, take, word_since};
use zelva_prelude::{Address, Global, Root, native};

use super::primitives::control;
use super::workspace::{self, Entry};
use super::{Number, table};
use crate::kernel::primitive::{self, Run, USER_OPERATOR};
use crate::kernel::tokens::{CLOSE, COMMA, NEGATE, OPEN, OPEN_CALL};
use crate::kernel::{Kind, List, Symbol, Value, Word, heap, usual_inputs};

/// The items of the innermost open list or block, last first.
pub static ITEMS: Root<Value> = Root::new(Value::EMPTY_LIST);
/// For each bracket, parenthesis and unfinished `if` or loop: what to go back to after it.
pub static OUTER: Root<Value> = Root::new(Value::EMPTY_LIST);

/// Whether the text ended where a block was due.
pub static AWAITS_BLOCK: Global<bool> = Global::new(false);

/// What the reader is inside of.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Context(u8);

impl Context {
    const BLOCK: Self = Self(0);
    const LIST: Self = Self(1);
    const PARENTHESES: Self = Self(2);
    /// The parentheses of `f(a,b)`.
    const INPUTS: Self = Self(3);
    /// Between `if`, `repeat`, `while` or `exec` and its block.
    const CONDITION: Self = Self(4);
}

/// As the number of inputs wanted: all that come.
const ANY_NUMBER: u8 = 0x80;

static CONTEXT: Global<Context> = Global::new(Context::BLOCK);
/// How many inputs have yet to begin in this context.
static WANTED: Global<u8> = Global::new(0);
/// Whether the last token could be an operator's left input.
static FOLLOWS_VALUE: Global<bool> = Global::new(false);
static TOKEN_START: Global<Address> = Global::new(Address(0));

/// While [`locate`] reads: the end of the list that it looks for, and how many tokens are left in it.
static REMEMBERED_END: Global<Value> = Global::new(Value::NOTHING);
static SOUGHT_END: Global<Value> = Global::new(Value::NOTHING);
static SOUGHT_REST: Global<u16> = Global::new(0);
static FOUND: Global<Address> = Global::new(Address(0));

/// The tokens of the text from `start` up to `end`. This ends the step.
pub fn read_tokens(start: Address, end: Address) -> List {
    read(Context::BLOCK, start, end)
}

/// The list that the text from `start` up to `end` spells. This ends the step.
pub fn read_list(start: Address, end: Address) -> List {
    read(Context::LIST, start, end)
}

/// Notes the place before `rest`, a list of tokens, for [`locate`]. It returns a place in the same
/// procedure or command.
pub fn remember(rest: List) -> Address {
    SOUGHT_REST.set(rest.length());
    let end = rest.without_first(u16::MAX).value();
    REMEMBERED_END.set(end);
    text::from_value(end)
}

/// Where the remembered place is in the text from `start` up to `end`; else `start`. It reads the
/// text again, with each token's place in the token's stead.
pub fn locate(start: Address, end: Address) -> Address {
    FOUND.set(start);
    SOUGHT_END.set(REMEMBERED_END.get());
    read_tokens(start, end);
    SOUGHT_END.set(Value::NOTHING);
    FOUND.get()
}

/// Drops what an error left half read.
pub fn reset() {
    ITEMS.set(Value::EMPTY_LIST);
    OUTER.set(Value::EMPTY_LIST);
    SOUGHT_END.set(Value::NOTHING);
}

fn read(context: Context, start: Address, end: Address) -> List {
    PLACE.set(start);
    CONTEXT.set(context);
    WANTED.set(0);
    FOLLOWS_VALUE.set(false);
    AWAITS_BLOCK.set(false);
    ITEMS.set(Value::EMPTY_LIST);
    loop {
        heap::begin_step();
        text::pass_blanks();
        TOKEN_START.set(PLACE.get());
        if PLACE.get() >= end || peek() == 0 {
            if !OUTER.get().is_cell() {
                return List::assume(finish_items());
            }
            close();
        } else if take(b'[') {
            open_bracket();
        } else if OUTER.get().is_cell() && take(b']') {
            close();
        } else if take(b'\'') {
            let word = word_since(text::pass_text());
            take(b'\'');
            add_value(word.value());
        } else if CONTEXT.get() == Context::LIST {
            add(list_item());
        } else {
            read_token();
        }
    }
}

#[native]
fn push(stack: &'static Root<Value>, item: Value) {
    stack.set(heap::pair(item, stack.get()));
}

fn pop_outer() -> Value {
    let cell = OUTER.get();
    OUTER.set(cell.tail());
    cell.head()
}

#[native]
fn add(item: Value) {
    let is_locating = !SOUGHT_END.get().is_nothing();
    push(&ITEMS, if is_locating { text::as_value(TOKEN_START.get()) } else { item });
}

fn add_value(item: Value) {
    add(item);
    count_operand(0);
}

/// Counts something that gives a value once it has had `inputs`.
#[native]
fn count_operand(inputs: u8) {
    if WANTED.get() == 0 {
        AWAITS_BLOCK.set(false);
    } else {
        WANTED.set(WANTED.get() - 1);
    }
    WANTED.set(WANTED.get() + inputs);
    FOLLOWS_VALUE.set(inputs == 0);
}

fn enter(context: Context, wanted: u8) {
    push(&OUTER, CONTEXT.get().0.into());
    push(&OUTER, WANTED.get().into());
    CONTEXT.set(context);
    WANTED.set(wanted);
    FOLLOWS_VALUE.set(false);
}

fn leave() {
    WANTED.set(pop_outer().small_integer() as u8);
    CONTEXT.set(Context(pop_outer().small_integer() as u8));
}

fn open_bracket() {
    let is_block = CONTEXT.get() == Context::CONDITION && WANTED.get() == 0;
    push(&OUTER, ITEMS.get());
    ITEMS.set(Value::EMPTY_LIST);
    enter(if is_block { Context::BLOCK } else { Context::LIST }, 0);
}

/// Ends the innermost list or block, and whatever was left open inside it.
fn close() {
    while CONTEXT.get().0 > Context::LIST.0 {
        leave();
        if !OUTER.get().is_cell() {
            return;
        }
    }
    let context = CONTEXT.get();
    // Being young, this cell also keeps a list's items alive once `ITEMS` has let go of them.
    let block = heap::allocate(Kind::DIRECTIVE, finish_items(), Value::NOTHING);
    leave();
    ITEMS.set(pop_outer());
    if context == Context::LIST {
        return add_value(block.head());
    }
    add(block);
    AWAITS_BLOCK.set(false);
    text::pass_blanks();
    if peek() != b'[' {
        leave();
        count_operand(0);
    }
}

/// Turns the items round, and returns them.
fn finish_items() -> Value {
    let mut cell = ITEMS.get();
    let is_list = CONTEXT.get() == Context::LIST;
    let mut list = if is_list { Value::EMPTY_LIST } else { text::as_value(PLACE.get()) };
    if list == SOUGHT_END.get() {
        let token = List::assume(cell).without_first(SOUGHT_REST.get());
        if !token.is_empty() {
            FOUND.set(text::from_value(token.first()));
        }
    }
    while cell.is_cell() {
        let next = cell.tail();
        cell.set_tail(list);
        list = cell;
        cell = next;
    }
    ITEMS.set(list);
    list
}

fn list_item() -> Value {
    let is_quoted = take(b'"');
    let start = PLACE.get();
    if !is_quoted {
        // Even a stray `]` is passed.
        advance();
    }
    pass(text::is_item_character);
    let number = number_between(start, PLACE.get());
    if is_quoted || number.is_nothing() { word_since(start).value() } else { number }
}

/// The number that the text from `start` up to `end` spells, with its sign; or nothing.
pub fn number_between(start: Address, end: Address) -> Value {
    let is_negative = start.peek() == b'-';
    let digits = start.plus(is_negative.into());
    if digits.peek().is_ascii_digit() {
        let (number, number_end) = Number::parse(digits);
        if number_end == end && !number.is_too_large() {
            return (if is_negative { -number } else { number }).into();
        }
    }
    Value::NOTHING
}

fn read_token() {
    let first = peek();
    let context = CONTEXT.get();
    if first.is_ascii_digit() {
        let (number, end) = Number::parse(PLACE.get());
        PLACE.set(end);
        add_value(number.into());
    } else if take(b'"') {
        let start = pass(|code| {
            text::is_word_character(code) && (code != b',' || CONTEXT.get() != Context::INPUTS)
        });
        add_value(word_since(start).as_name().value());
    } else if take(b':') {
        add_value(read_variable());
    } else if take(b'(') {
        add(OPEN);
        enter(Context::PARENTHESES, 1);
    } else if take(b')') {
        add(CLOSE);
        if context == Context::PARENTHESES || context == Context::INPUTS {
            leave();
        }
        count_operand(0);
    } else if take(b',') {
        if context == Context::INPUTS {
            add(COMMA);
        } else {
            // `f (a,b)` is read as `f (a) (b)`.
            add(CLOSE);
            add(OPEN);
        }
        FOLLOWS_VALUE.set(false);
    } else if first == b'-' && negates() {
        advance();
        add(NEGATE);
        FOLLOWS_VALUE.set(false);
    } else {
        read_name();
    }
}

/// Reads a name, and returns its variable.
pub fn read_variable() -> Value {
    Symbol::intern(word_since(pass(is_name_character))).variable().value()
}

/// Whether the minus that comes next belongs to what follows it.
fn negates() -> bool {
    let is_spaced_off = PLACE.get().minus(1).peek() <= b' ' && WANTED.get() != 0;
    PLACE.get().plus(1).peek() > b' ' && (!FOLLOWS_VALUE.get() || is_spaced_off)
}

/// Reads the name of a procedure, primitive, operator or variable.
fn read_name() {
    let start = pass(is_name_character);
    if PLACE.get() == start {
        advance();
        // `.primitives`, `>=` and their like.
        pass(if start.peek() == b'.' {
            is_name_character
        } else {
            |code| code == b'=' || code == b'>' || code == b'*'
        });
    }
    let mut end = PLACE.get();
    let mut token = builtin::find(start, end, take(b'.'));
    if token.is_nothing() && !is_name_character(start.peek()) {
        end = start.plus(1);
        PLACE.set(end);
        token = builtin::find(start, end, false);
    }
    if let Some(entry) = workspace::take_name(start, token.is_nothing()) {
        return add_procedure(entry);
    }
    if token.is_nothing() {
        add_value(Symbol::intern(Word::between(start, end)).value());
    } else if FOLLOWS_VALUE.get() && primitive::is_infix(token) {
        add_operator(token);
    } else if control::takes_block(token) {
        add(token);
        if token == table::WHILE {
            add(table::WHILE_TEST);
        }
        AWAITS_BLOCK.set(true);
        enter(Context::CONDITION, u8::from(token != table::EXEC));
    } else {
        let is_plain_command = primitive::is_primitive(token)
            && matches!(primitive::run_of(token), Run::Command1(_) | Run::Output);
        add_callee(token, usual_inputs(token), is_plain_command);
    }
}

fn add_operator(token: Value) {
    add(token);
    WANTED.set(WANTED.get() + 1);
    FOLLOWS_VALUE.set(false);
}

fn add_procedure(entry: Entry) {
    let procedure = entry.procedure();
    // The next allocation may shed the procedure. Its symbol has just been interned, and stays.
    let token = procedure.symbol().value();
    if FOLLOWS_VALUE.get() && entry.priority() != 0 {
        add_operator(primitive::infix(entry.priority(), USER_OPERATOR));
        add(token);
    } else {
        add_callee(token, procedure.usual_inputs(), false);
    }
}

/// A parenthesis right after a callee holds all its inputs. After a command of one input it may
/// also hold just the start of that input, as in `print(1+2)*3`.
fn add_callee(token: Value, inputs: u8, is_plain_command: bool) {
    if !is_plain_command && take(b'(') {
        add(OPEN_CALL);
        add(token);
        return enter(if inputs > 1 { Context::INPUTS } else { Context::PARENTHESES }, ANY_NUMBER);
    }
    let items = ITEMS.get();
    if inputs != 0 && items.is_cell() && items.head() == OPEN {
        items.set_head(OPEN_CALL);
        WANTED.set(ANY_NUMBER);
    }
    add(token);
    count_operand(inputs);
}
