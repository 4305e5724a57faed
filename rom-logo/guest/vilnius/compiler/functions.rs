//! The built-in functions, and the calls and definitions of the user's own.

use zelva_prelude::{Text, guard_stack, native};

use super::super::code::{self, Forward, Routine, emit, emit_with};
use super::super::errors::{self, Error, fail, require};
use super::super::memory::Type::{self, Double, Integer, Single};
use super::super::memory::variables::{self, Name, Role};
use super::super::runtime::functions::{self, Signature};
use super::super::runtime::{graphics, input, machine, maths, print, texts};
use super::super::scanner;
use super::expressions::{self, by_type, convert};
use super::operands;

/// What a function takes and gives, and how it is compiled.
#[derive(Clone, Copy)]
enum Form {
    /// No input, and the result's type.
    Bare(Routine, Type),
    /// The types of its one input, and of the result.
    Unary(Routine, Type, Type),
    /// Two integers in, and one out.
    Binary(Routine),
    /// It only changes the type of a number.
    Conversion(Type),
    /// An integer, which may be given a number that it ignores.
    Position(Routine),
    /// It has a compiler of its own.
    Special(fn() -> Type),
}

/// A built-in function.
pub struct Function {
    word: &'static str,
    form: Form,
}

const fn row(word: &'static str, form: Form) -> Function {
    Function { word, form }
}

const fn real(word: &'static str, routine: Routine) -> Function {
    row(word, Form::Unary(routine, Double, Double))
}

static FUNCTIONS: [Function; 37] = [
    row("ABS", Form::Special(abs)),
    row("ASC", Form::Unary(texts::asc, Type::Text, Integer)),
    real("ATN", maths::atn),
    row("BIN$", Form::Unary(texts::bin, Integer, Type::Text)),
    row("CDBL", Form::Conversion(Double)),
    row("CHR$", Form::Unary(texts::chr, Integer, Type::Text)),
    row("CINT", Form::Conversion(Integer)),
    real("COS", maths::cos),
    row("CSNG", Form::Conversion(Single)),
    row("CSRLIN", Form::Position(print::csrlin)),
    row("EOF", Form::Bare(input::eof, Integer)),
    real("EXP", maths::exp),
    row("FIX", Form::Special(|| rounding(maths::fix))),
    row("FN", Form::Special(call)),
    row("FRE", Form::Special(fre)),
    row("HEX$", Form::Unary(texts::hex, Integer, Type::Text)),
    row("INKEY$", Form::Bare(texts::inkey, Type::Text)),
    row("INP", Form::Binary(machine::inp)),
    row("INT", Form::Special(|| rounding(maths::int))),
    row("LEN", Form::Unary(texts::len, Type::Text, Integer)),
    real("LOG", maths::log),
    row("LPOS", Form::Position(print::lpos)),
    row("MID$", Form::Special(mid)),
    row("OCT$", Form::Unary(texts::oct, Integer, Type::Text)),
    row("PEEK", Form::Unary(machine::peek, Integer, Integer)),
    row("PI", Form::Bare(maths::pi, Double)),
    row("POINT", Form::Binary(graphics::point)),
    row("POS", Form::Position(print::pos)),
    real("RND", maths::rnd),
    row("SGN", Form::Special(sgn)),
    real("SIN", maths::sin),
    real("SQR", maths::sqr),
    row("STR$", Form::Special(|| spelling(enclosed_number()))),
    row("STRING$", Form::Special(string)),
    real("TAN", maths::tan),
    row("USR", Form::Special(usr)),
    row("VAL", Form::Unary(texts::val, Type::Text, Double)),
];

/// Passes the name of a function, if one is next. It need not end where a variable's name would.
#[native]
pub fn scan() -> Option<&'static Function> {
    let first = scanner::peek();
    if !scanner::position().plus(1).peek().is_ascii_alphabetic() {
        return None;
    }
    FUNCTIONS
        .iter()
        .find(|function| function.word.code(0) == first && scanner::accept_word(function.word))
}

impl Function {
    /// Compiles what follows its name.
    pub fn compile(&self) -> Type {
        match self.form {
            Form::Bare(routine, result) => {
                emit(routine);
                result
            }
            Form::Unary(routine, input, result) => {
                convert(enclosed(), input);
                emit(routine);
                result
            }
            Form::Binary(routine) => {
                pair();
                emit(routine);
                Integer
            }
            Form::Conversion(result) => {
                convert(enclosed(), result);
                result
            }
            Form::Position(routine) => {
                require(ignored_input() != Type::Text, Error::TypeMismatch);
                emit(routine);
                Integer
            }
            Form::Special(compile) => compile(),
        }
    }
}

/// One input in parentheses.
pub fn enclosed() -> Type {
    scanner::expect(b'(');
    let kind = expressions::any();
    scanner::expect(b')');
    kind
}

