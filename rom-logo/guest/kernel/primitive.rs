//! The tables of primitives and operators, and the tokens that stand for their rows.
//!
//! A primitive's token holds its row, which of its names was written, and how many inputs it
//! takes, so that gathering the inputs needs no table. An operator's holds its row and priority.

use zelva_prelude::{bank_of, banked, codes_of, native};

use super::table::start_alike;
use super::value::{FIRST_INFIX, FIRST_PRIMITIVE, RESUMED_FRAME};
use super::{CellMemory, Cells, Dialect, List, Value};
use crate::dialect::Logo;

/// A primitive's function. Its shape tells how many inputs it takes and whether it outputs.
///
/// A reporter may still return nothing. A command may start a list with
/// [`super::evaluator::run`], and then outputs what that list does.
#[derive(Clone, Copy)]
pub enum Run {
    /// A command with no input.
    Command0(fn()),
    /// A command with one input.
    Command1(fn(Value)),
    /// A command with two inputs.
    Command2(fn(Value, Value)),
    /// A command with three inputs.
    Command3(fn(Value, Value, Value)),
    /// A reporter with no input.
    Reporter0(fn() -> Value),
    /// A reporter with one input.
    Reporter1(fn(Value) -> Value),
    /// A reporter with two inputs.
    Reporter2(fn(Value, Value) -> Value),
    /// A reporter with three inputs.
    Reporter3(fn(Value, Value, Value) -> Value),
    /// Takes no input, or in parentheses any number, as a list of its own.
    Many0(fn(List) -> Value),
    /// Takes one input, or in parentheses any number.
    Many1(fn(List) -> Value),
    /// Takes two inputs, or in parentheses any number.
    Many2(fn(List) -> Value),
    /// `output`, which the evaluator must know to make tail calls.
    Output,
    /// `stop`, likewise.
    Stop,
    /// Takes three inputs, or in parentheses any number.
    Many3(fn(List) -> Value),
    /// Takes four inputs. From here on the call ends in [`Dialect::call_unusual`], which counts them.
    Many4(fn(List) -> Value),
    /// Takes five inputs.
    Many5(fn(List) -> Value),
    /// Takes six inputs.
    Many6(fn(List) -> Value),
    /// Takes seven inputs.
    Many7(fn(List) -> Value),
    /// Takes eight inputs.
    Many8(fn(List) -> Value),
    /// Takes nine inputs.
    Many9(fn(List) -> Value),
}

/// How many inputs a primitive of more than three usually takes, and its function.
pub type LongRow = (u8, fn(List) -> Value);

impl Run {
    /// The inputs that its token tells of. One that takes more than three gathers them once it runs.
    const fn inputs(self) -> u8 {
        match self {
            Self::Command1(_) | Self::Reporter1(_) | Self::Many1(_) | Self::Output => 1,
            Self::Command2(_) | Self::Reporter2(_) | Self::Many2(_) => 2,
            Self::Command3(_) | Self::Reporter3(_) | Self::Many3(_) => 3,
            _ => 0,
        }
    }

    /// The count of its inputs and its function, if it takes more than three.
    pub const fn long(self) -> Option<LongRow> {
        match self {
            Self::Many4(function) => Some((4, function)),
            Self::Many5(function) => Some((5, function)),
            Self::Many6(function) => Some((6, function)),
            Self::Many7(function) => Some((7, function)),
            Self::Many8(function) => Some((8, function)),
            Self::Many9(function) => Some((9, function)),
            _ => None,
        }
    }
}

/// What threaded code may take for granted about a primitive that has its usual number of inputs.
#[derive(Clone, Copy)]
pub enum Role {
    /// Nothing: the evaluator runs it, and the rest of its instruction.
    Other,
    /// This reporter of at most two inputs gives the primitive's output, or else fails. It changes
    /// nothing that a program could see, does not end the step, and looks at no token and no callee.
    /// It may also fail where the primitive would not, since the evaluator then tries that.
    Pure(Run),
    /// It is `make`.
    Make,
    /// It is `if` or `ifelse`.
    Choice,
}

