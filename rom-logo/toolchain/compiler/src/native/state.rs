//! What the registers, the stack and the spill cells hold, a byte at a time.

use super::code::{Condition, PAIRS, Pair, REGISTERS, Reg};
use crate::ir::{DataId, Variable, Width};

/// A byte. Copies, halves and joins of variables only name such values anew, and need no code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Value {
    /// In a register: nothing of use. As an operand: anything will do.
    #[default]
    Unknown,
    Constant(u8),
    /// The low (0) or high (1) byte of an address in the function's list.
    Half(u16, u8),
    Computed(u32),
}

/// A low and a high byte. A variable of one byte has no high one.
pub(super) type Word = [Value; 2];

impl Value {
    pub fn is_computed(self) -> bool {
        matches!(self, Self::Computed(_))
    }

    /// Whether a place that holds `content` will do for it.
    pub fn is_met_by(self, content: Self) -> bool {
        self == Self::Unknown || self == content
    }
}

/// A byte outside the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Location {
    Static(DataId, u16),
    /// So many bytes past an address.
    Pointed(Word, u16),
    Port(u8),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct State {
    /// Indexed by [`Reg`].
    pub registers: [Value; 8],
    /// What the function has pushed.
    pub stack: Vec<Word>,
    /// The cells of memory that are in use, each with its number.
    pub spills: Vec<(u16, Word)>,
    /// The live variables, in order.
    pub variables: Vec<(Variable, Word)>,
    /// What is known to be in memory and ports.
    pub mirrors: Vec<(Location, Value)>,
    /// The value that the zero and sign flags describe.
    pub tested: Value,
    /// The flag in which a call has left the `bool` that the next branch tests.
    pub verdict: Option<Condition>,
}

impl State {
    pub fn at(&self, register: Reg) -> Value {
        self.registers[register as usize]
    }

    pub fn in_pair(&self, pair: Pair) -> Word {
        pair.halves().map(|half| self.at(half))
    }

    pub fn pair_holds(&self, pair: Pair, [low, high]: Word) -> bool {
        let content = self.in_pair(pair);
        low.is_met_by(content[0]) && high.is_met_by(content[1])
    }

    pub fn variable(&self, variable: Variable) -> Word {
        self.variables.iter().find(|it| it.0 == variable).map(|it| it.1).unwrap_or_default()
    }

    pub fn assign(&mut self, variable: Variable, word: Word) {
        match self.variables.binary_search_by_key(&variable, |it| it.0) {
            Ok(index) => self.variables[index].1 = word,
            Err(index) => self.variables.insert(index, (variable, word)),
        }
    }

    pub fn is_live(&self, value: Value) -> bool {
        value.is_computed() && self.variables.iter().any(|it| it.1.contains(&value))
    }

    pub fn is_stacked(&self, value: Value) -> bool {
        self.stack.iter().any(|entry| entry.contains(&value))
    }

    /// Whether the halves of some word are in different places.
    pub fn has_loose_halves(&self) -> bool {
        let pairs = PAIRS.map(|pair| self.in_pair(pair));
        let places = || pairs.iter().chain(&self.stack).chain(self.spills.iter().map(|it| &it.1));
        let is_loose = |word: &Word| {
            word.iter().all(|it| it.is_computed()) && places().all(|place| place != word)
        };
        self.variables.iter().any(|it| is_loose(&it.1))
    }

    pub fn has_every_variable(&self) -> bool {
        let is_held = |it: Value| {
            self.registers.contains(&it) || self.is_stacked(it) || self.spilled_at(it).is_some()
        };
        self.variables.iter().flat_map(|it| it.1).all(|it| !it.is_computed() || is_held(it))
    }

    /// The byte of the spill cells that holds a value.
    pub fn spilled_at(&self, value: Value) -> Option<u16> {
        self.spills.iter().find_map(|(cell, word)| {
            Some(2 * cell + word.iter().position(|&it| it == value)? as u16)
        })
    }

    pub fn in_cell(&self, cell: u16) -> Word {
        self.spills.iter().find(|it| it.0 == cell).map(|it| it.1).unwrap_or_default()
    }

    pub fn set_cell(&mut self, cell: u16, word: Word) {
        self.spills.retain(|it| it.0 != cell);
        self.spills.push((cell, word));
    }

    /// Forgets the values that no variable has, so that states that are as good are equal.
    pub fn forget_the_dead(&mut self) {
        let Self { registers, stack, spills, variables, mirrors, tested, .. } = self;
        let is_dead =
            |it: Value| it.is_computed() && !variables.iter().any(|(_, word)| word.contains(&it));
        mirrors.retain(|&(location, value)| match location {
            Location::Pointed(pointer, _) if pointer.into_iter().any(is_dead) => false,
            _ => !is_dead(value) || registers.contains(&value),
        });
        let is_mirrored = |value: Value| mirrors.iter().any(|it| it.1 == value);
        let in_memory = stack.iter_mut().chain(spills.iter_mut().map(|it| &mut it.1)).flatten();
        for value in
            registers.iter_mut().chain([tested]).filter(|it| !is_mirrored(**it)).chain(in_memory)
        {
            if is_dead(*value) {
                *value = Value::Unknown;
            }
        }
        spills.retain(|it| it.1.iter().any(|value| value.is_computed()));
    }

