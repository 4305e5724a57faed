//! What is known about variables at a point of a function.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use crate::ir::{Comparison, Instruction, Operand, Operator, Variable};

/// A value in terms of others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Formula {
    Copy(Operand),
    Convert { from: Operand, signed: bool },
    Binary(Operator, Operand, Operand),
    Compare(Comparison, Operand, Operand),
}

impl Formula {
    pub fn of(instruction: &Instruction) -> Option<(Variable, Self)> {
        Some(match *instruction {
            Instruction::Copy { to, from } => (to, Self::Copy(from)),
            Instruction::Convert { to, from, signed } => (to, Self::Convert { from, signed }),
            Instruction::Binary { to, operator, left, right } => {
                (to, Self::Binary(operator, left, right))
            }
            Instruction::Compare { to, comparison, left, right } => {
                (to, Self::Compare(comparison, left, right))
            }
            _ => return None,
        })
    }

    pub fn assign(self, to: Variable) -> Instruction {
        match self {
            Self::Copy(from) => Instruction::Copy { to, from },
            Self::Convert { from, signed } => Instruction::Convert { to, from, signed },
            Self::Binary(operator, left, right) => {
                Instruction::Binary { to, operator, left, right }
            }
            Self::Compare(comparison, left, right) => {
                Instruction::Compare { to, comparison, left, right }
            }
        }
    }

    fn variables(self) -> impl Iterator<Item = Variable> {
        let (first, second) = match self {
            Self::Copy(from) | Self::Convert { from, .. } => (from.variable(), None),
            Self::Binary(_, left, right) | Self::Compare(_, left, right) => {
                (left.variable(), right.variable())
            }
        };
        first.into_iter().chain(second)
    }
}

/// That a variable equals a formula or, with no variable, that a comparison holds.
type Fact = (Option<Variable>, Formula);

/// Every fact met so far, and the set of those that hold here.
#[derive(Default)]
pub(super) struct Facts {
    all: Vec<Fact>,
    numbers: HashMap<Fact, usize>,
    /// The facts that mention each variable.
    about: Vec<Vec<usize>>,
    pub holding: FixedBitSet,
}

impl Facts {
    fn add(&mut self, fact: Fact) {
        let number = *self.numbers.entry(fact).or_insert(self.all.len());
        if number == self.all.len() {
            self.all.push(fact);
            for Variable(index) in fact.0.into_iter().chain(fact.1.variables()) {
                self.about.resize(self.about.len().max(index + 1), Vec::new());
                self.about[index].push(number);
            }
        }
        self.holding.grow_and_insert(number);
    }

    /// Takes in that `variable` has changed.
    pub fn forget(&mut self, variable: Variable) {
        for &number in self.about.get(variable.0).into_iter().flatten() {
            if number < self.holding.len() {
                self.holding.remove(number);
            }
        }
    }

    /// Takes in that `instruction` has run.
    pub fn learn(&mut self, instruction: &Instruction) {
        instruction.results().iter().for_each(|&result| self.forget(result));
        if let Some((to, formula)) = Formula::of(instruction)
            && formula.variables().all(|variable| variable != to)
        {
            self.add((Some(to), formula));
        }
    }

    /// Takes in that a comparison holds.
    pub fn assume(&mut self, comparison: Comparison, left: Operand, right: Operand) {
        self.add((None, Formula::Compare(comparison, left, right)));
    }

    fn concerning(&self, operand: Operand) -> impl Iterator<Item = Fact> {
        let numbers = operand.variable().and_then(|it| self.about.get(it.0)).into_iter().flatten();
        numbers.filter(|&&number| self.holding.contains(number)).map(|&number| self.all[number])
    }

    /// How the value of `operand` came about, if its sources still hold the same.
    pub fn formula(&self, operand: Operand) -> Option<Formula> {
        self.concerning(operand).find(|fact| fact.0 == operand.variable()).map(|fact| fact.1)
    }

    /// The comparisons that hold with `left` on their left.
    pub fn relations(&self, left: Operand) -> impl Iterator<Item = (Comparison, Operand)> {
        self.concerning(left).filter_map(move |fact| match fact {
            (None, Formula::Compare(comparison, it, right)) if it == left => {
                Some((comparison, right))
            }
            _ => None,
        })
    }

    /// The constant or older variable that `operand` is a copy of, or else itself.
    pub fn original(&self, operand: Operand) -> Operand {
        match self.formula(operand) {
            Some(Formula::Copy(from)) => from,
            _ => operand,
        }
    }
}
