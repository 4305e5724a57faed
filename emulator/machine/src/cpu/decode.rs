//! Intel's table of opcodes, a row a line. The CPU, the disassembler and the translator share it.

/// An 8-bit operand. `M` is the byte of memory at HL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Register {
    B,
    C,
    D,
    E,
    H,
    L,
    M,
    A,
}

/// A 16-bit operand. `Psw` is A and the flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Pair {
    Bc,
    De,
    Hl,
    Sp,
    Psw,
}

/// What a conditional jump, call or return tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Condition {
    NotZero,
    Zero,
    NoCarry,
    Carry,
    ParityOdd,
    ParityEven,
    Plus,
    Minus,
}

/// An operation on the accumulator and another byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Alu {
    Add,
    Adc,
    Sub,
    Sbb,
    Ana,
    Xra,
    Ora,
    Cmp,
}

/// An instruction under Intel's mnemonic, without the bytes that follow its opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Instruction {
    Mov(Register, Register),
    Mvi(Register),
    Lxi(Pair),
    Lda,
    Sta,
    Lhld,
    Shld,
    Ldax(Pair),
    Stax(Pair),
    Xchg,
    Alu(Alu, Register),
    AluImmediate(Alu),
    Inr(Register),
    Dcr(Register),
    Inx(Pair),
    Dcx(Pair),
    Dad(Pair),
    Daa,
    Rlc,
    Rrc,
    Ral,
    Rar,
    Cma,
    Cmc,
    Stc,
    Jmp,
    JumpIf(Condition),
    Call,
    CallIf(Condition),
    Ret,
    ReturnIf(Condition),
    Rst(u8),
    Pchl,
    Push(Pair),
    Pop(Pair),
    Xthl,
    Sphl,
    In,
    Out,
    Ei,
    Di,
    Hlt,
    Nop,
}

impl Instruction {
    /// The length in bytes, with the opcode.
    pub const fn length(self) -> u16 {
        use Instruction::*;
        match self {
            Lxi(_) | Lda | Sta | Lhld | Shld | Jmp | JumpIf(_) | Call | CallIf(_) => 3,
            Mvi(_) | AluImmediate(_) | In | Out => 2,
            _ => 1,
        }
    }
}

/// The instruction that an opcode stands for.
#[inline]
pub const fn decode(opcode: u8) -> Instruction {
    static TABLE: [Instruction; 256] = {
        let mut table = [Instruction::Nop; 256];
        let mut opcode = 0;
        while opcode < 256 {
            table[opcode] = decode_fields(opcode >> 6, opcode >> 3 & 7, opcode & 7);
            opcode += 1;
        }
        table
    };
    TABLE[opcode as usize]
}

/// Decodes the three octal digits of an opcode.
const fn decode_fields(group: usize, middle: usize, last: usize) -> Instruction {
    use self::Alu::*;
    use Condition::*;
    use Instruction::*;
    use Register::*;

    let registers = [B, C, D, E, H, L, M, A];
    let (destination, source) = (registers[middle], registers[last]);
    let pair = [Pair::Bc, Pair::De, Pair::Hl, Pair::Sp][middle / 2];
    let stacked = [Pair::Bc, Pair::De, Pair::Hl, Pair::Psw][middle / 2];
    let operation = [Add, Adc, Sub, Sbb, Ana, Xra, Ora, Cmp][middle];
    let condition = [NotZero, Zero, NoCarry, Carry, ParityOdd, ParityEven, Plus, Minus][middle];

    match (group, middle, last) {
        (0, _, 0) => Nop, // all but 00 are undocumented
        (0, 0 | 2 | 4 | 6, 1) => Lxi(pair),
        (0, _, 1) => Dad(pair),
        (0, 0 | 2, 2) => Stax(pair),
        (0, 1 | 3, 2) => Ldax(pair),
        (0, 4, 2) => Shld,
        (0, 5, 2) => Lhld,
        (0, 6, 2) => Sta,
        (0, _, 2) => Lda,
        (0, 0 | 2 | 4 | 6, 3) => Inx(pair),
        (0, _, 3) => Dcx(pair),
        (0, _, 4) => Inr(destination),
        (0, _, 5) => Dcr(destination),
        (0, _, 6) => Mvi(destination),
        (0, _, _) => [Rlc, Rrc, Ral, Rar, Daa, Cma, Stc, Cmc][middle],
        (1, 6, 6) => Hlt,
        (1, _, _) => Mov(destination, source),
        (2, _, _) => Alu(operation, source),
        (_, _, 0) => ReturnIf(condition),
        (_, 1 | 3, 1) => Ret, // D9 is undocumented
        (_, 5, 1) => Pchl,
        (_, 7, 1) => Sphl,
        (_, _, 1) => Pop(stacked),
        (_, _, 2) => JumpIf(condition),
        (_, _, 3) => [Jmp, Jmp, Out, In, Xthl, Xchg, Di, Ei][middle], // CB is undocumented
        (_, _, 4) => CallIf(condition),
        (_, 0 | 2 | 4 | 6, 5) => Push(stacked),
        (_, _, 5) => Call, // all but CD are undocumented
        (_, _, 6) => AluImmediate(operation),
        (_, _, _) => Rst(middle as u8),
    }
}
