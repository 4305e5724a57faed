//! The shape of a trace's function. WebAssembly has no `goto`, only branches out of nested blocks:
//!
//! ```text
//! block NextTrace
//!   block Leave
//!     loop Head
//!       block Exit(1)
//!         block Exit(0)
//!           the straight path
//!         end, the code of exit 0
//!       end, the code of exit 1
//!     end
//!   end, a tail call of the function that leaves
//! end, a tail call of the trace at PC
//! ```
//!
//! How deep a label lies is known only after the last exit, so the branches are put in at the end.

use super::super::context::{Addresses, field};
use super::super::modules::{Body, TRACE, look_up_trace};
use super::local;
use wasm_encoder::{BlockType, BranchHint, Function, InstructionSink, ValType};

#[derive(Clone, Copy)]
pub enum Label {
    Exit(usize),
    Head,
    Leave,
    NextTrace,
}

struct Branch {
    /// Its place in the code.
    offset: usize,
    /// The blocks of exits that have ended there.
    exits: usize,
    label: Label,
    is_conditional: bool,
    is_rare: bool,
}

#[derive(Default)]
pub struct Layout {
    /// All but the branches.
    code: Vec<u8>,
    branches: Vec<Branch>,
    exits: usize,
}

impl Layout {
    pub fn code(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.code)
    }

    /// The exits whose code has been started.
    pub fn exits(&self) -> usize {
        self.exits
    }

    pub fn start_exit(&mut self) {
        self.code().end();
        self.exits += 1;
    }

    /// No branch may stand in a block that the emitter has opened by itself.
    pub fn branch(&mut self, label: Label) {
        self.add_branch(label, false, false);
    }

    pub fn branch_if(&mut self, label: Label, is_rare: bool) {
        self.add_branch(label, true, is_rare);
    }

    fn add_branch(&mut self, label: Label, is_conditional: bool, is_rare: bool) {
        let (offset, exits) = (self.code.len(), self.exits);
        self.branches.push(Branch { offset, exits, label, is_conditional, is_rare });
    }

    pub fn finish(&self, addresses: &Addresses, moves_stack: bool) -> Body {
        let variables = [(local::ENTRIES - local::SP, ValType::I32), (1, ValType::I64)];
        let mut function = Function::new(variables);
        let mut code = function.instructions();
        code.i32_const(0).i32_load(field!(addresses, sp)).local_set(local::SP);
        code.block(BlockType::Empty).block(BlockType::Empty).loop_(BlockType::Empty);
        for _ in 0..self.exits {
            code.block(BlockType::Empty);
        }
        let hints = self.write_with_branches(&mut function);
        let mut code = function.instructions();
        code.end();
        for leaves in [true, false] {
            code.end();
            if moves_stack {
                code.i32_const(0).local_get(local::SP).i32_store(field!(addresses, sp));
            }
            code.i32_const(0).local_get(local::PC).i32_store(field!(addresses, pc));
            for argument in local::A..=local::COUNTER {
                code.local_get(argument);
            }
            if leaves {
                code.i32_const(0);
            } else {
                look_up_trace(code.local_get(local::PC), addresses);
            }
            code.return_call_indirect(0, TRACE);
        }
        code.end();
        Body { function, hints }
    }

    fn write_with_branches(&self, function: &mut Function) -> Vec<BranchHint> {
        let (mut hints, mut written) = (Vec::new(), 0);
        for branch in &self.branches {
            function.raw(self.code[written..branch.offset].iter().copied());
            written = branch.offset;
            let level = match branch.label {
                Label::Exit(index) => index,
                Label::Head => self.exits,
                Label::Leave => self.exits + 1,
                Label::NextTrace => self.exits + 2,
            };
            if branch.is_rare {
                let branch_func_offset = function.byte_len() as u32;
                hints.push(BranchHint { branch_func_offset, branch_hint_value: 0 });
            }
            let (mut code, depth) = (function.instructions(), (level - branch.exits) as u32);
            _ = if branch.is_conditional { code.br_if(depth) } else { code.br(depth) };
        }
        // Every path ends with a branch, so no code is left.
        hints
    }
}
