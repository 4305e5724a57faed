//! The statements that print, ask, and work the text screen and the file.

use super::super::code::{self, Routine, emit};
use super::super::errors::{Error, require};
use super::super::memory::Type;
use super::super::runtime::{input, print};
use super::super::scanner;
use super::expressions::{self, convert, integer};
use super::{functions, is_at_statement_end, operands};

/// The items of PRINT, after the routine that chooses where they go.
pub fn print_list(choose_device: Routine) {
    emit(choose_device);
    let mut ends_line = true;
    while !is_at_statement_end() {
        ends_line = false;
        if scanner::accept(b',') {
            emit(print::next_zone);
        } else if !scanner::accept(b';') {
            print_item();
            ends_line = true;
        }
    }
    if ends_line {
        emit(print::end_line);
    }
}

fn print_item() {
    if accept_before_parenthesis("AT") {
        functions::pair();
        emit(print::at);
    } else if accept_before_parenthesis("TAB") {
        convert(functions::enclosed(), Type::Integer);
        emit(print::tab);
    } else if accept_before_parenthesis("SPC") {
        convert(functions::enclosed(), Type::Integer);
        emit(print::spc);
    } else {
        require(starts_expression(scanner::peek()), Error::Syntax);
        functions::spelling(expressions::any());
        emit(print::text);
    }
}

fn starts_expression(code: u8) -> bool {
    code.is_ascii_alphanumeric() || matches!(code, b'"' | b'(' | b'.' | b'&' | b'+' | b'-')
}

fn accept_before_parenthesis(word: &'static str) -> bool {
    let start = scanner::position();
    let is_there = scanner::accept_word(word) && scanner::peek() == b'(';
    if !is_there {
        scanner::go_to(start);
    }
    is_there
}

pub fn input() {
    if scanner::accept(b'#') {
        emit(input::from_file);
    } else {
        emit(input::from_keyboard);
        let prompt = scanner::quoted();
        if prompt.is_some() {
            scanner::expect(b';');
        }
        let (start, length) = prompt.unwrap_or((scanner::position(), 0));
        code::emit_text(start, length);
    }
    items();
}

/// The variables of INPUT or READ.
pub fn items() {
    super::separated_by_commas(|| {
        let kind = operands::target();
        emit(if kind == Type::Text { input::text } else { input::number });
        operands::store(if kind == Type::Text { kind } else { Type::Double }, kind);
    });
}

pub fn open() {
    expressions::of_type(Type::Text);
    let has_mode = scanner::accept_word("FOR");
    if has_mode && scanner::accept_abbreviated("OUTPUT", 3) {
        return emit(input::open_for_output);
    }
    require(!has_mode || scanner::accept_abbreviated("INPUT", 3), Error::Syntax);
    emit(input::open_for_input);
}

pub fn key() {
    integer();
    scanner::expect(b',');
    expressions::of_type(Type::Text);
    emit(print::key);
}

/// An integer that may be left out before a comma. Then `usual` pushes one.
pub fn integer_or(usual: Routine) {
    if scanner::peek() == b',' { emit(usual) } else { integer() }
}

/// A comma and such an integer, both of which may be left out.
pub fn next_integer_or(usual: Routine) {
    if scanner::accept(b',') { integer_or(usual) } else { emit(usual) }
}

pub fn locate() {
    integer_or(print::pos);
    next_integer_or(print::csrlin);
    emit(print::at);
    if scanner::accept(b',') {
        integer();
        emit(print::show_cursor);
    }
}

/// The paper is set first, since an ink of 0 means the paper's colour.
pub fn color() {
    let has_ink = scanner::peek() != b',';
    if has_ink {
        integer();
    }
    if scanner::accept(b',') {
        integer();
        emit(print::set_paper);
    }
    if has_ink {
        emit(print::set_ink);
    }
}
