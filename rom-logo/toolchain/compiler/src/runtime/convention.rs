//! Which registers carry the inputs and results of a call.

use crate::ir::Register::{self, A, B, Bc, C, D, De, E, H, Hl, L};
use crate::ir::Width;

/// The register of each input and result. Those past the end of a list travel in memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Convention {
    pub inputs: Vec<Register>,
    pub outputs: Vec<Register>,
}

/// Who may make a call, which limits its registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// A pair must stay free for the pointer.
    Pointer,
    /// Bytecode may be on either side.
    Direct,
    /// Native code is on both sides, and there may be no memory to spare.
    Rom,
}

impl Register {
    pub(crate) fn width(self) -> Width {
        if matches!(self, Bc | De | Hl) { Width::Word } else { Width::Byte }
    }

    /// The pair that it is or belongs to.
    pub(crate) fn pair(self) -> Option<Self> {
        match self {
            B | C | Bc => Some(Bc),
            D | E | De => Some(De),
            H | L | Hl => Some(Hl),
            _ => None,
        }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self == other || self.pair() == Some(other) || other.pair() == Some(self)
    }
}

impl Convention {
    /// The first three scalars go in HL, DE and BC, a byte in the pair's low half. But the first
    /// byte of all goes in A, even if it comes fourth.
    pub fn standard(inputs: &[Width], outputs: &[Width], reach: Reach) -> Self {
        let outputs = if reach == Reach::Rom { outputs } else { &outputs[..outputs.len().min(3)] };
        let direct = if reach == Reach::Pointer { Reach::Direct } else { reach };
        Self { inputs: registers(inputs, reach), outputs: registers(outputs, direct) }
    }
}

fn registers(widths: &[Width], reach: Reach) -> Vec<Register> {
    let pairs = if reach == Reach::Pointer { 2 } else { 3 };
    let mut taken: Vec<Register> = Vec::new();
    for (position, &width) in widths.iter().enumerate() {
        let choices: &[Register] = match width {
            Width::Byte if reach == Reach::Rom => &[A, C, B, E, D, L, H],
            _ if reach == Reach::Rom => &[Hl, De, Bc],
            Width::Byte if position <= pairs && !taken.contains(&A) => &[A],
            _ if position >= pairs => &[],
            Width::Byte => &[L, E, C][position..],
            _ => &[Hl, De, Bc][position..],
        };
        match choices.iter().find(|choice| !taken.iter().any(|it| it.overlaps(**choice))) {
            Some(&register) => taken.push(register),
            None => break,
        }
    }
    taken
}
