//! Splits a list's words at operators and parentheses, and makes tokens of the pieces.

use zelva_prelude::{native, resident};

use super::letters::plain;
use super::reader::{parse_instructions, was_backslashed};
use crate::berkeley::data::arrays::{Array, is_array};
use crate::berkeley::data::numbers::{boxed, item_for, parse};
use crate::berkeley::data::words::changed;
use crate::berkeley::errors::raise;
use crate::berkeley::table;
use crate::berkeley::workspace::tracing;
use crate::kernel::fault::Fault;
use crate::kernel::primitive::{self, MINUS_ROW, infix};
use crate::kernel::tokens::{self, CLOSE, NEGATE, OPEN, OPEN_CALL};
use crate::kernel::{
    Kind, Letters, List, ListBuilder, Symbol, Value, Word, WordBuilder, heap, names,
};

const MINUS: Value = primitive::operator_named("-");
/// `--`, which `runparse` puts after a 0 for a minus that negates.
const TIGHT_MINUS: Value = infix(13, MINUS_ROW);

/// How many levels of arrays within arrays are new at each use; the processor's stack sets the limit.
const COPIED_DEPTH: u8 = 6;

/// `runparse`.
pub fn runparse(instructions: Value) -> Value {
    let mut words = ListBuilder::new();
    for piece in split(instructions).items() {
        if piece == NEGATE {
            words.push(Value::ZERO);
        }
        words.push(match piece {
            OPEN => Word::of(b'(').value(),
            CLOSE => Word::of(b')').value(),
            NEGATE | TIGHT_MINUS => Word::from_text("--").value(),
            _ => names::name_of(piece),
        });
    }
    words.finish().value()
}

/// The tokens of a literal.
pub fn tokens_of_text(text: &'static str) -> List {
    tokenize(Word::from_text(text).value())
}

/// The tokens of a list or a word that is to be run.
pub fn tokenize(instructions: Value) -> List {
    if instructions == Value::EMPTY_LIST {
        return List::EMPTY;
    }
    if are_plain(instructions) {
        return tokenize_plain(List::assume(instructions));
    }
    let pieces = split(instructions);
    let mut depth = 0i16;
    let mut previous = OPEN;
    let mut rest = pieces;
    while !rest.is_empty() {
        let mut token = rest.first();
        if token.is_text() {
            let next = if rest.rest().is_empty() { CLOSE } else { rest.rest().first() };
            token = token_for(token, primitive::is_infix(previous) || primitive::is_infix(next));
        } else if is_array(token) {
            token = heap::allocate(Kind::DIRECTIVE, Value::NOTHING, token);
        } else if token == OPEN {
            depth += 1;
        } else if token == CLOSE {
            depth -= 1;
            if depth < 0 {
                return failing(Fault::UNEXPECTED_PARENTHESIS);
            }
        } else if token == MINUS
            && (previous == OPEN || previous == NEGATE || primitive::is_infix(previous))
        {
            token = NEGATE;
        }
        rest.value().set_head(token);
        if rest.rest().is_empty() && table::may_lack_input(token) {
            rest.value().set_head(OPEN_CALL);
            rest.value().set_tail(called_alone(token).rest().value());
            break;
        }
        previous = token;
        rest = rest.rest();
    }
    if depth != 0 {
        return failing(Fault::UNCLOSED_PARENTHESIS);
    }
    tokens::mark_calls(pieces);
    pieces
}

/// Whether this is a list in which each item makes one token, whatever stands beside it.
#[native]
fn are_plain(mut items: Value) -> bool {
    while items.is(Kind::PAIR) {
        let item = items.head();
        if item.is_text() {
            if !is_one_name(Word::assume(item)) {
                return false;
            }
        } else if item.is_truth() || is_array(item) {
            return false;
        }
        items = items.tail();
    }
    items == Value::EMPTY_LIST
}

/// The short way for a list that has items and that [`are_plain`] accepts, as most lines are.
#[native]
fn tokenize_plain(items: List) -> List {
    let mut tokens = ListBuilder::new();
    let mut rest = items;
    loop {
        let item = rest.first();
        let token = if item.is_text() { token_for_name(Word::assume(item)) } else { item };
        rest = rest.rest();
        if rest.is_empty() {
            return tokens.finish_with(ending_in(token));
        }
        tokens.push(token);
    }
}

/// The tokens that stand for the last of a line.
#[native]
#[resident]
#[inline(never)]
fn ending_in(token: Value) -> List {
    if table::may_lack_input(token) { called_alone(token) } else { List::of(token) }
}

#[inline(never)]
fn called_alone(token: Value) -> List {
    List::of(CLOSE).with_first(token).with_first(OPEN_CALL)
}

fn token_for(piece: Value, is_operand: bool) -> Value {
    match parse(Word::assume(piece)) {
        Some(number) if is_operand => boxed(number),
        Some(_) => piece,
        None => token_for_name(Word::assume(piece)),
    }
}

