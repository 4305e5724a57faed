//! What the evaluator's stack would hold at a point of an instruction, as far as the compiler knows.
//!
//! Frames are pushed only when a procedure, a primitive or the evaluator is about to see them.

use super::{machine_code, routines};
use crate::kernel::evaluator::frame;
use crate::kernel::primitive::Run::{Command1, Reporter1};
use crate::kernel::{Value, tokens};

/// Stands for a value that is known only when the code runs.
pub const COMPUTED: Value = tokens::END;
pub const MOST_ENTRIES: u8 = 24;

/// The slots that an instruction has filled so far.
#[derive(Clone, Copy)]
pub struct Model {
    entries: [Value; MOST_ENTRIES as usize],
    depth: u8,
    /// How many entries the real stack has as they are here.
    stored: u8,
    /// How many slots the real stack has gained. Those beyond `stored` are out of date.
    pushed: u8,
    /// The entry whose value is in the first register and nowhere else.
    in_register: Option<u8>,
}

impl Model {
    pub const EMPTY: Self = Self {
        entries: [Value(0); MOST_ENTRIES as usize],
        depth: 0,
        stored: 0,
        pushed: 0,
        in_register: None,
    };

    pub fn depth(&self) -> u8 {
        self.depth
    }

    pub fn pushed(&self) -> u8 {
        self.pushed
    }

    pub fn get(&self, index: u8) -> Value {
        self.entries[usize::from(index)]
    }

    /// The entry under `index`, or nothing at the bottom.
    pub fn under(&self, index: u8) -> Value {
        if index == 0 { Value::NOTHING } else { self.get(index - 1) }
    }

    /// The index just above the innermost header, or 0 if there is none.
    pub fn first_input(&self) -> u8 {
        let mut index = self.depth;
        while index != 0 && !frame::is_header(self.under(index)) {
            index -= 1;
        }
        index
    }

    /// Adds a constant, or the value that has just been [`COMPUTED`].
    pub fn push(&mut self, value: Value) {
        if value == COMPUTED {
            self.in_register = Some(self.depth);
        }
        self.entries[usize::from(self.depth)] = value;
        self.depth += 1;
    }

    pub fn cut_to(&mut self, depth: u8) {
        self.depth = depth;
        self.stored = self.stored.min(depth);
    }

    /// Makes an entry a constant.
    pub fn replace(&mut self, index: u8, constant: Value) {
        self.recall_from(index);
        self.entries[usize::from(index)] = constant;
    }

    /// Frees the first register.
    pub fn spill(&mut self) {
        if let Some(index) = self.in_register {
            machine_code::save_first(index);
        }
        self.in_register = None;
    }

    /// Puts a constant in the first register.
    pub fn load_constant(&mut self, constant: Value) {
        self.spill();
        machine_code::set_first(constant);
    }

    /// Puts an entry's value in the first register, for its last use.
    pub fn load(&mut self, index: u8) {
        if self.get(index) != COMPUTED {
            self.load_constant(self.get(index));
        } else if self.in_register == Some(index) {
            self.in_register = None;
        } else if index < self.stored {
            self.load_constant((self.pushed - 1 - index).into());
            machine_code::call(Reporter1(routines::peek));
        } else {
            self.spill();
            machine_code::restore_first(index);
        }
    }

    /// Puts the last two entries' values in the two registers.
    pub fn load_last_two(&mut self) {
        let (left, right) = (self.depth - 2, self.depth - 1);
        if self.get(right) != COMPUTED {
            self.load(left);
            machine_code::set_second(self.get(right));
        } else if self.get(left) != COMPUTED || left >= self.stored {
            self.load(right);
            machine_code::exchange();
            self.load(left);
        } else {
            // To peek is a call, which may change the second register.
            self.load(left);
            machine_code::exchange();
            self.load(right);
            machine_code::exchange();
        }
    }

    /// Makes the entries from `first` on independent of the real stack.
    fn recall_from(&mut self, first: u8) {
        for index in first..self.stored {
            if self.get(index) == COMPUTED {
                self.load(index);
                self.in_register = Some(index);
            }
        }
        self.stored = self.stored.min(first);
    }

    /// Makes the real stack end with the first `count` entries. The others can still be loaded.
    pub fn store(&mut self, count: u8) {
        self.recall_from(count);
        if self.pushed != self.stored {
            self.load_constant((self.pushed - self.stored).into());
            machine_code::call(Command1(routines::discard));
        }
        for index in self.stored..count {
            self.load(index);
            machine_code::call(Command1(routines::push));
        }
        self.stored = count;
        self.pushed = count;
    }

    /// Takes the stack as a procedure leaves it, whose frame began at `depth`.
    pub fn return_to(&mut self, depth: u8) {
        self.cut_to(depth);
        self.pushed = depth;
    }
}
