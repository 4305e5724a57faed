//! Turns lines into threaded code, in one pass. It finds every error of syntax, of type and of a line's
//! number, so none of those is left for a running program to meet.

mod expressions;
mod functions;
mod graphics;
mod io;
mod operands;
mod statements;

use zelva_prelude::Global;

use super::code::{self, Place};
use super::errors::{self, Error, fail, require};
use super::keywords::{Meaning, Statement, Token};
use super::memory::variables::Name;
use super::program::{self, Line};
use super::runtime::flow;
use super::{numerals, scanner};
use crate::bk_world::keyboard;

/// No line's code is longer than so many bytes for each character, and so many more.
const MOST_BYTES_A_CHARACTER: u16 = 6;
const MOST_BYTES_BESIDES: u16 = 64;

/// Whether the program's code is there to be entered.
pub static IS_COMPILED: Global<bool> = Global::new(false);

/// Compiles all the lines.
pub fn program() {
    IS_COMPILED.set(false);
    operands::PARAMETERS.set(None);
    Place::PROGRAM.go();
    for line in program::lines() {
        errors::LINE.set(Some(line.number()));
        if keyboard::stop_pressed() {
            errors::halt(errors::Halt::Stopped);
        }
        if code::room() < line.length() * MOST_BYTES_A_CHARACTER + MOST_BYTES_BESIDES {
            let page = Place::next_page();
            code::emit_with(flow::jump, page.0);
            page.go();
        }
        line.set_code(Place::here().0);
        match line.token().meaning() {
            Meaning::Statement(Statement::Remark | Statement::Data) => {}
            Meaning::Statement(_) => {
                code::emit_with(flow::line, line.number());
                line.scan();
                whole_line(line.token());
            }
            Meaning::Command(_) => fail(Error::WrongMode),
        }
    }
    code::emit(flow::end);
    errors::LINE.set(None);
    IS_COMPILED.set(true);
}

/// Compiles what the scanner has after `token` as the direct line, and returns where it starts.
pub fn direct_line(token: Token) -> Place {
    operands::PARAMETERS.set(None);
    Place::DIRECT.go();
    code::emit(flow::finish);
    let start = Place::here();
    code::emit(flow::direct_line);
    if token.meaning() != Meaning::Statement(Statement::Data) {
        whole_line(token);
    }
    code::emit(flow::finish);
    start
}

fn whole_line(token: Token) {
    statements::statement(token);
    scanner::expect_end();
}

/// What [`pass_piece`] has passed.
pub enum Piece {
    /// An operand, or its end.
    Operand,
    /// A comma or a semicolon.
    Separator,
    Other,
}

/// Passes the next word, constant or sign of a statement without compiling it. Words need no spaces
/// between them, so where one ends depends on whether an operand came before it.
pub fn pass_piece(follows_operand: bool) -> Piece {
    if follows_operand && expressions::accept_operator() || scanner::accept_word("NOT") {
        return Piece::Other;
    }
    let is_operand = numerals::scan().is_some()
        || scanner::quoted().is_some()
        || functions::scan().is_some()
        || Name::scan().is_some();
    if is_operand {
        return Piece::Operand;
    }
    let sign = scanner::peek();
    scanner::advance();
    match sign {
        b')' => Piece::Operand,
        b',' | b';' => Piece::Separator,
        _ => Piece::Other,
    }
}

/// Reads the number of a line that must exist.
fn line_reference() -> Line {
    let Some(number) = scanner::line_number() else { fail(Error::Syntax) };
    Line::numbered(number)
}

/// The same, for a jump. The direct line can only jump into a program that has been run.
fn jump_target() -> Line {
    let line = line_reference();
    require(errors::LINE.get().is_some() || IS_COMPILED.get(), Error::CannotContinue);
    line
}

/// Whether the statement has no more: the line ends, or ELSE is next.
fn is_at_statement_end() -> bool {
    scanner::is_at_end() || {
        let start = scanner::position();
        let is_else = accept_else();
        scanner::go_to(start);
        is_else
    }
}

fn accept_else() -> bool {
    scanner::accept_abbreviated("ELSE", 2)
}

/// Compiles something, and again after each comma.
fn separated_by_commas(mut item: impl FnMut()) {
    loop {
        item();
        if !scanner::accept(b',') {
            break;
        }
    }
}
