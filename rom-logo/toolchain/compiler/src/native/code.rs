//! 8080 instructions: what each reads, changes and costs, and how it is spelt.

use crate::ir::{FunctionId, Register};

/// A register, numbered as in opcodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reg {
    B,
    C,
    D,
    E,
    H,
    L,
    M,
    A,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pair {
    B,
    D,
    H,
    Psw,
    Sp,
}

/// A set of registers and flags: a bit for each [`Reg`], and these.
pub(super) type Set = u16;
pub(super) const CARRY: Set = 0x100;
/// The zero and sign flags.
pub(super) const TESTS: Set = 0x200;
pub(super) const FLAGS: Set = CARRY | TESTS;
pub(super) const A: Set = Reg::A.set();
pub(super) const DE: Set = Pair::D.set();
pub(super) const HL: Set = Pair::H.set();
pub(super) const EVERYTHING: Set = 0x3F | A | FLAGS;

pub(super) const PAIRS: [Pair; 3] = [Pair::H, Pair::D, Pair::B];
pub(super) const REGISTERS: [Reg; 7] = [Reg::A, Reg::E, Reg::C, Reg::L, Reg::D, Reg::B, Reg::H];

impl Reg {
    pub const fn set(self) -> Set {
        1 << self as u16
    }

    pub fn pair(self) -> Pair {
        [Pair::B, Pair::D, Pair::H, Pair::Psw][self as usize / 2]
    }

    /// The registers that make up one of the IR's, the low one first. A flag has none.
    pub fn of(register: Register) -> &'static [Self] {
        match register {
            Register::A => &[Self::A],
            Register::B => &[Self::B],
            Register::C => &[Self::C],
            Register::D => &[Self::D],
            Register::E => &[Self::E],
            Register::H => &[Self::H],
            Register::L => &[Self::L],
            Register::Bc => &[Self::C, Self::B],
            Register::De => &[Self::E, Self::D],
            Register::Hl => &[Self::L, Self::H],
            Register::Carry | Register::Zero => &[],
        }
    }
}

pub(super) fn set_of(registers: &[Register]) -> Set {
    let one = |&register: &Register| match register {
        Register::Carry => CARRY,
        Register::Zero => TESTS,
        _ => Reg::of(register).iter().fold(0, |set, it| set | it.set()),
    };
    registers.iter().map(one).fold(0, |all, set| all | set)
}

impl Pair {
    pub const fn set(self) -> Set {
        [0x03, 0x0C, 0x30, A, 0][self as usize]
    }

