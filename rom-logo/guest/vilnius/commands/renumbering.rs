//! RENUM. It makes sure that every line will fit before it changes any.

use zelva_prelude::{Address, Global};

use super::super::compiler::{self, Piece};
use super::super::errors::{self, Error, require};
use super::super::keywords::{Meaning, Statement, Token};
use super::super::program::{self, LONGEST_TEXT, Line};
use super::super::runtime::stack;
use super::super::scanner::{self, END};
use super::super::{numerals, output};
use super::editing::{self, USUAL_STEP};

/// The lines from `first` on get numbers from `start`, `step` apart.
#[derive(Clone, Copy)]
struct Plan {
    first: Line,
    start: u16,
    step: u16,
}

/// How far the old text has been copied to the new, which is gathered on the stack of values.
static COPIED: Global<Address> = Global::new(Address(0));

pub fn renum() {
    let start = editing::line_number().unwrap_or(USUAL_STEP);
    let first = Line::from_number(editing::next_line_number().unwrap_or(0));
    let plan = Plan { first, start, step: editing::next_line_number().unwrap_or(USUAL_STEP) };
    scanner::expect_end();
    if first == Line::end() {
        return;
    }
    let keeps_order = first == Line::FIRST || first.previous().number() < start;
    let span = plan.steps_to(Line::end().previous()).checked_mul(plan.step);
    let fits = span.is_some_and(|span| span.checked_add(start).is_some());
    require(keeps_order && fits && plan.step != 0, Error::IllegalCall);
    let mut growth = 0;
    for line in program::lines() {
        editing::heed_stop();
        errors::LINE.set(Some(line.number()));
        let length = plan.rewrite(line, false);
        require(length <= LONGEST_TEXT, Error::LineTooLong);
        growth += length.saturating_sub(line.length());
        require(program::has_room(growth), Error::OutOfMemory);
    }
    super::forget_run();
    for line in program::lines() {
        errors::LINE.set(Some(plan.number_of(line)));
        let length = plan.rewrite(line, true);
        line.replace_text(stack::top().minus(length), length);
    }
    for line in first.up_to(Line::end()) {
        line.set_number(plan.number_of(line));
    }
}

impl Plan {
    fn steps_to(self, line: Line) -> u16 {
        (line.0 - self.first.0) / program::ENTRY_BYTES
    }

    fn number_of(self, line: Line) -> u16 {
        if line < self.first { line.number() } else { self.start + self.steps_to(line) * self.step }
    }

    /// Leaves a line's new text on the stack, and returns its length.
    fn rewrite(self, line: Line, reports: bool) -> u16 {
        stack::clear();
        let start = stack::top();
        line.scan();
        COPIED.set(scanner::position());
        let mut token = line.token();
        loop {
            match token.meaning() {
                Meaning::Statement(Statement::Remark | Statement::Data | Statement::Call) => break,
                Meaning::Statement(Statement::Goto | Statement::Gosub | Statement::Restore) => {
                    self.rewrite_numbers(reports);
                }
                _ => {}
            }
            match next_clause(token.meaning()) {
                Some(Clause::Branch) if !scanner::peek().is_ascii_digit() => token = Token::scan(),
                Some(_) => {
                    self.rewrite_numbers(reports);
                    token = Token::END;
                }
                None => break,
            }
        }
        scanner::take_until(END);
        copy_up_to(scanner::position());
        stack::top().0 - start.0
    }

    /// A number that no line has is left as it is.
    fn rewrite_numbers(self, reports: bool) {
        while scanner::peek().is_ascii_digit() {
            let start = scanner::position();
            match scanner::line_number().and_then(Line::find) {
                Some(line) => {
                    copy_up_to(start);
                    numerals::spell_whole(self.number_of(line), 10, put);
                    COPIED.set(scanner::position());
                }
                None if reports => errors::report(Error::UndefinedLine),
                None => {}
            }
            if !scanner::accept(b',') {
                break;
            }
        }
    }
}

/// A word inside a statement after which a line's number may come.
enum Clause {
    /// THEN or ELSE.
    Branch,
    /// GOTO or GOSUB.
    Jump,
}

/// Passes the text up to the next such word, and the word. `statement` is what that text belongs to.
fn next_clause(statement: Meaning) -> Option<Clause> {
    use Statement::{For, If, Let, Lprint, On, Print};
    let prints = matches!(statement, Meaning::Statement(Print | Lprint));
    // Where an operand is due, TH and EL would start a name.
    let mut may_end = !matches!(statement, Meaning::Statement(For | If | Let | On));
    while !scanner::is_at_end() {
        if may_end {
            if scanner::accept_abbreviated("THEN", 2) || scanner::accept_abbreviated("ELSE", 2) {
                return Some(Clause::Branch);
            }
            if scanner::accept_abbreviated("GOTO", 3) || scanner::accept_abbreviated("GOSUB", 3) {
                return Some(Clause::Jump);
            }
        }
        may_end = match compiler::pass_piece(may_end) {
            Piece::Operand => true,
            Piece::Separator => prints,
            Piece::Other => false,
        };
    }
    None
}

fn copy_up_to(end: Address) {
    output::spell_run(COPIED.get(), end.0 - COPIED.get().0, put);
    COPIED.set(end);
}

fn put(code: u8) {
    stack::grow(1).poke(code);
}