fn enclosed_number() -> Type {
    let kind = enclosed();
    require(kind != Type::Text, Error::TypeMismatch);
    kind
}

/// Two integers in parentheses.
pub fn pair() {
    scanner::expect(b'(');
    expressions::integer();
    expressions::next_integer();
    scanner::expect(b')');
}

fn ignored_input() -> Type {
    if scanner::peek() != b'(' {
        return Double;
    }
    let kind = widened(enclosed());
    emit(if kind == Type::Text { machine::drop_text } else { machine::drop_number });
    kind
}

/// Makes a double of the value on top, unless it is a string.
fn widened(kind: Type) -> Type {
    let wide = if kind == Type::Text { kind } else { Double };
    convert(kind, wide);
    wide
}

/// Makes a string of the value on top, as PRINT shows it.
pub fn spelling(kind: Type) -> Type {
    match kind {
        Integer => emit(texts::spell_integer),
        Single => emit(texts::spell_single),
        Double => emit(texts::spell_double),
        Type::Text => {}
    }
    Type::Text
}

fn abs() -> Type {
    let kind = enclosed_number();
    emit(if kind == Integer { maths::abs_integer } else { maths::abs_real });
    kind
}

fn sgn() -> Type {
    let kind = enclosed_number();
    emit(if kind == Integer { maths::sgn_integer } else { maths::sgn_real });
    kind
}

fn rounding(routine: Routine) -> Type {
    if enclosed_number() == Integer {
        return Integer;
    }
    emit(routine);
    Double
}

fn fre() -> Type {
    let (numbers, strings) = (machine::free_memory, machine::free_string_space);
    emit(by_type(ignored_input(), numbers, numbers, strings));
    Integer
}

fn mid() -> Type {
    scanner::expect(b'(');
    expressions::of_type(Type::Text);
    rest_of_mid();
    emit(texts::mid);
    Type::Text
}

/// What follows the string in MID$: the first character's place, and the count.
pub fn rest_of_mid() {
    expressions::next_integer();
    if scanner::accept(b',') {
        expressions::integer();
    } else {
        operands::integer_constant(255);
    }
    scanner::expect(b')');
}

fn string() -> Type {
    scanner::expect(b'(');
    expressions::integer();
    scanner::expect(b',');
    match expressions::any() {
        Type::Text => emit(texts::asc),
        kind => convert(kind, Integer),
    }
    scanner::expect(b')');
    emit(texts::string);
    Type::Text
}

fn usr_digit() -> u8 {
    scanner::peek();
    scanner::adjacent_digit(10).unwrap_or(0)
}

fn usr() -> Type {
    let digit = usr_digit();
    let kind = enclosed();
    emit(machine::usr);
    code::emit_byte(digit);
    kind
}

fn function_name() -> Name {
    let Some(name) = Name::scan() else { fail(Error::Syntax) };
    name
}

fn call() -> Type {
    let (name, mut signature) = (function_name(), Signature::EMPTY);
    if scanner::accept(b'(') {
        super::separated_by_commas(|| signature = signature.with(widened(expressions::any())));
        scanner::expect(b')');
    }
    emit_with(functions::call, name.variable(Role::Function).0);
    code::emit_word(signature.0);
    name.kind
}

/// DEF USR, or DEF FN.
pub fn def() {
    if scanner::accept_word("USR") {
        let digit = usr_digit();
        scanner::expect(b'=');
        expressions::integer();
        emit(machine::define_usr);
        return code::emit_byte(digit);
    }
    require(scanner::accept_word("FN"), Error::Syntax);
    let Some(line) = errors::LINE.get() else { fail(Error::WrongMode) };
    let name = function_name();
    let after = Forward::emit(functions::define);
    code::emit_word(name.variable(Role::Function).0);
    let signature = code::reserve(2);
    code::emit_word(line);
    operands::PARAMETERS.set(Some(variables::next_entry()));
    let mut inputs = Signature::EMPTY;
    if scanner::accept(b'(') {
        inputs = parameters(inputs);
        scanner::expect(b')');
    }
    signature.poke_word(inputs.0);
    scanner::expect(b'=');
    expressions::of_type(name.kind);
    operands::PARAMETERS.set(None);
    emit(functions::return_);
    after.land();
}

/// Makes the parameters, and the code that pops the inputs into them, the last one first.
fn parameters(earlier: Signature) -> Signature {
    guard_stack(errors::out_of_memory);
    let name = operands::name();
    let variable = name.add(Role::Parameter);
    let mut signature = earlier.with(name.kind);
    if scanner::accept(b',') {
        signature = parameters(signature);
    }
    if name.kind == Type::Text {
        emit_with(functions::address_under_text, variable.0);
        operands::store(name.kind, name.kind);
    } else {
        emit_with(functions::address_under_number, variable.0);
        operands::store(Double, name.kind);
    }
    signature
}
