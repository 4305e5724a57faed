//! The registers. BC, DE and HL are each one variable, but a half that an instruction sets is kept
//! apart until the whole pair is needed.

use super::{Emitter, local};
use crate::cpu::{Pair, Register};

/// Where half of a pair is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Half {
    #[default]
    InPair,
    /// In its own variable.
    Apart,
    Constant(u8),
}

/// What the emitter knows of a pair.
#[derive(Clone, Copy, Default)]
pub struct Halves {
    /// The low one first.
    halves: [Half; 2],
    /// Whether the pair's variable is out of date in the halves that are not `InPair`.
    is_split: bool,
}

/// BC, DE or HL as 0, 1 or 2.
fn number(pair: Pair) -> usize {
    pair as usize
}

/// The number of a register's pair, and 1 if it is the high half.
fn position(register: Register) -> (usize, usize) {
    (register as usize / 2, 1 - register as usize % 2)
}

fn pair_local(number: usize) -> u32 {
    local::BC + number as u32
}

fn half_local(number: usize, half: usize) -> u32 {
    local::C + (2 * number + half) as u32
}

/// No method takes `M` or `Psw`. Values come from the stack, and go onto it.
impl Emitter<'_> {
    pub(super) fn get(&mut self, register: Register) {
        if register == Register::A {
            self.code().local_get(local::A);
            return;
        }
        let (number, half) = position(register);
        let (kept, mut code) = (self.progress.pairs[number].halves[half], self.code());
        match kept {
            Half::Constant(value) => code.i32_const(value.into()),
            Half::Apart => code.local_get(half_local(number, half)),
            Half::InPair if half == 1 => {
                code.local_get(pair_local(number)).i32_const(8).i32_shr_u()
            }
            Half::InPair => code.local_get(pair_local(number)).i32_const(0xFF).i32_and(),
        };
    }

    pub(super) fn set(&mut self, register: Register) {
        if register == Register::A {
            self.code().local_set(local::A);
            return;
        }
        let (number, half) = position(register);
        self.code().local_set(half_local(number, half));
        self.split(number, half, Half::Apart);
    }

    pub(super) fn set_constant(&mut self, register: Register, value: u8) {
        if register == Register::A {
            self.code().i32_const(value.into()).local_set(local::A);
            return;
        }
        let (number, half) = position(register);
        self.split(number, half, Half::Constant(value));
    }

    fn split(&mut self, number: usize, half: usize, kept: Half) {
        let pair = &mut self.progress.pairs[number];
        (pair.halves[half], pair.is_split) = (kept, true);
    }

    /// The variable that holds a pair, brought up to date.
    pub(super) fn pair_variable(&mut self, pair: Pair) -> u32 {
        if pair == Pair::Sp {
            return local::SP;
        }
        self.join(number(pair));
        pair_local(number(pair))
    }

    pub(super) fn get_pair(&mut self, pair: Pair) {
        let variable = self.pair_variable(pair);
        self.code().local_get(variable);
    }

    pub(super) fn set_pair(&mut self, pair: Pair) {
        if pair == Pair::Sp {
            self.moves_stack = true;
            self.code().local_set(local::SP);
        } else {
            self.progress.pairs[number(pair)] = Halves::default();
            self.code().local_set(pair_local(number(pair)));
        }
    }

    pub(super) fn set_constant_pair(&mut self, pair: Pair, value: u16) {
        if pair == Pair::Sp {
            self.code().i32_const(value.into());
            self.set_pair(pair);
        } else {
            let halves = value.to_le_bytes().map(Half::Constant);
            self.progress.pairs[number(pair)] = Halves { halves, is_split: true };
        }
    }

    /// The low and the high half of a pair, as far as they are constants.
    pub(super) fn constant_halves(&self, pair: Pair) -> [Option<u8>; 2] {
        let halves = self.progress.pairs.get(number(pair)).copied().unwrap_or_default().halves;
        halves.map(|half| if let Half::Constant(value) = half { Some(value) } else { None })
    }

    /// Adds to a pair.
    pub(super) fn advance(&mut self, pair: Pair, by: i16) {
        if let [Some(low), Some(high)] = self.constant_halves(pair) {
            let value = u16::from_le_bytes([low, high]).wrapping_add_signed(by);
            return self.set_constant_pair(pair, value);
        }
        self.get_pair(pair);
        self.code().i32_const(by.into()).i32_add();
        if pair != Pair::Sp || !self.trace.assumptions.flat_stack {
            self.code().i32_const(0xFFFF).i32_and();
        }
        self.set_pair(pair);
    }

    /// `XCHG`, which browsers compile to nothing.
    pub(super) fn exchange(&mut self) {
        let (de, hl) = (number(Pair::De), number(Pair::Hl));
        let mut variables = vec![(pair_local(de), pair_local(hl))];
        for half in 0..2 {
            if [de, hl].iter().any(|&it| self.progress.pairs[it].halves[half] == Half::Apart) {
                variables.push((half_local(de, half), half_local(hl, half)));
            }
        }
        for (one, other) in variables {
            self.code().local_get(one).local_get(other).local_set(one).local_set(other);
        }
        self.progress.pairs.swap(de, hl);
    }

    pub(super) fn join_pairs(&mut self) {
        (0..self.progress.pairs.len()).for_each(|number| self.join(number));
    }

    fn join(&mut self, number: usize) {
        let Halves { halves, is_split } = self.progress.pairs[number];
        if !is_split {
            return;
        }
        let mut code = self.code();
        if let [Half::Constant(low), Half::Constant(high)] = halves {
            code.i32_const(u16::from_le_bytes([low, high]).into());
        } else {
            for (half, shift) in [(0, 0), (1, 8)] {
                match halves[half] {
                    Half::InPair => {
                        code.local_get(pair_local(number)).i32_const(0xFF << shift).i32_and()
                    }
                    Half::Constant(value) => code.i32_const(i32::from(value) << shift),
                    Half::Apart if half == 0 => code.local_get(half_local(number, half)),
                    Half::Apart => code.local_get(half_local(number, half)).i32_const(8).i32_shl(),
                };
            }
            code.i32_or();
        }
        code.local_set(pair_local(number));
        self.progress.pairs[number].is_split = false;
    }
}
