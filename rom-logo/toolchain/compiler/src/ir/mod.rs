//! The intermediate form: what the front end hands to the back end. It is plain data, and prints.
//!
//! A function is a graph of blocks over numbered variables. Variables are scalars of 8, 16 or 32
//! bits with no sign; operations say whether they are signed. A variable may be assigned any number
//! of times, and may be read before it is assigned (the unused field of an enum): it then holds
//! anything. Memory is little-endian and has no alignment.
//!
//! The front end need not be clever. The back end inlines, folds constants, removes copies, dead
//! code and unreached functions, threads jumps, and turns [slots](Function::slots) whose address
//! does not escape into variables. Aggregates travel as several scalars, or by address.

mod code;
pub(crate) mod flow;
mod print;
mod visit;

use std::collections::BTreeMap;

pub use code::*;

/// A whole program, with generics and closures already made into plain functions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// Indexed by [`FunctionId`].
    pub functions: Vec<Function>,
    /// Indexed by [`DataId`].
    pub data: Vec<Data>,
    /// Each file that an `#[assembly]` names, once. Global labels are shared among the files.
    pub assembly: Vec<AssemblyFile>,
    /// Where the program starts. A monitor may have [entries](Attributes::entry) alone.
    pub main: Option<FunctionId>,
    /// The functions that `Options::roots` names, under those names.
    pub roots: Vec<(String, FunctionId)>,
}

/// An index into [`Program::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub usize);

/// An index into [`Program::data`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DataId(pub usize);

/// A function.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Function {
    /// Its path without `crate::`, as in `kernel::heap::Value::first`. It need not be unique.
    pub name: String,
    /// The path of its module, as in `kernel::heap`, by which the map adds up sizes.
    pub module: String,
    /// What the source says about it.
    pub attributes: Attributes,
    /// The variables that hold its inputs, all different.
    pub parameters: Vec<Variable>,
    /// The scalars that it returns: any number, though more than four are slow.
    pub results: Vec<Width>,
    /// Indexed by [`Variable`].
    pub variables: Vec<Width>,
    /// The size in bytes of each piece of memory that lives as long as the call.
    pub slots: Vec<u16>,
    /// Indexed by [`BlockId`]; it starts at the first. Empty for an assembly routine.
    pub blocks: Vec<Block>,
}

impl Function {
    /// Adds a variable.
    pub fn add_variable(&mut self, width: Width) -> Variable {
        self.variables.push(width);
        Variable(self.variables.len() - 1)
    }

    /// Adds a slot of `size` bytes.
    pub fn add_slot(&mut self, size: u16) -> SlotId {
        self.slots.push(size);
        SlotId(self.slots.len() - 1)
    }

    /// Adds an empty block that ends in [`Exit::Unreachable`].
    pub fn add_block(&mut self) -> BlockId {
        self.blocks.push(Block::default());
        BlockId(self.blocks.len() - 1)
    }
}

/// The attributes of a function.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Attributes {
    /// `#[native]`, or `#[hot]` in a program with banks.
    pub native: bool,
    /// `#[inline]` and its kin.
    pub inline: Inline,
    /// `#[resident]`.
    pub resident: bool,
    /// `#[assembly]`.
    pub assembly: Option<AssemblyRoutine>,
    /// `#[entry]`. Such a function is a root.
    pub entry: Option<Entry>,
}

/// When a function's body replaces a call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Inline {
    /// When that makes the program smaller.
    #[default]
    Automatic,
    /// `#[inline]`: also at each call from native code. Right for closures and for `core`.
    Native,
    /// `#[inline(always)]`.
    Always,
    /// `#[inline(never)]`.
    Never,
}

/// The routine that stands for a function.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AssemblyRoutine {
    /// A global label in one of [`Program::assembly`].
    pub label: String,
    /// The register of each parameter. A [`Width::Long`] has two, low half first.
    pub inputs: Vec<Register>,
    /// The register of each result, likewise.
    pub outputs: Vec<Register>,
}

/// How machine code calls a function.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Entry {
    /// Where it may be called. With none, only `{path}` in assembly reaches it.
    pub addresses: Vec<u16>,
    /// The register of each parameter. A [`Width::Long`] has two, low half first.
    pub inputs: Vec<Register>,
    /// The register of each result, likewise.
    pub outputs: Vec<Register>,
    /// The registers that are the same on return.
    pub keeps: Vec<Register>,
}

/// A register, a pair, or a flag that is set for `true`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Register {
    A,
    B,
    C,
    D,
    E,
    H,
    L,
    Bc,
    De,
    Hl,
    Carry,
    Zero,
}

impl Register {
    /// The register that an attribute calls `name`, as in `hl`.
    pub fn named(name: &str) -> Option<Self> {
        use Register::*;
        [A, B, C, D, E, H, L, Bc, De, Hl, Carry, Zero]
            .into_iter()
            .find(|register| register.to_string() == name)
    }
}

/// A file of assembly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AssemblyFile {
    /// Its path, for messages.
    pub path: String,
    /// The module that names it, for the map.
    pub module: String,
    /// Its text.
    pub text: String,
    /// What each `{path}` outside comments means, keyed by the text between the braces: an
    /// [`Operand::Constant`] or an [`Operand::Address`].
    pub symbols: BTreeMap<String, Operand>,
}

/// A static, a string literal, or a constant that needs an address.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Data {
    /// Its path, or any description. It need not be unique.
    pub name: String,
    /// The path of its module.
    pub module: String,
    /// What it holds at the start, with zeroes where `relocations` go.
    pub bytes: Vec<u8>,
    /// The addresses inside it.
    pub relocations: Vec<Relocation>,
    /// Whether it has a `Global` or a `Buffer` in it. Loads from other data are folded, and equal
    /// pieces of it are merged.
    pub mutable: bool,
    /// Where it goes.
    pub placement: Placement,
}

impl Data {
    /// Whether it is a variable that starts as zero, and so takes no room in the image.
    pub(crate) fn is_zeroed(&self) -> bool {
        self.mutable && self.relocations.is_empty() && self.bytes.iter().all(|&byte| byte == 0)
    }
}

/// Where data goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Placement {
    /// Anywhere that is always in view.
    #[default]
    Resident,
    /// `#[at]`. Constant data at a fixed address is a root.
    At(u16),
    /// `#[banked]`: in a bank, [`Symbol::BankOf`], at an address in the data window.
    Banked,
}

/// A word of [`Data`] that holds an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relocation {
    /// Where in the bytes it is.
    pub position: u16,
    /// What it points to.
    pub symbol: Symbol,
    /// How far into that.
    pub offset: u16,
}

/// A number that the linker chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    /// A function pointer. It is never zero.
    Function(FunctionId),
    /// The address of data. It is never zero.
    Data(DataId),
    /// The bank of [`Placement::Banked`] data, as a word: `bank_of(&STATIC)`.
    BankOf(DataId),
    /// `image_end()`.
    ImageEnd,
    /// The free bytes of stack that the guards in a function ask for. Only the back end uses it.
    StackMargin(FunctionId),
}
