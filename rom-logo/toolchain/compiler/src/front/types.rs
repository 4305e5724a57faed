//! Types, and the table in which inference unifies them.
//!
//! rustc has checked the program, so lifetimes and the difference between `&` and `&mut` are gone.
//! There are no type parameters either: a generic function is checked anew for each use.

use super::items::{ItemId, Items};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    Usize,
    Isize,
    Char,
}

impl Integer {
    const NAMES: [(&str, Self); 9] = [
        ("u8", Self::U8),
        ("i8", Self::I8),
        ("u16", Self::U16),
        ("i16", Self::I16),
        ("u32", Self::U32),
        ("i32", Self::I32),
        ("usize", Self::Usize),
        ("isize", Self::Isize),
        ("char", Self::Char),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(known, _)| *known == name).map(|&(_, integer)| integer)
    }

    pub fn bytes(self) -> u16 {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 | Self::Usize | Self::Isize => 2,
            Self::U32 | Self::I32 | Self::Char => 4,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::Isize)
    }

    /// The number of this type that has the low bits of `value`.
    pub fn wrap(self, value: i64) -> i64 {
        let unused = 64 - 8 * self.bytes();
        if self.is_signed() {
            value << unused >> unused
        } else {
            value & (u64::MAX >> unused) as i64
        }
    }
}

/// The `index`th closure of a checked body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClosureId {
    pub body: usize,
    pub index: usize,
}

/// What a type is made with; each says what its arguments are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Variable(usize),
    Integer(Integer),
    Bool,
    Never,
    Str,
    /// The members.
    Tuple,
    /// The item and the length.
    Array,
    /// The item.
    Slice,
    /// The target.
    Reference,
    /// A function pointer: the parameters, then the result.
    Function,
    /// Its signature as a `Function`, then the tuple of what it captures.
    Closure(ClosureId),
    /// A struct or enum: its generic arguments.
    Data(ItemId),
    /// A constant generic argument, or an array's length.
    Value(i64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub head: Head,
    pub arguments: Vec<Type>,
}

impl Type {
    pub const UNIT: Self = Self::plain(Head::Tuple);
    pub const BOOL: Self = Self::plain(Head::Bool);
    pub const NEVER: Self = Self::plain(Head::Never);
    pub const USIZE: Self = Self::integer(Integer::Usize);

    pub const fn plain(head: Head) -> Self {
        Self { head, arguments: Vec::new() }
    }

    pub const fn integer(integer: Integer) -> Self {
        Self::plain(Head::Integer(integer))
    }

    pub fn new(head: Head, arguments: impl Into<Vec<Self>>) -> Self {
        Self { head, arguments: arguments.into() }
    }

    pub fn reference(self) -> Self {
        Self::new(Head::Reference, [self])
    }

    pub fn array(self, length: usize) -> Self {
        Self::new(Head::Array, [self, Self::plain(Head::Value(length as i64))])
    }

    pub fn function(mut parameters: Vec<Self>, result: Self) -> Self {
        parameters.push(result);
        Self::new(Head::Function, parameters)
    }

    /// The parameters and the result of a `Function`.
    pub fn signature(&self) -> (&[Self], &Self) {
        let (result, parameters) = self.arguments.split_last().expect("a function has a result");
        (parameters, result)
    }

    /// The target of a reference, or the item of an array or slice.
    pub fn inner(&self) -> &Self {
        &self.arguments[0]
    }

    /// The length of an array.
    pub fn length(&self) -> Option<u16> {
        match (self.head, self.arguments.last()?.head) {
            (Head::Array, Head::Value(length)) => Some(length as u16),
            _ => None,
        }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.head, Head::Variable(_))
    }

    pub fn has_variables(&self) -> bool {
        self.is_variable() || self.arguments.iter().any(Self::has_variables)
    }

    pub fn depth(&self) -> usize {
        1 + self.arguments.iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The type as Rust writes it.
    pub fn show(&self, items: &Items) -> String {
        let shown: Vec<_> = self.arguments.iter().map(|argument| argument.show(items)).collect();
        match self.head {
            Head::Variable(_) => "_".into(),
            Head::Integer(integer) => format!("{integer:?}").to_lowercase(),
            Head::Bool => "bool".into(),
            Head::Never => "!".into(),
            Head::Str => "str".into(),
            Head::Tuple => format!("({})", shown.join(", ")),
            Head::Array | Head::Slice => format!("[{}]", shown.join("; ")),
            Head::Reference => format!("&{}", shown[0]),
            Head::Function => {
                let (result, parameters) = shown.split_last().expect("a function has a result");
                format!("fn({}) -> {result}", parameters.join(", "))
            }
            Head::Closure(_) => "{closure}".into(),
            Head::Data(id) if shown.is_empty() => items[id].name.clone(),
            Head::Data(id) => format!("{}<{}>", items[id].name, shown.join(", ")),
            Head::Value(value) => value.to_string(),
        }
    }
}

