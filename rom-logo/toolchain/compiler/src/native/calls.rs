//! The code for calls and returns, and for the edges on which paths meet.

use super::code::{
    A, Callee, Condition, EVERYTHING, HL, Immediate, Op, PAIRS, Pair, REGISTERS, Reg, Set, Target,
    set_of,
};
use super::machine::Machine;
use super::state::{State, Value, Word};
use super::steps::Sequel;
use crate::ir::{self, Instruction, Register};
use crate::lower::boundaries::convention_of_pointer;

impl Machine<'_> {
    /// Puts pinned words in their registers and flags, along with `more`.
    fn hand_over(
        &mut self,
        registers: &[Register],
        words: &[Word],
        more: &[(Reg, Value)],
    ) -> Vec<Op> {
        let mut wants = more.to_vec();
        for (&register, &word) in registers.iter().zip(words) {
            wants.extend(Reg::of(register).iter().copied().zip(word));
        }
        let mut flag_setters = Vec::new();
        // Carry comes first, as the way to it may change the other flags.
        for flag in [Register::Carry, Register::Zero] {
            let Some(position) = registers.iter().position(|&it| it == flag) else { continue };
            let carrier = REGISTERS
                .into_iter()
                .find(|it| wants.iter().all(|want| want.0 != *it))
                .unwrap_or(Reg::A);
            wants.push((carrier, words[position][0]));
            let done = self.next_serial();
            flag_setters.extend(match (flag, carrier) {
                (Register::Zero, _) => vec![Op::Dcr(carrier)],
                (_, Reg::A) => vec![Op::Rrc],
                _ => vec![
                    Op::Dcr(carrier),
                    Op::Stc,
                    Op::Jump(Some(Condition::Z), done),
                    Op::Cmc,
                    Op::Label(done),
                ],
            });
        }
        self.arrange(&wants);
        flag_setters
    }

    /// Names what has come in these registers and flags. Of the others, those in `free` are free.
    pub fn receive(&mut self, registers: &[Register], mut free: Set) -> Vec<Word> {
        free &= !set_of(registers);
        for register in REGISTERS.into_iter().filter(|it| set_of(registers) & it.set() != 0) {
            self.define(register);
        }
        let mut receive = |register: Register| match *Reg::of(register) {
            [low, high] => [self.state.at(low), self.state.at(high)],
            [only] => [self.state.at(only), Value::Unknown],
            _ => {
                let carrier =
                    REGISTERS.into_iter().find(|it| free & it.set() != 0).unwrap_or(Reg::A);
                free &= !carrier.set();
                [self.condition_into(carrier, flag_condition(register)), Value::Unknown]
            }
        };
        registers.iter().map(|&register| receive(register)).collect()
    }

    pub fn call(&mut self, step: &Instruction, words: &[Word], sequel: Sequel) -> Vec<Word> {
        let Instruction::Call { results, callee, arguments } = step else { return Vec::new() };
        let setting = self.setting;
        let (convention, target, changes) = match *callee {
            ir::Callee::Direct(id) => {
                (setting.convention(id).clone(), Target::Function(id), setting.changes[id.0])
            }
            ir::Callee::Indirect(_) => {
                let convention = convention_of_pointer(setting.function, results, arguments);
                let pair = PAIRS.into_iter().find(|it| it.set() & set_of(&convention.inputs) == 0);
                (convention, Target::Pointer(pair.unwrap_or(Pair::B)), EVERYTHING)
            }
        };
        let pointer: Vec<(Reg, Value)> = match target {
            Target::Pointer(pair) => {
                pair.halves().into_iter().zip(words[words.len() - 1]).collect()
            }
            Target::Function(_) => Vec::new(),
        };
        while sequel == Sequel::Return
            && self.state.variables.is_empty()
            && !self.state.stack.is_empty()
        {
            self.pop();
        }
        self.doomed = changes;
        if setting.may_come_back(step) {
            self.stack_the_cells();
        }
        let flag_setters = self.hand_over(&convention.inputs, words, &pointer);
        self.pinned.clear();
        self.vacate(changes);
        self.emit_all(&flag_setters);
        let reads = pointer.iter().fold(set_of(&convention.inputs), |set, it| set | it.0.set());
        self.emit(Op::Call(None, Callee { target, reads, changes, returns: true }));
        if self.cells_are_doomed {
            self.state.spills.clear();
        }
        match convention.outputs[..] {
            [flag @ (Register::Carry | Register::Zero)] if sequel == Sequel::Test => {
                self.state.verdict = Some(flag_condition(flag));
                Vec::new()
            }
            _ => self.receive(&convention.outputs, changes),
        }
    }

    /// Pushes what only the spill cells hold. Operands may stay, as they will be in registers.
    fn stack_the_cells(&mut self) {
        self.cells_are_doomed = true;
        for (cell, word) in self.state.spills.clone() {
            if word.iter().any(|it| !self.pinned.contains(it) && self.is_at_risk(*it, 0)) {
                self.vacate(HL);
                self.emit_all(&[Op::Lhld(Immediate::Spill(2 * cell)), Op::Push(Pair::H)]);
            }
        }
    }

    pub fn leave(&mut self, words: &[Word]) {
        while !self.state.stack.is_empty() {
            self.pop();
        }
        let flag_setters = self.hand_over(&self.setting.own_convention().outputs, words, &[]);
        self.emit_all(&flag_setters);
        self.emit(Op::Return(None));
    }

    /// Puts each variable where `target` has it.
    pub fn conform(&mut self, target: &State) {
        let wanted = |named: Value| {
            let found = target
                .variables
                .iter()
                .find_map(|it| Some((it.0, it.1.iter().position(|&it| it == named)?)));
            found
                .filter(|_| named.is_computed())
                .map_or(Value::Unknown, |(variable, half)| self.state.variable(variable)[half])
        };
        let registers: Vec<(Reg, Value)> =
            REGISTERS.into_iter().map(|it| (it, wanted(target.at(it)))).collect();
        let stack: Vec<Word> = target.stack.iter().map(|word| word.map(wanted)).collect();
        let mut cells: Vec<(u16, Word)> =
            target.spills.iter().map(|&(cell, word)| (cell, word.map(wanted))).collect();
        let is_met = |wanted: Word, content: Word| {
            wanted[0].is_met_by(content[0]) && wanted[1].is_met_by(content[1])
        };
        self.state.variables.clear();
        self.locked_cells = cells.iter().map(|it| it.0).collect();
        cells.retain(|&(cell, word)| !is_met(word, self.state.in_cell(cell)));
        self.pinned =
            registers.iter().map(|it| it.1).chain(cells.iter().flat_map(|it| it.1)).collect();
        let mut kept = stack
            .iter()
            .zip(&self.state.stack)
            .take_while(|(wanted, content)| is_met(**wanted, **content))
            .count();
        self.pinned.extend(stack[kept..].iter().flatten());
        // An entry that is right may still have to come off, if it has the only copy of a value.
        while self.pinned.iter().any(|&it| {
            self.is_at_risk(it, 0)
                && !self.state.stack[kept..].iter().any(|entry| entry.contains(&it))
        }) {
            kept -= 1;
            self.pinned.extend(stack[kept]);
        }
        while self.state.stack.len() > kept {
            self.pop();
        }
        for &word in &stack[kept..] {
            let holder = [Pair::Psw, Pair::H, Pair::D, Pair::B]
                .into_iter()
                .find(|&it| self.state.pair_holds(it, word));
            let pair = holder.unwrap_or_else(|| self.in_pair(word, &PAIRS));
            self.emit(Op::Push(pair));
            self.unpin(&word);
            self.locked = 0;
        }
        cells.into_iter().for_each(|(cell, word)| self.fill_cell(cell, word));
        self.arrange(&registers);
    }

    fn fill_cell(&mut self, cell: u16, word: Word) {
        let old = self.state.in_cell(cell);
        if old.iter().any(|it| it.is_computed() && self.pinned.contains(it)) {
            self.vacate(HL);
            let refuge = self.free_cell(Word::default());
            self.emit_all(&[
                Op::Lhld(Immediate::Spill(2 * cell)),
                Op::Shld(Immediate::Spill(2 * refuge)),
            ]);
        }
        self.state.set_cell(cell, Word::default());
        match word {
            [only, Value::Unknown] | [Value::Unknown, only] => {
                self.load(Reg::A, only);
                self.emit(Op::Sta(Immediate::Spill(2 * cell + u16::from(word[0] != only))));
            }
            _ => {
                self.in_pair(word, &[Pair::H]);
                self.emit(Op::Shld(Immediate::Spill(2 * cell)));
            }
        }
        self.unpin(&word);
        self.locked &= !(HL | A);
    }
}

fn flag_condition(flag: Register) -> Condition {
    if flag == Register::Carry { Condition::C } else { Condition::Z }
}