#[native]
#[resident]
#[inline(never)]
fn token_for_name(word: Word) -> Value {
    let first = word.first();
    if first == b':' {
        return Symbol::intern(word.rest()).variable().value();
    }
    let is_backslashed = was_backslashed(word.value());
    if first == b'"' {
        let name = if is_backslashed { changed(word.rest(), plain) } else { word.rest() };
        let item = item_for(name);
        return if item.is_text() { name.as_name().value() } else { item };
    }
    let symbol = Symbol::named(if is_backslashed { word.plain() } else { word }.value());
    let definition = symbol.definition();
    // A word of the library goes by its symbol, since a program may define it afresh.
    if table::is_primitive(definition) { definition } else { symbol.value() }
}

/// Tokens that raise a fault as soon as they are run, so that the error names their line.
fn failing(fault: Fault) -> List {
    List::of(heap::allocate(Kind::DIRECTIVE, fault.0.into(), Value::NOTHING))
}

/// The token that shows a line of a stepped procedure, and waits.
pub fn stepping(line: List) -> Value {
    heap::allocate(Kind::DIRECTIVE, Value::NOTHING, line.value())
}

/// Does what a token from [`failing`] or [`stepping`] is for, or gives a new copy of an array that
/// is written in an instruction.
pub fn obey_directive(token: Value) -> Value {
    if token.head().is_small() {
        raise(Fault(token.head().small_integer() as u8));
    }
    if is_array(token.tail()) {
        heap::begin_step();
        return Array(token.tail()).copied(COPIED_DEPTH).0;
    }
    tracing::step_to(token.tail());
    Value::NOTHING
}

/// A new list of data, words, and the tokens of operators and parentheses.
fn split(instructions: Value) -> List {
    let items = if instructions.is_list() {
        List::assume(instructions)
    } else {
        parse_instructions(instructions.word())
    };
    let mut pieces = ListBuilder::new();
    for item in items.items() {
        if item.is_truth() {
            pieces.push(item.word().value());
        } else if item.is_text() && !is_one_name(Word::assume(item)) {
            split_word(Word::assume(item), &mut pieces);
        } else {
            pieces.push(item);
        }
    }
    pieces.finish()
}

/// Whether a word is sure to be neither a number nor several pieces.
#[native]
fn is_one_name(word: Word) -> bool {
    for code in word.letters() {
        if matches!(code, b'('..=b'-' | b'/' | b'<'..=b'?') {
            return false;
        }
    }
    !(b'.'..=b'9').contains(&word.first())
}

fn split_word(word: Word, pieces: &mut ListBuilder) {
    let mut rest = word.letters();
    if word.first() == b'-' && !word.rest().is_empty() {
        if let Some(number) = parse(word) {
            return pieces.push(boxed(number));
        }
        if word.matches(Word::from_text("--"), plain) {
            return pieces.push(TIGHT_MINUS);
        }
        pieces.push(NEGATE);
        rest.read();
    }
    loop {
        let code = peek(rest);
        match code {
            0 => return,
            b'(' | b')' => {
                rest.read();
                pieces.push(if code == b'(' { OPEN } else { CLOSE });
            }
            _ if is_operator(code) => {
                rest.read();
                let second = peek(rest);
                let is_double =
                    code == b'<' && second == b'>' || second == b'=' && matches!(code, b'<' | b'>');
                pieces.push(table::operator_token(code, if is_double { rest.read() } else { 0 }));
            }
            _ => push_name(take_name(&mut rest), word.value(), pieces),
        }
    }
}

#[native]
fn peek(mut letters: Letters) -> u8 {
    letters.read()
}

#[native]
#[resident]
fn is_operator(code: u8) -> bool {
    matches!(code, b'+' | b'-' | b'*' | b'/' | b'<'..=b'>')
}

/// Takes characters up to a parenthesis or, unless they are quoted, an operator.
fn take_name(rest: &mut Letters) -> Word {
    let mut name = WordBuilder::new();
    let first = peek(*rest);
    // The sign of an exponent, as in 1e-3, is no operator.
    let mut is_numeral = first.is_ascii_digit() || first == b'.';
    let mut may_have_sign = false;
    loop {
        let code = peek(*rest);
        let is_sign = may_have_sign && matches!(code, b'+' | b'-');
        if matches!(code, 0 | b'(' | b')') || first != b'"' && !is_sign && is_operator(code) {
            return name.finish();
        }
        name.push(rest.read());
        may_have_sign = is_numeral && matches!(code, b'e' | b'E');
        is_numeral &= code.is_ascii_digit() || code == b'.';
    }
}

/// Adds a piece of the word `whole`: a number, the call that `?2` stands for, or a name. A number
/// that is only part of the word keeps its spelling, as in Berkeley Logo.
fn push_name(name: Word, whole: Value, pieces: &mut ListBuilder) {
    let is_whole = name.matches(Word::assume(whole), |code| code);
    if let Some(number) = parse(name) {
        return pieces.push(if is_whole { boxed(number) } else { item_for(name) });
    }
    if name.first() == b'?' && item_for(name.rest()).is_small() {
        pieces.push(OPEN);
        pieces.push(Word::of(b'?').value());
        pieces.push(item_for(name.rest()));
        return pieces.push(CLOSE);
    }
    pieces.push(if was_backslashed(whole) {
        heap::allocate(Kind::NAME, whole.head(), name.value())
    } else if is_whole {
        whole
    } else {
        name.value()
    });
}
