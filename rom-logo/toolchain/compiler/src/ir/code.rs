//! The bodies of functions.

use super::{FunctionId, Symbol};

/// The size of a scalar. A `bool` is a byte that is 0 or 1; a pointer is a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Width {
    /// 8 bits.
    Byte,
    /// 16 bits.
    Word,
    /// 32 bits.
    Long,
}

impl Width {
    /// Its size in bytes.
    pub fn bytes(self) -> u16 {
        1 << self as u16
    }

    /// Its size in bits.
    pub fn bits(self) -> u32 {
        8 << self as u32
    }

    /// Its largest unsigned value.
    pub fn mask(self) -> u32 {
        u32::MAX >> (32 - self.bits())
    }

    /// What `bits` mean when read with a sign.
    pub fn signed(self, bits: u32) -> i32 {
        let unused = 32 - self.bits();
        ((bits << unused) as i32) >> unused
    }
}

/// An index into `Function::variables`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub usize);

/// An index into `Function::slots`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SlotId(pub usize);

/// An index into `Function::blocks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub usize);

/// A scalar that an instruction reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Operand {
    /// What a variable holds.
    Variable(Variable),
    /// A number, with no bits beyond its width.
    Constant(Width, u32),
    /// A word: a symbol plus an offset, which wraps.
    Address(Symbol, u16),
    /// A word: the address of a slot plus an offset.
    Slot(SlotId, u16),
    /// Any value will do, as for the field of a `None`.
    Undefined(Width),
}

impl Operand {
    /// A constant byte.
    pub fn byte(value: u8) -> Self {
        Self::Constant(Width::Byte, value.into())
    }

    /// A constant word.
    pub fn word(value: u16) -> Self {
        Self::Constant(Width::Word, value.into())
    }
}

impl From<Variable> for Operand {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

/// Instructions that run in order, and the way out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Block {
    /// What it does.
    pub instructions: Vec<Instruction>,
    /// Where it goes then.
    pub exit: Exit,
}

/// One step. It reads all its operands before it assigns, so `to` may be one of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Instruction {
    /// Both have the same width.
    Copy { to: Variable, from: Operand },
    /// Any change of width: it cuts, or extends with zeroes or, if `signed`, with the sign.
    Convert { to: Variable, from: Operand, signed: bool },
    /// All three have the same width, but see the shifts and [`Operator::Join`]. `-x` is `0 - x`;
    /// `!x` is `x ^ 1` for a `bool`, and `x ^ mask` for an integer.
    Binary { to: Variable, operator: Operator, left: Operand, right: Operand },
    /// `to` is a byte, 0 or 1. The operands have the same width.
    Compare { to: Variable, comparison: Comparison, left: Operand, right: Operand },
    /// Reads at `address + offset`. `volatile` is for `Address::peek`: such memory may be a
    /// window that a port moves, or the same as any other.
    Load { to: Variable, address: Operand, offset: u16, volatile: bool },
    /// Writes at `address + offset`. `volatile` is for `Address::poke`.
    Store { address: Operand, offset: u16, value: Operand, volatile: bool },
    /// Copies between places that are the same or do not overlap.
    CopyMemory { to: Operand, from: Operand, size: u16 },
    /// `results` has a different variable for each result of the callee. After a call of a
    /// function that never returns, end the block with [`Exit::Unreachable`].
    Call { results: Vec<Variable>, callee: Callee, arguments: Vec<Operand> },
    /// `port_in`. The port is a byte that must be constant after inlining.
    PortIn { to: Variable, port: Operand },
    /// `port_out`, likewise.
    PortOut { port: Operand, value: Operand },
    /// `catch`: calls the pointer `body`, and sets the byte `to` to whether it escaped.
    Catch { to: Variable, body: Operand },
    /// `guard_stack`: calls the pointer `overflow`, which never returns, unless the stack has room
    /// for all that can follow until the next guard.
    GuardStack { overflow: Operand },
}

/// What a call calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// A known function.
    Direct(FunctionId),
    /// A function pointer. The widths of the call's arguments and results are those of the function.
    Indirect(Operand),
}

