//! `IN` and `OUT`. The colour board's windows and steady ports need no call of the machine.

use super::super::context::{INSTRUCTION_BITS, IS_OUTPUT, MUST_LEAVE, at, field};
use super::super::modules::PORT_FUNCTION;
use super::access::Direction;
use super::{Destination, Emitter, Step, local};
use crate::cpu::Instruction;
use crate::memory::{Map, WINDOWS};
use std::mem::offset_of;
use wasm_encoder::{BlockType, MemArg, ValType};

impl Emitter<'_> {
    pub(super) fn use_port(&mut self, step: &Step) {
        let (port, is_input) = (step.bytes[1], step.instruction == Instruction::In);
        if let Some(window) = self.trace.assumptions.window(port) {
            let latch = at(self.addresses.map + offset_of!(Map, windows) + window);
            if is_input {
                self.code().i32_const(0).i32_load8_u(latch).local_set(local::A);
            } else {
                self.move_window(window, latch);
            }
            return self.count(step, false);
        }
        if is_input {
            self.input(port)
        } else {
            self.output(port)
        }
        self.code().local_tee(local::VALUE).i32_const(0xFF).i32_and().local_set(local::A);
        self.count(step, false);
        self.code().local_get(local::VALUE).i32_const(MUST_LEAVE as i32).i32_and();
        self.exit_if(Destination::Outside(step.after()));
    }

    /// Gives the helper's answer, or the port's value if that is known.
    fn input(&mut self, port: u8) {
        let (addresses, index) = (self.addresses, usize::from(port));
        self.get_cycles_left();
        let mut code = self.code();
        code.i32_const(0).i64_load(field!(addresses, ports.limits, 8 * index)).i64_gt_s();
        code.if_(BlockType::Result(ValType::I32));
        code.i32_const(0).i32_load8_u(field!(addresses, ports.values, index));
        code.else_().i32_const(port.into());
        self.get_cycles_left();
        self.code().call(PORT_FUNCTION).end();
    }

    /// Gives the helper's answer.
    fn output(&mut self, port: u8) {
        self.code().local_get(local::A).i32_const(8).i32_shl();
        self.code().i32_const((IS_OUTPUT | u32::from(port)) as i32).i32_or();
        self.get_cycles_left();
        self.code().call(PORT_FUNCTION);
    }

    fn get_cycles_left(&mut self) {
        let cycles = self.progress.cycles.into();
        self.code().local_get(local::COUNTER).i64_const(INSTRUCTION_BITS.into()).i64_shr_s();
        self.code().i64_const(cycles).i64_sub();
    }

    fn move_window(&mut self, index: usize, latch: MemArg) {
        let window = &WINDOWS[index];
        let entries = field!(self.addresses, window_entries, index * size_of::<[u64; 256]>());
        self.code().i32_const(0).local_get(local::A).i32_store8(latch);
        self.code().local_get(local::A).i32_const(3).i32_shl().i64_load(entries);
        self.code().local_set(local::ENTRIES);
        for direction in [Direction::Read, Direction::Write] {
            for page in (0..window.pages).step_by(2) {
                let entry = self.page_entry(direction, window.first_page + page);
                let mut code = self.code();
                code.i32_const(0).local_get(local::ENTRIES);
                _ = if page + 1 < window.pages {
                    code.i64_store(entry)
                } else {
                    code.i64_store32(entry)
                };
            }
        }
    }
}
