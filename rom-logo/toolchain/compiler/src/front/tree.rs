//! A checked body: every name is resolved, every expression has a type, and what Rust leaves
//! unsaid (dereferences, borrows, coercions, the calls behind operators and `for`) is spelled out.

use super::items::ItemId;
use super::source::At;
use super::types::{ClosureId, Table, Type};

/// An item with the generic arguments of its owner, and then its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub item: ItemId,
    pub arguments: Vec<Type>,
}

/// A function's body, or the value of a constant. Its types are read through its `table`.
pub struct Body {
    /// The item that it stands in.
    pub item: ItemId,
    pub routine: Routine,
    pub closures: Vec<Closure>,
    pub locals: Vec<Local>,
    pub table: Table,
}

pub struct Routine {
    pub parameters: Vec<Pattern>,
    pub result: Type,
    pub value: Expr,
    /// Where `return` goes.
    pub exit: Label,
}

pub struct Closure {
    pub routine: Routine,
    pub captures: Vec<Capture>,
}

#[derive(Clone, Copy)]
pub struct Capture {
    pub local: LocalId,
    pub by_reference: bool,
}

pub type LocalId = usize;

pub struct Local {
    pub ty: Type,
    /// It is given a value in more than one place.
    pub is_mutable: bool,
}

/// Something that can be left or repeated: a loop, a labelled block, a function.
pub type Label = usize;

pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub at: At,
}

pub enum ExprKind {
    /// An integer, `bool` or `char`.
    Number(i64),
    Text(String),
    /// An array of bytes.
    Bytes(Vec<u8>),
    Local(LocalId),
    Static(ItemId),
    Constant(Instance),
    /// An expression that the compiler works out.
    Precomputed(Box<Expr>),
    /// A pointer to a function, or to the constructor of a struct or variant.
    Function(Instance),
    /// A closure; of a `Function` type, the pointer to one that captures nothing.
    Closure(ClosureId),
    /// A tuple, struct, variant or array, with its fields in the order of evaluation.
    Build {
        variant: usize,
        fields: Vec<(usize, Expr)>,
        rest: Option<Box<Expr>>,
    },
    Repeat(Box<Expr>),
    Field(Box<Expr>, usize),
    Index(Box<Expr>, Box<Expr>),
    Dereference(Box<Expr>),
    Borrow {
        place: Box<Expr>,
        is_mutable: bool,
    },
    /// An array as a slice; both are places.
    Unsize(Box<Expr>),
    Cast(Box<Expr>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    Arithmetic(Arithmetic, Box<Expr>, Box<Expr>),
    /// A comparison of two places of one type.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    And(Box<Expr>, Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    Assign(Option<Arithmetic>, Box<Expr>, Box<Expr>),
    Call(Instance, Vec<Expr>),
    /// A call of a function pointer or closure.
    Apply(Box<Expr>, Vec<Expr>),
    /// A condition that binds.
    Matches(Box<Expr>, Box<Pattern>),
    /// A statement that binds a pattern which cannot fail.
    Let(Box<Pattern>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Match(Box<Expr>, Vec<Arm>),
    /// Expressions in turn; the last gives the value.
    Sequence(Vec<Expr>),
    Labelled(Label, Box<Expr>),
    Loop(Label, Box<Expr>),
    Count(Box<Count>),
    Break(Label, Box<Expr>),
    Continue(Label),
    Unreachable,
}

/// A `for` over a range that is written in its head.
pub struct Count {
    pub label: Label,
    pub counter: Pattern,
    pub low: Expr,
    pub high: Expr,
    pub is_inclusive: bool,
    pub is_reversed: bool,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// The method of the library that it stands for.
    pub fn method(self) -> &'static str {
        match self {
            Self::Equal => "cmp::PartialEq::eq",
            Self::Unequal => "cmp::PartialEq::ne",
            Self::Less => "cmp::PartialOrd::lt",
            Self::LessOrEqual => "cmp::PartialOrd::le",
            Self::Greater => "cmp::PartialOrd::gt",
            Self::GreaterOrEqual => "cmp::PartialOrd::ge",
        }
    }
}

pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub value: Expr,
}

pub struct Pattern {
    pub kind: PatternKind,
    /// The type of what it is matched against.
    pub ty: Type,
}

pub enum PatternKind {
    Any,
    Bind { local: LocalId, mode: Binding, inner: Option<Box<Pattern>> },
    Dereference(Box<Pattern>),
    Fields { variant: usize, fields: Vec<(usize, Pattern)> },
    Equal(Expr),
    Range { low: Option<Expr>, high: Option<Expr>, is_inclusive: bool },
    Slice { before: Vec<Pattern>, rest: Option<Box<Pattern>>, after: Vec<Pattern> },
    Or(Vec<Pattern>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    Value,
    Reference { is_mutable: bool },
}

impl Pattern {
    pub fn binds(&self) -> bool {
        match &self.kind {
            PatternKind::Any | PatternKind::Equal(_) | PatternKind::Range { .. } => false,
            PatternKind::Bind { .. } => true,
            PatternKind::Dereference(inner) => inner.binds(),
            PatternKind::Fields { fields, .. } => fields.iter().any(|(_, field)| field.binds()),
            PatternKind::Slice { before, rest, after } => {
                before.iter().chain(rest.as_deref()).chain(after).any(Self::binds)
            }
            PatternKind::Or(choices) => choices.iter().any(Self::binds),
        }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, at: At) -> Self {
        Self { kind, ty, at }
    }

    pub fn unit(at: At) -> Self {
        Self::new(ExprKind::Sequence(Vec::new()), Type::UNIT, at)
    }

    /// The expression inside another, of the type `ty`.
    pub fn wrap(self, ty: Type, outer: impl FnOnce(Box<Self>) -> ExprKind) -> Self {
        let at = self.at;
        Self::new(outer(Box::new(self)), ty, at)
    }
}
