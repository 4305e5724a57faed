//! The first six computers as an enum, which cannot grow. [`Computer`] reaches every one.

use crate::Computer;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// One of the first six computers. New code uses [`Computer`], which has the later ones too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Model {
    /// The PMD 85-1.
    Pmd1,
    /// The PMD 85-2.
    Pmd2,
    /// The PMD 85-2A.
    Pmd2A,
    /// The PMD 85-3.
    Pmd3,
    /// The Consul 2717.
    Consul,
    /// A PMD 85-2A with our colour board, which never existed.
    Colour,
}

impl Model {
    /// Every model, oldest first.
    pub const ALL: [Self; 6] =
        [Self::Pmd1, Self::Pmd2, Self::Pmd2A, Self::Pmd3, Self::Consul, Self::Colour];

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        self.computer().name()
    }

    /// Where the monitor starts.
    pub const fn rom_address(self) -> u16 {
        self.computer().rom_address()
    }

    /// The most bytes that a monitor may have.
    pub const fn rom_capacity(self) -> usize {
        self.computer().rom_capacity()
    }

    /// The same computer's row of the table.
    pub const fn computer(self) -> Computer {
        match self {
            Self::Pmd1 => Computer::PMD1,
            Self::Pmd2 => Computer::PMD2,
            Self::Pmd2A => Computer::PMD2A,
            Self::Pmd3 => Computer::PMD3,
            Self::Consul => Computer::CONSUL,
            Self::Colour => Computer::COLOUR,
        }
    }

    /// The model that a computer is or, for a later computer, the one that it is most like.
    pub const fn closest_to(computer: Computer) -> Self {
        Self::ALL[computer.closest_model().index()]
    }
}

impl From<Model> for Computer {
    fn from(model: Model) -> Self {
        model.computer()
    }
}

impl Computer {
    /// The same computer as a [`Model`], if that enum has it.
    pub fn model(self) -> Option<Model> {
        Model::ALL.into_iter().find(|model| model.computer() == self)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Model {
    type Err = UnknownModel;

    fn from_str(name: &str) -> Result<Self, UnknownModel> {
        let found = Self::ALL.into_iter().find(|model| model.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| UnknownModel(name.to_owned()))
    }
}

/// A name that no model has.
#[derive(Debug, thiserror::Error)]
#[error("there is no machine {0:?}; there are {all}", all = Model::ALL.map(Model::name).join(", "))]
pub struct UnknownModel(String);
