//! What the linker takes: routines whose addresses are still open.

use std::collections::{BTreeMap, HashMap};

use crate::Error;
use crate::assembler::Expression;

/// All of a program, before it has addresses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Object {
    pub routines: Vec<Routine>,
    pub equates: BTreeMap<String, Expression>,
}

/// The bytes from one global label to the next: code, data or variables.
#[derive(Clone, Debug)]
pub(crate) struct Routine {
    /// Its global label.
    pub name: String,
    /// What the map and the image's symbols call it; empty if nothing.
    pub title: String,
    pub module: String,
    pub file: String,
    pub kind: Kind,
    pub bytes: Vec<u8>,
    /// Its local labels, by their full names, with their positions.
    pub labels: Vec<(String, usize)>,
    pub fixups: Vec<Fixup>,
    /// Its source, by position.
    pub lines: Vec<(usize, String)>,
    pub place: Place,
    pub end: End,
}

/// What bytes are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Compiled to 8080 instructions.
    Native,
    /// Compiled to bytecode.
    Bytecode,
    /// Written in assembly.
    Assembly,
    /// Constants, and variables that do not start as zero.
    Data,
    /// Variables that start as zero. They take no room in the image.
    Zeroed,
}

/// A byte or word that the linker fills in.
#[derive(Clone, Debug)]
pub(crate) struct Fixup {
    pub position: usize,
    pub size: usize,
    pub value: Expression,
    pub line: usize,
}

/// Where a routine goes, with those that follow it closely.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Anywhere,
    /// Anywhere that gives all its bytes the same high address byte.
    WithinPage,
    At(u16),
    /// In a bank, at this address of the code window.
    Bank(u8, u16),
    /// Anywhere in the bank of machine code that has this number.
    CodeBank(u8),
}

impl Place {
    /// Whether a routine of this place can come right after one of `other`.
    pub fn may_follow(self, other: Self) -> bool {
        match (self, other) {
            (Self::CodeBank(_), _) | (_, Self::CodeBank(_)) => self == other,
            _ => self == Self::Anywhere,
        }
    }
}

/// How a routine is tied to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Closed,
    /// If the next is used too, it comes right after.
    Adjacent,
    /// The next is used, and comes right after.
    FallsThrough,
}

impl Routine {
    pub fn new(name: String, file: &str) -> Self {
        Self {
            name,
            title: String::new(),
            module: String::new(),
            file: file.into(),
            kind: Kind::Assembly,
            bytes: Vec::new(),
            labels: Vec::new(),
            fixups: Vec::new(),
            lines: Vec::new(),
            place: Place::Anywhere,
            end: End::Closed,
        }
    }

    /// Its global label and its local ones, with their positions.
    pub fn all_labels(&self) -> impl Iterator<Item = (&str, usize)> {
        let locals = self.labels.iter().map(|(name, position)| (name.as_str(), *position));
        [(self.name.as_str(), 0)].into_iter().chain(locals)
    }
}

impl Object {
    /// The value of an expression, through equates and the labels that `address` knows.
    pub fn evaluate(
        &self,
        expression: &Expression,
        address: &dyn Fn(&str) -> Option<i64>,
    ) -> Result<i64, String> {
        self.evaluate_within(expression, address, self.equates.len().min(64))
    }

    fn evaluate_within(
        &self,
        expression: &Expression,
        address: &dyn Fn(&str) -> Option<i64>,
        depth: usize,
    ) -> Result<i64, String> {
        expression.evaluate(&|name| match (address(name), self.equates.get(name)) {
            (Some(address), _) => Ok(address),
            (None, Some(_)) if depth == 0 => Err(format!("`{name}` is defined by itself")),
            (None, Some(value)) => self.evaluate_within(value, address, depth - 1),
            (None, None) => Err(format!("`{name}` is not defined")),
        })
    }

    /// The index of the routine that has each label.
    pub fn owners(&self) -> HashMap<&str, usize> {
        let routines = self.routines.iter().enumerate();
        routines
            .flat_map(|(index, it)| it.all_labels().map(move |(name, _)| (name, index)))
            .collect()
    }

    /// Fails if two routines have one global label, even where the program reaches only one of them.
    pub fn refuse_shared_labels(&self) -> Result<(), Error> {
        let mut files = HashMap::new();
        for Routine { name, file, .. } in &self.routines {
            if let Some(first) = files.insert(name, file) {
                let message = format!("{file}: `{name}` is defined twice, first in {first}");
                return Err(Error::Program(message));
            }
        }
        Ok(())
    }

    /// Which routines `roots` lead to, and the labels on the way that no routine has.
    pub fn reach<'a>(
        &'a self,
        owners: &HashMap<&'a str, usize>,
        mut roots: Vec<&'a str>,
    ) -> (Vec<bool>, Vec<&'a str>) {
        let (mut reached, mut outside) = (vec![false; self.routines.len()], Vec::new());
        while let Some(name) = roots.pop() {
            if let Some(&index) = owners.get(name) {
                if std::mem::replace(&mut reached[index], true) {
                    continue;
                }
                let routine = &self.routines[index];
                for fixup in &routine.fixups {
                    fixup.value.each_label(&mut |name| roots.push(name));
                }
                if routine.end == End::FallsThrough {
                    roots.extend(self.routines.get(index + 1).map(|next| next.name.as_str()));
                }
            } else if !outside.contains(&name) {
                outside.push(name);
                if let Some(value) = self.equates.get(name) {
                    value.each_label(&mut |name| roots.push(name));
                }
            }
        }
        (reached, outside)
    }

    /// The labels of the routines that have a fixed address.
    pub fn fixed_labels(&self) -> impl Iterator<Item = &str> {
        let fixed = self
            .routines
            .iter()
            .filter(|routine| matches!(routine.place, Place::At(_) | Place::Bank(..)));
        fixed.map(|routine| routine.name.as_str())
    }
}