    /// About how many bytes and cycles it will take to have each variable ready, and to clear the stack.
    pub fn debt(&self) -> (u32, u32) {
        let mut debt = (self.stack.len() as u32, 10 * self.stack.len() as u32);
        for &(_, word) in &self.variables {
            let in_register =
                |value: &Value| !value.is_computed() || self.registers.contains(value);
            let (bytes, cycles) = match word {
                _ if !word.iter().all(|it| in_register(it) || self.is_stacked(*it)) => (3, 16),
                [low, high]
                    if low.is_computed() && high.is_computed() && word.iter().all(in_register) =>
                {
                    if PAIRS.iter().any(|&pair| self.pair_holds(pair, word)) {
                        (0, 0)
                    } else {
                        (1, 4)
                    }
                }
                _ => (0, 0),
            };
            debt = (debt.0 + bytes, debt.1 + cycles);
        }
        debt
    }

    /// A state for paths to meet in, as like this one as may be. Each byte of each variable has a
    /// place of its own there, unless `is_fixed` says that it is the same constant on every path.
    /// With `whole_words`, the halves of a word are always side by side.
    pub fn generalised(
        &self,
        live: &[(Variable, Width)],
        whole_words: bool,
        is_fixed: impl Fn(Variable, usize) -> bool,
    ) -> Self {
        let mut new = Self { stack: vec![Word::default(); self.stack.len()], ..Self::default() };
        let mut homeless = Vec::new();
        for &(variable, width) in live {
            let old = self.variable(variable);
            let named = [0, 1].map(|half| match half {
                1 if width == Width::Byte => Value::Unknown,
                _ if is_fixed(variable, half) => old[half],
                _ => Value::Computed((2 * variable.0 + half) as u32),
            });
            new.variables.push((variable, named));
            let is_free =
                |pair: &Pair| new.in_pair(*pair) == Word::default() && self.in_pair(*pair) == old;
            match PAIRS
                .into_iter()
                .find(is_free)
                .filter(|_| named.iter().chain(&old).all(|it| it.is_computed()))
            {
                Some(pair) => (0..2)
                    .for_each(|half| new.registers[pair.halves()[half] as usize] = named[half]),
                None => homeless.push((variable, old, named)),
            }
        }
        for (_, old, named) in &mut homeless {
            if whole_words && named.iter().all(|it| it.is_computed()) {
                new.inherit_whole(self, *old, named);
                continue;
            }
            for half in 0..2 {
                if !named[half].is_computed() || new.inherit(self, old[half], named[half]) {
                    named[half] = Value::Unknown;
                }
            }
        }
        if whole_words {
            new.stack.retain(|entry| *entry != Word::default());
        }
        homeless.sort_by_key(|it| it.2.contains(&Value::Unknown));
        homeless.into_iter().for_each(|(variable, _, named)| new.house(variable, named));
        while new.stack.pop_if(|top| *top == Word::default()).is_some() {}
        new
    }

    /// Moves `named` to a free stack entry or cell in which `earlier` has `old`, if there is one.
    fn inherit_whole(&mut self, earlier: &Self, old: Word, named: &mut Word) {
        let is_free = |word: &Word| *word == Word::default();
        let entry = self
            .stack
            .iter_mut()
            .zip(&earlier.stack)
            .find(|(entry, was)| **was == old && is_free(entry));
        if let Some((entry, _)) = entry {
            *entry = std::mem::take(named);
        } else if let Some(&(cell, _)) =
            earlier.spills.iter().find(|it| it.1 == old && is_free(&self.in_cell(it.0)))
        {
            self.set_cell(cell, std::mem::take(named));
        }
    }

    /// Puts `named` in a free place where `earlier` has `old`, if there is one.
    fn inherit(&mut self, earlier: &Self, old: Value, named: Value) -> bool {
        if !old.is_computed() {
            return false;
        }
        let registers = self.registers.iter_mut().zip(&earlier.registers).rev();
        let stack = self.stack.iter_mut().flatten().zip(earlier.stack.iter().flatten());
        let mut places: Vec<_> = registers.chain(stack).collect();
        // What is on the stack may as well stay there, as it would have to be popped anyway.
        places.rotate_left(8);
        if let Some((place, _)) =
            places.into_iter().find(|(place, was)| **was == old && **place == Value::Unknown)
        {
            *place = named;
            return true;
        }
        let Some(byte) = earlier.spilled_at(old) else { return false };
        let (mut word, half) = (self.in_cell(byte / 2), usize::from(byte % 2));
        let is_free = word[half] == Value::Unknown;
        if is_free {
            word[half] = named;
            self.set_cell(byte / 2, word);
        }
        is_free
    }

    /// Finds free places for the bytes of `named` that are not unknown.
    fn house(&mut self, variable: Variable, named: Word) {
        let is_free = |state: &Self, register: Reg| state.at(register) == Value::Unknown;
        let whole = PAIRS.into_iter().find(|&pair| self.in_pair(pair) == Word::default());
        match (named, whole) {
            ([Value::Unknown, Value::Unknown], _) => return,
            ([only, Value::Unknown] | [Value::Unknown, only], _) => {
                if let Some(register) = REGISTERS.into_iter().find(|&it| is_free(self, it)) {
                    return self.registers[register as usize] = only;
                }
            }
            (_, Some(pair)) => {
                return (0..2)
                    .for_each(|half| self.registers[pair.halves()[half] as usize] = named[half]);
            }
            (_, None) => {}
        }
        let cell =
            (variable.0 as u16..u16::MAX).find(|&cell| self.in_cell(cell) == Word::default());
        self.set_cell(cell.unwrap_or_default(), named);
    }
}
