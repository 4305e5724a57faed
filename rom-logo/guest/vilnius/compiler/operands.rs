//! Constants, variables and elements, to read and to assign.

use zelva_prelude::{Address, Global};

use super::super::code::{self, Routine, emit, emit_with};
use super::super::errors::{Error, fail, require};
use super::super::memory::Type;
use super::super::memory::variables::{Name, Role};
use super::super::numerals::{self, Constant};
use super::super::runtime::values;
use super::super::scanner;
use super::{expressions, functions};

/// While a function's body is compiled: the first of its parameters' entries.
pub static PARAMETERS: Global<Option<Address>> = Global::new(None);

/// What an operator works on.
pub fn operand() -> Type {
    if let Some(number) = numerals::scan() {
        constant(number);
        number.kind
    } else if let Some((start, length)) = scanner::quoted() {
        emit(values::text_constant);
        code::emit_text(start, length);
        Type::Text
    } else if scanner::accept(b'(') {
        let kind = expressions::any();
        scanner::expect(b')');
        kind
    } else if let Some(function) = functions::scan() {
        function.compile()
    } else {
        let Some(name) = Name::scan() else { fail(Error::MissingOperand) };
        variable(name);
        name.kind
    }
}

pub fn constant(Constant { value, kind }: Constant) {
    if kind == Type::Integer {
        integer_constant(numerals::to_integer(value));
    } else if value.is_single() {
        emit(values::single_constant);
        value.store_single(code::reserve(4));
    } else {
        emit(values::double_constant);
        value.store(code::reserve(8));
    }
}

pub fn integer_constant(integer: i16) {
    emit_with(values::word, integer as u16);
}

fn variable(name: Name) {
    if name.kind == Type::Integer && scanner::peek() != b'(' {
        return emit_with(values::integer_variable, simple(name).0);
    }
    address_of(name);
    emit(match name.kind {
        Type::Integer => values::load_integer,
        Type::Single => values::load_single,
        Type::Double => values::load_double,
        Type::Text => values::load_text,
    });
}

/// Reads the name of a variable that is to be given a value. A function's name cannot start one.
pub fn name() -> Name {
    require(functions::scan().is_none(), Error::Syntax);
    let Some(name) = Name::scan() else { fail(Error::Syntax) };
    name
}

/// The address of a simple variable, or of the parameter that hides it.
pub fn simple(name: Name) -> Address {
    let parameter = PARAMETERS.get().and_then(|first| name.find_from(first, Role::Parameter));
    parameter.unwrap_or_else(|| name.variable(Role::Simple))
}

/// A variable or an element that is to be given a value. The code pushes its address.
pub fn target() -> Type {
    let name = name();
    address_of(name);
    name.kind
}

fn address_of(name: Name) {
    if scanner::peek() == b'(' {
        indexed(name, values::element);
    } else {
        emit_with(values::word, simple(name).0);
    }
}

/// The indices in parentheses, and a routine that works on the array with them.
pub fn indexed(name: Name, routine: Routine) {
    scanner::expect(b'(');
    let mut count = 0;
    super::separated_by_commas(|| {
        expressions::integer();
        count += 1;
    });
    scanner::expect(b')');
    emit_with(routine, name.variable(Role::Array).0);
    code::emit_byte(name.kind.size());
    code::emit_byte(count);
}

/// Puts the value on top, whose type is `from`, at the address under it.
pub fn store(from: Type, to: Type) {
    expressions::convert(from, to);
    emit(match to {
        Type::Integer => values::store_integer,
        Type::Single => values::store_single,
        Type::Double => values::store_double,
        Type::Text => values::store_text,
    });
}
