//! The graphic statements.

use super::super::code::{Routine, emit};
use super::super::errors::{Error, require};
use super::super::memory::Type;
use super::super::numerals::Constant;
use super::super::runtime::{graphics, print};
use super::super::scanner;
use super::io::{integer_or, next_integer_or};
use super::{expressions, functions, operands};
use crate::libraries::numbers::pdp::Real;

/// Two coordinates in parentheses, perhaps after STEP or `@`.
fn dot() {
    let is_relative = scanner::accept(b'@') || scanner::accept_abbreviated("STEP", 2);
    functions::pair();
    if is_relative {
        emit(graphics::from_last_dot);
    }
}

/// PSET and PRESET, which differ in their usual colour.
pub fn pset(usual_colour: Routine) {
    dot();
    next_integer_or(usual_colour);
    emit(graphics::pset);
}

pub fn line() {
    if !scanner::accept(b'-') {
        dot();
        emit(graphics::visit);
        scanner::expect(b'-');
    }
    dot();
    // Alone among these statements, LINE may end with a comma.
    if scanner::accept(b',') && !super::is_at_statement_end() {
        integer_or(print::ink);
    } else {
        emit(print::ink);
    }
    if scanner::accept(b',') {
        require(scanner::accept(b'B'), Error::Syntax);
        emit(if scanner::accept_adjacent(b'F') { graphics::block } else { graphics::frame });
    } else {
        emit(graphics::line);
    }
}

pub fn circle() {
    dot();
    expressions::next_integer();
    next_integer_or(print::ink);
    next_real_or(Real::ZERO);
    next_real_or(Real::ZERO);
    next_real_or(Real::ONE);
    emit(graphics::circle);
}

fn next_real_or(usual: Real) {
    if scanner::accept(b',') && scanner::peek() != b',' {
        expressions::of_type(Type::Double);
    } else {
        operands::constant(Constant { value: usual, kind: Type::Double });
    }
}

pub fn paint() {
    dot();
    next_integer_or(print::ink);
    next_integer_or(graphics::repeat_colour);
    emit(graphics::paint);
}