/// A row of [`Dialect::PRIMITIVES`].
#[derive(Clone, Copy)]
pub struct Primitive {
    /// Its names, already folded, with a space between two. Errors tell the first four apart, or
    /// two in a table of more than 512 rows.
    pub names: &'static str,
    /// The names by which programs know it. Unless the table is translated, they are the same.
    pub(super) spelling: &'static [u8],
    /// What it does.
    pub run: Run,
    /// What threaded code may do in its place.
    pub role: Role,
    /// The fewest and the most inputs that it takes in parentheses.
    pub limits: (u8, u8),
}

/// As the most inputs: there is no limit.
pub const ANY: u8 = u8::MAX;

impl Primitive {
    /// This row with a role.
    pub const fn in_role(mut self, role: Role) -> Self {
        self.role = role;
        self
    }

    /// This row with other [`Self::limits`].
    pub const fn taking(mut self, fewest: u8, most: u8) -> Self {
        self.limits = (fewest, most);
        self
    }

    /// This row, whose own function is [`Role::Pure`].
    pub const fn pure(self) -> Self {
        self.in_role(Role::Pure(self.run))
    }

    /// This row, with another function that is [`Role::Pure`].
    pub const fn pure_as(self, function: Run) -> Self {
        self.in_role(Role::Pure(function))
    }
}

/// A row of [`Dialect::PRIMITIVES`].
pub const fn primitive(names: &'static str, run: Run) -> Primitive {
    let limits = match (run, run.long()) {
        (Run::Many1(_) | Run::Many2(_), _) => (0, ANY),
        (_, Some((count, _))) => (count, count),
        _ => (run.inputs(), run.inputs()),
    };
    Primitive { names, spelling: codes_of(names), run, role: Role::Other, limits }
}

/// A row of [`Dialect::OPERATORS`].
pub struct Operator {
    /// Its names, as for a primitive.
    pub names: &'static str,
    /// From 1 to 13; the higher binds tighter, and any binds tighter than a call.
    pub priority: u8,
    /// What it does.
    pub run: fn(Value, Value) -> Value,
}

/// A row of [`Dialect::OPERATORS`].
pub const fn operator(
    names: &'static str,
    priority: u8,
    run: fn(Value, Value) -> Value,
) -> Operator {
    Operator { names, priority, run }
}

/// The dialect's rows, for constants to read.
pub(super) const ROWS: &[Primitive] = Logo::PRIMITIVES.rows();
/// How many rows of primitives there are.
pub const COUNT: usize = ROWS.len();
/// How many of them come before those that a program may define afresh.
pub const FIXED_COUNT: usize = Logo::PRIMITIVES.fixed_length();
/// The row of the operator that subtracts.
pub const MINUS_ROW: u8 = operator_row(operator_named("-"));

/// What each row does. The evaluator needs no more of the table, so only this need be resident.
static RUNS: [Run; COUNT] = {
    let mut runs = [Run::Stop; COUNT];
    let mut row = 0;
    while row < COUNT {
        runs[row] = ROWS[row].run;
        row += 1;
    }
    runs
};

#[banked]
static ROLES: [Role; COUNT] = {
    let mut roles = [Role::Other; COUNT];
    let mut row = 0;
    while row < COUNT {
        roles[row] = ROWS[row].role;
        row += 1;
    }
    roles
};

#[banked]
static LIMITS: [(u8, u8); COUNT] = {
    let mut limits = [(0, 0); COUNT];
    let mut row = 0;
    while row < COUNT {
        limits[row] = ROWS[row].limits;
        row += 1;
    }
    limits
};

/// Whether any row is [`Run::Many3`] or beyond.
pub const HAS_LONG_ROWS: bool = {
    let mut row = 0;
    while row < COUNT && ROWS[row].run.long().is_none() && !matches!(ROWS[row].run, Run::Many3(_)) {
        row += 1;
    }
    row < COUNT
};

// The high byte of a primitive's token, counted from FIRST_PRIMITIVE. A table of more than 512 rows
// takes one of the alias's two bits for the row.
const INPUTS_BITS: u8 = 0b0_0011;
const SECOND_PAGE_BIT: u8 = 0b0_0100;
const ALIAS_SHIFT: u8 = if COUNT > 512 { 4 } else { 3 };
const LAST_ALIAS: u8 = 0b1_1111 >> ALIAS_SHIFT;

/// The row of the token that stands before the symbol of an operator that the user defined.
pub const USER_OPERATOR: u8 = 0xFF;

