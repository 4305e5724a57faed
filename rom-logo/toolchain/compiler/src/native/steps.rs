//! The code for each instruction and exit of the intermediate form, and for memory and ports.

use fixedbitset::FixedBitSet;

use super::arithmetic::Source;
use super::code::{A, Condition, HL, Immediate, Op, Pair, Reg};
use super::machine::Machine;
use super::moves::word_immediate;
use super::state::Value::{Constant, Unknown};
use super::state::{Value, Word};
use crate::ir::{Comparison, Exit, Instruction, Operand, Operator, Width};

/// The largest offset that is reached by stepping HL.
const STEPPED_OFFSET: u16 = 3;

/// What comes right after an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    /// A branch on whether its result is zero, which is the last use of that.
    Test,
    Return,
    Other,
}

impl Machine<'_> {
    fn word(&self, operand: Operand) -> Word {
        match operand {
            Operand::Variable(variable) => self.state.variable(variable),
            Operand::Constant(Width::Byte, byte) => [Constant(byte as u8), Unknown],
            Operand::Constant(_, word) => (word as u16).to_le_bytes().map(Constant),
            Operand::Undefined(_) => Word::default(),
            _ => [0, 1].map(|half| Value::Half(self.setting.address_index(operand), half)),
        }
    }

    pub fn is_byte(&self, operand: impl Into<Operand>) -> bool {
        self.setting.function.width(operand.into()) == Width::Byte
    }

    /// Reads and pins operands, and forgets the variables that are not in `live`.
    fn begin(&mut self, operands: &[Operand], live: impl Fn(usize) -> bool) -> Vec<Word> {
        let words: Vec<Word> = operands.iter().map(|&it| self.word(it)).collect();
        self.state.variables.retain(|it| live(it.0.0));
        self.pinned.extend(words.iter().flatten().filter(|it| it.is_computed()));
        words
    }

    /// `live` is what is live after it.
    pub fn instruction(&mut self, step: &Instruction, live: &FixedBitSet, sequel: Sequel) {
        let results = step.results();
        let words = self.begin(&step.operands(), |it| {
            live.contains(it) && !results.contains(&crate::ir::Variable(it))
        });
        let renamed = match *step {
            Instruction::Copy { from: Operand::Slot(..), .. }
                if self.setting.has_slots_on_stack =>
            {
                None
            }
            Instruction::Copy { .. } => Some(words[0]),
            Instruction::Convert { to, .. } if self.is_byte(to) => Some([words[0][0], Unknown]),
            Instruction::Convert { signed: false, .. } => Some([words[0][0], Constant(0)]),
            Instruction::Binary { operator: Operator::Join, .. } => {
                Some([words[0][0], words[1][0]])
            }
            Instruction::Binary { operator: Operator::High, .. } => Some([words[0][1], Unknown]),
            _ => self.recall(step, &words),
        };
        let values = renamed.map_or_else(|| self.compute(step, &words, sequel), |word| vec![word]);
        if renamed.is_none() {
            self.remember(step, &words, &values);
        }
        for (&result, word) in results.iter().zip(values).filter(|it| live.contains(it.0.0)) {
            self.state.assign(result, word);
        }
    }

    fn compute(&mut self, step: &Instruction, words: &[Word], sequel: Sequel) -> Vec<Word> {
        self.surface();
        let byte = |value| [value, Unknown];
        let word = match *step {
            Instruction::Copy { from: Operand::Slot(slot, offset), .. } => {
                self.vacate(HL);
                let position = self.setting.slot_position(slot, offset);
                self.emit_all(&[Op::Lxi(Pair::H, Immediate::Slot(position)), Op::Dad(Pair::Sp)]);
                [Reg::L, Reg::H].map(|half| self.define(half))
            }
            Instruction::Convert { .. } => {
                self.pinned.push(words[0][0]);
                [words[0][0], self.sign_of(words[0][0])]
            }
            Instruction::Binary { to, operator, .. } if self.is_byte(to) => {
                byte(self.byte_operation(operator, words[0][0], words[1][0]))
            }
            Instruction::Binary { operator, .. } => {
                self.word_operation(operator, words[0], words[1])
            }
            Instruction::Compare { comparison, left, .. } => {
                let condition = self.compare(comparison, words[0], words[1], self.is_byte(left));
                self.pinned.clear();
                byte(self.truth_of(condition))
            }
            Instruction::Load { to, offset, .. } if self.is_byte(to) => {
                byte(self.load_byte(words[0], offset))
            }
            Instruction::Load { offset, .. } => self.load_word(words[0], offset),
            Instruction::Store { value, offset, .. } => {
                match self.is_byte(value) {
                    true => self.store_byte(words[1], offset, words[0][0]),
                    false => self.store_word(words[1], offset, words[0]),
                }
                return Vec::new();
            }
            Instruction::PortIn { port, .. } => {
                self.vacate(A);
                self.emit(Op::In(port.constant().unwrap_or_default() as u8));
                byte(self.define(Reg::A))
            }
            Instruction::PortOut { port, .. } => {
                self.load(Reg::A, words[0][0]);
                self.emit(Op::Out(port.constant().unwrap_or_default() as u8));
                return Vec::new();
            }
            Instruction::Call { .. } => return self.call(step, words, sequel),
            _ => unreachable!("{step:?} should have been lowered"),
        };
        vec![word]
    }

    /// Writes all of an exit but its jumps. For a branch, returns the condition for its `yes`.
    pub fn exit(&mut self, exit: &Exit, live: &FixedBitSet) -> Option<Condition> {
        if let (Some(verdict), Exit::Branch { comparison, .. }) = (self.state.verdict.take(), exit)
        {
            self.state.variables.retain(|it| live.contains(it.0.0));
            return Some(if *comparison == Comparison::Equal {
                verdict.negated()
            } else {
                verdict
            });
        }
        let words = self.begin(&exit.operands(), |it| live.contains(it));
        self.surface();
        match *exit {
            Exit::Branch { comparison, left, .. } => {
                return Some(self.compare(comparison, words[0], words[1], self.is_byte(left)));
            }
            Exit::Switch { .. } => {
                self.doomed = A | HL;
                self.load(Reg::A, words[0][0]);
                self.locked = A;
                self.pinned.clear();
                self.vacate(A | HL);
                self.emit(Op::Table(0));
                self.code.pop();
            }
            Exit::Return(_) => self.leave(&words),
            _ => {}
        }
        None
    }

    /// Points HL to `address` and locks it. Returns how many steps are left to the offset.
    fn point(&mut self, mut address: Word, mut offset: u16) -> u16 {
        if offset > STEPPED_OFFSET {
            address = self.add(address, std::mem::take(&mut offset).to_le_bytes().map(Constant));
        }
        self.in_pair(address, &[Pair::H]);
        self.unpin(&address);
        offset
    }

    /// Steps HL on by `offset`, runs `ops`, and steps back if what it held is needed and not overwritten.
    fn at_offset(&mut self, offset: u16, ops: &[Op]) {
        let pointer = self.state.in_pair(Pair::H);
        let steps = usize::from(offset) + ops.iter().filter(|&&op| op == Op::Inx(Pair::H)).count();
        let overwritten = ops.iter().any(|op| matches!(op, Op::Mov(Reg::H | Reg::L, _)));
        let lost = ops.iter().fold(HL, |set, op| set | op.effects().1);
        let goes_back = !overwritten && pointer.iter().any(|&it| self.is_at_risk(it, lost));
        self.emit_all(&vec![Op::Inx(Pair::H); offset.into()]);
        self.emit_all(ops);
        if goes_back {
            self.emit_all(&vec![Op::Dcx(Pair::H); steps]);
            self.set_pair(Pair::H, pointer);
        }
    }

    /// The pair other than HL that holds an address, if it is chosen to serve as it is.
    fn other_pointer(&mut self, address: Word, offset: u16) -> Option<Pair> {
        let pair = [Pair::D, Pair::B]
            .into_iter()
            .find(|&it| offset == 0 && self.state.pair_holds(it, address))?;
        self.choose(&[Some(pair), None]).inspect(|pair| self.locked |= pair.set())
    }

    fn load_byte(&mut self, address: Word, offset: u16) -> Value {
        let direct = word_immediate(address).filter(|_| offset == 0).map(Op::Lda);
        if let Some(op) = direct.or_else(|| self.other_pointer(address, offset).map(Op::Ldax)) {
            self.unpin(&address);
            self.vacate(A);
            self.emit(op);
            return self.define(Reg::A);
        }
        let offset = self.point(address, offset);
        let spare = [Reg::E, Reg::C, Reg::D, Reg::B]
            .into_iter()
            .filter(|it| self.is_spare(it.set(), HL))
            .take(2);
        let registers: Vec<Reg> = [Reg::A].into_iter().chain(spare).collect();
        let register = self.choose(&registers);
        self.vacate(register.set());
        self.at_offset(offset, &[Op::Mov(register, Reg::M)]);
        self.define(register)
    }

    fn load_word(&mut self, address: Word, offset: u16) -> Word {
        if let Some(fixed) = word_immediate(address).filter(|_| offset == 0) {
            let keeps_hl = !self.is_spare(HL, 0)
                && !self.is_spare(Pair::D.set(), 0)
                && self.choose(&[false, true]);
            if keeps_hl {
                self.emit(Op::Xchg);
            }
            self.vacate(HL);
            self.emit(Op::Lhld(fixed));
            return [Reg::L, Reg::H].map(|half| self.define(half));
        }
        let offset = self.point(address, offset);
        let [low, high] = self.choose(&[[Reg::E, Reg::D], [Reg::A, Reg::H], [Reg::C, Reg::B]]);
        self.vacate(low.set() | if high == Reg::H { HL } else { high.set() });
        self.at_offset(offset, &[Op::Mov(low, Reg::M), Op::Inx(Pair::H), Op::Mov(high, Reg::M)]);
        let word = [low, high].map(|half| self.define(half));
        if high == Reg::H {
            self.emit(Op::Mov(Reg::L, Reg::A));
        }
        word
    }

    fn store_byte(&mut self, address: Word, offset: u16, value: Value) {
        let direct = word_immediate(address).filter(|_| offset == 0);
        let through_a = direct.is_some()
            && (self.state.at(Reg::A) == value
                || self.is_spare(A, 0)
                || self.choose(&[true, false]));
        let op = if direct.is_some() {
            direct.filter(|_| through_a).map(Op::Sta)
        } else {
            self.other_pointer(address, offset).map(Op::Stax)
        };
        if let Some(op) = op {
            self.load(Reg::A, value);
            return self.emit(op);
        }
        let offset = self.point(address, offset);
        let source = self.source(value, if offset > 0 { HL } else { 0 });
        self.pinned.clear();
        self.at_offset(offset, &[source.move_to(Reg::M)]);
    }

    fn store_word(&mut self, address: Word, offset: u16, value: Word) {
        if let Some(fixed) = word_immediate(address).filter(|_| offset == 0) {
            self.in_pair(value, &[Pair::H]);
            return self.emit(Op::Shld(fixed));
        }
        let offset = self.point(address, offset);
        let [low, high]: [Source; 2] = self.sources(value, [HL; 2]);
        self.pinned.clear();
        self.at_offset(offset, &[low.move_to(Reg::M), Op::Inx(Pair::H), high.move_to(Reg::M)]);
    }
}
