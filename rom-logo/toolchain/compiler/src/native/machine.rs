//! One try at the code for one step: what it has written, and which values it still needs.
//!
//! Wherever there is more than one way, the code asks [`Machine::choose`]. The search runs it again
//! for each answer, so every way need only be correct, and none can fail.

use super::Setting;
use super::code::{Immediate, Op, Pair, REGISTERS, Reg, Set, TESTS};
use super::state::{State, Value, Word};

pub(super) struct Machine<'a> {
    pub setting: &'a Setting<'a>,
    pub state: State,
    pub code: Vec<Op>,
    /// The operands that are still to be used. They are never left on the stack alone.
    pub pinned: Vec<Value>,
    /// The registers that must stay as they are.
    pub locked: Set,
    /// The registers that are about to be changed, and so are no refuge.
    pub doomed: Set,
    /// Whether the spill cells are about to be lost, to a call that may come back here.
    pub cells_are_doomed: bool,
    /// Whether a cell is always taken for a refuge, where one may be.
    pub shuns_stack: bool,
    /// The spill cells that must stay as they are.
    pub locked_cells: Vec<u16>,
    /// Each choice as its answer and the number of options. Those present are replayed.
    pub choices: Vec<(usize, usize)>,
    pub choices_made: usize,
    /// The last number given to a value or a label.
    pub serial: u32,
}

impl Machine<'_> {
    pub fn emit_all(&mut self, ops: &[Op]) {
        ops.iter().for_each(|&op| self.emit(op));
    }

    pub fn choose<T: Copy>(&mut self, options: &[T]) -> T {
        if options.len() == 1 {
            return options[0];
        } else if self.choices_made == self.choices.len() {
            self.choices.push((0, options.len()));
        }
        self.choices_made += 1;
        options[self.choices[self.choices_made - 1].0]
    }

    /// Writes an instruction, and follows what it does to the state.
    pub fn emit(&mut self, op: Op) {
        self.code.push(op);
        let (state, changed) = (&mut self.state, op.effects().1);
        let before = state.registers;
        for register in REGISTERS.into_iter().filter(|it| changed & it.set() != 0) {
            state.registers[register as usize] = Value::Unknown;
        }
        if changed & TESTS != 0 {
            state.tested = Value::Unknown;
        }
        let old = |pair: Pair| pair.halves().map(|half| before[half as usize]);
        match op {
            Op::Mov(to, from) if to != Reg::M => {
                state.registers[to as usize] = before[from as usize]
            }
            Op::Push(pair) => state.stack.push(old(pair)),
            Op::Pop(pair) => {
                let top = state.stack.pop().unwrap_or_default();
                self.set_pair(pair, top);
            }
            Op::Xchg => {
                self.set_pair(Pair::H, old(Pair::D));
                self.set_pair(Pair::D, old(Pair::H));
            }
            Op::Xthl => {
                let top = state.stack.pop().unwrap_or_default();
                state.stack.push(old(Pair::H));
                self.set_pair(Pair::H, top);
            }
            Op::Lhld(Immediate::Spill(byte)) => {
                let word = state.in_cell(byte / 2);
                self.set_pair(Pair::H, word);
            }
            Op::Shld(Immediate::Spill(byte)) => state.set_cell(byte / 2, old(Pair::H)),
            Op::Lda(Immediate::Spill(byte)) => {
                state.registers[Reg::A as usize] = state.in_cell(byte / 2)[usize::from(byte % 2)];
            }
            Op::Sta(Immediate::Spill(byte)) => {
                let mut word = state.in_cell(byte / 2);
                word[usize::from(byte % 2)] = before[Reg::A as usize];
                state.set_cell(byte / 2, word);
            }
            _ => {}
        }
    }

    pub fn set_pair(&mut self, pair: Pair, word: Word) {
        (0..2).for_each(|half| self.state.registers[pair.halves()[half] as usize] = word[half]);
        self.state.registers[Reg::M as usize] = Value::Unknown;
    }

    pub fn next_serial(&mut self) -> u32 {
        self.serial += 1;
        self.serial
    }

    /// Names what a register has just been given, and pins it.
    pub fn define(&mut self, register: Reg) -> Value {
        let value = Value::Computed(self.next_serial());
        self.state.registers[register as usize] = value;
        self.pinned.push(value);
        value
    }

    pub fn unpin(&mut self, values: &[Value]) {
        for value in values {
            if let Some(index) = self.pinned.iter().position(|it| it == value) {
                self.pinned.swap_remove(index);
            }
        }
    }

    /// A register outside `excluded` that holds a value.
    pub fn holder(&self, value: Value, excluded: Set) -> Option<Reg> {
        REGISTERS.into_iter().find(|&it| excluded & it.set() == 0 && self.state.at(it) == value)
    }

    /// Whether a value that is needed would be lost with the registers in `lost`.
    pub fn is_at_risk(&self, value: Value, lost: Set) -> bool {
        if !value.is_computed() || self.holder(value, lost).is_some() {
            return false;
        }
        let is_spilled = self.state.spilled_at(value).is_some();
        match self.pinned.contains(&value) {
            true => !is_spilled,
            false => {
                self.state.is_live(value)
                    && !self.state.is_stacked(value)
                    && (!is_spilled || self.cells_are_doomed)
            }
        }
    }

    /// Whether the registers in `set` may be changed, even if those in `lost` are too.
    pub fn is_spare(&self, set: Set, lost: Set) -> bool {
        let is_needed =
            |it: &Reg| set & it.set() != 0 && self.is_at_risk(self.state.at(*it), set | lost);
        set & self.locked == 0 && !REGISTERS.iter().any(is_needed)
    }
}
