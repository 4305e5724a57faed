//! The code for arithmetic. Operands come pinned, and results go back pinned.

use super::code::{A, Alu, HL, Immediate, Op, PAIRS, Pair, Reg};
use super::machine::Machine;
use super::moves::{immediate, word_immediate};
use super::state::Value::{Constant, Unknown};
use super::state::{Value, Word};
use crate::ir::Operator;

/// An operand that an instruction can take as it is.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Register(Reg),
    Immediate(Immediate),
}

impl Source {
    pub fn move_to(self, to: Reg) -> Op {
        match self {
            Self::Register(from) => Op::Mov(to, from),
            Self::Immediate(it) => Op::Mvi(to, it),
        }
    }

    pub fn with(self, alu: Alu) -> Op {
        match self {
            Self::Register(it) => Op::Alu(alu, it),
            Self::Immediate(it) => Op::AluImmediate(alu, it),
        }
    }
}

pub(super) fn number(byte: u8) -> Immediate {
    Immediate::Number(byte.into())
}

impl Machine<'_> {
    /// A constant, or a locked register outside `excluded`.
    pub fn source(&mut self, value: Value, excluded: u16) -> Source {
        match (immediate(value), self.holder(value, excluded)) {
            (Some(constant), None) => Source::Immediate(constant),
            (Some(constant), _) if value == Unknown => Source::Immediate(constant),
            _ => Source::Register(self.in_register(value, excluded)),
        }
    }

    /// The same for both halves of a word, which come out of memory together if they must.
    pub fn sources(&mut self, word: Word, excluded: [u16; 2]) -> [Source; 2] {
        let open: Vec<Pair> =
            PAIRS.into_iter().filter(|it| it.set() & (self.locked | excluded[1]) == 0).collect();
        if word.iter().all(|&it| it.is_computed() && self.holder(it, 0).is_none())
            && !open.is_empty()
        {
            self.in_pair(word, &open);
        }
        [0, 1].map(|half| self.source(word[half], excluded[half]))
    }

    /// Loads A, and frees it to be changed once `operands` are used.
    fn accumulate(&mut self, value: Value, operands: &[Value]) {
        self.load(Reg::A, value);
        self.locked |= A;
        self.unpin(operands);
        self.vacate(A);
    }

    /// Names what A now holds, as the flags describe it.
    pub fn tested_result(&mut self, register: Reg) -> Value {
        self.locked = 0;
        self.state.tested = self.define(register);
        self.state.tested
    }

    /// Works on a byte in A with instructions that take no other operand.
    fn unary(&mut self, value: Value, ops: &[Op]) -> Value {
        self.accumulate(value, &[value]);
        self.emit_all(ops);
        self.locked = 0;
        match ops.last() {
            Some(Op::Alu(..) | Op::AluImmediate(..)) => self.tested_result(Reg::A),
            _ => self.define(Reg::A),
        }
    }

    pub fn sign_of(&mut self, value: Value) -> Value {
        self.unary(value, &[Op::Alu(Alu::Add, Reg::A), Op::Alu(Alu::Sbb, Reg::A)])
    }

    pub fn byte_operation(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        let alu = match (operator, right) {
            (Operator::ShiftLeft | Operator::ShiftRight, Constant(count)) => {
                return self.shift(operator, left, count);
            }
            (Operator::ShiftRightSigned, _) => return self.sign_of(left),
            (Operator::Add, Constant(step @ (1 | 0xFF))) if left.is_computed() => {
                return self.count(left, step);
            }
            (Operator::Xor, Constant(0xFF)) => return self.unary(left, &[Op::Cma]),
            (Operator::Add | Operator::Or | Operator::Xor, Constant(0))
            | (Operator::And, Constant(0xFF)) => return left,
            (Operator::And, Constant(0)) => return right,
            (Operator::Add, _) => Alu::Add,
            (Operator::Subtract, _) => Alu::Sub,
            (Operator::And, _) => Alu::Ana,
            (Operator::Or, _) => Alu::Ora,
            (Operator::Xor, _) => Alu::Xra,
            _ => unreachable!("{operator:?} should have been lowered"),
        };
        let is_handy = |value| {
            self.state.at(Reg::A) == value
                || (value.is_computed() && self.holder(value, 0).is_none())
        };
        let swaps = alu != Alu::Sub && is_handy(right) && self.state.at(Reg::A) != left;
        let (left, right) = if swaps { (right, left) } else { (left, right) };
        let source = self.source(right, if left == right { 0 } else { A });
        self.accumulate(left, &[left, right]);
        self.emit(source.with(alu));
        self.tested_result(Reg::A)
    }

    pub fn count(&mut self, value: Value, step: u8) -> Value {
        let places: Vec<Reg> = self.holder(value, A).into_iter().chain([Reg::A]).collect();
        let register = self.choose(&places);
        self.load(register, value);
        self.locked |= register.set();
        self.unpin(&[value]);
        self.vacate(register.set());
        self.emit(if step == 1 { Op::Inr(register) } else { Op::Dcr(register) });
        self.tested_result(register)
    }

    fn shift(&mut self, operator: Operator, value: Value, count: u8) -> Value {
        let (leftwards, mask) = match operator {
            Operator::ShiftLeft => (count, 0xFF << count),
            _ => (8 - count, 0xFF >> count),
        };
        let mut ops = match leftwards {
            ..=4 => vec![Op::Rlc; leftwards.into()],
            _ => vec![Op::Rrc; (8 - leftwards).into()],
        };
        ops.push(Op::AluImmediate(Alu::Ana, number(mask)));
        if operator == Operator::ShiftLeft && count <= 5 {
            ops = vec![Op::Alu(Alu::Add, Reg::A); count.into()];
        }
        self.unary(value, &ops)
    }

    pub fn word_operation(&mut self, operator: Operator, left: Word, right: Word) -> Word {
        match (operator, right[0]) {
            (Operator::Add, _) => self.add(left, right),
            (Operator::Subtract, _) => self.subtract(left, right),
            (Operator::ShiftLeft, Constant(count)) => {
                self.in_pair(left, &[Pair::H]);
                self.change_pair(Pair::H, &left, &vec![Op::Dad(Pair::H); count.into()])
            }
            (Operator::ShiftRight, _) => {
                let pair = self.in_pair(left, &PAIRS);
                let [low, high] = pair.halves();
                self.vacate(A);
                self.locked |= A;
                let halve = |half| [Op::Mov(Reg::A, half), Op::Rar, Op::Mov(half, Reg::A)];
                self.change_pair(
                    pair,
                    &left,
                    &[&[Op::Alu(Alu::Xra, Reg::A)][..], &halve(high), &halve(low)].concat(),
                )
            }
            _ => [0, 1].map(|half| self.byte_operation(operator, left[half], right[half])),
        }
    }

    /// Runs instructions that change a locked pair, once `operands` are used.
    fn change_pair(&mut self, pair: Pair, operands: &[Value], ops: &[Op]) -> Word {
        self.unpin(operands);
        self.vacate(ops.iter().fold(pair.set(), |set, op| set | op.effects().1));
        self.emit_all(ops);
        self.locked = 0;
        pair.halves().map(|half| self.define(half))
    }

    pub fn add(&mut self, left: Word, right: Word) -> Word {
        if let Some(Immediate::Number(amount)) = word_immediate(right)
            && let steps @ ..=4 = (amount as i16).unsigned_abs()
        {
            let pair = self.in_pair(left, &PAIRS);
            let step = if (amount as i16) < 0 { Op::Dcx(pair) } else { Op::Inx(pair) };
            return self.change_pair(pair, &left, &vec![step; steps.into()]);
        }
        let is_settled =
            self.state.pair_holds(Pair::H, left) && !left.iter().any(|&it| self.state.is_live(it));
        let (first, second) =
            if is_settled || self.choose(&[true, false]) { (left, right) } else { (right, left) };
        let holders = [Pair::D, Pair::B];
        let other = match holders.into_iter().find(|&it| self.state.pair_holds(it, second)) {
            _ if first == second => Pair::H,
            Some(pair) => pair,
            None => self.choose(&holders),
        };
        let [low, high] = other.halves();
        self.arrange(&[
            (Reg::L, first[0]),
            (Reg::H, first[1]),
            (low, second[0]),
            (high, second[1]),
        ]);
        self.locked |= HL | other.set();
        self.change_pair(Pair::H, &[left, right].concat(), &[Op::Dad(other)])
    }

    fn subtract(&mut self, left: Word, right: Word) -> Word {
        let (first, second) = (self.sources(left, [A; 2]), self.sources(right, [A; 2]));
        let target = self.choose(&PAIRS);
        let [low, high] = target.halves();
        if [first[1], second[1]].iter().any(|it| matches!(it, Source::Register(it) if *it == low)) {
            // The low half of the result would overwrite a high operand: any other register will do.
            let spare = self
                .refuges_for(Unknown)
                .into_iter()
                .find(|it| it.set() & self.locked == 0)
                .unwrap_or(low);
            return self.subtract_into([spare, Reg::A], first, second, &[left, right].concat());
        }
        self.subtract_into([low, high], first, second, &[left, right].concat())
    }

    fn subtract_into(
        &mut self,
        target: [Reg; 2],
        first: [Source; 2],
        second: [Source; 2],
        operands: &[Value],
    ) -> Word {
        let changed = A | target[0].set() | target[1].set();
        self.locked |= changed;
        self.unpin(operands);
        self.vacate(changed);
        for (half, alu) in [(0, Alu::Sub), (1, Alu::Sbb)] {
            self.emit_all(&[first[half].move_to(Reg::A), second[half].with(alu)]);
            if target[half] != Reg::A {
                self.emit(Op::Mov(target[half], Reg::A));
            }
        }
        self.locked = 0;
        target.map(|register| self.define(register))
    }
}
