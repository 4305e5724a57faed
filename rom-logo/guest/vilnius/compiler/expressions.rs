//! Operators, by their ranks. Each function compiles code that leaves a value on the stack.

use zelva_prelude::{guard_stack, native};

use super::super::code::{self, Routine, emit};
use super::super::errors::{self, Error, require};
use super::super::memory::Type;
use super::super::runtime::{arithmetic, texts, values};
use super::super::scanner;
use super::operands;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Imp,
    Xor,
    Or,
    And,
    Relation,
    Sum,
    Remainder,
    Quotient,
    Product,
    Power,
    Operand,
}

#[derive(Clone, Copy)]
enum Work {
    /// On integers, whatever the operands were.
    Whole(Routine),
    /// On integers if both operands are, and else on reals.
    Either(Routine, Routine),
    Divide,
    Power,
    Compare,
}

struct Operator {
    word: &'static str,
    rank: Rank,
    /// The least rank of an operator inside its right operand.
    right: Rank,
    work: Work,
}

const fn operator(word: &'static str, rank: Rank, right: Rank, work: Work) -> Operator {
    Operator { word, rank, right, work }
}

static OPERATORS: [Operator; 15] = {
    use Rank::*;
    use arithmetic::*;
    [
        operator("+", Sum, Remainder, Work::Either(add_integers, add_reals)),
        operator("-", Sum, Remainder, Work::Either(subtract_integers, subtract_reals)),
        operator("=", Relation, Sum, Work::Compare),
        operator("<", Relation, Sum, Work::Compare),
        operator(">", Relation, Sum, Work::Compare),
        operator("*", Product, Power, Work::Either(multiply_integers, multiply_reals)),
        operator("/", Product, Power, Work::Divide),
        operator("^", Power, Operand, Work::Power),
        operator("\\", Quotient, Product, Work::Whole(quotient)),
        operator("MOD", Remainder, Quotient, Work::Whole(remainder)),
        operator("AND", And, Relation, Work::Whole(and)),
        operator("OR", Or, And, Work::Whole(or)),
        operator("XOR", Xor, Or, Work::Whole(xor)),
        operator("EQV", Xor, Or, Work::Whole(eqv)),
        operator("IMP", Imp, Xor, Work::Whole(imp)),
    ]
};

/// An expression of any type.
pub fn any() -> Type {
    from_rank(Rank::Imp)
}

/// An expression whose value is made of that type.
pub fn of_type(wanted: Type) {
    convert(any(), wanted);
}

pub fn integer() {
    of_type(Type::Integer);
}

/// A comma, and an integer.
pub fn next_integer() {
    scanner::expect(b',');
    integer();
}

/// Changes the type of the value on top.
#[native]
pub fn convert(from: Type, to: Type) {
    require((from == Type::Text) == (to == Type::Text), Error::TypeMismatch);
    match (from, to) {
        (Type::Integer, Type::Single | Type::Double) => emit(values::to_real),
        (Type::Single | Type::Double, Type::Integer) => emit(values::to_integer),
        (Type::Double, Type::Single) => emit(values::to_single),
        _ => {}
    }
}

/// An expression with no operator below that rank, outside parentheses.
fn from_rank(least: Rank) -> Type {
    guard_stack(errors::out_of_memory);
    let mut left = if scanner::accept_word("NOT") {
        convert(from_rank(Rank::Relation), Type::Integer);
        emit(arithmetic::not);
        Type::Integer
    } else if least <= Rank::Remainder && matches!(scanner::peek(), b'+' | b'-') {
        signed()
    } else {
        operands::operand()
    };
    while let Some(operator) = next_operator(least, left) {
        left = right_side(operator, left);
    }
    left
}

/// A sign may start a sum or follow its `+` or `-`. So `2*-3` lacks an operand, as on a BK.
fn signed() -> Type {
    let is_negative = scanner::peek() == b'-';
    scanner::advance();
    require(!matches!(scanner::peek(), b'+' | b'-' | b'"'), Error::MissingOperand);
    let kind = from_rank(Rank::Remainder);
    require(kind != Type::Text, Error::TypeMismatch);
    if is_negative {
        emit(if kind == Type::Integer {
            arithmetic::negate_integer
        } else {
            arithmetic::negate_real
        });
    }
    kind
}

/// Passes an operator of at least that rank. After a string `-` is none, so that it can start the
/// next item of PRINT.
#[native]
fn next_operator(least: Rank, left: Type) -> Option<&'static Operator> {
    match scanner::peek() {
        scanner::END | b',' | b';' | b')' => return None,
        b'-' if left == Type::Text => return None,
        _ => {}
    }
    OPERATORS.iter().find(|operator| operator.rank >= least && scanner::accept_word(operator.word))
}

/// Passes any operator, if one is next.
pub fn accept_operator() -> bool {
    next_operator(Rank::Imp, Type::Double).is_some()
}

fn right_side(operator: &Operator, left: Type) -> Type {
    let next = operator.right;
    match operator.work {
        Work::Whole(routine) => {
            convert(left, Type::Integer);
            convert(from_rank(next), Type::Integer);
            emit(routine);
            Type::Integer
        }
        Work::Either(on_integers, on_reals) => {
            let kind = match_types(left, from_rank(next));
            require(kind != Type::Text || operator.rank == Rank::Sum, Error::TypeMismatch);
            emit(by_type(kind, on_integers, on_reals, texts::join));
            kind
        }
        Work::Divide => {
            convert(left, Type::Double);
            convert(from_rank(next), Type::Double);
            emit(arithmetic::divide);
            Type::Double
        }
        Work::Power => {
            convert(left, Type::Double);
            let right = from_rank(next);
            require(right != Type::Text, Error::TypeMismatch);
            emit(if right == Type::Integer { arithmetic::whole_power } else { arithmetic::power });
            Type::Double
        }
        Work::Compare => {
            let outcomes = relation(scanner::position().minus(1).peek());
            let kind = match_types(left, from_rank(next));
            use arithmetic::{compare_integers, compare_reals};
            emit(by_type(kind, compare_integers, compare_reals, texts::compare));
            code::emit_byte(outcomes);
            Type::Integer
        }
    }
}

/// The routine for a type, where singles and doubles have the same.
pub fn by_type(kind: Type, for_integer: Routine, for_real: Routine, for_text: Routine) -> Routine {
    match kind {
        Type::Integer => for_integer,
        Type::Single | Type::Double => for_real,
        Type::Text => for_text,
    }
}

/// Gives the two values on top one type. Any sum or product of singles is a double.
fn match_types(left: Type, right: Type) -> Type {
    if left == right && left != Type::Single {
        return left;
    }
    require(left != Type::Text, Error::TypeMismatch);
    convert(right, Type::Double);
    if left == Type::Integer {
        emit(values::lower_to_real);
    }
    Type::Double
}

/// Reads the rest of a relation, whose two signs may come in either order.
fn relation(first: u8) -> u8 {
    let second = outcome(scanner::peek());
    require(second != outcome(first), Error::Syntax);
    if second != 0 {
        scanner::advance();
    }
    outcome(first) | second
}

fn outcome(sign: u8) -> u8 {
    match sign {
        b'<' => arithmetic::LESS,
        b'=' => arithmetic::EQUAL,
        b'>' => arithmetic::GREATER,
        _ => 0,
    }
}
