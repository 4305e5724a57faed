//! Bytecode before it has opcodes and addresses.

use super::depth::Depth;
use crate::ir::{DataId, FunctionId, Operand};

/// An operation. Each has a handler in `loop.asm`, named `op_` and its name in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Op {
    // These take a byte: in the code, or built into an opcode.
    /// Pushes a copy of the nth cell from the top.
    Pick,
    /// Pops a value into what is then the nth cell from the top.
    Put,
    /// Replaces an address with what is n bytes past it.
    LoadWord,
    LoadByte,
    /// Pops an address and then a value, which goes n bytes past the address.
    StoreWord,
    StoreByte,
    /// These five reach the page of the commonest variables.
    GetWord,
    GetByte,
    SetWord,
    SetByte,
    NearAddress,
    Byte,
    /// Pushes n times 100.
    HighByte,
    /// Pushes FF00 + n.
    Negative,
    AddToByte,
    Mask,
    Increase,
    /// Adds FF00 + n.
    Decrease,
    /// Pushes the address of the nth byte of the stack.
    Address,
    Reserve,
    Drop,
    /// Returns so many results, and drops n cells from beneath them.
    Return0,
    Return1,
    Return2,
    Jump,
    JumpIfZero,
    JumpUnlessZero,
    JumpIfEqual,
    JumpUnlessEqual,
    JumpIfLess,
    JumpUnlessLess,
    NativeListed,
    // These take nothing, or read the code themselves.
    Exit,
    Duplicate,
    Add,
    Call,
    Native,
    Word,
    Go,
    Unnest,
    Machine,
    Table,
    Search,
    Return3,
    Subtract,
    And,
    Or,
    Xor,
    Extend,
    Join,
    High,
    Double,
    Halve,
    Swap,
    Unsign,
    IsNegative,
    Less,
    Not,
    CallFar,
}

impl Op {
    pub fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if !letter.is_ascii_lowercase() && !name.is_empty() {
                name.push('_');
            }
            name.push(letter.to_ascii_lowercase());
        }
        name
    }

    pub fn takes_a_byte(self) -> bool {
        self < Self::Exit
    }

    /// The conditional jump that is taken when this one is not.
    pub fn opposite(self) -> Self {
        match self {
            Self::JumpIfZero => Self::JumpUnlessZero,
            Self::JumpUnlessZero => Self::JumpIfZero,
            Self::JumpIfEqual => Self::JumpUnlessEqual,
            Self::JumpUnlessEqual => Self::JumpIfEqual,
            Self::JumpIfLess => Self::JumpUnlessLess,
            Self::JumpUnlessLess => Self::JumpIfLess,
            _ => unreachable!("{self:?} has no condition"),
        }
    }
}

/// A step of bytecode.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Token {
    Plain(Op),
    With(Op, u8),
    /// An operation on a position in a variable of the near page.
    Near(Op, DataId, u8),
    Word(Operand),
    /// Calls a [`Unit`] by its index.
    Call(usize),
    Native(FunctionId),
    Label(usize),
    Jump(Op, usize),
    /// Values with their labels, in order, and the label for the rest.
    Switch(Vec<(u8, usize)>, usize),
    /// A conditional jump to the matching `EndGuard`. Having no label, it can be shared.
    Guard(Op),
    EndGuard,
}

impl Token {
    /// Its size when no opcode is made for it.
    pub fn plain_size(&self) -> usize {
        match self {
            Self::Label(_) | Self::EndGuard => 0,
            Self::Plain(_) => 1,
            Self::With(..) | Self::Near(..) | Self::Jump(..) | Self::Guard(_) => 2,
            Self::Word(_) | Self::Call(_) | Self::Native(_) => 3,
            Self::Switch(cases, _) => 3 + 2 * cases.len(),
        }
    }

    pub fn is_return(&self) -> bool {
        use Op::{Exit, Return0, Return1, Return2, Return3};
        matches!(self, Self::Plain(Exit) | Self::With(Return0 | Return1 | Return2 | Return3, _))
    }
}

/// A function, or a sequence that functions share.
#[derive(Clone, Debug, Default)]
pub(super) struct Unit {
    pub function: Option<FunctionId>,
    pub tokens: Vec<Token>,
    pub depth: Depth,
    /// Whether control may go on after a call of it.
    pub comes_back: bool,
    /// Whether it may return from its caller, as a shared sequence can.
    pub unnests: bool,
    /// The size of the instruction before it through which native code calls it.
    pub door_bytes: usize,
    pub bank: Option<u8>,
}