/// An operation on two scalars. All wrap; division by zero gives anything, but returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    DivideSigned,
    Remainder,
    RemainderSigned,
    And,
    Or,
    Xor,
    /// The count of any shift may have any width, and is less than the bits of the left operand.
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    /// `left` is the low half and `right` the high half of a result twice as wide.
    Join,
    /// The high half of `left`, in a result half as wide; `right` is a zero byte. Only the back end
    /// needs it: it recognises a shift and a [`Instruction::Convert`].
    High,
}

/// A relation between two scalars: unsigned, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    LessSigned,
    LessOrEqualSigned,
    GreaterSigned,
    GreaterOrEqualSigned,
}

/// How a block ends.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Exit {
    Jump(BlockId),
    /// To branch on a `bool`, compare it with a zero byte: see [`Exit::branch_if`].
    Branch {
        comparison: Comparison,
        left: Operand,
        right: Operand,
        yes: BlockId,
        no: BlockId,
    },
    /// The cases are all different, and in any order. For an exhaustive `match`, let `otherwise`
    /// be a block that is only [`Exit::Unreachable`]: a jump table then needs no check.
    Switch {
        value: Operand,
        cases: Vec<(u32, BlockId)>,
        otherwise: BlockId,
    },
    Return(Vec<Operand>),
    /// `escape()`.
    Escape,
    /// Control never gets here.
    #[default]
    Unreachable,
}

impl Exit {
    /// A branch on a `bool`.
    pub fn branch_if(condition: Operand, yes: BlockId, no: BlockId) -> Self {
        let (comparison, right) = (Comparison::NotEqual, Operand::byte(0));
        Self::Branch { comparison, left: condition, right, yes, no }
    }
}

impl Operator {
    /// The result's bits, when `left` has that `width`. `None` for a division by zero.
    pub fn apply(self, width: Width, left: u32, right: u32) -> Option<u32> {
        let (signed_left, signed_right) = (width.signed(left), width.signed(right));
        let count = right % width.bits();
        let bits = match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide => left.checked_div(right)?,
            Self::Remainder => left.checked_rem(right)?,
            Self::DivideSigned | Self::RemainderSigned if right == 0 => return None,
            Self::DivideSigned => signed_left.wrapping_div(signed_right) as u32,
            Self::RemainderSigned => signed_left.wrapping_rem(signed_right) as u32,
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::ShiftLeft => left << count,
            Self::ShiftRight => left >> count,
            Self::ShiftRightSigned => (signed_left >> count) as u32,
            Self::Join => return Some(left | right.checked_shl(width.bits())?),
            Self::High => left >> (width.bits() / 2),
        };
        Some(bits & width.mask())
    }
}

impl Comparison {
    /// Whether it holds between two numbers of that `width`.
    pub fn holds(self, width: Width, left: u32, right: u32) -> bool {
        let (signed_left, signed_right) = (width.signed(left), width.signed(right));
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
            Self::LessSigned => signed_left < signed_right,
            Self::LessOrEqualSigned => signed_left <= signed_right,
            Self::GreaterSigned => signed_left > signed_right,
            Self::GreaterOrEqualSigned => signed_left >= signed_right,
        }
    }

    /// The relation that holds when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
            Self::LessSigned => Self::GreaterOrEqualSigned,
            Self::LessOrEqualSigned => Self::GreaterSigned,
            Self::GreaterSigned => Self::LessOrEqualSigned,
            Self::GreaterOrEqualSigned => Self::LessSigned,
        }
    }

    /// The same relation with its operands exchanged.
    pub fn swapped(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::LessSigned => Self::GreaterSigned,
            Self::LessOrEqualSigned => Self::GreaterOrEqualSigned,
            Self::GreaterSigned => Self::LessSigned,
            Self::GreaterOrEqualSigned => Self::LessOrEqualSigned,
        }
    }

    /// Whether it reads its operands with a sign.
    pub fn is_signed(self) -> bool {
        self >= Self::LessSigned
    }

    /// The same relation between unsigned numbers.
    pub fn unsigned(self) -> Self {
        match self {
            Self::LessSigned => Self::Less,
            Self::LessOrEqualSigned => Self::LessOrEqual,
            Self::GreaterSigned => Self::Greater,
            Self::GreaterOrEqualSigned => Self::GreaterOrEqual,
            _ => self,
        }
    }
}