/// The token of the operator in `row`. With priority 0 it takes both its inputs from its right.
pub const fn infix(priority: u8, row: u8) -> Value {
    Value::of(FIRST_INFIX + priority, row)
}

/// The token of the operator whose first name this is. It is for constants.
pub const fn operator_named(name: &'static str) -> Value {
    let mut row = 0;
    while !start_alike(Logo::OPERATORS[row].names, name) {
        row += 1;
    }
    infix(Logo::OPERATORS[row].priority, row as u8)
}

/// The token of the primitive whose first name this is. It is for constants: called by the program,
/// it would bring the whole table into the image.
pub const fn named(name: &'static str) -> Value {
    match Logo::PRIMITIVES.position(name) {
        Some(row) => in_row(row),
        None => panic!("no primitive has this first name"),
    }
}

/// The token of the primitive in `row`. It is for constants too.
pub const fn in_row(row: usize) -> Value {
    token_with(ROWS[row].run, row as u16, 0)
}

/// The token of the primitive in `row`, written as its name number `alias`.
pub fn token(row: u16, alias: u8) -> Value {
    token_with(RUNS[usize::from(row)], row, alias)
}

#[inline(always)]
pub(super) const fn token_with(run: Run, row: u16, alias: u8) -> Value {
    let [low, page] = row.to_le_bytes();
    let alias = if alias < LAST_ALIAS { alias } else { LAST_ALIAS };
    Value::of(FIRST_PRIMITIVE + (alias << ALIAS_SHIFT) + page * SECOND_PAGE_BIT + run.inputs(), low)
}

/// The row of an operator's token.
#[inline]
pub const fn operator_row(token: Value) -> u8 {
    token.low()
}

/// Whether this is the token of a primitive.
#[inline]
pub fn is_primitive(token: Value) -> bool {
    (FIRST_PRIMITIVE..FIRST_INFIX).contains(&token.high())
}

/// Whether this is the token of an operator.
#[inline]
pub fn is_infix(token: Value) -> bool {
    (FIRST_INFIX..RESUMED_FRAME).contains(&token.high())
}

/// Whether this is the token of a primitive or of an operator.
#[inline]
pub fn is_builtin(token: Value) -> bool {
    (FIRST_PRIMITIVE..RESUMED_FRAME).contains(&token.high())
}

/// How many inputs a primitive takes without parentheses.
#[inline]
pub fn usual_inputs(token: Value) -> u8 {
    token.high() & INPUTS_BITS
}

/// The number of the row of a primitive's token.
#[inline]
pub fn row_number(token: Value) -> u16 {
    if COUNT > 512 {
        return u16::from_le_bytes([token.low(), token.high() / SECOND_PAGE_BIT % 4]);
    }
    let is_on_second_page = COUNT > 256 && token.high() & SECOND_PAGE_BIT != 0;
    u16::from_le_bytes([token.low(), is_on_second_page.into()])
}

/// Which of its names a primitive's token was written as, counted from 0.
#[inline]
pub fn alias(token: Value) -> u8 {
    (token.high() - FIRST_PRIMITIVE) >> ALIAS_SHIFT
}

/// Whether a token is that of `primitive`, under any of its names.
#[native]
pub fn is(token: Value, primitive: Value) -> bool {
    is_primitive(token) && row_number(token) == row_number(primitive)
}

/// What the primitive of this token does.
#[inline(always)]
pub fn run_of(token: Value) -> Run {
    *place_of_run(token)
}

/// The role of the primitive of this token. Needs [`CellMemory::HAS_BANKS`].
pub(super) fn role_of(token: Value) -> Role {
    let shown = Cells::show_bank(bank_of(&ROLES));
    let role = ROLES[usize::from(row_number(token))];
    Cells::show_bank(shown);
    role
}

/// The [`Primitive::limits`] of the primitive of this token. Needs [`CellMemory::HAS_BANKS`].
pub fn limits_of(token: Value) -> (u8, u8) {
    let shown = Cells::show_bank(bank_of(&LIMITS));
    let limits = LIMITS[usize::from(row_number(token))];
    Cells::show_bank(shown);
    limits
}

#[native]
fn place_of_run(token: Value) -> &'static Run {
    &RUNS[usize::from(row_number(token))]
}
