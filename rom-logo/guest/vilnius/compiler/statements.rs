//! Chooses each statement's compiler, and has those of assignment and control.

use zelva_prelude::guard_stack;

use super::super::code::{self, Forward, Routine, emit, emit_with};
use super::super::errors::{self, Error, fail, require};
use super::super::keywords::{Meaning, Statement, Token};
use super::super::memory::Type;
use super::super::memory::variables::Name;
use super::super::numerals::Constant;
use super::super::program::Line;
use super::super::runtime::{self, draw, flow, frames, input, machine, print, texts, values};
use super::super::{files, scanner};
use super::expressions::{self, integer, next_integer};
use super::{functions, graphics, io, is_at_statement_end, operands, separated_by_commas};
use crate::libraries::numbers::pdp::Real;

/// Compiles what follows a statement's first word.
pub fn statement(token: Token) {
    guard_stack(errors::out_of_memory);
    let Meaning::Statement(statement) = token.meaning() else { fail(Error::Syntax) };
    match statement {
        Statement::Beep => emit(print::beep),
        Statement::Call => {
            scanner::take_until(scanner::END);
            emit(machine::call);
        }
        Statement::Circle => graphics::circle(),
        Statement::Clear => clear(),
        Statement::Close => emit(files::close),
        Statement::Cls => emit(print::cls),
        Statement::Color => io::color(),
        Statement::Data => fail(Error::Syntax),
        Statement::Def => functions::def(),
        Statement::Dim => separated_by_commas(dim),
        Statement::Draw => {
            expressions::of_type(Type::Text);
            emit(draw::draw);
        }
        Statement::End => emit(flow::end),
        Statement::For => for_(),
        Statement::Gosub => jump(flow::gosub),
        Statement::Goto => jump(flow::goto),
        Statement::If => if_(),
        Statement::Input => io::input(),
        Statement::Key => io::key(),
        Statement::Let => let_(),
        Statement::Line => graphics::line(),
        Statement::Locate => io::locate(),
        Statement::Lprint => io::print_list(print::to_printer),
        Statement::Next if is_at_statement_end() => emit_with(frames::next, 0),
        Statement::Next => {
            separated_by_commas(|| emit_with(frames::next, operands::simple(counter()).0));
        }
        Statement::On => on(),
        Statement::Open => io::open(),
        Statement::Out => {
            integer();
            next_integer();
            next_integer();
            emit(machine::out);
        }
        Statement::Paint => graphics::paint(),
        Statement::Poke => {
            integer();
            next_integer();
            emit(machine::poke);
        }
        Statement::Preset => graphics::pset(print::paper),
        Statement::Print if scanner::accept(b'#') => io::print_list(print::to_file),
        Statement::Print => io::print_list(print::to_screen),
        Statement::Pset => graphics::pset(print::ink),
        Statement::Read => {
            emit(input::from_data);
            io::items();
        }
        Statement::Remark => {
            scanner::take_until(scanner::END);
        }
        Statement::Restore => {
            let line = if is_at_statement_end() { Line::FIRST } else { super::line_reference() };
            emit_with(input::restore, line.0);
        }
        Statement::Return => emit(frames::return_),
        Statement::Stop => emit(flow::stop),
        Statement::Troff => emit(flow::troff),
        Statement::Tron => emit(flow::tron),
    }
}

fn let_() {
    if scanner::accept_word("MID$") {
        scanner::expect(b'(');
        require(operands::target() == Type::Text, Error::TypeMismatch);
        functions::rest_of_mid();
        scanner::expect(b'=');
        expressions::of_type(Type::Text);
        return emit(texts::replace_mid);
    }
    require(!scanner::accept_word("MERGE"), Error::WrongMode);
    assign(operands::target());
}

fn assign(kind: Type) {
    scanner::expect(b'=');
    operands::store(expressions::any(), kind);
}

fn dim() {
    let name = operands::name();
    if scanner::peek() == b'(' {
        operands::indexed(name, values::dim);
    } else {
        operands::simple(name);
    }
}

fn clear() {
    if is_at_statement_end() {
        return emit(runtime::clear);
    }
    require(scanner::peek() != b',', Error::Syntax);
    integer();
    if scanner::accept(b',') {
        integer();
        emit(machine::clear_with_top);
    } else {
        emit(machine::clear_with_room);
    }
}

fn jump(routine: Routine) {
    emit_with(routine, super::jump_target().0);
}

fn if_() {
    integer();
    let otherwise = Forward::emit(flow::jump_unless);
    if scanner::accept_abbreviated("THEN", 2) {
        branch();
    } else {
        require(scanner::accept_abbreviated("GOTO", 3), Error::Syntax);
        jump(flow::goto);
    }
    if super::accept_else() {
        let after = Forward::emit(flow::jump);
        otherwise.land();
        branch();
        after.land();
    } else {
        otherwise.land();
    }
}

fn branch() {
    if scanner::peek().is_ascii_digit() {
        jump(flow::goto);
    } else {
        statement(Token::scan());
    }
}

fn on() {
    integer();
    if scanner::accept_abbreviated("GOTO", 3) {
        emit(flow::on_goto);
    } else {
        require(scanner::accept_abbreviated("GOSUB", 3), Error::Syntax);
        emit(flow::on_gosub);
    }
    let count = code::reserve(1);
    count.poke(0);
    separated_by_commas(|| {
        code::emit_word(super::jump_target().0);
        count.poke(count.peek() + 1);
    });
}

/// The variable of a loop.
fn counter() -> Name {
    let name = operands::name();
    require(name.kind != Type::Text, Error::TypeMismatch);
    name
}

fn for_() {
    let name = counter();
    let variable = operands::simple(name);
    emit_with(values::word, variable.0);
    assign(name.kind);
    let kind = if name.kind == Type::Integer { name.kind } else { Type::Double };
    require(scanner::accept_word("TO"), Error::Syntax);
    expressions::of_type(kind);
    if scanner::accept_abbreviated("STEP", 2) {
        expressions::of_type(kind);
    } else {
        operands::constant(Constant { value: Real::ONE, kind });
    }
    emit_with(frames::for_, variable.0);
    code::emit_byte(2 * kind.size());
}