    /// Its low and its high register. `M` stands for the flags.
    pub fn halves(self) -> [Reg; 2] {
        [[Reg::C, Reg::B], [Reg::E, Reg::D], [Reg::L, Reg::H], [Reg::M, Reg::A]][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Condition {
    Nz,
    Z,
    Nc,
    C,
    P,
    M,
}

impl Condition {
    pub fn negated(self) -> Self {
        [Self::Z, Self::Nz, Self::C, Self::Nc, Self::M, Self::P][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Alu {
    Add,
    Sub,
    Sbb,
    Ana,
    Xra,
    Ora,
    Cmp,
}

/// An operand that is part of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Immediate {
    Number(u16),
    /// An address, by its index in the function's list of them.
    Named(u16),
    /// The low (0) or high (1) byte of such an address.
    Half(u16, u8),
    /// The address of this byte of the cells that hold what registers cannot.
    Spill(u16),
    /// The distance from the stack pointer to this byte of the slots.
    Slot(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Function(FunctionId),
    /// The address in a pair.
    Pointer(Pair),
}

/// A call's target, with the registers that it reads and those that it may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Callee {
    pub target: Target,
    pub reads: Set,
    pub changes: Set,
    pub returns: bool,
}

pub(super) type Label = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Op {
    Mov(Reg, Reg),
    Mvi(Reg, Immediate),
    Lxi(Pair, Immediate),
    Lda(Immediate),
    Sta(Immediate),
    Lhld(Immediate),
    Shld(Immediate),
    Ldax(Pair),
    Stax(Pair),
    Alu(Alu, Reg),
    AluImmediate(Alu, Immediate),
    Inr(Reg),
    Dcr(Reg),
    Inx(Pair),
    Dcx(Pair),
    Dad(Pair),
    Rlc,
    Rrc,
    Rar,
    Cma,
    Stc,
    Cmc,
    Push(Pair),
    Pop(Pair),
    Xchg,
    Xthl,
    Sphl,
    In(u8),
    Out(u8),
    Label(Label),
    Jump(Option<Condition>, Label),
    Call(Option<Condition>, Callee),
    /// A jump to another function.
    Leave(Option<Condition>, Callee),
    Return(Option<Condition>),
    /// Goes to the label that A indexes in the function's table of this number.
    Table(u16),
    /// Control never gets here.
    Nowhere,
}

impl Op {
    /// Its bytes and its cycles.
    pub fn price(self) -> (u32, u32) {
        match self {
            Self::Mov(Reg::M, _) | Self::Mov(_, Reg::M) | Self::Alu(_, Reg::M) => (1, 7),
            Self::Ldax(_) | Self::Stax(_) => (1, 7),
            Self::Mvi(Reg::M, _) | Self::In(_) | Self::Out(_) => (2, 10),
            Self::Inr(Reg::M) | Self::Dcr(Reg::M) | Self::Dad(_) | Self::Pop(_) => (1, 10),
            Self::Mov(..)
            | Self::Inr(_)
            | Self::Dcr(_)
            | Self::Inx(_)
            | Self::Dcx(_)
            | Self::Sphl => (1, 5),
            Self::Mvi(..) | Self::AluImmediate(..) => (2, 7),
            Self::Lxi(..) | Self::Jump(..) | Self::Leave(..) => (3, 10),
            Self::Lda(_) | Self::Sta(_) => (3, 13),
            Self::Lhld(_) | Self::Shld(_) => (3, 16),
            Self::Push(_) | Self::Return(_) => (1, 11),
            Self::Xthl => (1, 18),
            Self::Call(..) => (3, 17),
            Self::Table(_) => (11, 52),
            Self::Label(_) | Self::Nowhere => (0, 0),
            _ => (1, 4),
        }
    }

    /// What it reads and what it changes. A return also reads the function's results.
    pub fn effects(self) -> (Set, Set) {
        let read = |register: Reg| if register == Reg::M { HL } else { register.set() };
        let write = |register: Reg| if register == Reg::M { (HL, 0) } else { (0, register.set()) };
        let tested = |condition| match condition {
            Some(Condition::C | Condition::Nc) => CARRY,
            Some(_) => TESTS,
            None => 0,
        };
        let stacked = |pair: Pair| if pair == Pair::Psw { A | FLAGS } else { pair.set() };
        let alu = |alu, other: Set| {
            (
                A | other | if alu == Alu::Sbb { CARRY } else { 0 },
                if alu == Alu::Cmp { FLAGS } else { A | FLAGS },
            )
        };
        match self {
            Self::Mov(to, from) => (write(to).0 | read(from), write(to).1),
            Self::Mvi(to, _) => write(to),
            Self::Lxi(pair, _) => (0, pair.set()),
            Self::Lda(_) | Self::In(_) => (0, A),
            Self::Sta(_) | Self::Out(_) => (A, 0),
            Self::Lhld(_) => (0, HL),
            Self::Shld(_) | Self::Sphl => (HL, 0),
            Self::Ldax(pair) => (pair.set(), A),
            Self::Stax(pair) => (pair.set() | A, 0),
            Self::Alu(Alu::Xra, Reg::A) => (0, A | FLAGS),
            Self::Alu(Alu::Sbb, Reg::A) => (CARRY, A | FLAGS),
            Self::Alu(Alu::Ora, Reg::A) => (A, FLAGS),
            Self::Alu(operation, other) => alu(operation, read(other)),
            Self::AluImmediate(operation, _) => alu(operation, 0),
            Self::Inr(it) | Self::Dcr(it) => (read(it), write(it).1 | TESTS),
            Self::Inx(pair) | Self::Dcx(pair) => (pair.set(), pair.set()),
            Self::Dad(pair) => (HL | pair.set(), HL | CARRY),
            Self::Rlc | Self::Rrc => (A, A | CARRY),
            Self::Rar => (A | CARRY, A | CARRY),
            Self::Cma => (A, A),
            Self::Stc => (0, CARRY),
            Self::Cmc => (CARRY, CARRY),
            Self::Push(pair) => (stacked(pair), 0),
            Self::Pop(pair) => (0, stacked(pair)),
            Self::Xchg => (DE | HL, DE | HL),
            Self::Xthl => (HL, HL),
            Self::Jump(condition, _) | Self::Return(condition) => (tested(condition), 0),
            Self::Call(condition, it) | Self::Leave(condition, it) => {
                (tested(condition) | it.reads, it.changes)
            }
            Self::Table(_) => (A, A | HL | FLAGS),
            Self::Label(_) | Self::Nowhere => (0, 0),
        }
    }

    /// The same with DE and HL exchanged, if there is such an instruction and it is a simple one.
    pub fn exchanged(self) -> Option<Self> {
        let reg = |it: Reg| {
            [
                Some(Reg::B),
                Some(Reg::C),
                Some(Reg::H),
                Some(Reg::L),
                Some(Reg::D),
                Some(Reg::E),
                None,
                Some(Reg::A),
            ][it as usize]
        };
        let pair = |it: Pair| [Pair::B, Pair::H, Pair::D, Pair::Psw, Pair::Sp][it as usize];
        Some(match self {
            Self::Mov(to, from) => Self::Mov(reg(to)?, reg(from)?),
            Self::Mvi(to, it) => Self::Mvi(reg(to)?, it),
            Self::Alu(alu, it) => Self::Alu(alu, reg(it)?),
            Self::Inr(it) => Self::Inr(reg(it)?),
            Self::Dcr(it) => Self::Dcr(reg(it)?),
            Self::Inx(it) => Self::Inx(pair(it)),
            Self::Dcx(it) => Self::Dcx(pair(it)),
            Self::Lxi(to, it) => Self::Lxi(pair(to), it),
            Self::Push(it) => Self::Push(pair(it)),
            Self::Pop(it) => Self::Pop(pair(it)),
            _ => return None,
        })
    }

    /// Whether it does nothing but change registers and flags.
    pub fn is_pure(self) -> bool {
        use Op::*;
        let stores = matches!(
            self,
            Mov(Reg::M, _) | Mvi(Reg::M, _) | Inr(Reg::M) | Dcr(Reg::M) | Inx(Pair::Sp)
        );
        let computes =
            matches!(self, Alu(..) | AluImmediate(..) | Inr(_) | Dcr(_) | Inx(_) | Dcx(_) | Dad(_));
        !stores
            && (computes
                || matches!(self, Mov(..) | Mvi(..) | Lxi(..) | Lda(_) | Lhld(_) | Ldax(_) | Xchg))
    }

    /// Whether the next instruction never runs after it.
    pub fn ends(self) -> bool {
        matches!(
            self,
            Self::Jump(None, _)
                | Self::Leave(None, _)
                | Self::Return(None)
                | Self::Table(_)
                | Self::Nowhere
        )
    }

    /// Its assembly, given how to spell operands and targets. Labels and tables are local.
    pub fn spell(
        self,
        immediate: &dyn Fn(Immediate) -> String,
        target: &dyn Fn(Target) -> String,
        table: &str,
    ) -> String {
        let name = |it: &dyn std::fmt::Debug| format!("{it:?}").to_lowercase();
        let when = |condition: Option<Condition>, letter, always: &str| {
            condition.map_or(always.into(), |it| format!("{letter}{}", name(&it)))
        };
        let mnemonic = name(&self).split('(').next().unwrap_or_default().to_string();
        let line = match self {
            Self::Mov(to, from) => format!("mov {}, {}", name(&to), name(&from)),
            Self::Mvi(to, it) => format!("mvi {}, {}", name(&to), immediate(it)),
            Self::Lxi(to, it) => format!("lxi {}, {}", name(&to), immediate(it)),
            Self::Lda(it) | Self::Sta(it) | Self::Lhld(it) | Self::Shld(it) => {
                format!("{mnemonic} {}", immediate(it))
            }
            Self::Ldax(it)
            | Self::Stax(it)
            | Self::Inx(it)
            | Self::Dcx(it)
            | Self::Dad(it)
            | Self::Push(it)
            | Self::Pop(it) => {
                format!("{mnemonic} {}", name(&it))
            }
            Self::Inr(it) | Self::Dcr(it) => format!("{mnemonic} {}", name(&it)),
            Self::Alu(alu, it) => format!("{} {}", name(&alu), name(&it)),
            Self::AluImmediate(alu, it) => {
                format!(
                    "{} {}",
                    ["adi", "sui", "sbi", "ani", "xri", "ori", "cpi"][alu as usize],
                    immediate(it)
                )
            }
            Self::In(port) | Self::Out(port) => format!("{mnemonic} {port:#X}"),
            Self::Label(label) => return format!(".l{label}:\n"),
            Self::Jump(condition, label) => format!("{} .l{label}", when(condition, 'j', "jmp")),
            Self::Call(condition, it) => {
                format!("{} {}", when(condition, 'c', "call"), target(it.target))
            }
            Self::Leave(None, Callee { target: Target::Pointer(Pair::H), .. }) => "pchl".into(),
            Self::Leave(condition, it) => {
                format!("{} {}", when(condition, 'j', "jmp"), target(it.target))
            }
            Self::Return(condition) => when(condition, 'r', "ret"),
            Self::Table(number) => {
                let steps =
                    format!("add a;adi low({table}{number});mov l, a;mvi h, high({table}{number})");
                (steps + ";mov a, m;inr l;mov h, m;mov l, a;pchl").replace(';', "\n    ")
            }
            Self::Nowhere => return String::new(),
            _ => mnemonic,
        };
        format!("    {line}\n")
    }
}