struct Variable {
    value: Option<Type>,
    is_integer: bool,
}

/// What is known of each type variable.
#[derive(Default)]
pub struct Table {
    variables: Vec<Variable>,
    /// The variables that have values, in the order in which they got them.
    trail: Vec<usize>,
}

impl Table {
    pub fn fresh(&mut self) -> Type {
        self.variables.push(Variable { value: None, is_integer: false });
        Type::plain(Head::Variable(self.variables.len() - 1))
    }

    /// The type of a literal without a suffix.
    pub fn fresh_integer(&mut self) -> Type {
        self.variables.push(Variable { value: None, is_integer: true });
        Type::plain(Head::Variable(self.variables.len() - 1))
    }

    /// The type with its head as far known as it is.
    pub fn shallow<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let Head::Variable(index) = ty.head
            && let Some(value) = &self.variables[index].value
        {
            ty = value;
        }
        ty
    }

    /// The type with all that is known filled in.
    pub fn resolve(&self, ty: &Type) -> Type {
        let ty = self.shallow(ty);
        Type { head: ty.head, arguments: self.resolve_all(&ty.arguments) }
    }

    pub fn resolve_all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.resolve(ty)).collect()
    }

    pub fn is_integer(&self, ty: &Type) -> bool {
        match self.shallow(ty).head {
            Head::Variable(index) => self.variables[index].is_integer,
            head => matches!(head, Head::Integer(_)),
        }
    }

    /// Whether nothing at all is known of the type.
    pub fn is_unknown(&self, ty: &Type) -> bool {
        self.shallow(ty).is_variable() && !self.is_integer(ty)
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Forgets what was learnt since `mark`.
    pub fn undo(&mut self, mark: usize) {
        for index in self.trail.drain(mark..) {
            self.variables[index].value = None;
        }
    }

    /// Makes two types the same, or changes nothing.
    pub fn unify(&mut self, left: &Type, right: &Type) -> bool {
        let mark = self.mark();
        let is_same = self.join(left, right);
        if !is_same {
            self.undo(mark);
        }
        is_same
    }

    fn join(&mut self, left: &Type, right: &Type) -> bool {
        let (left, right) = (self.shallow(left).clone(), self.shallow(right).clone());
        match (left.head, right.head) {
            (one, other) if one == other => {
                left.arguments.len() == right.arguments.len()
                    && left.arguments.iter().zip(&right.arguments).all(|(a, b)| self.join(a, b))
            }
            (Head::Variable(index), _) if self.can_be(index, &right) => self.bind(index, right),
            (_, Head::Variable(index)) if self.can_be(index, &left) => self.bind(index, left),
            _ => false,
        }
    }

    fn can_be(&self, index: usize, ty: &Type) -> bool {
        if self.variables[index].is_integer {
            self.is_integer(ty) && ty.head != Head::Integer(Integer::Char)
        } else {
            !self.occurs(index, ty)
        }
    }

    fn occurs(&self, index: usize, ty: &Type) -> bool {
        let ty = self.shallow(ty);
        ty.head == Head::Variable(index) || ty.arguments.iter().any(|it| self.occurs(index, it))
    }

    fn bind(&mut self, index: usize, ty: Type) -> bool {
        self.variables[index].value = Some(ty);
        self.trail.push(index);
        true
    }

    /// Makes an `i32` of each literal in `ty` whose type nothing has decided, as Rust does.
    pub fn settle_integers(&mut self, ty: &Type) {
        let ty = self.shallow(ty).clone();
        if ty.is_variable() && self.is_integer(&ty) {
            self.unify(&ty, &Type::integer(Integer::I32));
        }
        ty.arguments.iter().for_each(|argument| self.settle_integers(argument));
    }

    /// Gives `value` to each variable of one kind that still has none.
    pub fn settle_all(&mut self, integers: bool, value: &Type) {
        for index in 0..self.variables.len() {
            let variable = &self.variables[index];
            if variable.value.is_none() && variable.is_integer == integers {
                self.bind(index, value.clone());
            }
        }
    }
}
